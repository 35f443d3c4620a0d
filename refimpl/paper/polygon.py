"""The notation of sections 3 to 5: the Newton polygon, Ψ, ψ, π, Z_{d,ℓ} and h."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from math import gcd
from typing import NamedTuple

from refimpl.algebra.operator import Operator
from refimpl.algebra.rationals import INFINITY, Extended, Infinity, common_denominator
from refimpl.paper.ledger import charge, remembered, spend


class Point(NamedTuple):
    """(ℓ^i, j) for a term z^j of a_i. A term of the right-hand side has abscissa 0."""

    abscissa: int
    ordinate: Fraction

    def project(self, v: Fraction) -> Fraction:
        """ℓ^i·v + j."""
        return v * self.abscissa + self.ordinate

    def unproject(self, q: Fraction) -> Fraction:
        """(q − j)/ℓ^i."""
        return (q - self.ordinate) / self.abscissa


@dataclass(frozen=True)
class Hull:
    """A lower convex hull: the vertices p_0, …, p_κ and the slopes μ_1 < … < μ_κ between them."""

    vertices: tuple[Point, ...]
    slopes: tuple[Fraction, ...]


def _slope(left: Point, right: Point) -> Fraction:
    return (right.ordinate - left.ordinate) / (right.abscissa - left.abscissa)


def lower_hull(lowest: Iterable[Point]) -> Hull:
    """The hull of points with ascending abscissas."""
    vertices: list[Point] = []
    for point in lowest:
        while len(vertices) > 1 and _slope(*vertices[-2:]) >= _slope(vertices[-1], point):
            vertices.pop()
        vertices.append(point)
    return Hull(tuple(vertices), tuple(_slope(*edge) for edge in pairwise(vertices)))


def distance(v: Fraction, above: Extended) -> Extended:
    return INFINITY if isinstance(above, Infinity) else above - v


class Polygon:
    """N(L), and the maps that depend on L only through P(L).

    The index k is the paper's: the slopes are μ_1 < … < μ_κ, so the seeds −μ_k descend with k.
    """

    def __init__(self, operator: Operator) -> None:
        self.radix = operator.radix
        self.order = operator.order
        columns = []
        for i, a in enumerate(operator.coefficients):
            if a:
                abscissa = self.radix**i
                charge(10 + len(a.terms), Fraction(abscissa), "drawing the Newton polygon")
                columns.append((i, abscissa, a.support))
        self.powers = {abscissa: i for i, abscissa, _ in columns}
        """i, from ℓ^i."""
        self.points = tuple(Point(x, j) for _, x, support in columns for j in support)
        """P(L)."""
        self.lowest = tuple(Point(x, support[0]) for _, x, support in columns)
        """The points (ℓ^i, val a_i)."""
        hull = lower_hull(self.lowest)
        self.vertices, self.slopes = hull.vertices, hull.slopes
        self.kappa = len(self.slopes)
        self.seeds = tuple(-slope for slope in reversed(self.slopes))
        """−S(L), ascending."""
        self.d = common_denominator(self.slopes)
        """The least of the common denominators that the paper allows."""
        self.spacing = Fraction(1, self.d * self.radix**self.order)
        """1/(d·ℓ^n)."""
        self._corners = [self.psi(seed) for seed in self.seeds]

    def seed(self, k: int) -> Fraction:
        """−μ_k, for 1 ≤ k ≤ κ."""
        return self.seeds[self.kappa - k]

    def seed_above(self, k: int) -> Extended:
        """−μ_{k−1}, which is +∞ for k = 1."""
        return INFINITY if k == 1 else self.seed(k - 1)

    def piece(self, v: Fraction) -> int:
        """The k with −μ_k ≤ v < −μ_{k−1}, which is κ + 1 below every seed."""
        return self.kappa + 1 - bisect_right(self.seeds, v)

    def projections(self, v: Fraction) -> Iterator[Fraction]:
        """Ψ(v), perhaps with repeats."""
        return (point.project(v) for point in self.points)

    def projections_within(self, ceiling: Extended) -> Callable[[Fraction], list[Fraction]]:
        """The map from v to the q in Ψ(v) with π(q) ≤ `ceiling`, which computes no other q."""
        if isinstance(ceiling, Infinity):
            return lambda v: list(self.projections(v))
        # A point serves for the v up to the one that it projects to ψ(ceiling).
        ordered = sorted((limit, point) for point, limit in self.preimages(ceiling))
        limits, points = [limit for limit, _ in ordered], [point for _, point in ordered]
        return lambda v: [point.project(v) for point in points[bisect_left(limits, v) :]]

    def psi(self, v: Fraction) -> Fraction:
        """ψ(v) = min Ψ(v), by the formula of Lemma 8."""
        return self.vertices[self.piece(v) - 1].project(v)

    def pi(self, q: Fraction) -> Fraction:
        """π(q) = max (q − j)/ℓ^i, by the formula of Lemma 10."""
        return self.vertices[self.kappa - bisect_right(self._corners, q)].unproject(q)

    def successors(self, v: Fraction) -> set[Fraction]:
        """π(Ψ(v))."""
        self.charge(8, v, "computing π(Ψ(v))")
        return {self.pi(q) for q in self.projections(v)}

    def preimages(self, w: Fraction) -> list[tuple[Point, Fraction]]:
        """Each point of P(L), with the v that it projects to ψ(w). These v are w and Δ(w)."""
        self.charge(4, w, "computing Δ(w)")
        q = self.psi(w)
        return [(point, point.unproject(q)) for point in self.points]

    def depth(self, v: Fraction) -> int | None:
        """h(v), or None if v is outside Z_{d,ℓ}."""
        rest, depth = v.denominator // gcd(v.denominator, self.d), 0
        while (shared := gcd(rest, self.radix)) > 1:
            rest, depth = rest // shared, depth + 1
            if depth % 64 == 0:
                spend(64 + rest.bit_length(), "computing h(v)")
        return depth if rest == 1 else None

    def charge(self, operations: int, v: Fraction, task: str) -> None:
        """Pay for some operations on v at every point of P(L)."""
        charge(operations * (len(self.points) + 1), v * self.spacing, task)


@remembered
def polygon_of(operator: Operator) -> Polygon:
    """The Newton polygon of L, with Ψ (`projections`), ψ (`psi`) and π (`pi`)."""
    return Polygon(operator)
