"""Recursive algorithms that do not use Python's stack, since their trees can be very tall.

Where the paper writes `m = f(x)`, the body writes `m = yield f.later(x)`. Each distinct call is
made once, and its contract is checked like that of any other call.
"""

from __future__ import annotations

from collections.abc import Callable, Generator, Hashable
from dataclasses import dataclass
from fractions import Fraction
from typing import ParamSpec

from refimpl.algebra.errors import CheckError, MahlerError
from refimpl.paper.contracts import OutsideHypothesesError, Statement, UnmetError, register
from refimpl.paper.ledger import remembered

P = ParamSpec("P")


@dataclass(frozen=True)
class Call:
    """A call that has not been made yet."""

    key: Hashable
    steps: Recursion
    check: Callable[[Fraction], None]
    blame: Callable[[Exception], MahlerError]


Recursion = Generator[Call, Fraction, Fraction]


@remembered
def _answers() -> dict[Hashable, Fraction]:
    return {}


def _run(first: Call) -> Fraction:
    answers = _answers()
    stack = [first]
    answer = None
    while True:
        call = stack[-1]
        try:
            inner = next(call.steps) if answer is None else call.steps.send(answer)
        except StopIteration as finished:
            result: Fraction = finished.value
            stack.pop()
            if not stack:
                return result
            call.check(result)
            answer = answers[call.key] = result
        except (UnmetError, OutsideHypothesesError) as failure:
            if call is first:
                raise
            raise CheckError(f"a recursive call failed: {call.blame(failure)}") from None
        else:
            answer = answers.get(inner.key)
            if answer is None:
                stack.append(inner)


class RecursiveStatement(Statement[P, Fraction]):
    def __init__(self, name: str, steps: Callable[P, Recursion]) -> None:
        def body(*args: P.args, **kwargs: P.kwargs) -> Fraction:
            return _run(self.later(*args, **kwargs))

        super().__init__(name, body, steps)
        self._steps = steps

    def later(self, *args: P.args, **kwargs: P.kwargs) -> Call:
        return Call(
            (self.name, args, *kwargs.items()),
            self._steps(*args, **kwargs),
            lambda result: self.check(result, *args, **kwargs),
            lambda failure: self._blame(failure, {}, *args, **kwargs),
        )


def recursive_statement(name: str) -> Callable[[Callable[P, Recursion]], RecursiveStatement[P]]:
    """Mark a generator as the recursive algorithm that the paper calls `name`."""

    def decorate(steps: Callable[P, Recursion]) -> RecursiveStatement[P]:
        checked = RecursiveStatement(name, steps)
        register(checked)
        return checked

    return decorate
