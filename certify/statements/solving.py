"""Input for sections 7 and 8: the set R, and Algorithm 61.

M grows with ℓ^n and with the distance from the least seed, so whatever builds V_M gets small
operators and exponents near the seeds.
"""

from fractions import Fraction
from functools import cache

from hypothesis import assume
from hypothesis import strategies as st

from certify.statements.drawing import (
    Draw,
    Instance,
    any_point,
    chain_in_receptacle,
    generates,
    instance,
    several,
    share_of,
)
from certify.strategies import operators, planted_operators
from refimpl import paper
from refimpl.algebra.operator import Operator
from refimpl.algebra.series import Series
from refimpl.paper.exact import exact_receptacle
from refimpl.paper.polygon import polygon_of

_Planted = tuple[Operator, tuple[Series, ...]]


@cache
def small_operators(min_order: int) -> st.SearchStrategy[Operator]:
    # Order 0 says little, so only the last choice may have it.
    least = max(min_order, 1)
    choices = [
        operators(radix=radix, min_order=least, max_order=order, max_degree=degree)
        for radix, order, degree in ((2, 2, 2), (3, 2, 1), (4, 2, 1), (6, 1, 3))
        if order >= least
    ]
    return st.one_of(*choices, operators(radix=2, min_order=min_order, max_order=3, max_degree=1))


def _with_none_known(operator: Operator) -> _Planted:
    return operator, ()


def with_solutions() -> st.SearchStrategy[_Planted]:
    """An operator and the solutions planted in it, if any."""
    return planted_operators(max_degree=1) | operators(max_degree=2).map(_with_none_known)


def some_members(draw: Draw, operator: Operator) -> list[Fraction]:
    return several(draw, 0, 3, lambda: chain_in_receptacle(draw, operator, 3)[-1])


def nearby_point(draw: Draw, operator: Operator) -> Fraction:
    """`any_point`, but at most 1 above the highest seed."""
    return min(any_point(draw, operator), max(polygon_of(operator).seeds, default=Fraction(0)) + 1)


def _nearby_points(draw: Draw, operator: Operator) -> list[Fraction]:
    seeds = polygon_of(operator).seeds if draw(st.booleans()) else ()
    return [*seeds, *several(draw, 0, 4, lambda: nearby_point(draw, operator))]


def _limits(draw: Draw, operator: Operator, exponents: list[Fraction]) -> tuple[int, Fraction]:
    """H and N, the least possible or a little more."""
    polygon = polygon_of(operator)
    depth = max((polygon.depth(v) or 0 for v in exponents), default=0)
    ceiling = max([*exponents, *polygon.seeds])
    return depth + draw(st.integers(0, 1)), ceiling + Fraction(draw(st.integers(0, 1)), 3)


@generates("Theorem 56")
def _(draw: Draw) -> Instance:
    operator = draw(operators())
    return instance(paper.star_closure, operator, some_members(draw, operator))


@generates("Proposition 58")
def _(draw: Draw) -> Instance:
    operator = draw(operators())
    exponents = some_members(draw, operator)
    depth, ceiling = _limits(draw, operator, exponents)
    return instance(paper.closure_bound, operator, exponents, depth, ceiling)


@generates("Lemma 59")
def _(draw: Draw) -> Instance:
    operator = draw(operators())
    return instance(paper.closure_maximum, operator, some_members(draw, operator))


@generates("Proposition 60")
def _(draw: Draw) -> Instance:
    operator = draw(small_operators(1))
    depth_of = polygon_of(operator).depth
    exponents = [v for v in _nearby_points(draw, operator) if depth_of(v) is not None]
    depth, ceiling = _limits(draw, operator, exponents)
    tau = share_of(draw, exact_receptacle(operator).tau)
    return instance(paper.closure_in_window, operator, exponents, depth, ceiling, tau)


@generates("Algorithm 61")
def _(draw: Draw) -> Instance:
    operator = draw(small_operators(0))
    return instance(paper.compute_solutions, operator, _nearby_points(draw, operator))


@generates("Theorem 62")
def _(draw: Draw) -> Instance:
    planted = [planted_operators(radix=radix, max_order=2, max_degree=1) for radix in (2, 3)]
    operator, solutions = draw(st.one_of(*planted, small_operators(0).map(_with_none_known)))
    exponents = _nearby_points(draw, operator)
    exponents += [gamma for f in solutions for gamma in f.support]
    return instance(paper.restricted_solutions, operator, exponents, solutions)


@generates("Proposition 63")
def _(draw: Draw) -> Instance:
    operator = draw(small_operators(2))
    least = max(max(abs(mu.numerator), mu.denominator) for mu in polygon_of(operator).slopes)
    assume(least <= 3)
    return instance(paper.sizes_at_height, operator, least + draw(st.integers(0, 1)))


@generates("Section 8.2")
def _(draw: Draw) -> Instance:
    operator = draw(operators(max_order=1, max_degree=5))
    return instance(paper.first_order_product, operator, draw(st.integers(1, 12)))
