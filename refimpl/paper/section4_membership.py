"""Section 4.5: how long a chain in V can be, and so how to decide membership."""

from collections.abc import Mapping, Sequence
from enum import Enum
from fractions import Fraction
from math import floor

from refimpl.algebra.operator import Operator
from refimpl.paper import printed
from refimpl.paper.contracts import ensure, require, statement
from refimpl.paper.exact import exact_receptacle
from refimpl.paper.hypotheses import (
    require_chain,
    require_depth,
    require_gap_bound,
    require_members,
    require_piece,
    require_slope,
)
from refimpl.paper.polygon import Polygon, polygon_of
from refimpl.paper.section4_receptacle import receptacle, shortest_chain
from refimpl.paper.section5_algorithms import tau_bound


def _iota(polygon: Polygon, v: Fraction, tau: Fraction) -> int | None:
    """⌊(n + 1)·(v + μ_κ)/τ + h(v)⌋, or None if v is outside Z_{d,ℓ} or below −S(L)."""
    depth = polygon.depth(v)
    if depth is None or polygon.piece(v) > polygon.kappa:
        return None
    return floor((polygon.order + 1) * (v - polygon.seeds[0]) / tau + depth)


@statement("Proposition 22")
def membership_index(operator: Operator, v: Fraction) -> int | None:
    """v is in V exactly when it is in Z_{d,ℓ}, is at least −μ_κ, and is in V_ι(v).

    Returns ι(v), or None if one of the first two conditions fails.
    """
    return _iota(require_slope(operator), v, exact_receptacle(operator).tau)


@membership_index.conclusion
def _(iota: int | None, operator: Operator, v: Fraction) -> None:
    polygon = polygon_of(operator)
    in_lattice = polygon.d * polygon.radix ** v.denominator.bit_length() % v.denominator == 0
    defined = in_lattice and v >= -polygon.slopes[-1]
    ensure((iota is not None) == defined, "ι(v) is defined for the v ≥ −μ_κ in Z_{d,ℓ}")
    # V_ι(v) is too large to build, but v is in it when a chain of at most ι(v) steps reaches v.
    chain = shortest_chain(operator, v)
    in_window = iota is not None and 0 < len(chain) <= iota + 1
    ensure((v in exact_receptacle(operator)) == in_window, "v ∈ V ⇔ v ∈ V_ι(v)", chain=chain)


@membership_index.formula
def _(iota: int | None, operator: Operator, v: Fraction) -> None:
    if iota is not None:
        kappa, tau = polygon_of(operator).kappa, printed.tau(operator)
        expected = floor(printed.chain_limit(operator, kappa, tau, v))
        ensure(iota == expected, "it is ⌊(n + 1)·(v + μ_κ)/τ + h(v)⌋", expected=expected)


@statement("Algorithm 23")
def is_member(operator: Operator, v: Fraction) -> bool:
    """Decides whether v is in V, by building V_i up to ι(v) with τ̆ in place of τ."""
    polygon = polygon_of(operator)
    if polygon.depth(v) is None or polygon.piece(v) > polygon.kappa:
        return False
    index = _iota(polygon, v, tau_bound(operator).tau)
    return index is not None and v in receptacle(operator, index, v)


@is_member.conclusion
def _(answer: bool, operator: Operator, v: Fraction) -> None:
    ensure(answer == (v in exact_receptacle(operator)), "it is true exactly when v ∈ V")


@statement("Lemma 24")
def depths_of_successors(operator: Operator, v: Fraction) -> Mapping[Fraction, int | None]:
    """V lies in Z_{d,ℓ}, which π∘Ψ preserves, and a step of π∘Ψ lowers h by at most n.

    Returns h(w) for each w in π(Ψ(v)). The first claim is checked as it is proved: for −S(L), and
    for the step from v.
    """
    polygon = polygon_of(operator)
    require_depth(polygon, v)
    return {w: polygon.depth(w) for w in sorted(polygon.successors(v))}


@depths_of_successors.conclusion
def _(depths: Mapping[Fraction, int | None], operator: Operator, v: Fraction) -> None:
    polygon = polygon_of(operator)

    def fits(exponent: Fraction, depth: int) -> bool:
        return depth >= 0 and pow(polygon.radix, depth) * polygon.d % exponent.denominator == 0

    ensure(all(fits(seed, 0) for seed in polygon.seeds), "−S(L) ⊂ Z_{d,ℓ}")
    ensure(set(map(polygon.psi, depths)) == set(polygon.projections(v)), "the w are π(Ψ(v))")
    for w, depth in depths.items():
        ensure(depth is not None and fits(w, depth), "w ∈ Z_{d,ℓ}", w=w)
        if depth is not None:
            ensure(not fits(w, depth - 1), "h(w) is least", w=w)
            ensure(fits(v, depth + polygon.order), "h(v) ≤ h(w) + n", w=w)


class Step(Enum):
    """The three alternatives of Lemma 26."""

    PAST_THETA = "w ≥ v + θ"
    PAST_SPACING = "w ≥ v + 1/(d·ℓ^n)"
    DEEPER = "h(w) > h(v)"


def _require_chain_in_piece(
    operator: Operator, k: int, theta: Fraction, chain: Sequence[Fraction]
) -> Polygon:
    polygon = polygon_of(operator)
    require_piece(polygon, k)
    require_gap_bound(operator, polygon.seed(k), theta)
    require_chain(polygon, chain)
    require_depth(polygon, chain[0])
    inside = polygon.seed(k) + theta <= chain[0] and chain[-1] < polygon.seed_above(k)
    require(inside, "the exponents lie in [−μ_k + θ, −μ_{k−1})", slopes=polygon.slopes)
    return polygon


@statement("Lemma 26")
def kind_of_step(operator: Operator, k: int, theta: Fraction, v: Fraction, w: Fraction) -> Step:
    """Between two seeds, a step of π∘Ψ gains θ, or gains 1/(d·ℓ^n), or raises h.

    Returns the alternative that the proof's case analysis gives.
    """
    polygon = _require_chain_in_piece(operator, k, theta, (v, w))
    point = next(point for point, lower in polygon.preimages(w) if lower == v)
    alpha, vertex = polygon.powers[point.abscissa], polygon.vertices[k - 1]
    if point.abscissa > vertex.abscissa:
        return Step.PAST_THETA
    if point.abscissa < vertex.abscissa and require_depth(polygon, v) > alpha:
        return Step.DEEPER
    return Step.PAST_SPACING


@kind_of_step.conclusion
def _(step: Step, operator: Operator, k: int, theta: Fraction, v: Fraction, w: Fraction) -> None:
    polygon = polygon_of(operator)
    holds = {
        Step.PAST_THETA: w >= v + theta,
        Step.PAST_SPACING: w >= v + polygon.spacing,
        Step.DEEPER: require_depth(polygon, w) > require_depth(polygon, v),
    }
    ensure(holds[step], step.value)


@statement("Lemma 27")
def chain_bound_in_piece(
    operator: Operator, k: int, theta: Fraction, chain: Sequence[Fraction]
) -> Fraction:
    """A chain between two seeds has fewer than (n + 1)·(v_M + μ_k)/min(θ, 1/(d·ℓ^n)) + h(v_M)
    steps.

    Returns this bound.
    """
    polygon = _require_chain_in_piece(operator, k, theta, chain)
    span = (chain[-1] - polygon.seed(k)) / min(theta, polygon.spacing)
    return (polygon.order + 1) * span + require_depth(polygon, chain[-1])


@chain_bound_in_piece.conclusion
def _(
    bound: Fraction, operator: Operator, k: int, theta: Fraction, chain: Sequence[Fraction]
) -> None:
    ensure(len(chain) - 1 < bound, "M < the bound", M=len(chain) - 1)


@chain_bound_in_piece.formula
def _(
    bound: Fraction, operator: Operator, k: int, theta: Fraction, chain: Sequence[Fraction]
) -> None:
    expected = printed.chain_limit(operator, k, theta, max(chain))
    ensure(bound == expected, "it is the printed bound", expected=expected)


@statement("Lemma 28")
def chain_bound(operator: Operator, chain: Sequence[Fraction]) -> Fraction:
    """A chain in V has at most (n + 1)·(v_M + μ_κ)/τ + h(v_M) steps.

    Returns this bound.
    """
    polygon = require_slope(operator)
    require_chain(polygon, chain)
    require_members(operator, chain)
    span = (chain[-1] - polygon.seeds[0]) / exact_receptacle(operator).tau
    return (polygon.order + 1) * span + require_depth(polygon, chain[-1])


@chain_bound.conclusion
def _(bound: Fraction, operator: Operator, chain: Sequence[Fraction]) -> None:
    ensure(len(chain) - 1 <= bound, "M ≤ the bound", M=len(chain) - 1)


@chain_bound.formula
def _(bound: Fraction, operator: Operator, chain: Sequence[Fraction]) -> None:
    kappa, tau = polygon_of(operator).kappa, printed.tau(operator)
    expected = printed.chain_limit(operator, kappa, tau, max(chain))
    ensure(bound == expected, "it is the printed bound", expected=expected)
