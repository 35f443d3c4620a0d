"""The conditions on a rule's index: bounds, congruences, divisibility and parity."""

from dataclasses import dataclass

from refimpl.algebra.prime_fields import QQ
from refimpl.reading.sequences.clauses import Clause
from refimpl.reading.sequences.formulas import Formulas
from refimpl.reading.source import Source
from refimpl.reductions.formula import Comparison, Formula, number
from refimpl.reductions.progressions import Progression, TooCoarse

_SPELLING = "write a condition as in n >= 1, 0 <= i <= 3, n even, 3|n, n mod 3 = 1 or n = 1 (mod 3)"


def comparisons(source: Source, clause: Clause) -> list[Comparison]:
    parities = [found.type for found in clause.tokens if found.type in ("EVEN", "ODD")]
    tokens = [found for found in clause.tokens if found.type not in ("EVEN", "ODD")]
    if not tokens or len(parities) > 1:
        raise source.error(clause.start, _SPELLING)
    formulas = Formulas(source, tokens, has_indices=True)
    tree, place = formulas.tree, clause.start
    found = formulas.comparisons(tree)
    if parities:
        subjects = [c.left for c in found] + [c.right for c in found] or [formulas.of(tree)]
        subjects = [subject for subject in subjects if subject.letters]
        if found:
            # In "odd n = 1 (mod 3)" it is n that is odd, and not its remainder.
            subjects = [part.parts[0] if part.kind == "mod" else part for part in subjects]
            if any(subject.kind != "name" for subject in subjects):
                raise source.error(place, "say apart what is even or odd, as in n odd and n > 1")
        if len({str(subject) for subject in subjects}) != 1:
            raise source.error(place, _SPELLING)
        residue = Formula("mod", place, (subjects[0], number(2, place)))
        found.append(Comparison(residue, "=", number(int(parities == ["ODD"]), place)))
    if not found:
        raise source.error(place, _SPELLING)
    return found


@dataclass(frozen=True)
class Range:
    """The bounds on one letter, and the conditions that are no bounds."""

    low: int | None
    high: int | None
    cases: tuple[Comparison, ...]


def range_of(letter: str, conditions: list[Comparison]) -> Range:
    lows, highs, cases = [], [], []
    for condition in conditions:
        try:
            slope, value = Progression(letter, 1, 0, QQ, {}).line(
                condition.difference, condition.left
            )
        except TooCoarse:
            cases.append(condition)
            continue
        relation = condition.relation
        if not slope or relation == "!=":
            cases.append(condition)
            continue
        root = -value / slope
        if relation == "=" or (">" in relation) == (slope > 0):
            lows.append(int(root.ceil() if "=" in relation else root.floor() + 1))
        if relation == "=" or ("<" in relation) == (slope > 0):
            highs.append(int(root.floor() if "=" in relation else root.ceil() - 1))
    return Range(max(lows, default=None), min(highs, default=None), tuple(cases))
