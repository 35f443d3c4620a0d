"""From a sequence's terms or equation to its certificate, and what may be said of it."""

import shlex
from pathlib import PurePath

from certify.certified import Certified, accepted
from refimpl.algebra.budget import DEFAULT_BUDGET
from refimpl.algebra.errors import InputError
from refimpl.algebra.rationals import spell_integer
from refimpl.api.sequence_answers import SequenceEquation, Terms, derived_of, found_of
from refimpl.api.sequence_certificates import certificate_data


def certified_sequence(answer: Terms | SequenceEquation, *, is_checked: bool = True) -> Certified:
    terms, derived = _terms_of(answer), None if isinstance(answer, Terms) else derived_of(answer)
    found, spelled, budget = found_of(terms)
    certificate = certificate_data(found, spelled, derived, verified=is_checked)
    verdict = accepted(certificate, terms.field.characteristic, budget) if is_checked else None
    return Certified(terms.to_json(verified=is_checked), certificate, verdict)


def _terms_of(answer: Terms | SequenceEquation) -> Terms:
    if (terms := answer if isinstance(answer, Terms) else answer.terms) is None:
        raise InputError(
            "a certificate is about one sequence, and none is singled out: give its first terms"
        )
    return terms


def status_of(answer: Terms | SequenceEquation, *, is_checked: bool) -> str:
    """What the checker proved, and what it did not."""
    found, _, _ = found_of(_terms_of(answer))
    if not is_checked:
        sentences = ["Not verified."]
    elif isinstance(answer, Terms):
        sentences = ["Verified by the independent checker."]
    else:
        sentences = ["The independent checker verified that the equation holds at every index."]
        if derived_of(answer) and answer.is_least and answer.order:
            sentences.append("That the order is least was proved by the solver alone.")
    if found.run_through is not None:
        sentences.append(
            "The translation of the definition into a Mahler system is outside the checker; "
            f"run directly, the definition agrees up to index {found.run_through:,}."
        )
    return " ".join(sentences)


def sequence_report(answer: Terms | SequenceEquation, checked: Certified, output: str) -> str:
    """The command on the page spells the definition out, so it needs none of the user's files."""
    from certify.report.sequence import sequence_page

    terms = _terms_of(answer)
    found, _, budget = found_of(terms)
    definition, field = found.chosen.definition, terms.field
    text, offset = "\n".join(definition.understood), definition.offset
    fixed = (n for k, n in found.chosen.conditions if not k and (k, n) not in definition.given)
    known = range(offset, max(fixed, default=offset - 1) + 1)
    begins = (field.spell(found.chosen.family.at((0, n))) for n in known)
    command = [
        *("mahler", "report", "-f", "-", "--field", field.name),
        *("--radix", spell_integer(definition.system.radix), "--offset", str(offset)),
        *(("--begins", ", ".join(begins) + ",") if known else ()),
        *("--upto", spell_integer(max(terms, default=offset))),
        *(() if budget.steps == DEFAULT_BUDGET else ("--budget", spell_integer(budget.steps))),
        *("-o", PurePath(output).name),
    ]
    equation = None if isinstance(answer, Terms) else answer
    script = f"{shlex.join(command)} <<'END'\n{text}\nEND"
    return sequence_page(terms, equation, checked, command=script)
