"""Stored documents, for each kind of field and each shape. Never edit or regenerate them."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import run

STORED = Path(__file__).with_name("format1.jsonl")
RECORDS = list(map(json.loads, STORED.read_text("utf-8").splitlines()))
FORMAT_2 = list(map(json.loads, STORED.with_name("format2.jsonl").read_text("utf-8").splitlines()))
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


@pytest.mark.parametrize("record", FORMAT_2, ids=lambda record: record["name"])
def test_documents_of_format_2_open(record):
    result = run("verify", "-", stdin=json.dumps(record["certificate"]))
    assert (result.exit_code, result.stdout.startswith("Verified")) == (0, True)
    result = run(*record["command"], "-f", "-", "--json", stdin=json.dumps(record["problem"]))
    assert json.loads(result.stdout) == record["answer"]


def test_pickles_of_version_0_1_load_in_a_fresh_process():
    records = list(map(json.loads, STORED.with_name("pickles1.jsonl").read_text().splitlines()))
    program = (
        "import json, pickle, sys\n"
        "for text in json.load(sys.stdin):\n"
        "    value = pickle.loads(text.encode('latin1'))\n"
        "    print(getattr(value, 'valuations', value))"
    )
    given = json.dumps([record["pickle"] for record in records])
    printed = subprocess.check_output([sys.executable, "-c", program], input=given, text=True)
    assert printed.splitlines() == [record["terms"] for record in records]
