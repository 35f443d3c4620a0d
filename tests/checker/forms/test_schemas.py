"""The JSON Schemas of format 2 admit what the program writes, and refuse other shapes."""

import json
from importlib.resources import files

import pytest
from click.testing import CliRunner
from jsonschema import Draft202012Validator

from certify.cli import mahler
from tests.checker.certificates import ABSENT, edited, outcome
from tests.checker.forms.certificates import CLOSED, GOLDEN, GRID, PARTITIONS, TAIL
from tests.checker.forms.test_checks import WORKED

ANSWER, CERTIFICATE = (
    json.loads((files("certify") / "schemas" / f"{name}-2.json").read_bytes())
    for name in ("answer", "certificate")
)


def test_the_certificate_holds_the_answer_schema_with_either_format():
    Draft202012Validator.check_schema(ANSWER)
    Draft202012Validator.check_schema(CERTIFICATE)
    definitions = CERTIFICATE["$defs"]
    assert definitions | ANSWER["$defs"] == definitions
    assert definitions["answer"]["properties"] | {"format": {"const": 2}} == ANSWER["properties"]


def test_the_worked_certificates_are_valid():
    for certificate, _ in WORKED:
        Draft202012Validator(CERTIFICATE).validate(certificate)


@pytest.mark.parametrize("field", ["QQ", "QQ[a]/(a^2 - 2)", "GF(3)(t)"])
@pytest.mark.parametrize(
    "flags", ["--closed-form", "--closed-form --ring full", "--ring full", "--ring rational"]
)
def test_real_output_is_valid(field, flags, tmp_path):
    path = tmp_path / "certificate.json"
    # The second needs an extension, which only a closed form can show.
    equations = ["y(z^2) - (1 + z)*y(z) = -z", "y(z^4) - y(z^2) - y(z) = 1/z"]
    for equation in equations[: 1 + ("closed" in flags)]:
        arguments = [equation, "--json", "--field", field, "--certificate", str(path)]
        result = CliRunner().invoke(mahler, ["solve", *arguments, *flags.split()])
        Draft202012Validator(ANSWER).validate(json.loads(result.stdout))
        Draft202012Validator(CERTIFICATE).validate(json.loads(path.read_bytes()))


@pytest.mark.parametrize(
    ("certificate", "edits"),
    [
        (TAIL, {"question": ABSENT}),
        (TAIL, {"question.closed": "1"}),
        (TAIL, {"witness.through": 0}),
        (TAIL, {"witness.particular": ABSENT}),
        (TAIL, {"witness.R": []}),
        (TAIL, {"witness.xi.0.0.0.1": "0"}),
        (TAIL, {"witness.basis.0.parts": []}),
        (GRID, {"question.grid.2": "-8"}),
        (GOLDEN, {"witness.basis.0.c": "1"}),
        (CLOSED, {"answer.xi": ABSENT}),
        (CLOSED, {"answer.basis.0.0": {"0": 1}}),
        (PARTITIONS, {"witness.far.denominator": ABSENT}),
    ],
)
def test_the_schema_and_the_checker_refuse_the_same_shapes(certificate, edits):
    damaged = edited(certificate, edits)
    assert not Draft202012Validator(CERTIFICATE).is_valid(damaged)
    assert outcome(damaged)[0] == 2
