"""A SymPy object means what it means in SymPy, whatever its names look like."""

import pytest
from sympy import GF, Dummy, Eq, Function, I, Poly, Symbol, symbols
from sympy.polys.agca.extensions import FiniteExtension

from refimpl import InputError, read_equation

z, t = symbols("z t")
y = Function("y")


@pytest.mark.parametrize(
    ("given", "field"),
    [
        ([Poly(1 + z, z, modulus=2), 1], None),
        ([Poly(1 + z, z, modulus=2), 1], "GF(3)"),
        ([Poly(t + z, z, domain=GF(2)[t]), 1], "QQ(t)"),
        ([Poly(t + z, z, domain=GF(2).frac_field(t)), 1], "QQ(t)"),
        (Poly(y(z) + z * y(z**2), y(z), y(z**2), z, modulus=2), None),
        (Eq(Poly(1 + z, z, modulus=2), y(z), evaluate=False), None),
    ],
)
def test_a_modulus_is_not_dropped(given, field):
    with pytest.raises(InputError, match=r'field="GF\(2\)"'):
        read_equation(given, radix=2, field=field)


def test_nor_is_the_modulus_of_a_right_hand_side_or_a_relation():
    with pytest.raises(InputError, match="modulus 2"):
        read_equation([1, 1], rhs=Poly(z, z, modulus=2), radix=2)
    quotient = FiniteExtension(Poly(t**2 + 1, t))
    with pytest.raises(InputError, match="a Poly over"):
        read_equation([Poly(t * z, z, domain=quotient)], radix=2, field="QQ(t)")


@pytest.mark.parametrize(
    ("coefficient", "field", "text"),
    [
        (Poly(1 + 2 * z, z, modulus=3), "GF(3)", "1+2*z"),
        (Poly(t + z, z, domain=GF(3)[t]), "GF(3)(t)", "t+z"),
        (Poly(z / t + 1, z), "QQ(t)", "z/t+1"),
        (Poly(I * z + 1, z), "QQ[i]/(i^2+1)", "i*z+1"),
        (Poly(z + 1, z, domain="EX"), "GF(5)", "z+1"),
        (Symbol("zz") * z, "QQ(zz)", "zz*z"),
    ],
)
def test_a_coefficient_over_its_field(coefficient, field, text):
    read, expected = (read_equation([a, 1], radix=2, field=field) for a in (coefficient, text))
    assert read == expected


@pytest.mark.parametrize("name", ["zz", "tz", "tt", "z2", "z+1", "2", "ℓ", "sqrt"])
def test_a_symbol_is_not_read_again_as_text(name):
    for given in ([Symbol(name), z], Symbol(name) * y(z) - y(z**2)):
        with pytest.raises(InputError, match="unknown symbol"):
            read_equation(given, radix=2, field="QQ(t)")


@pytest.mark.parametrize(
    ("coefficients", "field", "words"),
    [
        ([z, Dummy("z")], "QQ", "two different symbols"),
        ([Symbol("alpha"), Symbol("α")], "QQ(alpha)", "two different symbols"),
        ([I, z], "QQ[I]/(I^2-2)", "square root of -1"),
    ],
)
def test_two_things_do_not_become_one(coefficients, field, words):
    with pytest.raises(InputError, match=words):
        read_equation(coefficients, radix=2, field=field)
