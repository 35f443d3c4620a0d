"""Coefficients of closed forms. In each class of exponents modulo 1/D, a ξ has finitely many."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from refimpl.algebra.budget import charge
from refimpl.algebra.closed_form import Combination, Xis, combined
from refimpl.algebra.exponents import Grid
from refimpl.algebra.field import Field
from refimpl.algebra.rationals import Exponent, coprime_part, exponent_bits, simplest
from refimpl.algebra.series import Series


class Classes:
    """D must be a common denominator of the exponents in the θ and in each combination's f_j."""

    def __init__(self, xis: Xis, denominator: int) -> None:
        self._xis = xis
        self._unit = simplest(Fraction(1, denominator))
        # For each residue that has been opened, the residues that ℓ sends to it.
        self._children: dict[Exponent, list[Exponent]] = {}
        self._terms: dict[Exponent, dict[int, Series]] = {0: self._on_the_lattice()}

    def _on_the_lattice(self) -> dict[int, Series]:
        xis, found = self._xis, {0: Series.monomial(self._xis.field)}
        for i in range(1, len(xis.rows) + 1):
            pieces, rest = [], _sum_of_products(xis.field, xis.forcing(i), found)
            while rest := rest.inflate(Fraction(1, xis.radix)).section(0, self._unit):
                pieces.append(rest)
                rest = rest.scale(xis.ratio(i))
            found |= combined(xis.field, ((i, piece) for piece in pieces))
        return found

    def _open(self, residue: Exponent) -> list[Exponent]:
        if residue not in self._children:
            xis, children = self._xis, dict[Exponent, dict[int, Series]]()
            for i, row in enumerate(xis.rows, 1):
                image = _sum_of_products(xis.field, row, self._terms[residue])
                for child, part in (
                    image.inflate(Fraction(1, xis.radix)).classes(self._unit).items()
                ):
                    children.setdefault(child, {})[i] = part
            children.pop(0, None)
            self._terms |= children
            self._children[residue] = list(children)
        return self._children[residue]

    def _at(self, residue: Exponent) -> dict[int, Series]:
        """The terms of each ξ in the class of this residue."""
        if coprime_part(Fraction(residue / Fraction(self._unit)).denominator, self._xis.radix) > 1:
            return {}
        chain = [residue]
        while chain[-1] not in self._terms:
            charge(100 + (exponent_bits(chain[-1]) >> 6) ** 2)
            chain.append(simplest(chain[-1] * self._xis.radix % self._unit))
        for ancestor in reversed(chain[1:]):
            if ancestor not in self._terms:
                break
            self._open(ancestor)
        return self._terms.get(residue, {})

    def restrict(
        self, field: Field, combination: Combination, exponents: Sequence[Fraction]
    ) -> Series:
        """Its terms at these ascending exponents. A grid's denominator must be a multiple of D."""
        if not exponents or not combination:
            return Series(field)
        last = exponents[-1]
        if isinstance(exponents, Grid):
            residues = self._residues_on(exponents) if max(combination) else [0]
            parts = (self._in_class(field, combination, residue, last) for residue in residues)
            return Series.sum(field, parts)
        charge(30 * len(exponents))
        if not max(combination):
            return Series.of(field, ((e, combination[0].coefficient(e)) for e in exponents))
        classes: dict[Exponent, list[Fraction]] = {}
        for exponent in exponents:
            classes.setdefault(simplest(exponent % self._unit), []).append(exponent)
        terms = []
        for residue, members in classes.items():
            part = self._in_class(field, combination, residue, members[-1])
            terms += [(e, part.coefficient(e)) for e in members]
        return Series.of(field, terms)

    def _residues_on(self, grid: Grid) -> Iterable[Exponent]:
        residues: list[Exponent] = [0]
        for residue in residues:
            residues += (r for r in self._open(residue) if not grid.denominator % r.denominator)
        return residues

    def _in_class(
        self, field: Field, combination: Combination, residue: Exponent, through: Exponent
    ) -> Series:
        terms = self._at(residue)
        parts = (
            f.times(terms[j], through) if j else f.through(through)
            for j, f in combination.items()
            if j in terms
        )
        return Series.sum(field, parts)


def _sum_of_products(field: Field, left: Combination, right: Combination) -> Series:
    return Series.sum(field, (f * right[j] for j, f in left.items() if j in right))
