"""`mahler prove`."""

import os
import re
import shlex

import click

from certify.certificate_files import read_certificate_file
from certify.checker import DEFAULT_BUDGET
from certify.cli.common import WholeNumber, opened
from certify.cli.mistakes import explaining
from certify.cli.terminal import say_beside
from certify.files import STANDARD_INPUT, descriptor_of, require_separate, write_atomically
from certify.proving import prove_stored
from refimpl.algebra.errors import InputError


@click.command("prove")
@click.argument("certificate")
@click.option("-o", "--output", required=True, metavar="FILE.v", help="Where to write the theorem.")
@click.option("--no-verify", is_flag=True, help="Skip the Python checker, and let Coq alone judge.")
@click.option(
    "--budget",
    type=WholeNumber(),
    metavar="STEPS",
    help="The work allowed, as for verify. Try 10^9.",
)
def command(certificate: str, output: str, no_verify: bool, budget: int | None) -> None:
    """Write a certificate as a theorem that Coq checks.

    CERTIFICATE is as for verify, and about Hahn or Puiseux series over QQ or GF(p). This command
    does not run Coq.

    \b
    mahler prove proof.json -o Result.v && coqc Result.v
    """
    require_separate([output], [STANDARD_INPUT if certificate == "-" else certificate])
    _require_coq_name(output)
    with explaining(certificate, "certificate"), opened(certificate) as stream:
        stored = read_certificate_file(stream)
    steps = DEFAULT_BUDGET if budget is None else budget
    write_atomically(output, prove_stored(stored, verify=not no_verify, budget=steps))
    status = "Not verified." if no_verify else "Verified by the independent checker."
    target = "FILE.v" if _is_stream(output) else shlex.quote(output)
    say_beside(f"{status} Coq has yet to check the theorem: run coqc {target}", output)


def _is_stream(output: str) -> bool:
    is_device = os.path.exists(output) and not os.path.isfile(output)
    return is_device or descriptor_of(output) is not None


def _require_coq_name(output: str) -> None:
    """coqc makes a module of the file, and takes its name from the file's."""
    name = os.path.basename(output)
    if not _is_stream(output) and not re.fullmatch(r"[^\W\d][\w']*\.v", name):
        raise InputError(
            f"coqc would refuse a file named {name[:200]!r}: give one like Result.v, with a "
            "letter and then only letters, digits and _ before the .v"
        )
