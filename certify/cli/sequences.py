"""What the commands share about sequences."""

import json
from collections.abc import Iterator
from dataclasses import dataclass

import click

from certify.certified_sequences import certified_sequence, status_of
from certify.cli.common import Source, WholeNumber, only_request, option_group
from certify.files import write_atomically
from refimpl.algebra.budget import Budget
from refimpl.algebra.errors import MahlerError
from refimpl.algebra.problem import Ring
from refimpl.api.sequence_answers import SequenceEquation, Terms, heading
from refimpl.api.sequence_questions import for_all_solutions, is_sequence
from refimpl.api.sequences import definition_of, with_begins
from refimpl.printing.plain import wrapped
from refimpl.reading.problems import Request

offset_option = click.option(
    "--offset", type=WholeNumber(), metavar="K", help="The first index of a sequence; by default 0."
)


@dataclass(frozen=True)
class Known:
    """The first index and the known terms."""

    offset: int | None
    begins: str | None

    def requests(
        self, source: Source, certificate: str | None = None, ring: Ring | None = None
    ) -> Iterator[Request | MahlerError]:
        """A certificate is about one problem, so it admits only one."""
        requests = source.requests(ring, self.offset)
        if certificate is not None:
            source.require_apart_from(certificate)
            try:
                requests = iter([only_request(requests, "a certificate")])
            except MahlerError as error:
                requests = iter([error])
        return map(self._applied, requests)

    def _applied(self, request: Request | MahlerError) -> Request | MahlerError:
        try:
            return with_begins(request, self.begins) if isinstance(request, Request) else request
        except MahlerError as error:
            return error


known_options = option_group(
    "known",
    Known,
    offset_option,
    click.option(
        "--begins",
        metavar="LIST",
        help="Known terms, from the offset on. They fix what is free, and the rest is checked.",
    ),
)
no_verify_option = click.option(
    "--no-verify", is_flag=True, help="Do not run the checker on the answer."
)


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


def as_equation(request: Request, budget: Budget, *, is_aside: bool) -> Request:
    """For a question about all solutions. It tells what has become of a sequence's first terms."""
    if not is_sequence(request):
        return request
    general, remark = for_all_solutions(request, budget)
    tell_definition(request, is_aside=is_aside)
    click.echo(f"note: {remark}" if is_aside else f"{wrapped(remark)}\n", err=is_aside)
    return general


def tell_notes(terms: Terms | None) -> None:
    for note in () if terms is None else terms.notes:
        click.echo(f"note: {note}", err=True)
