"""Checks 1 and 2 agree with their definition on every witness one small edit from a true one."""

from functools import cache

import pytest

from certify.checker import Rejected, check
from tests.checker.certificates import edited, solved
from tests.checker.model import Model

PROBLEMS = [
    ("z*y(z^4) + (z-1)*y(z^2) - 2*y(z) = 0", "-1/8 3/4", "QQ", "hahn", 2),
    ("(1 + z + z^2 + z^3 + z^7)*y(z^2) = (1 + z^2 + z^3)*y(z)", "6", "QQ", "hahn", 2),
    ("y(z^2) - y(z) = z^-1", "-1/8", "QQ", "hahn", 2),
    ("y(z^2) - y(z) = z^-4 + z^-3", "0", "QQ", "puiseux", 2),
    ("y(z^3) - z*y(z) = z^(-3/2) + z^2", "1/2", "QQ", "puiseux", 3),
    ("z^2*y(z^8) - (z^2 + 1)*y(z^4) + z^(1/2)*y(z^2) = z^-2", "0", "QQ", "puiseux", 2),
    ("z^4*y(z^4) + (1 + z + z^2)*y(z^2) - z*y(z) = 0", "0", "QQ", "puiseux", 2),
    ("z*y(z^6) = y(z) + z^-1", "0", "QQ", "puiseux", 6),
    ("(1 - z)*y(z^2) = z", "3/2", "QQ", "puiseux", 2),
]


def neighbours(certificate):
    members, intervals = certificate["witness"]["R"], certificate["witness"]["U"]
    for k, (low, high) in enumerate(intervals):
        yield {"witness.U": intervals[:k] + intervals[k + 1 :]}
        for side, end in enumerate((low, high)):
            moves = [] if end is None else [str(int(end) + step) for step in (-1, 1)]
            for moved in [*moves, None, low, high]:
                yield {f"witness.U.{k}.{side}": moved}
        if k:
            joined = [*intervals[: k - 1], [intervals[k - 1][0], high], *intervals[k + 1 :]]
            yield {"witness.U": joined}
            yield {"witness.U": joined, "witness.R": [r for r in members if r != low]}
    for k, r in enumerate(members):
        rest = members[:k] + members[k + 1 :]
        yield {"witness.R": rest}
        yield {"witness.R": rest, "witness.U": [i for i in intervals if i[0] != r]}
        for step in (-1, 0, 1):
            yield {"witness.R": [*members[: k + 1], str(int(r) + step), *members[k + 1 :]]}
    for exponent in ("-1/3", "-1/5", "-1/16", "-1/48", "1/7", "1/2", "1", "5/2", "100", "301/3"):
        yield {"exponents": [exponent]}


def failing_check(certificate):
    try:
        check(certificate)
    except Rejected as rejection:
        return rejection.check if rejection.check <= 2 else None
    return None


@cache
def judged_neighbours(problem):
    original = solved(*problem)
    forgeries = [(edits, edited(original, edits)) for edits in neighbours(original)]
    return [(edits, forged, Model(forged).failing_check()) for edits, forged in forgeries]


@pytest.mark.parametrize("problem", PROBLEMS, ids=lambda problem: problem[0])
def test_small_edits_fail_exactly_where_the_definition_says(problem):
    check(solved(*problem))
    found = set()
    for edits, forged, expected in judged_neighbours(problem):
        assert failing_check(forged) == expected, edits
        found.add(expected)
    assert found == {1, 2, None}


@pytest.mark.parametrize("problem", PROBLEMS[3:], ids=lambda problem: problem[0])
def test_a_witness_must_reach_each_test_exponent(problem):
    equation, _, field, _, radix = problem
    tests = sorted(Model(solved(*problem)).test_exponents())
    for count in range(min(len(tests), 8) + 1):
        reached = " ".join(map(str, tests[:count]))
        forged = edited(solved(equation, reached, field, "hahn", radix), {"ring": "puiseux"})
        assert failing_check(forged) == Model(forged).failing_check()
