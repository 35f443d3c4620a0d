"""Cross-checking a solver of systems."""

import json

import pytest

import certify
import refimpl
from tests.support import run


def right(problem):
    return json.loads(
        run("solve", "-f", "-", "--json", "--no-verify", stdin=json.dumps(problem)).stdout
    )


def in_another_basis(problem):
    assert "matrix" in problem
    basis = (answer := right(problem))["basis"]
    scaled = [[{e: f"-({c})" for e, c in series.items()} for series in y] for y in basis]
    return answer | {"basis": scaled[::-1]}


@pytest.mark.parametrize("options", [{}, {"fields": "GF(3)", "ring": "puiseux"}])
def test_a_right_solver_passes(options):
    assert certify.cross_check(in_another_basis, cases=16, systems=True, **options).compared == 16


def shallow(solution):
    return [{e: c for e, c in series.items() if e != "-1/64"} for series in solution]


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda a: {"basis": a["basis"][:1]}, "missing"),
        (lambda a: {"particular": None}, "missing"),
        (lambda a: {"particular": a.get("particular") or [{}, {}]}, "no solution"),
        (lambda a: {"basis": list(map(shallow, a["basis"]))}, "no solution"),
        (lambda a: {"basis": a["basis"] * 2}, "not independent"),
        (lambda a: {"dimension": 7}, "dimension"),
        (lambda a: {"basis": [y[:1] for y in a["basis"]]}, "not an answer"),
    ],
)
def test_each_fault_is_caught(spoil, words):
    def faulty(problem):
        return (answer := right(problem)) | spoil(answer)

    with pytest.raises(refimpl.CheckError, match=words):
        certify.cross_check(faulty, cases=16, systems=True)


def test_systems_come_only_on_request():
    assert "matrix" not in run("vectors").stdout
    certify.cross_check(
        lambda problem: right(problem | {"coefficients": problem["coefficients"]}), cases=6
    )
    result = run("crosscheck", "--answers", "-", stdin=run("vectors", "--systems").stdout)
    assert (result.exit_code, "8 right" in result.stdout) == (0, True)
    with pytest.raises(refimpl.InputError, match="hahn and puiseux"):
        certify.cross_check(right, systems=True, ring="full")
