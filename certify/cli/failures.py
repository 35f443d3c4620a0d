"""How an error leaves the command line: a message and an exit status."""

import json
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import PurePath
from typing import TypeVar

import click
from click.exceptions import Exit

from certify.cli.streams import drop_output
from certify.cli.terminal import fitted
from refimpl.algebra.errors import InputError, LimitError, MahlerError

UNEXPECTED = 70  # EX_SOFTWARE of sysexits.h
INTERRUPTED = 130
BROKEN_PIPE = 141
_Item = TypeVar("_Item")


def _kind_and_status(error: MahlerError) -> tuple[str, int]:
    if isinstance(error, InputError):
        return "input", 2
    return ("limit", 3) if isinstance(error, LimitError) else ("check", 1)


def complain(error: MahlerError, where: str = "") -> int:
    """Print the error, and return its exit status."""
    # Further lines quote the input, with a caret under it.
    cause, *quoted = f"error: {where}{error}".split("\n")
    click.echo("\n".join([fitted(cause, is_error=True), *quoted]), err=True)
    return _kind_and_status(error)[1]


@contextmanager
def exiting_on_errors() -> Iterator[None]:
    """Left to Python or click, each of these would exit with 1, which means that a check failed."""
    try:
        yield
    except (click.ClickException, Exit):
        raise
    except MahlerError as error:
        raise Exit(complain(error)) from None
    except MemoryError:
        raise Exit(complain(LimitError("the work does not fit in this machine's memory"))) from None
    except KeyboardInterrupt:
        click.echo("interrupted", err=True)
        raise Exit(INTERRUPTED) from None
    except BrokenPipeError:
        drop_output()
        raise Exit(BROKEN_PIPE) from None
    except OSError as error:
        drop_output()
        failure = InputError(f"input or output failed: {error.strerror or error}")
        raise Exit(complain(failure)) from None
    except Exception as error:
        click.echo(f"error: {_describe_fault(error)}", err=True)
        raise Exit(UNEXPECTED) from error


def _describe_fault(error: Exception) -> str:
    from traceback import extract_tb, format_exception_only

    what = " ".join("".join(format_exception_only(error)).split())
    frame = extract_tb(error.__traceback__)[-1]
    place = "/".join(PurePath(frame.filename).parts[-2:])
    return (
        f"unexpected {what[:400]} "
        f"(in {place}, line {frame.lineno}). "
        "This is a fault in hahn-mahler; please report it with the command"
    )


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
        raise Exit(min(statuses))
