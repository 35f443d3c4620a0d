"""L as a product of factors of order 1: y = h_1·u_1 and (φ − c_k)·u_k = h_(k+1)·u_(k+1)."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from refimpl.algebra.division import series_quotient
from refimpl.algebra.field import Element
from refimpl.algebra.rationals import Exponent, simplest
from refimpl.algebra.series import Series
from refimpl.algebra.truncated import Truncated


class Factor(NamedTuple):
    root: Element
    series: Truncated


def factors(
    radix: int,
    coefficients: Sequence[Series],
    rhs: Series,
    roots: Sequence[tuple[Fraction, Element]],
    *,
    ramification: int,
    floor: Exponent,
    through: Exponent,
) -> list[Factor]:
    """One for each slope seed and root of its edge, from the greatest seed down.

    A right-hand side needs all n roots, and is one more factor, whose u is 1. The precision is
    what a solution needs up to `through`, if it has no exponent below `floor`.
    """
    field = rhs.field
    # A term of a_i above top − radix^i·floor meets no exponent that matters. `top` never changes.
    top = through + coefficients[0].lowest
    a, seeds, found = list(coefficients), [simplest(seed) for seed, _ in roots], []
    for _, c in roots:
        seed = seeds[0]
        wanted = top - a[0].lowest + seed - floor
        twisted = [f.through(top - radix**i * floor).scale(c**i) for i, f in enumerate(a)]
        h = _laurent_solution(radix, twisted, seed, Fraction(1, ramification), wanted)
        found.append(Factor(c, Truncated(h, wanted)))
        # L·h = M·(φ − c), with M found from its highest power down.
        quotient = [Series(field)]
        for i in reversed(range(1, len(a))):
            bound = top - radix**i * (floor - seed)
            carried = quotient[-1].through(bound).scale(c)
            quotient.append(carried + a[i].times(h.inflate(radix**i), bound))
        a = quotient[:0:-1]
        floor, seeds = radix * (floor - seed), [radix * (v - seed) for v in seeds[1:]]
    if rhs:
        wanted = top - a[0].lowest
        found.append(Factor(field.one, Truncated(series_quotient(rhs, a[0], wanted), wanted)))
    return found


def _laurent_solution(
    radix: int, a: Sequence[Series], seed: Exponent, step: Fraction, through: Exponent
) -> Series:
    """The solution z^seed + …, for the greatest slope seed, whose edge has the root 1."""
    bounds = [through]
    while bounds[-1] >= seed + step:
        bounds.append(seed + Fraction(bounds[-1] - seed, radix))
    h = Series.monomial(a[0].field, seed)
    for bound in reversed(bounds[:-1]):
        top = bound + a[0].lowest
        images = (f.times(h.inflate(radix**i), top) for i, f in enumerate(a) if i and f)
        h = series_quotient(-Series.sum(h.field, images), a[0], bound)
    return h
