"""Closed forms: sums Σ f_j·ξ_j of Puiseux series times explicit Hahn series."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from refimpl.algebra.field import Element, Field
from refimpl.algebra.problem import Root
from refimpl.algebra.rationals import Exponent, simplest
from refimpl.algebra.series import Series

Combination = Mapping[int, Series]
"""Σ f_j·ξ_j, by its nonzero f_j. ξ_0 is 1."""


def combined(field: Field, terms: Iterable[tuple[int, Series]]) -> dict[int, Series]:
    summands: dict[int, list[Series]] = {}
    for j, series in terms:
        summands.setdefault(j, []).append(series)
    return {j: total for j in sorted(summands) if (total := Series.sum(field, summands[j]))}


@dataclass(frozen=True)
class Xis:
    """The series with ξ_i(z^radix) = rows[i − 1], in which only ξ_0, …, ξ_i occur.

    The multiplier of ξ_i itself is a constant λ_i, and the rest g_i has negative exponents only.
    So ξ_i = Σ_{k≥1} λ_i^(k−1)·g_i(z^(1/radix^k)).
    """

    field: Field
    radix: int
    rows: tuple[Combination, ...] = ()

    @cached_property
    def floors(self) -> list[Exponent]:
        """No exponent of ξ_j is below floors[j]."""
        floors: list[Exponent] = [0]
        for i, row in enumerate(self.rows, 1):
            lowest = min(theta.lowest + floors[j] for j, theta in row.items() if j < i)
            floors.append(simplest(Fraction(lowest, self.radix)))
        return floors

    def ratio(self, i: int) -> Element:
        """λ_i."""
        return self.rows[i - 1].get(i, Series(self.field)).coefficient(0)

    def forcing(self, i: int) -> Combination:
        """g_i."""
        return {j: theta for j, theta in self.rows[i - 1].items() if j < i}

    def cut(self, combination: Combination, through: Exponent) -> dict[int, Series]:
        """Without the terms of the f_j that reach no exponent up to `through`."""
        parts = ((j, f.through(through - self.floors[j])) for j, f in combination.items())
        return {j: f for j, f in parts if f}

    def phi(self, combination: Combination) -> Iterator[tuple[int, Series]]:
        """The terms of the combination with z^radix in place of z."""
        for i, f in combination.items():
            inflated = f.inflate(self.radix)
            if i:
                yield from ((j, inflated * theta) for j, theta in self.rows[i - 1].items())
            else:
                yield 0, inflated

    def needed_by(self, combinations: Iterable[Combination]) -> list[int]:
        """The ξ other than ξ_0 that occur in these, or in the definition of one that does."""
        needed = {j for combination in combinations for j in combination}
        for i in reversed(range(1, len(self.rows) + 1)):
            if i in needed:
                needed.update(self.rows[i - 1])
        return sorted(needed - {0})


@dataclass(frozen=True)
class ClosedForm:
    """e_c·Σ parts[s]·binomial(l, s), for the root c. The last part has this valuation."""

    root: Root
    parts: tuple[Combination, ...]
    valuation: Fraction

    def cut(self, xis: Xis, through: Exponent) -> ClosedForm:
        return replace(self, parts=tuple(xis.cut(part, through) for part in self.parts))


@dataclass(frozen=True)
class ClosedSpace:
    """The canonical solutions, exact at every exponent up to `upto`.

    The ξ and the forms lie over `xis.field`, which may extend the equation's. Only where there
    is no ξ may a form's root generate a field of its own.
    """

    xis: Xis
    upto: Fraction
    basis: tuple[ClosedForm, ...]
    particular: ClosedForm | None = None

    @property
    def dimension(self) -> int:
        return sum(form.root.degree for form in self.basis)

    @property
    def valuations(self) -> tuple[Fraction, ...]:
        return tuple(form.valuation for form in self.basis)

    @property
    def forms(self) -> tuple[ClosedForm, ...]:
        return (*self.basis, *([self.particular] if self.particular else []))
