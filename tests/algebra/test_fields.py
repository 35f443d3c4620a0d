"""One suite of laws for every field."""

from fractions import Fraction
from functools import reduce
from operator import mul

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from refimpl import InputError, read_field
from refimpl.algebra.factoring import checked_extension, factor
from refimpl.reading.equations import read_element
from tests.support import FIELDS, elements

every_field = pytest.mark.parametrize("field", list(map(read_field, FIELDS)), ids=FIELDS)


@every_field
@settings(max_examples=25)
@given(data=st.data())
def test_the_laws_of_a_field(field, data):
    a, b, c = (data.draw(elements(field)) for _ in range(3))
    assert (a + b, a * b) == (b + a, b * a)
    assert ((a + b) + c, (a * b) * c) == (a + (b + c), a * (b * c))
    assert a * (b + c) == a * b + a * c
    assert (a + field.zero, a * field.one, a - b) == (a, a, a + -b)
    assert not a - a
    assert bool(a) == (a != field.zero)
    assert (a**3, a**0) == (a * a * a, field.one)
    assert a * b in field
    if a:
        assert (b / a * a, a**-2 * a * a) == (b, field.one)
        assert hash(b / a * a) == hash(b)
    if 0 < (p := field.characteristic) < 10:
        assert (a + b) ** p == a**p + b**p


@every_field
@settings(max_examples=25)
@given(data=st.data())
def test_an_element_has_one_spelling_which_reads_back(field, data):
    a, b = data.draw(elements(field)), data.draw(elements(field))
    assert read_element(field.spell(a), field) == a
    assert (field.spell(a + b - b), field.data(a + b - b)) == (field.spell(a), field.data(a))


@every_field
def test_the_characteristic_the_name_and_zero(field):
    assert not field.integer(field.characteristic)
    assert read_field(field.name) == field
    assert 0.5 not in field
    with pytest.raises(ZeroDivisionError):
        field.one / field.zero


@every_field
@settings(max_examples=8)
@given(data=st.data())
def test_factoring_finds_the_planted_roots(field, data):
    roots = data.draw(st.lists(elements(field), min_size=1, max_size=2)) * 2
    product = reduce(mul, (field.polynomial([-root, field.one]) for root in roots))
    found = {-linear[0]: count for linear, count in factor(field, product.coeffs())}
    assert found == {root: roots.count(root) for root in roots}


@pytest.mark.parametrize(
    ("name", "modulus", "degrees"),
    [
        ("QQ[a]/(a^2-2)", [1, 0, 1], [1] * 8),
        ("QQ[a]/(a^2-3)", [1, 0, 1], [1, 1, 1, 1, 2, 2]),
        ("GF(2)[a]/(a^3+a+1)", [1, 1, 1], [1]),
        ("GF(3)[a]/(a^3-a+1)", [1, 0, 1], [1] * 8),
    ],
)
def test_factoring_over_a_tower(name, modulus, degrees):
    base = read_field(name)
    tower = checked_extension(base, "b", list(map(base.integer, modulus)))
    eighth_roots = [-tower.one, *[tower.zero] * 7, tower.one]
    factors = factor(tower, eighth_roots)
    assert sorted(len(found) - 1 for found, _ in factors) == degrees
    product = reduce(mul, (tower.polynomial(f) for f, count in factors for _ in range(count)))
    assert product.coeffs() == eighth_roots


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("GF(4)", r"GF\(2\)\[a\]/\(a\^2 \+ a \+ 1\)"),
        ("GF(6)", "not a prime"),
        ("GF(1)", "not a prime"),
        ("GF(561)", "not a prime"),
        ("QQ[a]/(a^2-4)", "not irreducible"),
        ("GF(5)[a]/(a^2+1)", "not irreducible"),
        ("GF(2)[a]/(2*a^2+1)", "positive degree"),
        ("QQ[t]", r"QQ\(t\)"),
        ("QQ(s,t)", "several generators"),
        ("QQ(sqrt(2))", "minimal polynomial"),
        ("RR", "not a field that is known"),
    ],
)
def test_what_is_no_field_is_refused(name, words):
    with pytest.raises(InputError, match=words):
        read_field(name)


def test_a_fraction_may_be_missing_from_a_prime_field():
    field = read_field("GF(7)")
    assert field.rational(Fraction(1, 2)) == field.integer(4)
    with pytest.raises(InputError, match="division by zero"):
        field.rational(Fraction(1, 14))


def test_factoring_with_a_parameter_over_a_large_prime():
    field = read_field("GF(2^521-1)(t)")
    t = field.symbols["t"]
    assert len(factor(field, [-t, *[field.zero] * 5, t])) == 6
    try:
        assert len(factor(field, [-t * t * field.integer(9), field.zero, field.one])) == 2
    except InputError as error:
        words = str(error)
        assert "cannot be factored here" in words
