"""The certificate and the report of an answer."""

import shlex
from functools import partial, wraps
from pathlib import PurePath
from typing import TYPE_CHECKING

import refimpl
from certify.certified import Certified, certified, certified_closed
from certify.certified_systems import certified_system
from refimpl.algebra.budget import DEFAULT_BUDGET
from refimpl.algebra.equation import Equation
from refimpl.algebra.problem import Ring
from refimpl.algebra.rationals import spell_integer
from refimpl.algebra.system import System
from refimpl.algebra.system_space import SystemSpace
from refimpl.api.any_answer import AnyAnswer, computation_of
from refimpl.api.closed_answers import ClosedAnswer
from refimpl.api.computation import Computation
from refimpl.api.exponent_sets import ExponentChoice, flags_for
from refimpl.api.system_answers import SystemAnswer, solved_system
from refimpl.api.system_computation import SystemComputation
from refimpl.fast import grid_up_to

if TYPE_CHECKING:
    solve = refimpl.solve
else:

    @wraps(refimpl.solve, assigned=["__annotations__"])
    def solve(*arguments, **options):
        """As `refimpl.solve`, with the `certificate` that the checker has accepted."""
        answer = refimpl.solve(*arguments, **options)
        answer.certificate = certificate_of(answer)
        return answer


def certificate_of(answer: AnyAnswer | SystemAnswer) -> dict[str, object]:
    """The certificate as JSON data. The checker has accepted it, or CheckError is raised."""
    if isinstance(answer, SystemAnswer):
        return certified_system(*solved_system(answer)).certificate
    computation = computation_of(answer)
    if isinstance(answer, ClosedAnswer):
        return certified_closed(computation, computation.closed_space(answer.upto)).certificate
    return certified(computation).certificate


def report_of(answer: AnyAnswer | SystemAnswer) -> str:
    """The page that `mahler report` writes, after the same check."""
    if isinstance(answer, SystemAnswer):
        system, space = solved_system(answer)
        if space.upto is not None:
            space = system.solved(ExponentChoice(), is_closed=False)
        return system_report_page(system, space, certified_system(system, space), "report.html")
    computation = computation_of(answer)
    return report_page(computation, certified(computation), "report.html")


def report_page(computation: Computation, checked: Certified, output: str) -> str:
    from certify.report import rational_page, solution_page

    problem, flags = computation.problem, list[str]()
    equation = problem.equation
    if problem.ring != "rational":
        flags = flags_for(problem.exponents, equation.radix, partial(grid_up_to, equation))
    command = _command(equation, problem.ring, flags, computation.budget.steps, output)
    page = rational_page if problem.ring == "rational" else solution_page
    return page(computation, checked, command=command)


def system_report_page(
    computation: SystemComputation, space: SystemSpace, checked: Certified, output: str
) -> str:
    from certify.report import system_page

    system, flags = space.system, list[str]()
    if space.exponents is not None:
        flags = flags_for(space.exponents, system.radix, computation.grid)
    command = _command(system, space.ring, flags, computation.budget.steps, output)
    return system_page(computation, space, checked, command=command)


def _command(
    given: Equation | System, ring: Ring, flags: list[str], steps: int, output: str
) -> str:
    """It spells the problem out, so it needs none of the user's files."""
    text = given.by_unknowns() if isinstance(given, System) else str(given)
    return shlex.join(
        [
            *("mahler", "report", text, "--field", given.field.name),
            *("--radix", spell_integer(given.radix), "--ring", ring, *flags),
            *(() if steps == DEFAULT_BUDGET else ("--budget", spell_integer(steps))),
            *("-o", PurePath(output).name),
        ]
    )
