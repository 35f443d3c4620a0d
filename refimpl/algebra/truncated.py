"""Series with a known precision."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from refimpl.algebra.field import Field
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

    def inflate(self, power: Exponent) -> Truncated:
        return Truncated(self.known.inflate(power), self.through * power)

    def times(self, other: Truncated | Series, most: Exponent | None = None) -> Truncated:
        """The product, computed no further than `most`. A `Series` is exact, and must not be 0."""
        bounds = [] if most is None else [most]
        if isinstance(other, Truncated):
            bounds += [other.through + self.floor, self.through + other.floor]
            other = other.known
        else:
            bounds.append(self.through + other.lowest)
        return Truncated(self.known.times(other, min(bounds)), min(bounds))
