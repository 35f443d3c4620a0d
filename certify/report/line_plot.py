"""V and R on a line. An element of V is the taller the longer the gap after it."""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from fractions import Fraction
from math import ceil, floor

from certify.report.canvas import WIDTH, Axis, Label, short
from refimpl.algebra.budget import Budget
from refimpl.algebra.errors import LimitError
from refimpl.fast import Receptacle, Witness

_MARGIN = 64
_STEPS_PER_PLOT = 3_000_000
# The close-up is sized by this many first elements of V.
_FIRST_ELEMENTS = 24
_TALLEST = 48


@dataclass(frozen=True)
class LinePlot:
    """`strokes` are positions with heights. V was not searched from `unexplored` on."""

    ends: tuple[str, str]
    strokes: list[tuple[float, int]]
    unexplored: float | None
    members: list[float]
    seeds: list[float]
    labels: list[Label]
    start: int = _MARGIN
    end: int = WIDTH - _MARGIN


def line_plots(receptacle: Receptacle, witness: Witness) -> list[LinePlot]:
    """A close-up of the beginning of V, and all of R if that reaches further.

    It changes the receptacle's budget, so call it inside `Budget.share`.
    """
    budget = receptacle.budget
    if not receptacle.seeds:
        return []
    budget.steps = _STEPS_PER_PLOT
    least, last = receptacle.seeds[0], Fraction(witness.members[-1], witness.denominator)
    near = _end_of_close_up(receptacle, budget)
    ends = [near, last] if last - least > 2 * (near - least) else [max(near, last)]
    axes = (Axis(least, end, _MARGIN, WIDTH - _MARGIN) for end in ends)
    return [_plot(receptacle, budget, witness, axis) for axis in axes]


def _end_of_close_up(receptacle: Receptacle, budget: Budget) -> Fraction:
    budget.renew()
    first = [receptacle.seeds[0]]
    try:
        while len(first) < _FIRST_ELEMENTS:
            if (following := receptacle.gap_at(first[-1])[1]) is None:
                break
            first.append(following)
    except LimitError:
        pass  # The elements found so far size the window well enough.
    span = first[-1] - first[0]
    if not span:
        return first[0] + 1
    is_crowding = (first[-1] - first[-2]) * WIDTH < span
    width = span * 3 if is_crowding else span
    step = _round_step(width)
    return ceil((first[0] + width) / step) * step


def _round_step(width: Fraction) -> Fraction:
    """A power of 2 that cuts `width` into 4 to 16 parts."""
    return Fraction(2) ** (width.numerator.bit_length() - width.denominator.bit_length() - 3)


def _plot(receptacle: Receptacle, budget: Budget, witness: Witness, axis: Axis) -> LinePlot:
    budget.renew()
    gaps: dict[Fraction, Fraction | None] = {}
    place: Fraction | None = axis.low
    try:
        # One question a pixel is enough, and a gap is crossed in one jump.
        while place is not None and place <= axis.high:
            element, following = receptacle.gap_at(place)
            if element is not None:
                gaps[element] = following
            step = min(place + axis.pixel, axis.high)
            place = None if following is None else max(following, step)
        unexplored = None
    except LimitError:
        unexplored = axis(place or Fraction(0))
    seeds = [seed for seed in receptacle.seeds if seed <= axis.high]
    unit = 2 * _round_step(axis.high - axis.low)
    round_numbers = [k * unit for k in range(ceil(axis.low / unit), floor(axis.high / unit) + 1)]
    return LinePlot(
        ends=(short(axis.low), short(axis.high)),
        strokes=[(axis(v), _height(v, following, axis)) for v, following in gaps.items()],
        unexplored=unexplored,
        members=_member_positions(witness, axis),
        seeds=sorted(set(map(axis, seeds))),
        labels=axis.labels([axis.low, axis.high, *seeds[:50], *round_numbers]),
    )


def _height(element: Fraction, following: Fraction | None, axis: Axis) -> int:
    if following is None:
        return _TALLEST
    eighths = floor(8 * (following - element) / axis.pixel)
    return min(_TALLEST, 5 + 4 * eighths.bit_length())


def _member_positions(witness: Witness, axis: Axis) -> list[float]:
    members, unit = witness.members, witness.denominator
    positions = []
    index, stop = 0, bisect_right(members, axis.high * unit)
    while index < stop:
        positions.append(axis(Fraction(members[index], unit)))
        index = bisect_left(members, members[index] + axis.pixel * unit, index + 1)
    return positions
