"""The ring K(z)[φ], over every field."""

import pickle
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from refimpl import QQ, InputError, Operator, Series, read_field, read_operator, solve
from tests.support import FIELDS

every_field = pytest.mark.parametrize("name", FIELDS)


@st.composite
def operators(draw, name, radix, most_order=1):
    symbol = next(iter(read_field(name).symbols), "1")
    coefficient = st.sampled_from(
        ["0", "1", "-1", "z", "1+z", "2-z", "1/z", "1/(1-z)", "z^(1/2)", f"{symbol}+z", symbol]
    )
    terms = enumerate(draw(st.lists(coefficient, min_size=1, max_size=most_order + 1)))
    return read_operator(" + ".join(f"({a})*M^{i}" for i, a in terms), radix=radix, field=name)


@every_field
@settings(max_examples=10)
@given(data=st.data(), radix=st.integers(2, 3))
def test_the_laws_of_a_ring(name, data, radix):
    a, b, c = (data.draw(operators(name, radix, 2)) for _ in range(3))
    assert (a + b, (a + b) + c, (a * b) * c) == (b + a, a + (b + c), a * (b * c))
    assert (a * (b + c), (a + b) * c) == (a * b + a * c, a * c + b * c)
    assert (a + 0, 1 * a, a - b, a**2) == (a, a * 1, a + -b, a * a)
    assert not a - a
    assert (a * b).order == (a.order + b.order if a and b else -1)
    assert read_operator(str(a), radix=radix, field=name) == a == pickle.loads(pickle.dumps(a))
    assert hash(a + b - b) == hash(a)


@every_field
@settings(max_examples=10)
@given(data=st.data())
def test_division_and_the_common_divisors_and_multiples(name, data):
    p, q, common = (data.draw(operators(name, 2).filter(bool)) for _ in range(3))
    a, b = p * common, q * common
    quotient, rest = divmod(a + p, q)
    assert a + p == quotient * q + rest
    assert rest.order < q.order
    gcrd, lclm = a.gcrd(b), a.lclm(b)
    assert not any([a % gcrd, b % gcrd, gcrd % common, lclm % a, lclm % b])
    assert gcrd.order + lclm.order == a.order + b.order
    assert (gcrd, lclm) == (b.gcrd(a), b.lclm(a))


def test_phi_does_not_commute():
    phi, z, zero = (read_operator(text, radix=3) for text in ("M", "z", "0"))
    assert phi * z == z**3 * phi != z * phi
    assert (zero.order, phi.gcrd(zero), phi.lclm(zero)) == (-1, phi, zero)
    assert Operator(3, (Series(QQ, [(1, 1)]),)) * phi == z * phi
    assert Fraction(1, 2) * phi + phi * Fraction(1, 2) == phi
    with pytest.raises(ZeroDivisionError):
        divmod(phi, zero)


def test_the_solutions_of_a_multiple_and_of_a_divisor():
    ones, signs = (read_operator(f"(1{sign}x)*M - 1", radix=2) for sign in "+-")
    both = ones.lclm(signs)
    assert solve(both, upto=3).dimension == 2
    assert str(solve(both.gcrd(signs), upto=3).basis[0]) == "1 - x - x^2 + x^3"


def test_it_is_typeset():
    operator = read_operator("φ_2^2 - 1/(1-z)*φ_2 + z")
    assert operator._repr_latex_() == r"$\varphi^{2} + \frac{-1}{1 - z} \varphi + z$"


@pytest.mark.parametrize(
    ("build", "words"),
    [
        (lambda: read_operator("M - 1"), "radix"),
        (lambda: read_operator("y(z^2) - y(z)", radix=2), "y"),
        (lambda: read_operator("M = 1", radix=2), "M|'='"),
        (lambda: read_operator("", radix=2), "empty"),
        (lambda: read_operator("M", radix=2) + read_operator("M", radix=3), "radices"),
        (
            lambda: read_operator("M", radix=2) * read_operator("M", radix=2, field="GF(2)"),
            "fields",
        ),
        (lambda: read_operator("M", radix=2) + 0.5, "float"),
        (lambda: solve(read_operator("0", radix=2)), "zero"),
    ],
)
def test_what_is_refused(build, words):
    with pytest.raises(InputError, match=words):
        build()


@every_field
def test_a_constant_operator_equals_its_number(name):
    a, b = (read_operator(text, radix=2, field=name) for text in ("M - 1", "M - z"))
    assert (a - a, (a * b) % b, a.gcrd(b)) == (0, 0, 1)
    assert (1, Fraction(1)) == (a // a, a // a)
    assert a not in (0, 1, -1, "M - 1", None)
    assert a // a != 0


def test_operators_of_other_rings_and_numbers_of_other_fields_are_unequal():
    one = read_operator("1", radix=2, field="GF(2)")
    assert one == 3
    assert one != Fraction(1, 2)
    assert one != read_operator("1", radix=3, field="GF(2)")
    assert one != read_operator("1", radix=2)
    assert one - one != read_operator("0", radix=2)
