"""The two methods share nothing but the algebra, so each checks the other."""

from fractions import Fraction

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from certify import certificate_of, strategies
from refimpl import INFINITY, LimitError, inspect, read_field, solve
from tests.support import EXAMPLE, FIELDS, elements


@pytest.mark.parametrize("name", ["QQ", "GF(2)", "GF(3)"])
@given(data=st.data())
def test_both_methods_give_the_same_answer(name, data):
    operator = data.draw(strategies.operators(field=read_field(name), max_order=2, max_degree=2))
    at = data.draw(st.lists(strategies.exponents(max_height=4), min_size=3, max_size=8))
    try:
        by_paper = solve(operator, at, method="paper", budget=300_000)
    except LimitError:
        assume(False)
    assert by_paper.to_json() == solve(operator, at).to_json()


@pytest.mark.parametrize("name", FIELDS)
@settings(max_examples=2)
@given(data=st.data())
def test_both_methods_and_the_checker_serve_every_field(name, data):
    field = read_field(name)
    c = field.spell(data.draw(elements(field)))
    answers = [
        solve([f"({c})*z - 2", "z - 1", "z"], radix=2, field=field, height=2, method=method)
        for method in ("paper", "fast")
    ]
    assert certificate_of(answers[0])["answer"] == certificate_of(answers[1])["answer"]


@pytest.mark.parametrize("text", ["y(z^4) = z*y(z^2)", "y(z^2) = z^(-1/3)*y(z)", "(1+z)*y(z) = 0"])
def test_both_methods_change_the_variable(text):
    by_paper, fast = (solve(text, height=3, method=method) for method in ("paper", "fast"))
    assert by_paper.to_json() == fast.to_json()


@settings(max_examples=100)
@given(strategies.operators())
def test_the_papers_bounds_never_exceed_the_exact_gaps(operator):
    found = inspect(operator, budget=10**6)
    assume(found.tau_lower_bound is not None)
    assert 0 < found.tau_lower_bound <= found.tau
    for seed in found.seeds:
        assert 0 < seed.epsilon_lower_bound <= seed.epsilon


def test_the_gaps_of_the_example():
    found = inspect(EXAMPLE, ["-1", "-1/4", "-1/5", "0", "1/3", "1-1/2^70"])
    assert (found.slopes, found.tau) == ((0, Fraction(1, 2)), Fraction(1, 8))
    assert [(place.in_V, place.epsilon) for place in found.at.values()] == [
        (False, Fraction(1, 2)),
        (True, Fraction(1, 8)),
        (False, Fraction(3, 40)),
        (True, Fraction(1, 2)),
        (False, Fraction(1, 6)),
        (True, Fraction(1, 2**71)),
    ]


def test_a_gap_may_be_infinite():
    assert inspect("y(z^2) = z*y(z)", [1]).at[1].epsilon == INFINITY
