"""Series with a known precision."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from refimpl.algebra.division import series_quotient
from refimpl.algebra.field import Element, Field
from refimpl.algebra.rationals import Exponent
from refimpl.algebra.series import Series


@dataclass(frozen=True)
class Truncated:
    """A series whose terms up to z^through are `known`. Every result says how far it is right."""

    known: Series
    through: Exponent

    @staticmethod
    def of(series: Series, through: Exponent) -> Truncated:
        return Truncated(series.through(through), through)

    @staticmethod
    def sum(field: Field, summands: Iterable[Truncated]) -> Truncated:
        parts = list(summands)
        through = min(part.through for part in parts)
        return Truncated(Series.sum(field, (p.known.through(through) for p in parts)), through)

    @property
    def floor(self) -> Exponent:
        """No exponent is lower."""
        return self.known.lowest if self.known else self.through

    def cut(self, through: Exponent) -> Truncated:
        return Truncated.of(self.known, min(through, self.through))

    def inflate(self, power: Exponent) -> Truncated:
        return Truncated(self.known.inflate(power), self.through * power)

    def scale(self, factor: Element) -> Truncated:
        return Truncated(self.known.scale(factor), self.through)

    def times(self, other: Truncated | Series, most: Exponent) -> Truncated:
        """The product, computed no further than `most`. A `Series` is exact."""
        if isinstance(other, Truncated):
            most, floor, other = min(most, other.through + self.floor), other.floor, other.known
        elif not other:
            return Truncated(other, most)
        else:
            floor = other.lowest
        through = min(most, self.through + floor)
        return Truncated(self.known.times(other, through), through)

    def over(self, divisor: Truncated, most: Exponent) -> Truncated:
        """The quotient by a series whose lowest term is known."""
        valuation = divisor.known.lowest
        through = min(most, self.through - valuation, divisor.through + self.floor - 2 * valuation)
        return Truncated(series_quotient(self.known, divisor.known, through), through)
