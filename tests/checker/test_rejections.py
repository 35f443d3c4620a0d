"""Each false or unproved claim is rejected by the right check, which names the place."""

import pickle

import pytest

from certify.checker import Rejected, check
from tests.checker.certificates import ABSENT, LOGARITHM, PLAIN, edited, outcome, solved

# z^2*y(z^4) - (z^2 + z)*y(z^2) + z*y(z) = 0 has both solutions of PLAIN.
TWO = edited(
    PLAIN,
    {
        "equation.terms": [[0, "1", "1"], [1, "1", "-1"], [1, "2", "-1"], [2, "2", "1"]],
        "equation.rhs": [],
        "answer.dimension": 2,
        "answer.valuations": ["-1/2", "0"],
        "answer.basis": [{"-1/4": "1"}, {}],
        "answer.particular": ABSENT,
        "witness.U": [[None, "-4"], ["-4", "-2"], ["-2", "-1"], ["0", "4"]],
        "witness.basis": [["1", "1", "0"], ["0", "0", "1"]],
        "witness.particular": ABSENT,
    },
)
FIRST, SECOND = TWO["witness"]["basis"]
ONE, LOG = LOGARITHM["witness"]["basis"]
NAMES = [
    "V is stable",
    "R is stable",
    "Substitution",
    "Nothing is missing",
    "The answer is these solutions",
]


def cases(certificate, number, *entries):
    return [pytest.param(certificate, number, *entry, id=entry[1]) for entry in entries]


CASES = [
    *cases(
        PLAIN,
        1,
        ({"equation.terms.0.1": "1/3"}, "the power 1/3 is no multiple of 1/8"),
        ({"equation.rhs.0.0": "1/5"}, "the power 1/5 is no multiple of 1/8"),
        ({"equation.rhs.0.0": "-1/8"}, "the seed -1/16 is no multiple of 1/8"),
        ({"equation.terms.1": [2, "1", "1"]}, "the seed -1/3 is no multiple of 1/8"),
        ({"witness.U": []}, "U must begin with the interval (-inf, -1/2)"),
        ({"witness.U.1.0": "-5"}, "the interval (-5/8, -1/4) is empty or out of order in U"),
        ({"witness.U.2.0": "-1"}, "the interval (-1/8, inf) in U holds the seed 0"),
        (
            {"witness.U.1.1": "-1"},
            "the preimage of the interval (-1/2, -1/8) under the term with i = 0, j = 0 lies "
            "within no interval of U",
        ),
    ),
    *cases(
        PLAIN,
        2,
        ({"witness.R": ["-4", "0", "-2"]}, "-1/4 is out of order in R"),
        ({"witness.R": ["-4", "-2"]}, "R lacks the seed 0"),
        (
            {"witness.R.1": "-1"},
            "the preimage of -1/8 under the term with i = 0, j = 0 lies in neither R nor U",
        ),
        ({"witness.R.1": "-3"}, "-3/8 in R is no seed and has no lower preimage in R"),
        ({"exponents": ["-1/32"]}, "-1/32 in E lies in neither R nor U"),
    ),
    *cases(
        PLAIN,
        3,
        ({"witness.basis.0.0": "5"}, "at -1/2, solution 1 gives 5, not 0"),
        ({"witness.particular.1": "3"}, "at -1/4, the particular solution gives 2, not 0"),
        ({"equation.rhs.0.1": "2"}, "at -1/2, the particular solution gives 1, not 2"),
        ({"witness.basis.0": ["0"]}, "solution 1 must have one coefficient for each member of R"),
        (
            {"witness.particular": ABSENT},
            "the witness must have `particular` exactly when there is an rhs",
        ),
        ({"ring": "puiseux"}, "the particular solution has a term at the test exponent -1/2"),
    ),
    *cases(TWO, 3, ({"ring": "puiseux"}, "solution 1 has a term at the test exponent -1/2")),
    *cases(
        LOGARITHM,
        3,
        ({"witness.basis.0.c": "3"}, "at 0, solution 1 (log 0) gives 4, not 0"),
        (
            {"witness.basis.1.parts": [["0"], ["0"], ["0"], ["1"]]},
            "at 0, solution 2 (log 1) gives 1, not 0",
        ),
        (
            {"witness.basis.1.parts.0": []},
            "solution 2 must have one coefficient for each member of R",
        ),
    ),
    *cases(
        PLAIN,
        4,
        ({"witness.basis": []}, "the dimension is 1, but the witness lists 0"),
        (
            {"witness.particular": None},
            "the equation has a solution, but the witness says it has none",
        ),
    ),
    *cases(
        TWO,
        4,
        ({"witness.basis": [FIRST, SECOND, SECOND]}, "the dimension is 2, but the witness lists 3"),
        (
            {"witness.basis": [["2", "2", "3"], ["4", "4", "6"]]},
            "the solutions of the basis are not independent",
        ),
    ),
    *cases(
        LOGARITHM,
        4,
        ({"witness.basis": [LOG]}, "the dimension is 2, but the witness lists 1"),
        ({"witness.basis.0.parts": [["1"], ["0"]]}, "the last part of solution 1 is 0"),
        ({"witness.basis.0": LOG}, 'the solutions for a root of "c - 1" are not independent'),
        (
            {"witness.basis": [{"minimal_polynomial": ["1", "-2", "1"], "parts": [[["1"]]]}]},
            '"c^2 - 2*c + 1" is not the minimal polynomial of a nonzero number',
        ),
    ),
    *cases(
        TWO,
        5,
        ({"witness.basis": [SECOND, FIRST]}, "the valuation -1/2 is out of order"),
        ({"witness.basis.1": ["1", "1", "1"]}, "the valuation -1/2 is out of order"),
        ({"witness.basis.0.2": "1"}, "solution 1 must be 0 at 0"),
        ({"witness.basis.1.2": "2"}, "solution 2 must be 1 at 0"),
        ({"answer.particular": None}, 'answer["particular"] is null, but should be absent'),
        (
            {"answer.valuations.1": "1"},
            'answer["valuations"][1] is "1", but should be "0"',
        ),
    ),
    *cases(
        PLAIN,
        5,
        ({"witness.particular.2": "1"}, "the particular solution must be 0 at 0"),
        ({"answer.dimension": 2}, 'answer["dimension"] is 2, but should be 1'),
        ({"answer.basis": []}, 'answer["basis"] is a list of 0, but should be a list of 1'),
        ({"answer.particular": None}, 'answer["particular"] is null, but should be a series'),
        ({"answer.particular": ABSENT}, 'answer["particular"] is absent, but should be a series'),
        ({"exponents": ["-1/4", "0"]}, 'answer["basis"][0]["0"] is absent, but should be "1"'),
        ({"exponents": []}, 'answer["particular"]["-1/4"] is "1", but should be absent'),
        (
            {"answer.particular.-1/4": "2/2"},
            'answer["particular"]["-1/4"] is "2/2", but should be "1"',
        ),
        (
            {"answer.basis.0": {"1/3": "0"}},
            'answer["basis"][0]["1/3"] is "0", but should be absent',
        ),
    ),
    *cases(
        LOGARITHM,
        5,
        ({"answer.basis.1.0.log": 2}, 'answer["basis"][1][0]["log"] is 2, but should be 1'),
        ({"answer.basis.1.0.c": "2"}, 'answer["basis"][1][0]["c"] is "2", but should be "1"'),
        ({"witness.basis": [LOG, ONE]}, 'answer["basis"][0][0]["log"] is 0, but should be 1'),
    ),
]


@pytest.mark.parametrize(("certificate", "number", "edits", "reason"), CASES)
def test_rejection(certificate, number, edits, reason):
    check(certificate)
    message = f"check {number} ({NAMES[number - 1]}) fails: {reason}"
    assert outcome(edited(certificate, edits)) == (1, message)


def test_a_hahn_solution_does_not_pass_for_a_puiseux_one_by_a_short_witness():
    # z^-1 + z^(-1/2) + ... is on the lattice as far as this R goes.
    forged = edited(solved("y(z^2) - y(z) = z^-2", "-1"), {"ring": "puiseux"})
    with pytest.raises(Rejected, match="the test exponent -1/2 lies in neither R nor U"):
        check(forged)


def test_no_solution_in_puiseux_series_is_not_no_solution():
    forged = edited(solved("y(z^2) - y(z) = z^-2", "-1", ring="puiseux"), {"ring": "hahn"})
    with pytest.raises(Rejected, match="the equation has a solution"):
        check(forged)


def test_a_puiseux_basis_is_not_a_hahn_basis():
    forged = edited(TWO, {"witness.basis": [SECOND]})
    with pytest.raises(Rejected, match="the dimension is 2"):
        check(forged)


def test_zero_is_no_constant():
    # With c = 0 only the term -y(z) is left. It sends z^(-1/6) off ψ(R), so check 3 passes.
    edits = {
        "equation.radix": 3,
        "equation.terms": [[0, "0", "-1"], [1, "0", "1"], [2, "1", "1"]],
        "answer.valuations": ["0", "-1/6"],
        "answer.basis.1": [{"c": "-1", "log": 0, "series": {}}],
        "witness.denominator": "18",
        "witness.R": ["-3", "0"],
        "witness.U": [[None, "-3"], ["-3", "-1"], ["0", "9"]],
        "witness.basis": [{"c": "1", "parts": [["0", "1"]]}, {"c": "-1", "parts": [["1", "0"]]}],
    }
    original = edited(LOGARITHM, edits)
    check(original)
    forged = edited(original, {"witness.basis.1.c": "0", "answer.basis.1.0.c": "0"})
    reason = '"c" is not the minimal polynomial of a nonzero number'
    assert outcome(forged) == (1, f"check 4 (Nothing is missing) fails: {reason}")


def test_independence_is_over_the_field_of_the_root():
    original = solved("y(z^16) + 2*y(z^4) + y(z) = 0", ring="full")
    minimal = ["1", "0", "1"]
    one, root = ({"minimal_polynomial": minimal, "parts": [[x]]} for x in (["1"], ["0", "1"]))
    with pytest.raises(Rejected, match="not independent"):
        check(edited(original, {"witness.basis": [one, root]}))


def test_long_numbers_are_cut_in_messages():
    _, message = outcome(edited(PLAIN, {"exponents": [f"-1/{2**265}"]}))
    assert f"-1/{2**265} in E" in message
    digits = str(2**266)
    _, message = outcome(edited(PLAIN, {"exponents": [f"-1/{digits}"]}))
    assert f"-1/{digits[:24]}...{digits[-24:]} (81 characters) in E" in message


def test_a_test_exponent_finer_than_the_witness_is_not_taken_for_its_numerator():
    edits = {
        "equation.rhs": [["-2", "1"]],
        "exponents": [],
        "answer.particular": {},
        "witness.denominator": "1",
        "witness.R": ["-1", "0"],
        "witness.U": [[None, "-1"], ["0", None]],
        "witness.basis": [["0", "1"]],
        "witness.particular": ["1", "0"],
    }
    original = edited(PLAIN, edits)
    check(original)
    with pytest.raises(Rejected, match="the test exponent -1/2 lies in neither R nor U"):
        check(edited(original, {"ring": "puiseux"}))


def test_an_equation_of_order_0_always_has_a_solution():
    edits = {"witness.particular": None, "answer.particular": None}
    with pytest.raises(Rejected, match="the equation has a solution"):
        check(edited(solved("(1 - z)*y(z) = 1"), edits))


def test_no_solution_must_be_stated():
    forged = edited(solved("y(z^2) - y(z) = 1"), {"answer.particular": ABSENT})
    assert outcome(forged)[1].endswith('answer["particular"] is absent, but should be null')


def test_a_rejection_can_be_sent_to_another_process():
    copy = pickle.loads(pickle.dumps(Rejected(2, "why")))
    assert (copy.check, copy.reason) == copy.args == (2, "why")
