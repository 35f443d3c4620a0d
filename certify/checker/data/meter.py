"""A count of the work done, so that no certificate can keep the checker busy for long.

Work is charged before it is done. A step is about one pass of a Python loop on small numbers, or
as much arithmetic on long ones. The count decides only whether the checker gives up, never whether
it accepts. docs/checker.md has the reasons for the figures here.
"""

from collections.abc import Callable
from functools import cache
from math import inf, isqrt

from certify.checker.data.errors import TooLarge

# FLINT ends the process when memory runs out, so this holds whatever the budget.
MAX_BITS = 2**31
_STEPS_PER_BYTE = 100
_PASSES_PER_SQUARED_BYTE = 10
# Of an allowance, a file of no size may spend one part in this many on passes.
_SHARE_OF_PASSES = 100


class Allowance(int):
    """A budget that is fitted to the size of the certificate, where a plain `int` is exact."""


DEFAULT_BUDGET = Allowance(100_000_000)


class Meter:
    def __init__(self, budget: int | None, size: Callable[[], int] = int) -> None:
        """`size` gives the bytes of the certificate. It is asked only once the work is long."""
        self.spent = self.passes = 0
        self._budget, self._size = budget, cache(size)
        self._max_steps, self._max_passes = self._limits(0)

    def charge(self, passes: int = 0, arithmetic: int = 0) -> None:
        self.passes += passes
        self.spent += passes + arithmetic
        if self.spent > self._max_steps or self.passes > self._max_passes:
            self.require(0)

    def require(self, passes: int) -> None:
        """Give up now, if it is known that so many more passes are to come."""
        if self.spent + passes > self._max_steps or self.passes + passes > self._max_passes:
            self._max_steps, self._max_passes = self._limits(self._size())
        for count, limit in ((self.spent, self._max_steps), (self.passes, self._max_passes)):
            if count + passes > limit:
                raise TooLarge(f"checking it takes more than {limit:,} steps")

    def _limits(self, size: int) -> tuple[float, float]:
        if not isinstance(self._budget, Allowance):
            return inf if self._budget is None else self._budget, inf
        passes = self._budget // _SHARE_OF_PASSES + _PASSES_PER_SQUARED_BYTE * size**2
        return max(self._budget, _STEPS_PER_BYTE * size), passes


def flint_steps(bits: int, smaller: int | None = None) -> int:
    """The cost in FLINT of a product or a gcd of this size, less if one operand is smaller."""
    return _held(bits) * isqrt(bits if smaller is None else smaller) // 4096


def product_steps(length: int, height: int, shorter: int) -> int:
    """The cost in FLINT of a product of polynomials, which is nearly linear in its size.

    It has `length` coefficients of `height` bits, and its shorter factor has `shorter`.
    """
    return _held(length * (height + 64)) * (8 + 2 * shorter.bit_length()) // 512


def _held(bits: int) -> int:
    if bits > MAX_BITS:
        raise TooLarge(f"checking it takes a value of more than {MAX_BITS:,} bits")
    return bits


def python_steps(bits: int, other: int) -> int:
    """The cost of multiplying or dividing Python integers, which is quadratic."""
    return 1 + (bits + other) * (other + 64) // 200_000


def memory_steps(bits: int) -> int:
    """The charge for keeping a value, which bounds the memory at a word a step."""
    return bits // 64
