"""`mahler equation`."""

import json

import click

from certify.cli.common import (
    Source,
    budget_option,
    certificate_option,
    equation_options,
    json_option,
    no_verify_option,
)
from certify.cli.failures import answer_each
from certify.cli.known import Known, known_options
from certify.cli.progress import watched_budget
from certify.cli.sequences import certify, tell_definition, tell_notes
from refimpl.api.sequences import least_equation
from refimpl.printing.latex import equation_latex
from refimpl.printing.plain import wrapped
from refimpl.reading.problems import Request


@click.command("equation")
@equation_options
@known_options
@json_option
@click.option("--latex", is_flag=True, help="Print the equation as LaTeX.")
@certificate_option
@no_verify_option
@budget_option
def command(
    source: Source,
    known: Known,
    as_json: bool,
    latex: bool,
    certificate: str | None,
    no_verify: bool,
    budget: int,
) -> None:
    """Derive the Mahler equation of a sequence or a system.

    It has the least order found, and is proved to hold. With --json it is a problem, from which
    `mahler terms -f -` gives the sequence back.

    \b
    mahler equation "0 -> 01, 1 -> 10"
    """
    if as_json and latex:
        raise click.UsageError("Give --json or --latex, not both.")

    def answer(request: Request) -> None:
        with watched_budget(budget) as steps:
            found = least_equation(request, steps)
            status = "It comes from exact elimination, which the checker did not repeat."
            if found.terms is not None or certificate is not None:
                status = certify(found, certificate, is_checked=not no_verify)
        tell_definition(request, is_aside=as_json or latex)
        remarks = wrapped(f"{found.about_order} {status}")
        if as_json or latex:
            click.echo(json.dumps(found.to_json()) if as_json else equation_latex(found.equation))
            click.echo(remarks, err=True)
        else:
            click.echo(f"{found}\n\n{remarks}")
        tell_notes(found.terms)

    answer_each(known.requests(source, certificate), answer, as_json=as_json)
