"""The set V of an equation: exact membership, ε and τ."""

from fractions import Fraction
from math import lcm

from refimpl.algebra.budget import Budget
from refimpl.algebra.equation import Equation
from refimpl.algebra.errors import InputError, LimitError
from refimpl.algebra.exponents import Grid
from refimpl.algebra.rationals import INFINITY, Extended, common_denominator, coprime_part
from refimpl.fast.gaps import Gaps
from refimpl.fast.polygon import Polygon

MAX_DEPTH_BITS = 100_000


class Receptacle:
    """V, grown from the seeds −S(L) and π(supp rhs)."""

    def __init__(self, equation: Equation, budget: Budget) -> None:
        self.equation = equation
        self.budget = budget
        self.polygon = Polygon(equation.normal_form)
        self.gaps = Gaps(self.polygon, budget)
        self.scale = equation.normal_form.scale
        self.seeds = tuple(seed / self.scale for seed in self.polygon.seeds)
        self.slope_seeds = tuple(seed / self.scale for seed in self.polygon.slope_seeds)
        self._radix = equation.radix

    def admits(self, denominator: int) -> bool:
        """Whether an element of V can have this denominator (Lemma 24)."""
        return self.polygon.denominator * self.scale % coprime_part(denominator, self._radix) == 0

    def contains(self, exponent: Fraction) -> bool:
        return self.admits(exponent.denominator) and self.gap_at(exponent)[0] == exponent

    def gap_at(self, exponent: Fraction) -> tuple[Fraction | None, Fraction | None]:
        """The maximal V-free interval (a, b) with a ≤ exponent < b; None is infinite."""
        member = self.gaps.at_or_before(exponent.numerator * self.scale, exponent.denominator)
        if member is None:
            return None, self.seeds[0] if self.seeds else None
        unit = self.gaps.denominator * self.scale
        high = None if member.high is None else Fraction(member.high, unit)
        return Fraction(member.low, unit), high

    def epsilon(self, exponent: Fraction) -> Extended:
        """The distance to the next element of V."""
        _, following = self.gap_at(exponent)
        return INFINITY if following is None else following - exponent

    def tau(self) -> Fraction:
        """τ of Proposition 22, for the normal form, mapped back."""
        d = common_denominator(self.polygon.slope_seeds)
        ceiling = Fraction(1, d * self.polygon.terms[-1].power * self.scale)
        gaps = map(self.epsilon, self.slope_seeds)
        return min([ceiling, *(gap for gap in gaps if isinstance(gap, Fraction))])


def grid_up_to(equation: Equation, highest: Fraction, depth: int) -> Grid:
    """Every multiple of 1/(d·ℓ^depth) from the least possible valuation to `highest`."""
    if depth < 0:
        raise InputError("the depth cannot be negative")
    if depth * equation.radix.bit_length() > MAX_DEPTH_BITS:
        raise LimitError(f"the depth is past the limit: ℓ^depth may have {MAX_DEPTH_BITS:,} bits")
    form = equation.normal_form
    seeds = [seed / form.scale for seed in Polygon(form).seeds]
    d = lcm(common_denominator(seeds), equation.exponent_denominator)
    denominator = d * equation.radix ** (form.skipped + depth)
    # Without a seed, the only solution is 0 and no exponent is possible.
    return Grid.between(seeds[0] if seeds else highest + 1, highest, denominator)
