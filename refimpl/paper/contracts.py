"""Statements of the paper as functions whose contracts are checked on every call.

    @statement("Lemma 11")
    def valuation_of_image(operator, f):
        require(...)    # the hypotheses
        return ...      # what the statement provides

    @valuation_of_image.conclusion
    def _(valuation, operator, f):
        ensure(...)     # sees the result and the input, and nothing of the body

Nothing here is an `assert`, so `python -O` changes nothing.
"""

import dataclasses
import inspect
from collections.abc import Callable, Collection, Mapping
from fractions import Fraction
from functools import update_wrapper
from itertools import islice
from typing import Concatenate, Generic, ParamSpec, TypeVar, cast

from refimpl.algebra.budget import Budget
from refimpl.algebra.errors import CheckError, InputError, MahlerError
from refimpl.algebra.operator import Operator
from refimpl.algebra.rationals import spell_rational
from refimpl.paper.ledger import is_open, spending

P = ParamSpec("P")
R = TypeVar("R")
Defined = TypeVar("Defined", bound=Callable[..., object])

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


def _fail(is_hypothesis: bool, condition: str, values: Mapping[str, object]) -> None:
    raise UnmetError(is_hypothesis, condition, values)


def require(holds: bool, condition: str, **values: object) -> None:
    """State a hypothesis. `values` are shown, with the arguments, if it is false."""
    if not holds:
        _fail(True, condition, values)


def ensure(holds: bool, condition: str, **values: object) -> None:
    """State a part of a conclusion. `values` are shown, with the result, if it is false."""
    if not holds:
        _fail(False, condition, values)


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
    if isinstance(value, dict):
        return _is_inexact([*value, *value.values()])
    if isinstance(value, list | tuple | set | frozenset):
        return any(map(_is_inexact, value))
    return isinstance(value, float | complex | str)


class Statement(Generic[P, R]):
    """A function that refuses input outside its hypotheses and checks its own conclusion."""

    def __init__(self, name: str, body: Callable[P, R], source: Callable[P, object]) -> None:
        """`source` is the function as it is written, which `body` runs."""
        self.name = name
        self.source = source
        self._body = body
        self._conclusion: Callable[Concatenate[R, P], None] | None = None
        update_wrapper(self, source)

    def conclusion(
        self, check: Callable[Concatenate[R, P], None]
    ) -> Callable[Concatenate[R, P], None]:
        """Attach the postcondition, which takes the result and then the same arguments."""
        self._conclusion = check
        return check

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> R:
        if not is_open():
            with spending(Budget()):
                return self(*args, **kwargs)
        try:
            require(not _is_inexact([*args, *kwargs.values()]), "every number is exact")
            result = self._body(*args, **kwargs)
        except (UnmetError, OutsideHypothesesError) as failure:
            raise self.blame(failure, {}, *args, **kwargs) from None
        self.check(result, *args, **kwargs)
        return result

    def check(self, result: R, /, *args: P.args, **kwargs: P.kwargs) -> None:
        """Raise CheckError unless `result`, wherever it came from, meets the conclusion."""
        if self._conclusion is None:
            raise CheckError(f"{self.name} has no conclusion to check")
        if not is_open():
            with spending(Budget()):
                return self.check(result, *args, **kwargs)
        try:
            self._conclusion(result, *args, **kwargs)
        except (UnmetError, OutsideHypothesesError) as failure:
            raise self.blame(failure, {"result": result}, *args, **kwargs) from None

    def blame(
        self, failure: Exception, known: Mapping[str, object], /, *args: P.args, **kwargs: P.kwargs
    ) -> MahlerError:
        """The error that names this statement, the condition and the values."""
        values = {**inspect.signature(self.source).bind(*args, **kwargs).arguments, **known}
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
        return f"<{self.name}: {self.source.__name__}>"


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


def definition(name: str) -> Callable[[Defined], Defined]:
    """Mark a type or a predicate as the definition that the paper calls `name`."""

    def decorate(defined: Defined) -> Defined:
        DEFINED[name] = defined
        return defined

    return decorate
