"""Simple algebraic extensions K[a]/(m): number fields, GF(p^k), and towers of them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import cast

from flint import fmpz_mod_poly, fq_default, fq_default_ctx, fq_default_poly_ctx

from refimpl.algebra.budget import charge
from refimpl.algebra.composite import CompositeElement
from refimpl.algebra.dense import FiniteDense, GenericDense
from refimpl.algebra.field import Dense, Element, ElementData, Field
from refimpl.algebra.prime_fields import QQ, IntegersModulo, PrimeField


class AlgebraicElement(CompositeElement):
    """A polynomial in the generator, of degree less than the modulus's."""

    __slots__ = ("_inverse", "field", "residue")
    field: Extension

    def __init__(self, field: Extension, residue: Dense) -> None:
        self.field = field
        self.residue = residue
        self._inverse: AlgebraicElement | None = None

    def __add__(self, other: Element) -> AlgebraicElement:
        return AlgebraicElement(self.field, self.residue + self._peer(other).residue)

    def __neg__(self) -> AlgebraicElement:
        return AlgebraicElement(self.field, -self.residue)

    def __mul__(self, other: Element) -> AlgebraicElement:
        product = self.residue * self._peer(other).residue
        return AlgebraicElement(self.field, product % self.field.modulus)

    def __bool__(self) -> bool:
        return bool(self.residue)

    def inverse(self) -> AlgebraicElement:
        if not self:
            raise ZeroDivisionError(f"division by zero in {self.field}")
        if self._inverse is None:
            charge(self.field.inverse_price(self.residue))
            self._inverse = AlgebraicElement(self.field, self.residue.xgcd(self.field.modulus)[1])
        return self._inverse


class Extension(Field):
    """base[generator]/(modulus), for a monic irreducible modulus, by ascending coefficients.

    `factoring.checked_extension` builds one from a modulus that is not known to be so.
    """

    def __init__(self, base: Field, generator: str, modulus: Sequence[Element]) -> None:
        self.base = base
        self.generator_name = generator
        self.modulus = base.polynomial(modulus)
        self.degree = len(modulus) - 1
        self.name = f"{base}[{generator}]/({base.spell_polynomial(modulus, generator)})"
        self.characteristic = base.characteristic

    def element(self, coordinates: Sequence[Element]) -> Element:
        """Σ coordinates[k]·generator^k."""
        return AlgebraicElement(self, self.base.polynomial(coordinates) % self.modulus)

    def coordinates(self, element: Element) -> list[Element]:
        """The inverse of `element`, without trailing zeros."""
        return cast(AlgebraicElement, element).residue.coeffs()

    @property
    def generator(self) -> Element:
        return self.element([self.base.zero, self.base.one])

    @property
    def symbols(self) -> Mapping[str, Element]:
        inherited = {name: self.element([value]) for name, value in self.base.symbols.items()}
        return inherited | {self.generator_name: self.generator}

    def integer(self, value: int) -> Element:
        return self.element([self.base.integer(value)])

    def spell(self, element: Element) -> str:
        return self.base.spell_polynomial(self.coordinates(element), self.generator_name)

    def data(self, element: Element) -> ElementData:
        return [self.base.data(coordinate) for coordinate in self.coordinates(element)]

    def bits(self, element: Element) -> int:
        return sum(self.base.bits(coordinate) for coordinate in self.coordinates(element))

    def cost(self, element: Element) -> int:
        coordinates = self.coordinates(element)
        products = self.degree if isinstance(self.base, Extension) else 2
        return 24 + products * sum(self.base.cost(coordinate) for coordinate in coordinates)

    def inverse_price(self, residue: Dense) -> int:
        """Over QQ, FLINT takes time quadratic in the size of the resultant with the modulus."""
        base, degree = self.base, self.degree
        if residue.degree() < 1 or not isinstance(base, PrimeField):
            return 0
        if base is not QQ:
            return degree * degree.bit_length() * base.cost(base.one)
        bits = degree * base.height(residue) + residue.degree() * base.height(self.modulus)
        words = 1 + (bits + degree * degree.bit_length()) // 64
        return degree * words * (words + residue.degree()) // 10

    def polynomial(self, coefficients: Sequence[Element]) -> Dense:
        if isinstance(self.base, IntegersModulo):
            charge(len(coefficients) * (8 + self.degree))
            numbers, polynomials = self._in_flint
            residues = (cast(AlgebraicElement, c).residue for c in coefficients)
            lifted = [numbers(cast(fmpz_mod_poly, residue)) for residue in residues]
            return FiniteDense(polynomials(lifted), self._from_flint)  # type: ignore[arg-type]
        return cast(Dense, _PackedDense(self, coefficients))

    def height(self, dense: Dense) -> int:
        if isinstance(self.base, IntegersModulo):
            return 2 * self.degree * (32 + self.characteristic.bit_length())
        return super().height(dense)

    @cached_property
    def _in_flint(self) -> tuple[fq_default_ctx, fq_default_poly_ctx]:
        modulus = cast(fmpz_mod_poly, self.modulus)
        numbers = fq_default_ctx(
            modulus=modulus, fq_type="FQ", check_prime=False, check_modulus=False
        )
        return numbers, fq_default_poly_ctx(numbers)

    def _from_flint(self, number: fq_default) -> Element:
        charge(10 + 2 * self.degree)
        return AlgebraicElement(self, self.base.polynomial(cast("list[Element]", number.to_list())))

    def __contains__(self, element: object) -> bool:
        return isinstance(element, AlgebraicElement) and element.field == self


class _PackedDense(GenericDense):
    """A product over an extension is one product over its base: Kronecker's substitution."""

    field: Extension

    def __mul__(self, other: GenericDense) -> GenericDense:
        if min(self.degree(), other.degree()) < 4:
            return super().__mul__(other)
        field, width = self.field, 2 * self.field.degree - 1

        def packed(dense: GenericDense) -> Dense:
            slots = [field.base.zero] * (width * (dense.degree() + 1))
            for k, coordinates in enumerate(map(field.coordinates, dense.coeffs())):
                slots[k * width : k * width + len(coordinates)] = coordinates
            return field.base.polynomial(slots)

        length = self.degree() + other.degree() + 1
        left, right = packed(self), packed(other)
        bits = field.base.height(left) + field.base.height(right) + field.base.height(field.modulus)
        charge(length * (30 + width * (6 + (bits >> 3))))
        slots = (left * right).coeffs()
        return self._with(field.element(slots[k : k + width]) for k in range(0, len(slots), width))
