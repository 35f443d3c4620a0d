"""From the factors to a system φX = Θ·X, in which Θ has no positive power: u = G·X."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from refimpl.algebra.field import Element
from refimpl.algebra.series import Series
from refimpl.algebra.truncated import Truncated
from refimpl.closed.factors import Factor


@dataclass(frozen=True)
class Straightened:
    """y = Σ row[j]·X_j, with φX_i = roots[i]·X_i + Σ_{j>i} theta[i][j]·X_j.

    theta[i][j] has a constant term only if the two roots are equal.
    """

    roots: list[Element]
    theta: list[dict[int, Series]]
    row: list[Truncated]


def straightened(radix: int, ramification: int, factors: Sequence[Factor]) -> Straightened | None:
    """None if the factors are not known far enough."""
    field, size = factors[0].series.known.field, len(factors)
    theta: list[dict[int, Series]] = [{} for _ in factors]
    # h_(i+1) times row i + 1 of G, from its diagonal on.
    below = {size - 1: factors[-1].series}
    for i in reversed(range(size - 1)):
        gauge: dict[int, Truncated] = {}
        for j, given in below.items():
            crossed = (
                g.inflate(radix).times(-theta[k][j], given.through)
                for k, g in gauge.items()
                if theta[k][j]
            )
            rest = Truncated.sum(field, [given, *crossed])
            if rest.through < 0:
                return None
            roots = factors[i].root, factors[j].root
            gauge[j], theta[i][j] = _split(rest, *roots, radix, Fraction(radix, ramification))
        h = factors[i].series
        below = {i: h} | {j: h.times(g) for j, g in gauge.items()}
    return Straightened([factor.root for factor in factors], theta, list(below.values()))


def _split(
    rest: Truncated, own: Element, other: Element, radix: int, divisible: Fraction
) -> tuple[Truncated, Series]:
    """G and θ with other·φG − own·G + θ = rest, where θ keeps as little as it can."""
    field, gauge, kept = rest.known.field, [], []
    positive = rest.known.above(0).scale(-(own**-1))
    while positive:
        gauge.append(positive)
        positive = positive.through(Fraction(rest.through, radix)).inflate(radix).scale(other / own)
    constant = Series.of(field, [(0, rest.known.coefficient(0))])
    if own == other:
        kept.append(constant)
    else:
        gauge.append(constant.scale((other - own) ** -1))
    negative = rest.known.through(0) - constant
    while negative:
        moved = negative.section(0, divisible)
        kept.append(negative - moved)
        gauge.append(moved.inflate(Fraction(1, radix)).scale(other**-1))
        negative = gauge[-1].scale(own)
    return Truncated(Series.sum(field, gauge), rest.through), Series.sum(field, kept)
