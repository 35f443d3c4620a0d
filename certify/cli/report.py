"""`mahler report`."""

import json

import click

from certify.certificate_files import holds_certificate
from certify.certified import certified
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
from certify.cli.progress import watched_budget
from certify.cli.terminal import say_beside
from certify.documents import report_page, system_report_page
from certify.files import write_atomically
from refimpl.algebra.problem import Ring
from refimpl.algebra.system import System
from refimpl.api.computation import Computation
from refimpl.api.exponent_sets import ExponentChoice
from refimpl.api.system_computation import SystemComputation


@click.command("report")
@equation_options
@exponent_options
@ring_option
@page_option(required=True)
@certificate_option
@budget_option
def command(
    source: Source,
    choice: ExponentChoice,
    ring: Ring | None,
    output: str,
    certificate: str | None,
    budget: int,
) -> None:
    """Solve, verify, and write a report as one HTML file.

    The page holds its certificate, which `mahler verify` checks again.

    \b
    mahler report "z*y(z^4) + (z-1)*y(z^2) - 2*y(z) = 0" -o report.html
    """
    source.require_apart_from(output, certificate)
    request = only_request(source.requests(ring), "a report")
    with watched_budget(budget) as steps:
        if isinstance(request.equation, System):
            system = SystemComputation(request.equation, request.ring, steps)
            space = system.solved(choice, request.exponents, is_closed=False)
            checked = certified_system(system, space)
            page = system_report_page(system, space, checked, output)
        else:
            computation = Computation(problem_of(request, choice), "fast", steps)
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
