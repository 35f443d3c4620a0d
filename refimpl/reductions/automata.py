"""Automata with output, and uniform morphisms, as linear representations."""

from collections.abc import Sequence
from dataclasses import dataclass

from refimpl.algebra.field import Element, Field
from refimpl.algebra.linear import Vector
from refimpl.reductions.representations import Representation


@dataclass(frozen=True)
class Automaton:
    """State 0 starts, and the digit d leads from q to `moves[q][d]`.

    It reads n without leading zeros, so 0 is the empty word.
    """

    field: Field
    moves: Sequence[Sequence[int]]
    outputs: Sequence[Element]
    most_significant_first: bool

    def terms(self, count: int) -> list[Element]:
        radix, terms = len(self.moves[0]), []
        for n in range(count):
            digits, state = [], 0
            while n:
                n, digit = divmod(n, radix)
                digits.append(digit)
            for digit in reversed(digits) if self.most_significant_first else digits:
                state = self.moves[state][digit]
            terms.append(self.outputs[state])
        return terms

    def fixed_point(self, count: int) -> list[Element]:
        """The same terms, if `moves` is a morphism whose letter 0 starts its own image."""
        word, needed = [0], count // len(self.moves[0]) + 1
        while len(word) < count:
            word = [letter for state in word[:needed] for letter in self.moves[state]]
        return [self.outputs[letter] for letter in word[:count]]

    def representation(self) -> Representation:
        one, reached, seen = self.field.one, [0], {0}
        matrices: list[list[Vector]] = [[{} for _ in self.moves] for _ in self.moves[0]]
        for state in reached:
            for matrix, target in zip(matrices, self.moves[state], strict=True):
                if self.most_significant_first:
                    matrix[target][state] = one
                else:
                    matrix[state][target] = one
                if target not in seen:
                    seen.add(target)
                    reached.append(target)
        outputs = {state: self.outputs[state] for state in reached if self.outputs[state]}
        left, right = (outputs, {0: one}) if self.most_significant_first else ({0: one}, outputs)
        return Representation(self.field, left, matrices, right)
