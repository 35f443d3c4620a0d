"""From a solved problem to its certificate and the checker's verdict."""

from dataclasses import dataclass

from certify.checker import DEFAULT_BUDGET as CHECKER_BUDGET
from certify.checker import Allowance, CertificateError, TooLarge, Verdict, check, proof_steps
from refimpl.algebra.budget import DEFAULT_BUDGET, Budget
from refimpl.algebra.errors import CheckError, LimitError
from refimpl.algebra.exponents import spell_exponents
from refimpl.algebra.problem import Problem, Space
from refimpl.api.computation import Computation
from refimpl.fast import Witness
from refimpl.printing.json_answer import FORMAT, answer_data, equation_data

_WAYS_OUT = "raise it with --budget, or do without the check (mahler solve --no-verify)"
# A step of the checker takes about as long as this many of the solver.
_SOLVER_STEPS_PER_STEP = 2


@dataclass(frozen=True)
class Certified:
    """An answer that the checker has accepted. `answer` and `certificate` are JSON data."""

    problem: Problem
    space: Space
    witness: Witness
    answer: dict[str, object]
    certificate: dict[str, object]
    verdict: Verdict


def solve_certified(problem: Problem, *, budget: Budget | None = None) -> Certified:
    return certified(Computation(problem, "fast", budget or Budget()))


def certified(computation: Computation) -> Certified:
    problem, space = computation.problem, computation.space
    _require_provable(problem.equation.field.characteristic, computation.budget)
    witness = witness_of(computation)
    answer = answer_data(problem, space, verified=True)
    certificate = certificate_data(problem, answer, witness)
    computation.budget.task = "checking the certificate"
    try:
        verdict = check(certificate, budget=_allowance(computation.budget))
    except TooLarge as error:
        raise LimitError(
            f"the answer was found, but {error}, which is past the budget: {_WAYS_OUT}"
        ) from None
    except CertificateError as error:
        raise CheckError(
            f"the checker rejects the solver's answer, so none is given: {error}. "
            "This is a fault in hahn-mahler; please report it with the equation"
        ) from None
    return Certified(problem, space, witness, answer, certificate, verdict)


def _allowance(budget: Budget) -> Allowance:
    """That of `mahler verify`, raised in proportion if the solver's budget was."""
    return Allowance(max(CHECKER_BUDGET, CHECKER_BUDGET * budget.steps // DEFAULT_BUDGET))


def _require_provable(characteristic: int, budget: Budget) -> None:
    """The solver is content with a probable prime. The checker's proof can take hours."""
    steps = _SOLVER_STEPS_PER_STEP * proof_steps(characteristic)
    if steps > max(budget.steps, DEFAULT_BUDGET):
        raise LimitError(
            f"the characteristic is a probable prime, and proving it prime takes about {steps:,} "
            f"steps, which is past the budget: {_WAYS_OUT}"
        )


def witness_of(computation: Computation) -> Witness:
    try:
        return computation.witness()
    except LimitError:
        raise LimitError(
            f"the answer was found, but its certificate takes more than the budget of "
            f"{computation.budget.steps:,} steps: raise it with --budget, ask for fewer "
            "exponents, or do without the check (mahler solve --no-verify)"
        ) from None


def certificate_data(
    problem: Problem, answer: dict[str, object], witness: Witness
) -> dict[str, object]:
    return {
        "format": FORMAT,
        "equation": equation_data(problem.equation),
        "ring": problem.ring,
        "exponents": spell_exponents(problem.exponents),
        "answer": answer,
        "witness": witness.data(),
    }
