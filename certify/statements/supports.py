"""Input for section 4: the set V, and the chains in it."""

from fractions import Fraction

from hypothesis import strategies as st

from certify.statements.drawing import (
    Draw,
    Instance,
    any_point,
    bound_on_gap,
    chain_in_receptacle,
    generates,
    instance,
    lattice_point,
    member,
    one_of,
    point_in_piece,
)
from certify.statements.solving import nearby_point, small_operators
from certify.strategies import operators
from refimpl import paper
from refimpl.algebra.operator import Operator
from refimpl.algebra.rationals import INFINITY, Extended
from refimpl.algebra.series import Series
from refimpl.paper.polygon import polygon_of


def _beginning(operator: Operator, seed: Fraction, terms: int) -> Series:
    """z^seed, continued by cancelling the lowest term of its image; 0 if it cannot begin one.

    Nothing of V is used, so that Theorem 17 has something to say about the result.
    """
    polygon, field = polygon_of(operator), operator.field
    f = Series(field, [(seed, field.one)])
    rest = operator(f)
    if rest.valuation == polygon.psi(seed):
        return Series(field)
    while rest and len(f.terms) < terms and polygon.pi(rest.support[0]) not in polygon.seeds:
        lowest = rest.support[0]
        term = Series(field, [(polygon.pi(lowest), field.one)])
        term = term.scale(rest.coefficient(lowest) / operator(term).coefficient(lowest))
        f, rest = f - term, rest - operator(term)
    return f


def _chain_in_piece(
    draw: Draw, operator: Operator, steps: int
) -> tuple[int, Fraction, list[Fraction]]:
    """k, θ, and a chain in [−μ_k + θ, −μ_{k−1}). There is always a step that stays in it."""
    polygon = polygon_of(operator)
    k, v = point_in_piece(draw, operator)
    theta = min(bound_on_gap(draw, operator, polygon.seed(k)), v - polygon.seed(k))
    chain = [v]
    for _ in range(steps):
        higher = sorted(polygon.successors(chain[-1]))[1:]
        chain.append(one_of(draw, [w for w in higher if w < polygon.seed_above(k)]))
    return k, theta, chain


@generates("Theorem 17")
def _(draw: Draw) -> Instance:
    operator = draw(operators(min_order=0))
    beginnings = [_beginning(operator, seed, 5) for seed in polygon_of(operator).seeds]
    ceiling: Extended = any_point(draw, operator) if draw(st.booleans()) else INFINITY
    index = draw(st.integers(0, 2 if ceiling is INFINITY else 6))
    return instance(paper.receptacle, operator, index, ceiling, beginnings)


@generates("Lemma 20")
def _(draw: Draw) -> Instance:
    return instance(paper.least_member, draw(operators()))


@generates("Lemma 21")
def _(draw: Draw) -> Instance:
    operator = draw(operators())
    return instance(paper.chain_from_seed, operator, member(draw, operator))


@generates("Proposition 22")
def _(draw: Draw) -> Instance:
    operator = draw(operators())
    return instance(paper.membership_index, operator, any_point(draw, operator))


@generates("Algorithm 23")
def _(draw: Draw) -> Instance:
    operator = draw(small_operators(0))
    return instance(paper.is_member, operator, nearby_point(draw, operator))


@generates("Lemma 24")
def _(draw: Draw) -> Instance:
    operator = draw(operators(min_order=0))
    return instance(paper.depths_of_successors, operator, lattice_point(draw, operator))


@generates("Lemma 26")
def _(draw: Draw) -> Instance:
    operator = draw(operators())
    k, theta, (v, w) = _chain_in_piece(draw, operator, 1)
    return instance(paper.kind_of_step, operator, k, theta, v, w)


@generates("Lemma 27")
def _(draw: Draw) -> Instance:
    operator = draw(operators())
    k, theta, chain = _chain_in_piece(draw, operator, draw(st.integers(0, 8)))
    return instance(paper.chain_bound_in_piece, operator, k, theta, chain)


@generates("Lemma 28")
def _(draw: Draw) -> Instance:
    operator = draw(operators())
    chain = chain_in_receptacle(draw, operator, 8)
    return instance(paper.chain_bound, operator, chain[draw(st.integers(0, len(chain) // 2)) :])
