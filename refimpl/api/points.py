"""The point of an evaluation, from whatever number or text a user has."""

import re
from fractions import Fraction
from numbers import Rational
from typing import cast

from flint import fmpq

from refimpl.algebra.errors import InputError
from refimpl.algebra.extension import Extension
from refimpl.algebra.prime_fields import QQ
from refimpl.algebra.spelling import abridge
from refimpl.numeric import Point
from refimpl.reading.equations import read_element

Number = str | int | Fraction | float | complex

_UNIT = re.compile(r"[ijIJ]")
_UNIT_AFTER_NUMBER = re.compile(r"(?<=[0-9.)])\s*i")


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
