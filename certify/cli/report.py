"""`mahler report`."""

import json
from dataclasses import replace

import click

from certify.certificate_files import holds_certificate
from certify.certified import certified
from certify.certified_sequences import certified_sequence, sequence_report
from certify.certified_systems import certified_system
from certify.cli.common import (
    Source,
    budget_option,
    certificate_option,
    equation_options,
    exponent_options,
    only_request,
    page_option,
    problem_of,
    ring_option,
)
from certify.cli.known import Known, as_equation, known_options
from certify.cli.progress import watched_budget
from certify.cli.terminal import say_beside
from certify.documents import report_page, system_report_page
from certify.files import write_atomically
from refimpl.algebra.budget import Budget
from refimpl.algebra.errors import LimitError
from refimpl.algebra.problem import Ring
from refimpl.algebra.system import System
from refimpl.api.computation import Computation
from refimpl.api.exponent_sets import Exponent, ExponentChoice
from refimpl.api.sequence_answers import SequenceEquation, Terms, found_of
from refimpl.api.sequences import definition_of, terms_of, with_equation
from refimpl.api.system_computation import SystemComputation
from refimpl.reading.problems import Request

_TERMS_PLOTTED = 256


@click.command("report")
@equation_options
@exponent_options
@known_options
@ring_option
@page_option(required=True)
@certificate_option
@budget_option
def command(
    source: Source,
    choice: ExponentChoice,
    known: Known,
    ring: Ring | None,
    output: str,
    certificate: str | None,
    budget: int,
) -> None:
    """Solve, verify, and write a report as one HTML file.

    The page holds its certificate, which `mahler verify` checks again. For a sequence it shows the
    definition, the equation and a plot of the terms up to --upto.

    \b
    mahler report "z*y(z^4) + (z-1)*y(z^2) - 2*y(z) = 0" -o report.html
    """
    source.require_apart_from(output, certificate)
    request = only_request(known.requests(source, ring=ring), "a report")
    with watched_budget(budget) as steps:
        # A ring, or exponents of any other kind, ask about the equation and not the sequence.
        is_for_terms = ring is None and choice == ExponentChoice(upto=choice.upto)
        if not (is_for_terms and request.exponents is None):
            request = replace(
                as_equation(request, steps, is_aside=True), definition=None, begins=()
            )
        if request.is_sequence:
            answer = _sequence(request, choice.upto, steps)
            checked = certified_sequence(answer)
            page = sequence_report(answer, checked, output)
        elif isinstance(request.equation, System):
            system = SystemComputation(request.equation, request.ring, steps)
            space = system.solved(choice, request.exponents, is_closed=False)
            checked = certified_system(system, space)
            page = system_report_page(system, space, checked, output)
        else:
            computation = Computation(problem_of(request, choice), "fast", steps)
            # The page, its command and its certificate each spell the whole equation.
            bits = sum(a.bits for a in (*request.equation.coefficients, request.equation.rhs))
            steps.require(bits // 3, "writing the equation into the report")
            checked = certified(computation)
            steps.task = "writing the report"
            page = report_page(computation, checked, output)
    if certificate is not None:
        write_atomically(certificate, json.dumps(checked.certificate) + "\n")
    write_atomically(output, page)
    status = f"Verified by the independent checker. The report is in {output}."
    say_beside(status, output, certificate)
    if certificate is None and not holds_certificate(page):
        note = "the certificate is too large for the page; --certificate FILE writes it."
        click.echo(f"note: {note}", err=True)


def _sequence(request: Request, upto: Exponent | None, budget: Budget) -> Terms | SequenceEquation:
    """The equation is left out if it is past the budget."""
    last = definition_of(request).offset + _TERMS_PLOTTED - 1 if upto is None else upto
    terms = terms_of(request, last, None, budget)
    try:
        return with_equation(found_of(terms)[0].chosen, max(terms), budget)
    except LimitError:
        return terms
