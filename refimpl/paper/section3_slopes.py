"""Sections 3.1 to 3.4: slopes, and the formulas for ψ and π."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from refimpl.algebra.operator import Operator
from refimpl.algebra.series import Series
from refimpl.paper.contracts import ensure, require, statement
from refimpl.paper.hypotheses import require_piece, require_same_field
from refimpl.paper.polygon import Hull, Point, Polygon, lower_hull, polygon_of


def _lowest_points(operator: Operator, rhs: Series) -> tuple[Point, ...]:
    """(ℓ^i, val a_i) for i = −∞, 0, …, n, where a_i is not 0."""
    return (*(Point(0, q) for q in rhs.support[:1]), *polygon_of(operator).lowest)


def _psi_by_definition(polygon: Polygon, v: Fraction) -> Fraction:
    return min(point.project(v) for point in polygon.points)


def _pi_by_definition(polygon: Polygon, q: Fraction) -> Fraction:
    return max(point.unproject(q) for point in polygon.points)


def _require_closed_piece(polygon: Polygon, k: int, v: Fraction) -> None:
    require(1 <= k <= polygon.kappa + 1, "1 ≤ k ≤ κ + 1", κ=polygon.kappa)
    inside = (k > polygon.kappa or polygon.seed(k) <= v) and v <= polygon.seed_above(k)
    require(inside, "−μ_k ≤ v ≤ −μ_{k−1}", v=v, slopes=polygon.slopes)


@statement("Section 3.1")
def newton_polygon(operator: Operator, rhs: Series) -> Hull:
    """The Newton polygon of L(y) = rhs is the lower hull of P(L) and the points (0, supp rhs)."""
    require_same_field(operator, rhs)
    return lower_hull(_lowest_points(operator, rhs))


@newton_polygon.conclusion
def _(hull: Hull, operator: Operator, rhs: Series) -> None:
    polygon = polygon_of(operator)
    points = [*(Point(0, q) for q in rhs.support), *polygon.points]
    ends = hull.vertices[:1] + hull.vertices[-1:]
    ensure(ends == (points[0], polygon.lowest[-1]), "it runs from the first column to the last")
    ensure(set(hull.vertices) <= set(points), "its vertices are points of P(L, rhs)")
    ensure(len(hull.vertices) == len(hull.slopes) + 1, "each edge has a slope")
    ensure(all(a < b for a, b in pairwise(hull.slopes)), "the slopes increase")
    for slope, (left, right) in zip(hull.slopes, pairwise(hull.vertices), strict=True):
        least = min(point.project(-slope) for point in points)
        on_line = left.project(-slope) == right.project(-slope) == least
        ensure(left < right and on_line, "no point lies below an edge", slope=slope)
    if rhs:
        first = polygon.pi(rhs.support[0])
        ensure(hull.slopes[0] == -first, "π(q) = −min S(L, z^q)", π=first)


@statement("Lemma 3")
def points_on_edge(operator: Operator, rhs: Series, mu: Fraction) -> tuple[Point, ...]:
    """μ is a slope exactly when val a_i − ℓ^i·μ is least for two i, which then lie on its edge.

    Returns the points (ℓ^i, val a_i) at which it is least.
    """
    require_same_field(operator, rhs)
    points = _lowest_points(operator, rhs)
    least = min(point.project(-mu) for point in points)
    return tuple(point for point in points if point.project(-mu) == least)


@points_on_edge.conclusion
def _(found: tuple[Point, ...], operator: Operator, rhs: Series, mu: Fraction) -> None:
    hull = newton_polygon(operator, rhs)
    ensure((len(found) > 1) == (mu in hull.slopes), "two points exactly when μ is a slope")
    if mu not in hull.slopes:
        corner = hull.vertices[sum(slope < mu for slope in hull.slopes)]
        ensure(found == (corner,), "otherwise, the one vertex at which the slopes pass μ")
        return
    k = hull.slopes.index(mu)
    (x0, y0), (x1, y1) = hull.vertices[k : k + 2]
    edge = [
        (x, y)
        for x, y in (*((0, q) for q in rhs.support), *polygon_of(operator).points)
        if x0 <= x <= x1 and (y - y0) * (x1 - x0) == (y1 - y0) * (x - x0)
    ]
    ensure(list(found) == edge, "they are the points on the edge of slope μ", edge=edge)


@statement("Lemma 6")
def intercept_of_edge(operator: Operator, k: int) -> Fraction:
    """Along the slope μ_k, no point of P(L) projects lower than the two ends of that edge.

    Returns their projection β_k − ℓ^{α_k}·μ_k.
    """
    polygon = polygon_of(operator)
    require_piece(polygon, k)
    return polygon.vertices[k].project(polygon.seed(k))


@intercept_of_edge.conclusion
def _(intercept: Fraction, operator: Operator, k: int) -> None:
    polygon = polygon_of(operator)
    mu = polygon.slopes[k - 1]
    for x, j in polygon.points:
        ensure(j - x * mu >= intercept, "j − ℓ^i·μ_k ≥ the intercept", point=(x, j))
    for x, j in polygon.vertices[k - 1 : k + 1]:
        ensure(j - x * mu == intercept, "equality at p_{k−1} and p_k", point=(x, j))


@statement("Lemma 7")
def psi_and_pi(
    operator: Operator, values: Sequence[Fraction]
) -> tuple[tuple[Fraction, Fraction], ...]:
    """ψ and π are increasing bijections of Q, and each is the inverse of the other.

    Returns (ψ(v), π(v)) for each of the ascending `values`.
    """
    require(all(v < w for v, w in pairwise(values)), "the values ascend")
    polygon = polygon_of(operator)
    return tuple((polygon.psi(v), polygon.pi(v)) for v in values)


@psi_and_pi.conclusion
def _(
    images: tuple[tuple[Fraction, Fraction], ...], operator: Operator, values: Sequence[Fraction]
) -> None:
    polygon = polygon_of(operator)
    ensure(len(images) == len(values), "each value has its images")
    for low, high in pairwise(images):
        ensure(low[0] < high[0] and low[1] < high[1], "ψ and π increase")
    for v, (psi, pi) in zip(values, images, strict=True):
        ensure(_pi_by_definition(polygon, psi) == v, "π(ψ(v)) = v", v=v)
        ensure(_psi_by_definition(polygon, pi) == v, "ψ(π(v)) = v", v=v)


@statement("Lemma 8")
def psi_on_piece(operator: Operator, k: int, v: Fraction) -> Fraction:
    """From −μ_k to −μ_{k−1}, ψ(v) is ℓ^{α_{k−1}}·v + β_{k−1}."""
    polygon = polygon_of(operator)
    _require_closed_piece(polygon, k, v)
    return polygon.vertices[k - 1].project(v)


@psi_on_piece.conclusion
def _(psi: Fraction, operator: Operator, k: int, v: Fraction) -> None:
    least = _psi_by_definition(polygon_of(operator), v)
    ensure(psi == least, "it is min Ψ(v)", least=least)


@statement("Lemma 10")
def pi_on_piece(operator: Operator, k: int, q: Fraction) -> Fraction:
    """Where π(q) lies from −μ_k to −μ_{k−1}, it is (q − β_{k−1})/ℓ^{α_{k−1}}."""
    polygon = polygon_of(operator)
    _require_closed_piece(polygon, k, _pi_by_definition(polygon, q))
    return polygon.vertices[k - 1].unproject(q)


@pi_on_piece.conclusion
def _(pi: Fraction, operator: Operator, k: int, q: Fraction) -> None:
    greatest = _pi_by_definition(polygon_of(operator), q)
    ensure(pi == greatest, "it is the greatest (q − j)/ℓ^i", greatest=greatest)
