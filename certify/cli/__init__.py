"""The `mahler` command. Each subcommand is a module here, imported only when it is run."""

import gc
import io
import os
import sys
from importlib import import_module

import click

from certify.cli.failures import BROKEN_PIPE, INTERRUPTED, complain
from refimpl.algebra.errors import InputError, LimitError, MahlerError
from refimpl.version import __version__

_MODULES = {
    "solve": "solve",
    "verify": "verify",
    "report": "report",
    "inspect": "inspect",
    "eval": "evaluate",
    "statements": "statements",
    "crosscheck": "crosscheck",
    "vectors": "vectors",
}


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_MODULES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _MODULES:
            return None
        command: click.Command = import_module(f"{__name__}.{_MODULES[cmd_name]}").command
        return command

    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except MahlerError as error:
            ctx.exit(complain(error))
        except MemoryError:
            ctx.exit(complain(LimitError("the work does not fit in this machine's memory")))
        except KeyboardInterrupt:
            click.echo("interrupted", err=True)
            ctx.exit(INTERRUPTED)
        except BrokenPipeError:
            # click would exit with 1, which means that a check failed.
            _drop_output()
            ctx.exit(BROKEN_PIPE)


def _drop_output() -> None:
    """Or Python would try to write what is left once more, at exit."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, message="hahn-mahler %(version)s")
def mahler() -> None:
    """Certified Hahn series solutions of linear Mahler equations.

    \b
    Try: mahler solve "z*y(z^4) + (z-1)*y(z^2) - 2*y(z) = 0"

    The exit status is 0 when done, 1 if a check failed, 2 for bad input and 3 past a limit.
    """


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    # The solver makes millions of objects and next to no cycles, so collecting often is waste.
    gc.set_threshold(200_000, 100)
    try:
        mahler(prog_name="mahler")
    except OSError as error:
        _drop_output()
        sys.exit(complain(InputError(f"input or output failed: {error.strerror or error}")))
