"""Long runs of coefficients by polynomial arithmetic.

Above the greatest slope seed, f = (g − Σ_{i≥1} a_i·f(z^(ℓ^i)))/a_0 multiplies the known length by
ℓ. Level h holds f on the multiples of 1/(denominator·ℓ^h), which is what level h − i asks of it
through a_i. The last levels are short, and come from the triangular system.
"""

from collections.abc import Callable
from fractions import Fraction
from math import floor

from refimpl.algebra.division import series_quotient
from refimpl.algebra.series import Series
from refimpl.fast.polygon import Polygon

# Below this many units of exponent, the search is as quick as the polynomials.
_SHORTEST_RUN = 64

Beginning = Callable[[int, Fraction], Series]
"""The terms of a solution on the multiples of 1/denominator, up to a bound."""


def is_long_run(polygon: Polygon, highest: Fraction) -> bool:
    """Whether the exponents up to `highest` lie mostly where the polynomials serve."""
    if not polygon.seeds:
        return False
    least = polygon.seeds[0]
    start = max([least, *polygon.slope_seeds])
    lowest_image = min(term.power * floor(least) + term.degree for term in polygon.terms)
    overhang = polygon.psi(start) - lowest_image
    return highest - start >= _SHORTEST_RUN and highest - start >= 2 * overhang


def long_run(
    polygon: Polygon, rhs: Series, denominator: int, highest: Fraction, beginning: Beginning
) -> Series:
    """One solution of operator(f) = rhs on the multiples of 1/denominator, up to `highest`."""
    radix, (first, *_) = polygon.form.operator.radix, polygon.form.operator.coefficients
    others = [(i, a) for i, a in enumerate(polygon.form.operator.coefficients) if i and a]
    short = max([polygon.seeds[0], *polygon.slope_seeds]) + 1
    bounds, level = {0: highest}, 0
    while level <= max(bounds):
        if level in bounds and bounds[level] > short:
            for i, a in others:
                bound = (bounds[level] + first.lowest - a.lowest) / radix**i
                bounds[level + i] = max(bound, bounds.get(level + i, bound))
        level += 1
    levels: dict[int, Series] = {}
    for level, bound in sorted(bounds.items(), reverse=True):
        if bound <= short:
            levels[level] = beginning(denominator * radix**level, bound)
            continue
        top = bound + first.lowest
        images = (a.times(levels[level + i].inflate(radix**i), top) for i, a in others)
        rest = rhs.through(top) - Series.sum(rhs.field, images)
        levels[level] = series_quotient(rest, first, bound)
    return levels[0]
