"""The certificate and the report of an answer that the library gave."""

import shlex

from certify.certified import certified
from refimpl.algebra.rationals import spell_integer
from refimpl.api.answers import Answer, FullAnswer, computation_of
from refimpl.api.exponent_sets import flags_for


def certificate_of(answer: Answer | FullAnswer) -> dict[str, object]:
    """The certificate as JSON data. The checker has accepted it, or CheckError is raised."""
    return certified(computation_of(answer)).certificate


def report_of(answer: Answer | FullAnswer) -> str:
    """The page that `mahler report` writes, after the same check."""
    from certify.report import solution_page

    checked = certified(computation_of(answer))
    return solution_page(checked, command=_report_command(answer))


def _report_command(answer: Answer | FullAnswer) -> str:
    equation = answer.equation
    return shlex.join(
        [
            *("mahler", "report", str(equation), "--field", equation.field.name),
            *("--radix", spell_integer(equation.radix), "--ring", answer.ring),
            *flags_for(equation, answer.exponents),
            *("-o", "report.html"),
        ]
    )
