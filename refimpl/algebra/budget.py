"""A count of work, so that a hopeless problem is refused early and the same way everywhere."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from typing import TypeVar

from refimpl.algebra.errors import InputError, LimitError

# A step is about one operation on small numbers. Spending them all takes a few seconds.
DEFAULT_BUDGET = 30_000_000

_Result = TypeVar("_Result")
_PAYER: ContextVar[Callable[[int], None] | None] = ContextVar("payer", default=None)


def require_budget(steps: int) -> None:
    if not isinstance(steps, int) or steps < 1:
        raise InputError("the budget must be a positive whole number of steps")


class Budget:
    """The steps that one computation may spend."""

    def __init__(self, steps: int = DEFAULT_BUDGET) -> None:
        require_budget(steps)
        self.steps = steps
        self.spent = 0
        self.task = "reading the problem"

    @property
    def remaining(self) -> int:
        return self.steps - self.spent

    def renew(self) -> None:
        """Start again, for a further question to a solver that has answered one."""
        self.spent = 0

    def spend(self, steps: int, task: str) -> None:
        """Charge `steps` to `task`, which is a phrase such as "searching V"."""
        self.spent += steps
        self.task = task
        if self.spent > self.steps:
            self.require(0, task)

    def paying(self, task: str) -> AbstractContextManager[None]:
        """Inside this context the algebra's own work is charged here, to `task`."""
        return charging(lambda steps: self.spend(steps, task))

    @contextmanager
    def share(self, parts: int) -> Iterator[None]:
        """A try that may spend one of so many parts of the budget, and is not counted after."""
        steps, spent = self.steps, self.spent
        self.steps, self.spent = max(1, steps // parts), 0
        try:
            yield
        finally:
            self.steps, self.spent = steps, spent

    def require(self, steps: int, task: str) -> None:
        """Refuse now if `task` is known to need more steps than remain."""
        if steps > self.remaining:
            raise LimitError(
                f"{task} takes more than the budget of {self.steps:,} steps; "
                "ask for fewer or smaller exponents, or raise it with --budget"
            )


def charge(steps: int) -> None:
    """The algebra pays before it works. Outside any computation, as in a user's own, it is free."""
    if payer := _PAYER.get():
        payer(steps)


@contextmanager
def charging(payer: Callable[[int], None]) -> Iterator[None]:
    token = _PAYER.set(payer)
    try:
        yield
    finally:
        _PAYER.reset(token)


def attempt(work: Callable[[], _Result], steps: int) -> _Result | None:
    """The result of work that one can do without, or None if it takes more than `steps`."""
    outer = _PAYER.get()

    class GivenUp(Exception):
        pass

    def pay(price: int) -> None:
        nonlocal steps
        steps -= price
        if steps < 0:
            raise GivenUp
        if outer:
            outer(price)

    try:
        with charging(pay):
            return work()
    except GivenUp:
        return None
