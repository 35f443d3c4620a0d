"""The one solution that a definition and its known terms single out."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from refimpl.algebra.budget import attempt, charge
from refimpl.algebra.definition import Definition
from refimpl.algebra.errors import CheckError
from refimpl.algebra.field import Element
from refimpl.algebra.rationals import spell_integer
from refimpl.algebra.spelling import abridge
from refimpl.sequences.family import Family, Place, family_of
from refimpl.sequences.solved import NotDetermined, solve_for_terms

# The definition's own rule is run on at least and at most so many terms.
_FEWEST_RUN, _MOST_RUN = 128, 1024
_SHIFTS = [sign * size for size in range(1, 9) for sign in (1, -1)]
# A shift is suggested if so many known terms confirm it.
_CONFIRMING = 4
_STEPS_FOR_A_SHIFT = 500_000


@dataclass(frozen=True)
class Chosen:
    """The solutions that meet the definition's relations and `conditions`.

    Those that lie up to the index `deciding` imply the others.
    """

    definition: Definition
    family: Family
    conditions: Mapping[Place, Element]
    deciding: int
    notes: tuple[str, ...] = ()

    @property
    def lowest(self) -> int:
        return min(0, self.definition.offset)

    @property
    def holds_zero(self) -> bool:
        """Whether the problem is homogeneous."""
        rows, relations = self.definition.system.rows, self.definition.relations
        sides = (*(row.rhs for row in rows), *(relation.value for relation in relations))
        return not any(sides) and not any(self.conditions.values())

    def reaching(self, index: int) -> Chosen:
        return replace(self, family=self.family.reaching(index))

    def meeting(self, values: Mapping[Place, Element]) -> tuple[Chosen, Place | None]:
        """The solutions with these values, up to the first that none has, and the place of that."""
        family = self.family.reaching(max((n for _, n in values), default=self.lowest))
        conditions, deciding = dict(self.conditions), self.deciding
        clash = None
        for place in sorted(values, key=lambda place: place[::-1]):
            charge(10)
            if family.is_free_at(place):
                family, deciding = family.fixed(place, values[place]), max(deciding, place[1])
            elif family.at(place) != values[place]:
                clash = place
                break
            conditions[place] = values[place]
        return replace(self, family=family, conditions=conditions, deciding=deciding), clash

    def starting_at(self, offset: int) -> Chosen:
        """The terms below the offset are 0 where they are free."""
        chosen, n = self, self.lowest
        while n < offset and chosen.family.basis:
            charge(20)
            if n > chosen.family.through:
                chosen = chosen.reaching(min(offset, 2 * n + 16))
            if chosen.family.is_free_at((0, n)):
                chosen, _ = chosen.meeting({(0, n): chosen.family.solved.field.zero})
            n += 1
        return chosen

    def name(self, place: Place) -> str:
        (k, n), system = place, self.definition.system
        if not k:
            return f"the term at index {spell_integer(n)}"
        return f"the coefficient of {system.variable}^{spell_integer(n)} in {system.unknowns[k]}"

    def spell(self, value: Element) -> str:
        return abridge(self.family.solved.field.spell(value))


def candidates(definition: Definition) -> Chosen:
    """All the solutions that have the definition's own values."""
    if definition.refusal:
        raise NotDetermined(definition.refusal)
    solved, lowest = solve_for_terms(definition.system), min(0, definition.offset)
    # Without the given values it is slower, but finds out which of them is at fault.
    family = family_of(solved, lowest, definition.given) or family_of(solved, lowest, {})
    if family is None:
        raise NotDetermined(
            f"no sequence from index {lowest} on satisfies this; "
            "`mahler solve` looks for solutions with negative and fractional powers"
        )
    places = (place for relation in definition.relations for place in relation.weights)
    family = family.reaching(max((n for _, n in places), default=lowest))
    for relation in definition.relations:
        if (family := family.meeting(relation)) is None:
            raise NotDetermined("the definition contradicts itself: no first terms satisfy it")
    chosen, clash = Chosen(definition, family, {}, family.through).meeting(definition.given)
    if clash:
        raise NotDetermined(
            f"the definition contradicts itself: {chosen.name(clash)} is given as "
            f"{chosen.spell(definition.given[clash])}, but the rest makes it "
            f"{chosen.spell(chosen.family.at(clash))}"
        )
    return chosen


def choose(definition: Definition, begins: Sequence[Element]) -> Chosen:
    offset, free = definition.offset, candidates(definition)
    known = {(0, n): value for n, value in enumerate(begins, offset)}
    chosen, clash = free.starting_at(offset).meeting(known)
    if clash:
        raise CheckError(
            f"the definition disagrees with the known terms, first at index {clash[1]}: it gives "
            f"{chosen.spell(chosen.family.at(clash))}, and the known term is "
            f"{chosen.spell(known[clash])}. {_about_a_shift(free, begins)}"
        )
    if chosen.family.basis:
        return _normalised(chosen.reaching(chosen.family.through + 32))
    if chosen.holds_zero and not definition.given and not begins:
        note = f"only 0 is a solution from index {offset} on; `mahler solve` looks for others."
        return replace(chosen, notes=(note,))
    return chosen


def _normalised(chosen: Chosen) -> Chosen:
    family = chosen.family
    k, n = min((k, int(f.lowest)) for y in family.basis for k, f in enumerate(y) if f)
    count, name = len(family.basis), chosen.name((k, n))
    if count == 1 and chosen.holds_zero:
        chosen, _ = chosen.meeting({(k, n): family.solved.field.one})
        return replace(chosen, notes=(f"{name} is free, and is taken as 1.",))
    how = "as a condition"
    if not k:
        how += f", or give the terms from index {chosen.definition.offset} on with --begins"
    others = f" ({count} values are free in all)" if count > 1 else ""
    raise NotDetermined(f"the definition leaves {name} free{others}: give its value {how}")


def _about_a_shift(free: Chosen, begins: Sequence[Element]) -> str:
    offset = free.definition.offset

    def mends(shift: int) -> bool:
        known = {(0, n): c for n, c in enumerate(begins, offset + shift) if n >= free.lowest}
        if len(known) < len(free.family.basis) + _CONFIRMING or not any(known.values()):
            return False
        return free.starting_at(offset + min(0, shift)).meeting(known)[1] is None

    free = free.reaching(offset + len(begins) + max(_SHIFTS))
    found = attempt(lambda: next(filter(mends, _SHIFTS), 0), _STEPS_FOR_A_SHIFT * len(_SHIFTS))
    if not found:
        return "No small shift of the index was found to mend it"
    moved = f"n {'+' if found > 0 else '-'} {abs(found)}"
    return f"A shift mends it: the known term n is the definition's term {moved}"


def run_naively(chosen: Chosen) -> tuple[Chosen, int | None]:
    """Hold the first terms against the user's own rule. Also gives the last index tried."""
    if (first_violation := chosen.definition.first_violation) is None:
        return chosen, None
    first = max(0, chosen.definition.offset)
    last = min(max(chosen.family.through, first + _FEWEST_RUN - 1), first + _MOST_RUN - 1)
    chosen, indices = chosen.reaching(last), range(chosen.lowest, last + 1)
    charge(4 * (last + 1 - chosen.lowest) * len(chosen.family.particular))
    index = first_violation([[f.coefficient(n) for n in indices] for f in chosen.family.particular])
    if index is not None:
        raise CheckError(
            f"run directly, the definition fails at index {index} for the terms of its system. "
            "If its rules do not contradict one another, this is a fault in hahn-mahler; "
            "please report it with the definition"
        )
    return chosen, last
