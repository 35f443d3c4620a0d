"""The certificate and the report of an answer."""

import shlex
from functools import wraps
from pathlib import PurePath
from typing import TYPE_CHECKING

import refimpl
from certify.certified import Certified, certified, certified_closed
from refimpl.algebra.budget import DEFAULT_BUDGET
from refimpl.algebra.rationals import spell_integer
from refimpl.api.any_answer import AnyAnswer, computation_of
from refimpl.api.closed_answers import ClosedAnswer
from refimpl.api.computation import Computation
from refimpl.api.exponent_sets import flags_for

if TYPE_CHECKING:
    solve = refimpl.solve
else:

    @wraps(refimpl.solve, assigned=["__annotations__"])
    def solve(*arguments, **options):
        """As `refimpl.solve`, with the `certificate` that the checker has accepted."""
        answer = refimpl.solve(*arguments, **options)
        answer.certificate = certificate_of(answer)
        return answer


def certificate_of(answer: AnyAnswer) -> dict[str, object]:
    """The certificate as JSON data. The checker has accepted it, or CheckError is raised."""
    computation = computation_of(answer)
    if isinstance(answer, ClosedAnswer):
        return certified_closed(computation, computation.closed_space(answer.upto)).certificate
    return certified(computation).certificate


def report_of(answer: AnyAnswer) -> str:
    """The page that `mahler report` writes, after the same check."""
    computation = computation_of(answer)
    return report_page(computation, certified(computation), "report.html")


def report_page(computation: Computation, checked: Certified, output: str) -> str:
    """The command on the page spells the problem out, so it needs none of the user's files."""
    from certify.report import rational_page, solution_page

    problem, steps = computation.problem, computation.budget.steps
    equation = problem.equation
    command = [
        *("mahler", "report", str(equation), "--field", equation.field.name),
        *("--radix", spell_integer(equation.radix), "--ring", problem.ring),
        *(() if problem.ring == "rational" else flags_for(equation, problem.exponents)),
        *(() if steps == DEFAULT_BUDGET else ("--budget", spell_integer(steps))),
        *("-o", PurePath(output).name),
    ]
    page = rational_page if problem.ring == "rational" else solution_page
    return page(computation, checked, command=shlex.join(command))
