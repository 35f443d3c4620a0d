"""QQ and GF(p): the adapter that presents FLINT's numbers as `Element` and `Dense`."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Collection, Sequence
from fractions import Fraction
from typing import Final, cast

from flint import (
    fmpq,
    fmpq_mat,
    fmpq_poly,
    fmpz,
    fmpz_mod,
    fmpz_mod_ctx,
    fmpz_mod_mat,
    fmpz_mod_poly,
    fmpz_mod_poly_ctx,
)

from refimpl.algebra.budget import charge
from refimpl.algebra.errors import InputError, LimitError
from refimpl.algebra.field import Dense, Element, Field
from refimpl.algebra.rationals import PLAIN_INTEGER_BITS, spell_integer

# Testing a prime of this size takes about two seconds.
MAX_PRIME_BITS = 16_384


class PrimeField(Field):
    """A field without proper subfields, where FLINT does all the arithmetic."""

    @abstractmethod
    def echelon(self, rows: Sequence[Sequence[Element]]) -> list[list[Element]]:
        """The nonzero rows of the reduced echelon form."""

    def data(self, element: Element) -> str:
        return self.spell(element)

    def cost(self, element: Element) -> int:
        words = self.bits(element) >> 6
        return 1 + words * (2 + words.bit_length()) // 4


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

    def polynomial(self, coefficients: Sequence[Element]) -> Dense:
        return cast(Dense, fmpq_poly(cast("list[fmpq]", list(coefficients))))

    def height(self, dense: Dense) -> int:
        exact = cast(fmpq_poly, dense)
        return exact.numer().height_bits() + exact.denom().bit_length()

    def height_of(self, elements: Collection[Element]) -> int:
        common = fmpz(1)
        for number in cast("Collection[fmpq]", elements):
            if number.q != 1:
                charge(4 + (common.bit_length() >> 5))
                common = common.lcm(number.q)
        return super().height_of(elements) + common.bit_length()

    def inflate(self, dense: Dense, power: int) -> Dense:
        exact = cast(fmpq_poly, dense)
        return cast(Dense, fmpq_poly(exact.numer().inflate(power), exact.denom()))

    def every(self, dense: Dense, first: int, stride: int) -> Dense:
        exact = cast(fmpq_poly, dense)
        return cast(Dense, fmpq_poly(exact.numer().coeffs()[first::stride], exact.denom()))

    def exact_quotient(self, dense: Dense, divisor: Dense) -> Dense:
        # Over the integers, FLINT needs no pseudo-division, whose coefficients swell.
        top, bottom = cast(fmpq_poly, dense), cast(fmpq_poly, divisor)
        content = bottom.numer().content()
        quotient = top.numer() // (bottom.numer() // content)
        return cast(Dense, fmpq_poly(quotient * bottom.denom(), top.denom() * content))

    def listed(self, dense: Dense) -> Sequence[int | Element]:
        exact = cast(fmpq_poly, dense)
        if exact.denom() == 1 and self.height(dense) < PLAIN_INTEGER_BITS:
            return list(map(int, exact.numer().coeffs()))
        # Each coefficient is brought to lowest terms.
        words = exact.denom().bit_length() >> 6
        charge(exact.length() * words * words.bit_length())
        return dense.coeffs()

    def echelon(self, rows: Sequence[Sequence[Element]]) -> list[list[Element]]:
        reduced, rank = fmpq_mat(cast("list[list[fmpq]]", rows)).rref()
        return cast("list[list[Element]]", reduced.tolist()[:rank])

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

    def polynomial(self, coefficients: Sequence[Element]) -> Dense:
        residues = cast("list[int | fmpz | fmpz_mod]", list(coefficients))
        return cast(Dense, self._polynomials(residues))

    def height(self, dense: Dense) -> int:
        return self.characteristic.bit_length()

    def inflate(self, dense: Dense, power: int) -> Dense:
        return cast(Dense, cast(fmpz_mod_poly, dense).inflate(power))

    def listed(self, dense: Dense) -> Sequence[int | Element]:
        if self.height(dense) < PLAIN_INTEGER_BITS:
            return list(map(int, cast(fmpz_mod_poly, dense).coeffs()))
        return dense.coeffs()

    def echelon(self, rows: Sequence[Sequence[Element]]) -> list[list[Element]]:
        reduced, rank = fmpz_mod_mat(cast("list[list[fmpz_mod]]", rows), self._residues).rref()
        return cast("list[list[Element]]", reduced.tolist()[:rank])

    def __contains__(self, element: object) -> bool:
        # A residue does not tell its modulus, but refuses to mix with another one.
        try:
            return isinstance(element, fmpz_mod) and element + self._residues(0) == element
        except ValueError:
            return False
