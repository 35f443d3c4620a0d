"""From exact coordinates to positions in a plot, and numbers short enough for a page."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from refimpl.algebra.rationals import INFINITY, Extended, spell_rational

WIDTH = 640
_LONG_NUMBER = re.compile(r"(\d{5})\d{6,}(\d{5})")
_CHARACTER_WIDTH = 10


def short(number: Extended) -> str:
    if number == INFINITY:
        return "∞"
    return _LONG_NUMBER.sub(r"\1…\2", spell_rational(number)).replace("-", "−")


@dataclass(frozen=True)
class Label:
    at: float
    text: str


@dataclass(frozen=True)
class Axis:
    """The values from `low` to `high` are drawn from position `start` to `end`."""

    low: Fraction
    high: Fraction
    start: int
    end: int

    @property
    def pixel(self) -> Fraction:
        return (self.high - self.low) / abs(self.end - self.start)

    def __call__(self, value: Fraction) -> float:
        # Only the share becomes a float: the values themselves may be far too large for one.
        share = (value - self.low) / (self.high - self.low) if self.high > self.low else 0.5
        return round(self.start + float(share) * (self.end - self.start), 1)

    def labels(self, values: Iterable[Fraction], *, spacing: int | None = None) -> list[Label]:
        """Labels for those values that find room, the first ones first."""
        placed: list[Label] = []
        for value in values:
            label = Label(self(value), short(value))
            if all(
                abs(label.at - other.at) >= (spacing or _room(label, other)) for other in placed
            ):
                placed.append(label)
        return placed


def _room(left: Label, right: Label) -> int:
    return _CHARACTER_WIDTH * (2 + len(left.text) + len(right.text)) // 2
