"""Dense polynomials over the fields that FLINT does not cover."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import zip_longest

from refimpl.algebra.field import Element, Field


class DensePolynomial:
    """Schoolbook arithmetic: the degrees met here are at most the order of an equation."""

    def __init__(self, field: Field, coefficients: Iterable[Element]) -> None:
        self._field = field
        self._coefficients = list(coefficients)
        while self._coefficients and not self._coefficients[-1]:
            self._coefficients.pop()

    def _with(self, coefficients: Iterable[Element]) -> DensePolynomial:
        return DensePolynomial(self._field, coefficients)

    def coeffs(self) -> list[Element]:
        return list(self._coefficients)

    def degree(self) -> int:
        return len(self._coefficients) - 1

    def __bool__(self) -> bool:
        return bool(self._coefficients)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, DensePolynomial) and self._coefficients == other._coefficients

    def __neg__(self) -> DensePolynomial:
        return self._with(-a for a in self._coefficients)

    def __add__(self, other: DensePolynomial) -> DensePolynomial:
        pairs = zip_longest(self._coefficients, other._coefficients, fillvalue=self._field.zero)
        return self._with(a + b for a, b in pairs)

    def __sub__(self, other: DensePolynomial) -> DensePolynomial:
        return self + -other

    def __mul__(self, other: DensePolynomial) -> DensePolynomial:
        product = [self._field.zero] * (self.degree() + other.degree() + 1)
        for i, a in enumerate(self._coefficients):
            for j, b in enumerate(other._coefficients):
                product[i + j] += a * b
        return self._with(product)

    def __divmod__(self, other: DensePolynomial) -> tuple[DensePolynomial, DensePolynomial]:
        rest, quotient = self.coeffs(), []
        for shift in reversed(range(self.degree() - other.degree() + 1)):
            quotient.append(rest.pop() / other._coefficients[-1])
            for i, b in enumerate(other._coefficients[:-1]):
                rest[shift + i] -= quotient[-1] * b
        return self._with(reversed(quotient)), self._with(rest)

    def __floordiv__(self, other: DensePolynomial) -> DensePolynomial:
        return divmod(self, other)[0]

    def __mod__(self, other: DensePolynomial) -> DensePolynomial:
        return divmod(self, other)[1]

    def gcd(self, other: DensePolynomial) -> DensePolynomial:
        return self.xgcd(other)[0]

    def xgcd(
        self, other: DensePolynomial
    ) -> tuple[DensePolynomial, DensePolynomial, DensePolynomial]:
        """The monic gcd g, and s and t with g = s·self + t·other."""
        zero, one = self._with([]), self._with([self._field.one])
        (g, s, t), (h, u, v) = (self, one, zero), (other, zero, one)
        while h:
            quotient, rest = divmod(g, h)
            (g, s, t), (h, u, v) = (h, u, v), (rest, s - quotient * u, t - quotient * v)
        leading = self._with(g._coefficients[-1:])
        return (g // leading, s // leading, t // leading) if g else (g, s, t)
