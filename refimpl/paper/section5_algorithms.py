"""Sections 5.5 and 5.6: the algorithms that bound ε and τ from below.

Throughout, `thetas` is θ_{k+1}, …, θ_κ, and k is the paper's K_0.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from refimpl.algebra.operator import Operator
from refimpl.paper import printed
from refimpl.paper.contracts import ensure, require, statement
from refimpl.paper.exact import exact_receptacle
from refimpl.paper.hypotheses import ensure_gap_bound, require_depth, require_slope
from refimpl.paper.ledger import charge
from refimpl.paper.polygon import Polygon, polygon_of
from refimpl.paper.recursion import Recursion, recursive_statement
from refimpl.paper.section5_gaps import (
    base_gap,
    bound_at_seed,
    bound_from_below,
    known_predecessors,
)


def _require_thetas(operator: Operator, k: int, thetas: Sequence[Fraction], v: Fraction) -> Polygon:
    polygon = require_slope(operator)
    charge(40 + 6 * len(thetas), v, "bounding ε")
    require(k >= 0 and k + len(thetas) == polygon.kappa, "θ_{k+1}, …, θ_κ are given")
    gaps = exact_receptacle(operator).seed_gaps.values()
    for theta, gap in zip(reversed(thetas), gaps, strict=False):
        require(0 < theta <= gap, "0 < θ_i ≤ ε(−μ_i)", θ=theta, ε=gap)
    require_depth(polygon, v)
    return polygon


def _seed_bounds(operator: Operator) -> tuple[Fraction, ...]:
    """θ_1, …, θ_κ: the loop that Algorithms 41 and 44 share."""
    polygon = polygon_of(operator)
    thetas: tuple[Fraction, ...] = ()
    for k in range(polygon.kappa, 0, -1):
        thetas = (gap_bound_up_to_seed(operator, k, thetas, polygon.seed(k)), *thetas)
    return thetas


@statement("Algorithm 41")
def gap_bound(operator: Operator, v: Fraction) -> Fraction:
    """Computes a positive lower bound on ε(v), after one at each seed."""
    require_depth(require_slope(operator), v)
    return gap_bound_up_to_seed(operator, 0, _seed_bounds(operator), v)


@gap_bound.conclusion
def _(bound: Fraction, operator: Operator, v: Fraction) -> None:
    ensure_gap_bound(operator, v, bound)


@recursive_statement("Algorithm 42")
def gap_bound_up_to_seed(
    operator: Operator, k: int, thetas: Sequence[Fraction], v: Fraction
) -> Recursion:
    """Bounds ε(v) for v ≤ −μ_k, from bounds at the lower seeds."""
    polygon = _require_thetas(operator, k, thetas, v)
    require(v <= polygon.seed_above(k + 1), "v ≤ −μ_k", slopes=polygon.slopes)
    if v <= polygon.seeds[0]:
        return base_gap(operator, v).bound
    piece = polygon.piece(v)
    if v != polygon.seed(piece):
        lower_thetas = tuple(thetas[piece - 1 - k :])
        return (yield gap_bound_below_seed.later(operator, piece - 1, lower_thetas, v))
    lower_thetas, below = tuple(thetas[piece - k :]), {}
    for lower in known_predecessors(operator, v):
        below[lower] = yield gap_bound_up_to_seed.later(operator, piece, lower_thetas, lower)
    return bound_at_seed(operator, piece + 1, below)


@gap_bound_up_to_seed.conclusion
def _(bound: Fraction, operator: Operator, k: int, thetas: Sequence[Fraction], v: Fraction) -> None:
    ensure_gap_bound(operator, v, bound)


@recursive_statement("Algorithm 43")
def gap_bound_below_seed(
    operator: Operator, k: int, thetas: Sequence[Fraction], w: Fraction
) -> Recursion:
    """Bounds ε(w) for w < −μ_k, by walking the tree of Proposition 35.

    Returns the m of the paper's pair (w, m).

    Corrected: the index k in its last minimum is the parameter K_0.
    """
    polygon = _require_thetas(operator, k, thetas, w)
    require(k < polygon.kappa, "k < κ", κ=polygon.kappa)
    require(w < polygon.seed_above(k + 1), "w < −μ_k", slopes=polygon.slopes)
    seed, thetas = polygon.seed(k + 1), tuple(thetas)
    if w < seed:
        return (yield gap_bound_up_to_seed.later(operator, k + 1, thetas[1:], w))
    if w < seed + thetas[0]:
        return seed + thetas[0] - w
    below = {}
    for lower in known_predecessors(operator, w):
        charge(10 + 2 * len(thetas), w, "bounding ε")
        below[lower] = yield gap_bound_below_seed.later(operator, k, thetas, lower)
    return bound_from_below(operator, w, below)


@gap_bound_below_seed.conclusion
def _(bound: Fraction, operator: Operator, k: int, thetas: Sequence[Fraction], w: Fraction) -> None:
    ensure_gap_bound(operator, w, bound)


@dataclass(frozen=True)
class TauBound:
    """τ̆, and the bound θ on ε at each seed, by ascending seed."""

    tau: Fraction
    thetas: Mapping[Fraction, Fraction]


@statement("Algorithm 44")
def tau_bound(operator: Operator) -> TauBound:
    """Computes a positive lower bound τ̆ on τ, the least of 1/(d·ℓ^n) and of ε at the seeds."""
    polygon = polygon_of(operator)
    thetas = _seed_bounds(operator)
    by_seed = dict(zip(polygon.seeds, reversed(thetas), strict=True))
    return TauBound(min([*thetas, polygon.spacing]), by_seed)


@tau_bound.conclusion
def _(found: TauBound, operator: Operator) -> None:
    exact, tau = exact_receptacle(operator), printed.tau(operator)
    ensure(0 < found.tau <= tau, "0 < τ̆ ≤ τ", τ=tau)
    ensure(found.thetas.keys() == exact.seed_gaps.keys(), "each seed has a bound")
    for seed, theta in found.thetas.items():
        ensure_gap_bound(operator, seed, theta)


@tau_bound.formula
def _(found: TauBound, operator: Operator) -> None:
    expected = min([printed.spacing(operator), *found.thetas.values()])
    ensure(found.tau == expected, "τ̆ is the least of the θ_k and 1/(d·ℓ^n)", expected=expected)
