"""`mahler inspect`."""

import json

import click

from certify.cli.common import (
    ExponentLists,
    Source,
    at_option,
    budget_option,
    equation_options,
    json_option,
)
from certify.cli.failures import answer_each
from certify.cli.known import Known, as_equation, known_options
from certify.cli.progress import watched_budget
from refimpl.algebra.system import System
from refimpl.api.exponent_sets import as_exponents
from refimpl.api.system_inspection import inspection_of
from refimpl.reading.problems import Request


@click.command("inspect")
@equation_options
@at_option("Tell whether these exponents lie in V, and their gaps")
@known_options
@json_option
@budget_option
def command(
    source: Source, at: ExponentLists | None, known: Known, as_json: bool, budget: int
) -> None:
    """Show the Newton polygon and the gaps of the set V.

    \b
    mahler inspect "z*y(z^4) + (z-1)*y(z^2) - 2*y(z) = 0" --at "-1/4,1/3"
    """

    def answer(request: Request) -> None:
        # The E of a problem on a system is meant for `solve`.
        given = () if isinstance(request.equation, System) else request.exponents or ()
        exponents = given if at is None else as_exponents(at)
        with watched_budget(budget) as steps:
            request = as_equation(request, steps, is_aside=as_json)
            inspection = inspection_of(request.equation, exponents, steps)
        click.echo(json.dumps(inspection.to_json()) if as_json else str(inspection))

    answer_each(known.requests(source), answer, as_json=as_json)
