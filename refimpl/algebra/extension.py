"""Simple algebraic extensions K[a]/(m): number fields, GF(p^k), and towers of them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import cast

from refimpl.algebra.composite import CompositeElement
from refimpl.algebra.dense import DensePolynomial
from refimpl.algebra.errors import InputError
from refimpl.algebra.factoring import factor_over_extension
from refimpl.algebra.field import Element, ElementData, Factors, Field, Polynomial
from refimpl.algebra.prime_fields import monic


class AlgebraicElement(CompositeElement):
    """A polynomial in the generator, of degree less than the modulus's."""

    __slots__ = ("field", "residue")
    field: Extension

    def __init__(self, field: Extension, residue: Polynomial) -> None:
        self.field = field
        self.residue = residue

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
        _, inverse, _ = self.residue.xgcd(self.field.modulus)
        return AlgebraicElement(self.field, inverse)


class Extension(Field):
    """base[generator]/(modulus), for an irreducible modulus given by ascending coefficients."""

    def __init__(self, base: Field, generator: str, modulus: Sequence[Element]) -> None:
        coefficients = base.polynomial(modulus).coeffs()
        if len(coefficients) < 2:
            raise InputError(f"the modulus must have a positive degree in {generator} over {base}")
        if generator in base.symbols:
            raise InputError(f"{generator} already names an element of {base}")
        coefficients = monic(coefficients)
        spelled = base.spell_polynomial(coefficients, generator)
        factor, _ = min(base.factor(coefficients), key=lambda found: len(found[0]))
        if len(factor) < len(coefficients):
            raise InputError(
                f"the modulus {spelled} is not irreducible over {base}: "
                f"{base.spell_polynomial(factor, generator)} divides it"
            )
        self.base = base
        self.generator_name = generator
        self.modulus = base.polynomial(coefficients)
        self.degree = len(coefficients) - 1
        self.name = f"{base}[{generator}]/({spelled})"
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

    def polynomial(self, coefficients: Sequence[Element]) -> Polynomial:
        return DensePolynomial(self, coefficients)

    def factor(self, coefficients: Sequence[Element]) -> Factors:
        return factor_over_extension(self, coefficients)

    def __contains__(self, element: object) -> bool:
        return isinstance(element, AlgebraicElement) and element.field == self
