"""Documents of format 1, for each kind of field and each ring. Never edit or regenerate them."""

import json
from pathlib import Path

import pytest

from tests.support import run

STORED = Path(__file__).with_name("format1.jsonl")
RECORDS = list(map(json.loads, STORED.read_text("utf-8").splitlines()))
each_record = pytest.mark.parametrize("record", RECORDS, ids=lambda record: record["name"])


@each_record
def test_the_certificate_is_verified(record):
    result = run("verify", "-", stdin=json.dumps(record["certificate"]))
    assert result.exit_code == 0
    assert f"dimension {record['answer']['dimension']}" in result.stdout


@each_record
def test_the_problem_gets_the_same_answer(record):
    result = run("solve", "-f", "-", "--json", stdin=json.dumps(record["problem"]))
    assert json.loads(result.stdout) == record["answer"]


def test_the_answers_are_judged_right():
    result = run("crosscheck", "--answers", STORED)
    assert (result.exit_code, f"{len(RECORDS)} right" in result.stdout) == (0, True)
