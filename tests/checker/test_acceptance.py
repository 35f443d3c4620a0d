"""True certificates are accepted, and the verdict says what they prove."""

import json
import re
from pathlib import Path

import pytest

from certify.checker import check, load
from tests.checker.certificates import LOGARITHM, PLAIN, edited, solved

TWO = "z^2*y(z^4) - (z^2 + z)*y(z^2) + z*y(z) = 0"
EXACT = " of E: a coefficient left out there is 0."


def counts(certificate):
    return {entry.name: dict(entry.counts) for entry in check(certificate).checks}


def test_the_documented_example_is_accepted():
    page = (Path(__file__).parents[2] / "docs" / "certificate.md").read_text(encoding="utf-8")
    assert load(re.search(r"```json\n(.*?)```", page, re.DOTALL)[1].encode()) == PLAIN
    assert counts(PLAIN) == {
        "V is stable": {"seeds": 2, "intervals": 3, "terms": 2},
        "R is stable": {"members of R": 3, "preimages in R": 5, "exponents of E": 2},
        "Substitution": {"series": 2, "equations": 6},
        "Nothing is missing": {"unknowns": 1, "rank": 0, "nullity": 1},
        "The answer is these solutions": {"valuations": 1, "exponents of E in R": 1},
    }


def test_counts_in_ring_full():
    assert counts(LOGARITHM)["Substitution"] == {"series": 3, "equations": 3}
    assert counts(LOGARITHM)["Nothing is missing"] == {"order": 2, "constants": 1}
    mixed = solved("y(z^8) - 3*y(z^4) + 2*y(z^2) = 0", ring="full")
    assert counts(mixed)["Nothing is missing"] == {"order": 2, "constants": 2}


@pytest.mark.parametrize(
    ("problem", "claim"),
    [
        (
            (TWO, "-1/4 0"),
            "In Hahn series, the solutions of the equation form a space of dimension 2. The answer "
            "gives its canonical basis, with valuations -1/2, 0. Each series is exact on the 2 "
            "exponents" + EXACT,
        ),
        (
            ("y(z^2) - y(z) = z^-2", "-1", "QQ", "puiseux"),
            "In Puiseux series, the solutions of the homogeneous equation form a space of "
            "dimension 1. The answer gives its canonical basis, with valuation 0. The equation "
            "itself has no solution in Puiseux series. Each series is exact on the 1 exponent"
            + EXACT,
        ),
        (
            ("y(z^2) - y(z) = z", "1 2"),
            "In Hahn series, the solutions of the homogeneous equation form a space of dimension "
            "1. The answer gives its canonical basis, with valuation 0. The equation itself has "
            "solutions, and the answer gives the one that is 0 at each valuation. Each series is "
            "exact on the 2 exponents" + EXACT,
        ),
        (
            ("(1 - z)*y(z) = 1", "0 2"),
            "In Hahn series, the only solution of the homogeneous equation is 0. The equation "
            "itself has exactly one solution, and the answer gives it. Each series is exact on the "
            "2 exponents" + EXACT,
        ),
        (("z*y(z) = 0",), "In Hahn series, the only solution of the equation is 0."),
        (
            ("y(z^9) + y(z) = 0", "0", "QQ", "full", 3),
            "In Hahn series with the symbols e_c and l of radix 3, the solutions form a space of "
            "dimension 2. Those of the answer, with their conjugates, are a basis, and their parts "
            "with the highest power of l have valuation 0. Each series is exact on the 1 exponent"
            + EXACT,
        ),
        (
            ("y(z^2) = 3*z*y(z)", "0", "QQ", "full"),
            "In Hahn series with the symbols e_c and l of radix 2, the solutions form a space of "
            "dimension 1. Those of the answer are a basis, and their parts with the highest power "
            "of l have valuation 1. Each series is exact on the 1 exponent" + EXACT,
        ),
    ],
)
def test_the_claim(problem, claim):
    assert check(solved(*problem)).claim == claim


@pytest.mark.parametrize(
    ("equation", "field"),
    [
        ("z*y(z^4) + (-1 + z)*y(z^2) - 2*y(z) = 0", "QQ"),
        ("-z^(1/2)*y(z^4) + 11*z^2*y(z^2) = -z^(-1) + 1/2 + z", "QQ"),
        ("y(z^2) + (6 + 3*z)*y(z) = 0", "GF(7)"),
        ("(a + 1)*y(z^2) + (a + (a + 1)*z)*y(z) = a*z", "GF(2)[a]/(a^2 + a + 1)"),
        ("(-5/2*a + 3)*z*y(z^2) + (a^2 - a)*y(z) = -a", "QQ[a]/(a^3 - 2)"),
        ("((-t + 1)/(t + 1))*y(z^2) + 2/t^2*y(z) = (1/2)/t", "QQ(t)"),
        ("(t + 2*z)*y(z^2) + (1/(t + 1))*y(z) = ((t^2 + 1)/t)*z", "GF(3)(t)"),
    ],
)
def test_the_equation_is_printed_as_it_was_typed(equation, field):
    verdict = check(solved(equation, "0 1 2", field))
    assert (verdict.equation, verdict.field) == (equation, field)


@pytest.mark.parametrize(
    ("field", "printed"),
    [("QQ(z)", "y(x^2) - y(x) = 0"), ("QQ(y)", "f(z^2) - f(z) = 0")],
)
def test_a_parameter_is_not_mistaken_for_the_variable_or_the_unknown(field, printed):
    certificate = edited(solved("y(z^2) - y(z) = 0", "0", "QQ(t)"), {"equation.field": field})
    assert check(certificate).equation == printed


@pytest.mark.parametrize("ring", ["hahn", "puiseux", "full"])
@pytest.mark.parametrize(
    "field", ["QQ", "GF(2)", "GF(7)", "QQ[a]/(a^2 - 5)", "GF(3)[c]/(c^2 + 1)", f"GF({2**127 - 1})"]
)
@pytest.mark.parametrize(
    "equation",
    [
        TWO,
        "z*y(z^4) + (z-1)*y(z^2) - 3*y(z) = 0",
        "y(z^4) + (1 + z)*y(z^2) - y(z) = 0",
        "y(z^16) + (2 + z)*y(z^4) + y(z) = 0",
        "z^8*y(z^4) - (z^2 + z^3 + z^7)*y(z^2) + (1 + z)*y(z) = 0",
        "y(z^16) - 3*y(z^8) + (3 + z)*y(z^4) - y(z^2) = 0",
    ],
)
def test_every_field_and_ring(equation, field, ring):
    assert check(solved(equation, "-1/2 -1/4 0 1/3 1 2", field, ring)).field == field


@pytest.mark.parametrize(
    "edits",
    [
        {"exponents": ["1/3", "-2/8", "-1/4", "-5", "7"]},
        {"equation.terms": [[1, "0", "2/2"], [0, "0/5", "-1"]]},
        {"equation.radix": "2"},
        {"answer.verified": False},
        {"witness.basis.0": ["0/3", "-0", "01"]},
    ],
)
def test_data_need_not_be_canonical(edits):
    assert check(edited(PLAIN, edits)).equation == "y(z^2) - y(z) = z^(-1)"


def test_numbers_may_have_any_length():
    long, double = "1" + "0" * 5000, "2" + "0" * 5000
    edits = {
        "equation.rhs": [[f"-{double}", f"{double}/6"]],
        "exponents": [f"-{long}", f"1/3{long}"],
        "answer.particular": {f"-{long}": f"{long}/3"},
        "witness.denominator": "1",
        "witness.R": [f"-{long}", "0"],
        "witness.U": [[None, f"-{long}"], ["0", None]],
        "witness.basis": [["0", "1"]],
        "witness.particular": [f"{long}/3", "0"],
    }
    verdict = check(load(json.dumps(edited(PLAIN, edits)).encode()))
    assert verdict.equation == f"y(z^2) - y(z) = {long}/3*z^(-{double})"


def test_a_radix_may_have_any_length():
    radix = "1" + "0" * 5000
    certificate = edited(solved("y(z^2) - y(z) = 0"), {"equation.radix": radix})
    assert check(certificate).equation == f"y(z^{radix}) - y(z) = 0"


def test_powers_are_ordered_by_value_and_not_by_numerator():
    equation = "y(z^2) + (z^(1/3) + z^(1/2))*y(z) = z^(1/3) + z^(1/2)"
    assert check(solved(equation, "0 1/6")).equation == equation


def test_a_denominator_too_large_for_a_float():
    zeros = "0" * 400
    edits = {
        "witness.denominator": f"8{zeros}",
        "witness.R": [f"-4{zeros}", f"-2{zeros}", "0"],
        "witness.U": [[None, f"-4{zeros}"], [f"-4{zeros}", f"-2{zeros}"], ["0", None]],
    }
    assert check(edited(PLAIN, edits)).claim == check(PLAIN).claim


def test_residues_may_have_any_length():
    original = solved("y(z^2) = y(z)", "0", "GF(7)")
    padded = edited(original, {"witness.basis.0.0": "0" * 5000 + "1"})
    assert check(padded).claim == check(original).claim
