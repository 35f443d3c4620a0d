"""What the commands share about sequences."""

import json
from collections.abc import Iterator
from dataclasses import dataclass

import click

from certify.certified_sequences import certified_sequence, status_of
from certify.cli.common import Source, WholeNumber, only_request, option_group
from certify.files import write_atomically
from refimpl.algebra.errors import MahlerError
from refimpl.api.sequence_answers import SequenceEquation, Terms
from refimpl.api.sequences import with_begins
from refimpl.reading.problems import Request

offset_option = click.option(
    "--offset", type=WholeNumber(), metavar="K", help="The first index of a sequence; by default 0."
)


@dataclass(frozen=True)
class Known:
    """The first index and the known terms."""

    offset: int | None
    begins: str | None

    def requests(self, source: Source, certificate: str | None) -> Iterator[Request | MahlerError]:
        requests = source.requests(offset=self.offset)
        if certificate is not None:
            source.require_apart_from(certificate)
            try:
                requests = iter([only_request(requests, "a certificate")])
            except MahlerError as error:
                requests = iter([error])
        return map(self.applied, requests)

    def applied(self, request: Request | MahlerError) -> Request | MahlerError:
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


def tell_notes(terms: Terms | None) -> None:
    for note in () if terms is None else terms.notes:
        click.echo(f"note: {note}", err=True)
