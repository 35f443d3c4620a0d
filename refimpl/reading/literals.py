"""Decimal numerals, read exactly and at any length up to the limit."""

from fractions import Fraction

from flint import fmpq, fmpz

from refimpl.reading.limits import MAX_DIGITS, Work, require_digits, require_exponent_digits


def read_decimal(numeral: str) -> fmpq:
    """The value of a numeral that is known to look like 12, -0.5 or 1e-3."""
    if len(numeral) < 19 and numeral.isdigit():
        return fmpq(int(numeral))
    mantissa, _, scale = numeral.lower().partition("e")
    whole, _, decimals = mantissa.partition(".")
    power = fmpz(scale.removeprefix("+") or "0") - len(decimals)
    digits = len(whole.removeprefix("-")) + len(decimals)
    if digits > MAX_DIGITS or not -MAX_DIGITS <= power <= MAX_DIGITS - digits:
        require_digits(4 * MAX_DIGITS)
    return fmpq(fmpz(whole + decimals)) * fmpq(10) ** int(power)


def as_exponent(number: fmpq, work: Work) -> Fraction:
    """The number as a `Fraction`, with the price of computing with it paid."""
    bits = number.height_bits()
    require_exponent_digits(bits)
    work.spend((bits >> 6) + (bits >> 8) * (number.q.bit_length() >> 8))
    return Fraction(int(number.p), int(number.q))
