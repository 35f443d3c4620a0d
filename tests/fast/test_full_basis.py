"""All n solutions, with e_c and l."""

from fractions import Fraction
from functools import reduce
from operator import mul

import pytest
from hypothesis import given
from hypothesis import strategies as st

from certify import certificate_of
from refimpl import Operator, Series, read_field, solve
from refimpl.api.any_answer import computation_of
from tests.support import EXAMPLE


def apply_phi(parts, c, radix):
    """φ on e_c·Σ parts[j]·binomial(l, j), by Pascal's rule."""
    following = [*parts[1:], Series(parts[0].field)]
    return [(f + g).inflate(radix).scale(c) for f, g in zip(parts, following, strict=True)]


@st.composite
def products(draw, field):
    """A product of factors of order 1, and their constants, which often repeat."""
    radix, one = draw(st.integers(2, 3)), field.one
    nonzero = [c for c in map(field.integer, (1, -1, 2)) if c]
    constants = draw(st.lists(st.sampled_from(nonzero), min_size=1, max_size=3))

    def polynomial(lowest):
        terms = [(0, lowest), (1, field.integer(draw(st.integers(-1, 1))))]
        return Series(field, terms).shift(draw(st.integers(0, 1)))

    factors = (Operator(radix, (polynomial(-c), polynomial(one))) for c in constants)
    return reduce(mul, factors), constants


@pytest.mark.parametrize("name", ["QQ", "GF(2)", "GF(3)"])
@given(data=st.data())
def test_a_product_has_n_solutions_that_substitute_to_zero(name, data):
    operator, constants = data.draw(products(read_field(name)))
    answer = solve(operator, height=4, ring="full")
    certificate_of(answer)
    witness = computation_of(answer).witness()
    basis, zero = witness.on_members().basis, Series(operator.field)
    assert answer.dimension == operator.order
    assert sorted(str(y.root.value) for y in basis) == sorted(map(str, constants))
    members = [Fraction(r, witness.denominator) for r in witness.members]
    lowest = [(operator.radix**i, a.valuation) for i, a in enumerate(operator.coefficients) if a]
    decided = {min(power * r + j for power, j in lowest) for r in members}
    for solution in basis:
        parts = [solution.parts.get(j, zero) for j in range(max(solution.parts) + 1)]
        assert parts[-1]
        total = [zero] * len(parts)
        for a in operator.coefficients:
            total = [sum_ + a * part for sum_, part in zip(total, parts, strict=True)]
            parts = apply_phi(parts, solution.root.value, operator.radix)
        assert not any(series.restrict(decided) for series in total)


def test_rudin_shapiro_and_the_series_of_section_9():
    plain, twisted = solve("y(z) + (z-1)*y(z^2) - 2*z*y(z^4) = 0", ring="full").basis
    assert (plain.c, twisted.c) == (1, Fraction(-1, 2))
    assert plain.parts == {0: {n: (-1) ** (n & n >> 1).bit_count() for n in range(9)}}
    assert twisted.parts == {0: solve(EXAMPLE).basis[0].terms}


def test_one_and_the_logarithm():
    one, logarithm = solve("y(z^4) - 2*y(z^2) + y(z) = 0", ring="full").basis
    assert (one.c, one.parts, logarithm.c, logarithm.parts) == (1, {0: {0: 1}}, 1, {1: {0: 1}})
    assert [logarithm.coefficient(0, log) for log in range(3)] == [0, 1, 0]


@pytest.mark.parametrize(
    ("name", "polynomials"),
    [
        ("QQ", ["c^2 + 1"]),
        ("GF(3)", ["c^2 + 1"]),
        ("GF(5)", [None, None]),
        ("QQ[i]/(i^2+1)", [None, None]),
        ("QQ[c]/(c^2-2)", ["r^2 + 1"]),
        ("GF(3)[a]/(a^2+1)", [None, None]),
    ],
)
def test_a_root_outside_the_field_stands_for_its_conjugates(name, polynomials):
    answer = solve("y(z^4) + z*y(z^2) + y(z) = 0", field=name, ring="full")
    assert [solution.minimal_polynomial for solution in answer.basis] == polynomials
    assert certificate_of(answer)["answer"]["dimension"] == 2


def test_leading_zero_coefficients_do_not_count():
    assert solve([0, -2, 1], radix=2, ring="full").dimension == 1
