"""Status lines and tables. rich is slow to import, so it is loaded when one is first shown."""

import shutil
import sys
import textwrap
from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from typing import TYPE_CHECKING

import click

from certify.cli.streams import is_output_closed
from certify.files import STANDARD_OUTPUT, descriptor_of

if TYPE_CHECKING:
    from rich.status import Status

# A file or a pipe gets each row of a table on one line.
_UNBOUNDED_WIDTH = 10_000


def is_watched() -> bool:
    return sys.stderr.isatty()


def fitted(sentences: str, *, is_error: bool = False) -> str:
    """Broken between words for a terminal. A file or a pipe gets one line, to search in."""
    stream = sys.stderr if is_error else sys.stdout
    if stream is None or not stream.isatty():
        return sentences
    width = shutil.get_terminal_size().columns
    return textwrap.fill(sentences, width, break_on_hyphens=False, break_long_words=False)


class StatusLine(ExitStack):
    """Says what is going on, if standard error is a terminal, and vanishes with its block."""

    _status: "Status | None" = None

    def show(self, text: str) -> None:
        if not is_watched():
            return
        from rich.console import Console
        from rich.text import Text

        if self._status is None:
            self._status = self.enter_context(Console(stderr=True).status(Text(text)))
        self._status.update(Text(text))


def print_table(columns: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """On standard output. Every cell is plain text."""
    from rich.console import Console
    from rich.table import Table

    table = Table(*columns, box=None, padding=(0, 0, 0, 2))
    for row in rows:
        table.add_row(*row)
    width = None if sys.stdout.isatty() else _UNBOUNDED_WIDTH
    console = Console(width=width, markup=False, emoji=False, highlight=False)
    # rich would answer a broken pipe with the exit status of a failed check.
    with console.capture() as captured:
        console.print(table)
    click.echo("\n".join(line.rstrip() for line in captured.get().splitlines()))


def say_beside(status: str, *outputs: str | None) -> None:
    """Tell that files were written, on standard output unless it is closed or one of them."""
    is_taken = any(output and descriptor_of(output) == STANDARD_OUTPUT for output in outputs)
    click.echo(status, err=is_taken or is_output_closed())
