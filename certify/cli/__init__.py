"""The `mahler` command. Each subcommand is a module here, imported only when it is run."""

import gc
from importlib import import_module

import click

from certify.cli.arguments import arranged
from certify.cli.failures import exiting_on_errors
from certify.cli.streams import prepare_streams
from refimpl.version import __version__

_MODULES = {
    "solve": "solve",
    "verify": "verify",
    "prove": "prove",
    "report": "report",
    "inspect": "inspect",
    "eval": "evaluate",
    "terms": "terms",
    "equation": "equation",
    "guess": "guess",
    "statements": "statements",
    "crosscheck": "crosscheck",
    "vectors": "vectors",
}


def _suggest_command(word: str, context: click.Context) -> None:
    from difflib import get_close_matches

    if "(" in word and "=" in word:
        context.fail('A command comes before the equation, as in: mahler solve "EQUATION"')
    for name in get_close_matches(word, _MODULES, 1):
        context.fail(f"No such command {word!r}. Did you mean {name!r}?")


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_MODULES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _MODULES:
            return None
        command: click.Command = import_module(f"{__name__}.{_MODULES[cmd_name]}").command
        return command

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        if args[0] not in _MODULES and not ctx.resilient_parsing:
            _suggest_command(args[0], ctx)
        name, command, words = super().resolve_command(ctx, args)
        if command is not None and not ctx.resilient_parsing:
            context = click.Context(command, ctx, name, **command.context_settings)
            words = arranged(command, words, context)
        return name, command, words

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        # --help and --version print from here.
        with exiting_on_errors():
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> object:
        with exiting_on_errors():
            return super().invoke(ctx)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, message="hahn-mahler %(version)s")
def mahler() -> None:
    """Certified Hahn series solutions of linear Mahler equations.

    \b
    Try: mahler solve "z*y(z^4) + (z-1)*y(z^2) - 2*y(z) = 0"

    The exit status is 0 when done, 1 if a check failed, 2 for bad input, 3 past a limit
    and 70 for a fault in this program.
    """


def main() -> None:
    prepare_streams()
    # The solver makes millions of objects and next to no cycles, so collecting often is waste.
    gc.set_threshold(200_000, 100)
    try:
        mahler(prog_name="mahler")
    finally:
        # Or Python would search every module for cycles on its way out.
        gc.freeze()
