"""`mahler statements`."""

from __future__ import annotations

import shlex
import sys
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

import click

from certify.cli.common import WholeNumber
from certify.files import write_atomically
from refimpl.algebra.errors import InputError
from refimpl.algebra.rationals import spell_integer

if TYPE_CHECKING:
    from certify.statements import Trial

DEFAULT_EXAMPLES = 25
MAX_EXAMPLES = 1_000_000


@click.command("statements")
@click.option(
    "--examples",
    type=WholeNumber(),
    default=DEFAULT_EXAMPLES,
    metavar="N",
    help=f"The instances of each statement; by default {DEFAULT_EXAMPLES}.",
)
@click.option("--seed", type=WholeNumber(), default=0, metavar="S", help="Chooses the instances.")
@click.option(
    "--only", multiple=True, metavar="NAME", help='Run just this one, as in "Lemma 11"; repeatable.'
)
@click.option("-o", "--output", metavar="FILE.html", help="Also write the result as a page.")
@click.pass_context
def command(
    context: click.Context, examples: int, seed: int, only: tuple[str, ...], output: str | None
) -> None:
    """Test every statement of the paper on generated input.

    The exit status is 1 if one is falsified, or if no instance exercised it.
    """
    if not 1 <= examples <= MAX_EXAMPLES:
        raise click.UsageError(f"--examples must be from 1 to {MAX_EXAMPLES:,}.")
    if output is not None and (Path(output).is_dir() or not Path(output).parent.is_dir()):
        raise InputError(f"cannot write {output}: it is not a file in an existing folder")
    names = _chosen(only)
    trials = _run(names, examples, seed)

    from certify.statements.summary import page, summary

    spelled_seed = spell_integer(seed)
    click.echo(summary(trials, spelled_seed))
    if output is not None:
        words = ["mahler", "statements", "--examples", str(examples), "--seed", spelled_seed]
        words += [word for name in only for word in ("--only", name)]
        write_atomically(output, page(trials, spelled_seed, shlex.join([*words, "-o", output])))
    context.exit(0 if all(trial.passed for trial in trials) else 1)


def _chosen(only: Sequence[str]) -> list[str]:
    from refimpl.paper import STATEMENTS

    wanted = [" ".join(name.split()).capitalize() for name in only]
    for given, name in zip(only, wanted, strict=True):
        if name not in STATEMENTS:
            raise InputError(f"{given[:80]!r} is not one of: {', '.join(STATEMENTS)}")
    return [name for name in STATEMENTS if name in wanted or not only]


def _run(names: Sequence[str], examples: int, seed: int) -> list[Trial]:
    from hypothesis.configuration import set_hypothesis_home_dir
    from rich.console import Console
    from rich.progress import Progress

    from certify.statements import try_statement

    trials: list[Trial] = []
    bar = Progress(console=Console(stderr=True), transient=True, disable=not sys.stderr.isatty())
    task = bar.add_task("", total=len(names) * examples)
    # Even without a database, Hypothesis keeps caches, by default in the working folder.
    with TemporaryDirectory() as caches, bar:
        set_hypothesis_home_dir(caches)
        try:
            for name in names:
                bar.update(task, description=f"{name:14}", completed=len(trials) * examples)
                trials.append(
                    try_statement(
                        name, examples=examples, seed=seed, advance=lambda: bar.advance(task)
                    )
                )
        finally:
            set_hypothesis_home_dir(None)
    return trials
