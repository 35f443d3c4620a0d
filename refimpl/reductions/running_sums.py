"""A running sum in a recurrence, such as Σ_{k≤n/2} a(k), as one more sequence."""

from dataclasses import replace

from refimpl.reductions.formula import Formula, Point, difference, number
from refimpl.reductions.rules import Recurrence, Rule


def with_running_sums(recurrence: Recurrence) -> Recurrence:
    """Sum_{k=c..m} f(k) becomes s(m), with s(k) = s(k−1) + f(k) from c on, and 0 before."""
    helpers: list[Rule] = []
    names = list(recurrence.sequences)

    def rewritten(formula: Formula) -> Formula:
        parts = tuple(map(rewritten, formula.parts))
        k, place = formula.name, formula.place
        if formula.kind != "Sum" or len(parts) != 3:
            return replace(formula, parts=parts)
        body, first, last = parts
        if first.letters or body.letters - {k} - set(recurrence.symbols):
            return formula
        name, start = f"s{len(names)}", Point({}).whole(first)
        while name in names:
            name += "0"
        names.append(name)
        index = Formula("name", place, name=k)
        left, before = (
            Formula("term", place, (at,), name)
            for at in (index, difference(index, number(1, place)))
        )
        helpers.append(Rule(name, 1, 0, left, number(0, place), k, high=start - 1))
        helpers.append(Rule(name, 1, 0, left, Formula("add", place, (before, body)), k, low=start))
        return Formula("term", place, (last,), name)

    new: dict[Rule, Rule] = {}
    for rule in recurrence.rules:
        unless = tuple(new[other] for other in rule.unless)
        new[rule] = replace(rule, right=rewritten(rule.right), unless=unless)
    if not helpers:
        return recurrence
    return replace(recurrence, sequences=tuple(names), rules=(*new.values(), *helpers))
