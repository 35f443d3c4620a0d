"""`mahler terms`."""

import json

import click

from certify.cli.common import (
    ExponentLists,
    Source,
    at_option,
    budget_option,
    certificate_option,
    equation_options,
    json_option,
    no_verify_option,
)
from certify.cli.failures import answer_each
from certify.cli.known import Known, known_options
from certify.cli.progress import watched_budget
from certify.cli.sequences import certify, tell_notes
from refimpl.algebra.rationals import spell_integer
from refimpl.algebra.spelling import abridge
from refimpl.api.sequence_answers import heading
from refimpl.api.sequences import DEFAULT_COUNT, definition_of, terms_of
from refimpl.printing.plain import wrapped
from refimpl.reading.problems import Request

_INDICES_SHOWN = 20


@click.command("terms")
@equation_options
@click.option("--upto", metavar="N", help=f"The last index; by default {DEFAULT_COUNT} terms.")
@at_option('The terms at these indices, as in "10^30" or "5,10..20"')
@known_options
@json_option
@click.option("--b-file", is_flag=True, help="A line `index term` for each term, as in the OEIS.")
@certificate_option
@no_verify_option
@budget_option
def command(
    source: Source,
    upto: str | None,
    at: ExponentLists | None,
    known: Known,
    as_json: bool,
    b_file: bool,
    certificate: str | None,
    no_verify: bool,
    budget: int,
) -> None:
    """Give the terms of a sequence, first or far.

    EQUATION may be an equation or a system, a recurrence, an infinite sum or product, a morphism
    or an automaton.

    \b
    mahler terms "a(0) = 0, a(2n) = a(n), a(2n+1) = a(n) + 1" --upto 20
    mahler terms "Product_{k>=0} 1/(1 - x^(2^k))" --at 10^6
    """
    if as_json and b_file:
        raise click.UsageError("Give --json or --b-file, not both.")

    def answer(request: Request) -> None:
        with watched_budget(budget) as steps:
            terms = terms_of(request, upto, at, steps)
            status = certify(terms, certificate, is_checked=not no_verify)
        # click.echo would search megabytes for colour codes.
        if as_json:
            print(json.dumps(terms.to_json(verified=not no_verify)), flush=True)
        elif b_file:
            print(f"{terms.to_b_file()}", end="", flush=True)
            click.echo(wrapped(status), err=True)
        else:
            definition = definition_of(request)
            lines = [*heading(definition), "", *_places(list(terms), definition.offset), str(terms)]
            print("\n".join([*lines, "", wrapped(status)]), flush=True)
        tell_notes(terms)

    answer_each(known.requests(source, certificate), answer, as_json=as_json)


def _places(indices: list[int], offset: int) -> list[str]:
    """A line that names the indices, unless they run on from the offset."""
    if not indices or indices[-1] - offset == len(indices) - 1:
        return []
    shown = [abridge(spell_integer(n)) for n in indices[:_INDICES_SHOWN]]
    return [f"At {', '.join(shown)}{', ...' * (len(indices) > _INDICES_SHOWN)}:"]
