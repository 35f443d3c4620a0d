"""A far coefficient of a Puiseux solution, in as many steps as its exponent has digits.

docs/certificate-2.md defines the steps, which the checker repeats.
"""

from collections.abc import Sequence
from math import floor

from refimpl.algebra.budget import charge
from refimpl.algebra.field import Element
from refimpl.algebra.graffe import multipliers_for, section
from refimpl.algebra.rationals import Exponent
from refimpl.algebra.series import Series


class Far:
    """For an equation with whole exponents, whose solutions have whole exponents too."""

    def __init__(
        self, radix: int, coefficients: Sequence[Series], known: Exponent, farthest: int
    ) -> None:
        """The solutions are given up to `known`, which no slope seed exceeds."""
        self._radix, self._coefficients = radix, coefficients
        self._cut = floor(known) + 1
        self._offset = self._cut + coefficients[0].lowest
        self._tail = [
            a.shift(radix**i * self._cut - self._offset) for i, a in enumerate(coefficients)
        ]
        self._one = Series.monomial(coefficients[0].field)
        self.multipliers = multipliers_for(self._tail[0], radix, farthest - self._cut)

    def coefficient(self, beginning: Series, rhs: Series, exponent: int) -> Element:
        """At an exponent above `known`, and at most `farthest`."""
        field, radix, (first, *others) = rhs.field, self._radix, self._tail
        images = (a * beginning.inflate(radix**i) for i, a in enumerate(self._coefficients))
        rest = (rhs - Series.sum(field, images)).shift(-self._offset)
        index, scale = exponent - self._cut, field.one
        # The coefficient is that of t^index in (free + Σ weights[i]·φ^i(tail))/Q.
        free, weights = Series(field), [Series.monomial(field)]
        multipliers = iter(self.multipliers)
        while index > 0:
            charge(100 * len(self._tail) + (index.bit_length() >> 4))
            multiplier = next(multipliers, self._one)
            leading, *later = *weights, *[Series(field)] * (len(others) + 1 - len(weights))
            pairs = zip([free, *later], [-rest, *others], strict=True)
            sums = (first.times(p, index) - leading.times(b, index) for p, b in pairs)
            free, *weights = (
                section(p.times(multiplier, index), index % radix, radix) for p in sums
            )
            charge(3 * field.cost(scale))
            scale *= first.coefficient(0) * multiplier.coefficient(0)
            index //= radix
        at_zero = sum((p.coefficient(0) for p in weights), field.zero)
        return (free.coefficient(0) + at_zero * rest.coefficient(0) / first.coefficient(0)) / scale
