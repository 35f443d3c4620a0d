"""One equation for an unknown of a system, or for a combination that determines all of them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import count
from typing import cast

from flint import fmpq

from refimpl.algebra.elimination import Echelon, primitive
from refimpl.algebra.equation import Equation
from refimpl.algebra.field import Element
from refimpl.algebra.prime_fields import QQ
from refimpl.algebra.quotients import Quotient, over_common_denominator
from refimpl.algebra.series import Series
from refimpl.algebra.system import Row, System
from refimpl.reductions.rows import Step, level, reduced_rows, shifted


@dataclass(frozen=True)
class Recovery:
    """denominator·Y_k = constant + Σ coefficients[i]·φ^i(u)."""

    denominator: Series
    constant: Series
    coefficients: Sequence[Series]


@dataclass(frozen=True)
class Reduction:
    """Y ↦ u = Σ combination[k]·Y_k is a bijection from the solutions to those of `equation`.

    `recoveries` is its inverse, and `steps` show that the order of `equation` is large enough.
    """

    system: System
    steps: Sequence[Step]
    combination: Sequence[Series]
    equation: Equation
    recoveries: Sequence[Recovery]


def equation_of(system: System, unknown: int = 0) -> Equation:
    """The equation of least order, a right-hand side being allowed, that the system implies."""
    return Eliminator(system).equation_of(unknown)


class Eliminator:
    """Works on vectors of coefficients of 1, Y, φY, …, φ^(top − 1)(Y). Its work is charged."""

    def __init__(self, system: System) -> None:
        self._system, self._size = system, len(system.unknowns)
        self._zero, self._one = Series(system.field), Series.monomial(system.field)
        rows, self._steps = reduced_rows(system)
        self._order = sum(row.order for row in rows)
        self._top = top = max(1, *(row.order for row in rows))
        # A row of lower order ties the entries of a vector together. The constant comes first.
        self._ties = [self._unit(0)] + [
            self._vector(shifted(row, system.radix, shift))
            for row in rows
            for shift in range(top - row.order)
        ]
        last = [shifted(row, system.radix, top - row.order) for row in rows]
        self._last, self._denominator = self._solved(last)

    def equation_of(self, unknown: int) -> Equation:
        name = self._system.unknowns[unknown]
        return _Orbit(self, self._unit(1 + unknown)).equation(name)

    def reduction(self) -> Reduction:
        """u is the first unknown if that determines the others, and else takes them in."""
        system, orbit = self._system, _Orbit(self, self._unit(1))
        while orbit.order < self._order:
            outside = next(k for k in range(self._size) if not orbit.recovery(self._unit(1 + k)))
            orbit = self._longer(orbit, 1 + outside)
        combination = orbit.start[1 : 1 + self._size]
        taken = {*system.unknowns, system.variable, *system.field.symbols}
        name = next(name for k in count() if (name := f"u{k or ''}") not in taken)
        is_first = orbit.start == self._unit(1)
        recoveries = [cast(Recovery, orbit.recovery(self._unit(1 + k))) for k in range(self._size)]
        equation = orbit.equation(system.unknowns[0] if is_first else name)
        return Reduction(system, self._steps, combination, equation, recoveries)

    def _longer(self, orbit: _Orbit, place: int) -> _Orbit:
        """Adding z^s times an unknown outside the orbit lengthens it, for almost every s."""
        for s in count():
            start = list(orbit.start)
            start[place] += self._one.shift(s)
            if (longer := _Orbit(self, start)).order > orbit.order:
                break
        return longer

    def _unit(self, place: int) -> list[Series]:
        return [self._one if k == place else self._zero for k in range(1 + self._top * self._size)]

    def _vector(self, row: Row) -> list[Series]:
        return [-row.rhs, *(a for i in range(self._top) for a in level(row, i, self._size))]

    def _solved(self, rows: Sequence[Row]) -> tuple[list[list[Series]], Series]:
        """φ^top(Y_k) for each k, as vectors over one denominator."""
        echelon, vectors, entries = Echelon(), list(map(self._vector, rows)), list[Quotient]()
        for row in rows:
            echelon.add(level(row, self._top, self._size))
        for k in range(self._size):
            unit = self._unit(k)[: self._size]
            *multipliers, divisor = primitive(cast("list[Series]", echelon.relation(unit)))
            entries += (Quotient.of(a, divisor) for a in self._times(multipliers, vectors))
        numerators, denominator = over_common_denominator(entries)
        width = len(vectors[0])
        return [numerators[k * width : (k + 1) * width] for k in range(self._size)], denominator

    def _times(self, vector: Sequence[Series], matrix: Sequence[Sequence[Series]]) -> list[Series]:
        return [
            Series.sum(self._zero.field, (a * b for a, b in zip(vector, column, strict=True) if b))
            for column in zip(*matrix, strict=True)
        ]

    def images(self, vector: Sequence[Series]) -> Iterator[tuple[Sequence[Series], Series]]:
        """u, φu, φ²u, …, each as a vector and its denominator."""
        denominator, size, radix = self._one, self._size, self._system.radix
        while True:
            yield vector, denominator
            constant, *moved = (a.inflate(radix) for a in vector)
            kept = [constant, *[self._zero] * size, *moved[:-size]]
            pairs = zip(kept, self._times(moved[-size:], self._last), strict=True)
            sums = [a * self._denominator + b for a, b in pairs]
            denominator, *vector = _tidy([denominator.inflate(radix) * self._denominator, *sums])


class _Orbit:
    """The span of u, φu, φ²u, … and 1, modulo the system."""

    def __init__(self, eliminator: Eliminator, start: list[Series]) -> None:
        self.start, self._system, self._ties = start, eliminator._system, len(eliminator._ties)
        self._echelon, self._denominators = Echelon(), list[Series]()
        for tie in eliminator._ties:
            self._echelon.add(tie)
        for vector, denominator in eliminator.images(start):
            self._denominators.append(denominator)
            if relation := self._echelon.add(vector):
                self._relation = relation
                break
        self.order = len(self._denominators) - 1

    def _coefficients(self, relation: Sequence[Series]) -> list[Series]:
        return [c * d for c, d in zip(relation[self._ties :], self._denominators, strict=False)]

    def equation(self, name: str) -> Equation:
        *coefficients, rhs = _tidy([*self._coefficients(self._relation), -self._relation[0]])
        return Equation(self._system.radix, tuple(coefficients), rhs, name, self._system.variable)

    def recovery(self, vector: Sequence[Series]) -> Recovery | None:
        if not (relation := self._echelon.relation(vector)):
            return None
        parts = _tidy([-relation[-1], relation[0], *self._coefficients(relation[:-1])])
        return Recovery(parts[0], parts[1], parts[2:])


def _tidy(polynomials: Sequence[Series]) -> list[Series]:
    """Without a common factor. The first that is not 0 begins with 1, or over QQ is positive."""
    parts = primitive(polynomials)
    first = next(filter(None, parts))
    unit = first.coefficient(first.lowest)
    if first.field == QQ:
        numbers = (cast(fmpq, c) for part in parts for c in part.table.values())
        content = reduce(fmpq.gcd, numbers)
        unit = cast(Element, content if cast(fmpq, unit) > 0 else -content)
    return [part.scale(unit**-1) for part in parts]
