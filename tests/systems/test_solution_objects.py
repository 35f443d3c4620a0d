"""Coefficients, valuations and values of a system's solutions, in the library."""

from fractions import Fraction

import pytest
from mpmath import mp

import refimpl
from refimpl import INFINITY, InputError
from tests.systems.examples import FIXED, RUDIN_SHAPIRO, WITH_LOGARITHM, WITH_XI


@pytest.mark.parametrize("how", [{}, {"closed_form": True}, {"at": [0]}])
def test_an_entry_is_indexed_by_exponent(how):
    [y] = refimpl.solve(RUDIN_SHAPIRO, **how).basis
    assert [y["F"][n] for n in range(20)] == [(-1) ** (n & n >> 1).bit_count() for n in range(20)]
    assert y[-1]["1/2"] == 0
    with pytest.raises(TypeError, match="no last term"):
        list(y["F"])


def test_an_exponent_in_place_of_an_unknown_is_explained():
    [y] = refimpl.solve(RUDIN_SHAPIRO).basis
    for key, error in ((3, IndexError), ("1/2", InputError)):
        with pytest.raises(error, match=r"y\['F'\]\[exponent\]"):
            y[key]


@pytest.mark.parametrize(
    ("text", "ring", "expected"),
    [
        (WITH_XI, "hahn", [Fraction(-1, 2), Fraction(-1, 2)]),
        ("f(z) = f(z^2) + z^30, g(z) = z^(-50)*f(z^2)", "hahn", [30, 10]),
        ("f(z) = z^3, g(z) = 2*g(z^2)", "puiseux", [3, INFINITY]),
        ("f(z) = z^3/(1-z), g(z) = 2*g(z^2)", "rational", [3, INFINITY]),
    ],
)
def test_valuations_of_a_particular_solution_outside_what_is_shown(text, ring, expected):
    y = refimpl.solve(text, ring=ring, **({} if ring == "rational" else {"at": [0]})).particular
    assert [entry.valuation for entry in y] == expected
    assert y.valuation == min(expected)


def test_the_highest_power_of_l_gives_the_valuation():
    y = refimpl.solve("f(z^2) = f(z) + 1, g(z) = 1/z", ring="full").particular
    assert (y.valuation, y["f"].valuation, y["g"].valuation) == (0, 0, -1)
    assert [y.valuation for y in refimpl.solve(WITH_LOGARITHM, ring="full").basis] == [0, 0]


@pytest.mark.parametrize("ring", ["hahn", "full", "rational"])
@pytest.mark.parametrize("text", FIXED)
def test_the_entries_give_the_valuations_of_the_basis(text, ring):
    answer = refimpl.solve(text, ring=ring)
    assert tuple(y.valuation for y in answer.basis) == answer.valuations
    assert tuple(min(f._leading for f in y)[1] for y in answer.basis) == answer.valuations


def test_a_rational_solution_is_indexed_too():
    [y] = refimpl.solve("(1-2*x)*A(x) = (1-2*x^2)*A(x^2)", ring="rational").basis
    assert [y[-1], y["1/2"], y[10]] == [0, 0, 1024]


def test_values_as_mpmath_numbers():
    values = refimpl.evaluate("f(z) = (1+z)*f(z^2), g(z) = f(z) + z", "1/4", digits=40)
    with mp.workdps(50):
        (f, g), particular = values.to_mpmath()
        assert abs(3 * f - 4) < 1e-38
        assert f == g
        assert particular == (0, 0.25)
