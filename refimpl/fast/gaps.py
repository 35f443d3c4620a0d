"""The gaps of V, found by backward search on integers and remembered.

Every exponent w from the least seed on lies in one maximal V-free interval, or is its left end:
a ≤ w < b with a and b in V. Each term p sends the gap round T_p⁻¹(w) to an interval round w, and
the gap round w is their intersection, cut at the seeds.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator
from fractions import Fraction
from math import gcd

from refimpl.algebra.budget import Budget
from refimpl.fast.polygon import Polygon

# Gaps are kept sorted in blocks, so that an insertion moves a bounded number of them.
_BLOCK_SIZE = 1024
_STEPS_PER_GAP = 40
_STEPS_PER_LOOKUP = 5
# Integers of this many bits take twice the time of small ones.
_BITS_PER_DOUBLING = 1536
_TASK = "searching the set V"


class Member:
    """An element `low` of V, and `high`, the next one (None for +∞), over the common denominator.

    `parents` pairs the position of each term p with the member T_p⁻¹(low), for the p that
    make this a lower element of V. `pivot` is the position of the vertex that gives ψ on the gap.
    """

    __slots__ = ("high", "low", "parents", "pivot")

    def __init__(
        self, low: int, high: int | None, pivot: int, parents: list[tuple[int, Member]]
    ) -> None:
        self.low = low
        self.high = high
        self.pivot = pivot
        self.parents = parents


class _TooCoarse(Exception):
    """An element of V is no multiple of the present denominator."""


class Gaps:
    """The part of V found so far. Its gaps always form a stable set U (docs/certificate.md)."""

    def __init__(self, polygon: Polygon, budget: Budget) -> None:
        self._polygon = polygon
        self._budget = budget
        self._firsts: list[int] = []
        self._lows: list[list[int]] = []
        self._members: list[list[Member]] = []
        operator = polygon.form.operator
        self._refinement: int = operator.radix ** max(operator.order, 4)
        self.denominator = 1
        self.refine(polygon.denominator)
        # In ascending order, the gap after each seed cuts off the descents that would creep to it.
        found = ((seed, self.member(*seed.as_integer_ratio())) for seed in polygon.seeds)
        self.seeds = {seed: member for seed, member in found if member}

    def __iter__(self) -> Iterator[Member]:
        return (member for block in self._members for member in block)

    def exponent(self, numerator: int) -> Fraction:
        return Fraction(numerator, self.denominator)

    def at_or_before(self, numerator: int, denominator: int) -> Member | None:
        """The greatest element of V that is at most numerator/denominator."""
        while True:
            # The ends of known gaps are integers, so rounding down never leaves one.
            rounded = numerator * self.denominator // denominator
            if not self._seeds or rounded < self._seeds[0]:
                return None
            member = self._known(rounded)
            if member:
                return member
            self._search_from(rounded)

    def member(self, numerator: int, denominator: int) -> Member | None:
        """numerator/denominator, if it lies in V."""
        member = self.at_or_before(numerator, denominator)
        is_exact = member and member.low * denominator == numerator * self.denominator
        return member if is_exact else None

    def admit(self, denominator: int) -> None:
        """Make the multiples of 1/denominator integers, which saves refining in stages."""
        if self.denominator % denominator:
            self.refine(denominator // gcd(denominator, self.denominator))

    def refine(self, factor: int) -> None:
        polygon = self._polygon
        unit = self.denominator * factor
        size = (unit * polygon.terms[-1].power).bit_length()
        count = len(polygon.terms) + 30 * len(polygon.seeds) + sum(map(len, self._lows))
        self._budget.spend(count * (1 + size // 256), _TASK)
        self.denominator = unit
        for member in self:
            member.low *= factor
            member.high = None if member.high is None else member.high * factor
        self._lows = [[member.low for member in block] for block in self._members]
        self._firsts = [block[0] for block in self._lows]
        # Where V is dense, most preimages are members, and a table finds those fastest.
        self._by_low = {member.low: member for member in self}
        self._degrees = [term.degree * unit for term in polygon.terms]
        self._rows = [(polygon.terms[row[0]].power, row.start, row.stop) for row in polygon.rows]
        self._seeds = [int(seed * unit) for seed in polygon.seeds]
        self._pivots = [polygon.vertex_after(seed) for seed in polygon.seeds]
        self._seed_images: list[int] = [int(polygon.psi(seed) * unit) for seed in polygon.seeds]

    def members_on(self, numerators: range, denominator: int) -> Iterator[tuple[int, Member]]:
        """The multiples of 1/denominator that lie in V, found by jumping over the gaps."""
        if not self._seeds:
            return
        self.admit(denominator)
        numerator = max(numerators.start, -(-self._seeds[0] * denominator // self.denominator))
        while numerator < numerators.stop and (member := self.at_or_before(numerator, denominator)):
            if member.low * denominator == numerator * self.denominator:
                yield numerator, member
            if member.high is None:
                return
            numerator = -(-member.high * denominator // self.denominator)

    def _known(self, exponent: int) -> Member | None:
        block = bisect_right(self._firsts, exponent) - 1
        if block < 0:
            return None
        member = self._members[block][bisect_right(self._lows[block], exponent) - 1]
        return member if member.high is None or exponent < member.high else None

    def _remember(self, member: Member) -> None:
        self._by_low[member.low] = member
        if not self._firsts:
            self._firsts, self._lows, self._members = [member.low], [[]], [[]]
        block = bisect_right(self._firsts, member.low) - 1
        lows, members = self._lows[block], self._members[block]
        place = bisect_right(lows, member.low)
        lows.insert(place, member.low)
        members.insert(place, member)
        if len(lows) > _BLOCK_SIZE:
            half = _BLOCK_SIZE // 2
            self._firsts.insert(block + 1, lows[half])
            self._lows[block : block + 1] = lows[:half], lows[half:]
            self._members[block : block + 1] = members[:half], members[half:]

    def _search_from(self, exponent: int) -> None:
        """Find the gap round `exponent`, or refine the denominator for another try."""
        # Descents can be thousands deep, so the stack is ours and not Python's.
        stack = [self._search(exponent)]
        try:
            while stack:
                needed = next(stack[-1], None)
                if needed is None:
                    stack.pop()
                else:
                    stack.append(self._search(needed))
        except _TooCoarse:
            self.refine(self._refinement)
            self._refinement **= 2

    def _search(self, exponent: int) -> Iterator[int]:
        """Remember the gap round `exponent`, yielding each lower exponent whose gap it needs."""
        size = _BITS_PER_DOUBLING + max(exponent.bit_length(), self.denominator.bit_length())
        self._budget.spend(_STEPS_PER_GAP * size // _BITS_PER_DOUBLING, _TASK)
        degrees, least, known = self._degrees, self._seeds[0], self._known
        exactly = self._by_low.get
        piece = bisect_right(self._seeds, exponent)
        pivot = self._pivots[piece - 1]
        pivot_power = self._polygon.terms[pivot].power
        image = pivot_power * exponent + degrees[pivot]
        # `low` and `high` close in on the image of the gap under ψ.
        low = self._seed_images[piece - 1]
        high = self._seed_images[piece] if piece < len(self._seeds) else None
        parents: list[tuple[int, Member]] = []
        lookups = 0
        for power, term, stop in self._rows:
            while term < stop:
                preimage = (image - degrees[term]) // power
                if preimage == exponent:
                    term += 1
                    continue
                lookups += 1
                if preimage < least:
                    above = power * least + degrees[term]
                    high = above if high is None or above < high else high
                    break
                while (member := exactly(preimage) or known(preimage)) is None:
                    yield preimage
                if member.high is not None:
                    above = power * member.high + degrees[term]
                    high = above if high is None or above < high else high
                # Of the terms whose preimages share this gap, only the last bounds it from below.
                base = power * member.low
                term += 1
                if term < stop and degrees[term] <= image - base:
                    term = bisect_right(degrees, image - base, term, stop)
                below = base + degrees[term - 1]
                if below > low:
                    low, parents = below, []
                if below == low:
                    parents.append((term - 1, member))
        self._budget.spend(_STEPS_PER_LOOKUP * lookups * size // _BITS_PER_DOUBLING, _TASK)
        start = _divide(low - degrees[pivot], pivot_power)
        end = None if high is None else _divide(high - degrees[pivot], pivot_power)
        self._remember(Member(start, end, pivot, parents))


def _divide(numerator: int, divisor: int) -> int:
    quotient, rest = divmod(numerator, divisor)
    if rest:
        raise _TooCoarse
    return quotient
