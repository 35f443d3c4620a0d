"""Short spellings of exact values, and the operators that the tests share."""

from fractions import Fraction

from refimpl import QQ, Series, read_equation, read_field
from refimpl.algebra.exponents import of_height

q = Fraction


def qs(text):
    return tuple(map(Fraction, text.split()))


def table(text):
    """`1/2:3 1:-1` as a dict of rationals."""
    return dict(map(Fraction, pair.split(":")) for pair in text.split())


def series(text="", field=QQ):
    """`1/2:3 1:-1` is 3·z^(1/2) − z."""
    return Series(field, [(e, field.rational(c)) for e, c in table(text).items()])


def operator(*coefficients, radix=2, field="QQ"):
    """a_0, …, a_n."""
    return read_equation(coefficients, radix=radix, field=field).normal_form.operator


def introduction(radix):
    """The operator of section 1, which 1 and Σ z^(−1/ℓ^k) solve."""
    return operator("z", f"-z^{radix}-z", f"z^{radix}", radix=radix)


L = operator("-2", "z-1", "z")
"""The operator of Example 5 and section 9."""
ORDER_0 = operator("1+z")
ONE_POINT = operator("-1", "1")
"""Its V is {0}."""

ZERO = series()
FOREIGN = series("1:1", read_field("GF(5)"))

E_8 = of_height(8)
R_0 = qs("-1/2 -1/4 -1/8 0 1/2 3/4 7/8 1 3/2 7/4 2 5/2 3 7/2 4 5 6 7 8")
SMALLEST_R = frozenset(qs("-1/2 -1/4 0"))
"""The least set with ⋆_V for L."""
