"""Polynomials at the points t^(ℓ^k), as balls, with their zeros decided exactly."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from math import factorial, gcd, isqrt

from flint import acb, arb, fmpq

from refimpl.algebra.budget import Budget
from refimpl.algebra.errors import LimitError
from refimpl.numeric.point import Point
from refimpl.numeric.sparse import Laurent, size_in_bits

_PRODUCTS_PER_ROOT = 150
_PRODUCTS_PER_LEVEL = 8


@dataclass(frozen=True)
class Meter:
    """Charges the products of balls at one working precision."""

    budget: Budget
    precision: int
    steps_per_product: int

    @staticmethod
    def at(precision: int, point: Point, budget: Budget) -> Meter:
        # Fitted to FLINT's times, which grow a little faster than the length.
        words = precision // 64
        steps = words * isqrt(isqrt(words)) // 16
        return Meter(budget, precision, 8 + steps * (1 if not point.imag and point.real > 0 else 3))

    def require(self, products: int) -> None:
        if products * self.steps_per_product > self.budget.remaining:
            raise LimitError(
                f"evaluating takes more than the budget of {self.budget.steps:,} steps; ask for "
                "fewer digits or a z further from the unit circle, or raise it with --budget"
            )

    def spend(self, products: int) -> None:
        self.require(products)
        self.budget.spend(products * self.steps_per_product, "evaluating")


class Level:
    """The point t^multiplier, where t = z^(1/root) and the multiplier is a power of the radix."""

    def __init__(self, point: Point, root: int, multiplier: int, ball: acb, meter: Meter) -> None:
        self.multiplier = multiplier
        self._point = point
        self._root = root
        self._meter = meter
        self._powers = {0: acb(1), 1: ball}

    def power(self, exponent: int) -> acb:
        """By squaring: Horner's rule would widen a complex ball at every step."""
        if exponent < 0:
            self._meter.spend(3)
            return 1 / self.power(-exponent)
        powers, missing = self._powers, []
        while exponent not in powers:
            missing.append(exponent)
            exponent >>= 1
            self._meter.spend(2 + exponent.bit_length() // 1024)
        value = powers[exponent]
        for exponent in reversed(missing):
            value = value * value
            powers[exponent] = value = value * powers[1] if exponent & 1 else value
        return value

    def taylor(self, polynomial: Laurent, k: int) -> acb:
        """The coefficient of ε^k when t moves to t·exp(ε)."""
        if not k:
            return self.value(polynomial)
        derivative = {e: c * e**k for e, c in polynomial.items() if e}
        return self.value(derivative) * fmpq(self.multiplier**k, factorial(k))

    def value(self, polynomial: Laurent) -> acb:
        """The ball is exactly 0 if the value is 0 and the precision is enough to prove it."""
        value = self._sum(polynomial)
        if not polynomial or not value.contains(0):
            return value
        value = acb(0)
        for lowest, cluster in self._clusters(polynomial):
            part = self._sum(cluster)
            degree = self._root // gcd(self._root, self.multiplier * gcd(*cluster))
            if not is_below(abs(part), degree * self.height(cluster)):
                value += part * self.power(lowest)
        return value

    def height(self, polynomial: Laurent) -> int:
        """h such that an integer multiple of the value is an algebraic integer, and that integer
        and all conjugates of the multiple are at most 2^h. No exponent may be negative.

        The norm down to Q(i) is 0 or at least 1, so a nonzero value of degree D over Q(i) is at
        least 2^(−D·h): Liouville's inequality.
        """
        degree_in_z = -(-max(polynomial) * self.multiplier // self._root)
        return size_in_bits(polynomial) + degree_in_z * self._point.denominator_bits

    def _sum(self, polynomial: Laurent) -> acb:
        self._meter.spend(1 + len(polynomial))
        return sum((self.power(e) * c.p / c.q for e, c in polynomial.items()), acb(0))

    def _clusters(self, polynomial: Laurent) -> Iterator[tuple[int, Laurent]]:
        """Cut at the gaps so wide that the polynomial can vanish only if every piece does."""
        wide = self._root * (2 * size_in_bits(polynomial) + 64)
        lowest = previous = min(polynomial)
        cluster: Laurent = {}
        for e in sorted(polynomial):
            if (e - previous) * self.multiplier > wide:
                yield lowest, cluster
                lowest, cluster = e, {}
            cluster[e - lowest], previous = polynomial[e], e
        yield lowest, cluster


def is_below(ball: arb, bits: int) -> bool:
    """Whether the absolute value is certainly less than 2^(−bits)."""
    return abs(ball) < arb((1, -bits))


def orbit(point: Point, root: int, radix: int, length: int, meter: Meter) -> list[Level]:
    """The points t, t^ℓ, t^(ℓ²), …"""
    meter.spend(_PRODUCTS_PER_LEVEL * length + (_PRODUCTS_PER_ROOT if root > 1 else 0))
    levels = [Level(point, root, 1, point.root(root), meter)]
    while len(levels) < length:
        last = levels[-1]
        levels.append(Level(point, root, last.multiplier * radix, last.power(radix), meter))
    return levels
