"""The point z, held exactly as a Gaussian rational with 0 < |z| < 1."""

import re
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from numbers import Rational
from typing import cast

from flint import acb, fmpq

from refimpl.algebra.errors import InputError
from refimpl.algebra.extension import Extension
from refimpl.algebra.prime_fields import QQ
from refimpl.algebra.spelling import abridge
from refimpl.reading.equations import read_element

Number = str | int | Fraction | float | complex

_UNIT = re.compile(r"[ijIJ]")
_UNIT_AFTER_NUMBER = re.compile(r"(?<=[0-9.)])\s*i")


@dataclass(frozen=True)
class Point:
    real: fmpq
    imag: fmpq

    def __post_init__(self) -> None:
        if not self.norm:
            raise InputError(
                "z must not be 0: the value there, if there is one, is the constant term "
                "of the series"
            )
        if self.norm >= 1:
            raise InputError(
                "z must lie inside the unit circle, 0 < |z| < 1: "
                "only there is every solution defined"
            )

    @cached_property
    def norm(self) -> fmpq:
        """|z|²."""
        return self.real**2 + self.imag**2

    @cached_property
    def denominator_bits(self) -> int:
        return self.real.q.lcm(self.imag.q).bit_length()

    @cached_property
    def decay(self) -> fmpq:
        """A positive lower bound of −log₂|z|."""
        halvings = self.norm.q.bit_length() - self.norm.p.bit_length() - 1
        return max(1 - self.norm, fmpq(halvings)) / 2

    def phase(self, exponent: Fraction) -> Fraction | None:
        """Arg(z)·exponent/π, if that is rational: off the axes and diagonals Arg(z)/π is not."""
        x, y = self.real, self.imag
        if not y:
            return exponent * (x < 0)
        if x and abs(x) != abs(y):
            return None if exponent else exponent
        quarters = 2 if not x else 1 if x > 0 else 3
        return exponent * Fraction(quarters if y > 0 else -quarters, 4)

    def root(self, degree: int) -> acb:
        """exp(Log z / degree), at the working precision."""
        z = acb(self.real, self.imag)
        return z if degree == 1 else (z.log() / degree).exp()


def as_point(z: Number) -> Point:
    if isinstance(z, str):
        return _read(z)
    if isinstance(z, Rational):
        return Point(fmpq(int(z.numerator), int(z.denominator)), fmpq(0))
    if not isinstance(z, float | complex):
        raise InputError(
            'z must be text such as "1/2+1/3i", an int, a Fraction, a float or a complex, '
            f"not a {type(z).__name__}"
        )
    try:
        return Point(fmpq(*z.real.as_integer_ratio()), fmpq(*z.imag.as_integer_ratio()))
    except InputError:
        raise
    except (OverflowError, ValueError):
        raise InputError(f"z must be finite, and is {z}") from None


def _read(text: str) -> Point:
    field = Extension(QQ, "i", [QQ.one, QQ.zero, QQ.one])
    # 1/3i is a third of i, as it is when the parts of a complex number are written out.
    explicit = _UNIT_AFTER_NUMBER.sub("*i", _UNIT.sub("i", text))
    try:
        value = read_element(explicit, field)
    except InputError:
        raise InputError(
            f"z = '{abridge(text)}' is not a rational or complex rational number, "
            "such as 99/100, 1e-3, 1-10^-20, 1/2+1/3i or -0.3+0.4j"
        ) from None
    real, imag, *_ = (cast(fmpq, part) for part in (*field.coordinates(value), QQ.zero, QQ.zero))
    return Point(real, imag)
