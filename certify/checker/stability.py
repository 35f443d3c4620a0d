"""Checks 1 and 2, which involve exponents only: U misses V, and R has property ⋆_V.

For a term p = (i, j), the preimage T_p⁻¹(w) is (ψ(w) − j)/ℓ^i. It falls as j rises, so the terms
of a row whose preimages lie in one interval of U are consecutive, and one bisection passes them.
"""

from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Mapping, MutableSequence
from itertools import pairwise
from typing import NamedTuple

from flint import fmpq

from certify.checker.data.decoding import Rational
from certify.checker.data.errors import Rejected
from certify.checker.data.reading import Interval
from certify.checker.polygon import Polygon


class Line:
    """R and U, to look numerator/divisor up in. Both must ascend, and U begin at −∞."""

    def __init__(self, members: list[int], intervals: list[Interval]) -> None:
        self.members = members
        self.intervals = intervals
        self.lows = [low for low, _ in intervals if low is not None]

    def position(self, numerator: int, divisor: int = 1) -> int | None:
        """Where it stands in R, if it does."""
        if numerator % divisor:
            return None
        w = numerator // divisor
        position = bisect_left(self.members, w)
        return position if position < len(self.members) and self.members[position] == w else None

    def interval(self, numerator: int, divisor: int = 1) -> Interval | None:
        """The interval of U that holds it, if one does."""
        # For integers a and b, a < w means a < ⌈w⌉, and w < b means ⌊w⌋ < b.
        _, high = interval = self.intervals[bisect_left(self.lows, -(-numerator // divisor))]
        return interval if high is None or numerator // divisor < high else None


class Links(NamedTuple):
    """The pairs (p, r) with T_p⁻¹(r) in R: the nonzero entries of the linear system."""

    terms: MutableSequence[int]  # the number of p
    sources: MutableSequence[int]  # the position of T_p⁻¹(r)
    starts: MutableSequence[int]  # the r at position k has those from starts[k] to starts[k + 1]


def check_intervals(polygon: Polygon, line: Line) -> None:
    """Check 1: U holds no seed, and every T_p⁻¹ maps it into itself."""
    ruler, lows, intervals = polygon.ruler, line.lows, line.intervals
    first = (None, polygon.seeds[0] if polygon.seeds else None)
    if intervals[:1] != [first]:
        raise Rejected(1, f"U must begin with {ruler.interval(first)}")
    for (_, end), (low, high) in pairwise(intervals):
        if end is None or low is None or low < end or (high is not None and high <= low):
            raise Rejected(1, f"{ruler.interval((low, high))} is empty or out of order in U")
    for seed in polygon.seeds:
        if holder := line.interval(seed):
            raise Rejected(1, f"{ruler.interval(holder)} in U holds the seed {ruler.show(seed)}")
    # The first interval needs no test, since T_p⁻¹(w) ≤ w.
    for low, (_, high) in zip(lows, intervals[1:], strict=True):
        bottom, top = polygon.psi(low), None if high is None else polygon.psi(high)
        for i, scale, powers, _ in polygon.rows:
            term = 0
            while term < len(powers):
                ruler.charge_lookup()
                j = powers[term]
                start, end = intervals[bisect_right(lows, (bottom - j) // scale)]
                if end is not None and (top is None or top - j > scale * end):
                    what = f"the preimage of {ruler.interval((low, high))} under {ruler.term(i, j)}"
                    raise Rejected(1, f"{what} lies within no interval of U")
                if start is None:
                    break
                term = bisect_right(powers, bottom - scale * start)


def check_members(polygon: Polygon, line: Line) -> Links:
    """Check 2 on R: it holds the seeds, lies in V, and its preimages lie in R or U."""
    ruler = polygon.ruler
    for lower, upper in pairwise(line.members):
        if lower >= upper:
            raise Rejected(2, f"{ruler.show(upper)} is out of order in R")
    for seed in polygon.seeds:
        if line.position(seed) is None:
            raise Rejected(2, f"R lacks the seed {ruler.show(seed)}")
    seeds = set(map(line.position, polygon.seeds))
    terms, sources, starts = links = Links(array("q"), array("q"), array("q", [0]))
    for position, r in enumerate(line.members):
        image, in_receptacle = polygon.psi(r), position in seeds
        for i, scale, powers, start in polygon.rows:
            term = 0
            while term < len(powers):
                ruler.charge_lookup()
                numerator = image - powers[term]
                if (source := line.position(numerator, scale)) is not None:
                    terms.append(start + term)
                    sources.append(source)
                    in_receptacle = in_receptacle or source < position
                    term += 1
                elif (interval := line.interval(numerator, scale)) is None:
                    what = f"the preimage of {ruler.show(r)} under {ruler.term(i, powers[term])}"
                    raise Rejected(2, f"{what} lies in neither R nor U")
                elif interval[0] is None:
                    break
                else:
                    term = bisect_left(powers, image - scale * interval[0])
        if not in_receptacle:
            raise Rejected(2, f"{ruler.show(r)} in R is no seed and has no lower preimage in R")
        starts.append(len(terms))
    return links


def check_exponents(
    polygon: Polygon, line: Line, exponents: Mapping[str, Rational]
) -> dict[str, int]:
    """Check 2 on E. Returns the position of each exponent that lies in R, by its spelling."""
    ruler, positions = polygon.ruler, {}
    for spelled, exponent in exponents.items():
        w = ruler.unreduced(exponent)
        if (position := line.position(*w)) is not None:
            positions[spelled] = position
        # The denominator of an exponent in V divides some d·ℓ^h.
        elif not line.interval(*w) and polygon.d % ruler.prime_to_radix(exponent[1]) == 0:
            raise Rejected(2, f"{ruler.show(fmpq(*w))} in E lies in neither R nor U")
    return positions


def check_test_exponents(polygon: Polygon, line: Line) -> list[int]:
    """Check 2 for ring `puiseux`. Returns the positions of the test exponents that lie in R."""
    if not polygon.slope_seeds:
        return []
    ruler = polygon.ruler
    m = ruler.common_denominator(polygon.powers).lcm(ruler.prime_to_radix(polygon.d))
    step = int(ruler.denominator // m)  # the numerator of 1/m
    mesh = fmpq(step, polygon.rows[0].scale)  # that of 1/(m·ℓ^k)
    tests = {bisect_left(line.members, w) for w in polygon.seeds if not ruler.divides(mesh, w)}
    q, last = polygon.psi(polygon.seeds[0]), polygon.psi(polygon.slope_seeds[-1])
    while (q := ruler.round_up(q, step)) < last:
        w = polygon.pi(q)
        q += step
        # π(last) is a seed, so an interval of U that holds w has a right end.
        if (interval := line.interval(int(w.p), int(w.q))) and interval[1] is not None:
            q = polygon.psi(interval[1])
        elif not ruler.divides(mesh, w):
            if (position := line.position(int(w.p), int(w.q))) is None:
                raise Rejected(2, f"the test exponent {ruler.show(w)} lies in neither R nor U")
            tests.add(position)
    return sorted(tests)
