"""Sections 5.2 to 5.4: lower bounds on the gap ε(v) = min V_{>v} − v."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from heapq import heappop, heappush

from refimpl.algebra.operator import Operator
from refimpl.algebra.rationals import INFINITY, Extended
from refimpl.paper import printed
from refimpl.paper.contracts import definition, ensure, require, statement
from refimpl.paper.exact import exact_receptacle
from refimpl.paper.hypotheses import (
    ensure_gap_bound,
    require_depth,
    require_gap_bound,
    require_piece,
    require_slope,
)
from refimpl.paper.ledger import remembered
from refimpl.paper.polygon import Point, distance, polygon_of
from refimpl.paper.section3_supports import successors
from refimpl.paper.section4_receptacle import receptacle


@dataclass(frozen=True)
class BaseGap:
    """ε(v), and the finite lower bound that stands for it."""

    gap: Extended
    bound: Fraction


@statement("Proposition 29")
def base_gap(operator: Operator, v: Fraction) -> BaseGap:
    """Up to −μ_κ, ε is known: the next element of V is −μ_κ, or after it the second of V_1."""
    polygon = require_slope(operator)
    require_depth(polygon, v)
    least = polygon.seeds[0]
    require(v <= least, "v ≤ −μ_κ", slopes=polygon.slopes)
    gap = distance(v, least if v < least else second_member(operator))
    return BaseGap(gap, gap if isinstance(gap, Fraction) else Fraction(1))


@base_gap.conclusion
def _(found: BaseGap, operator: Operator, v: Fraction) -> None:
    gap = exact_receptacle(operator).gap(v)
    ensure(found.gap == gap, "it is ε(v)", ε=gap)
    ensure_gap_bound(operator, v, found.bound)


@base_gap.formula
def _(found: BaseGap, operator: Operator, v: Fraction) -> None:
    expected = 1 if found.gap is INFINITY else found.gap
    ensure(found.bound == expected, "the bound is ε(v), or 1 for +∞")


@statement("Lemma 31")
def second_member(operator: Operator) -> Extended:
    """The second element of V is already in V_1."""
    least = require_slope(operator).seeds[0]
    return min((v for v in receptacle(operator, 1) if v != least), default=INFINITY)


@second_member.conclusion
def _(second: Extended, operator: Operator) -> None:
    expected = exact_receptacle(operator).next_above(polygon_of(operator).seeds[0])
    ensure(second == expected, "it is the least element of V above −μ_κ", expected=expected)


def _require_root(operator: Operator, k: int, theta: Fraction, v: Fraction) -> Fraction:
    """−μ_k, for a root v in Z_{d,ℓ} between it and the next seed."""
    polygon = polygon_of(operator)
    require_piece(polygon, k)
    seed = polygon.seed(k)
    require(seed < v < polygon.seed_above(k), "−μ_k < v < −μ_{k−1}", slopes=polygon.slopes)
    require_depth(polygon, v)
    require_gap_bound(operator, seed, theta)
    return seed


@definition("Definition 32")
def tree(
    operator: Operator, k: int, theta: Fraction, v: Fraction
) -> Mapping[Fraction, tuple[Fraction, ...]]:
    """The tree with root v, in which w has the children Δ(w) unless it is below −μ_k + θ.

    Equal labels have equal subtrees, so it is returned as the children of each label, from the
    root down.
    """
    seed = _require_root(operator, k, theta, v)
    children: dict[Fraction, tuple[Fraction, ...]] = {}
    waiting = [-v]
    while waiting:
        w = -heappop(waiting)
        if w not in children:
            children[w] = () if w < seed + theta else tuple(predecessors(operator, w))
            for child in children[w]:
                heappush(waiting, -child)
    return children


@statement("Lemma 33")
def only_slope(operator: Operator, w: Fraction) -> Fraction:
    """Δ(w) is empty only if L has a single slope, which is −w.

    Returns that slope.

    Corrected: it needs n ≥ 1.
    """
    require_depth(require_slope(operator), w)
    require(not predecessors(operator, w), "Δ(w) is empty")
    return -w


@only_slope.conclusion
def _(slope: Fraction, operator: Operator, w: Fraction) -> None:
    slopes = polygon_of(operator).slopes
    ensure(slopes == (slope,), "κ = 1 and it is μ_1", slopes=slopes)
    ensure(w == -slope, "w = −μ_1")


@statement("Lemma 34")
def predecessors(operator: Operator, w: Fraction) -> Mapping[Fraction, int]:
    """Δ(w) is the set of the w′ ≠ w with w in π(Ψ(w′)), and these are all below w.

    Returns each w′ in Δ(w) with d_{w,w′}. The paper takes w in Z_{d,ℓ}; Lemma 37 needs any w.
    """
    polygon = polygon_of(operator)
    found: dict[Fraction, int] = {}
    for point, lower in polygon.preimages(w):
        if lower != w:
            found.setdefault(lower, polygon.powers[point.abscissa])
    return found


@predecessors.conclusion
def _(found: Mapping[Fraction, int], operator: Operator, w: Fraction) -> None:
    polygon = polygon_of(operator)
    polygon.charge(8 + 3 * len(polygon.powers), w, "computing Δ(w)")
    q, points = min(polygon.projections(w)), set(polygon.points)

    def points_from(v: Fraction) -> list[Point]:
        """Those that project v to ψ(w), so that w is in π(Ψ(v))."""
        return [point for x in polygon.powers if (point := Point(x, q - x * v)) in points]

    used = set(points_from(w))
    for lower, power in found.items():
        through = points_from(lower)
        ensure(lower < w and bool(through), "w′ < w and w ∈ π(Ψ(w′))", w_prime=lower)
        powers = [polygon.powers[point.abscissa] for point in through]
        ensure([power] == powers[:1], "d_{w,w′} is the least α", w_prime=lower)
        used.update(through)
    # A point projects just one exponent to ψ(w), so this is the converse.
    ensure(used == points, "every w′ ≠ w with w ∈ π(Ψ(w′)) is in Δ(w)")


known_predecessors = remembered(predecessors)


def bound_from_below(
    operator: Operator, w: Fraction, gaps: Mapping[Fraction, Extended]
) -> Fraction:
    """The minimum in Lemma 37, with `gaps` for ε on Δ(w). It is finite for w > −μ_κ."""
    polygon = polygon_of(operator)
    polygon.charge(6, w, "bounding ε")
    k = polygon.piece(w)
    candidates = [distance(w, polygon.seed_above(k)), successors(operator, w)[1] - w]
    for lower, power in known_predecessors(operator, w).items():
        gap = gaps[lower]
        if isinstance(gap, Fraction | int):
            candidates.append(
                gap * Fraction(polygon.radix**power, polygon.vertices[k - 1].abscissa)
            )
    return min(candidate for candidate in candidates if isinstance(candidate, Fraction))


def _require_bounds(
    operator: Operator, exponents: list[Fraction], bounds: Mapping[Fraction, Fraction]
) -> None:
    for w in exponents:
        require(w in bounds, "a bound on ε(w) is given", w=w)
        require_gap_bound(operator, w, bounds[w])


def _ensure_minimum(
    operator: Operator, w: Fraction, bound: Fraction, gaps: Mapping[Fraction, Extended]
) -> None:
    expected = printed.minimum_of_lemma_37(operator, w, gaps)
    ensure(bound == expected, "it is the minimum in Lemma 37", w=w, expected=expected)


@statement("Proposition 35")
def bounds_on_tree(
    operator: Operator, k: int, theta: Fraction, v: Fraction, below: Mapping[Fraction, Fraction]
) -> Mapping[Fraction, Fraction]:
    """The tree of v is finite, of bounded height, and carries bounds on ε from its leaves to v.

    `below` bounds ε at the leaves below −μ_k. Returns a bound for every label.
    """
    seed = _require_root(operator, k, theta, v)
    children = tree(operator, k, theta, v)
    _require_bounds(operator, [w for w in children if w < seed], below)

    bounds: dict[Fraction, Fraction] = {}
    for w in reversed(list(children)):
        if children[w]:
            bounds[w] = bound_from_below(operator, w, bounds)
        else:
            bounds[w] = below[w] if w < seed else seed + theta - w
    return bounds


@bounds_on_tree.conclusion
def _(
    bounds: Mapping[Fraction, Fraction],
    operator: Operator,
    k: int,
    theta: Fraction,
    v: Fraction,
    below: Mapping[Fraction, Fraction],
) -> None:
    polygon = polygon_of(operator)
    ensure(v in bounds, "the root has a bound")
    heights: dict[Fraction, int] = {}
    for w in sorted(bounds):
        ensure_gap_bound(operator, w, bounds[w])
        heights[w] = 0
        if w >= polygon.seed(k) + theta:
            children = [lower for _, lower in polygon.preimages(w) if lower != w]
            ensure(all(child in heights for child in children), "every vertex has a bound", w=w)
            heights[w] = 1 + max(heights[child] for child in children)
    limit = printed.chain_limit(operator, k, theta, v) + 1
    ensure(heights[v] <= limit, "the height is within its bound", height=heights[v], limit=limit)


@bounds_on_tree.formula
def _(
    bounds: Mapping[Fraction, Fraction],
    operator: Operator,
    k: int,
    theta: Fraction,
    v: Fraction,
    below: Mapping[Fraction, Fraction],
) -> None:
    polygon, labels = polygon_of(operator), {v}
    for w, bound in bounds.items():
        rest = theta - polygon.slopes[k - 1] - w
        if rest > 0:
            ensure(bound == (below[w] if rest > theta else rest), "a leaf has its bound", w=w)
        else:
            _ensure_minimum(operator, w, bound, bounds)
            labels.update(lower for _, lower in polygon.preimages(w) if lower != w)
    ensure(bounds.keys() == labels, "only the labels of the tree have bounds")


@statement("Lemma 37")
def bound_from_exact_gaps(operator: Operator, w: Fraction) -> Fraction:
    """Above −μ_κ, ε(w) is at least the least of: the rescaled ε on Δ(w), the distance to the next
    seed, and the shortest step of π∘Ψ from w."""
    polygon = require_slope(operator)
    require(w > polygon.seeds[0], "w > −μ_κ", slopes=polygon.slopes)
    exact = exact_receptacle(operator)
    gaps = {lower: exact.gap(lower) for lower in known_predecessors(operator, w)}
    return bound_from_below(operator, w, gaps)


@bound_from_exact_gaps.conclusion
def _(bound: Fraction, operator: Operator, w: Fraction) -> None:
    ensure_gap_bound(operator, w, bound)
    # The exact recursion is this lemma's own argument, so the definition of V is consulted too.
    inside = [v for v in receptacle(operator, 3, w + bound) if w < v < w + bound]
    ensure(not inside, "V_3 has nothing between w and w + the bound", inside=inside)


@bound_from_exact_gaps.formula
def _(bound: Fraction, operator: Operator, w: Fraction) -> None:
    gap = exact_receptacle(operator).gap
    _ensure_minimum(operator, w, bound, {v: gap(v) for _, v in polygon_of(operator).preimages(w)})


@statement("Proposition 38")
def bound_at_seed(operator: Operator, k: int, below: Mapping[Fraction, Fraction]) -> Fraction:
    """Bounds on ε over Δ(−μ_{k−1}) give one on ε(−μ_{k−1}), by the minimum of Lemma 37."""
    polygon = polygon_of(operator)
    require(2 <= k <= polygon.kappa, "2 ≤ k ≤ κ", κ=polygon.kappa)
    seed = polygon.seed(k - 1)
    _require_bounds(operator, list(known_predecessors(operator, seed)), below)
    return bound_from_below(operator, seed, below)


@bound_at_seed.conclusion
def _(bound: Fraction, operator: Operator, k: int, below: Mapping[Fraction, Fraction]) -> None:
    ensure_gap_bound(operator, polygon_of(operator).seed(k - 1), bound)


@bound_at_seed.formula
def _(bound: Fraction, operator: Operator, k: int, below: Mapping[Fraction, Fraction]) -> None:
    _ensure_minimum(operator, -polygon_of(operator).slopes[k - 2], bound, below)
