"""Puts problems to a running implementation until it fails, and shrinks what it failed on."""

import math
import time
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import chain

from certify.crosscheck.findings import Fault, Finding, Unsupported, counted, excerpt, printable
from certify.crosscheck.generator import generate
from certify.crosscheck.judge import judge
from certify.crosscheck.outcome import Agreement, Failure, Outcome, result_of
from certify.crosscheck.scope import Scope
from certify.crosscheck.shrink import shrink_equation, shrink_exponents
from certify.crosscheck.solutions import series_of
from certify.crosscheck.systems import AnyProblem, data_of, generate_systems
from certify.crosscheck.vectors import vector_problems
from refimpl.algebra.errors import InputError, LimitError
from refimpl.algebra.problem import Problem, RationalSpace
from refimpl.algebra.rationals import spell_integer
from refimpl.algebra.system_space import SystemSpace

DEFAULT_CASES = 100
SHRINK_SECONDS = 20.0
# A missing solution keeps this many terms through shrinking, so that one can see what it is like.
_TELLING_TERMS = 3

Ask = Callable[[dict[str, object], float], object]
"""Gives the decoded reply to a problem, or raises a Finding.

The second argument is a time of `time.monotonic` after which the reply is of no use.
"""

Case = tuple[str, AnyProblem]


def cases_of(scope: Scope, count: int, seed: int) -> Iterator[Case]:
    """`count` named problems: fixed vectors for up to half of them, then generated ones."""
    if count < 1:
        shown = printable(spell_integer(count))
        raise InputError(f"the number of cases must be at least 1, not {shown}")
    vectors = [
        (f"vector {name}", p) for name, p in vector_problems() if scope.holds(p.equation, p.ring)
    ][: count // 2]
    drawn: Iterator[AnyProblem] = (
        generate_systems(scope, seed) if scope.systems else generate(scope, seed)
    )
    generated = zip(range(len(vectors) + 1, count + 1), drawn, strict=False)
    shown = printable(spell_integer(seed), 40)
    return chain(vectors, ((f"problem {number} of seed {shown}", p) for number, p in generated))


def run(ask: Ask, cases: Iterable[Case]) -> Outcome:
    outcome = Outcome()
    for name, problem in cases:
        try:
            outcome.add(_attempt(ask, name, problem))
        except Unsupported as declined:
            outcome.unsupported[str(declined)] += 1
        if outcome.failures:
            break
    return outcome


def _attempt(
    ask: Ask, name: str, problem: AnyProblem, deadline: float = math.inf
) -> Agreement | Failure:
    try:
        reply = ask(data_of(problem), deadline)
    except Finding as finding:
        return Failure(name, finding, problem)
    try:
        return result_of(name, problem, reply, judge(problem, reply))
    except Finding as finding:
        return Failure(name, finding, problem, excerpt(reply))


class _Interrupted(Exception):
    """Shrinking cannot go on; the message says why."""


@dataclass
class _Search:
    ask: Ask
    smallest: Failure
    deadline: float
    asked: int = 0

    def fails(self, problem: AnyProblem) -> bool:
        self._require_time()
        self.asked += 1
        try:
            result = _attempt(self.ask, self.smallest.name, problem, self.deadline)
        except (Unsupported, LimitError):
            return False
        if not isinstance(result, Failure):
            return False
        fault, sought = result.finding.fault, self.smallest.finding.fault
        if fault.ends_the_dialogue:
            self._require_time()
            raise _Interrupted(f"on another problem {fault.value}")
        if fault is not sought and not (fault.is_disagreement and sought.is_disagreement):
            return False
        self.smallest = result
        return True

    def _require_time(self) -> None:
        if time.monotonic() >= self.deadline:
            raise _Interrupted("time ran out")


def _telling(failure: Failure) -> list[Fraction]:
    if failure.finding.fault is not Fault.MISSING or failure.reference is None:
        return []
    if isinstance(space := failure.reference.space, RationalSpace | SystemSpace):
        return []
    supports = (series.support for series in series_of(space))
    return [exponent for support in supports for exponent in support[:_TELLING_TERMS]]


def shrunk(ask: Ask, failure: Failure, scope: Scope, seconds: float = SHRINK_SECONDS) -> Failure:
    """The same kind of failure on the smallest problem that `seconds` are enough to find."""
    if not isinstance(failure.problem, Problem) or failure.finding.fault.ends_the_dialogue:
        return failure
    search = _Search(ask, failure, time.monotonic() + seconds)
    ending = ""
    try:
        problem = shrink_equation(failure.problem, scope, search.fails)
        telling = set(_telling(search.smallest)).intersection(problem.exponents)
        shrink_exponents(problem, telling, search.fails)
    except _Interrupted as interruption:
        ending = f", until {interruption}"
    done = "nothing smaller failed" if search.smallest is failure else "shrunk"
    return replace(search.smallest, shrinking=f"{done} in {counted(search.asked, 'step')}{ending}")
