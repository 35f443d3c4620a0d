"""The trials of a run, as text, as a page and as JSON; and the list of what can be run."""

import inspect
from collections.abc import Sequence
from fractions import Fraction
from math import floor

from certify.statements.profiles import PROFILES
from certify.statements.running import STEPS_PER_INSTANCE
from certify.statements.trial import Trial
from refimpl.algebra.rationals import spell_rational
from refimpl.paper import STATEMENTS

Rows = list[tuple[str, ...]]

_COLUMNS = ("statement", "function", "instances", "nontrivial", "refused", "too large", "result")
_CASE_COLUMNS = ("statement", "instances", "case")
_BOUND_COLUMNS = ("statement", "bound", "closest", "median", "attained")
_LEGEND = (
    "Each instance meets the statement's hypotheses, and its conclusion is checked. Beside it come "
    "near misses, with one argument changed, which must be refused or hold too. An instance that "
    f"needs more than {STEPS_PER_INSTANCE:,} steps is too large: it is set aside and replaced."
)
_CASE_LEGEND = "What makes an instance nontrivial, and the cases of the proof. They may overlap."
_BOUND_LEGEND = "The lesser side as a share of the greater, over the nontrivial instances."


def _rows(trials: Sequence[Trial]) -> Rows:
    return [
        (
            t.name,
            STATEMENTS[t.name].__name__,
            *(f"{count:,}" for count in (t.held, t.nontrivial, t.refused, t.too_large)),
            t.verdict,
        )
        for t in trials
    ]


def _case_rows(trials: Sequence[Trial]) -> Rows:
    rows: Rows = []
    for t in trials:
        rows.append((t.name, f"{t.nontrivial:,}", f"nontrivial: {PROFILES[t.name].nontrivial[0]}"))
        rows += [("", f"{count:,}", case) for case, count in t.cases.items()]
    return rows


def _percent(ratio: Fraction) -> str:
    """Rounded down, so that only a bound attained shows as 100%."""
    return "{}.{}%".format(*divmod(floor(1000 * ratio), 10))


def _bound_rows(trials: Sequence[Trial]) -> Rows:
    return [
        (t.name, bound, _percent(s.closest), _percent(s.median), f"{s.attained:,}/{s.measured:,}")
        for t in trials
        for bound, s in t.bounds.items()
    ]


def _unreached(trials: Sequence[Trial]) -> list[str]:
    # A failure ends its trial, so what it did not reach says nothing.
    return [
        f"Not reached in {trial.name}: {case}."
        for trial in trials
        if trial.counterexample is None
        for case in trial.unreached
    ]


def _verdict(trials: Sequence[Trial], seed: str) -> str:
    failed = [trial.name for trial in trials if not trial.passed]
    if failed:
        return f"Did not pass, with seed {seed}: {', '.join(failed)}."
    held = sum(trial.held for trial in trials)
    subject = f"{trials[0].name} holds" if len(trials) == 1 else f"All {len(trials)} hold"
    return f"{subject}, on {held:,} instance{'s' * (held != 1)} with seed {seed}."


def _aligned(table: Rows, sides: str) -> str:
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    return "\n".join(
        "  ".join(
            f"{cell:{side}{width}}" for cell, side, width in zip(row, sides, widths, strict=True)
        ).rstrip()
        for row in table
    )


def summary(trials: Sequence[Trial], seed: str) -> str:
    parts = [
        _aligned([_COLUMNS, *_rows(trials)], "<<>>>><"),
        _aligned([_CASE_COLUMNS, *_case_rows(trials)], "<><"),
    ]
    if bounds := _bound_rows(trials):
        parts.append(_aligned([_BOUND_COLUMNS, *bounds], "<<>>>"))
    parts += ["\n".join(_unreached(trials)), *(trial.counterexample or "" for trial in trials)]
    return "\n\n".join([*filter(None, parts), _verdict(trials, seed)])


def page(trials: Sequence[Trial], seed: str, command: str) -> str:
    from certify.report import Section, table_page

    sections = [
        Section(f"A counterexample to {trial.name}", code=trial.counterexample)
        for trial in trials
        if trial.counterexample
    ]
    if unreached := _unreached(trials):
        sections.append(Section("Cases not reached", "\n\n".join(unreached)))
    sections.append(Section("Statements", _LEGEND, _COLUMNS, _rows(trials)))
    if bounds := _bound_rows(trials):
        sections.append(Section("How sharp the bounds are", _BOUND_LEGEND, _BOUND_COLUMNS, bounds))
    sections.append(Section("Cases", _CASE_LEGEND, _CASE_COLUMNS, _case_rows(trials)))
    return table_page(
        title="The statements of the paper, on generated input",
        passed=all(trial.passed for trial in trials),
        verdict=_verdict(trials, seed),
        sections=sections,
        command=command,
    )


def _trial_data(trial: Trial) -> dict[str, object]:
    return {
        "name": trial.name,
        "held": trial.held,
        "nontrivial": trial.nontrivial,
        "set_aside": trial.too_large,
        "uncounted": trial.uncounted,
        "refused": trial.refused,
        "cases": trial.cases,
        "unreached": trial.unreached,
        "bounds": {
            bound: {
                "closest": spell_rational(sharpness.closest),
                "median": spell_rational(sharpness.median),
                "attained": sharpness.attained,
                "measured": sharpness.measured,
            }
            for bound, sharpness in trial.bounds.items()
        },
        "passed": trial.passed,
        "counterexample": trial.counterexample,
    }


def data(trials: Sequence[Trial], seed: str) -> dict[str, object]:
    passed = all(trial.passed for trial in trials)
    return {"statements": list(map(_trial_data, trials)), "seed": seed, "passed": passed}


def _claim(name: str) -> str:
    return " ".join((inspect.getdoc(STATEMENTS[name]) or "").split("\n\n")[0].split())


def listing(names: Sequence[str]) -> str:
    return _aligned([(name, STATEMENTS[name].__name__, _claim(name)) for name in names], "<<<")


def listing_data(names: Sequence[str]) -> dict[str, object]:
    entries = [
        {
            "name": name,
            "function": STATEMENTS[name].__name__,
            "says": _claim(name),
            "nontrivial_when": PROFILES[name].nontrivial[0],
            "cases": list(PROFILES[name].cases),
            "bounds": list(PROFILES[name].bounds),
        }
        for name in names
    ]
    return {"statements": entries}
