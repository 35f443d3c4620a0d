"""Cross-checks a Python function, for use in a test suite."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from traceback import format_exception_only

from certify.crosscheck.findings import Fault, Finding, printable
from certify.crosscheck.live import DEFAULT_CASES, cases_of, run, shrunk
from certify.crosscheck.outcome import Failure
from certify.crosscheck.scope import Scope
from certify.crosscheck.summary import Lines, summary
from refimpl.algebra.errors import CheckError, InputError
from refimpl.algebra.problem import Ring
from refimpl.algebra.rationals import PLAIN_INTEGER_BITS


@dataclass(frozen=True)
class CrossCheck:
    """The counts of a cross-check that passed."""

    compared: int
    unsupported: int


def _literal(number: int) -> str:
    """Python neither prints nor reads a decimal of thousands of digits."""
    return str(number) if number.bit_length() < PLAIN_INTEGER_BITS else hex(number)


def cross_check(
    function: Callable[..., object],
    *,
    cases: int = DEFAULT_CASES,
    seed: int = 0,
    fields: str | Iterable[str] = "QQ",
    ring: Ring = "hahn",
    homogeneous: bool = False,
    systems: bool = False,
) -> CrossCheck:
    """Put problems to `function`, and raise CheckError unless its answers are right.

    The function takes a problem and returns an answer, both as the dicts that JSON decodes to.
    The error explains the smallest failure found. It is raised too if nothing was compared.
    """
    __tracebackhide__ = True  # pytest then shows the caller's line.
    if not callable(function):
        raise InputError("cross_check needs a function from a problem to an answer")
    for name, value in (("cases", cases), ("seed", seed)):
        if not isinstance(value, int):
            raise InputError(f"{name} must be a whole number, not {value!r}")
    scope = Scope.read([fields] if isinstance(fields, str) else fields, ring, homogeneous, systems)

    def ask(problem: dict[str, object], deadline: float) -> object:
        try:
            return function(problem)
        except Exception as error:
            message = printable("".join(format_exception_only(error)).strip(), 400)
            raise Finding(Fault.RAISED, message) from error

    def replay(failure: Failure) -> Lines:
        again = (
            f"cross_check(function, cases={_literal(cases)}, seed={_literal(seed)}, "
            f"fields={[field.name for field in scope.fields]}, ring={ring!r}, "
            f"homogeneous={homogeneous}{', systems=True' * systems})"
        )
        return [("Replay", "call the function on the problem above"), ("Whole run", again)]

    outcome = run(ask, cases_of(scope, cases, seed))
    outcome.failures = [shrunk(ask, failure, scope) for failure in outcome.failures]
    if not outcome.passed:
        cause = outcome.failures[0].finding.__cause__ if outcome.failures else None
        raise CheckError(summary(outcome, replay)) from cause
    return CrossCheck(len(outcome.agreements), outcome.unsupported.total())
