"""A count of work, so that a hopeless problem is refused early and the same way everywhere."""

from refimpl.algebra.errors import InputError, LimitError

# A step is about one operation on small numbers. Spending them all takes a few seconds.
DEFAULT_BUDGET = 30_000_000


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

    def require(self, steps: int, task: str) -> None:
        """Refuse now if `task` is known to need more steps than remain."""
        if steps > self.remaining:
            raise LimitError(
                f"{task} takes more than the budget of {self.steps:,} steps; "
                "ask for fewer or smaller exponents, or raise it with --budget"
            )
