"""The JSON Schemas admit what the program writes, and refuse what has the wrong shape."""

import json
from importlib.resources import files

import pytest
from click.testing import CliRunner
from jsonschema import Draft202012Validator

from certify.cli import mahler
from tests.checker.certificates import ABSENT, LOGARITHM, PLAIN, edited, outcome
from tests.checker.test_forgeries import FIELDS, SETTINGS

SCHEMAS = {
    name: json.loads((files("certify") / "schemas" / f"{name}-1.json").read_bytes())
    for name in ("problem", "answer", "certificate")
}
PROBLEM = {"format": 1, "radix": 2, "coefficients": ["-2", "z-1", "z"], "exponents": ["-1/2", "0"]}


def is_valid(name, document):
    return Draft202012Validator(SCHEMAS[name]).is_valid(document)


def solve(problem, *flags):
    return CliRunner().invoke(mahler, ["solve", "-f", "-", "--json", *flags], json.dumps(problem))


@pytest.mark.parametrize("name", SCHEMAS)
def test_each_is_a_schema_with_its_format_number(name):
    Draft202012Validator.check_schema(SCHEMAS[name])
    assert SCHEMAS[name]["properties"]["format"] == {"const": 1}


def test_the_certificate_holds_a_copy_of_the_answer_schema():
    answer, definitions = SCHEMAS["answer"], SCHEMAS["certificate"]["$defs"]
    own = ("$schema", "$defs", "title", "description")
    assert definitions["answer"] == {key: answer[key] for key in answer if key not in own}
    assert definitions | answer["$defs"] == definitions


@pytest.mark.parametrize(("field", "ring"), SETTINGS)
def test_real_output_is_valid(field, ring, tmp_path):
    x, path = FIELDS[field], tmp_path / "certificate.json"
    equations = [
        {"coefficients": [x, f"1 + {x}*z", 1], "radix": 2},
        {"equation": "y(z^4) - 2*y(z^2) + y(z) = 0"},
        {"equation": "z*y(z) = 0", "radix": str(2**60)},
    ]
    if ring != "full":
        equations += [{"coefficients": [-1, 1], "rhs": g, "radix": 2} for g in ("1", f"{x}*z")]
    for equation in equations:
        problem = equation | {"field": field, "ring": ring, "exponents": ["-1/2", 0, "1", 2.0]}
        answer = json.loads(solve(problem, "--certificate", str(path)).stdout)
        assert is_valid("problem", problem)
        assert is_valid("answer", answer)
        assert is_valid("certificate", json.loads(path.read_bytes()))


def test_the_test_vectors_are_valid():
    lines = map(json.loads, CliRunner().invoke(mahler, ["vectors"]).stdout.splitlines())
    vectors = [line for line in lines if "problem" in line]
    assert vectors
    for vector in vectors:
        assert is_valid("problem", vector["problem"]), vector["name"]
        assert is_valid("answer", vector["answer"]), vector["name"]


@pytest.mark.parametrize(
    "edits",
    [
        {"format": 2},
        {"coefficient": []},
        {"coefficients": ABSENT},
        {"coefficients": []},
        {"coefficients": "z"},
        {"coefficients.0": None},
        {"equation": "y(z^2) = y(z)"},
        {"coefficients": ABSENT, "equation": "y(z^2) = y(z)", "rhs": "1"},
        {"radix": 1},
        {"radix": "1"},
        {"radix": 2.5},
        {"field": 7},
        {"ring": "laurent"},
        {"exponents": "0"},
        {"exponents": [True]},
    ],
    ids=str,
)
def test_a_malformed_problem_is_refused_by_the_schema_and_the_solver(edits):
    assert is_valid("problem", PROBLEM)
    assert not is_valid("problem", edited(PROBLEM, edits))
    assert solve(edited(PROBLEM, edits)).exit_code == 2


BAD_ANSWERS = [
    (PLAIN, {"format": 2}),
    (PLAIN, {"format": ABSENT}),
    (PLAIN, {"note": ""}),
    (PLAIN, {"dimension": -1}),
    (PLAIN, {"dimension": "1"}),
    (PLAIN, {"verified": "yes"}),
    (PLAIN, {"valuations": [0]}),
    (PLAIN, {"valuations": ["3/1"]}),
    (PLAIN, {"basis": ABSENT}),
    (PLAIN, {"basis": [{"0.5": "1"}]}),
    (PLAIN, {"basis": [{"0": 1}]}),
    (PLAIN, {"basis": [{"0": "0"}]}),
    (PLAIN, {"particular": []}),
    (LOGARITHM, {"basis.0": {}}),
    (LOGARITHM, {"basis.0": []}),
    (LOGARITHM, {"basis.0.0.log": ABSENT}),
    (LOGARITHM, {"basis.0.0.c": 1}),
]
BAD_CERTIFICATES = [
    *((base, {f"answer.{k}": v for k, v in edits.items()}) for base, edits in BAD_ANSWERS),
    (PLAIN, {"format": 2}),
    (PLAIN, {"witness": ABSENT}),
    (PLAIN, {"ring": "full"}),
    (PLAIN, {"exponents": ["1/0"]}),
    (PLAIN, {"equation.field": "RR"}),
    (PLAIN, {"equation.field": "QQ(z²)"}),
    (PLAIN, {"equation.field": "QQ[a]/(a^2 + 1)"}),
    (PLAIN, {"equation.modulus": ["1", "0", "1"]}),
    (PLAIN, {"equation.radix": 1}),
    (PLAIN, {"equation.terms": []}),
    (PLAIN, {"equation.terms.0": [0, "0"]}),
    (PLAIN, {"equation.terms.0.2": "z + 1"}),
    (PLAIN, {"equation.terms.0.2": {"numerator": ["1"]}}),
    (PLAIN, {"equation.rhs": []}),
    (PLAIN, {"answer.particular": ABSENT}),
    (PLAIN, {"witness.particular": ABSENT}),
    (PLAIN, {"witness.denominator": "0"}),
    (PLAIN, {"witness.R.0": -4}),
    (PLAIN, {"witness.R.0": "-1/2"}),
    (PLAIN, {"witness.U.0": [None]}),
    (PLAIN, {"witness.basis": LOGARITHM["witness"]["basis"]}),
    (LOGARITHM, {"ring": "hahn"}),
    (LOGARITHM, {"answer.basis": [{}, {}]}),
    (LOGARITHM, {"witness.basis.0": ["1"]}),
    (LOGARITHM, {"witness.basis.0.parts": []}),
    (LOGARITHM, {"witness.basis.0.minimal_polynomial": ["1", "0", "1"]}),
]


@pytest.mark.parametrize(("base", "edits"), BAD_ANSWERS)
def test_a_malformed_answer_is_invalid(base, edits):
    assert is_valid("answer", base["answer"])
    assert not is_valid("answer", edited(base["answer"], edits))


@pytest.mark.parametrize(("base", "edits"), BAD_CERTIFICATES)
def test_a_malformed_certificate_is_refused_by_the_schema_and_the_checker(base, edits):
    assert is_valid("certificate", base)
    assert not is_valid("certificate", edited(base, edits))
    assert outcome(edited(base, edits))[0] in (1, 2)
