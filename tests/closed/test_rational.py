"""Rational solutions, transcendence and regular singularity."""

import copy
import json
from fractions import Fraction
from random import Random

import pytest

import certify
from certify.checker import Rejected, check
from refimpl import inspect, read_field, read_operator, solve
from refimpl.algebra.quotients import Quotient
from tests.closed.problems import KINDS
from tests.support import EXAMPLE, STERN, run


def rational(equation, *flags):
    return json.loads(run("solve", equation, "--ring", "rational", "--json", *flags).stdout)


def is_spanned(planted, answer):
    for y in answer.basis:
        # The basis is in echelon form, so each valuation is cleared in turn.
        if planted and planted.numerator.lowest == y.valuation:
            c = planted.numerator.coefficient(y.valuation)
            planted -= Quotient(y.numerator.scale(c), y.denominator)
    return not planted


@pytest.mark.parametrize("name", KINDS)
@pytest.mark.parametrize("radix", [2, 3, 6])
def test_planted_solutions_are_found(name, radix):
    random, field = Random(f"{name}{radix}"), read_field(name)
    symbol = next(iter(field.symbols), "1")
    factors = ["1-z", "1+z", "1+z+z^2", f"1-{symbol}*z^2", "1+z^2+z^3", f"1+z^{radix}", "z", "1"]
    for _ in range(1 if field.symbols else 3):
        planted, operator = [], read_operator("1", radix=radix, field=field)
        for _ in range(random.randint(1, 1 + (radix < 6 and "(t)" not in name))):
            top, *bottom = random.choices(factors, k=3)
            y = read_operator(f"({top})/(({')*('.join(bottom)}))", radix=radix, field=field)
            inverse = read_operator("1", radix=radix, field=field) // y
            operator = operator.lclm(read_operator("M-1", radix=radix, field=field) * inverse)
            planted += y.coefficients
        left = read_operator(random.choice(["1", "z*M-1-z"]), radix=radix, field=field)
        answer = solve(left * operator, ring="rational")
        assert all(is_spanned(y, answer) for y in planted)
        assert certify.verify(certify.certificate_of(answer))


def test_a_solution_in_a_root_of_z_and_one_of_order_0():
    [y] = solve("(1+z^3)*y(z^3) = z*(1+z)*y(z)", ring="rational").basis
    assert (repr(y), y.valuation) == ("z^(1/2)/(1 + z)", Fraction(1, 2))
    assert str(solve("(1-z^2)*y(z^2) = 1", ring="rational").particular.to_sympy()) == "1/(1 - z)"


def test_the_answer_says_what_was_checked():
    assert rational("y(z) = (1+z)*y(z^2)") == {
        "format": 2,
        "dimension": 1,
        "valuations": ["0"],
        "basis": [{"numerator": {"0": "1"}, "denominator": {"0": "1", "1": "-1"}}],
        "no_others": "checked",
        "verified": True,
    }
    answer = rational("y(z^2) - y(z) = z")
    assert (answer["particular"], answer["no_others"]) == (None, "unchecked")
    assert "is not checked" in run("solve", STERN, "--ring", "rational").stdout


def test_transcendence_is_claimed_in_characteristic_0_only(tmp_path):
    assert solve(STERN, ring="rational").transcendental == (0,)
    assert "transcendental over" in repr(solve("y(z^2) - y(z) = z", ring="rational"))
    assert "transcendental" not in repr(solve("y(z) = (1+z)*y(z^2)", ring="rational"))
    # Σ z^(2^k) is algebraic in characteristic 2.
    assert "transcendental" not in repr(solve("y(z^2) - y(z) = z", ring="rational", field="GF(2)"))
    path = tmp_path / "report.html"
    run("report", STERN, "--ring", "rational", "-o", path)
    assert "Nishioka" in path.read_text("utf-8")
    assert "not checked" in run("verify", path).stdout


def both(certificate, index, solution):
    certificate["witness"]["basis"][index] = [
        [[e, "1", [c]] for e, c in f.items()] for f in solution
    ]
    certificate["answer"]["basis"][index] = dict(
        zip(("numerator", "denominator"), solution, strict=True)
    )


def twice(certificate):
    for key in ("answer", "witness"):
        certificate[key]["basis"] *= 2
    certificate["answer"].update(dimension=2, valuations=["0", "0"], no_others="unchecked")


def one_missing(certificate):
    certificate["witness"]["basis"] = []
    certificate["answer"].update(dimension=0, valuations=[], basis=[])


@pytest.mark.parametrize(
    ("forge", "number", "reason"),
    [
        (lambda c: both(c, 0, [{}, {"0": "1"}]), 1, "numerator is 0"),
        (lambda c: both(c, 0, [{"0": "1"}, {}]), 1, "start with 1"),
        (lambda c: both(c, 0, [{"0": "1"}, {"0": "2", "1": "-2"}]), 1, "start with 1"),
        (lambda c: both(c, 0, [{"-1": "1"}, {"-1": "-1", "0": "1"}]), 1, "start with 1"),
        (lambda c: both(c, 0, [{"0": "1"}, {"0": "1", "1": "-2"}]), 2, "does not solve"),
        (lambda c: c["equation"].update(rhs=[["1", "5"]]), 2, "does not solve"),
        (twice, 3, "do not ascend"),
        (one_missing, 4, "leaves room"),
        (lambda c: [c[k].update(particular=None) for k in ("answer", "witness")], 4, "leaves room"),
        (lambda c: both(c, 0, [{"0": "2"}, {"0": "1", "1": "-1"}]), 5, "not 1 at its valuation"),
        (lambda c: c["answer"]["basis"][0].update(numerator={"0": "3"}), 5, "numerator"),
        (lambda c: c["answer"].update(valuations=["1"]), 5, "valuations"),
    ],
)
def test_each_check_rejects_its_forgery(forge, number, reason):
    true = certify.certificate_of(solve("y(z) = (1+z)*y(z^2) + z - z^2 - z^3", ring="rational"))
    assert "particular" in check(true).claim
    assert true["answer"]["no_others"] == "checked"
    forge(forged := copy.deepcopy(true))
    with pytest.raises(Rejected, match=reason) as caught:
        check(forged)
    assert caught.value.check == number


@pytest.mark.parametrize(
    ("equation", "field", "is_regular", "words"),
    [
        (STERN, "QQ", True, "all solutions"),
        (EXAMPLE, "QQ", False, "slope 1/2"),
        ("y(z^4) - 2*y(z^2) + y(z) = 1/z", "GF(3)", True, "all solutions"),
        ("y(z^4) + z*y(z^2) = t*y(z)", "QQ(t)", True, "all solutions"),
        # Here (φ − 1)y may be 1/z², which only a ξ answers.
        ("z^2*(y(z^4) - y(z^2)) = y(z^2) - y(z)", "QQ", False, "only 1 of 2"),
        # With (1 − z)/z², the solution is 1/z.
        ("z^2*(y(z^4) - y(z^2)) = (1+z)*(y(z^2) - y(z))", "QQ", True, "all solutions"),
        ("y(z^4) + z*y(z^2) = t*y(z)", "GF(2)(t)", None, "inseparable"),
    ],
)
def test_regular_singularity(equation, field, is_regular, words):
    found = inspect(equation, field=field)
    assert found.to_json()["regular_singular"] is is_regular
    assert words in str(found)
