"""Instances for sections 7 and 8: the set R, and Algorithm 61.

M grows with ℓ^n and with the distance from the least seed, so whatever builds V_M gets small
operators and exponents near the seeds.
"""

from fractions import Fraction

from hypothesis import assume
from hypothesis import strategies as st

from certify.statements.drawing import (
    Draw,
    Instance,
    any_point,
    generates,
    instance,
    member,
    one_of,
    rarely,
    several,
    share_of,
    size,
)
from certify.statements.profiles import (
    COMPOSITE_RADIX,
    FRACTIONAL_SLOPE,
    ORDER_0,
    TERMS_OF_TAU,
    Case,
    Seen,
)
from certify.statements.shapes import slow_chain, small, with_a_slope
from certify.strategies import operators, planted_operators
from refimpl import paper
from refimpl.algebra.operator import Operator
from refimpl.algebra.series import Series
from refimpl.paper.exact import exact_receptacle
from refimpl.paper.polygon import polygon_of
from refimpl.paper.section7_closure import exact_closure

_PLANTED = st.one_of([planted_operators(radix=r, max_order=2, max_degree=1) for r in (2, 3)])
_OF_ORDER_1 = operators(max_order=1, max_degree=5)


def some_members(draw: Draw, operator: Operator) -> list[Fraction]:
    return [] if rarely(draw) else several(draw, 1, 2, lambda: member(draw, operator))


def nearby_point(draw: Draw, operator: Operator) -> Fraction:
    """`any_point`, but at most 1 above the highest seed."""
    seeds = polygon_of(operator).seeds
    v, top = any_point(draw, operator), max(seeds, default=Fraction(0)) + 1
    return v if v <= top else top - (top - v) % 1


def _nearby_points(draw: Draw, operator: Operator) -> list[Fraction]:
    seeds = polygon_of(operator).seeds if draw(st.booleans()) else ()
    others = [Fraction(1, 7) + min(seeds, default=0)] if rarely(draw) else []
    return [*seeds, *others, *several(draw, 1, 4, lambda: nearby_point(draw, operator))]


def _limits(draw: Draw, operator: Operator, exponents: list[Fraction]) -> tuple[int, Fraction]:
    """H and N, the least possible or a little more."""
    polygon = polygon_of(operator)
    depth = max((polygon.depth(v) or 0 for v in exponents), default=0)
    ceiling = max([*exponents, *polygon.seeds])
    return depth + rarely(draw), ceiling + Fraction(rarely(draw), 3)


def _rounds(x: Seen) -> int:
    """The least i with R_i = R."""
    return len(exact_closure(x.operator, frozenset(x.exponents)).layers) - 1


_GROWS: tuple[str, Case] = ("R_1 is more than R_0", _rounds)
_CLOSURES: dict[str, Case] = {
    "R = R_0": lambda x: _rounds(x) == 0,
    "R_2 is more than R_1": lambda x: _rounds(x) >= 2,
}
_NEGATIVE_CEILING: dict[str, Case] = {"N < 0": lambda x: x.ceiling < 0}


@generates(
    "Theorem 56",
    nontrivial=_GROWS,
    cases={
        **_CLOSURES,
        "E is empty": lambda x: not x.exponents,
        "the intersection with V leaves out a point above −μ_κ": lambda x: any(
            v > x.seeds[0] and v not in x.result
            for r in x.result
            for _, v in x.polygon.preimages(r)
        ),
    },
)
def _(draw: Draw) -> Instance:
    operator = with_a_slope(draw)
    return instance(paper.star_closure, operator, some_members(draw, operator))


@generates(
    "Proposition 58",
    nontrivial=_GROWS,
    cases={**_CLOSURES, "H > 0": lambda x: x.depth > 0, **_NEGATIVE_CEILING, **TERMS_OF_TAU},
    bounds={"rounds ≤ c": lambda x: (_rounds(x), x.result)},
    climb="rounds ≤ c",
)
def _(draw: Draw) -> Instance:
    if rarely(draw):
        operator, chain = slow_chain(draw)
        exponents = chain[-1:]
    else:
        operator = with_a_slope(draw)
        exponents = some_members(draw, operator)
    depth, ceiling = _limits(draw, operator, exponents)
    return instance(paper.closure_bound, operator, exponents, depth, ceiling)


@generates(
    "Lemma 59",
    nontrivial=_GROWS,
    cases={
        "the maximum is a seed": lambda x: x.result in x.seeds,
        "the maximum is above every seed": lambda x: x.result not in x.seeds,
    },
)
def _(draw: Draw) -> Instance:
    operator = with_a_slope(draw)
    return instance(paper.closure_maximum, operator, some_members(draw, operator))


@generates(
    "Proposition 60",
    nontrivial=_GROWS,
    cases={
        **_CLOSURES,
        "E is not inside V": lambda x: not all(map(x.is_member, x.exponents)),
        "τ̆ < τ": lambda x: x.tau < x.exact_tau,
        "V goes on past V_M, below N": lambda x: len(x.result.window.layers) > x.result.index > 0,
        **_NEGATIVE_CEILING,
        **FRACTIONAL_SLOPE,
    },
    bounds={
        "first index with all R ≤ M": lambda x: (
            max(map(x.result.window.level, x.result.sets)),
            x.result.index,
        )
    },
)
def _(draw: Draw) -> Instance:
    operator = small(draw)
    depth_of = polygon_of(operator).depth
    exponents = [v for v in _nearby_points(draw, operator) if depth_of(v) is not None]
    depth, ceiling = _limits(draw, operator, exponents)
    tau = exact_receptacle(operator).tau
    tau = share_of(draw, tau) if operator.order == 1 or rarely(draw) else tau
    return instance(paper.closure_in_window, operator, exponents, depth, ceiling, tau)


def _space(x: Seen) -> paper.SeriesSpace:
    space: paper.SeriesSpace = getattr(x.result, "space", x.result)
    return space


def _is_cut(x: Seen) -> bool:
    inside = exact_closure(x.operator, frozenset(x.exponents))
    return paper.solutions_on_star_set(x.operator, inside) != _space(x).basis


_SEEN_ON_E: tuple[str, Case] = ("a solution is not 0 on E", lambda x: any(_space(x).basis))
_OUTPUTS: dict[str, Case] = {
    "0 is the only solution": lambda x: not _space(x).basis,
    "the dimension is 2 or more": lambda x: _space(x).dimension >= 2,
    "a solution has a term in R but not in E": _is_cut,
    "a solution has a term in E with h > 0": lambda x: any(
        x.polygon.depth(gamma) for f in _space(x).basis for gamma in f.terms
    ),
    "E contains −S(L)": lambda x: x.seeds and set(x.seeds) <= set(x.exponents),
    "E has a point outside Z_{d,ℓ}": lambda x: None in map(x.polygon.depth, x.exponents),
    "E has a point of Z_{d,ℓ} outside V": lambda x: any(
        x.polygon.depth(v) is not None and not x.is_member(v) for v in x.exponents
    ),
    **ORDER_0,
}


@generates("Algorithm 61", nontrivial=_SEEN_ON_E, cases={**_OUTPUTS, **FRACTIONAL_SLOPE})
def _(draw: Draw) -> Instance:
    operator = small(draw, min_order=0)
    return instance(paper.compute_solutions, operator, _nearby_points(draw, operator))


@generates(
    "Theorem 62",
    nontrivial=_SEEN_ON_E,
    cases={**_OUTPUTS, "a solution is known in full": lambda x: x.solutions},
)
def _(draw: Draw) -> Instance:
    operator, solutions = draw(_PLANTED) if draw(st.booleans()) else (small(draw, min_order=0), ())
    exponents = _nearby_points(draw, operator)
    exponents += [gamma for f in solutions for gamma in f.support]
    return instance(paper.restricted_solutions, operator, exponents, solutions)


def _limit_on_c(x: Seen) -> Fraction:
    return Fraction(
        2 * (x.operator.order + 1) * x.height / x.result.tau + x.height.bit_length() - 1
    )


@generates(
    "Proposition 63",
    nontrivial=("V_2 is more than V_1, up to N", lambda x: len(x.result.window) > 2),
    cases={
        "H > 0": lambda x: x.result.depth > 0,
        "R_1 is more than R_0": lambda x: len(x.result.closure) > 1,
        "V goes on past V_M, below N": lambda x: len(x.result.window) > x.result.index > 0,
        **COMPOSITE_RADIX,
    },
    bounds={
        "card E ≤ 2N² + 1": lambda x: (x.result.exponents, 2 * x.height**2 + 1),
        "H ≤ log₂ N": lambda x: (x.result.depth, x.height.bit_length() - 1),
        "c ≤ its bound": lambda x: (x.result.rounds, _limit_on_c(x)),
        "M ≤ its bound": lambda x: (x.result.index, (x.operator.order + 1) * _limit_on_c(x)),
        "card V_1 up to N ≤ κ·card P(L)": lambda x: (
            sum(x.result.window[:2]),
            x.polygon.kappa * len(x.polygon.points),
        ),
    },
)
def _(draw: Draw) -> Instance:
    operator = small(draw, min_order=2)
    least = max(max(abs(mu.numerator), mu.denominator) for mu in polygon_of(operator).slopes)
    assume(least <= 3)
    return instance(paper.sizes_at_height, operator, max(least, one_of(draw, (2, 1, 2))))


@generates(
    "Section 8.2",
    nontrivial=(
        "a solution with two terms or more",
        lambda x: x.result and len(x.result.terms) >= 2,
    ),
    cases={
        "0 is the only solution": lambda x: x.result is None,
        "the valuation is not 0": lambda x: x.result and x.result.valuation != 0,
        "the valuation is no integer": lambda x: x.result and x.result.valuation.denominator > 1,
        "three factors or more count": lambda x: x.result and x.length > x.operator.radix**2,
    },
)
def _(draw: Draw) -> Instance:
    operator = draw(_OF_ORDER_1)
    a_0, a_1 = operator.coefficients
    if not rarely(draw):
        ratio = -a_0.coefficient(a_0.support[0]) / a_1.coefficient(a_1.support[0])
        a_1 = a_1.scale(ratio) + Series(a_1.field, [(a_1.support[-1] + 1, 1)])
    length = max(1, size(draw, 4, 14))
    return instance(paper.first_order_product, Operator(operator.radix, (a_0, a_1)), length)
