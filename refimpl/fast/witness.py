"""What a certificate needs beyond the answer: R, U and the solutions on R."""

from collections.abc import Sequence
from fractions import Fraction
from math import gcd

from refimpl.algebra.problem import Space
from refimpl.algebra.rationals import spell_integer
from refimpl.fast.full_basis import FullBasis
from refimpl.fast.gaps import Gaps, Member
from refimpl.fast.polygon import Polygon
from refimpl.fast.series_basis import SeriesBasis


class Witness:
    """`members` (R) and `gaps` (U) are numerators over `denominator`, in the user's exponents."""

    def __init__(
        self,
        polygon: Polygon,
        gaps: Gaps,
        closure: Sequence[Member],
        basis: SeriesBasis | FullBasis,
    ) -> None:
        ends = [(member.low, member.high) for member in gaps]
        # The search refines generously; the certificate need not.
        spare = gcd(gaps.denominator, *(end for pair in ends for end in pair if end))
        self.denominator = gaps.denominator // spare * polygon.form.scale
        self.members = [member.low // spare for member in closure]
        self.gaps: list[tuple[int | None, int | None]] = [
            (None, ends[0][0] // spare if ends else None),
            *((low // spare, None if high is None else high // spare) for low, high in ends),
        ]
        self._closure = closure
        self._basis = basis

    def on_members(self) -> Space:
        """The solutions restricted to R."""
        exponents = (Fraction(numerator, self.denominator) for numerator in self.members)
        return self._basis.restrict(list(zip(exponents, self._closure, strict=True)))

    def data(self) -> dict[str, object]:
        """The witness as docs/certificate.md defines it."""
        return {
            "denominator": spell_integer(self.denominator),
            "R": list(map(spell_integer, self.members)),
            "U": [[_spell_end(low), _spell_end(high)] for low, high in self.gaps],
            **self._basis.witness(self._closure),
        }


def _spell_end(end: int | None) -> str | None:
    return None if end is None else spell_integer(end)
