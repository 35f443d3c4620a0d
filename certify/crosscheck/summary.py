"""The outcome in words, for a terminal or for the message of an exception."""

import json
from collections import Counter
from collections.abc import Callable, Iterator

from certify.crosscheck.findings import Fault, counted, printable
from certify.crosscheck.outcome import Failure, Outcome
from certify.crosscheck.systems import data_of
from refimpl.algebra.exponents import spell_exponents

Lines = list[tuple[str, str]]
"""Pairs of a label and a text."""

Replay = Callable[[Failure], Lines]
"""Says how to see a failure again."""

# A terminal is shown this many entries of a list, and data of this length.
_SHOWN_ENTRIES = 10
_SHOWN_CHARACTERS = 4000
_LABEL_WIDTH = 14


def summary(outcome: Outcome, replay: Replay, *, is_stored: bool = False) -> str:
    blocks = [f"{'Passed' if outcome.passed else 'Failed'}: {outcome.verdict}."]
    for number, failure in enumerate(outcome.failures[:_SHOWN_ENTRIES]):
        # The first failure is told in full; the page tells more of them.
        lines = facts(failure, is_stored=is_stored)
        if number == 0:
            lines += [*evidence(failure), *replay(failure), *_certificate(failure)]
        blocks.append(labelled(lines))
    if (more := len(outcome.failures) - _SHOWN_ENTRIES) > 0:
        blocks.append(f"… and {counted(more, 'more wrong answer')}.")
    blocks.append("\n".join(_totals(outcome)))
    return "\n\n".join(blocks)


def labelled(lines: Lines) -> str:
    indent = "\n" + " " * _LABEL_WIDTH
    return "\n".join(
        f"{label}:".ljust(_LABEL_WIDTH) + text.replace("\n", indent) for label, text in lines
    )


def facts(failure: Failure, *, is_stored: bool) -> Lines:
    """Where it went wrong, and how."""
    finding, problem = failure.finding, failure.problem
    lines = [("Found on", "; ".join(filter(None, (failure.name, failure.shrinking))))]
    if problem is not None:
        equation = problem.equation
        exponents = ", ".join(spell_exponents(problem.exponents[:100]))
        lines += [
            ("Equation", printable(str(equation), 1000)),
            ("Over", f"{printable(equation.field.name)}, in the ring {problem.ring}"),
            ("E", f"{{{printable(exponents)}}}"),
        ]
    explanation = f"{finding.fault.value.capitalize()}. {finding.explanation}"
    if is_stored and finding.fault is Fault.MISSING:
        explanation += '\nIf it is meant to give only some solutions, add "partial": true to it.'
    return [*lines, ("Fault", explanation)]


def evidence(failure: Failure) -> Lines:
    """The problem and both answers, as JSON."""
    lines = []
    if failure.problem is not None:
        lines.append(("Problem", json.dumps(data_of(failure.problem))))
    if failure.reply:
        lines.append(("Its answer", failure.reply))
    if failure.reference is not None:
        lines.append(("Right answer", json.dumps(failure.reference.certificate["answer"])))
    return [(label, printable(text, _SHOWN_CHARACTERS)) for label, text in lines]


def _certificate(failure: Failure) -> Lines:
    if failure.reference is None:
        return []
    text = json.dumps(failure.reference.certificate)
    if len(text) > _SHOWN_CHARACTERS:
        text = "too long to show; `mahler solve -f PROBLEM --certificate FILE` writes it"
    return [("Certificate", text)]


def tally(outcome: Outcome) -> Lines:
    counts = {
        "Right": len(outcome.agreements),
        "Wrong": len(outcome.failures),
        "Unsupported": outcome.unsupported.total(),
    }
    if outcome.unread:
        counts["Not judged"] = len(outcome.unread)
    return [(label, f"{count:,}") for label, count in counts.items()]


def _totals(outcome: Outcome) -> Iterator[str]:
    yield ", ".join(f"{count} {label.lower()}" for label, count in tally(outcome)) + "."
    caveats = Counter(agreement.caveat for agreement in outcome.agreements if agreement.caveat)
    for label, reasons in (("Unsupported", outcome.unsupported), ("Note", caveats)):
        for reason, count in reasons.most_common(_SHOWN_ENTRIES):
            yield f"{label} ({counted(count, 'problem')}): {reason}"
