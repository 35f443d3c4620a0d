"""`mahler verify`."""

import click

from certify.certificate_files import read_certificate_file
from certify.checker import DEFAULT_BUDGET
from certify.cli.common import WholeNumber, opened
from certify.cli.mistakes import explaining
from certify.cli.terminal import fitted, print_table
from certify.verification import verify_stored
from refimpl.reading.equations import read_text
from refimpl.reading.fields import read_field

_ABOUT_THE_PAGE = (
    "Only the certificate inside the page was checked, not the page's text, formulas or pictures. "
    "Rely on the statement above, and on the answer in that certificate."
)


@click.command("verify")
@click.argument("certificate")
@click.option("--equation", metavar="TEXT", help="Also check that it is about this equation.")
@click.option("--field", help="Also check that it is over this field.")
@click.option("--radix", type=WholeNumber(), help="Also check that it has this radix.")
@click.option(
    "--budget",
    type=WholeNumber(),
    metavar="STEPS",
    help="The work allowed to the checker; by default it grows with the file. Try 10^9.",
)
def command(
    certificate: str, equation: str | None, field: str | None, radix: int | None, budget: int | None
) -> None:
    """Check a certificate, and state what it proves.

    CERTIFICATE is a file that --certificate wrote, or the page of a report; - is standard input.
    """
    with explaining(certificate, "certificate"), opened(certificate) as stream:
        stored = read_certificate_file(stream)
    steps = DEFAULT_BUDGET if budget is None else budget
    verdict = verify_stored(stored, equation=equation, field=field, radix=radix, budget=steps)
    click.echo(f"Verified: {verdict.equation}\nover {verdict.field}.\n{fitted(verdict.claim)}")
    if equation is not None:
        click.echo(f"It is the equation given, read over {verdict.field}.")
        for note in read_text(equation, field=read_field(verdict.field), radix=radix).notes:
            click.echo(f"note: {note}", err=True)
    if stored.is_page:
        click.echo(fitted(_ABOUT_THE_PAGE))
    click.echo()
    rows = (
        (f"{number}. {check.name}", ", ".join(f"{k}: {n:,}" for k, n in check.counts.items()))
        for number, check in enumerate(verdict.checks, 1)
    )
    print_table(("Check", "What it covered"), rows)
