"""Conditions that several statements share."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import pairwise

from refimpl.algebra.operator import Operator
from refimpl.algebra.series import Series
from refimpl.paper.contracts import ensure, require
from refimpl.paper.exact import exact_receptacle
from refimpl.paper.ledger import spend
from refimpl.paper.polygon import Polygon, polygon_of

# Forming, hashing and sorting one term of a series, in steps of a budget.
_STEPS_PER_TERM = 70


def image(operator: Operator, f: Series) -> Series:
    """L(f), paid for."""
    polygon = polygon_of(operator)
    for exponent, coefficient in f.terms.items():
        polygon.charge(2, exponent, "substituting")
        steps = _STEPS_PER_TERM + operator.field.cost(coefficient)
        spend(len(polygon.points) * steps, "substituting")
    return operator(f)


def require_slope(operator: Operator) -> Polygon:
    """From Lemma 20 on the paper speaks of μ_κ, which an operator of order 0 does not have."""
    require(operator.order >= 1, "n ≥ 1")
    return polygon_of(operator)


def require_same_field(operator: Operator, *series: Series) -> None:
    require(all(f.field == operator.field for f in series), "the series are over the field of L")


def require_solutions(operator: Operator, solutions: Sequence[Series]) -> None:
    require_same_field(operator, *solutions)
    for f in solutions:
        require(not image(operator, f), "L(f) = 0", f=f)


def require_depth(polygon: Polygon, v: Fraction) -> int:
    """h(v), for a v that must lie in Z_{d,ℓ}."""
    depth = polygon.depth(v)
    require(depth is not None, "the exponent is in Z_{d,ℓ}", exponent=v, d=polygon.d)
    return depth or 0


def require_members(operator: Operator, exponents: Iterable[Fraction]) -> None:
    for v in exponents:
        require(v in exact_receptacle(operator), "the exponent is in V", exponent=v)


def require_piece(polygon: Polygon, k: int) -> None:
    require(1 <= k <= polygon.kappa, "1 ≤ k ≤ κ", κ=polygon.kappa)


def require_chain(polygon: Polygon, chain: Sequence[Fraction]) -> None:
    require(len(chain) > 0, "the chain has a first element")
    for v, w in pairwise(chain):
        require(v < w and w in polygon.successors(v), "v < w and w ∈ π(Ψ(v))", v=v, w=w)


def require_gap_bound(operator: Operator, w: Fraction, bound: Fraction) -> None:
    gap = exact_receptacle(operator).gap(w)
    require(0 < bound <= gap, "0 < the given bound ≤ ε(w)", w=w, bound=bound, ε=gap)


def ensure_gap_bound(operator: Operator, w: Fraction, bound: Fraction) -> None:
    gap = exact_receptacle(operator).gap(w)
    ensure(0 < bound <= gap, "0 < the bound ≤ ε(w)", w=w, bound=bound, ε=gap)
