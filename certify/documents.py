"""The certificate and the report of an answer."""

import shlex
from pathlib import PurePath

from certify.certified import Certified, certified
from refimpl.algebra.budget import DEFAULT_BUDGET
from refimpl.algebra.rationals import spell_integer
from refimpl.api.answers import Answer, FullAnswer, computation_of
from refimpl.api.exponent_sets import flags_for


def certificate_of(answer: Answer | FullAnswer) -> dict[str, object]:
    """The certificate as JSON data. The checker has accepted it, or CheckError is raised."""
    return certified(computation_of(answer)).certificate


def report_of(answer: Answer | FullAnswer) -> str:
    """The page that `mahler report` writes, after the same check."""
    computation = computation_of(answer)
    return report_page(certified(computation), computation.budget.steps, "report.html")


def report_page(checked: Certified, steps: int, output: str) -> str:
    """The command on the page spells the problem out, so it needs none of the user's files."""
    from certify.report import solution_page

    problem, equation = checked.problem, checked.problem.equation
    command = [
        *("mahler", "report", str(equation), "--field", equation.field.name),
        *("--radix", spell_integer(equation.radix), "--ring", problem.ring),
        *flags_for(equation, problem.exponents),
        *(() if steps == DEFAULT_BUDGET else ("--budget", spell_integer(steps))),
        *("-o", PurePath(output).name),
    ]
    return solution_page(checked, command=shlex.join(command), steps=steps)
