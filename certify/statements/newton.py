"""Input for section 3: Newton polygons, valuations and supports."""

from fractions import Fraction

from hypothesis import strategies as st

from certify.statements.drawing import (
    Draw,
    Instance,
    any_point,
    generates,
    instance,
    one_of,
    series_on,
    several,
)
from certify.strategies import exponents, nonzero_elements, operators, planted_operators, series
from refimpl import paper
from refimpl.algebra.operator import Operator
from refimpl.algebra.series import Series
from refimpl.paper.polygon import polygon_of

_OPERATORS = operators(min_order=0, max_order=4, max_degree=6)


def _near_seeds(draw: Draw, operator: Operator) -> Series:
    """Terms at and near the seeds are those whose images cancel."""
    return series_on(draw, operator, several(draw, 0, 4, lambda: any_point(draw, operator)))


def _closed_piece(draw: Draw, operator: Operator) -> tuple[int, Fraction]:
    polygon, v = polygon_of(operator), any_point(draw, operator)
    return polygon.piece(v) + (v in polygon.seeds and draw(st.booleans())), v


@generates("Section 3.1")
def _(draw: Draw) -> Instance:
    operator = draw(_OPERATORS)
    return instance(paper.newton_polygon, operator, draw(series(field=operator.field)))


@generates("Lemma 3")
def _(draw: Draw) -> Instance:
    operator = draw(_OPERATORS)
    rhs = draw(series(field=operator.field))
    candidates = [*paper.newton_polygon(operator, rhs).slopes, *polygon_of(operator).slopes]
    mu = one_of(draw, [*candidates, draw(exponents())])
    return instance(paper.points_on_edge, operator, rhs, mu)


@generates("Lemma 6")
def _(draw: Draw) -> Instance:
    operator = draw(operators(max_order=4, max_degree=6))
    k = draw(st.integers(1, polygon_of(operator).kappa))
    return instance(paper.intercept_of_edge, operator, k)


@generates("Lemma 7")
def _(draw: Draw) -> Instance:
    operator = draw(_OPERATORS)
    values = {*several(draw, 1, 4, lambda: any_point(draw, operator)), draw(exponents())}
    return instance(paper.psi_and_pi, operator, sorted(values))


@generates("Lemma 8")
def _(draw: Draw) -> Instance:
    operator = draw(_OPERATORS)
    k, v = _closed_piece(draw, operator)
    return instance(paper.psi_on_piece, operator, k, v)


@generates("Lemma 10")
def _(draw: Draw) -> Instance:
    operator = draw(_OPERATORS)
    k, v = _closed_piece(draw, operator)
    return instance(paper.pi_on_piece, operator, k, min(polygon_of(operator).projections(v)))


@generates("Lemma 11")
def _(draw: Draw) -> Instance:
    operator = draw(_OPERATORS)
    f, seeds = _near_seeds(draw, operator), polygon_of(operator).seeds
    if len(seeds) > 0 and draw(st.booleans()):
        # Only a series that begins at a seed can make the inequality strict.
        seed = one_of(draw, seeds)
        f = series_on(draw, operator, [seed, *(gamma for gamma in f.terms if gamma > seed)])
    return instance(paper.valuation_of_image, operator, f)


@generates("Lemma 12")
def _(draw: Draw) -> Instance:
    operator, solutions = draw(planted_operators())
    f = one_of(draw, [*solutions, Series(operator.field)]) + _near_seeds(draw, operator)
    return instance(paper.possible_valuations, operator, operator(f), f)


@generates("Corollary 13")
def _(draw: Draw) -> Instance:
    operator, solutions = draw(planted_operators())
    f = g = _near_seeds(draw, operator)
    for solution in solutions:
        if draw(st.booleans()):
            g += solution.scale(draw(nonzero_elements(operator.field)))
    return instance(paper.separating_seed, operator, operator(f), f, g)


@generates("Lemma 14")
def _(draw: Draw) -> Instance:
    operator = draw(_OPERATORS)
    return instance(paper.sources_of_image, operator, _near_seeds(draw, operator))


@generates("Lemma 15")
def _(draw: Draw) -> Instance:
    operator = draw(_OPERATORS)
    return instance(paper.successors, operator, any_point(draw, operator))
