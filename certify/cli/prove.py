"""`mahler prove`."""

import os
import re
import shlex

import click

from certify.checker import DEFAULT_BUDGET, MAX_BYTES
from certify.cli.common import WholeNumber, opened, require_other_file
from certify.files import write_atomically
from certify.proving import prove
from refimpl.algebra.errors import InputError


@click.command("prove")
@click.argument("certificate")
@click.option("-o", "--output", required=True, metavar="FILE.v", help="Where to write the theorem.")
@click.option("--no-verify", is_flag=True, help="Skip the Python checker, and let Coq alone judge.")
@click.option(
    "--budget",
    type=WholeNumber(),
    default=DEFAULT_BUDGET,
    metavar="STEPS",
    help="The work allowed, as for verify. Try 10^9.",
)
def command(certificate: str, output: str, no_verify: bool, budget: int) -> None:
    """Write a certificate as a theorem that Coq checks.

    It covers Hahn and Puiseux series over QQ and GF(p). This command does not run Coq.

    \b
    mahler prove proof.json -o Result.v && coqc Result.v
    """
    require_other_file(output, certificate)
    _require_coq_name(output)
    with opened(certificate) as stream:
        content = stream.read(MAX_BYTES + 1)
    write_atomically(output, prove(content, verify=not no_verify, budget=budget))
    status = "Not verified." if no_verify else "Verified by the independent checker."
    click.echo(f"{status} Coq has yet to check the theorem: run coqc {shlex.quote(output)}")


def _require_coq_name(output: str) -> None:
    """coqc makes a module of the file, and takes its name from the file's."""
    name = os.path.basename(output)
    is_stream = os.path.exists(output) and not os.path.isfile(output)
    if not is_stream and not re.fullmatch(r"[A-Za-z_][A-Za-z0-9_']*\.v", name):
        raise InputError(
            f"coqc would refuse a file named {name[:200]!r}: give one like Result.v, with a "
            "letter and then only letters, digits and _ before the .v"
        )
