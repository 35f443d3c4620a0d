"""The first terms of a recurrence, before its cases take over: one linear system."""

from __future__ import annotations

from dataclasses import dataclass

from refimpl.algebra.errors import InputError, LimitError
from refimpl.algebra.field import Element
from refimpl.algebra.linear import Vector, reduced_echelon
from refimpl.reductions.cases import Cases
from refimpl.reductions.progressions import Progression, constant_of
from refimpl.reductions.rules import Recurrence, Rule

MAX_FIRST_TERMS = 5_000

Term = tuple[str, int]
Affine = dict[Term | None, Element]
"""The nonzero coefficient of each term, and under None a constant."""


@dataclass(frozen=True)
class FirstTerms:
    """`values` has each term in those left free. `below` has the nonzero ones before the offset."""

    values: dict[Term, Affine]
    below: dict[Term, Element]


def first_terms(recurrence: Recurrence, cases: Cases, stop: int) -> FirstTerms:
    """The terms before the index `stop`, those that a case names, and all that these refer to."""
    offset, field = recurrence.offset, recurrence.field
    _require_few((stop - offset) * len(recurrence.sequences))
    pending = [(name, n) for name in recurrence.sequences for n in range(offset, stop)]
    references = (reference for case in cases.table.values() for reference in case.weights)
    pending += sorted({(name, n) for name, slope, n in references if not slope} - set(pending))
    seen = set(pending)
    equations: list[tuple[Term, Affine]] = []
    for term in pending:
        _require_few(len(pending))
        holding = recurrence.holding(*term)
        if not holding and term[1] < offset:
            equations.append((term, {term: field.one}))
        for rule, n in holding:
            equations.append((term, equation := _equation(recurrence, rule, n)))
            fresh = [other for other in equation if other and other not in seen]
            seen.update(fresh)
            pending += fresh
    values = _solved(recurrence, seen, equations)
    # Nothing asks for a term before the offset, or of a helper, that no other term depends on.
    idle = {
        t for t in seen if t in values[t] and (t[1] < offset or t[0] != recurrence.sequences[0])
    }
    idle -= {t for term, value in values.items() for t in value if t and t != term}
    values |= {term: {} for term in idle if not cases.refer_to(*term)}
    below = {term: value for term, value in values.items() if term[1] < offset and value}
    for (name, n), value in below.items():
        if set(value) != {None}:
            raise InputError(f"{name}({n}) lies before the offset, and is needed: give its value")
    return FirstTerms(values, {term: value[None] for term, value in below.items()})


def _require_few(count: int) -> None:
    if count > MAX_FIRST_TERMS:
        raise LimitError(
            f"more than {MAX_FIRST_TERMS:,} terms come before the general rules hold alone, "
            "which is the limit"
        )


def _equation(recurrence: Recurrence, rule: Rule, n: int) -> Affine:
    field = recurrence.field
    value = Progression(rule.letter, 0, n, field, recurrence.symbols).linear(rule.difference)
    return {
        key and (key[0], key[2]): constant_of(field, growth) or field.zero
        for key, growth in value.items()
    }


def _solved(
    recurrence: Recurrence, terms: set[Term], equations: list[tuple[Term, Affine]]
) -> dict[Term, Affine]:
    field, names = recurrence.field, recurrence.sequences
    # The last columns stay free: the early terms of the sequence that is meant.
    columns: list[Term | None] = [
        *sorted(terms, key=lambda t: (t[0] == names[0], -t[1], -names.index(t[0]))),
        None,
    ]
    place = {term: k for k, term in enumerate(columns)}
    equations = sorted(equations, key=lambda equation: equation[0][1])
    rows: list[Vector] = [{place[t]: x for t, x in row.items()} for _, row in equations]
    reduced = reduced_echelon(field, rows)
    if place[None] in reduced:
        consistent, broken = 0, len(rows)
        while broken - consistent > 1:
            middle = (consistent + broken) // 2
            if place[None] in reduced_echelon(field, rows[:middle]):
                broken = middle
            else:
                consistent = middle
        name, n = equations[consistent][0]
        advice = f"give {name}({n}) its value, or the rule its range, as in 'for n > {n}'"
        raise InputError(
            f"the definition contradicts itself at {name}({n}): "
            + ("keep one value" if len(recurrence.holding(name, n)) > 1 else advice)
            + (f"; to start at {n + 1}, give that offset" if n == recurrence.offset else "")
        )
    return {
        term: {columns[k]: -x for k, x in reduced[place[term]].items() if k != place[term]}
        if place[term] in reduced
        else {term: field.one}
        for term in terms
    }
