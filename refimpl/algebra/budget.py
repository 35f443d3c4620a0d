"""A count of work, so that a hopeless problem is refused early and the same way everywhere."""

from collections.abc import Callable

from refimpl.algebra.errors import InputError, LimitError

# A step is about one operation on small numbers. Spending them all takes a few seconds.
DEFAULT_BUDGET = 30_000_000
_STEPS_BETWEEN_REPORTS = 100_000

Progress = Callable[[str, int], None]
"""Told the task at hand and the steps spent so far."""


class Budget:
    """The steps that one computation may spend."""

    def __init__(self, steps: int = DEFAULT_BUDGET, progress: Progress | None = None) -> None:
        if steps < 1:
            raise InputError(f"the budget must be a positive number of steps, not {steps}")
        self.steps = steps
        self.spent = 0
        self._progress = progress
        self._next_stop = 0

    @property
    def remaining(self) -> int:
        return self.steps - self.spent

    def renew(self) -> None:
        """Start again, for a further question to a solver that has answered one."""
        self.spent = self._next_stop = 0

    def spend(self, steps: int, task: str) -> None:
        """Charge `steps` to `task`, which is a phrase such as "searching V"."""
        self.spent += steps
        if self.spent > self._next_stop:
            self.require(0, task)
            self._next_stop = min(self.steps, self.spent + _STEPS_BETWEEN_REPORTS)
            if self._progress:
                self._progress(task, self.spent)

    def require(self, steps: int, task: str) -> None:
        """Refuse now if `task` is known to need more steps than remain."""
        if steps > self.remaining:
            raise LimitError(
                f"{task} takes more than the budget of {self.steps:,} steps; "
                "ask for fewer or smaller exponents, or raise it with --budget"
            )
