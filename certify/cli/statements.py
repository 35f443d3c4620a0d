"""`mahler statements`."""

from __future__ import annotations

import json
import shlex
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from certify.cli.common import WholeNumber, page_option
from certify.files import require_separate, write_atomically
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
    "--only",
    multiple=True,
    metavar="NAME",
    help='Run just this one, as in 11, "Lemma 11" or valuation_of_image; repeatable.',
)
@page_option()
@click.option("--json", "as_json", is_flag=True, help="Print one line of JSON.")
@click.option("--list", "only_list", is_flag=True, help="List the statements, and run none.")
@click.option(
    "--jobs", type=WholeNumber(), metavar="N", help="The processes to use; by default one a core."
)
@click.pass_context
def command(
    context: click.Context,
    examples: int,
    seed: int,
    only: tuple[str, ...],
    output: str | None,
    as_json: bool,
    only_list: bool,
    jobs: int | None,
) -> None:
    """Test every statement of the paper on generated input.

    It counts the nontrivial instances and the cases of each proof, and says how near the instances
    came to each bound. The exit status is 1 if a statement is falsified, or is not exercised.
    """
    if not 1 <= examples <= MAX_EXAMPLES:
        raise click.UsageError(f"--examples must be from 1 to {MAX_EXAMPLES:,}.")
    if jobs is not None and jobs < 1:
        raise click.UsageError("--jobs must be at least 1.")
    if only_list and output is not None:
        raise click.UsageError("--list runs nothing, so there is no page for -o.")
    if output is not None and (Path(output).is_dir() or not Path(output).parent.is_dir()):
        raise InputError(f"cannot write {output}: it is not a file in an existing folder")
    require_separate([output], [])
    names = _chosen(only)

    from certify.statements.summary import data, listing, listing_data, page, summary

    if only_list:
        click.echo(json.dumps(listing_data(names)) if as_json else listing(names))
        return
    trials, spelled_seed = _run(names, examples, seed, jobs), spell_integer(seed)
    click.echo(json.dumps(data(trials, spelled_seed)) if as_json else summary(trials, spelled_seed))
    if output is not None:
        words = ["mahler", "statements", "--examples", str(examples), "--seed", spelled_seed]
        words += [word for name in only for word in ("--only", name)]
        write_atomically(output, page(trials, spelled_seed, shlex.join([*words, "-o", output])))
    context.exit(0 if all(trial.passed for trial in trials) else 1)


def _squeezed(name: str) -> str:
    return "".join(name.split()).lower()


def _chosen(only: Sequence[str]) -> list[str]:
    from refimpl.paper import STATEMENTS

    spellings = {
        _squeezed(spelling): name
        for name, statement in STATEMENTS.items()
        for spelling in (name, name.split()[1], statement.__name__)
    }
    for given in only:
        if _squeezed(given) not in spellings:
            raise InputError(f"{given[:80]!r} is not one of: {', '.join(STATEMENTS)}")
    wanted = {spellings[_squeezed(given)] for given in only}
    return [name for name in STATEMENTS if name in wanted or not only]


def _run(names: Sequence[str], examples: int, seed: int, jobs: int | None) -> list[Trial]:
    from rich.console import Console
    from rich.progress import Progress

    from certify.statements.workers import try_statements, usable_cores

    bar = Progress(console=Console(stderr=True), transient=True, disable=not sys.stderr.isatty())
    task = bar.add_task("instances", total=len(names) * examples)

    def show(counted: int) -> None:
        # The bar has a thread of its own, which must not be running when the workers are forked.
        bar.start()
        bar.update(task, completed=counted)

    try:
        return try_statements(
            names, examples=examples, seed=seed, jobs=jobs or usable_cores(), show=show
        )
    finally:
        bar.stop()
