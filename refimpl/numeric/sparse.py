"""Sparse Laurent polynomials over QQ, whose exponents may be huge."""

from collections.abc import Iterable

from flint import fmpq, fmpz

from refimpl.algebra.budget import Budget

Laurent = dict[int, fmpq]
"""The nonzero coefficients, by exponent."""

ONE: Laurent = {0: fmpq(1)}
_STEPS_PER_PRODUCT = 6


def shift(polynomial: Laurent, exponent: int) -> Laurent:
    return {e + exponent: c for e, c in polynomial.items()}


def inflate(polynomial: Laurent, power: int) -> Laurent:
    return {e * power: c for e, c in polynomial.items()}


def negate(polynomial: Laurent) -> Laurent:
    return {e: -c for e, c in polynomial.items()}


def sum_of_products(pairs: Iterable[tuple[Laurent, Laurent]], budget: Budget) -> Laurent:
    total: Laurent = {}
    for left, right in pairs:
        cost = len(right) * _weight(left) + len(left) * _weight(right)
        budget.spend(_STEPS_PER_PRODUCT * cost, "preparing the evaluation")
        for e, c in left.items():
            for f, d in right.items():
                total[e + f] = total.get(e + f, 0) + c * d
    return {e: c for e, c in total.items() if c}


def _weight(polynomial: Laurent) -> int:
    return sum(1 + c.height_bits() // 256 for c in polynomial.values())


def norm(polynomial: Laurent) -> fmpq:
    """The sum of the absolute values of the coefficients."""
    return sum(map(abs, polynomial.values()), fmpq(0))


def size_in_bits(polynomial: Laurent) -> int:
    """A bound of log₂ of the common denominator times max(1, norm)."""
    denominator = fmpz(1)
    for c in polynomial.values():
        denominator = denominator.lcm(c.q)
    return denominator.bit_length() + norm(polynomial).ceil().bit_length()
