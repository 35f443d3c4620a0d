"""Formulas of the paper, written a second time for contracts.

A contract that took a formula from the code that it checks would agree with any slip in it.
"""

from collections.abc import Mapping
from fractions import Fraction
from math import floor, lcm

from refimpl.algebra.operator import Operator
from refimpl.algebra.rationals import Extended, Infinity
from refimpl.paper.exact import exact_receptacle
from refimpl.paper.polygon import polygon_of


def spacing(operator: Operator) -> Fraction:
    """1/(d·ℓ^n)."""
    polygon = polygon_of(operator)
    d = lcm(*(mu.denominator for mu in polygon.slopes))
    return Fraction(1, d * polygon.points[-1].abscissa)


def tau(operator: Operator) -> Fraction:
    """The least of 1/(d·ℓ^n) and of ε at the seeds."""
    least = spacing(operator)
    for gap in exact_receptacle(operator).seed_gaps.values():
        if isinstance(gap, Fraction):
            least = min(least, gap)
    return least


def chain_limit(operator: Operator, k: int, step: Fraction, v: Fraction) -> Fraction:
    """(n + 1)·(v + μ_k)/min(step, 1/(d·ℓ^n)) + h(v), for v in Z_{d,ℓ}."""
    polygon = polygon_of(operator)
    span = len(operator.coefficients) * (v + polygon.slopes[k - 1])
    return span / min(step, spacing(operator)) + (polygon.depth(v) or 0)


def rounds(operator: Operator, depth: int, ceiling: Fraction, step: Fraction) -> int:
    """⌊(n + 1)·(N + μ_κ)/step⌋ + H."""
    span = len(operator.coefficients) * (ceiling + max(polygon_of(operator).slopes))
    return depth + floor(span / step)


def minimum_of_lemma_37(
    operator: Operator, w: Fraction, gaps: Mapping[Fraction, Extended]
) -> Fraction:
    """With `gaps` for ε on Δ(w), and a term for every point of P(L), so with no d_{w,w′}."""
    polygon = polygon_of(operator)
    q = min(polygon.projections(w))
    # This is ℓ^{α_{k−1}}, the slope of ψ just above w.
    slope = min(x for x, j in polygon.points if x * w + j == q)
    terms = [seed - w for seed in polygon.seeds if seed > w]
    for x, j in polygon.points:
        if x * w + j != q:
            terms.append(polygon.pi(x * w + j) - w)
            gap = gaps[(q - j) / x]
            if not isinstance(gap, Infinity):
                terms.append(Fraction(gap) * x / slope)
    return min(terms)
