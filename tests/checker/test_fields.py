"""The checker's own arithmetic: irreducibility, inverses and ranks."""

from itertools import product

import pytest

from certify.checker import check
from certify.checker.data.meter import Meter
from certify.checker.data.reading import read_certificate
from tests.checker.certificates import constant_equation, edited, outcome, solved


def judged_irreducible(field, modulus, polynomial):
    """e_c solves the equation whose coefficients are these, so only check 4 can object."""
    entry = {"minimal_polynomial": polynomial, "parts": [[[polynomial[-1]]]]}
    status, message = outcome(constant_equation(field, modulus, polynomial, [entry]))
    assert status == 1
    assert message.startswith("check 5") or "not the minimal polynomial" in message
    return message.startswith("check 5")


@pytest.mark.parametrize(
    ("field", "modulus", "size", "degree", "count"),
    [
        ("GF(2)", None, 2, 4, 3),
        ("GF(3)", None, 3, 3, 8),
        ("GF(2)[a]/(a^2 + a + 1)", ["1", "1", "1"], 2, 3, 20),
        ("GF(3)[a]/(a^2 + 1)", ["1", "0", "1"], 3, 2, 36),
        ("GF(3)[a]/(a + 1)", ["1", "1"], 3, 2, 3),
    ],
)
def test_the_number_of_irreducible_polynomials_is_that_of_gauss(
    field, modulus, size, degree, count
):
    elements, one = [str(x) for x in range(size)], "1"
    if modulus:
        tuples = list(product(elements, repeat=len(modulus) - 1))
        elements, one = [[], *map(list, tuples[1:])], ["1"]
    polynomials = ([*lower, one] for lower in product(elements, repeat=degree))
    nonzero_roots = (p for p in polynomials if p[0] != elements[0])
    assert sum(judged_irreducible(field, modulus, p) for p in nonzero_roots) == count


SQUARE_ROOT = ("QQ[a]/(a^2 - 2)", ["-2", "0", "1"])
CUBE_ROOT = ("QQ[a]/(a^3 - 2)", ["-2", "0", "0", "1"])


@pytest.mark.parametrize(
    ("field", "polynomial", "irreducible"),
    [
        (("QQ", None), ["-1/2", "0", "1"], True),
        (("QQ", None), ["-1/4", "0", "1"], False),
        (("QQ", None), ["4", "0", "0", "0", "1"], False),
        (("QQ", None), ["1", "0", "2", "0", "1"], False),
        (SQUARE_ROOT, [["-3"], [], ["1"]], True),
        (SQUARE_ROOT, [["-2"], [], ["1"]], False),
        (SQUARE_ROOT, [["0", "-1"], [], ["1"]], True),
        (SQUARE_ROOT, [["-3", "-2"], [], ["1"]], False),  # (1 + a)^2
        (SQUARE_ROOT, [["2"], ["0", "-2"], ["1"]], False),  # (c - a)^2
        (SQUARE_ROOT, [["-1"], ["0", "2"], ["1"]], True),  # c + a is a root of 3
        (SQUARE_ROOT, [["-1"], ["0", "-2"], ["1"]], True),
        (SQUARE_ROOT, [["1"], [], [], [], ["1"]], False),
        (SQUARE_ROOT, [["1"], [], ["2"], [], ["1"]], False),
        (SQUARE_ROOT, [["-2"], [], [], ["1"]], True),
        (CUBE_ROOT, [["-2"], [], [], ["1"]], False),
        (CUBE_ROOT, [["0", "0", "1"], ["0", "1"], ["1"]], True),
        (CUBE_ROOT, [["0", "0", "-1"], [], ["1"]], False),
    ],
)
def test_irreducibility_in_characteristic_zero(field, polynomial, irreducible):
    assert judged_irreducible(*field, polynomial) == irreducible


@pytest.mark.parametrize(
    ("field", "x"),
    [
        ("QQ", "(3/5)"),
        ("GF(11)", "3"),
        ("QQ[a]/(a^3 - 2)", "(a^2 + 3)"),
        ("GF(5)[a]/(a^2 + 2)", "(2*a + 1)"),
        ("QQ(t)", "((2*t + 1)/(3*t - 1))"),
        ("GF(5)(t)", "((2*t + 1)/(t + 1))"),
    ],
)
def test_the_triangular_system_is_solved_exactly(field, x):
    # The left side sends h = 1/z^4 + x/z^3 + 1/z^2 + 1/z to the right side. Any other constant
    # there leaves no solution, which the checker learns only by dividing by x all the way up.
    h = "(z^-{} + X*z^-{} + z^-{} + z^-{})"
    left = "(X + z)*y(z^2) - (X + z^2)*y(z)"
    right = f"(X + z)*{h.format(8, 6, 4, 2)} - (X + z^2)*{h.format(4, 3, 2, 1)}"
    solvable = solved(f"{left} = {right}".replace("X", x), "0", field)
    assert "The equation itself has solutions" in check(solvable).claim
    denied = edited(solvable, {"witness.particular": None, "answer.particular": None})
    assert "the equation has a solution" in outcome(denied)[1]
    unsolvable = solved(f"{left} = {right} + 1".replace("X", x), "0", field)
    assert "has no solution" in check(unsolvable).claim


def test_a_rational_function_is_reduced_on_reading():
    original = solved("y(z) = (1 + t*z)*y(z^2)", "0 1", "QQ(t)")
    unreduced = {"numerator": ["0", "2/3", "2"], "denominator": ["2/3", "2", "0"]}
    assert outcome(edited(original, {"witness.basis.0.1": unreduced})) == (0, "accepted")


def field_of(name):
    return read_certificate(solved("y(z^2) = y(z)", "0", name), Meter(None)).equation.field


@pytest.mark.parametrize(
    ("name", "data", "spelled_inverse"),
    [
        ("QQ", "-3/5", "-5/3"),
        ("GF(11)", "3", "4"),
        ("QQ[a]/(a^2 - 2)", ["1", "1"], "a - 1"),
        ("GF(5)[a]/(a^2 + 2)", ["0", "1"], "2*a"),
        ("QQ(t)", {"numerator": ["2", "2"], "denominator": ["0", "1"]}, "(1/2*t)/(t + 1)"),
        ("GF(5)(t)", {"numerator": ["0", "0", "2"], "denominator": ["1"]}, "3/t^2"),
    ],
)
def test_inverses_and_ranks(name, data, spelled_inverse):
    field = field_of(name)
    zero, one, x = field.zero, field.one, field.read(data, "x")
    y = field.inverse(x)
    assert field.spell(y) == spelled_inverse
    assert field.quotient(one, x) == y
    assert field.difference(x, x) == zero
    assert field.rank([[x, one], [one, y]]) == 1
    assert field.rank([[x, one], [y, one]]) == 2
    assert field.rank([[zero, x, one], [zero, zero, zero], [x, one, zero], [one, y, zero]]) == 2


@pytest.mark.parametrize(
    ("name", "numerator", "denominator", "irreducible"),
    [
        ("QQ(t)", ["0", "-1"], ["1"], True),
        ("QQ(t)", ["0", "0", "-1"], ["1", "2", "1"], False),
        ("QQ(t)", ["1"], ["0", "0", "1"], True),
        ("QQ(t)", [], ["1"], False),
        ("GF(2)(t)", ["0", "1"], ["1"], True),
        ("GF(2)(t)", ["1", "0", "1"], ["1"], False),
        ("GF(5)(t)", ["1"], ["0", "0", "1"], False),
        (f"GF({2**127 - 1})(t)", ["0", "0", str(2**127 - 2)], ["1"], False),
    ],
)
def test_a_square_plus_a_rational_function(name, numerator, denominator, irreducible):
    field = field_of(name)
    constant = field.read({"numerator": numerator, "denominator": denominator}, "it")
    assert field.is_irreducible([constant, field.zero, field.one]) == irreducible
