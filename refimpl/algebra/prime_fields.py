"""QQ and GF(p): the adapter that presents FLINT's numbers as `Element` and `Polynomial`."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Sequence
from fractions import Fraction
from typing import Final, Protocol, Self, cast

from flint import fmpq, fmpq_poly, fmpz, fmpz_mod, fmpz_mod_ctx, fmpz_mod_poly, fmpz_mod_poly_ctx

from refimpl.algebra.errors import InputError, LimitError
from refimpl.algebra.field import Element, Factors, Field, Polynomial
from refimpl.algebra.rationals import PLAIN_INTEGER_BITS, spell_integer

# Testing a prime of this size takes about two seconds.
MAX_PRIME_BITS = 16_384


class FlintPolynomial(Polynomial, Protocol):
    """What FLINT adds for long series."""

    def leading_coefficient(self) -> Element: ...
    def mul_low(self, other: Self, length: int, /) -> Self: ...
    def truncate(self, length: int, /) -> Self: ...
    def left_shift(self, places: int, /) -> Self: ...
    def right_shift(self, places: int, /) -> Self: ...
    def factor(self) -> tuple[Element, list[tuple[Self, int]]]: ...


class PrimeField(Field):
    """A field without proper subfields, where FLINT does all the arithmetic."""

    @abstractmethod
    def polynomial(self, coefficients: Sequence[Element]) -> FlintPolynomial: ...

    @abstractmethod
    def height(self, polynomial: FlintPolynomial) -> int:
        """The bits that the largest coefficient takes."""

    @abstractmethod
    def inflate(self, polynomial: FlintPolynomial, power: int) -> FlintPolynomial:
        """P(x^power)."""

    @abstractmethod
    def run(self, polynomial: FlintPolynomial) -> Sequence[int | Element]:
        """The coefficients, as `int` where they are small integers: those print far faster."""

    def data(self, element: Element) -> str:
        return self.spell(element)

    def cost(self, element: Element) -> int:
        words = self.bits(element) >> 6
        return 1 + words * (2 + words.bit_length()) // 4

    def factor(self, coefficients: Sequence[Element]) -> Factors:
        _, factors = self.polynomial(coefficients).factor()
        return [(monic(factor.coeffs()), multiplicity) for factor, multiplicity in factors]


def monic(coefficients: Sequence[Element]) -> list[Element]:
    return [coefficient / coefficients[-1] for coefficient in coefficients]


class Rationals(PrimeField):
    name = "QQ"
    characteristic = 0

    def integer(self, value: int) -> Element:
        return cast(Element, fmpq(value))

    def spell(self, element: Element) -> str:
        number = cast(fmpq, element)
        if number.height_bits() > 64:
            return str(number)
        # Python prints small integers several times faster than FLINT.
        denominator = int(number.q)
        return str(int(number.p)) if denominator == 1 else f"{int(number.p)}/{denominator}"

    def bits(self, element: Element) -> int:
        return cast(fmpq, element).height_bits()

    def export(self, element: Element) -> Fraction:
        number = cast(fmpq, element)
        return Fraction(int(number.p), int(number.q))

    def polynomial(self, coefficients: Sequence[Element]) -> FlintPolynomial:
        return cast(FlintPolynomial, fmpq_poly(cast("list[fmpq]", list(coefficients))))

    def height(self, polynomial: FlintPolynomial) -> int:
        exact = cast(fmpq_poly, polynomial)
        return exact.numer().height_bits() + exact.denom().bit_length()

    def inflate(self, polynomial: FlintPolynomial, power: int) -> FlintPolynomial:
        exact = cast(fmpq_poly, polynomial)
        return cast(FlintPolynomial, fmpq_poly(exact.numer().inflate(power), exact.denom()))

    def run(self, polynomial: FlintPolynomial) -> Sequence[int | Element]:
        exact = cast(fmpq_poly, polynomial)
        if exact.denom() == 1 and self.height(polynomial) < PLAIN_INTEGER_BITS:
            return list(map(int, exact.numer().coeffs()))
        return polynomial.coeffs()

    def __contains__(self, element: object) -> bool:
        return isinstance(element, fmpq)


QQ: Final = Rationals()


class IntegersModulo(PrimeField):
    """GF(p). Primality is judged by the Baillie-PSW test."""

    def __init__(self, prime: int) -> None:
        if prime.bit_length() > MAX_PRIME_BITS:
            raise LimitError(f"the characteristic has more than {MAX_PRIME_BITS:,} bits")
        self.name = f"GF({spell_integer(prime)})"
        if prime < 2 or not fmpz(prime).is_probable_prime():
            raise InputError(f"{self.name} needs a prime, and {spell_integer(prime)} is not one")
        self.characteristic = prime
        self._residues = fmpz_mod_ctx(prime)
        self._polynomials = fmpz_mod_poly_ctx(self._residues)

    def integer(self, value: int) -> Element:
        return cast(Element, self._residues(value))

    def spell(self, element: Element) -> str:
        return spell_integer(self.export(element))

    def bits(self, element: Element) -> int:
        return self.characteristic.bit_length()

    def export(self, element: Element) -> int:
        return int(cast(fmpz_mod, element))

    def polynomial(self, coefficients: Sequence[Element]) -> FlintPolynomial:
        residues = cast("list[int | fmpz | fmpz_mod]", list(coefficients))
        return cast(FlintPolynomial, self._polynomials(residues))

    def height(self, polynomial: FlintPolynomial) -> int:
        return self.characteristic.bit_length()

    def inflate(self, polynomial: FlintPolynomial, power: int) -> FlintPolynomial:
        return cast(FlintPolynomial, cast(fmpz_mod_poly, polynomial).inflate(power))

    def run(self, polynomial: FlintPolynomial) -> Sequence[int | Element]:
        if self.height(polynomial) < PLAIN_INTEGER_BITS:
            return list(map(int, cast(fmpz_mod_poly, polynomial).coeffs()))
        return polynomial.coeffs()

    def __contains__(self, element: object) -> bool:
        # A residue does not tell its modulus, but refuses to mix with another one.
        try:
            return isinstance(element, fmpz_mod) and element + self._residues(0) == element
        except ValueError:
            return False
