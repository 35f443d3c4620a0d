"""The exponents at which an equation in normal form is worth asking about."""

from collections.abc import Iterable
from fractions import Fraction
from math import ceil

from refimpl.algebra.equation import Equation
from refimpl.algebra.exponents import listed
from refimpl.algebra.problem import Problem, Ring
from refimpl.algebra.rationals import common_denominator, coprime_part
from refimpl.fast.polygon import Polygon

# E reaches this far above the greatest possible valuation.
_MARGIN = 4
_LEVELS = 4
_KEPT_PER_LEVEL = 3
# Denominators hold at most this power of the radix beyond those of the possible valuations.
_MAX_DEPTH = 5


def possible_valuations(equation: Equation) -> tuple[Fraction, ...]:
    return tuple(Polygon(equation.normal_form).seeds)


def posed(equation: Equation, ring: Ring, extra: Iterable[Fraction] = ()) -> Problem:
    """The problem that asks for the possible valuations, for `extra`, and along the support."""
    if ring == "rational":
        return Problem(equation, (), ring)
    polygon = Polygon(equation.normal_form)
    seeds = polygon.seeds
    top = ceil(max(seeds, default=0)) + _MARGIN
    near = [Fraction(k) for k in range(top - _MARGIN, top + 1)]
    # No solution has a term below the least seed, and few have one at a multiple of 1/13.
    astray = [seed + step for seed in seeds[:1] for step in (-1, Fraction(1, 13))]
    exponents = [*seeds, *extra, *near, *astray, *_descendants(polygon, top)]
    return Problem(equation, listed(exponents), ring)


def _descendants(polygon: Polygon, top: int) -> set[Fraction]:
    """Some points of V_1, V_2, …, where V_(i+1) = π(Ψ(V_i)): the lowest and the deepest of each."""
    found = level = set(polygon.seeds)
    finest = polygon.denominator * polygon.form.operator.radix**_MAX_DEPTH
    for _ in range(_LEVELS):
        powers = {term.power * v + term.degree for v in level for term in polygon.terms}
        new = set(map(polygon.pi, powers)) - found
        fresh = sorted(v for v in new if v <= top and finest % v.denominator == 0)
        deepest = sorted(fresh, key=lambda v: -v.denominator)
        level = {*fresh[:_KEPT_PER_LEVEL], *deepest[:_KEPT_PER_LEVEL]}
        found = found | level
    return found


def lattice_size(equation: Equation) -> int:
    """The unknowns that plain linear algebra needs for the Puiseux solutions of `posed`."""
    seeds = possible_valuations(equation) or (Fraction(0),)
    ramification = coprime_part(common_denominator(seeds), equation.radix)
    return ceil((seeds[-1] + _MARGIN - seeds[0]) * ramification)
