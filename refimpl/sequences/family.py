"""The solutions of a solved system in Laurent series from a given exponent on."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from refimpl.algebra.budget import charge
from refimpl.algebra.definition import Relation
from refimpl.algebra.field import Element
from refimpl.algebra.linear import Vector, kernel, plus_multiple
from refimpl.algebra.series import Series
from refimpl.sequences.solved import Solved

Place = tuple[int, int]
"""(k, n) for the coefficient of z^n in unknown k."""

# The parameter that stands for the number 1.
_ONE = 0
_CONSTANT: Place = (-1, 0)


@dataclass(frozen=True)
class Family:
    """`particular` plus any combination of `basis`, each known up to z^through."""

    solved: Solved
    particular: Sequence[Series]
    basis: Sequence[Sequence[Series]]
    through: int

    def reaching(self, index: int) -> Family:
        if index <= self.through:
            return self
        extended, known = self.solved.extended, self.through
        basis = [extended(y, known, index, is_homogeneous=True) for y in self.basis]
        return Family(self.solved, extended(self.particular, known, index), basis, index)

    def _sum(self, weights: Mapping[Place, Element], y: Sequence[Series]) -> Element:
        charge(8 * len(weights))
        products = (c * y[k].coefficient(n) for (k, n), c in weights.items())
        return sum(products, self.solved.field.zero)

    def is_free_at(self, place: Place) -> bool:
        return any(y[place[0]].coefficient(place[1]) for y in self.basis)

    def at(self, place: Place) -> Element:
        return self.particular[place[0]].coefficient(place[1])

    def meeting(self, relation: Relation) -> Family | None:
        """Those that satisfy it, which must not reach past `through`; None if none does."""
        weights, zero = relation.weights, self.solved.field.zero
        pivot = next((y for y in self.basis if self._sum(weights, y)), None)
        if pivot is None:
            return self if self._sum(weights, self.particular) == relation.value else None

        def moved(y: Sequence[Series], target: Element) -> Sequence[Series]:
            factor = (target - self._sum(weights, y)) / self._sum(weights, pivot)
            return [f + g.scale(factor) for f, g in zip(y, pivot, strict=True)] if factor else y

        basis = [moved(y, zero) for y in self.basis if y is not pivot]
        return replace(self, particular=moved(self.particular, relation.value), basis=basis)

    def fixed(self, place: Place, value: Element) -> Family:
        """Those with this value at a place that is free."""
        return self.meeting(Relation({place: self.solved.field.one}, value)) or self


def family_of(solved: Solved, lowest: int, given: Mapping[Place, Element]) -> Family | None:
    """The solutions with those given values that lie up to the threshold; None if there are none.

    The equations come by ascending exponent. Of the coefficients that are new in one, all but the
    last become parameters. An equation with no new coefficient constrains the parameters.
    """
    field, top, count = solved.field, solved.threshold(lowest), len(solved.rows)
    charge(20 * count * (top - lowest + 1))
    values: dict[Place, Vector] = {_CONSTANT: {_ONE: field.one}}
    values |= {place: {_ONE: c} if c else {} for place, c in given.items() if place[1] <= top}
    constraints, width = [], 1
    for equation in _equations(solved, lowest, top):
        new = [place for place, c in equation.items() if c and place not in values]
        for place in new[:-1]:
            values[place], width = {width: field.one}, width + 1
        total: Vector = {}
        for place, c in equation.items():
            if c and values.get(place):
                total = plus_multiple(field, total, c, values[place])
        if new:
            values[new[-1]] = plus_multiple(field, {}, -(equation[new[-1]] ** -1), total)
        elif total:
            constraints.append(total)
    exponents = range(lowest, top + 1)
    for place in ((k, n) for k in range(count) for n in exponents if (k, n) not in values):
        values[place], width = {width: field.one}, width + 1

    def solution(parameters: Vector) -> list[Series]:
        def coefficient(value: Vector) -> Element:
            charge(4 + len(value))
            return sum((c * parameters[p] for p, c in value.items() if p in parameters), field.zero)

        terms = ([(n, coefficient(values[k, n])) for n in exponents] for k in range(count))
        return [Series.of(field, each) for each in terms]

    choices = kernel(field, constraints, width)
    if _ONE not in choices:
        return None
    particular = solution(choices.pop(_ONE))
    return Family(solved, particular, [solution(choice) for choice in choices.values()], top)


def _equations(solved: Solved, lowest: int, top: int) -> Iterator[dict[Place, Element]]:
    """Those of the exponents up to `top`."""
    zero = solved.field.zero
    equations: dict[tuple[int, int], dict[Place, Element]] = {}
    for k, row in enumerate(solved.rows):
        for (i, j), a in (*row.items(), ((0, k), -solved.q)):
            power, first = solved.radix**i, 0 if j < 0 else lowest
            for e, c in a.through(top - power * first).table.items():
                indices = range(first, 1 if j < 0 else (top - e) // power + 1)
                charge(20 * max(0, indices.stop - first))
                for n in indices:
                    equation = equations.setdefault((int(e) + power * n, k), {})
                    equation[j, n] = equation.get((j, n), zero) + c
    return (equations[key] for key in sorted(equations))
