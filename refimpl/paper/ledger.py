"""The budget and the memory that one computation shares.

They live in a context variable, so that a statement's parameters are those of the paper. Nothing
is remembered from one computation to the next: what fits a budget does not depend on history.
"""

from collections.abc import Callable, Hashable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from contextvars import ContextVar
from dataclasses import dataclass, field
from fractions import Fraction
from functools import wraps
from typing import ParamSpec, TypeVar, cast

from refimpl.algebra.budget import Budget

P = ParamSpec("P")
R = TypeVar("R")

# One operation on small `Fraction`s, with the loop around it, in steps of a budget.
_STEPS_PER_OPERATION = 7


@dataclass
class _Ledger:
    budget: Budget
    memory: dict[Hashable, object] = field(default_factory=dict)


_LEDGER: ContextVar[_Ledger | None] = ContextVar("ledger", default=None)


@contextmanager
def spending(budget: Budget) -> Iterator[None]:
    """Charge `budget` for the statements called inside, which otherwise get a default one each."""
    token = _LEDGER.set(_Ledger(budget))
    try:
        yield
    finally:
        _LEDGER.reset(token)


def within_budget() -> AbstractContextManager[None]:
    """Join the computation under way, or begin one with the default budget."""
    return nullcontext() if _LEDGER.get() else spending(Budget())


def spend(steps: int, task: str) -> None:
    ledger = _LEDGER.get()
    if ledger:
        ledger.budget.spend(steps, task)


def charge(operations: int, size: Fraction, task: str) -> None:
    """Pay for operations on exponents about as long as `size`."""
    bits = size.numerator.bit_length() + size.denominator.bit_length()
    spend(operations * (_STEPS_PER_OPERATION + bits // 1000 + (bits // 2000) ** 2), task)


def remembered(function: Callable[P, R]) -> Callable[P, R]:
    """Compute a function of hashable arguments once in a computation."""

    @wraps(function)
    def recall(*args: P.args, **kwargs: P.kwargs) -> R:
        ledger = _LEDGER.get()
        if ledger is None:
            return function(*args, **kwargs)
        key = (function, args, *kwargs.items())
        if key not in ledger.memory:
            ledger.memory[key] = function(*args, **kwargs)
        return cast(R, ledger.memory[key])

    return recall
