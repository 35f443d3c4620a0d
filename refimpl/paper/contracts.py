"""Statements of the paper as functions whose contracts are checked on every call.

    @statement("Lemma 11")
    def valuation_of_image(operator, f):
        require(...)    # the hypotheses
        return ...      # what the statement provides

    @valuation_of_image.conclusion
    def _(valuation, operator, f):
        ensure(...)     # sees the result and the input, and nothing of the body

A conclusion that is a bound lets any valid bound pass. Where the paper prints the bound's value,
a second check, under `@….formula`, holds the body to that value.

Nothing here is an `assert`, so `python -O` changes nothing.
"""

import dataclasses
import inspect
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import update_wrapper, wraps
from itertools import islice
from numbers import Number
from typing import Concatenate, Generic, ParamSpec, TypeVar, cast

from refimpl.algebra.errors import CheckError, InputError, MahlerError
from refimpl.algebra.operator import Operator
from refimpl.algebra.rationals import spell_rational
from refimpl.paper.ledger import within_budget

P = ParamSpec("P")
R = TypeVar("R")

_SHOWN_ITEMS = 24
_SHOWN_CHARACTERS = 600


class OutsideHypothesesError(InputError):
    """A statement was given input that it says nothing about."""


class UnmetError(Exception):
    """A condition is false. The statement that it belongs to turns this into a message."""

    def __init__(self, is_hypothesis: bool, condition: str, values: Mapping[str, object]) -> None:
        self.is_hypothesis = is_hypothesis
        self.condition = condition
        self.values = values


def require(holds: bool, condition: str, **values: object) -> None:
    """State a hypothesis. `values` are shown, with the arguments, if it is false."""
    if not holds:
        raise UnmetError(True, condition, values)


def ensure(holds: bool, condition: str, **values: object) -> None:
    """State a part of a conclusion. `values` are shown, with the result, if it is false."""
    if not holds:
        raise UnmetError(False, condition, values)


def show(value: object) -> str:
    """A value in the paper's notation, cut short if it is long."""
    if isinstance(value, Fraction | int) and not isinstance(value, bool):
        text = spell_rational(Fraction(value))
    elif dataclasses.is_dataclass(value) and not isinstance(value, Operator):
        parts = (f"{f.name}={show(getattr(value, f.name))}" for f in dataclasses.fields(value))
        text = f"{type(value).__name__}({', '.join(parts)})"
    elif isinstance(value, Collection) and not isinstance(value, str):
        items = [
            f"{show(item)}: {show(value[item])}" if isinstance(value, Mapping) else show(item)
            for item in islice(value, _SHOWN_ITEMS)
        ]
        text = ", ".join(items + ["…"] * (len(value) > _SHOWN_ITEMS))
        text = f"({text})" if isinstance(value, tuple | list) else f"{{{text}}}"
    else:
        text = repr(value)
    return text if len(text) <= _SHOWN_CHARACTERS else text[:_SHOWN_CHARACTERS] + "…"


def _is_inexact(value: object) -> bool:
    if isinstance(value, int | Fraction):
        return False
    if isinstance(value, dict):
        return _is_inexact([*value, *value.values()])
    if isinstance(value, list | tuple | set | frozenset):
        return any(map(_is_inexact, value))
    return isinstance(value, Number | str)


def _require_usable(args: Sequence[object], kwargs: Mapping[str, object]) -> None:
    """What every statement takes for granted."""
    operator = args[0] if args else kwargs.get("operator")
    require(isinstance(operator, Operator), "L is an Operator, as equation.normal_form.operator is")
    values = [*args, *kwargs.values()]
    require(not _is_inexact(values), "every number is an int or a Fraction")
    # The body would use up an iterator, and the conclusion would then check nothing.
    require(not any(isinstance(value, Iterator) for value in values), "no set is an iterator")


class Statement(Generic[P, R]):
    """A function that refuses input outside its hypotheses and checks its own conclusion."""

    __name__: str

    def __init__(self, name: str, body: Callable[P, R], source: Callable[P, object]) -> None:
        """`source` is the function as it is written, which `body` runs."""
        self.name = name
        self._source = source
        self._body = body
        self._conclusion: Callable[Concatenate[R, P], None] | None = None
        self._formula: Callable[Concatenate[R, P], None] | None = None
        update_wrapper(self, source)

    def conclusion(
        self, check: Callable[Concatenate[R, P], None]
    ) -> Callable[Concatenate[R, P], None]:
        """Attach the postcondition, which takes the result and then the same arguments."""
        self._conclusion = check
        return check

    def formula(
        self, check: Callable[Concatenate[R, P], None]
    ) -> Callable[Concatenate[R, P], None]:
        """Attach a postcondition that a call must meet, but that `check` does not ask of others."""
        self._formula = check
        return check

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> R:
        with within_budget():
            result = self._provide(*args, **kwargs)
            self.check(result, *args, **kwargs)
            if self._formula is not None:
                self._test(self._formula, result, *args, **kwargs)
        return result

    def _provide(self, *args: P.args, **kwargs: P.kwargs) -> R:
        try:
            _require_usable(args, kwargs)
            return self._body(*args, **kwargs)
        except (UnmetError, OutsideHypothesesError) as failure:
            raise self._blame(failure, {}, *args, **kwargs) from None

    def check(self, result: R, /, *args: P.args, **kwargs: P.kwargs) -> None:
        """Raise CheckError unless `result`, wherever it came from, meets the conclusion."""
        if self._conclusion is None:
            raise CheckError(f"{self.name} has no conclusion to check")
        self._test(self._conclusion, result, *args, **kwargs)

    def _test(
        self,
        postcondition: Callable[Concatenate[R, P], None],
        result: R,
        /,
        *args: P.args,
        **kwargs: P.kwargs,
    ) -> None:
        try:
            with within_budget():
                postcondition(result, *args, **kwargs)
        except (UnmetError, OutsideHypothesesError) as failure:
            raise self._blame(failure, {"result": result}, *args, **kwargs) from None

    def _blame(
        self, failure: Exception, known: Mapping[str, object], /, *args: P.args, **kwargs: P.kwargs
    ) -> MahlerError:
        """The error that names this statement, the condition and the values."""
        values = {**inspect.signature(self._source).bind(*args, **kwargs).arguments, **known}
        if isinstance(failure, UnmetError):
            values.update(failure.values)
        shown = "".join(f"\n  {name} = {show(value)}" for name, value in values.items())
        if not isinstance(failure, UnmetError):
            # The caller met this statement's hypotheses, so the fault is not theirs.
            return CheckError(f"{self.name} misuses another statement, with{shown}\n{failure}")
        if failure.is_hypothesis:
            message = f"{self.name}: the hypothesis “{failure.condition}” is not met, with{shown}"
            return OutsideHypothesesError(message)
        return CheckError(f"{self.name}: the conclusion “{failure.condition}” fails, with{shown}")

    def __repr__(self) -> str:
        return f"<{self.name}: {self._source.__name__}>"


REGISTERED: dict[str, Statement[..., object]] = {}
DEFINED: dict[str, Callable[..., object]] = {}


def register(checked: Statement[P, R]) -> None:
    REGISTERED[checked.name] = cast("Statement[..., object]", checked)


def statement(name: str) -> Callable[[Callable[P, R]], Statement[P, R]]:
    """Mark a function as the statement that the paper calls `name`."""

    def decorate(body: Callable[P, R]) -> Statement[P, R]:
        checked = Statement(name, body, body)
        register(checked)
        return checked

    return decorate


def definition(name: str) -> Callable[[Callable[P, R]], Callable[P, R]]:
    """Mark a function as the definition that the paper calls `name`. It has no conclusion."""

    def decorate(body: Callable[P, R]) -> Callable[P, R]:
        guarded = Statement(name, body, body)

        @wraps(body)
        def defined(*args: P.args, **kwargs: P.kwargs) -> R:
            with within_budget():
                return guarded._provide(*args, **kwargs)

        DEFINED[name] = defined
        return defined

    return decorate
