"""Rational functions of one parameter: QQ(t) and GF(p)(t)."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import cast

from refimpl.algebra.composite import CompositeElement
from refimpl.algebra.dense import GenericDense
from refimpl.algebra.field import Dense, Element, ElementData, Field
from refimpl.algebra.prime_fields import PrimeField


class RationalFunction(CompositeElement):
    """A quotient in lowest terms, with a monic denominator."""

    __slots__ = ("denominator", "field", "numerator")
    field: FunctionField

    def __init__(self, field: FunctionField, numerator: Dense, denominator: Dense) -> None:
        if not denominator:
            raise ZeroDivisionError(f"division by zero in {field}")
        leading = field.base.polynomial([denominator[denominator.degree()]])
        common = numerator.gcd(denominator) * leading
        self.field = field
        self.numerator = numerator // common
        self.denominator = denominator // common

    def __add__(self, other: Element) -> RationalFunction:
        peer = self._peer(other)
        numerator = self.numerator * peer.denominator + peer.numerator * self.denominator
        return RationalFunction(self.field, numerator, self.denominator * peer.denominator)

    def __neg__(self) -> RationalFunction:
        return RationalFunction(self.field, -self.numerator, self.denominator)

    def __mul__(self, other: Element) -> RationalFunction:
        peer = self._peer(other)
        return RationalFunction(
            self.field, self.numerator * peer.numerator, self.denominator * peer.denominator
        )

    def __bool__(self) -> bool:
        return bool(self.numerator)

    def inverse(self) -> RationalFunction:
        return RationalFunction(self.field, self.denominator, self.numerator)


class FunctionField(Field):
    """base(parameter)."""

    def __init__(self, base: PrimeField, parameter: str) -> None:
        self.base = base
        self.parameter_name = parameter
        self.name = f"{base}({parameter})"
        self.characteristic = base.characteristic

    def element(self, numerator: Sequence[Element], denominator: Sequence[Element]) -> Element:
        """The quotient of two polynomials, given by ascending coefficients."""
        polynomial = self.base.polynomial
        return RationalFunction(self, polynomial(numerator), polynomial(denominator))

    def quotient(self, element: Element) -> tuple[list[Element], list[Element]]:
        """The inverse of `element`."""
        function = cast(RationalFunction, element)
        return function.numerator.coeffs(), function.denominator.coeffs()

    @property
    def symbols(self) -> Mapping[str, Element]:
        zero, one = self.base.zero, self.base.one
        return {self.parameter_name: self.element([zero, one], [one])}

    def integer(self, value: int) -> Element:
        return self.element([self.base.integer(value)], [self.base.one])

    def spell(self, element: Element) -> str:
        top, bottom = (
            self.base.spell_polynomial(part, self.parameter_name) for part in self.quotient(element)
        )
        if bottom == "1":
            return top
        top = f"({top})" if " " in top or "/" in top else top
        return f"{top}/({bottom})" if " " in bottom else f"{top}/{bottom}"

    def data(self, element: Element) -> ElementData:
        top, bottom = self.quotient(element)
        return {
            "numerator": [self.base.data(coefficient) for coefficient in top],
            "denominator": [self.base.data(coefficient) for coefficient in bottom],
        }

    def bits(self, element: Element) -> int:
        function = cast(RationalFunction, element)
        parts = function.numerator, function.denominator
        return sum((part.degree() + 1) * (64 + self.base.height(part)) for part in parts)

    def cost(self, element: Element) -> int:
        words = self.bits(element) >> 6
        return 60 + 2 * words * words.bit_length()

    def polynomial(self, coefficients: Sequence[Element]) -> Dense:
        return GenericDense(self, coefficients)

    def __contains__(self, element: object) -> bool:
        return isinstance(element, RationalFunction) and element.field == self
