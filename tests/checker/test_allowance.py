"""The default budget fits the file, and the check inside `mahler solve` has one too."""

import json

import pytest
from flint import fmpq_poly

from certify.checker import DEFAULT_BUDGET, Allowance, TooLarge, check, proof_steps
from certify.checker.data import primes
from certify.checker.data.extensions import Extension
from certify.checker.data.fields import Rationals
from certify.checker.data.meter import Meter
from tests.checker.certificates import LOGARITHM, constant_equation, edited, outcome, solved
from tests.support import STERN, run

LARGE_FIELD = "QQ[a]/(a^256+3^600*a+1)"
DENSE = "(" + " + ".join(f"z^{j}" for j in range(40)) + ")"


@pytest.fixture
def meters(monkeypatch):
    made = []
    monkeypatch.setattr("certify.checker.Meter", lambda *a: made.append(Meter(*a)) or made[-1])
    return made


@pytest.mark.parametrize(
    ("size", "passes", "steps"),
    [(0, 10**6, 10**8), (1000, 11 * 10**6, 10**8), (3147, 10**8, 10**8), (10**7, 10**9, 10**9)],
)
def test_the_limits_grow_with_the_size(size, passes, steps):
    for within, beyond in [((passes, 0), (1, 0)), ((0, steps), (0, 1))]:
        meter = Meter(DEFAULT_BUDGET, lambda: size)
        meter.charge(*within)
        with pytest.raises(TooLarge):
            meter.charge(*beyond)


def test_a_budget_that_is_given_is_exact():
    Meter(10**8).charge(10**8)
    with pytest.raises(TooLarge):
        Meter(10**8, lambda: 10**7).charge(10**8 + 1)


def test_a_large_certificate_earns_more():
    certificate = solved(STERN, " ".join(map(str, range(200))))
    assert check(certificate, budget=Allowance(100)).steps > 5000


@pytest.mark.parametrize(
    ("edits", "status"),
    [
        ({"equation.terms.2.0": 10**6}, 3),
        ({"equation.terms.2.0": 10**5, "witness.basis.0.c": "9" * 300}, 1),
        ({"equation.terms.2.0": 5000, "witness.basis.1.parts": [["1"]] * 1000}, 1),
    ],
)
def test_a_small_file_that_asks_for_long_loops_is_refused_at_once(edits, status, meters):
    padded = json.dumps(edited(LOGARITHM, edits)) + " " * 10**5
    assert run("verify", "-", stdin=padded).exit_code == status
    assert meters[-1].passes < 10_000


def test_more_parts_than_the_order_allows_are_rejected_early(meters):
    entry = {"minimal_polynomial": ["1"] * 51, "parts": [[["1"]]] * 200}
    assert outcome(constant_equation("QQ", None, ["1", *["0"] * 49, "1"], [entry]))[0] == 1
    assert meters[-1].passes < 200_000


@pytest.mark.parametrize(
    "problem",
    [
        ("M^389 - 2", "0", "QQ", "full"),
        ("(1+z)*(M^101 - 2)", "60", "QQ", "full"),
        ("(1+z)*(M^101 - 1)", "30", "GF(2)", "full"),
        ("(1+z)*(M^53 - 1)", "30", "GF(2)[a]/(a+1)", "full"),
        (f"{DENSE}*M - 1", "60", "GF(2)[a]/(a^2+a+1)"),
    ],
    ids=lambda problem: problem[0][-24:],
)
def test_costly_small_certificates_of_the_solver_have_room_to_spare(problem, meters):
    certificate = solved(*problem)
    check(certificate)
    size = len(json.dumps(certificate))
    assert 2 * meters[-1].passes < 10**6 + 10 * size**2


def test_the_largest_prime_that_was_ever_accepted_still_is(monkeypatch):
    prime, proved = 2**2113 + 3**1000 + 2228, []
    assert prime.bit_length() ** 4 // 200_000 > 0.998 * 10**8
    monkeypatch.setattr("certify.checker.prove_prime", proved.append)  # It takes most of a minute.
    certificate = solved("y(z^2) = y(z)", "0", f"GF({prime})")
    assert outcome(edited(certificate, {"answer.dimension": 2}))[0] == 1
    assert not proved
    assert outcome(certificate)[0] == 0
    assert proved == [prime]


@pytest.mark.parametrize("field", ["GF(7)", "GF(7)(t)", "GF(7)[a]/(a^2+1)"])
def test_a_probable_prime_is_not_enough(field, monkeypatch):
    class Pseudoprime(int):
        def is_probable_prime(self):
            return True

        def is_prime(self):
            return False

    primes.prove_prime.cache_clear()
    monkeypatch.setattr(primes, "fmpz", Pseudoprime)
    assert outcome(solved("y(z^2) = y(z)", "0", field)) == (
        2,
        "equation.field is no field: 7 is not prime",
    )


def test_solve_refuses_a_prime_that_it_cannot_prove():
    arguments = ["solve", STERN, "--at", 1, "--field", "GF(10^1000+453)"]
    result = run(*arguments)
    assert (result.exit_code, result.stdout) == (3, "")
    assert "probable prime" in result.stderr
    assert run(*arguments, "--no-verify").stdout.endswith("Not verified.\n")


def test_a_prime_beside_a_power_of_two_is_cheaper():
    assert proof_steps(2**4423 - 1) == 4423**3 // 6000
    assert proof_steps(3 * 2**3912 + 1) == 3914**3 // 6000
    assert proof_steps(10**1000 + 453) == 3322**4 // 200_000


def test_the_check_inside_solve_has_a_budget(monkeypatch):
    charge = Meter.charge
    monkeypatch.setattr(Meter, "charge", lambda self, *_, **__: charge(self, 0, 10**7))
    result = run("solve", STERN, "--at", 0)
    assert (result.exit_code, result.stdout) == (3, "")
    assert "--no-verify" in result.stderr
    assert run("solve", STERN, "--at", 0, "--budget", "10^12").exit_code == 0


def test_a_long_inverse_is_refused_and_small_elements_of_its_field_are_cheap():
    certificate = solved("y(z) = (1 + a*z)*y(z^2)", "0 1 2 3", LARGE_FIELD)
    assert outcome(certificate)[0] == 0
    element = ["2", "1", "0", str(7**900), *["0"] * 251, "1"]
    field = Extension(Rationals(Meter(DEFAULT_BUDGET)), "a", fmpq_poly([1, 3**600, *[0] * 254, 1]))
    with pytest.raises(TooLarge):
        field.inverse(field.read(element, "it"))


def test_long_coefficients_in_a_number_field_are_within_the_budget():
    equation, field = "z^150*M^2 + (z-a-1)*M - 2", "QQ[a]/(a^16+3^60*a+1)"
    assert outcome(solved(equation, "150", field))[0] == 0


@pytest.mark.parametrize("degree", [1, 2, 16, 17])
def test_each_way_to_invert(degree):
    field = Extension(Rationals(Meter(None)), "a", fmpq_poly([2, *[6] * (degree - 1), 1]))
    for length in {1, degree}:
        x = fmpq_poly(list(range(3, 3 + length)), 7)
        assert field.add_product(field.zero, x, field.inverse(x)) == field.one


def test_factoring_is_priced_by_the_factors_modulo_a_prime():
    assert outcome(solved("M^500 - 2", "0", "QQ", "full"))[0] == 0
    square = fmpq_poly([1, *[0] * 499, 1]) ** 2
    with pytest.raises(TooLarge):
        Rationals(Meter(DEFAULT_BUDGET)).multiplicities(square)
