"""`mahler report`."""

import click

from certify.certified import solve_certified
from certify.cli.common import (
    EquationCommand,
    budget_option,
    equation_options,
    exponent_options,
    only_request,
    problem_of,
    requests_from,
    require_other_file,
    ring_option,
)
from certify.cli.progress import watched_budget
from certify.documents import report_page
from certify.files import write_atomically
from refimpl.algebra.problem import Ring
from refimpl.api.exponent_sets import ExponentChoice
from refimpl.reading.problems import Defaults


@click.command("report", cls=EquationCommand)
@equation_options
@exponent_options
@ring_option
@click.option("-o", "--output", required=True, metavar="FILE.html", help="Where to write the page.")
@budget_option
def command(
    equation: str | None,
    file: str | None,
    field: str | None,
    radix: int | None,
    height: int | None,
    at: str | None,
    upto: str | None,
    depth: int | None,
    ring: Ring | None,
    output: str,
    budget: int,
) -> None:
    """Solve, verify, and write a report as one HTML file.

    \b
    mahler report "z*y(z^4) + (z-1)*y(z^2) - 2*y(z) = 0" -o report.html
    """
    require_other_file(output, file)
    choice = ExponentChoice(at, height, upto, depth)
    request = only_request(requests_from(equation, file, Defaults(field, radix, ring)), "a report")
    with watched_budget(budget) as steps:
        checked = solve_certified(problem_of(request, choice), budget=steps)
        steps.task = "writing the report"
        page = report_page(checked, budget, output)
    write_atomically(output, page)
    click.echo(f"Verified by the independent checker. The report is in {output}.")
