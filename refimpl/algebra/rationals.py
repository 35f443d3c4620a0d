"""Rational numbers as exponents: +∞, spelling, and denominators."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from enum import Enum
from fractions import Fraction
from math import gcd, lcm
from typing import Final

from flint import fmpz

from refimpl.algebra.budget import charge

# Python may be set to refuse str() on 640 digits and more; FLINT has no such limit.
PLAIN_INTEGER_BITS = 2000


class Infinity(Enum):
    """+∞, the valuation of 0 and the minimum of the empty set. It exceeds every rational."""

    POSITIVE = "inf"

    def __lt__(self, other: Extended | int) -> bool:
        return False

    def __le__(self, other: Extended | int) -> bool:
        return other is self

    def __gt__(self, other: Extended | int) -> bool:
        return other is not self

    def __ge__(self, other: Extended | int) -> bool:
        return True

    def __repr__(self) -> str:
        return "inf"

    __str__ = __repr__


INFINITY: Final = Infinity.POSITIVE
Extended = Fraction | Infinity
Exponent = int | Fraction


def spell_integer(value: int) -> str:
    return str(value) if value.bit_length() < PLAIN_INTEGER_BITS else str(fmpz(value))


def spell_ratio(numerator: int, denominator: int) -> str:
    """The quotient in lowest terms; the denominator must be positive."""
    common = gcd(numerator, denominator)
    top = spell_integer(numerator // common)
    return top if common == denominator else f"{top}/{spell_integer(denominator // common)}"


def spell_rational(value: Extended | int) -> str:
    if isinstance(value, Infinity):
        return str(value)
    return spell_ratio(value.numerator, value.denominator)


def common_denominator(values: Iterable[Exponent]) -> int:
    return lcm(*{value.denominator for value in values})


def coprime_part(number: int, radix: int) -> int:
    """The greatest divisor of the positive `number` that is prime to `radix`."""
    shared = gcd(number, radix)
    while shared > 1:
        number //= shared
        shared = gcd(number, shared * shared)
    return number


def simplest(exponent: Exponent) -> Exponent:
    """An `int` where possible, since that is many times faster."""
    return exponent.numerator if exponent.denominator == 1 else exponent


def exponent_bits(exponent: Exponent) -> int:
    return max(exponent.numerator.bit_length(), exponent.denominator.bit_length())


def common_step(exponents: Collection[Exponent]) -> Exponent:
    """The greatest rational of which each is a whole multiple; 0 if they are all 0."""
    numerator, denominator = 0, 1
    for other in {exponent.denominator for exponent in exponents}:
        charge((1 + (denominator.bit_length() >> 7)) * (1 + (other.bit_length() >> 7)))
        denominator = lcm(denominator, other)
    for exponent in exponents:
        charge(1 + (numerator.bit_length() >> 7) * (exponent.numerator.bit_length() >> 7))
        if (numerator := gcd(numerator, exponent.numerator)) == 1:
            break
    return numerator if denominator == 1 else Fraction(numerator, denominator)
