"""What every coefficient field provides: a field object, and plain elements with operators."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Protocol, Self

from refimpl.algebra.errors import InputError
from refimpl.algebra.rationals import spell_rational
from refimpl.algebra.spelling import spell_power, spell_sum

ElementData = str | list["ElementData"] | dict[str, "ElementData"]
"""An element as a certificate holds it."""


class Element(Protocol):
    """An immutable element of a field. It is false exactly when it is zero."""

    def __add__(self, other: Element, /) -> Element: ...
    def __sub__(self, other: Element, /) -> Element: ...
    def __mul__(self, other: Element, /) -> Element: ...
    def __truediv__(self, other: Element, /) -> Element: ...
    def __pow__(self, exponent: int, /) -> Element: ...
    def __neg__(self) -> Element: ...
    def __bool__(self) -> bool: ...


class Polynomial(Protocol):
    """A dense polynomial in one variable, with FLINT's method names."""

    def __add__(self, other: Self, /) -> Self: ...
    def __sub__(self, other: Self, /) -> Self: ...
    def __mul__(self, other: Self, /) -> Self: ...
    def __floordiv__(self, other: Self, /) -> Self: ...
    def __mod__(self, other: Self, /) -> Self: ...
    def __neg__(self) -> Self: ...
    def __bool__(self) -> bool: ...
    def degree(self) -> int: ...
    def coeffs(self) -> list[Element]: ...
    def gcd(self, other: Self, /) -> Self: ...
    def xgcd(self, other: Self, /) -> tuple[Self, Self, Self]: ...


Factors = list[tuple[list[Element], int]]
"""Monic irreducible polynomials, by their ascending coefficients, with multiplicities."""


class Field(ABC):
    """A field with exact arithmetic. Two fields are equal when they have the same name."""

    name: str
    characteristic: int

    @abstractmethod
    def integer(self, value: int) -> Element:
        """The image of an integer."""

    @abstractmethod
    def spell(self, element: Element) -> str:
        """The element's one spelling, as docs/certificate.md defines it."""

    @abstractmethod
    def data(self, element: Element) -> ElementData:
        """The element as JSON data that needs no expression parser."""

    @abstractmethod
    def bits(self, element: Element) -> int:
        """Roughly the memory that the element takes."""

    @abstractmethod
    def cost(self, element: Element) -> int:
        """The steps of a budget that a product and a sum of such elements take."""

    @abstractmethod
    def polynomial(self, coefficients: Sequence[Element]) -> Polynomial:
        """The polynomial with these coefficients, in ascending order."""

    @abstractmethod
    def factor(self, coefficients: Sequence[Element]) -> Factors:
        """Factor a nonzero polynomial, or raise InputError if this field cannot."""

    @abstractmethod
    def __contains__(self, element: object) -> bool: ...

    @property
    def symbols(self) -> Mapping[str, Element]:
        """The generators and parameters, by name."""
        return {}

    @cached_property
    def zero(self) -> Element:
        return self.integer(0)

    @cached_property
    def one(self) -> Element:
        return self.integer(1)

    def rational(self, value: Fraction) -> Element:
        denominator = self.integer(value.denominator)
        if not denominator:
            raise InputError(f"division by zero: {spell_rational(value)} is not in {self}")
        return self.integer(value.numerator) / denominator

    def export(self, element: Element) -> Fraction | int | Element:
        """The element as the library hands it to users: a built-in number where there is one."""
        return element

    def spell_polynomial(self, coefficients: Sequence[Element], variable: str) -> str:
        """Spell a polynomial from its highest power down."""
        return spell_sum(
            (self.spell(coefficient), spell_power(variable, power))
            for power, coefficient in reversed(list(enumerate(coefficients)))
            if coefficient
        )

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Field) and self.name == other.name

    def __hash__(self) -> int:
        return hash(self.name)

    def __repr__(self) -> str:
        return self.name
