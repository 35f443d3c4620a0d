"""The machinery: what is checked, when, and what a violation says."""

import subprocess
import sys
from decimal import Decimal

import pytest

from refimpl import Budget, CheckError, InputError, LimitError, paper, read_equation
from refimpl.paper import section5_algorithms, section5_gaps
from refimpl.paper.contracts import Statement, ensure, require, show
from refimpl.paper.recursion import RecursiveStatement
from tests.paper.values import E_8, L, q, qs


def countdown(*, wrong_at=None, refused=None):
    """A recursive statement whose result is its argument, and the list of the calls checked."""

    def steps(operator, n):
        require(n != refused, "n is allowed")
        if n == 0:
            return q(0)
        yield recursive.later(operator, n - 1)
        yield recursive.later(operator, n - 1)
        return q(n + (n == wrong_at))

    recursive, checked = RecursiveStatement("Lemma 0", steps), []

    @recursive.conclusion
    def _(result, operator, n):
        checked.append(n)
        ensure(result == n, "it is n")

    return recursive, checked


def test_a_violation_names_the_statement_the_condition_and_the_values():
    with pytest.raises(CheckError) as caught:
        paper.gap_bound.check(q(1, 2), L, v=q(-1, 4))
    assert str(caught.value).splitlines() == [
        "Algorithm 41: the conclusion “0 < the bound ≤ ε(w)” fails, with",
        "  operator = z*φ^2 + (-1 + z)*φ - 2 (radix 2, over QQ)",
        "  v = -1/4",
        "  result = 1/2",
        "  w = -1/4",
        "  bound = 1/2",
        "  ε = 1/8",
    ]


def test_a_refusal_does_too():
    with pytest.raises(InputError) as caught:
        paper.chain_from_seed(L, q(1, 4))
    first, _, *values = str(caught.value).splitlines()
    assert first == "Lemma 21: the hypothesis “the exponent is in V” is not met, with"
    assert values == ["  v = 1/4", "  exponent = 1/4"]


def test_long_values_are_cut_short():
    assert show(E_8).endswith(", …)")
    assert len(show(q(10**9000, 3))) < 700


def test_every_recursive_call_is_checked_once_however_deep():
    recursive, checked = countdown()
    assert recursive(L, 5000) == 5000
    assert checked == list(range(5001))


def test_a_wrong_inner_result_is_caught_though_the_outer_is_right():
    with pytest.raises(CheckError, match=r"(?s)Lemma 0: the conclusion.*n = 3\n  result = 4"):
        countdown(wrong_at=3)[0](L, 7)


def test_a_hypothesis_unmet_in_an_inner_call_is_not_the_caller_s_fault():
    recursive, _ = countdown(refused=3)
    with pytest.raises(InputError):
        recursive(L, 3)
    with pytest.raises(CheckError, match="a recursive call failed: Lemma 0"):
        recursive(L, 4)


def test_nor_is_the_misuse_of_another_statement():
    def body(operator):
        return paper.intercept_of_edge(operator, 9)

    with pytest.raises(CheckError, match=r"(?s)Lemma 0 misuses.*Lemma 6"):
        Statement("Lemma 0", body, body)(L)


def test_a_statement_without_a_conclusion_does_not_pass():
    with pytest.raises(CheckError, match="no conclusion"):
        Statement("Lemma 0", repr, repr)(L)


def test_a_fault_in_algorithm_43_stops_algorithm_61(monkeypatch):
    right = section5_gaps.bound_from_below
    monkeypatch.setattr(section5_algorithms, "bound_from_below", lambda *given: 2 * right(*given))
    with pytest.raises(CheckError, match=r"^Algorithm 43: the conclusion"):
        paper.compute_solutions(L, qs("0"))


def test_algorithm_61_calls_the_checked_statements(monkeypatch):
    checked, check = set(), Statement.check

    def record(statement, *arguments):
        checked.add(statement.name)
        check(statement, *arguments)

    monkeypatch.setattr(Statement, "check", record)
    paper.solve_by_paper(L, qs("0"))
    numbers = {int(name.split()[1]) for name in checked}
    assert numbers >= {15, 17, 29, 31, 34, 38, 42, 43, 44, 46, 60, 61, 62}


def test_optimised_python_checks_as_much():
    program = """
from refimpl import MahlerError, paper, read_equation
L = read_equation("y(z^2) = z*y(z)").normal_form.operator
for call in lambda: paper.least_member.check(5, L), lambda: paper.chain_from_seed(L, 0):
    try:
        call()
    except MahlerError as error:
        print(__debug__, str(error).split(":")[0])
"""
    done = subprocess.run([sys.executable, "-OO", "-c", program], capture_output=True, text=True)
    assert done.stdout == "False Lemma 20\nFalse Lemma 21\n"


@pytest.mark.parametrize("exponents", [[0.5], {Decimal(1)}, ("1/2",), [1j], iter([1])])
@pytest.mark.parametrize("function", [paper.star_closure, paper.has_star])
def test_inexact_numbers_and_iterators_are_refused(function, exponents):
    with pytest.raises(InputError, match="is not met"):
        function(L, exponents)


def test_an_equation_is_told_from_an_operator():
    with pytest.raises(InputError, match=r"normal_form\.operator"):
        paper.least_member(read_equation("y(z^2) = z*y(z)"))


def test_integers_and_keywords_are_taken():
    assert paper.gap_bound(operator=L, v=1) == paper.gap_bound(L, q(1))
    assert paper.restricted_solutions(L, range(3)) == paper.restricted_solutions(L, qs("0 1 2"))


def test_one_budget_pays_for_all_the_calls_inside():
    budget = Budget()
    with paper.spending(budget):
        paper.receptacle(L, 5)
        first = budget.spent
        paper.receptacle(L, 6)
    assert budget.spent > first > 0
    with paper.spending(Budget(first - 1)), pytest.raises(LimitError):
        paper.receptacle(L, 5)
    with paper.spending(Budget(1000)), pytest.raises(LimitError):
        paper.tree(L, 1, q(1, 2), q(1000))
