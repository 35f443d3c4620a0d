"""Arrays of coefficients over the fields that are not prime, with the methods of FLINT's."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import zip_longest
from typing import Any, Self

from refimpl.algebra.budget import charge
from refimpl.algebra.field import Element, Field


class FiniteDense:
    """FLINT's polynomial over GF(p^k), whose coefficients come out as our elements."""

    def __init__(self, flint: Any, element: Callable[[Any], Element]) -> None:
        self.flint = flint
        self._element = element

    def _call(self, name: str, *arguments: object) -> Any:
        given = (a.flint if isinstance(a, FiniteDense) else a for a in arguments)
        result = getattr(self.flint, name)(*given)
        if isinstance(result, tuple):
            return tuple(FiniteDense(part, self._element) for part in result)
        return FiniteDense(result, self._element)

    @staticmethod
    def _passed_on(name: str) -> Callable[..., Any]:
        return lambda self, *arguments: self._call(name, *arguments)

    __add__, __sub__, __mul__ = _passed_on("__add__"), _passed_on("__sub__"), _passed_on("__mul__")
    __floordiv__, __mod__ = _passed_on("__floordiv__"), _passed_on("__mod__")
    __neg__, gcd, xgcd = _passed_on("__neg__"), _passed_on("gcd"), _passed_on("xgcd")
    mul_low, truncate = _passed_on("mul_low"), _passed_on("truncate")
    left_shift, right_shift = _passed_on("left_shift"), _passed_on("right_shift")

    def __bool__(self) -> bool:
        return not self.flint.is_zero()

    def __getitem__(self, power: int) -> Element:
        return self._element(self.flint[power])

    def degree(self) -> int:
        return int(self.flint.degree())

    def coeffs(self) -> list[Element]:
        return list(map(self._element, self.flint.coeffs()))

    def factors(self) -> list[tuple[FiniteDense, int]]:
        return [(FiniteDense(f, self._element), count) for f, count in self.flint.factor()[1]]


class GenericDense:
    """Schoolbook arithmetic over any field. It pays for its elements as they grow."""

    def __init__(self, field: Field, coefficients: Iterable[Element]) -> None:
        self.field = field
        self._coefficients = list(coefficients)
        while self._coefficients and not self._coefficients[-1]:
            self._coefficients.pop()

    def _with(self, coefficients: Iterable[Element]) -> Self:
        return type(self)(self.field, coefficients)

    def coeffs(self) -> list[Element]:
        return list(self._coefficients)

    def degree(self) -> int:
        return len(self._coefficients) - 1

    def __bool__(self) -> bool:
        return bool(self._coefficients)

    def __getitem__(self, power: int) -> Element:
        return self._coefficients[power] if power <= self.degree() else self.field.zero

    def truncate(self, length: int) -> Self:
        return self._with(self._coefficients[:length])

    def left_shift(self, places: int) -> Self:
        return self._with([self.field.zero] * places + self._coefficients)

    def right_shift(self, places: int) -> Self:
        return self._with(self._coefficients[places:])

    def __neg__(self) -> Self:
        return self._with(-a for a in self._coefficients)

    def __add__(self, other: GenericDense) -> Self:
        pairs = zip_longest(self._coefficients, other._coefficients, fillvalue=self.field.zero)
        return self._with(self._paid(a + b) if a and b else a or b for a, b in pairs)

    def __sub__(self, other: GenericDense) -> Self:
        return self + -other

    def _paid(self, element: Element) -> Element:
        charge(2 * self.field.cost(element))
        return element

    def _add_multiple(self, total: list[Element], factor: Element, shift: int) -> None:
        charge(len(self._coefficients))
        for k, b in enumerate(self._coefficients, shift):
            if b:
                total[k] = self._paid(total[k] + factor * b)

    def __mul__(self, other: GenericDense) -> GenericDense:
        product = [self.field.zero] * (self.degree() + other.degree() + 1)
        for i, a in enumerate(self._coefficients):
            if a:
                other._add_multiple(product, a, i)
        return self._with(product)

    def mul_low(self, other: GenericDense, length: int) -> GenericDense:
        return (self.truncate(length) * other.truncate(length)).truncate(length)

    def __divmod__(self, other: GenericDense) -> tuple[Self, Self]:
        rest, quotient, lower = self.coeffs(), [], other.truncate(other.degree())
        for shift in reversed(range(self.degree() - other.degree() + 1)):
            leading = rest.pop()
            quotient.append(leading and self._paid(leading / other._coefficients[-1]))
            if leading:
                lower._add_multiple(rest, -quotient[-1], shift)
        return self._with(reversed(quotient)), self._with(rest)

    def __floordiv__(self, other: GenericDense) -> Self:
        return divmod(self, other)[0]

    def __mod__(self, other: GenericDense) -> Self:
        return divmod(self, other)[1]

    def _leading(self) -> GenericDense:
        return self._with(self._coefficients[-1:] or [self.field.one])

    def gcd(self, other: GenericDense) -> GenericDense:
        """Monic remainders keep the coefficients from swelling."""
        first: GenericDense = self
        while other:
            other //= other._leading()
            first, other = other, first % other
        return first // first._leading()

    def xgcd(self, other: GenericDense) -> tuple[GenericDense, GenericDense, GenericDense]:
        """The monic gcd g, and s and t with g = s·self + t·other."""
        zero, one = self._with([]), self._with([self.field.one])
        old: list[GenericDense] = [self, one, zero]
        new: list[GenericDense] = [other, zero, one]
        while new[0]:
            quotient = old[0] // new[0]
            old, new = new, [a - quotient * b for a, b in zip(old, new, strict=True)]
        g, s, t = (part // old[0]._leading() for part in old)
        return g, s, t
