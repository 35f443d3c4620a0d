"""`mahler crosscheck --answers` and `mahler vectors`."""

import json

import pytest

from certify.checker import Malformed, Rejected, check
from tests.support import EXAMPLE, run


def lines(*arguments):
    return [json.loads(line) for line in run("vectors", *arguments).output.splitlines()]


def judge(answer, equation=EXAMPLE, exponents=("-1/2", "-1/4", "0")):
    record = {"problem": {"equation": equation, "exponents": exponents}, "answer": answer}
    return run("crosscheck", "--answers", "-", stdin=json.dumps(record))


def test_the_vectors_hold_the_verified_answers():
    vectors = lines()
    assert len({vector["name"] for vector in vectors if vector["catches"]}) == len(vectors) > 40
    problems = "".join(json.dumps(vector["problem"]) + "\n" for vector in vectors)
    solved = run("solve", "-f", "-", "--json", stdin=problems).stdout.splitlines()
    assert list(map(json.loads, solved)) == [vector["answer"] for vector in vectors]
    assert run("crosscheck", "--answers", "-", stdin=run("vectors").output).exit_code == 0


@pytest.mark.parametrize("vector", lines("--certificates"), ids=lambda vector: vector["name"])
def test_each_certificate_gets_its_verdict(vector):
    if vector["valid"]:
        assert len(check(vector["certificate"]).checks) == 5
    elif vector["check"] is None:
        with pytest.raises(Malformed):
            check(vector["certificate"])
    else:
        with pytest.raises(Rejected, match=f"check {vector['check']} "):
            check(vector["certificate"])


@pytest.mark.parametrize(
    ("answer", "status", "words"),
    [
        ({"basis": [{"-0.5": 3, "-2/8": "-6", "0": -1}]}, 0, "Passed"),
        ({"basis": [{"-1/2": 3, "-1/4": -6, "0": 1}]}, 1, "is 1 and should be -1"),
        ({"basis": [{"-1/4": 1}]}, 1, "no solution"),
        ({"basis": []}, 1, "missing"),
        ({"basis": [{"-1/2": 3, "-1/4": -6, "0": -1}] * 2}, 1, "not independent"),
        ({"basis": [{"-1/2": 3, "-1/4": -6, "0": -1}], "dimension": 2}, 1, "should be 1"),
        ({"basis": [{"-1/2": "one"}]}, 2, "cannot be read"),
        ({"unsupported": "why"}, 1, "nothing was compared"),
    ],
)
def test_a_stored_answer(answer, status, words):
    result = judge(answer)
    assert (result.exit_code, words in result.output) == (status, True), result.output


def test_a_series_without_its_valuation_is_judged_up_to_a_factor():
    assert judge({"basis": [{"1": 10, "2": -11}]}, exponents=["1", "2"]).exit_code == 0
    assert judge({"basis": [{"1": 10, "2": 11}]}, exponents=["1", "2"]).exit_code == 1


def test_any_particular_solution_passes():
    equation, exponents = "y(z^2) - y(z) = 1/z", ["-1/2", "0"]
    for particular, status in (({"-1/2": 1, "0": 7}, 0), ({"-1/2": 2}, 1), (None, 1)):
        answer = {"basis": [{"0": 5}], "particular": particular}
        assert judge(answer, equation, exponents).exit_code == status


def test_a_partial_answer_may_leave_solutions_out():
    equation = "z*y(z^4) - (1+z)*y(z^2) + y(z) = 0"
    assert judge({"basis": [{"0": 1}]}, equation).exit_code == 1
    assert judge({"basis": [{"0": 1}], "partial": True}, equation).exit_code == 0
