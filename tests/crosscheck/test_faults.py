"""Planted faults are caught, and right answers pass however they are spelled."""

from itertools import islice

import pytest

from certify import cross_check
from certify.crosscheck.generator import generate
from certify.crosscheck.live import cases_of, run
from certify.crosscheck.scope import Scope
from refimpl import CheckError, InputError
from tests.crosscheck import solvers

RATIONALS = Scope.read(["QQ"], "hahn", homogeneous=False)


def asking(solver):
    return lambda problem, deadline: solver(problem)


@pytest.mark.parametrize("seed", range(20))
def test_the_generated_problems_alone_catch_each_fault(seed):
    # The fixed vectors come first and would catch them all, whatever the seed.
    cases = [case for case in cases_of(RATIONALS, 60, seed) if case[0].startswith("problem")]
    for solver in solvers.FAULTY:
        [failure] = run(asking(solver), cases).failures
        assert failure.finding.fault.is_disagreement, solver.__name__


@pytest.mark.parametrize(
    ("solver", "words"),
    [
        (solvers.only_puiseux, "A solution is missing"),
        (solvers.only_the_first, "A solution is missing"),
        (solvers.drops_deep_exponents, "is 0 and should be|begins on E|is missing"),
        (solvers.caps_the_radix, r"\^4\)"),
        (solvers.ignores_the_rhs, "particular solution"),
    ],
)
def test_a_fault_is_shrunk_and_explained(solver, words):
    with pytest.raises(CheckError, match=words) as raised:
        cross_check(solver, cases=60)
    facts = dict(line.split(":", 1) for line in str(raised.value).splitlines() if ":" in line)
    assert len(facts["Equation"].strip()) <= 40
    assert {"Replay", "Certificate"} <= set(facts)


@pytest.mark.parametrize(
    "options",
    [
        {"cases": 60},
        {"cases": 30, "ring": "puiseux"},
        {"cases": 40, "fields": ["GF(2)", "GF(7)", "QQ[a]/(a^2-2)", "QQ(t)"]},
    ],
)
def test_another_basis_passes(options):
    assert cross_check(solvers.disguised, seed=1, **options).compared == options["cases"]


def test_the_ring_full_is_compared():
    assert cross_check(solvers.right, cases=20, ring="full").compared == 20
    with pytest.raises(CheckError, match="missing"):
        cross_check(solvers.only_the_first, cases=20, ring="full")


def test_unsupported_is_counted_apart_and_proves_nothing():
    def binary(problem):
        return solvers.right(problem) if problem["radix"] == 2 else {"unsupported": "radix"}

    result = cross_check(binary, cases=30)
    assert result.compared + result.unsupported == 30
    assert min(result.compared, result.unsupported) > 0
    with pytest.raises(CheckError, match="nothing was compared"):
        cross_check(lambda problem: {"unsupported": "all"}, cases=5)


def test_an_exception_is_the_cause_of_the_failure():
    with pytest.raises(CheckError, match="raised an exception") as raised:
        cross_check(lambda problem: problem["absent"], cases=5)
    assert isinstance(raised.value.__cause__, KeyError)


def test_problems_follow_the_seed_and_stay_in_scope():
    scope = Scope.read(["GF(3)", "QQ"], "puiseux", homogeneous=True)
    first, again, other = (list(islice(generate(scope, seed), 24)) for seed in (5, 5, 6))
    assert first == again != other
    assert all(scope.holds(problem.equation, problem.ring) for problem in first)
    assert {problem.equation.radix for problem in first} == set(range(2, 11))


@pytest.mark.parametrize("options", [{"cases": 0}, {"fields": []}, {"ring": "laurent"}])
def test_bad_options(options):
    with pytest.raises(InputError):
        cross_check(solvers.right, **options)
