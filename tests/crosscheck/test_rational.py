"""Cross-checking in the ring rational."""

import json

import pytest

import certify
import refimpl
from tests.support import run


def right(problem):
    keys = {key: problem[key] for key in ("radix", "rhs", "field", "ring")}
    return refimpl.solve(problem["coefficients"], **keys).to_json()


def rescaled(problem):
    answer = right(problem)
    for y in answer["basis"]:
        y["numerator"] = {f"{e}+1": f"3*({c})" for e, c in y["numerator"].items()}
        y["denominator"] = {f"{e}+1": c for e, c in y["denominator"].items()}
    return answer | {"basis": answer["basis"][::-1]}


@pytest.mark.parametrize("options", [{}, {"fields": "GF(2)"}, {"homogeneous": True}])
def test_a_right_solver_passes_in_any_terms(options):
    assert certify.cross_check(rescaled, cases=24, ring="rational", **options).compared == 24


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda a: {"basis": [y for y in a["basis"] if len(y["denominator"]) == 1]}, "missing"),
        (lambda a: {"particular": None}, "missing"),
        (lambda a: {"basis": [y | {"denominator": {"0": "1"}} for y in a["basis"]]}, "no solution"),
        (lambda a: {"basis": a["basis"] * 2}, "not independent"),
        (lambda a: {"dimension": 7}, "dimension"),
        (lambda a: {"basis": [{"0": "1"}]}, "not an answer"),
    ],
)
def test_each_fault_is_caught(spoil, words):
    def faulty(problem):
        return (answer := right(problem)) | spoil(answer)

    with pytest.raises(refimpl.CheckError, match=words):
        certify.cross_check(faulty, cases=24, ring="rational")


def test_the_vectors_come_on_request_and_are_right():
    assert "rational" not in {
        json.loads(v)["problem"].get("ring") for v in run("vectors").stdout.splitlines()
    }
    result = run("crosscheck", "--answers", "-", stdin=run("vectors", "--rational").stdout)
    assert (result.exit_code, "9 right" in result.stdout) == (0, True)
