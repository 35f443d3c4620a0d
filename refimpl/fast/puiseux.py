"""The finitely many exponents that tell whether a solution is a Puiseux series."""

from fractions import Fraction
from math import ceil

from refimpl.algebra.budget import Budget
from refimpl.fast.gaps import Gaps, Member
from refimpl.fast.polygon import Polygon

_STEPS_PER_CANDIDATE = 80


def off_lattice_members(polygon: Polygon, gaps: Gaps, budget: Budget) -> list[Member]:
    """The test exponents in V. A solution is a Puiseux series exactly when it vanishes on them."""
    if not polygon.slope_seeds:
        return []
    lattice = polygon.ramification
    found = [member for seed, member in gaps.seeds.items() if lattice % seed.denominator]
    start = polygon.seeds[0]
    while True:
        budget.spend(_STEPS_PER_CANDIDATE, "telling the Puiseux solutions from the others")
        candidate = polygon.pi(Fraction(ceil(polygon.psi(start) * lattice), lattice))
        if candidate > polygon.slope_seeds[-1]:
            return found
        member = gaps.at_or_before(*candidate.as_integer_ratio())
        if member and lattice % candidate.denominator and gaps.exponent(member.low) == candidate:
            found.append(member)
        if member is None or member.high is None:
            return found
        start = gaps.exponent(member.high)
