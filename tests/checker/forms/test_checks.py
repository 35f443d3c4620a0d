"""Each way to be accepted in format 2, and each way to be refused."""

import pytest

from certify.checker import check
from tests.checker.certificates import ABSENT, edited, outcome
from tests.checker.forms.certificates import (
    CLOSED,
    DIVIDED,
    FULL,
    GOLDEN,
    GRID,
    LACUNARY,
    LATTICE,
    LOGARITHM,
    NESTED,
    NOT_PUISEUX,
    OBSTRUCTED,
    ORDER_0,
    PARTITIONS,
    POWERS,
    SPLIT,
    TAIL,
    TWO,
    XI,
    form,
    runs,
)

ONE, HUGE = form([{0: 1}]), 10**30
BY_EDGES = {"edges with the root 1": 1}
NO_BASIS = {"witness.basis": [], "answer.basis": [], "answer.valuations": [], "answer.dimension": 0}
WORKED = [
    (TAIL, BY_EDGES), (CLOSED, BY_EDGES), (GRID, BY_EDGES), (PARTITIONS, BY_EDGES),
    (TWO, {"edges with the root 1": 2}), (ORDER_0, {"edges with the root 1": 0}),
    (OBSTRUCTED, {"multiplicity of the root 1": 1, "solutions with logarithms": 1}),
    (LOGARITHM, {"multiplicity of the root 1": 2, "solutions with logarithms": 1}),
    (NOT_PUISEUX, {"unknowns": 1, "rank": 0, "nullity": 1}),
    (LATTICE, {"unknowns": 2, "rank": 1, "nullity": 1}),
    (FULL, {"order": 2, "constants": 1}), (GOLDEN, {"order": 2, "constants": 1}),
    (SPLIT, {"order": 2, "constants": 2}), (LACUNARY, BY_EDGES), (NESTED, BY_EDGES),
    (DIVIDED, {"unknowns": 1, "rank": 0, "nullity": 1}),
]  # fmt: skip


@pytest.mark.parametrize(("certificate", "counts"), WORKED)
def test_the_reason_why_nothing_is_missing(certificate, counts):
    assert check(certificate).checks[3].counts == counts


def test_the_work_is_counted_as_before():
    steps = [
        2834,
        1535,
        2933,
        11909,
        2069,
        446,
        1254,
        3019,
        1473,
        2685,
        1499,
        1267,
        2118,
        153864,
        7466,
        12926,
    ]
    assert [check(certificate).steps for certificate, _ in WORKED] == steps


def test_the_verdict_says_what_was_proved():
    assert check(GRID).claim.endswith(
        "exact on the 5 exponents of E: a coefficient left out there is 0."
    )
    assert check(OBSTRUCTED).claim.count("The equation itself has no solution in Hahn series.") == 1
    assert check(SPLIT).claim.endswith(
        "Each closed form agrees with its solution at every exponent up to 0, and says nothing of "
        "those above. Its coefficients lie in QQ[c]/(c^2 - c - 1)."
    )
    assert [(found.name, found.counts) for found in check(PARTITIONS).checks] == [
        ("The xi exist", {"series xi": 0}),
        ("The truncation is long enough", {"slope seeds": 1, "far exponents": 4}),
        ("Substitution", {"forms": 1, "coefficients": 1}),
        ("Nothing is missing", BY_EDGES),
        ("The answer is these solutions", {"valuations": 1, "exponents of E": 5}),
    ]


ACCEPTED = [
    # Terms above N play no part, and runs may overlap or hold zeros.
    (TAIL, {"witness.particular": form([{1: 7}, {0: 1, "2/3": 7}])}),
    (TAIL, {"witness.basis.0.parts": [[[["-1", "1/3", ["0", "0", "0", "3"]], *runs({0: -2})]]]}),
    (CLOSED, {"witness.through": "5", "witness.xi": [*XI, [[], runs({0: 1}), []]]}),
    (CLOSED, {"question.closed": "-2/2", "answer.upto": "-1", "answer.xi": [],
              "answer.basis": [[]], "answer.particular": []}),
    (GRID, {"question.grid": ["9", "8", "1"], "answer.basis": [{}], "answer.particular": {}}),
    (GRID, {"question.grid": ["-1", "-1", "4"], "answer.basis": [{}],
            "answer.particular": {"-1/4": "1"}}),
    (LOGARITHM, {"witness.through": "9", "witness.others.0": form([{1: 5}, {0: 1}], [{0: 1}])}),
    (PARTITIONS, {"witness.through": "5/2", "witness.basis.0": form([{0: 1, 1: 1, 2: 2, 3: 9}])}),
    (TAIL, {"question.exponents": [f"-1/{2**1100}", f"-3/{2**1100}"], "answer.basis": [{}],
            "answer.particular": {f"-1/{2**1100}": "1"}}),
    # Huge radices and exponents stay sparse.
    (TAIL, {"equation.radix": str(HUGE), "question.exponents": [f"-1/{HUGE**2}", "0"],
            "answer.particular": {f"-1/{HUGE**2}": "1"}}),
    (GRID, {"equation.rhs": [[str(HUGE), "1"]], "question.grid": ["0", str(2 * HUGE), "1"],
            "witness.through": str(2 * HUGE),
            "witness.particular": form([{HUGE: -1, 2 * HUGE: -1}]),
            "answer.particular": {str(HUGE): "-1", str(2 * HUGE): "-1"}}),
    (NOT_PUISEUX, {"equation.rhs": [[str(-(2**100)), "1"]]}),
    # y(z^4) − y(z^2) = 1/z has the least index 1.
    (TAIL, {"equation.terms": [[1, "0", "-1"], [2, "0", "1"]], "answer.particular.-1/2": ABSENT,
            "witness.xi.0.0": runs({"-1/2": 1})}),
    (FULL, {"equation.rhs": [["0", "1"]], "witness.particular": form([], [], [{0: 1}]),
            "answer.format": 2, "answer.particular": [{"c": "1", "log": 2, "series": {"0": "1"}}]}),
    (NESTED, {"question": {"exponents": ["-1/48", "-1/7", "-1/3", "-2/3"]}, "answer.basis": [{}],
              "answer.particular": {"-1/48": "5", "-1/3": "1"}}),
    # y(z^8) − z·y(z^4) = 1/z^2 is solved by z^(1/4)·ξ.
    (TAIL, {"equation.terms": [[2, "1", "-1"], [3, "0", "1"]], "equation.rhs": [["-2", "1"]],
            "question.exponents": ["1/8"], "witness.through": "1/4", "answer.valuations": ["1/4"],
            "witness.basis.0": form([{"1/4": 1}]), "witness.particular": form([{}, {"1/4": 1}]),
            "answer.basis": [{}], "answer.particular": {"1/8": "1"}}),
    (TAIL, {"witness.extension": ["1", "0", "1"], "witness.basis.0": form([{0: ["1"]}]),
            "witness.xi": [[runs({-1: ["0", "1"]}), runs({0: ["1"]})]],
            "witness.particular": form([{}, {0: ["0", "-1"]}])}),
    (FULL, {"witness.basis.1": form([{0: 3}], [{0: 1}]), "answer.basis.1": [
        {"c": "1", "log": log, "series": {"0": a}} for log, a in enumerate("31")]}),
    (FULL, {"question.exponents": [], "answer.basis.0.0.series": {},
            "answer.basis.1.0.series": {}}),
    (PARTITIONS, {"question.exponents": ["0"], "answer.basis": [{"0": "1"}]}),
    # With no form, N is free.
    (ORDER_0, {"equation.rhs": [], "witness.particular": ABSENT, "answer.particular": ABSENT,
               "witness.through": "-9"}),
]  # fmt: skip


@pytest.mark.parametrize(("certificate", "edits"), ACCEPTED, ids=range(len(ACCEPTED)))
def test_accepted(certificate, edits):
    assert outcome(edited(certificate, edits)) == (0, "accepted")


SHAPE = "row 1 has a positive exponent, or ends in no constant"
SOLVABLE = "the equation has a solution, but the witness says it has none"
WHOLE = "multiplier 1 must have whole exponents, and the least 0"
DEPENDENT = "a combination of the solutions with logarithms has none"
NONE = {"witness.particular": None, "answer.particular": None}
REJECTED = [
    (TAIL, {"witness.xi.0.0": runs({-1: 1, 1: 1})}, 1, SHAPE),
    (TAIL, {"witness.xi.0.1": runs({-1: 1})}, 1, SHAPE),
    (TAIL, {"witness.xi.0.1": runs({"1/2": 1})}, 1, SHAPE),
    (TAIL, {"equation.rhs": [["0", "1"]], "witness.xi.0.0": runs({0: 1})}, 1,
     "row 1 begins with a polynomial that has a constant term"),
    (TAIL, {"witness.xi.0.0": []}, 1, "row 1 is 0 before its last polynomial"),
    (TWO, {"witness.through": "-1"}, 2, "it goes through -1, not 0"),
    (CLOSED, {"question.closed": "1/2"}, 2, "it goes through 0, not 1/2"),
    (GRID, {"question.grid": ["1", "1", "8"]}, 2, "it goes through 0, not 1/8"),
    (PARTITIONS, {"witness.far": ABSENT}, 2, "it goes through 0, not 100"),
    (PARTITIONS, {"ring": "full", "answer.basis": []}, 2, "it goes through 0, not 100"),
    (TAIL, {"question.exponents": ["1"], "witness.far": {"denominator": "1", "multipliers": []}},
     2, "it goes through 0, not 1"),
    (PARTITIONS, {"witness.extension": ["1", "0", "1"], "witness.basis.0": form([{0: ["1"]}])},
     2, "it goes through 0, not 100"),
    (PARTITIONS, {"witness.through": "1"}, 3,
     "solution 1 leaves -1 at the exponent 1 (log 0, xi 0)"),
    (TAIL, {"witness.xi.0.1": runs({0: 3})}, 3,
     "the particular solution leaves 2 at the exponent 0 (log 0, xi 1)"),
    (TAIL, {"witness.particular": form([{}, {0: 1, "1/2": 1}])}, 3,
     "the particular solution leaves 1 at the exponent 0 (log 0, xi 0)"),
    (OBSTRUCTED, {"witness.through": "-1", "question.exponents": []}, 2,
     "it goes through -1, not 0"),
    (OBSTRUCTED, {"witness.obstruction": form([], [{0: 2}])}, 3,
     "the obstruction leaves 1 at the exponent 0 (log 0, xi 0)"),
    (LOGARITHM, {"witness.others.0": form([{}, {0: 1}])}, 3,
     "other solution 1 leaves 1 at the exponent -2 (log 0, xi 0)"),
    (FULL, {"witness.basis.0.c": "3"}, 3, "solution 1 leaves 4 at the exponent 0 (log 0, xi 0)"),
    (TAIL, NO_BASIS, 4, "with logarithms the dimension is 1, but the witness lists 0"),
    (TAIL, NONE, 4, "the witness says that there is no solution, but has no obstruction"),
    (TAIL, {**NONE, "witness.obstruction": form([{}, {0: 1}], [])}, 4, DEPENDENT),
    (LOGARITHM, {"witness.others.0": ONE}, 4, DEPENDENT),
    (TAIL, {"witness.basis.0": form([{1: 1}])}, 4,
     "the last part of solution 1 is 0 at every slope seed"),
    (TAIL, {"witness.basis": [ONE, ONE]}, 4, "the valuation 0 is out of order"),
    (TAIL, {"witness.basis.0": form([{0: 2}])}, 4, "solution 1 must be 1 at 0"),
    (TWO, {"witness.basis.0": form([{-2: 1, -1: 1, 0: 1}])}, 4, "solution 1 must be 0 at 0"),
    (TAIL, {"witness.particular": form([{0: 1}, {0: 1}])}, 4,
     "the particular solution must be 0 at 0"),
    (TWO, {"witness.basis": [ONE]}, 4, "the dimension is 2, but the witness lists 1"),
    (NOT_PUISEUX, {"equation.rhs": [["-4", "1"], ["-1", "-1"], ["1", "1"]]}, 4, SOLVABLE),
    (NOT_PUISEUX, {"equation.rhs": [["-2/3", "1"], ["-1/3", "-1"]]}, 4, SOLVABLE),
    (NOT_PUISEUX, {"equation.terms": [[1, "0", "-1"], [2, "0", "1"]],
                   "equation.rhs": [["-2", "1"], ["-1", "-1"]]}, 4, SOLVABLE),
    (LATTICE, {"equation.terms": [[0, "1", "-1"], [2, "0", "1"]], "witness.basis": []}, 4,
     "the dimension is 1, but the witness lists 0"),
    (ORDER_0, NONE, 4, SOLVABLE),
    (LATTICE, {"equation.rhs": [["-5", "1"]], **NONE}, 4, SOLVABLE),
    (FULL, {"witness.basis": [ONE]}, 4, "the dimension is 2, but the witness lists 1"),
    (FULL, {"witness.basis": [ONE, form([{0: 2}], c="2/2")]}, 4,
     "those with the same c as solution 1 are not independent"),
    (TAIL, {"answer.particular.-1/3": "1"}, 5,
     'answer["particular"]["-1/3"] is "1", but should be absent'),
    (GRID, {"answer.particular.-1/4": ABSENT}, 5,
     'answer["particular"]["-1/4"] is absent, but should be "1"'),
    (TAIL, {"answer.format": 2}, 5, 'answer["format"] is 2, but should be 1'),
    (TAIL, {"answer.particular": None}, 5, 'answer["particular"] is null, but should be a series'),
    (CLOSED, {"answer.xi": []}, 5, 'answer["xi"] is a list of 0, but should be a list of 1'),
    (CLOSED, {"answer.xi.0.1": {"0": "2"}}, 5, 'answer["xi"][0][1]["0"] is "2", but should be "1"'),
    (CLOSED, {"answer.upto": "1"}, 5, 'answer["upto"] is "1", but should be "0"'),
    (CLOSED, {"answer.field": "QQ"}, 5, 'answer["field"] is "QQ", but should be absent'),
    (PARTITIONS, {"witness.far.multipliers": POWERS[:3]}, 5,
     "a multiplier leaves a denominator that is no polynomial in t^radix"),
    (PARTITIONS, {"witness.far.multipliers.0": []}, 5, WHOLE),
    (PARTITIONS, {"witness.far.multipliers.0": runs({2: 1, 3: 1})}, 5, WHOLE),
    (PARTITIONS, {"witness.far.multipliers.0": runs({0: 1, "1/2": 1})}, 5, WHOLE),
    (PARTITIONS, {"equation.terms.1.1": "1/2"}, 5,
     "the denominator of `far` does not clear the equation's powers"),
    (PARTITIONS, {"equation.terms": [[0, "1", "-1"], [2, "0", "1"]], "witness.through": "1/2",
                  "witness.basis.0": form([{"1/3": 1}])}, 5,
     "the denominator of `far` does not clear the powers of solution 1"),
]  # fmt: skip
NAMES = ["The xi exist", "The truncation is long enough", "Substitution", "Nothing is missing"]
NAMES.append("The answer is these solutions")


@pytest.mark.parametrize(
    ("certificate", "edits", "number", "why"), REJECTED, ids=range(len(REJECTED))
)
def test_rejected(certificate, edits, number, why):
    message = f"check {number} ({NAMES[number - 1]}) fails: {why}"
    assert outcome(edited(certificate, edits)) == (1, message)


def in_t(*numerator):
    return {"numerator": list(numerator), "denominator": ["1"]}


INSEPARABLE = {
    "equation.field": "GF(2)(t)",
    "equation.terms": [[0, "0", in_t("0", "1")], [2, "0", in_t("1")]],
    "witness.basis.0.minimal_polynomial": [in_t("0", "1"), in_t(), in_t("1")],
}
MALFORMED = [
    (TAIL, {"question.closed": "1"}, "exactly one of the keys"),
    (GRID, {"question.grid.2": "0"}, "must be positive"),
    (TAIL, {"witness.particular": ABSENT}, "exactly when there is an rhs"),
    (TAIL, {"ring": "puiseux"}, "xi must be empty"),
    (TAIL, {"ring": "full", **NONE}, "must not be null"),
    (TAIL, {"witness.obstruction": ONE}, "when `particular` is null"),
    (LATTICE, {"witness.others": []}, "is for ring hahn"),
    (FULL, {"witness.extension": ["1", "0", "1"]}, "closed forms in ring full"),
    (SPLIT, {"witness.extension": ["-1", "0", "1"]}, "is not irreducible"),
    (GOLDEN, {"witness.basis.0.minimal_polynomial": ["0", "1", "1"]}, "is not irreducible"),
    (GOLDEN, {"witness.xi": XI}, "cannot stand beside"),
    (GOLDEN, INSEPARABLE, "a derivative that is not 0"),
    (FULL, {"witness.basis.0.c": "0"}, "must not be 0"),
    (TAIL, {"witness.basis.0.c": "1"}, "unknown key"),
    (TAIL, {"witness.basis.0.parts": []}, "must not be empty"),
    (TAIL, {"witness.basis.0": form([], [{0: 1}])}, "must have one part"),
    (TAIL, {"witness.basis.0": form([{}, {}, {}])}, "more polynomials than there are xi"),
    (TAIL, {"witness.xi.0": [[]]}, "must have 2 entries"),
    (TAIL, {"witness.xi.0.0.0.1": "0"}, "must be positive"),
    *[(TAIL, {"witness.xi.0.0.0.2": ["1", x]}, "must be a rational")
      for x in ("", "-", "1-1", "+1", " 1", "1_0", "\u0661", 1, None)],
    (PARTITIONS, {"witness.far.denominator": "0"}, "must be positive"),
    (CLOSED, {"answer.upto": ABSENT}, "lacks the key"),
    (TAIL, {"answer.upto": "0"}, "unknown key"),
    (TAIL, {"answer.dimension": True}, "JSON integer"),
]  # fmt: skip


@pytest.mark.parametrize(("certificate", "edits", "why"), MALFORMED, ids=range(len(MALFORMED)))
def test_malformed(certificate, edits, why):
    status, message = outcome(edited(certificate, edits))
    assert (status, why in message) == (2, True), message


@pytest.mark.parametrize(
    "edits",
    [
        {"question.grid": [str(-HUGE), "0", str(HUGE)]},
        {"equation.terms.1.0": 10**12},
    ],
)
def test_a_few_digits_cannot_ask_for_long_work(edits):
    assert outcome(edited(GRID, edits))[0] == 3
