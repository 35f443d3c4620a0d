"""Instances for section 5: lower bounds on ε and τ."""

from collections.abc import Callable, Mapping
from fractions import Fraction

from hypothesis import strategies as st

from certify.statements.drawing import (
    Draw,
    Instance,
    any_point,
    bound_on_gap,
    generates,
    instance,
    lattice_point,
    one_of,
    point_in_piece,
    rarely,
)
from certify.statements.profiles import ORDER_0, TERMS_OF_TAU, Bound, Case, Seen
from certify.statements.shapes import (
    bent,
    crowded,
    narrow,
    of_any_shape,
    of_order_0,
    straight,
    with_a_slope,
)
from refimpl import paper
from refimpl.algebra.operator import Operator
from refimpl.algebra.rationals import INFINITY
from refimpl.paper import printed
from refimpl.paper.polygon import polygon_of

_Point = Callable[[Seen], Fraction]


def _thetas(draw: Draw, operator: Operator, k: int) -> tuple[Fraction, ...]:
    """θ_{k+1}, …, θ_κ."""
    polygon = polygon_of(operator)
    seeds = map(polygon.seed, range(k + 1, polygon.kappa + 1))
    return tuple(bound_on_gap(draw, operator, seed) for seed in seeds)


def _lower_bound(point: _Point) -> dict[str, Bound]:
    return {"the bound ≤ ε": lambda x: (x.result, x.gap(point(x)))}


def _shortest_step(x: Seen, w: Fraction) -> Fraction:
    return min(x.polygon.successors(w) - {w}) - w


def _terms_of_minimum(inner: Callable[[Seen], Mapping[Fraction, Fraction]]) -> dict[str, Case]:
    """Which term of Lemma 37 is least, at one of the points that `inner` gives with its bound.

    The distance to the next seed never is, since V accumulates below that seed.
    """
    return {
        "the minimum is the shortest step": lambda x: any(
            bound == _shortest_step(x, w) for w, bound in inner(x).items()
        ),
        "the minimum comes from Δ alone": lambda x: any(
            bound < _shortest_step(x, w) for w, bound in inner(x).items()
        ),
    }


@generates(
    "Proposition 29",
    nontrivial=(
        "v = −μ_κ, and V has a next element",
        lambda x: x.v == x.seeds[0] and x.result.gap is not INFINITY,
    ),
    cases={
        "v < −μ_κ": lambda x: x.v < x.seeds[0],
        "v = −μ_κ, and V has no other element": lambda x: x.result.gap is INFINITY,
        "v = −μ_κ, and κ ≥ 2": lambda x: x.v == x.seeds[0] < x.seeds[-1],
    },
)
def _(draw: Draw) -> Instance:
    operator = with_a_slope(draw, straight)
    polygon = polygon_of(operator)
    below = one_of(draw, (0, 0, 0, 0, 0, 1, 5)) * polygon.spacing
    return instance(paper.base_gap, operator, polygon.seeds[0] - below)


@generates(
    "Lemma 31",
    nontrivial=("V has a second element", lambda x: x.result is not INFINITY),
    cases={
        "V has one element": lambda x: x.result is INFINITY,
        "κ = 1, and V has more": lambda x: x.polygon.kappa == 1 and x.result is not INFINITY,
        "κ ≥ 2": lambda x: x.polygon.kappa >= 2,
    },
)
def _(draw: Draw) -> Instance:
    return instance(paper.second_member, with_a_slope(draw, straight))


@generates(
    "Lemma 33",
    nontrivial=("the slope is not 0", lambda x: x.result != 0),
    cases={
        "P(L) has two points": lambda x: len(x.polygon.points) == 2,
        "P(L) has more": lambda x: len(x.polygon.points) > 2,
        "the slope is no integer": lambda x: x.result.denominator > 1,
    },
)
def _(draw: Draw) -> Instance:
    operator = straight(draw)
    # From the ends of P(L), since the lemma is about what the polygon makes of them.
    first, last = operator.coefficients[0], operator.coefficients[-1]
    w = (first.support[0] - last.support[0]) / (operator.radix**operator.order - 1)
    return instance(paper.only_slope, operator, w)


@generates(
    "Lemma 34",
    nontrivial=("Δ(w) has two elements or more", lambda x: len(x.result) >= 2),
    cases={
        "Δ(w) is empty": lambda x: not x.result,
        "w is a seed": lambda x: x.w in x.seeds,
        "two points give the same w′": lambda x: (
            sum(v != x.w for _, v in x.polygon.preimages(x.w)) > len(x.result)
        ),
        "w is outside Z_{d,ℓ}": lambda x: x.polygon.depth(x.w) is None,
    },
)
def _(draw: Draw) -> Instance:
    operator = of_any_shape(draw)
    return instance(paper.predecessors, operator, any_point(draw, operator))


def _inner_vertices(x: Seen) -> dict[Fraction, Fraction]:
    return {w: bound for w, bound in x.result.items() if w >= x.polygon.seed(x.k) + x.theta}


def _height(x: Seen) -> int:
    heights: dict[Fraction, int] = {}
    for w in sorted(_inner_vertices(x)):
        heights[w] = 1 + max(heights.get(v, 0) for _, v in x.polygon.preimages(w))
    return heights.get(x.v, 0)


@generates(
    "Proposition 35",
    nontrivial=("the tree has height 2 or more", lambda x: len(_inner_vertices(x)) >= 2),
    cases={
        "the root is a leaf": lambda x: len(x.result) == 1,
        "a leaf lies below −μ_k": lambda x: x.below,
        "a leaf lies at −μ_k": lambda x: x.polygon.seed(x.k) in x.result,
        "a leaf lies above −μ_k": lambda x: any(
            0 < w - x.polygon.seed(x.k) < x.theta for w in x.result
        ),
        **_terms_of_minimum(_inner_vertices),
    },
    bounds={
        "the bound ≤ ε": lambda x: (x.result[x.v], x.gap(x.v)),
        "height ≤ its bound": lambda x: (
            _height(x),
            printed.chain_limit(x.operator, x.k, x.theta, x.v) + 1,
        ),
    },
)
def _(draw: Draw) -> Instance:
    operator = narrow(draw)
    k, v = point_in_piece(draw, operator)
    seed = polygon_of(operator).seed(k)
    theta = bound_on_gap(draw, operator, seed)
    if not rarely(draw):
        theta = min(theta, (v - seed) / operator.radix)
    leaves = [w for w in paper.tree(operator, k, theta, v) if w < seed]
    below = {w: bound_on_gap(draw, operator, w) for w in leaves}
    return instance(paper.bounds_on_tree, operator, k, theta, v, below)


@generates(
    "Lemma 37",
    nontrivial=("V has an element above w", lambda x: x.gap(x.w) is not INFINITY),
    cases={
        "V has none (1)": lambda x: x.gap(x.w) is INFINITY,
        "the next one is a step from w (2.1)": lambda x: (
            x.is_member(x.w) and x.gap(x.w) == _shortest_step(x, x.w)
        ),
        "it is a step from below w (2.2)": lambda x: x.gap(x.w) < _shortest_step(x, x.w),
        "w is a seed": lambda x: x.w in x.seeds,
        "w is not in V": lambda x: not x.is_member(x.w),
    },
    bounds=_lower_bound(lambda x: x.w),
)
def _(draw: Draw) -> Instance:
    operator = with_a_slope(draw, straight)
    w = any_point(draw, operator)
    if w <= polygon_of(operator).seeds[0]:
        _, w = point_in_piece(draw, operator)
    return instance(paper.bound_from_exact_gaps, operator, w)


def _its_seed(x: Seen) -> Fraction:
    return x.polygon.seed(x.k - 1)


@generates(
    "Proposition 38",
    nontrivial=("Δ(−μ_{k−1}) has two elements or more", lambda x: len(x.below) >= 2),
    cases={
        "k = 2": lambda x: x.k == 2,
        "k > 2": lambda x: x.k > 2,
        "Δ(−μ_{k−1}) meets V": lambda x: any(map(x.is_member, x.below)),
        **TERMS_OF_TAU,
    },
    bounds=_lower_bound(_its_seed),
)
def _(draw: Draw) -> Instance:
    operator = crowded(draw) if rarely(draw) else bent(draw, orders=(2, 3, 3))
    polygon = polygon_of(operator)
    k = one_of(draw, range(polygon.kappa, 1, -1))
    lower = paper.predecessors(operator, polygon.seed(k - 1))
    below = {w: bound_on_gap(draw, operator, w) for w in lower}
    return instance(paper.bound_at_seed, operator, k, below)


_RECURSES: tuple[str, Case] = (
    "v is not below the second element of V",
    lambda x: x.v - x.seeds[0] >= x.gap(x.seeds[0]),
)
_BRANCHES: dict[str, Case] = {
    "v < −μ_κ": lambda x: x.v < x.seeds[0],
    "v = −μ_κ": lambda x: x.v == x.seeds[0],
    "v lies between two seeds": lambda x: x.seeds[0] < x.v < x.seeds[-1] and x.v not in x.seeds,
    "v is a higher seed": lambda x: x.v in x.seeds[1:],
    "v > −μ_1": lambda x: x.v > x.seeds[-1],
}


def _any_branch(draw: Draw, operator: Operator) -> Fraction:
    return polygon_of(operator).seeds[0] if rarely(draw) else lattice_point(draw, operator)


@generates(
    "Algorithm 41",
    nontrivial=_RECURSES,
    cases={**_BRANCHES, **TERMS_OF_TAU},
    bounds=_lower_bound(lambda x: x.v),
)
def _(draw: Draw) -> Instance:
    operator = crowded(draw) if rarely(draw) else narrow(draw)
    return instance(paper.gap_bound, operator, _any_branch(draw, operator))


@generates(
    "Algorithm 42",
    nontrivial=_RECURSES,
    cases={**_BRANCHES, "v is −μ_k itself": lambda x: x.k > 0 and x.v == x.polygon.seed(x.k)},
    bounds=_lower_bound(lambda x: x.v),
)
def _(draw: Draw) -> Instance:
    operator = narrow(draw)
    polygon, v = polygon_of(operator), _any_branch(draw, operator)
    k = one_of(draw, [k for k in range(polygon.kappa + 1) if v <= polygon.seed_above(k + 1)])
    return instance(paper.gap_bound_up_to_seed, operator, k, _thetas(draw, operator, k), v)


def _above_seed(x: Seen) -> Fraction:
    return Fraction(x.w - x.polygon.seed(x.k + 1))


@generates(
    "Algorithm 43",
    nontrivial=("w has children in the tree", lambda x: _above_seed(x) >= x.thetas[0]),
    cases={
        "w < −μ_{k+1}": lambda x: _above_seed(x) < 0,
        "−μ_{k+1} ≤ w < −μ_{k+1} + θ_{k+1}": lambda x: 0 <= _above_seed(x) < x.thetas[0],
        "k = 0": lambda x: x.k == 0,
        "k > 0": lambda x: x.k > 0,
        **_terms_of_minimum(lambda x: {x.w: x.result} if _above_seed(x) >= x.thetas[0] else {}),
    },
    bounds=_lower_bound(lambda x: x.w),
)
def _(draw: Draw) -> Instance:
    operator = narrow(draw)
    polygon = polygon_of(operator)
    w = lattice_point(draw, operator) if draw(st.booleans()) else point_in_piece(draw, operator)[1]
    allowed = [k for k in range(polygon.kappa) if w < polygon.seed_above(k + 1)]
    k = allowed[0 if rarely(draw) else -1]
    return instance(paper.gap_bound_below_seed, operator, k, _thetas(draw, operator, k), w)


@generates(
    "Algorithm 44",
    nontrivial=("κ ≥ 2", lambda x: x.polygon.kappa >= 2),
    cases={
        "τ̆ = 1/(d·ℓ^n)": lambda x: x.result.tau == x.polygon.spacing,
        "τ̆ is one of the θ_k": lambda x: x.result.tau < x.polygon.spacing,
        **TERMS_OF_TAU,
        "κ ≥ 3": lambda x: x.polygon.kappa >= 3,
        **ORDER_0,
    },
    bounds={
        "τ̆ ≤ τ": lambda x: (x.result.tau, x.exact_tau),
        "θ_1 ≤ ε(−μ_1)": lambda x: (x.result.thetas[x.seeds[-1]], x.gap(x.seeds[-1])),
    },
)
def _(draw: Draw) -> Instance:
    return instance(paper.tau_bound, with_a_slope(draw, crowded, of_order_0))
