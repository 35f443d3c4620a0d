"""Data that is no certificate is refused with a message that says where."""

import json

import pytest

from certify.checker import Malformed, load
from tests.checker.certificates import ABSENT, LOGARITHM, PLAIN, edited, outcome, solved

COUNT = "must be a JSON integer, 0 or more, of at most 200 digits"
INTEGER = 'must be an integer in a string, like "-12"'
RATIONAL = 'must be a rational in a string, like "-3/4"'
SERIES = "must give each exponent its coefficient as a string"
MODULUS = "equation must have a modulus exactly when its field is an extension"
FULL = "ring full is for a homogeneous equation over a field with no parameter"
TWICE = "equation must not have two terms in the same place"
ROOT = {"minimal_polynomial": ["1", "0", "1"], "parts": [[["1"]]]}

ON_PLAIN = [
    (
        {"format": 3, "new": 1},
        "the certificate has format 3, and this checker reads formats 1 to 2",
    ),
    ({"format": True}, f"the format of the certificate {COUNT}"),
    ({"format": ABSENT}, 'the certificate lacks the key "format"'),
    ({"x\ud800\n": 1}, 'the certificate has the unknown key "x\\ud800\\n"'),
    ({"ring": "laurent"}, 'ring must be one of hahn, puiseux, full, not "laurent"'),
    ({"ring": ["hahn"]}, "ring must be a string"),
    ({"ring": "full"}, FULL),
    ({"exponents": "0"}, "exponents must be a list"),
    ({"exponents": [0]}, f"an entry of exponents {RATIONAL}"),
    ({"exponents": ["0.5"]}, f'an entry of exponents {RATIONAL}, not "0.5"'),
    ({"exponents": ["1\n"]}, f'an entry of exponents {RATIONAL}, not "1\\n"'),
    ({"exponents": ["1/0"]}, "an entry of exponents has the denominator 0"),
    ({"equation": []}, "equation must be an object"),
    ({"equation.field": 7}, "equation.field must be a string"),
    ({"equation.field": "RR"}, 'equation.field is not the spelling of a field: "RR"'),
    *(
        (
            {"equation.field": field},
            f"equation.field is not the spelling of a field: {json.dumps(field)}",
        )
        for field in ("QQ(z²)", "QQ(ｚ)", "QQ(у)", "QQ(_t)", "QQ(2t)", "GF(07)", "QQ(t)\n")
    ),
    ({"equation.field": "GF(9)"}, "equation.field is no field: 9 is not prime"),
    ({"equation.field": "GF(7)"}, "the coefficient in equation.terms[0] must be from 0 to 6"),
    (
        {"equation.field": "GF(7)", "equation.terms.0.2": "7"},
        "the coefficient in equation.terms[0] must be from 0 to 6",
    ),
    (
        {"equation.field": "GF(7)", "equation.terms.0.2": 1},
        f"the coefficient in equation.terms[0] {INTEGER}",
    ),
    (
        {"equation.field": f"QQ({'t' * 101})"},
        "the name in equation.field must have at most 100 characters",
    ),
    (
        {"equation.field": f"QQ({'t' * 100})"},
        "the coefficient in equation.terms[0] must be an object",
    ),
    ({"equation.field": "QQ[a]/(a^2 + 1)"}, MODULUS),
    ({"equation.modulus": ["1", "0", "1"]}, MODULUS),
    ({"equation.radix": 1}, "equation.radix must be 2 or more"),
    ({"equation.radix": 2.0}, f"equation.radix {COUNT}"),
    ({"equation.radix": 10**200}, f"equation.radix {COUNT}"),
    ({"equation.radix": "two"}, f'equation.radix {INTEGER}, not "two"'),
    ({"equation.terms": {}}, "equation.terms must be a list"),
    ({"equation.terms": []}, "equation.terms must not be empty"),
    ({"equation.terms.1": [1, "0"]}, "equation.terms[1] must have 3 entries, not 2"),
    ({"equation.terms.1.0": -1}, f"the index in equation.terms[1] {COUNT}"),
    ({"equation.terms.1.0": True}, f"the index in equation.terms[1] {COUNT}"),
    ({"equation.terms.1.1": 0}, f"the power in equation.terms[1] {RATIONAL}"),
    ({"equation.terms.1.2": "0"}, "the coefficient in equation.terms[1] must not be 0"),
    ({"equation.terms": [[0, "1", "1"], [0, "0", "1"], [0, "2/2", "-1"]]}, TWICE),
    ({"equation.rhs": [["1", "1"], ["0", "1"], ["1", "2"]]}, TWICE),
    ({"equation.rhs": None}, "equation.rhs must be a list"),
    ({"equation.rhs.0": ["1"]}, "equation.rhs[0] must have 2 entries, not 1"),
    ({"equation.rhs.0.1": "0/2"}, "the coefficient in equation.rhs[0] must not be 0"),
    ({"witness": None}, "witness must be an object"),
    ({"witness.denominator": "0"}, "witness.denominator must be positive"),
    ({"witness.denominator": 8}, f"witness.denominator {INTEGER}"),
    ({"witness.R": 3}, "witness.R must be a list"),
    ({"witness.R.0": "٤"}, f'an entry of witness.R {INTEGER}, not "\\u0664"'),
    ({"witness.R.0": "1_0"}, f'an entry of witness.R {INTEGER}, not "1_0"'),
    ({"witness.U": "U"}, "witness.U must be a list"),
    ({"witness.U.0": [None]}, "an entry of witness.U must have 2 entries, not 1"),
    ({"witness.U.0.0": False}, f"an end in witness.U {INTEGER}"),
    ({"witness.U.0.1": -4}, f"an end in witness.U {INTEGER}"),
    ({"witness.basis": {}}, "witness.basis must be a list"),
    ({"witness.basis.0": "001"}, "witness.basis[0] must be a list"),
    ({"witness.particular.0": 1}, f"an entry of witness.particular {RATIONAL}"),
    ({"answer.format": 0}, "answer has format 0, and this checker reads format 1"),
    ({"answer.basis": ABSENT}, 'answer lacks the key "basis"'),
    ({"answer.dimension": True}, f"answer.dimension {COUNT}"),
    ({"answer.verified": 1}, "answer.verified must be true or false"),
    ({"answer.valuations": "0"}, "answer.valuations must be a list"),
    ({"answer.valuations": [0]}, "an entry of answer.valuations must be a string"),
    ({"answer.basis": {}}, "answer.basis must be a list"),
    ({"answer.basis": [{}, []]}, "answer.basis[1] must be an object"),
    ({"answer.particular": {"-1/4": 1}}, f"answer.particular {SERIES}"),
    ({"answer.particular": {1: "1"}}, f"answer.particular {SERIES}"),
    ({"answer": {**PLAIN["answer"], 1: 1}}, "answer must be a string"),
]

ON_LOGARITHM = [
    ({"witness.particular": None}, "in ring full, witness must not have a particular solution"),
    ({"witness.basis.0": ["1"]}, "witness.basis[0] must be an object"),
    ({"witness.basis.0.c": ABSENT}, 'witness.basis[0] lacks the key "minimal_polynomial"'),
    ({"witness.basis.0.c": 1}, f"witness.basis[0].c {RATIONAL}"),
    ({"witness.basis.0.parts": 1}, "witness.basis[0].parts must be a list"),
    ({"witness.basis.0.parts": []}, "witness.basis[0].parts must not be empty"),
    ({"witness.basis.0.parts": ["1"]}, "a part of witness.basis[0] must be a list"),
    (
        {"witness.basis.0": {**ROOT, "c": "1"}},
        'witness.basis[0] has the unknown key "minimal_polynomial"',
    ),
    (
        {"witness.basis.0": {**ROOT, "minimal_polynomial": ["-1", "1"]}},
        "witness.basis[0].minimal_polynomial must be monic, of degree 2 or more",
    ),
    ({"witness.basis.0": {**ROOT, "parts": ["1"]}}, "a part of witness.basis[0] must be a list"),
    (
        {"witness.basis.0": {**ROOT, "parts": [["1"]]}},
        "an entry of a part of witness.basis[0] must be a list",
    ),
    (
        {"witness.basis.0": {**ROOT, "parts": [[["0", "0", "1"]]]}},
        "an entry of a part of witness.basis[0] must have at most 2 coefficients",
    ),
    ({"answer.basis.0": {}}, "answer.basis[0] must be a list"),
    ({"answer.basis.0.0.log": ABSENT}, 'a part of answer.basis[0] lacks the key "log"'),
    ({"answer.basis.1.0.log": True}, f"log in answer.basis[1] {COUNT}"),
    ({"answer.basis.0.0.c": 1}, "c in answer.basis[0] must be a string"),
    (
        {"answer.basis.0.0.minimal_polynomial": None},
        "minimal_polynomial in answer.basis[0] must be a string",
    ),
    ({"answer.basis.0.0.series": []}, "series in answer.basis[0] must be an object"),
]

COEFFICIENT = "the coefficient in equation.terms[0]"
ON_OTHER_FIELDS = [
    (
        "QQ[a]/(a^2 + 1)",
        {"equation.modulus": ["1", "0", "2"]},
        "equation.modulus must be monic, of degree 1 or more",
    ),
    ("QQ[a]/(a^2 + 1)", {"equation.modulus": "a^2 + 1"}, "equation.modulus must be a list"),
    (
        "QQ[a]/(a^2 + 1)",
        {"equation.modulus": ["2", "0", "1"]},
        "equation.field must hold the spelling of equation.modulus",
    ),
    (
        "QQ[a]/(a^2 + 1)",
        {"equation.field": "GF(5)[a]/(a^2 + 1)"},
        'equation.field is no field: "a^2 + 1" is not irreducible',
    ),
    ("QQ[a]/(a^2 + 1)", {"equation.terms.0.2": "1"}, f"{COEFFICIENT} must be a list"),
    (
        "QQ[a]/(a^2 + 1)",
        {"equation.terms.0.2": ["1", "0", "1"]},
        f"{COEFFICIENT} must have at most 2 coefficients",
    ),
    ("GF(2)[a]/(a^2 + a + 1)", {"equation.terms.0.2": ["0"]}, f"{COEFFICIENT} must not be 0"),
    ("QQ(t)", {"equation.terms.0.2.numerator": []}, f"{COEFFICIENT} must not be 0"),
    (
        "QQ(t)",
        {"equation.terms.0.2.numerator": "t"},
        f"the numerator of {COEFFICIENT} must be a list",
    ),
    ("GF(3)(t)", {"equation.terms.0.2.denominator": ["0"]}, f"{COEFFICIENT} has the denominator 0"),
    ("QQ(t)", {"ring": "full"}, FULL),
]


@pytest.mark.parametrize(("edits", "message"), ON_PLAIN, ids=range(len(ON_PLAIN)))
def test_malformed(edits, message):
    assert outcome(edited(PLAIN, edits)) == (2, message)


@pytest.mark.parametrize(("edits", "message"), ON_LOGARITHM)
def test_malformed_in_ring_full(edits, message):
    assert outcome(edited(LOGARITHM, edits)) == (2, message)


@pytest.mark.parametrize(("field", "edits", "message"), ON_OTHER_FIELDS)
def test_malformed_elements(field, edits, message):
    assert outcome(edited(solved("y(z^2) = y(z)", "0", field), edits)) == (2, message)


@pytest.mark.parametrize("data", [None, 1, "format", ["format"]])
def test_only_an_object_is_a_certificate(data):
    assert outcome(data) == (2, "the certificate must be an object")


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "utf-32"]
)
def test_a_file_saved_by_an_editor_is_read(encoding):
    text = json.dumps(PLAIN, indent="\t").replace("\n", "\r\n") + "\r\n"
    assert load(text.encode(encoding)) == PLAIN


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "the certificate is not JSON, or is cut short: Expecting value: line 1 column 1"),
        (b'{"a": 1, "b": 2, "b": 2}', 'the key "b" is repeated'),
        (b'["\xe9"]', "the certificate is not text in UTF-8, UTF-16 or UTF-32"),
        (b"[" * 100_000, "the JSON is nested more deeply than any certificate"),
        (b"1" * 201, f'the JSON integer "{"1" * 24}...{"1" * 24} (201 characters)" is too long'),
    ],
    ids=["empty", "repeated", "latin-1", "nested", "long"],
)
def test_a_file_that_is_not_json(data, message):
    with pytest.raises(Malformed) as refusal:
        load(data)
    assert str(refusal.value).startswith(message)


def test_a_json_integer_may_have_200_digits():
    assert load(b"9" * 200) == 10**200 - 1


def test_a_file_cut_anywhere_is_malformed():
    data = json.dumps(PLAIN).encode()
    for length in range(len(data)):
        with pytest.raises(Malformed):
            load(data[:length])
