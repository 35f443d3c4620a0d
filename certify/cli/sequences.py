"""What the commands share about sequences."""

import json

import click

from certify.certified_sequences import certified_sequence, status_of
from certify.files import write_atomically
from refimpl.algebra.budget import Budget
from refimpl.api.sequence_answers import SequenceEquation, Terms, heading
from refimpl.api.sequence_questions import for_all_solutions
from refimpl.api.sequences import definition_of
from refimpl.printing.plain import wrapped
from refimpl.reading.problems import Request


def certify(answer: Terms | SequenceEquation, certificate: str | None, *, is_checked: bool) -> str:
    """Check and write the certificate as asked, and say how far the answer is verified."""
    if is_checked or certificate is not None:
        data = certified_sequence(answer, is_checked=is_checked).certificate
        if certificate is not None:
            write_atomically(certificate, json.dumps(data) + "\n")
    return status_of(answer, is_checked=is_checked)


def tell_definition(request: Request, *, is_aside: bool) -> None:
    """It goes to standard error if standard output is meant for a program."""
    click.echo("\n".join(heading(definition_of(request))) + "\n" * (not is_aside), err=is_aside)


def restated_for_all_solutions(request: Request, budget: Budget, *, is_aside: bool) -> Request:
    """It tells what has become of the sequence's first terms."""
    general, remark = for_all_solutions(request, budget)
    tell_definition(request, is_aside=is_aside)
    click.echo(f"note: {remark}" if is_aside else f"{wrapped(remark)}\n", err=is_aside)
    return general


def tell_notes(terms: Terms | None) -> None:
    for note in () if terms is None else terms.notes:
        click.echo(f"note: {note}", err=True)
