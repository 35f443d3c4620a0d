"""`mahler crosscheck`."""

import json
import shlex
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import click
from click.core import ParameterSource

from certify.cli.common import WholeNumber, opened, page_option, place_of
from certify.cli.failures import complain
from certify.cli.terminal import StatusLine
from certify.crosscheck.findings import Finding
from certify.crosscheck.live import DEFAULT_CASES, Case, cases_of, run, shrunk
from certify.crosscheck.outcome import Failure, Outcome
from certify.crosscheck.processes import started
from certify.crosscheck.program import Program
from certify.crosscheck.scope import Scope
from certify.crosscheck.stored import judge_stored, read_problem
from certify.crosscheck.summary import Lines, summary
from certify.crosscheck.systems import data_of
from certify.files import require_separate, write_atomically
from refimpl.algebra.problem import RINGS, Ring
from refimpl.algebra.rationals import spell_integer
from refimpl.reading.files import read_json

DEFAULT_TIMEOUT = 30.0
_CHOICE_OF_PROBLEMS = ("cases", "seed", "field", "ring", "homogeneous", "systems")
_NAME = ("mahler", "crosscheck")


@click.command("crosscheck", context_settings={"allow_interspersed_args": False})
@click.argument("program", nargs=-1, metavar="-- COMMAND...")
@click.option(
    "--cases",
    type=WholeNumber(),
    default=DEFAULT_CASES,
    metavar="N",
    help=f"The number of problems, fixed vectors included; by default {DEFAULT_CASES}.",
)
@click.option(
    "--seed", type=WholeNumber(), default=0, metavar="S", help="Chooses the generated problems."
)
@click.option(
    "--field",
    multiple=True,
    default=["QQ"],
    metavar="F",
    help="A field that COMMAND serves; may be repeated. By default QQ.",
)
@click.option(
    "--ring",
    type=click.Choice(RINGS),
    default="hahn",
    help="The ring of solutions; by default hahn.",
)
@click.option("--homogeneous", is_flag=True, help="Send no equation with a right-hand side.")
@click.option("--systems", is_flag=True, help="Send systems, as matrices, in place of equations.")
@click.option(
    "--timeout",
    type=float,
    default=DEFAULT_TIMEOUT,
    metavar="SECONDS",
    help=f"The time allowed for each answer; by default {DEFAULT_TIMEOUT:g}.",
)
@click.option("--problem", metavar="JSON", help="Send only this problem, to replay a failure.")
@click.option("--answers", metavar="FILE", help="Judge stored answers; - is standard input.")
@page_option()
@click.pass_context
def command(
    context: click.Context,
    program: tuple[str, ...],
    cases: int,
    seed: int,
    field: tuple[str, ...],
    ring: Ring,
    homogeneous: bool,
    systems: bool,
    timeout: float,
    problem: str | None,
    answers: str | None,
    output: str | None,
) -> None:
    """Find where another solver is wrong, on the smallest equation that shows it.

    COMMAND is started once, without a shell. It reads one JSON problem a line, and answers each
    with a line such as {"basis": [{"0": "1"}], "particular": null} or {"unsupported": "why"}.

    \b
    mahler crosscheck --ring puiseux -- python my_solver.py
    mahler vectors | mahler crosscheck --answers -
    """
    if (answers is None) == (not program):
        raise click.UsageError("Give either -- COMMAND or --answers FILE.")
    if not timeout > 0:
        raise click.UsageError("--timeout must be a positive number of seconds.")
    # The solver's own source is among the words of its command.
    require_separate([output], [place_of(answers), *program])
    if answers is not None:
        _refuse_beside(context, "--answers", (*_CHOICE_OF_PROBLEMS, "timeout", "problem"))
        invocation = _Invocation(["--answers", answers], program, timeout)
        with opened(answers) as stream:
            outcome = judge_stored(stream)
    elif problem is not None:
        _refuse_beside(context, "--problem", _CHOICE_OF_PROBLEMS)
        invocation = _Invocation(["--problem", problem], program, timeout)
        outcome = _examine(invocation, [("the given problem", read_problem(read_json(problem)))])
    else:
        scope = Scope.read(field, ring, homogeneous, systems)
        options = ["--cases", spell_integer(cases), "--seed", spell_integer(seed), "--ring", ring]
        options += [word for given in scope.fields for word in ("--field", given.name)]
        options += ["--homogeneous"] * homogeneous + ["--systems"] * systems
        invocation = _Invocation(options, program, timeout)
        outcome = _examine(invocation, cases_of(scope, cases, seed), scope)
    context.exit(_tell(outcome, invocation, output))


def _refuse_beside(context: click.Context, option: str, names: Iterable[str]) -> None:
    for name in names:
        if context.get_parameter_source(name) is not ParameterSource.DEFAULT:
            raise click.UsageError(f"--{name} does not go with {option}.")


@dataclass(frozen=True)
class _Invocation:
    """`options` are those that choose the problems. Stored answers have no `program`."""

    options: Sequence[str]
    program: Sequence[str]
    timeout: float

    def spell(self, *options: str) -> str:
        timeout = ["--timeout", f"{self.timeout:g}"] * (self.timeout != DEFAULT_TIMEOUT)
        program = ["--", *self.program] if self.program else []
        return shlex.join([*_NAME, *options, *timeout, *program])

    def replay(self, failure: Failure) -> Lines:
        whole = self.spell(*self.options)
        # A program that broke off may have done so only after the problems that came before.
        if not failure.shrinking or failure.problem is None:
            return [("Replay", whole)]
        alone = self.spell("--problem", json.dumps(data_of(failure.problem)))
        return [("Replay", alone), ("Whole run", whole)]


def _examine(invocation: _Invocation, cases: Iterable[Case], scope: Scope | None = None) -> Outcome:
    """A failure is shrunk if there is a `scope` to look for smaller problems in."""
    with started(invocation.program) as process, StatusLine() as status:
        program = Program(process, invocation.timeout)
        outcome = run(program.ask, _announcing(cases, status))
        if outcome.failures and scope is not None:
            status.show("shrinking the failure")
            outcome.failures = [shrunk(program.ask, outcome.failures[0], scope)]
        elif not outcome.failures:
            try:
                program.finish()
            except Finding as finding:
                outcome.add(Failure("the end of the run", finding))
    return outcome


def _announcing(cases: Iterable[Case], status: StatusLine) -> Iterator[Case]:
    for name, problem in cases:
        status.show(name)
        yield name, problem


def _tell(outcome: Outcome, invocation: _Invocation, output: str | None) -> int:
    """Print the outcome, write its page, and return the exit status."""
    is_stored = not invocation.program
    statuses = [complain(error, f"{name}: ") for name, error in outcome.unread]
    click.echo(summary(outcome, invocation.replay, is_stored=is_stored))
    if output is not None:
        from certify.crosscheck.page import page

        spelled = invocation.spell(*invocation.options, "-o", output)
        write_atomically(output, page(outcome, invocation.replay, spelled, is_stored=is_stored))
    if outcome.passed:
        return 0
    return 1 if outcome.failures else min(statuses, default=1)
