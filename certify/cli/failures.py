"""How an expected error leaves the command line: a message and an exit status."""

import json
from collections.abc import Callable, Iterable
from typing import TypeVar

import click

from refimpl.algebra.errors import InputError, LimitError, MahlerError

INTERRUPTED = 130
BROKEN_PIPE = 141
_Item = TypeVar("_Item")


def _kind_and_status(error: MahlerError) -> tuple[str, int]:
    if isinstance(error, InputError):
        return "input", 2
    return ("limit", 3) if isinstance(error, LimitError) else ("check", 1)


def complain(error: MahlerError, where: str = "") -> int:
    """Print the error, and return its exit status."""
    click.echo(f"error: {where}{error}", err=True)
    return _kind_and_status(error)[1]


def answer_each(
    items: Iterable[_Item | MahlerError], answer: Callable[[_Item], None], *, as_json: bool
) -> None:
    """A refused problem does not stop the rest; the gravest refusal gives the exit status."""
    statuses = []
    for number, item in enumerate(items, 1):
        try:
            if isinstance(item, MahlerError):
                raise item
            if number > 1 and not as_json:
                click.echo()
            answer(item)
        except MahlerError as error:
            if as_json:
                refusal = {"kind": _kind_and_status(error)[0], "message": str(error)}
                click.echo(json.dumps({"error": refusal}))
            statuses.append(complain(error, f"problem {number}: " if number > 1 else ""))
    if statuses:
        raise click.exceptions.Exit(min(statuses))
