"""The trials of a run, as text and as a page."""

from collections.abc import Sequence

from certify.statements.running import STEPS_PER_INSTANCE, Trial
from refimpl.paper import STATEMENTS

_COLUMNS = ("statement", "function", "instances", "too large", "result")
_LEGEND = (
    "Each instance meets the statement's hypotheses, and its conclusion is checked. One that needs "
    f"more than {STEPS_PER_INSTANCE:,} steps is too large: it is set aside and another is drawn."
)


def _rows(trials: Sequence[Trial]) -> list[tuple[str, ...]]:
    return [
        (t.name, STATEMENTS[t.name].__name__, f"{t.held:,}", f"{t.too_large:,}", t.verdict)
        for t in trials
    ]


def _verdict(trials: Sequence[Trial], seed: str) -> str:
    failed = [trial.name for trial in trials if not trial.passed]
    if failed:
        return f"Did not pass, with seed {seed}: {', '.join(failed)}."
    held = sum(trial.held for trial in trials)
    subject = f"{trials[0].name} holds" if len(trials) == 1 else f"All {len(trials)} hold"
    return f"{subject}, on {held:,} instance{'s' * (held != 1)} with seed {seed}."


def summary(trials: Sequence[Trial], seed: str) -> str:
    table = [_COLUMNS, *_rows(trials)]
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    lines = [
        "  ".join(
            f"{cell:{side}{width}}" for cell, side, width in zip(row, "<<>><", widths, strict=True)
        ).rstrip()
        for row in table
    ]
    counterexamples = [trial.counterexample for trial in trials if trial.counterexample]
    return "\n\n".join(["\n".join(lines), *counterexamples, _verdict(trials, seed)])


def page(trials: Sequence[Trial], seed: str, command: str) -> str:
    from certify.report import Section, table_page

    failures = [
        Section(f"A counterexample to {trial.name}", code=trial.counterexample)
        for trial in trials
        if trial.counterexample
    ]
    return table_page(
        title="The statements of the paper, on generated input",
        passed=all(trial.passed for trial in trials),
        verdict=_verdict(trials, seed),
        sections=[*failures, Section("Statements", _LEGEND, _COLUMNS, _rows(trials))],
        command=command,
    )
