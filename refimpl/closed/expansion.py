"""More terms of a closed form: y = (g − Σ_{i≥1} a_i·φ^i(y))/a_0 multiplies its length by ℓ."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from refimpl.algebra.closed_form import ClosedForm, Combination, Xis, combined
from refimpl.algebra.division import series_quotient
from refimpl.algebra.rationals import Exponent
from refimpl.algebra.series import Series


def expanded(
    form: ClosedForm,
    xis: Xis,
    coefficients: Sequence[Series],
    rhs: Series,
    known: Exponent,
    wanted: Exponent,
) -> ClosedForm:
    """The form up to `wanted`, from its terms up to `known`, which is above each slope seed.

    The equation is in normal form, and over the form's field.
    """
    field, first = rhs.field, coefficients[0]
    xis = replace(xis, field=field)
    twisted = [a.scale(form.root.value**i) for i, a in enumerate(coefficients)]
    lowest = [(i, a.lowest) for i, a in enumerate(coefficients) if i and a]

    def needed(bound: Exponent, power: int) -> Exponent:
        """How far φ^power(y) matters for y up to `bound`."""
        return max(
            (
                Fraction(bound + first.lowest - j, xis.radix ** (i - power))
                for i, j in lowest
                if i >= power
            ),
            default=known,
        )

    bounds = [wanted]
    while bounds[-1] > known:
        bounds.append(needed(bounds[-1], 0))
    parts = list(form.parts)
    for bound in reversed(bounds[:-1]):
        top = bound + first.lowest
        images: list[list[tuple[int, Series]]] = [[] for _ in parts]
        for i, a in enumerate(twisted[1:], 1):
            parts = phi_of_parts(xis, parts, needed(bound, i))
            for image, part in zip(images, parts, strict=True):
                image += ((j, -a.times(f, top - xis.floors[j])) for j, f in part.items())
        images[0].append((0, rhs.through(top)))
        parts = [
            {j: series_quotient(f, first, bound - xis.floors[j]) for j, f in total.items()}
            for total in (combined(field, image) for image in images)
        ]
    return replace(form, parts=tuple(parts)).cut(xis, wanted)


def phi_of_parts(xis: Xis, parts: Sequence[Combination], through: Exponent) -> list[Combination]:
    """φ sends binomial(l, s) to itself plus binomial(l, s − 1)."""
    moved = [list(xis.phi(xis.cut(part, Fraction(through, xis.radix)))) for part in parts]
    pairs = zip(moved, [*moved[1:], []], strict=True)
    return [xis.cut(combined(xis.field, own + above), through) for own, above in pairs]
