"""What the elements of a field built on another one have in common."""

from __future__ import annotations

from abc import ABC, abstractmethod
from fractions import Fraction
from typing import Self, cast

from refimpl.algebra.field import Element, Field


class CompositeElement(ABC):
    """Derives the other operators from +, unary −, × and the inverse."""

    __slots__ = ()
    field: Field

    @abstractmethod
    def __add__(self, other: Element) -> Self: ...

    @abstractmethod
    def __neg__(self) -> Self: ...

    @abstractmethod
    def __mul__(self, other: Element) -> Self: ...

    @abstractmethod
    def __bool__(self) -> bool: ...

    @abstractmethod
    def inverse(self) -> Self:
        """Raises ZeroDivisionError for 0."""

    def _peer(self, other: object) -> Self:
        """`other` as an element of this field; users may mix in integers and fractions."""
        if isinstance(other, CompositeElement) and (
            other.field is self.field or other.field == self.field
        ):
            return cast(Self, other)
        if isinstance(other, int | Fraction):
            return cast(Self, self.field.rational(Fraction(other)))
        raise TypeError(f"{other!r} is not in {self.field}")

    def __sub__(self, other: Element) -> Self:
        return self + -self._peer(other)

    def __truediv__(self, other: Element) -> Self:
        return self * self._peer(other).inverse()

    def __radd__(self, other: Element) -> Self:
        return self + other

    def __rsub__(self, other: Element) -> Self:
        return -self + other

    def __rmul__(self, other: Element) -> Self:
        return self * other

    def __rtruediv__(self, other: Element) -> Self:
        return self.inverse() * other

    def __pow__(self, exponent: int) -> Self:
        base = self if exponent >= 0 else self.inverse()
        power = self._peer(1)
        for bit in f"{abs(exponent):b}":
            power = power * power * base if bit == "1" else power * power
        return power

    def __eq__(self, other: object) -> bool:
        try:
            return not self - self._peer(other)
        except (TypeError, ValueError):
            return False

    def __hash__(self) -> int:
        # A rational hashes as the Fraction that it equals.
        text = repr(self)
        is_rational = text.removeprefix("-").replace("/", "", 1).isdigit() and len(text) < 640
        return hash(Fraction(text) if is_rational else text)

    def __repr__(self) -> str:
        return self.field.spell(self)
