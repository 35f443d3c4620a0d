"""Polynomials at the points t^(ℓ^k), as balls, with their zeros decided exactly."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import reduce
from math import factorial, gcd, isqrt

from flint import acb, arb, fmpq, fmpz

from refimpl.algebra.budget import Budget
from refimpl.algebra.errors import LimitError
from refimpl.algebra.prime_fields import QQ
from refimpl.algebra.series import Series
from refimpl.numeric.expansion import norm, terms_of
from refimpl.numeric.point import Point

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
                "fewer digits or a point further from the unit circle, or raise it with --budget"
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

    def taylor(self, polynomial: Series, k: int) -> acb:
        """The coefficient of ε^k when t moves to t·exp(ε)."""
        if not k:
            return self.value(polynomial)
        derivative = Series(QQ, ((e, c * e**k) for e, c in terms_of(polynomial).items()))
        return self.value(derivative) * fmpq(self.multiplier**k, factorial(k))

    def value(self, polynomial: Series) -> acb:
        """The ball is exactly 0 if the value is 0 and the precision is enough to prove it."""
        value = self._sum(polynomial)
        if not polynomial or not value.contains(0):
            return value
        value = acb(0)
        for lowest, cluster in self._clusters(polynomial):
            part = self._sum(cluster)
            degree = self._root // gcd(self._root, self.multiplier * gcd(*terms_of(cluster)))
            if not is_below(abs(part), degree * self.height(cluster)):
                value += part * self.power(lowest)
        return value

    def height(self, polynomial: Series) -> int:
        """h such that an integer multiple of the value is an algebraic integer, and that integer
        and all conjugates of the multiple are at most 2^h. No exponent may be negative.

        The norm down to Q(i) is 0 or at least 1, so a nonzero value of degree D over Q(i) is at
        least 2^(−D·h): Liouville's inequality.
        """
        degree_in_z = -(-int(polynomial.highest) * self.multiplier // self._root)
        return _size_in_bits(polynomial) + degree_in_z * self._point.denominator_bits

    def _sum(self, polynomial: Series) -> acb:
        self._meter.spend(1 + len(polynomial.table))
        return sum((self.power(e) * c.p / c.q for e, c in terms_of(polynomial).items()), acb(0))

    def _clusters(self, polynomial: Series) -> Iterator[tuple[int, Series]]:
        """Cut at the gaps so wide that the polynomial can vanish only if every piece does."""
        wide = self._root * (2 * _size_in_bits(polynomial) + 64)
        clusters: list[list[tuple[int, fmpq]]] = []
        for e, c in sorted(terms_of(polynomial).items()):
            if not clusters or (e - clusters[-1][-1][0]) * self.multiplier > wide:
                clusters.append([])
            clusters[-1].append((e, c))
        return ((terms[0][0], Series(QQ, terms).shift(-terms[0][0])) for terms in clusters)


def _size_in_bits(polynomial: Series) -> int:
    """A bound of log₂ of the common denominator times max(1, norm)."""
    denominator = reduce(fmpz.lcm, (c.q for c in terms_of(polynomial).values()), fmpz(1))
    return denominator.bit_length() + norm(polynomial).ceil().bit_length()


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
