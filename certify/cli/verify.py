"""`mahler verify`."""

import click

from certify.checker import DEFAULT_BUDGET, MAX_BYTES
from certify.cli.common import WholeNumber, opened
from certify.verification import verify
from refimpl.reading.equations import read_text
from refimpl.reading.fields import read_field


@click.command("verify")
@click.argument("certificate")
@click.option("--equation", metavar="TEXT", help="Also check that it is about this equation.")
@click.option("--field", help="Also check that it is over this field.")
@click.option("--radix", type=WholeNumber(), help="Also check that it has this radix.")
@click.option(
    "--budget",
    type=WholeNumber(),
    default=DEFAULT_BUDGET,
    metavar="STEPS",
    help=f"The work allowed to the checker; by default {DEFAULT_BUDGET:,}.",
)
def command(
    certificate: str, equation: str | None, field: str | None, radix: int | None, budget: int
) -> None:
    """Check a certificate, and state what it proves.

    CERTIFICATE is a file that `mahler solve --certificate` wrote; - is standard input.
    """
    with opened(certificate) as stream:
        content = stream.read(MAX_BYTES + 1)
    verdict = verify(content, equation=equation, field=field, radix=radix, budget=budget)
    click.echo(f"Verified: {verdict.equation}\nover {verdict.field}.\n{verdict.claim}")
    if equation is not None:
        click.echo(f"It is the equation given, read over {verdict.field}.")
        for note in read_text(equation, field=read_field(verdict.field), radix=radix).notes:
            click.echo(f"note: {note}", err=True)
    click.echo()
    for number, check in enumerate(verdict.checks, 1):
        counts = ", ".join(f"{name}: {count:,}" for name, count in check.counts.items())
        click.echo(f"  {number}. {check.name} ({counts})")
