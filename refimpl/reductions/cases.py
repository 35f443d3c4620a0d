"""What a recurrence says for all large indices: one case for each residue modulo a period."""

from __future__ import annotations

from dataclasses import dataclass
from math import lcm

from refimpl.algebra.budget import charge
from refimpl.algebra.errors import InputError, LimitError
from refimpl.algebra.field import Element
from refimpl.algebra.prime_fields import QQ
from refimpl.reductions.formula import RELATIONS, FormulaError
from refimpl.reductions.progressions import Growth, Progression, Reference, TooCoarse, constant_of
from refimpl.reductions.rules import Recurrence, Rule

MAX_CASES = 4096


@dataclass(frozen=True)
class Case:
    """a(period·q + residue) = Σ weights[b, α, β]·b(α·q + β) + forcing(q)."""

    weights: dict[Reference, Element]
    forcing: Growth


@dataclass(frozen=True)
class Cases:
    """From the index `start` on, each term follows from earlier ones by its case alone."""

    period: int
    start: int
    table: dict[tuple[str, int], Case]

    def refer_to(self, sequence: str, index: int) -> bool:
        """Whether a term from `start` on is defined by this one."""
        charge(sum(len(case.weights) for case in self.table.values()))
        return any(
            index == shift
            if not slope
            else not (index - shift) % slope
            and self.period * ((index - shift) // slope) + residue >= self.start
            for (_, residue), case in self.table.items()
            for name, slope, shift in case.weights
            if name == sequence
        )


def cases_of(recurrence: Recurrence) -> Cases:
    endless = [rule for rule in recurrence.rules if rule.is_endless]
    period = lcm(*(rule.slope for rule in endless))
    while True:
        if period * len(recurrence.sequences) > MAX_CASES:
            raise LimitError(
                f"the recurrence has more than {MAX_CASES:,} cases, counting each residue of each "
                "sequence, which is the limit"
            )
        try:
            table, settled = _table(recurrence, endless, period)
        except TooCoarse as coarse:
            period *= coarse.factor
        else:
            return Cases(period, max(settled, _start(recurrence, period, table)), table)


def _table(
    recurrence: Recurrence, endless: list[Rule], period: int
) -> tuple[dict[tuple[str, int], Case], int]:
    found: dict[tuple[str, int], dict[Rule, Progression]] = {}
    for rule in endless:
        step = period // rule.slope
        for residue in range(rule.shift % rule.slope, period, rule.slope):
            start = (residue - rule.shift) // rule.slope
            along = Progression(rule.letter, step, start, recurrence.field, recurrence.symbols)
            others = found.setdefault((rule.sequence, residue), {})
            charge(10 + len(rule.unless))
            if not any(r in others for r in rule.unless) and _holds(rule, along):
                others[rule] = along
    used = {rule for rules in found.values() for rule in rules}
    for rule in endless:
        if rule not in used and not rule.unless:
            raise rule.left.refusal("the rule for {} never applies: check its cases")
    table: dict[tuple[str, int], Case] = {}
    settled = 0
    for (sequence, residue), rules in found.items():
        for rule, along in rules.items():
            case = _case(rule, along, (sequence, period, residue))
            if table.setdefault((sequence, residue), case) != case:
                raise rule.left.refusal(
                    f"two different rules define {_progression(sequence, period, residue)}: "
                    "keep one, give each its case, or write 'otherwise' before the second"
                )
            settled = max(settled, period * along.settled + residue if along.settled else 0)
    for sequence in recurrence.sequences:
        for residue in range(period):
            if (sequence, residue) not in table:
                raise InputError(
                    f"the recurrence leaves {_progression(sequence, period, residue)} undefined "
                    "for large n: add a rule for these terms"
                )
    return table, settled


def _progression(sequence: str, period: int, residue: int) -> str:
    return f"{sequence}({period if period > 1 else ''}n{f'+{residue}' if residue else ''})"


def _holds(rule: Rule, along: Progression) -> bool:
    for case in rule.cases:
        slope, value = along.line(case.difference, case.left)
        if slope:
            raise FormulaError(
                f"the condition {case} is neither a bound on {rule.letter} nor periodic: "
                f"write such as {rule.letter} >= 2 or {rule.letter} mod 3 = 1",
                case.left.place,
            )
        if not RELATIONS[case.relation](value, 0):
            return False
    return True


def _case(rule: Rule, along: Progression, defined: Reference) -> Case:
    field, value = along.field, along.linear(rule.difference)
    weights = {}
    for reference, growth in value.items():
        if reference is None:
            continue
        if (weight := constant_of(field, growth)) is None:
            raise rule.left.refusal(
                f"in the rule for {{}}, the coefficient of {reference[0]}(...) varies with "
                f"{rule.letter}: in a Mahler equation it is constant or periodic"
            )
        if reference[1] and defined[1] % reference[1]:
            if reference[1] > defined[1]:
                raise rule.left.refusal(
                    "the rule for {} has a term of a greater index on its right: put that one "
                    "alone on the left"
                )
            raise rule.left.refusal(
                "the rule for {} has no radix: each index must be about the left one divided by "
                f"a whole number, not by {QQ.integer(defined[1]) / QQ.integer(reference[1])}"
            )
        weights[reference] = weight
    if defined not in weights:
        raise rule.left.refusal("the rule does not define {}, which cancels out")
    scale = -(weights.pop(defined) ** -1)
    return Case(
        {reference: weight * scale for reference, weight in weights.items()},
        {key: x * scale for key, x in value.get(None, {}).items()},
    )


def _start(recurrence: Recurrence, period: int, table: dict[tuple[str, int], Case]) -> int:
    offset, lead = recurrence.offset, _lead(period, table)
    bounds = [offset + 1, 1]
    for rule in recurrence.rules:
        if not rule.slope:
            bounds.append(rule.shift + 1)
        elif rule.high is not None:
            bounds.append(rule.slope * rule.high + rule.shift + 1)
        else:
            bounds.append(rule.slope * ((rule.least(offset) or 0) - 1) + rule.shift + 1)
    for (_, residue), case in table.items():
        for _, slope, shift in case.weights:
            if not slope:
                bounds.append(shift + 1)
                continue
            # The least q from which the term is past the offset, and well before the left one.
            least = -((shift - offset) // slope)
            if slope < period:
                least = max(least, (shift + lead - residue) // (period - slope) + 1)
            bounds.append(period * (least - 1) + residue + 1)
    return max(bounds)


def _lead(period: int, table: dict[tuple[str, int], Case]) -> int:
    """How far ahead a term may look, as a(n) = b(n+1) does, by Bellman and Ford's longest paths.

    A circle of references must lose ground, or it would define a term by itself or a later one.
    """
    size = len(table)
    edges = [
        (key, (name, shift % period), (shift - key[1]) * (size + 1) + 1)
        for key, case in table.items()
        for name, slope, shift in case.weights
        if slope == period
    ]
    # Each edge weighs a little more than its gain, so that a circle without loss gains.
    ahead = dict.fromkeys(table, 0)
    for _ in range(size + 1):
        charge(4 * len(edges))
        changed = None
        for source, target, gain in edges:
            if gain + ahead[target] > ahead[source]:
                ahead[source], changed = gain + ahead[target], source
        if changed is None:
            return max(ahead.values()) // (size + 1)
    assert changed is not None
    raise InputError(
        f"the rules go round in a circle, or define {_progression(changed[0], period, changed[1])} "
        "by later terms: put the term of the greatest index alone on the left"
    )
