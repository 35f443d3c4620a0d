"""What every coefficient field provides: a field object, and plain elements with operators."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping, Sequence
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


class Dense(Protocol):
    """An array of coefficients, with FLINT's method names. `Series` wraps it, and pays for it."""

    def __add__(self, other: Self, /) -> Self: ...
    def __sub__(self, other: Self, /) -> Self: ...
    def __mul__(self, other: Self, /) -> Self: ...
    def __floordiv__(self, other: Self, /) -> Self: ...
    def __mod__(self, other: Self, /) -> Self: ...
    def __neg__(self) -> Self: ...
    def __bool__(self) -> bool: ...
    def __getitem__(self, power: int, /) -> Element: ...
    def degree(self) -> int: ...
    def coeffs(self) -> list[Element]: ...
    def gcd(self, other: Self, /) -> Self: ...
    def xgcd(self, other: Self, /) -> tuple[Self, Self, Self]: ...
    def mul_low(self, other: Self, length: int, /) -> Self: ...
    def truncate(self, length: int, /) -> Self: ...
    def left_shift(self, places: int, /) -> Self: ...
    def right_shift(self, places: int, /) -> Self: ...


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
    def polynomial(self, coefficients: Sequence[Element]) -> Dense:
        """The polynomial with these coefficients, in ascending order."""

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

    def height(self, dense: Dense) -> int:
        """The bits that the largest coefficient takes in the array."""
        return max(map(self.bits, filter(None, dense.coeffs())), default=0)

    def height_of(self, elements: Collection[Element]) -> int:
        """A bound on the height of an array of these elements."""
        return max(map(self.bits, elements), default=0)

    def inflate(self, dense: Dense, power: int) -> Dense:
        """P(x^power)."""
        spread = [self.zero] * (dense.degree() * power + 1)
        spread[::power] = dense.coeffs()
        return self.polynomial(spread)

    def every(self, dense: Dense, first: int, stride: int) -> Dense:
        """The array of the coefficients at first, first + stride, …"""
        return self.polynomial(dense.coeffs()[first::stride])

    def exact_quotient(self, dense: Dense, divisor: Dense) -> Dense:
        return dense // divisor

    def listed(self, dense: Dense) -> Sequence[int | Element]:
        """The coefficients, as `int` where they are small integers: those print far faster."""
        return dense.coeffs()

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
