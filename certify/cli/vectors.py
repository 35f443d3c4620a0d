"""`mahler vectors`."""

import click

from certify.crosscheck.vectors import certificate_lines, vector_lines


@click.command("vectors")
@click.option(
    "--certificates",
    is_flag=True,
    help="Print forged and genuine certificates instead, to test a checker of your own.",
)
def command(certificates: bool) -> None:
    """Print test problems with their answers, one JSON object a line.

    Each says under "catches" which mistake it brings to light.
    """
    click.echo("\n".join(certificate_lines() if certificates else vector_lines()))
