"""The rules of a recurrence as the user gave them, and which of them holds at an index."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from refimpl.algebra.budget import charge
from refimpl.algebra.field import Element, Field
from refimpl.reductions.formula import RELATIONS, Comparison, Formula, Point, difference


@dataclass(frozen=True, eq=False)
class Rule:
    """left = right, which defines sequence(slope·n + shift). With slope 0 it gives one value.

    It holds for low ≤ n ≤ high where all its cases do; the cases are periodic in n. It gives way to
    each rule in `unless`.
    """

    sequence: str
    slope: int
    shift: int
    left: Formula
    right: Formula
    letter: str = ""
    low: int | None = None
    high: int | None = None
    cases: tuple[Comparison, ...] = ()
    unless: tuple[Rule, ...] = ()

    @cached_property
    def difference(self) -> Formula:
        return difference(self.left, self.right)

    @property
    def is_endless(self) -> bool:
        return bool(self.slope) and self.high is None

    def least(self, offset: int) -> int | None:
        """The least n: the text's own, or else the first from 0 on that reaches the offset."""
        if self.low is not None or self.high is not None:
            return self.low
        return max(0, -((self.shift - offset) // self.slope))

    def argument(self, index: int, offset: int) -> int | None:
        """The n at which the rule speaks of this index, whatever other rules say."""
        if not self.slope:
            return 0 if index == self.shift else None
        n, rest = divmod(index - self.shift, self.slope)
        low = self.least(offset)
        if rest or (low is not None and n < low) or (self.high is not None and n > self.high):
            return None
        point = Point({self.letter: n})
        holds = all(RELATIONS[c.relation](point.rational(c.difference), 0) for c in self.cases)
        return n if holds else None

    def spell(self, offset: int) -> str:
        text, n = f"{self.left} = {self.right}", self.letter
        if not self.slope:
            return text
        low = self.least(offset)
        bounds = [] if low is None else [f"{n} >= {low}"]
        bounds += [] if self.high is None else [f"{n} <= {self.high}"]
        if low is not None and low == self.high:
            bounds = [f"{n} = {low}"]
        # Values and finite ranges win over an endless rule without that word.
        yields = any(rule.is_endless if self.is_endless else rule.slope for rule in self.unless)
        otherwise = "otherwise " if yields else ""
        return f"{otherwise}{text} for {' and '.join([*bounds, *map(str, self.cases)])}"


@dataclass(frozen=True)
class Recurrence:
    """The first of the sequences is the one meant."""

    sequences: tuple[str, ...]
    rules: tuple[Rule, ...]
    offset: int
    field: Field
    symbols: Mapping[str, Element]

    @cached_property
    def _values(self) -> dict[tuple[str, int], list[Rule]]:
        values: dict[tuple[str, int], list[Rule]] = {}
        for rule in self.rules:
            if not rule.slope:
                values.setdefault((rule.sequence, rule.shift), []).append(rule)
        return values

    @cached_property
    def _general(self) -> list[Rule]:
        return [rule for rule in self.rules if rule.slope]

    def holding(self, sequence: str, index: int) -> list[tuple[Rule, int]]:
        """The rules for one term, each with its n. A given value wins, and then a finite range."""
        if given := self._values.get((sequence, index)):
            return [(rule, 0) for rule in given]
        charge(6 * len(self._general))
        found = {
            rule: n
            for rule in self._general
            if rule.sequence == sequence and (n := rule.argument(index, self.offset)) is not None
        }
        kept = [(rule, n) for rule, n in found.items() if not any(r in found for r in rule.unless)]
        return [(rule, n) for rule, n in kept if not rule.is_endless] or kept

    def first_violation(
        self, terms: Mapping[str, Sequence[Element]], below: Mapping[tuple[str, int], Element]
    ) -> int | None:
        """Put the terms, from min(0, offset) on, into the rules; `below` has earlier ones."""
        first = min(0, self.offset)

        def term(sequence: str, index: int) -> Element:
            if index < self.offset:
                return below.get((sequence, index), self.field.zero)
            return terms[sequence][index - first]

        for index in range(self.offset, first + min(map(len, terms.values()))):
            for sequence in self.sequences:
                for rule, n in self.holding(sequence, index):
                    point = Point({rule.letter: n}, self.field, self.symbols, term)
                    try:
                        if point.value(rule.difference):
                            return index
                    except IndexError:
                        # The rule looks past the last of the terms.
                        continue
        return None
