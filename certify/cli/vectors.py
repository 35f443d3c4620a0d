"""`mahler vectors`."""

import click

from certify.crosscheck.vectors import certificate_lines, rational_lines, system_lines, vector_lines


@click.command("vectors")
@click.option(
    "--certificates",
    is_flag=True,
    help="Print forged and genuine certificates instead, to test a checker of your own.",
)
@click.option("--rational", is_flag=True, help="Print problems in the ring rational instead.")
@click.option("--systems", is_flag=True, help="Print systems instead.")
def command(certificates: bool, rational: bool, systems: bool) -> None:
    """Print test problems with their answers, one JSON object a line.

    Each says under "catches" which mistake it brings to light.
    """
    kinds = (certificates, certificate_lines), (rational, rational_lines), (systems, system_lines)
    asked = [lines for is_asked, lines in kinds if is_asked]
    if len(asked) > 1:
        raise click.UsageError("Ask for one kind of vector at a time.")
    click.echo("\n".join((asked or [vector_lines])[0]()))
