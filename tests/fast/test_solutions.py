"""Properties of the fast solver that need no second solver."""

from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from certify import certificate_of, strategies
from refimpl import Equation, LimitError, Operator, Series, read_field, solve
from refimpl.algebra.exponents import of_height
from refimpl.api.any_answer import computation_of
from tests.support import EXAMPLE, STERN

rings = st.sampled_from(["hahn", "puiseux"])
E = of_height(6)


def space(equation, at, ring="hahn"):
    """The answer as series, once the checker has accepted it."""
    answer = solve(equation, at, ring=ring)
    certificate_of(answer)
    return computation_of(answer).space


def combination(found, like):
    """The solution with the coefficients of `like` at the valuations."""
    total = found.particular or Series(like.field)
    for valuation, series in zip(found.valuations, found.basis, strict=True):
        total += series.scale(like.coefficient(valuation))
    return total


@given(strategies.planted_operators(), rings)
def test_planted_solutions_are_found(planted, ring):
    operator, solutions = planted
    for solution in solutions:
        found = space(operator, [*E, *solution.support], ring)
        assert combination(found, solution) == solution


@given(st.data(), rings)
def test_a_planted_right_hand_side_is_solved(data, ring):
    operator = data.draw(strategies.operators(min_order=0, max_order=2))
    solution = data.draw(strategies.series(field=operator.field, max_terms=3, max_height=3))
    equation = Equation(operator.radix, operator.coefficients, operator(solution))
    assert combination(space(equation, [*E, *solution.support], ring), solution) == solution


@given(st.data())
def test_the_solutions_of_a_right_factor_solve_the_product(data):
    right = data.draw(strategies.operators(max_order=2, max_degree=2))
    left = data.draw(strategies.operators(field=right.field, radix=right.radix, max_order=1))
    at = [*E, *solve(left * right, []).valuations]
    of_product = space(left * right, at)
    for solution in space(right, at).basis:
        assert combination(of_product, solution) == solution


@given(st.data(), rings)
def test_a_polynomial_factor_changes_nothing(data, ring):
    operator = data.draw(strategies.operators())
    factor = data.draw(
        strategies.operators(field=operator.field, radix=operator.radix, min_order=0, max_order=0)
    )
    assert space(factor * operator, E, ring) == space(operator, E, ring)


@given(strategies.operators(), st.sets(st.sampled_from(E)), rings)
def test_more_exponents_change_nothing(operator, few, ring):
    small, large = space(operator, few, ring), space(operator, E, ring)
    assert small.valuations == large.valuations
    assert list(small.basis) == [series.restrict(few) for series in large.basis]


@given(strategies.operators(max_order=2), st.integers(0, 2), st.integers(1, 3), rings)
def test_a_change_of_variable_moves_the_exponents(operator, skipped, root, ring):
    # y(z) solves L exactly when y(z^(1/scale)) solves this equation.
    zero, scale = Series(operator.field), root * operator.radix**skipped
    moved = (a.inflate(Fraction(1, root)).shift(-2) for a in operator.coefficients)
    equation = Equation(operator.radix, (*[zero] * skipped, *moved), zero)
    found = space(equation, [e / scale for e in E], ring)
    assert [series.inflate(scale) for series in found.basis] == list(space(operator, E, ring).basis)


@pytest.mark.parametrize("name", ["QQ", "GF(3)", "GF(2305843009213693951)"])
@settings(max_examples=20)
@given(st.data(), rings, st.integers(0, 1))
def test_a_long_run_agrees_with_the_search(name, data, ring, depth):
    field, radix = read_field(name), data.draw(st.integers(2, 4))
    operator = data.draw(strategies.operators(field=field, radix=radix, max_order=2, max_degree=2))
    rhs = data.draw(strategies.series(field=field, max_terms=1, max_height=2))
    equation = Equation(radix, operator.coefficients, rhs)
    on_grid = solve(equation, upto=150, depth=depth, ring=ring)
    assert on_grid.to_json() == solve(equation, list(on_grid.exponents), ring=ring).to_json()


def test_sterns_sequence():
    stern = [0, 1]
    for n in range(2, 5002):
        stern.append(stern[n // 2] + (stern[n // 2 + 1] if n % 2 else 0))
    assert list(solve(STERN, upto=5000).basis[0].terms.values()) == stern[1:]


def test_exponents_far_out_and_deep_down():
    [solution] = solve(EXAMPLE, []).basis
    assert solution.coefficient("-1/2^5000") == (-2) ** 4999
    far = solve(EXAMPLE, [10**18])
    assert certificate_of(far)["answer"]["basis"] == [
        {"1" + "0" * 18: str(solution.coefficient(10**18))}
    ]


def test_a_huge_degree_stays_sparse():
    degree = 1000000007
    at = [0, 1, degree, 3 * degree, 3 * degree + 1]
    answer = solve(f"y(z) = (1 + z^{degree})*y(z^2)", at, budget=10**4)
    assert answer.basis[0].terms == {0: 1, degree: 1, 3 * degree: 1}


@pytest.mark.parametrize(
    ("text", "ring", "particular"),
    [
        ("y(z^2) - y(z) = 1", "hahn", None),
        ("y(z^2) - y(z) = z^-2", "hahn", {"-1": "1", "-1/2": "1"}),
        ("y(z^2) - y(z) = z^-2", "puiseux", None),
        ("y(z^2) - y(z) = z^-2 - 1/z", "puiseux", {"-1": "1"}),
        ("(1-z)*y(z) = 1/z", "puiseux", {"-1": "1", "0": "1"}),
    ],
)
def test_right_hand_sides(text, ring, particular):
    answer = solve(text, "-1,-1/2,0", ring=ring)
    assert certificate_of(answer)["answer"]["particular"] == particular


def test_a_solution_answers_again_after_a_refusal():
    [solution] = solve(EXAMPLE, [], budget=20_000).basis
    with pytest.raises(LimitError, match="budget"):
        solution.coefficient("-1/2^5000")
    assert solution.coefficient(2) == Fraction(11, 12)


def test_order_zero_has_only_the_zero_solution():
    field = read_field("QQ")
    assert solve(Operator(2, (Series(field, [(1, field.one)]),))).dimension == 0
