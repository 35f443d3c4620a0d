"""Series, operators and sets of exponents are valid on construction."""

from fractions import Fraction

import pytest

from refimpl import INFINITY, QQ, Equation, InputError, Operator, Series, read_field
from refimpl.algebra.exponents import Grid, of_height

ONE = QQ.one
ZERO, UNIT, Z = Series(QQ), Series(QQ, [(0, ONE)]), Series(QQ, [(1, ONE)])


def test_a_series_is_sorted_summed_and_free_of_zeros():
    series = Series(QQ, [(2, ONE), (Fraction(-1, 2), ONE), (2, ONE), (0, ONE), (0, -ONE)])
    assert list(series.terms.items()) == [(Fraction(-1, 2), ONE), (2, ONE + ONE)]
    assert (series.valuation, ZERO.valuation) == (Fraction(-1, 2), INFINITY)


@pytest.mark.parametrize(
    "build",
    [
        lambda: Series(QQ, [(0.5, ONE)]),
        lambda: Series(QQ, [(0, 0.5)]),
        lambda: Series(QQ, [(0, read_field("GF(2)").one)]),
        lambda: Operator(1, (UNIT,)),
        lambda: Operator(2, ()),
        lambda: Operator(2, (ZERO, UNIT)),
        lambda: Operator(2, (UNIT, ZERO)),
        lambda: Operator(2, (UNIT.shift(-1),)),
        lambda: Operator(2, (UNIT,)) * Operator(3, (UNIT,)),
        lambda: Equation(2, (ZERO,), UNIT),
        lambda: Equation(2, (UNIT,), Series(read_field("GF(2)"))),
        lambda: Equation(2, (UNIT,), ZERO, r"\href{a}"),
    ],
)
def test_an_invalid_value_cannot_be_built(build):
    with pytest.raises(InputError):
        build()


def test_the_product_of_operators_is_their_composition():
    left, right = Operator(3, (Z, UNIT + Z)), Operator(3, (-UNIT, Z, UNIT))
    series = UNIT.shift(Fraction(-1, 2)) + Z
    assert (left * right)(series) == left(right(series)) != right(left(series))


@pytest.mark.parametrize("height", range(13))
def test_the_set_of_a_height(height):
    pairs = ((a, b) for a in range(-height, height + 1) for b in range(1, height + 1))
    assert list(of_height(height)) == sorted({Fraction(a, b) for a, b in pairs})


def test_a_grid_includes_both_ends():
    grid = Grid.between(Fraction(-1, 2), Fraction(1, 4), 4)
    assert list(grid) == [Fraction(k, 4) for k in (-2, -1, 0, 1)]
    assert [Fraction(1, k) in grid for k in (2, 4, 8)] == [False, True, False]
