"""`mahler guess`."""

import json

import click

from certify.cli.common import WholeNumber, budget_option, field_option, json_option, opened
from certify.cli.failures import answer_each
from certify.cli.known import offset_option
from certify.cli.mistakes import explaining
from certify.cli.progress import watched_budget
from refimpl.api.sequences import guess_from
from refimpl.reading.fields import read_field
from refimpl.reading.term_lists import read_term_file, read_terms
from refimpl.sequences.guessing import RADICES


@click.command("guess")
@click.argument("terms", nargs=-1)
@click.option("-f", "--file", metavar="FILE", help="Read a list or a b-file; - is standard input.")
@field_option
@click.option(
    "--radix",
    type=WholeNumber(),
    help=f"The radix; by default {RADICES[0]} to {RADICES[-1]} are tried.",
)
@offset_option
@json_option
@budget_option
def command(
    terms: tuple[str, ...],
    file: str | None,
    field: str | None,
    radix: int | None,
    offset: int | None,
    as_json: bool,
    budget: int,
) -> None:
    """Guess a Mahler equation from the first terms of a sequence.

    TERMS are separated by commas or spaces. The exit status is 1 if no equation fits.

    \b
    mahler guess "1, 1, 2, 2, 4, 4, 6, 6, 10, 10, 14, 14, 20, 20, 26, 26"
    """
    if bool(terms) == (file is not None):
        raise click.UsageError("Give either TERMS or -f FILE.")

    def answer(path: str | None) -> None:
        over = read_field("QQ" if field is None else field)
        if path is None:
            with explaining(text := " ".join(terms), "terms"):
                known = read_terms(text, over)
        else:
            with opened(path) as stream:
                known = read_term_file(stream, over)
        with watched_budget(budget) as steps:
            guess = guess_from(known, over, offset, radix, steps)
        click.echo(json.dumps(guess.to_json()) if as_json else str(guess))
        if as_json:
            click.echo(guess.caveat, err=True)

    answer_each([file], answer, as_json=as_json)
