"""From a solved problem to its certificate and the checker's verdict."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeVar, cast

from certify.checker import DEFAULT_BUDGET as CHECKER_BUDGET
from certify.checker import Allowance, CertificateError, TooLarge, Verdict, check, proof_steps
from refimpl.algebra.budget import DEFAULT_BUDGET, Budget
from refimpl.algebra.closed_form import ClosedSpace
from refimpl.algebra.errors import CheckError, InputError, LimitError, MahlerError
from refimpl.algebra.exponents import Grid, spell_exponents
from refimpl.algebra.problem import Problem
from refimpl.algebra.rationals import spell_integer
from refimpl.api.computation import Computation
from refimpl.api.exponent_sets import DEFAULT_HEIGHT
from refimpl.closed.witness import polynomial_data
from refimpl.fast import Witness
from refimpl.printing.json_answer import answer_data, closed_answer_data, equation_data
from refimpl.printing.rational import numbered, rational_data

_WAYS_OUT = "raise it with --budget, or do without the check (mahler solve --no-verify)"
# A step of the checker takes about as long as this many of the solver.
_SOLVER_STEPS_PER_STEP = 2
# A closed form that nobody asked for gets the budget divided by this.
CLOSED_FORM_SHARE = 3
# What the search spends at the least on one gap of V and its coefficient.
_LEAST_STEPS_PER_MEMBER = 48
_Witness = TypeVar("_Witness")


@dataclass(frozen=True)
class Certified:
    """A certificate as JSON data, with its answer, and the verdict if the checker has run.

    `witness` is that of format 1, if the certificate has this format.
    """

    answer: dict[str, object]
    certificate: dict[str, object]
    verdict: Verdict | None
    witness: Witness | None = None


def certified(
    computation: Computation, *, is_kept: bool = True, is_checked: bool = True
) -> Certified:
    """The restriction to E. A certificate that is kept has format 1 wherever that fits the budget.

    One that only serves the check follows the route by which the answer was found.
    """
    problem, routes = computation.problem, computation.routes
    if problem.ring == "rational":
        return _certified_rational(computation, is_checked=is_checked)
    answer = answer_data(problem, computation.space, verified=is_checked)

    def in_format_1() -> Certified:
        witness = within_budget(computation, computation.witness)
        question = {"exponents": spell_exponents(problem.exponents)}
        certificate = _certificate(1, problem, question, answer, witness.data())
        return Certified(
            answer, certificate, verdict_on(computation, certificate, is_checked), witness
        )

    def in_format_2() -> Certified:
        witness = within_budget(computation, lambda: computation.closed_witness().data())
        certificate = _certificate(
            2, problem, {"question": question_of(problem.exponents)}, answer, witness
        )
        return Certified(answer, certificate, verdict_on(computation, certificate, is_checked))

    if not routes.can_search:
        return in_format_2()
    # Each term shown is in R, so a long answer rules format 1 out before it is tried.
    shown = [*cast("list[object]", answer["basis"]), answer.get("particular")]
    longest = max(len(series) if isinstance(series, dict) else 0 for series in shown)
    is_kept = is_kept and longest * _LEAST_STEPS_PER_MEMBER <= computation.budget.steps
    is_first = is_kept or routes.has_searched or computation.method == "paper"
    first, second = (in_format_1, in_format_2) if is_first else (in_format_2, in_format_1)
    try:
        return first()
    except LimitError:
        with suppress(LimitError, InputError):
            return second()
        raise


def certified_closed(
    computation: Computation,
    space: ClosedSpace,
    *,
    is_checked: bool = True,
    through: Fraction | None = None,
) -> Certified:
    """`through` makes the witness longer than the answer."""
    problem, bound = computation.problem, space.upto if through is None else through
    answer = closed_answer_data(problem, space, verified=is_checked)
    witness = within_budget(computation, lambda: computation.closed_witness(bound).data())
    question = {"question": {"closed": answer["upto"]}}
    certificate = _certificate(2, problem, question, answer, witness)
    return Certified(answer, certificate, verdict_on(computation, certificate, is_checked))


def _certified_rational(computation: Computation, *, is_checked: bool = True) -> Certified:
    problem, space = computation.problem, computation.rational_space
    answer = rational_data(problem, space, verified=is_checked)
    solutions = [
        [polynomial_data(y.numerator), polynomial_data(y.denominator)] for _, y in numbered(space)
    ]
    witness: dict[str, object] = {"basis": solutions[: space.dimension]}
    if problem.equation.rhs:
        witness["particular"] = solutions[-1] if space.particular else None
    certificate = _certificate(2, problem, {}, answer, witness)
    return Certified(answer, certificate, verdict_on(computation, certificate, is_checked))


def optional_closed_form(
    computation: Computation, *, is_checked: bool = True
) -> ClosedSpace | MahlerError:
    """The closed form to show before a restriction, or the reason why there is none."""
    try:
        with computation.budget.share(CLOSED_FORM_SHARE):
            space = computation.closed_space(None)
            if not space.xis.rows and space.upto < DEFAULT_HEIGHT:
                # It then stands in for the restriction, so it must not show less.
                space = computation.closed_space(Fraction(DEFAULT_HEIGHT))
            if is_checked:
                certified_closed(computation, space)
    except (InputError, LimitError) as error:
        return error
    return space


def question_of(exponents: Sequence[Fraction]) -> dict[str, object]:
    if isinstance(exponents, Grid):
        ends = exponents.numerators.start, exponents.numerators.stop - 1, exponents.denominator
        return {"grid": list(map(spell_integer, ends))}
    return {"exponents": spell_exponents(exponents)}


def _certificate(
    number: int,
    problem: Problem,
    question: Mapping[str, object],
    answer: dict[str, object],
    witness: dict[str, object],
) -> dict[str, object]:
    head = {"format": number, "equation": equation_data(problem.equation), "ring": problem.ring}
    return {**head, **question, "answer": answer, "witness": witness}


def verdict_on(
    computation: Computation, certificate: dict[str, object], is_checked: bool
) -> Verdict | None:
    if not is_checked:
        return None
    characteristic = computation.problem.equation.field.characteristic
    return accepted(certificate, characteristic, computation.budget)


def accepted(certificate: dict[str, object], characteristic: int, budget: Budget) -> Verdict:
    """The verdict on a certificate that was just made."""
    _require_provable(characteristic, budget)
    budget.task = "checking the certificate"
    try:
        return check(certificate, budget=_allowance(budget))
    except TooLarge as error:
        raise LimitError(
            f"the answer was found, but {error}, which is past the budget: {_WAYS_OUT}"
        ) from None
    except CertificateError as error:
        raise CheckError(
            f"the checker rejects the solver's answer, so none is given: {error}. "
            "This is a fault in hahn-mahler; please report it with the equation"
        ) from None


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


def within_budget(computation: Computation, find: Callable[[], _Witness]) -> _Witness:
    try:
        return find()
    except LimitError:
        raise LimitError(
            f"the answer was found, but its certificate takes more than the budget of "
            f"{computation.budget.steps:,} steps: raise it with --budget, ask for fewer "
            "exponents, or do without the check (mahler solve --no-verify)"
        ) from None
