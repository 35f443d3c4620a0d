"""Closed forms: against the search, against values worked out by hand, and as users see them."""

import json
import pickle
from collections import Counter
from fractions import Fraction

import pytest
import sympy

import certify
from refimpl import InputError, solve
from tests.closed.problems import KINDS, compared
from tests.support import EXAMPLE, STERN, run


def closed(equation, *flags):
    result = run("solve", equation, "--closed-form", "--json", *flags)
    assert result.exit_code == 0, result.output
    return json.loads(result.stdout)


@pytest.mark.parametrize("name", KINDS)
def test_closed_forms_agree_with_the_search_on_deep_exponents(name):
    counts = Counter(compared(seed, name) for seed in range(24))
    assert counts["agreed: with ξ"] >= 2
    assert counts["agreed: without ξ"] >= 2


def test_the_papers_example():
    assert closed(EXAMPLE, "--upto", 2) == {
        "format": 2,
        "dimension": 1,
        "valuations": ["-1/2"],
        "upto": "2",
        "xi": [[{"-1": "1"}, {"0": "-2"}]],
        "basis": [[{"0": "-1/3", "1": "-5/6", "2": "11/12"}, {"0": "1", "1": "1", "2": "1"}]],
        "verified": True,
    }


def test_a_xi_inside_a_xi():
    # y = Σ_{j,k≥1} z^(−(1 + 2^−j)/2^k), since (φ − 1)y = ξ/z and (φ − 1)ξ = 1/z.
    answer = solve("z^2*y(z^4) - (z^2+z)*y(z^2) + z*y(z) = 1/z", closed_form=True, upto=0)
    assert [list(map(str, row)) for row in answer.xi] == [["z^(-1)", "1"], ["0", "z^(-1)", "1"]]
    assert answer.particular.coefficient("-(1+1/2^30)/2^40") == 1
    assert answer.particular.coefficient("-7/2^40") == 0
    assert "ξ_2 = Σ_{k>=1} z^(-1/2^k)*ξ_1(z^(1/2^k))" in str(answer)


def test_a_root_outside_the_field_is_adjoined_and_named():
    answer = closed("y(z^4) - y(z^2) - y(z) = 1/z")
    assert (answer["field"], answer["verified"]) == ("QQ[c]/(c^2 - c - 1)", True)
    y = solve("y(z^4) - y(z^2) - y(z) = 1/z", closed_form=True).particular
    assert [y.coefficient(Fraction(-1, 2**k)) for k in range(1, 8)] == [0, 1, 1, 2, 3, 5, 8]


@pytest.mark.parametrize(
    ("equation", "field", "degree"),
    [("y(z^8) - 2*y(z) = 1/z", "QQ", 6), ("y(z^4) - a*y(z) = 1/z", "QQ[a]/(a^2-2)", 2)],
)
def test_splitting_fields(equation, field, degree):
    answer = solve(equation, radix=2, field=field, closed_form=True)
    assert answer.field.degree == degree
    assert certify.verify(certify.certificate_of(answer)).field


def test_no_root_is_adjoined_where_no_xi_needs_it():
    assert "field" not in closed("y(z^4) + (1+z)*y(z) = 1", "--radix", 2)
    answer = closed("y(z^4) + z*y(z^2) + y(z) = 0", "--ring", "full")
    assert (answer["xi"], answer["basis"][0][0]["minimal_polynomial"]) == ([], "c^2 + 1")


def test_a_root_that_cannot_be_had():
    flags = "y(z^8) - t*y(z) = 1/z", "--radix", 2, "--field", "QQ(t)"
    refused, restricted = run("solve", *flags, "--closed-form"), run("solve", *flags)
    assert (refused.exit_code, restricted.exit_code) == (2, 0)
    assert "cannot be had" in refused.stderr
    assert "cannot be had" in restricted.stderr
    assert "y_p|E = z^(-1/8)" in restricted.stdout


def test_a_larger_field_gives_the_closed_form_unless_exponents_are_asked_for():
    flags = "solve", "y(z^4) - y(z^2) - y(z) = 1/z", "--ring", "full"
    assert run(*flags).stdout == run(*flags, "--closed-form").stdout
    assert "lie in QQ[c]/(c^2 - c - 1)" in run(*flags).stdout
    for more in (["--json"], ["--at", "0"]):
        assert run(*flags, *more).exit_code == 2


def test_no_solution_is_certified():
    for ring in ("hahn", "puiseux"):
        assert closed("y(z^2) - y(z) = 1 + 1/z", "--ring", ring)["particular"] is None


def test_the_ring_full_takes_a_right_hand_side_and_a_parameter():
    answer = solve("y(z^2) - y(z) = 1 + 1/z", "-1/4, 0", ring="full")
    assert answer.particular.parts == {0: {Fraction(-1, 4): 1}, 1: {0: 1}}
    assert certify.certificate_of(answer)["answer"]["format"] == 2
    answer = closed("y(z^4) + z*y(z^2) = t*y(z)", "--ring", "full", "--field", "QQ(t)")
    assert (answer["dimension"], answer["basis"][0][0]["minimal_polynomial"]) == (2, "c^2 - t")


def test_the_bound_may_lie_below_a_slope_seed_or_between_exponents():
    assert closed("y(z^2) = z^5*y(z)", "--upto", 1)["basis"] == [[]]
    assert closed(STERN, "--upto", "5/2")["basis"] == [[{"0": "1", "1": "1", "2": "2"}]]


def test_a_fine_lattice_and_a_huge_degree_stay_cheap():
    answer = closed("z*y(z^10000) = (1+z)*y(z) + z^2*y(z^10)", "--radix", 10, "--budget", 10**6)
    assert answer["valuations"] == ["-1/9999"]
    assert closed("y(z^2) - y(z) = 1/z^(10^18+1) + 1/z", "--budget", 10**5)["verified"]


def test_plain_output_leads_with_the_closed_form_and_shows_no_bare_zero():
    result = run("solve", "y(z^10) - y(z) = 1/z")
    assert "y_p = ξ_1 + o(z^5)" in result.stdout
    assert "ξ_1 = Σ_{k>=1} z^(-1/10^k) = z^(-1/10) + z^(-1/100) + " in result.stdout
    assert result.stderr == ""
    text = run("solve", "y(z^10) - y(z) = 1/z", "--at", 3).stdout
    assert "y_p is not 0, but has no term on E.\n  y_p has valuation -1/10." in text
    assert "|E = 0" not in text + result.stdout


def test_the_library_prints_pickles_and_goes_to_sympy():
    answer = solve(EXAMPLE, closed_form=True, upto=1)
    [y] = pickle.loads(pickle.dumps(answer)).basis
    assert repr(y) == "(1 + z)*ξ_1 - 1/3 - 5/6*z + o(z)"
    assert (y.valuation, list(map(str, y.series))) == (Fraction(-1, 2), ["-1/3 - 5/6*z", "1 + z"])
    assert r"\xi_{1} = \sum_{k \ge 1} (-2)^{k-1} z^{-1/2^{k}}" in answer._repr_latex_()
    z, [total] = sympy.Symbol("z"), y.to_sympy().atoms(sympy.Sum)
    terms = [total.function.subs(total.variables[0], k) for k in (1, 2)]
    assert terms == [z ** sympy.Rational(-1, 2), -2 * z ** sympy.Rational(-1, 4)]


@pytest.mark.parametrize("options", [{"at": [0]}, {"height": 2}, {"method": "paper"}])
def test_what_a_closed_form_does_not_take(options):
    with pytest.raises(InputError):
        solve(EXAMPLE, closed_form=True, **options)
