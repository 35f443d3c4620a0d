"""From a solved problem to its certificate and the checker's verdict."""

from dataclasses import dataclass

from certify.checker import CertificateError, TooLarge, Verdict, check
from refimpl.algebra.budget import Budget
from refimpl.algebra.errors import CheckError, LimitError
from refimpl.algebra.exponents import spell_exponents
from refimpl.algebra.problem import Problem, Space
from refimpl.api.computation import Computation
from refimpl.fast import Witness
from refimpl.printing.json_answer import FORMAT, answer_data, equation_data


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
    witness = witness_of(computation)
    answer = answer_data(problem, space, verified=True)
    certificate = certificate_data(problem, answer, witness)
    computation.budget.task = "checking the certificate"
    try:
        # The checker's work is in proportion to the solver's, which the budget has bounded.
        verdict = check(certificate, budget=None)
    except TooLarge as error:
        raise LimitError(str(error)) from None
    except CertificateError as error:
        raise CheckError(
            f"the checker rejects the solver's answer, so none is given: {error}. "
            "This is a fault in hahn-mahler; please report it with the equation"
        ) from None
    return Certified(problem, space, witness, answer, certificate, verdict)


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
