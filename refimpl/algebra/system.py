"""Linear Mahler systems as users state them."""

from __future__ import annotations

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass

from refimpl.algebra.equation import Equation
from refimpl.algebra.errors import InputError
from refimpl.algebra.field import Field
from refimpl.algebra.operator import require_radix
from refimpl.algebra.series import Series
from refimpl.algebra.spelling import spell_power, spell_sum


@dataclass(frozen=True)
class Row:
    """Σ terms[i, k]·Y_k(z^(ℓ^i)) = rhs, with denominators cleared and no zero term."""

    terms: Mapping[tuple[int, int], Series]
    rhs: Series

    @property
    def order(self) -> int:
        return max(i for i, _ in self.terms)

    @property
    def ordered_terms(self) -> list[tuple[tuple[int, int], Series]]:
        """As they are printed: by falling i, then by unknown."""
        return sorted(self.terms.items(), key=lambda term: (-term[0][0], term[0][1]))


@dataclass(frozen=True, repr=False)
class System:
    """As many equations as unknowns. Powers of z may be negative or fractional."""

    radix: int
    unknowns: tuple[str, ...]
    rows: tuple[Row, ...]
    variable: str = dataclasses.field(default="z", compare=False)

    def __post_init__(self) -> None:
        require_radix(self.radix)
        if not self.rows or len(self.rows) != len(self.unknowns):
            raise InputError(
                "a system needs as many equations as unknowns, and this one has "
                f"{len(self.rows)} for {len(self.unknowns)}"
            )

    @staticmethod
    def of(equation: Equation) -> System:
        row = Row({(i, 0): a for i, a in enumerate(equation.coefficients) if a}, equation.rhs)
        return System(equation.radix, (equation.function,), (row,), equation.variable)

    @property
    def field(self) -> Field:
        return self.rows[0].rhs.field

    @property
    def has_rhs(self) -> bool:
        return any(row.rhs for row in self.rows)

    def __repr__(self) -> str:
        return f"<System {', '.join(str(self).splitlines())} over {self.field}>"

    def __str__(self) -> str:
        return "\n".join(self._spell(row.ordered_terms, row.rhs) for row in self.rows)

    def by_unknowns(self) -> str:
        """Text in which, as far as the rows allow, the unknowns first appear in their order."""
        return ", ".join(
            self._spell(sorted(row.ordered_terms, key=lambda term: term[0][1]), row.rhs)
            for row in self.rows
        )

    def _spell(self, terms: list[tuple[tuple[int, int], Series]], rhs: Series) -> str:
        z = self.variable
        products = (
            (a.spell(z), f"{self.unknowns[k]}({spell_power(z, self.radix**i)})")
            for (i, k), a in terms
        )
        return f"{spell_sum(products)} = {rhs.spell(z)}"
