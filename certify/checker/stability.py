"""Checks 1 and 2, which involve exponents only: U misses V, and R has property ⋆_V.

For a term p = (i, j), the preimage T_p⁻¹(w) is (ψ(w) − j)/ℓ^i. It falls as j rises, so the terms
of a row whose preimages lie in one interval of U are consecutive, and one bisection passes them.
"""

from array import array
from bisect import bisect_left, bisect_right
from dataclasses import dataclass

from flint import fmpq

from certify.checker.decoding import Rational
from certify.checker.errors import Rejected
from certify.checker.meter import flint_steps, python_steps
from certify.checker.polygon import Polygon, Row
from certify.checker.reading import Interval
from certify.checker.spelling import show, spell_rational


class Line:
    """R and U, to look exponents up in. U must begin at −∞."""

    def __init__(self, members: list[int], intervals: list[Interval]) -> None:
        self.members = members
        self.intervals = intervals
        self.lows = [low for low, _ in intervals if low is not None]

    def position(self, numerator: int, divisor: int = 1) -> int | None:
        """Where numerator/divisor stands in R, if it does."""
        w, remainder = divmod(numerator, divisor)
        if remainder:
            return None
        position = bisect_left(self.members, w)
        return position if position < len(self.members) and self.members[position] == w else None

    def interval(self, numerator: int, divisor: int = 1) -> Interval | None:
        """The interval of U that holds numerator/divisor, if one does."""
        # For integers a and b, a < w means a < ⌈w⌉, and w < b means ⌊w⌋ < b.
        interval = self.intervals[bisect_left(self.lows, -(-numerator // divisor))]
        return interval if interval[1] is None or numerator // divisor < interval[1] else None


@dataclass(frozen=True)
class Links:
    """The pairs (p, r) with T_p⁻¹(r) in R, for checks 3 and 4.

    Those of the r at position k in R are numbered from starts[k] up to starts[k + 1]. Each has the
    number of its term p in `terms`, and the position of T_p⁻¹(r) in `sources`.
    """

    starts: "array[int]"
    terms: "array[int]"
    sources: "array[int]"


def check_intervals(polygon: Polygon, line: Line) -> None:
    """Check 1: U holds no seed, and every T_p⁻¹ maps it into itself."""
    least = polygon.seeds[0] if polygon.seeds else None
    if line.intervals[:1] != [(None, least)]:
        raise Rejected(1, f"U must begin with {_show_interval(polygon, (None, least))}")
    for seed in polygon.seeds:
        if holder := line.interval(seed):
            raise Rejected(
                1, f"{_show_interval(polygon, holder)} in U holds the seed {polygon.show(seed)}"
            )
    # The first interval needs no test, since T_p⁻¹(w) ≤ w.
    for low, (_, high) in zip(line.lows, line.intervals[1:], strict=True):
        bottom = polygon.psi(low)
        top = None if high is None else polygon.psi(high)
        for row in polygon.rows:
            scale, powers = row.scale, row.powers
            term = steps = 0
            while term < len(powers):
                j = powers[term]
                start, end = line.intervals[bisect_right(line.lows, (bottom - j) // scale)]
                if end is not None and (top is None or top - j > scale * end):
                    raise Rejected(
                        1,
                        f"the preimage of {_show_interval(polygon, (low, high))} under "
                        f"{_show_term(polygon, row, j)} lies within no interval of U",
                    )
                steps += 1
                if start is None:
                    break
                term = bisect_right(powers, bottom - scale * start, term + 1)
            polygon.meter.charge((1 + steps) * polygon.weight)


def check_members(polygon: Polygon, line: Line) -> Links:
    """Check 2 on R: it holds the seeds, lies in V, and its preimages lie in R or U."""
    seeds = set()
    for seed in polygon.seeds:
        seeds.add(position := line.position(seed))
        if position is None:
            raise Rejected(2, f"R lacks the seed {polygon.show(seed)}")
    links = Links(array("q", [0]), array("q"), array("q"))
    for position, r in enumerate(line.members):
        image = polygon.psi(r)
        in_receptacle = position in seeds
        for row in polygon.rows:
            scale, powers = row.scale, row.powers
            term = steps = 0
            while term < len(powers):
                steps += 2
                numerator = image - powers[term]
                if (source := line.position(numerator, scale)) is not None:
                    links.terms.append(row.start + term)
                    links.sources.append(source)
                    in_receptacle |= source < position
                    term += 1
                elif (interval := line.interval(numerator, scale)) is None:
                    raise Rejected(
                        2,
                        f"the preimage {polygon.show(fmpq(numerator, scale))} of {polygon.show(r)} "
                        f"under {_show_term(polygon, row, powers[term])} lies in neither R nor U",
                    )
                elif interval[0] is None:
                    break
                else:
                    term = bisect_left(powers, image - scale * interval[0], term + 1)
            polygon.meter.charge((1 + steps) * polygon.weight)
        if not in_receptacle:
            raise Rejected(2, f"{polygon.show(r)} in R is no seed and has no lower preimage in R")
        links.starts.append(len(links.terms))
    return links


def check_exponents(polygon: Polygon, line: Line, exponents: list[Rational]) -> dict[str, int]:
    """Check 2 on E. Returns the position of each exponent that lies in R, by its spelling."""
    positions = {}
    for exponent in exponents:
        w = polygon.scaled(exponent)
        numerator, divisor = int(w.p), int(w.q)
        polygon.meter.charge(python_steps(numerator.bit_length(), divisor.bit_length()))
        if (position := line.position(numerator, divisor)) is not None:
            positions[spell_rational(exponent)] = position
        elif not line.interval(numerator, divisor) and polygon.may_divide(exponent[1]):
            raise Rejected(2, f"{polygon.show(w)} in E lies in neither R nor U")
    return positions


def check_test_exponents(polygon: Polygon, line: Line) -> list[int]:
    """Check 2 for ring `puiseux`. Returns the positions of the test exponents that lie in R."""
    if not polygon.slope_seeds:
        return []
    m = polygon.common_denominator(polygon.powers).lcm(polygon.prime_to_radix(polygon.d))
    step = int(polygon.denominator // m)  # the numerator of 1/m
    mesh = fmpq(step, polygon.rows[0].scale)  # that of 1/(m·ℓ^k)

    def off_lattice(w: int | fmpq) -> bool:
        polygon.meter.charge(flint_steps(fmpq(w).height_bits(), mesh.height_bits()))
        return (w / mesh).q != 1

    def first_multiple_from(w: int) -> int:
        polygon.meter.charge(python_steps(w.bit_length(), step.bit_length()) + polygon.pi_weight)
        return -(-polygon.psi(w) // step) * step

    tests = {bisect_left(line.members, seed) for seed in polygon.seeds if off_lattice(seed)}
    q, last = first_multiple_from(polygon.seeds[0]), polygon.psi(polygon.slope_seeds[-1])
    # π(last) is a seed, so an interval of U that holds some π(q) has a right end.
    while q < last:
        w = polygon.pi(q)
        polygon.meter.charge(10 * polygon.weight)
        interval = line.interval(int(w.p), int(w.q))
        if interval is not None and interval[1] is not None:
            q = first_multiple_from(interval[1])
            continue
        if off_lattice(w):
            if (position := line.position(int(w.p), int(w.q))) is None:
                raise Rejected(2, f"the test exponent {polygon.show(w)} lies in neither R nor U")
            tests.add(position)
        q += step
    return sorted(tests)


def _show_interval(polygon: Polygon, interval: Interval) -> str:
    low, high = interval
    left = "-inf" if low is None else polygon.show(low)
    return f"the interval ({left}, {'inf' if high is None else polygon.show(high)})"


def _show_term(polygon: Polygon, row: Row, j: int) -> str:
    return f"the term with i = {show(row.index)}, j = {polygon.show(j)}"
