"""A small file cannot ask for much time or memory, and honest work grows linearly."""

import pytest

from certify.checker import TooLarge, check, load
from certify.checker.data import decoding
from tests.checker.certificates import LOGARITHM, PLAIN, constant_equation, edited, outcome, solved

STEPS = "the certificate is too large: checking it takes more than 100,000,000 steps"
BITS = "the certificate is too large: checking it takes a value of more than 2,147,483,648 bits"


def test_the_budget_is_exact():
    steps = check(PLAIN, budget=None).steps
    assert check(PLAIN, budget=steps).steps == steps
    message = f"the certificate is too large: checking it takes more than {steps - 1} steps"
    assert outcome(PLAIN, budget=steps - 1) == (3, message)


@pytest.mark.parametrize(
    ("edits", "message"),
    [
        ({"equation.terms.1.0": 10**8}, STEPS),
        ({"equation.terms.1.0": 10**199}, BITS),
        ({"equation.terms.1.0": 10**6, "equation.radix": "9" * 10**4}, BITS),
        ({"equation.field": f"GF({10**1000 + 453})"}, STEPS),
        (
            {
                "equation.field": "QQ[a]/(a^20000 + 2)",
                "equation.modulus": ["2", *["0"] * 19999, "1"],
            },
            STEPS,
        ),
    ],
    ids=["index", "giant index", "radix", "prime", "modulus"],
)
def test_hopeless_work_is_refused_before_it_starts(edits, message):
    assert outcome(edited(PLAIN, edits), budget=10**8) == (3, message)


def test_no_budget_lets_a_value_outgrow_memory():
    assert outcome(edited(PLAIN, {"equation.terms.1.0": 10**12}), budget=None) == (3, BITS)


def test_powers_of_a_constant_are_charged():
    entry = {"c": "9" * 1000, "parts": [["1"]]}
    certificate = constant_equation("QQ", None, ["1", *["0"] * 199, "1"], [entry] * 200)
    assert outcome(certificate, budget=10**6)[0] == 3


def test_many_powers_of_the_logarithm_are_charged():
    certificate = edited(LOGARITHM, {"witness.basis.1.parts": [["0"]] * 10**4 + [["1"]]})
    assert outcome(certificate, budget=10**5)[0] == 3


def test_values_that_only_the_checker_computes_are_charged():
    original = solved("y(z^2) - 2*y(z) = z^-1", "-1/1024")
    edits = {"equation.terms.0.2": "9" * 10**4, "witness.particular": None}
    assert outcome(edited(original, edits), budget=20_000)[0] == 3
    assert outcome(edited(original, edits))[0] == 1


def test_a_test_exponent_walk_jumps_over_intervals():
    certificate = solved(f"y(z^2) - y(z) = z^-{2 * 3**40}", "0", ring="puiseux")
    assert check(certificate).steps < 10_000


def test_steps_grow_linearly():
    def steps(terms):
        exponents = " ".join(map(str, range(terms)))
        return check(solved("y(z) = (1 + z + z^2)*y(z^2)", exponents)).steps

    small, large = steps(100), steps(1000)
    assert large < 10 * small
    assert large * 1000 < 100_000_000  # so a million terms fit in the default budget


def test_the_size_of_a_file_is_limited(monkeypatch):
    monkeypatch.setattr(decoding, "MAX_BYTES", 12)
    monkeypatch.setattr(decoding, "MAX_VALUES", 3)
    assert load(b'[{"XX":1},2]') == [{"XX": 1}, 2]
    with pytest.raises(TooLarge, match=r"too large: it has more than 12 bytes$"):
        load(b" " * 13)
    with pytest.raises(TooLarge, match=r"too large: it has more than 3 values$"):
        load(b"[{},1,2]")
