"""Instances for section 3: Newton polygons, valuations and supports."""

from fractions import Fraction

from hypothesis import strategies as st

from certify.statements.drawing import (
    Draw,
    Instance,
    any_point,
    generates,
    instance,
    one_of,
    rarely,
    series_on,
    several,
    size,
)
from certify.statements.profiles import ORDER_0, Case, Seen
from certify.statements.shapes import many_sided, of_any_shape, straight, with_a_slope
from certify.strategies import exponents, nonzero_elements, operators, planted_operators
from refimpl import paper
from refimpl.algebra.operator import Operator
from refimpl.algebra.series import Series
from refimpl.paper.polygon import polygon_of

_WIDE = operators(max_order=4, max_degree=6)
_PLANTED = planted_operators()

_PIECES: dict[str, Case] = {
    "k = 1": lambda x: x.k == 1,
    "2 ≤ k ≤ κ": lambda x: 2 <= x.k <= x.polygon.kappa,
    "k = κ + 1": lambda x: x.k == x.polygon.kappa + 1,
}
_SEVERAL_SLOPES: tuple[str, Case] = ("κ ≥ 2", lambda x: x.polygon.kappa >= 2)
_NONZERO: tuple[str, Case] = ("f ≠ 0 and n ≥ 1", lambda x: x.f and x.seeds)


def _operator(draw: Draw) -> Operator:
    if rarely(draw):
        return draw(_WIDE)
    return many_sided(draw) if rarely(draw) else of_any_shape(draw)


def _near_seeds(draw: Draw, operator: Operator) -> Series:
    """Terms at and near the seeds are those whose images cancel."""
    return series_on(draw, operator, [any_point(draw, operator) for _ in range(size(draw, 2, 3))])


def _right_hand_side(draw: Draw, operator: Operator) -> Series:
    """One that begins at the ψ of a seed lies on the line of an edge."""
    psi = polygon_of(operator).psi
    return series_on(draw, operator, several(draw, 0, 2, lambda: psi(any_point(draw, operator))))


def _closed_piece(draw: Draw, operator: Operator) -> tuple[int, Fraction]:
    polygon, v = polygon_of(operator), any_point(draw, operator)
    return polygon.piece(v) + (v in polygon.seeds and draw(st.booleans())), v


def _points_on_line(x: Seen, mu: Fraction) -> int:
    heights = list(x.polygon.projections(-mu))
    return heights.count(min(heights))


@generates(
    "Section 3.1",
    nontrivial=("two edges or more", lambda x: len(x.result.slopes) >= 2),
    cases={
        "rhs = 0": lambda x: not x.rhs,
        "rhs adds an edge": lambda x: len(x.result.slopes) > x.polygon.kappa,
        "rhs hides a vertex of N(L)": lambda x: set(x.polygon.vertices) - set(x.result.vertices),
        "four edges or more": lambda x: len(x.result.slopes) >= 4,
        "a point lies inside an edge": lambda x: any(
            _points_on_line(x, mu) > 2 for mu in x.polygon.slopes
        ),
        **ORDER_0,
    },
)
def _(draw: Draw) -> Instance:
    operator = _operator(draw)
    return instance(paper.newton_polygon, operator, _right_hand_side(draw, operator))


@generates(
    "Lemma 3",
    nontrivial=("μ is a slope", lambda x: len(x.result) >= 2),
    cases={
        "μ is no slope": lambda x: len(x.result) == 1,
        "the edge has two points": lambda x: len(x.result) == 2,
        "the edge has more": lambda x: len(x.result) > 2,
        "the edge begins at rhs": lambda x: len(x.result) >= 2 and x.result[0].abscissa == 0,
    },
)
def _(draw: Draw) -> Instance:
    operator = _operator(draw)
    rhs = _right_hand_side(draw, operator)
    slopes = paper.newton_polygon(operator, rhs).slopes
    mu = one_of(draw, [*slopes, *slopes, *polygon_of(operator).slopes, draw(exponents())])
    return instance(paper.points_on_edge, operator, rhs, mu)


@generates(
    "Lemma 6",
    nontrivial=(
        "a point lies off the edge",
        lambda x: max(x.polygon.projections(x.polygon.seed(x.k))) > x.result,
    ),
    cases={
        "the only edge": lambda x: x.polygon.kappa == 1,
        "an edge with another on its left": lambda x: x.k > 1,
        "an edge with another on its right": lambda x: x.k < x.polygon.kappa,
        "a third point on the edge": lambda x: _points_on_line(x, x.polygon.slopes[x.k - 1]) > 2,
    },
)
def _(draw: Draw) -> Instance:
    operator = draw(_WIDE) if rarely(draw) else with_a_slope(draw, straight)
    k = draw(st.integers(1, polygon_of(operator).kappa))
    return instance(paper.intercept_of_edge, operator, k)


@generates(
    "Lemma 7",
    nontrivial=(
        "values on both sides of a seed",
        lambda x: len(set(map(x.polygon.piece, x.values))) >= 2,
    ),
    cases={
        "a value below every seed": lambda x: x.seeds and x.values[0] < x.seeds[0],
        "a value at a seed": lambda x: set(x.values) & set(x.seeds),
        "a value between two seeds": lambda x: (
            x.seeds and any(x.seeds[0] < v < x.seeds[-1] and v not in x.seeds for v in x.values)
        ),
        "a value above every seed": lambda x: x.seeds and x.values[-1] > x.seeds[-1],
        **ORDER_0,
    },
)
def _(draw: Draw) -> Instance:
    operator = _operator(draw)
    values = {*several(draw, 2, 3, lambda: any_point(draw, operator)), draw(exponents())}
    return instance(paper.psi_and_pi, operator, sorted(values))


@generates(
    "Lemma 8",
    nontrivial=_SEVERAL_SLOPES,
    cases={**_PIECES, "v is an end of the piece": lambda x: x.v in x.seeds},
)
def _(draw: Draw) -> Instance:
    operator = _operator(draw)
    k, v = _closed_piece(draw, operator)
    return instance(paper.psi_on_piece, operator, k, v)


@generates(
    "Lemma 10",
    nontrivial=_SEVERAL_SLOPES,
    cases={**_PIECES, "π(q) is an end of the piece": lambda x: x.result in x.seeds},
)
def _(draw: Draw) -> Instance:
    operator = _operator(draw)
    k, v = _closed_piece(draw, operator)
    return instance(paper.pi_on_piece, operator, k, min(polygon_of(operator).projections(v)))


@generates(
    "Lemma 11",
    nontrivial=_NONZERO,
    cases={
        "f = 0": lambda x: not x.f,
        "val f is no seed": lambda x: x.f and x.f.valuation not in x.seeds,
        "val f is a seed, with equality": lambda x: (
            x.f.valuation in x.seeds and x.result == x.polygon.psi(x.f.valuation)
        ),
        "the inequality is strict": lambda x: x.f and x.result > x.polygon.psi(x.f.valuation),
    },
)
def _(draw: Draw) -> Instance:
    operator = _operator(draw)
    f, seeds = _near_seeds(draw, operator), polygon_of(operator).seeds
    if rarely(draw):
        f = Series(operator.field)
    elif len(seeds) > 0 and draw(st.booleans()):
        # Only a series that begins at a seed can make the inequality strict.
        seed = one_of(draw, seeds)
        f = series_on(draw, operator, [seed, *(gamma for gamma in f.terms if gamma > seed)])
    return instance(paper.valuation_of_image, operator, f)


@generates(
    "Lemma 12",
    nontrivial=_NONZERO,
    cases={
        "f = 0": lambda x: not x.f,
        "f ≠ 0 solves L(y) = 0": lambda x: x.f and not x.rhs,
        "val f is π(val rhs), and no seed": lambda x: x.f and x.f.valuation not in x.seeds,
        "val f is a seed below π(val rhs)": lambda x: (
            x.rhs and x.f.valuation < x.polygon.pi(x.rhs.valuation)
        ),
    },
)
def _(draw: Draw) -> Instance:
    operator, solutions = draw(_PLANTED)
    zero = Series(operator.field)
    f = one_of(draw, [*solutions, zero])
    f += _near_seeds(draw, operator) if draw(st.integers(0, 3)) < 3 else zero
    return instance(paper.possible_valuations, operator, operator(f), f)


@generates(
    "Corollary 13",
    nontrivial=("f ≠ g", lambda x: x.f != x.g),
    cases={
        "f = g": lambda x: x.f == x.g,
        "they differ at the least seed": lambda x: x.result == x.seeds[0],
        "they differ first at a higher seed": lambda x: x.result in x.seeds[1:],
    },
)
def _(draw: Draw) -> Instance:
    operator, solutions = draw(_PLANTED)
    f = g = _near_seeds(draw, operator)
    for solution in solutions:
        if not rarely(draw):
            g += solution.scale(draw(nonzero_elements(operator.field)))
    return instance(paper.separating_seed, operator, operator(f), f, g)


def _projections(x: Seen) -> list[Fraction]:
    return [q for gamma in x.f.terms for q in set(x.polygon.projections(gamma))]


@generates(
    "Lemma 14",
    nontrivial=("f has two terms or more", lambda x: len(x.f.terms) >= 2),
    cases={
        "the inclusion is an equality": lambda x: x.result.keys() == set(_projections(x)),
        "terms of L(f) cancel": lambda x: x.result.keys() != set(_projections(x)),
        "two of the Ψ(γ) meet": lambda x: len(set(_projections(x))) < len(_projections(x)),
    },
)
def _(draw: Draw) -> Instance:
    operator = _operator(draw)
    return instance(paper.sources_of_image, operator, _near_seeds(draw, operator))


@generates(
    "Lemma 15",
    nontrivial=("π(Ψ(v)) has more than v", lambda x: len(x.result) >= 2),
    cases={
        "π(Ψ(v)) is v alone": lambda x: len(x.result) == 1,
        "two points give one element": lambda x: len(x.result) < len(x.polygon.points),
        "a step reaches or passes a seed": lambda x: len(set(map(x.polygon.piece, x.result))) > 1,
    },
)
def _(draw: Draw) -> Instance:
    operator = _operator(draw)
    return instance(paper.successors, operator, any_point(draw, operator))
