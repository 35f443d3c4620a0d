"""A count of the work done, so that no certificate can keep the checker busy for long.

Work is charged before it is done. A step is about one pass of a Python loop on small numbers.
The count decides only whether the checker gives up, never whether it accepts.
"""

from math import isqrt

from certify.checker.data.errors import TooLarge

DEFAULT_BUDGET = 100_000_000
# FLINT ends the process when memory runs out, so this holds whatever the budget.
MAX_BITS = 2**31


class Meter:
    def __init__(self, budget: int | None) -> None:
        self.budget = budget
        self.spent = 0

    def charge(self, steps: int) -> None:
        self.spent += steps
        if self.budget is not None and self.spent > self.budget:
            raise TooLarge(f"checking it takes more than {self.budget:,} steps")


def flint_steps(bits: int, smaller: int | None = None) -> int:
    """The cost in FLINT of a product or a gcd of this size, less if one operand is smaller."""
    if bits > MAX_BITS:
        raise TooLarge(f"checking it takes a value of more than {MAX_BITS:,} bits")
    return bits * isqrt(bits if smaller is None else smaller) // 4096


def python_steps(bits: int, other: int) -> int:
    """The cost of multiplying or dividing Python integers, which is quadratic."""
    return 1 + (bits + other) * (other + 64) // 200_000


def memory_steps(bits: int) -> int:
    """The charge for keeping a value, which bounds the memory at a word a step."""
    return bits // 64
