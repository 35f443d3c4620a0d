"""Input for section 5: lower bounds on ε and τ."""

from fractions import Fraction

from hypothesis import assume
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
    series_on,
)
from certify.strategies import operators
from refimpl import paper
from refimpl.algebra.operator import Operator
from refimpl.algebra.series import Series
from refimpl.paper.polygon import polygon_of

# The trees of Proposition 35 grow quickly with the number of terms.
_OPERATORS = operators(max_degree=2)


def _thetas(draw: Draw, operator: Operator, k: int) -> tuple[Fraction, ...]:
    """θ_{k+1}, …, θ_κ."""
    polygon = polygon_of(operator)
    seeds = map(polygon.seed, range(k + 1, polygon.kappa + 1))
    return tuple(bound_on_gap(draw, operator, seed) for seed in seeds)


@generates("Proposition 29")
def _(draw: Draw) -> Instance:
    operator = draw(operators())
    v = min(lattice_point(draw, operator), polygon_of(operator).seeds[0])
    return instance(paper.base_gap, operator, v)


@generates("Lemma 31")
def _(draw: Draw) -> Instance:
    return instance(paper.second_member, draw(operators()))


@generates("Lemma 33")
def _(draw: Draw) -> Instance:
    # Δ(w) is empty when all of P(L) projects to one height q along the slope −w.
    shape = draw(operators(max_order=4))
    radix, powers = shape.radix, [i for i, a in enumerate(shape.coefficients) if a]
    w = Fraction(draw(st.integers(-6, 6)), radix ** one_of(draw, powers[1:]) - 1)
    heights = {i: w - w * radix**i for i in powers}
    heights = {i: j for i, j in heights.items() if j.denominator == 1}
    lowest = min(heights.values())
    coefficients = tuple(
        series_on(draw, shape, [heights[i] - lowest]) if i in heights else Series(shape.field)
        for i in range(max(heights) + 1)
    )
    return instance(paper.only_slope, Operator(radix, coefficients), w)


@generates("Lemma 34")
def _(draw: Draw) -> Instance:
    operator = draw(operators(min_order=0))
    return instance(paper.predecessors, operator, any_point(draw, operator))


@generates("Proposition 35")
def _(draw: Draw) -> Instance:
    operator = draw(_OPERATORS)
    k, v = point_in_piece(draw, operator)
    seed = polygon_of(operator).seed(k)
    theta = bound_on_gap(draw, operator, seed)
    leaves = [w for w in paper.tree(operator, k, theta, v) if w < seed]
    below = {w: bound_on_gap(draw, operator, w) for w in leaves}
    return instance(paper.bounds_on_tree, operator, k, theta, v, below)


@generates("Lemma 37")
def _(draw: Draw) -> Instance:
    operator = draw(_OPERATORS)
    w = any_point(draw, operator)
    if w <= polygon_of(operator).seeds[0]:
        _, w = point_in_piece(draw, operator)
    return instance(paper.bound_from_exact_gaps, operator, w)


@generates("Proposition 38")
def _(draw: Draw) -> Instance:
    operator = draw(operators(min_order=2))
    if polygon_of(operator).kappa < 2:
        # Raising the last coefficient far enough bends the polygon, unless it has two columns.
        *others, last = operator.coefficients
        operator = Operator(operator.radix, (*others, last.shift(draw(st.integers(1, 9)))))
    polygon = polygon_of(operator)
    assume(polygon.kappa >= 2)
    k = draw(st.integers(2, polygon.kappa))
    lower = paper.predecessors(operator, polygon.seed(k - 1))
    below = {w: bound_on_gap(draw, operator, w) for w in lower}
    return instance(paper.bound_at_seed, operator, k, below)


@generates("Algorithm 41")
def _(draw: Draw) -> Instance:
    operator = draw(_OPERATORS)
    return instance(paper.gap_bound, operator, lattice_point(draw, operator))


@generates("Algorithm 42")
def _(draw: Draw) -> Instance:
    operator = draw(_OPERATORS)
    polygon, v = polygon_of(operator), lattice_point(draw, operator)
    k = one_of(draw, [k for k in range(polygon.kappa + 1) if v <= polygon.seed_above(k + 1)])
    return instance(paper.gap_bound_up_to_seed, operator, k, _thetas(draw, operator, k), v)


@generates("Algorithm 43")
def _(draw: Draw) -> Instance:
    operator = draw(_OPERATORS)
    polygon, w = polygon_of(operator), lattice_point(draw, operator)
    k = one_of(draw, [k for k in range(polygon.kappa) if w < polygon.seed_above(k + 1)][::-1])
    return instance(paper.gap_bound_below_seed, operator, k, _thetas(draw, operator, k), w)


@generates("Algorithm 44")
def _(draw: Draw) -> Instance:
    return instance(paper.tau_bound, draw(operators(min_order=0, max_degree=2)))
