"""The commands on sequences, and what the other commands make of one."""

import html
import json
import re
import shlex

import pytest
from click.testing import CliRunner

import certify
import refimpl
from certify.cli import mahler
from tests.sequences.test_terms import STERN

THUE_MORSE = "0 -> 01, 1 -> 10"
PARTITIONS = "A(x) = A(x^2)/(1-x), A(0) = 3"


def run(*words, given=None, status=0):
    result = CliRunner().invoke(mahler, words, given)
    assert result.exit_code == status, result.output
    return result


def test_plain_output_begins_with_the_definition_and_names_far_indices():
    lines = run("terms", THUE_MORSE, "--at", "3,7").stdout.splitlines()
    assert lines[:2] == ["0 -> 01", "1 -> 10"]
    assert lines[4:6] == ["At 3, 7:", "0, 1"]


def test_a_b_file_goes_on_to_a_guess_and_that_back_to_the_terms():
    b_file = run("terms", STERN, "--offset", "1", "--upto", "40", "--b-file").stdout
    guess = run("guess", "-f", "-", "--json", given=b_file)
    assert "not a proof" in guess.stderr
    answer = json.loads(run("terms", "-f", "-", "--at", "255", "--json", given=guess.stdout).stdout)
    assert (answer["terms"], answer["verified"]) == ({"255": "8"}, True)
    assert (
        "b-file begins" in run("guess", "-f", "-", "--offset", "0", given=b_file, status=2).stderr
    )


def test_no_verify_is_never_called_verified(tmp_path):
    path = tmp_path / "proof.json"
    for command in ("terms", "equation"):
        output = run(command, STERN, "--no-verify", "--certificate", str(path)).stdout
        assert re.search(r"Not\sverified", output)
        assert "checker verified" not in output
        assert "Verified" in run("verify", str(path)).stdout
    assert not json.loads(run("terms", STERN, "--no-verify", "--json").stdout)["verified"]
    run("verify", str(path), "--radix", "3", status=1)
    assert "not compared" in run("verify", str(path), "--equation", STERN, status=2).stderr
    run("prove", str(path), "-o", str(tmp_path / "Result.v"), status=2)


@pytest.mark.parametrize("command", ["solve", "inspect"])
def test_conditions_are_not_dropped_in_silence(command):
    result = run(command, PARTITIONS, "--json")
    assert result.stdout == run(command, "A(x) = A(x^2)/(1-x)", "--json").stdout
    assert "about all solutions" in result.stderr
    assert "begins 3, 3, 6, 6" in result.stderr
    assert run(command, THUE_MORSE).stdout.startswith("0 -> 01\n")
    assert "index 0 free" in run(command, "a(2n) = a(n), a(2n+1) = a(n) + 1", "--json").stderr
    run(command, PARTITIONS, "--begins", "3,4", status=1)
    with pytest.warns(UserWarning, match="begins 3, 3, 6, 6"):
        getattr(refimpl, command)(PARTITIONS)


def test_eval_gives_the_generating_function():
    result = run("eval", THUE_MORSE, "--z", "1/2", "--digits", "12", "--json")
    assert json.loads(result.stdout)["particular"] == "0.824908067280"
    assert refimpl.evaluate("A(x) = (1+x)*A(x^2), A(0) = 3", "1/2", digits=3).particular == "6.00"


@pytest.mark.parametrize(
    "problem",
    [
        {"equation": "a(2n) = a(n), a(2n+1) = a(n) + 1", "begins": [4]},
        {"equation": "A(x) = A(x^2)/(1-2*x), A(0) = 1"},
        {"morphism": {"a": "ab", "b": "ba"}, "coding": {"a": 1, "b": -1}, "field": "GF(3)"},
        {"linear_representation": {"left": [1], "mu": [[[2]], [[3]]], "right": [1]}},
    ],
)
def test_the_report_shows_the_sequence_and_reproduces_itself(problem, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run("report", "-f", "-", "-o", "page.html", "--upto", "99", given=json.dumps(problem))
    page = (tmp_path / "page.html").read_text("utf-8")
    assert all(f'id="{name}"' in page for name in ("definition", "equation", "terms"))
    assert page.count("<circle") == 100
    assert "It satisfies" in run("verify", "page.html").stdout
    script = html.unescape(re.search(r"<pre>(mahler report.*?)</pre>", page, re.S)[1])
    command, text = script.removesuffix("END").split(" <<'END'\n")
    run(*shlex.split(command)[1:], given=text)
    assert (tmp_path / "page.html").read_text("utf-8") == page


def test_a_ring_asks_for_the_report_on_the_equation(tmp_path):
    result = run("report", PARTITIONS, "--ring", "puiseux", "-o", str(path := tmp_path / "a.html"))
    assert "about all solutions" in result.stderr
    assert "Newton polygon" in path.read_text("utf-8")


def test_the_library_writes_the_report():
    assert "is proved least" in certify.report_of(refimpl.equation(STERN))
