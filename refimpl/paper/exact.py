"""Membership in V, ε and τ, exactly. This is not in the paper, which has only bounds on ε and τ.

Contracts use it, and so do the statements that speak of V itself. No algorithm's body does.

For a point p of P(L), T_p(v) = π(ℓ^i·v + j) is an increasing bijection with T_p(v) ≥ v, and each
element of V is a seed or some T_p(v) > v with v in V. The *run* of w is the interval [a, b) with
a = max V_{≤w} and b = min V_{>w}. If [a_p, b_p) is the run of T_p⁻¹(w), then

    a = max(seeds ≤ w, T_p(a_p))    and    b = min(seeds > w, T_p(b_p)),

over the p with T_p⁻¹(w) < w. (Any other T_p is the identity from w to the next seed.) The runs
of the seeds are found first, in ascending order; then every descent ends, by Proposition 35 (i).
"""

from bisect import bisect_right
from fractions import Fraction
from typing import NamedTuple

from refimpl.algebra.operator import Operator
from refimpl.algebra.rationals import INFINITY, Extended, Infinity
from refimpl.paper.ledger import charge, remembered
from refimpl.paper.polygon import Point, Polygon, distance, polygon_of

_TASK = "checking against the exact set V"


class _Run(NamedTuple):
    start: Fraction | None  # None below the least seed
    end: Extended


class ExactReceptacle:
    """The set V of Theorem 17."""

    def __init__(self, polygon: Polygon) -> None:
        self._polygon = polygon
        self._starts: list[Fraction] = []
        self._runs = [_Run(None, min(polygon.seeds, default=INFINITY))]
        self.seed_gaps = {seed: self.gap(seed) for seed in polygon.seeds}
        """ε at the seeds."""
        finite = [gap for gap in self.seed_gaps.values() if isinstance(gap, Fraction)]
        self.tau = min([polygon.spacing, *finite])

    def __contains__(self, w: object) -> bool:
        return isinstance(w, Fraction | int) and self._run(Fraction(w)).start == w

    def next_above(self, w: Fraction) -> Extended:
        """min V_{>w}."""
        return self._run(w).end

    def gap(self, w: Fraction) -> Extended:
        """ε(w)."""
        return distance(w, self.next_above(w))

    def _known_run(self, w: Fraction) -> _Run | None:
        charge(3 + len(self._starts).bit_length(), w, _TASK)
        run = self._runs[bisect_right(self._starts, w)]
        return run if w < run.end else None

    def _run(self, w: Fraction) -> _Run:
        # Each entry waits for the runs of its lower preimages, and holds those found so far.
        waiting: list[tuple[Fraction, list[tuple[Point, Fraction]], list[_Run]]] = []
        while True:
            run = self._known_run(w)
            if run is None:
                lower = [(point, v) for point, v in self._polygon.preimages(w) if v < w]
                waiting.append((w, lower, []))
            elif not waiting:
                return run
            else:
                waiting[-1][2].append(run)
            w, lower, found = waiting[-1]
            if len(found) < len(lower):
                w = lower[len(found)][1]
            else:
                waiting.pop()
                self._record(w, [point for point, _ in lower], found)

    def _record(self, w: Fraction, points: list[Point], runs: list[_Run]) -> None:
        polygon = self._polygon
        polygon.charge(14, w, _TASK)
        k = polygon.piece(w)
        start, end = polygon.seed(k), polygon.seed_above(k)
        for point, run in zip(points, runs, strict=True):
            if run.start is not None:
                start = max(start, polygon.pi(point.project(run.start)))
            if not isinstance(run.end, Infinity):
                end = min(end, polygon.pi(point.project(run.end)))
        # The descent from w may have met the same run lower down.
        if self._known_run(w) is None:
            place = bisect_right(self._starts, start)
            self._starts.insert(place, start)
            self._runs.insert(place + 1, _Run(start, end))


@remembered
def exact_receptacle(operator: Operator) -> ExactReceptacle:
    return ExactReceptacle(polygon_of(operator))
