"""The outcome as a page in the style of the report."""

import json
from collections.abc import Iterator

from certify.crosscheck.findings import counted, one_line
from certify.crosscheck.outcome import Failure, Outcome
from certify.crosscheck.summary import Replay, evidence, facts, labelled, tally
from certify.report import Section, table_page

_SHOWN_FAILURES = 50
_SHOWN_ROWS = 1000
_MAX_CERTIFICATE_CHARACTERS = 200_000


def page(outcome: Outcome, replay: Replay, command: str, *, is_stored: bool) -> str:
    return table_page(
        title="Cross-check of stored answers" if is_stored else "Cross-check of a solver",
        passed=outcome.passed,
        verdict=f"{outcome.verdict.capitalize()}.",
        sections=list(_sections(outcome, replay, is_stored)),
        command=command,
    )


def _sections(outcome: Outcome, replay: Replay, is_stored: bool) -> Iterator[Section]:
    yield Section(
        "Totals",
        "Each answer was compared, as a space of series, with one that the checker had verified."
        + _first(_SHOWN_FAILURES, len(outcome.failures), "wrong answer"),
        ("Answers", "Number"),
        tally(outcome),
    )
    for failure in outcome.failures[:_SHOWN_FAILURES]:
        yield from _failure(failure, replay, is_stored)
    if outcome.unread:
        rows = [(name, one_line(error)) for name, error in outcome.unread]
        yield Section("Not judged", columns=("Record", "Cause"), rows=rows)
    if outcome.unsupported:
        rows = [(reason, f"{count:,}") for reason, count in outcome.unsupported.most_common()]
        yield Section("Unsupported", columns=("Reason", "Problems"), rows=rows)
    if outcome.agreements:
        yield _agreements(outcome)


def _failure(failure: Failure, replay: Replay, is_stored: bool) -> Iterator[Section]:
    *where, (_, fault) = facts(failure, is_stored=is_stored)
    yield Section(
        f"Wrong: {failure.name}",
        fault.replace("\n", "\n\n"),
        rows=where,
        code=labelled([*evidence(failure), *replay(failure)]),
    )
    if failure.reference is None:
        return
    certificate = json.dumps(failure.reference.certificate)
    heading = "The certificate of the right answer"
    if len(certificate) > _MAX_CERTIFICATE_CHARACTERS:
        yield Section(heading, "It is too long to show; mahler solve --certificate writes it.")
    else:
        yield Section(heading, "Save it, and check it with mahler verify FILE.", code=certificate)


def _agreements(outcome: Outcome) -> Section:
    shown = outcome.agreements[:_SHOWN_ROWS]
    width = 5 if any(right.caveat for right in shown) else 4
    return Section(
        "Right",
        "The dimension is that of the solutions of the homogeneous equation."
        + _first(_SHOWN_ROWS, len(outcome.agreements), "answer"),
        ("Problem", "Equation", "Field", "Dimension", "Note")[:width],
        [(r.name, r.equation, r.field, str(r.dimension), r.caveat)[:width] for r in shown],
    )


def _first(shown: int, total: int, noun: str) -> str:
    return f" The first {counted(shown, noun)} are listed." if total > shown else ""
