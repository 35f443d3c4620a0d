"""The options that make a problem a sequence. The code for sequences loads only if it is one."""

from collections.abc import Iterator
from dataclasses import dataclass

import click

from certify.cli.common import Source, WholeNumber, only_request, option_group
from refimpl.algebra.budget import Budget
from refimpl.algebra.errors import MahlerError
from refimpl.algebra.problem import Ring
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
        return requests if self.begins is None else map(self._applied, requests)

    def _applied(self, request: Request | MahlerError) -> Request | MahlerError:
        from refimpl.api.sequences import with_begins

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


def as_equation(request: Request, budget: Budget, *, is_aside: bool) -> Request:
    """For a question about all solutions, whatever their first terms."""
    if not request.is_sequence:
        return request
    from certify.cli.sequences import restated_for_all_solutions

    return restated_for_all_solutions(request, budget, is_aside=is_aside)
