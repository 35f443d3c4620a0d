"""One equation for an unknown of a system, or for a combination that determines all of them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from itertools import count
from typing import cast

from flint import fmpq

from refimpl.algebra.budget import charge
from refimpl.algebra.elimination import Echelon, primitive
from refimpl.algebra.equation import Equation
from refimpl.algebra.field import Element
from refimpl.algebra.prime_fields import QQ
from refimpl.algebra.quotients import Quotient, over_common_denominator
from refimpl.algebra.rationals import common_denominator
from refimpl.algebra.series import Series
from refimpl.algebra.system import Row, System
from refimpl.reductions.rows import Step, diagonalizing, level, reduced_rows, shifted

_Fraction = tuple[Sequence[Series], Series]
"""A vector and its denominator."""


@dataclass(frozen=True)
class Recovery:
    """denominator·Y_k = constant + Σ coefficients[i]·φ^i(u)."""

    constant: Series
    coefficients: Sequence[Series]


@dataclass(frozen=True)
class Reduction:
    """Y ↦ u = Σ combination[k]·Y_k is a bijection from the solutions to those of `equation`.

    The recoveries, over `denominator`, are its inverse. `steps` lead from the system to `rows`.
    """

    system: System
    steps: Sequence[Step]
    rows: Sequence[Row]
    combination: Sequence[Series]
    equation: Equation
    denominator: Series
    recoveries: Sequence[Recovery]

    @property
    def order(self) -> int:
        return len(self.equation.coefficients) - 1

    @property
    def ramification(self) -> int:
        """A common denominator of the powers of z in the rows and in the recoveries."""
        parts = [a for row in self.rows for a in (row.rhs, *row.terms.values())]
        parts += (a for r in self.recoveries for a in (r.constant, *r.coefficients))
        return common_denominator(
            Fraction(e) for a in (self.denominator, *parts) if a for e in (a.lowest, a.step)
        )


def equation_of(system: System, unknown: int = 0) -> Equation:
    """The equation of least order, a right-hand side being allowed, that the system implies."""
    return Eliminator(system).equation_of(unknown)


class Eliminator:
    """Works on vectors of coefficients of 1, Y, φY, …, φ^(top − 1)(Y). Its work is charged."""

    def __init__(self, system: System) -> None:
        self.system, self._size = system, len(system.unknowns)
        self._zero, self._one = Series(system.field), Series.monomial(system.field)
        self._rows, self._steps = rows, _ = reduced_rows(system)
        self._top = top = max(1, *(row.order for row in rows))
        # A row of lower order ties the entries of a vector together. The constant comes first.
        self.ties = [self._unit(0)] + [
            self._vector(shifted(row, system.radix, shift))
            for row in rows
            for shift in range(top - row.order)
        ]
        last = [shifted(row, system.radix, top - row.order) for row in rows]
        vectors = list(map(self._vector, last))
        # φ^top(Y_k) for each k.
        self._last, self._denominator = _over_one_denominator(
            [(self._times(weights, vectors), d) for weights, d in diagonalizing(last, top)]
        )

    def equation_of(self, unknown: int) -> Equation:
        return _Orbit(self, self._unit(1 + unknown)).equation(self.system.unknowns[unknown])

    def reduction(self) -> Reduction:
        """u is the first unknown if that determines the others, and else takes them in."""
        system, orbit = self.system, _Orbit(self, self._unit(1))
        units = [self._unit(1 + k) for k in range(self._size)]
        while orbit.order < sum(row.order for row in self._rows):
            orbit = self._longer(orbit, next(unit for unit in units if not orbit.expressed(unit)))
        taken = {*system.unknowns, system.variable, *system.field.symbols}
        name = next(name for k in count() if (name := f"u{k or ''}") not in taken)
        equation = orbit.equation(system.unknowns[0] if orbit.start == units[0] else name)
        rows, denominator = _over_one_denominator(
            [cast(_Fraction, orbit.expressed(unit)) for unit in units]
        )
        recoveries = [Recovery(row[0], row[1:]) for row in rows]
        combination = orbit.start[1 : 1 + self._size]
        return Reduction(
            system, self._steps, self._rows, combination, equation, denominator, recoveries
        )

    def _longer(self, orbit: _Orbit, outside: Sequence[Series]) -> _Orbit:
        """Adding z^s times a vector outside the orbit lengthens it, for almost every s."""
        starts = (
            [a + b.shift(s) for a, b in zip(orbit.start, outside, strict=True)] for s in count()
        )
        return next(new for start in starts if (new := _Orbit(self, start)).order > orbit.order)

    def _unit(self, place: int) -> list[Series]:
        charge(width := 1 + self._top * self._size)
        return [self._one if k == place else self._zero for k in range(width)]

    def _vector(self, row: Row) -> list[Series]:
        return [-row.rhs, *(a for i in range(self._top) for a in level(row, i, self._size))]

    def _times(self, vector: Sequence[Series], matrix: Sequence[Sequence[Series]]) -> list[Series]:
        charge(len(matrix) * len(matrix[0]))
        return [
            Series.sum(self._zero.field, (a * b for a, b in zip(vector, column, strict=True) if b))
            for column in zip(*matrix, strict=True)
        ]

    def images(self, vector: Sequence[Series]) -> Iterator[_Fraction]:
        """u, φu, φ²u, …"""
        denominator, size, radix = self._one, self._size, self.system.radix
        while True:
            yield vector, denominator
            constant, *moved = (a.inflate(radix) for a in vector)
            kept = [constant, *[self._zero] * size, *moved[:-size]]
            pairs = zip(kept, self._times(moved[-size:], self._last), strict=True)
            sums = [a * self._denominator + b for a, b in pairs]
            denominator, *vector = _tidy([denominator.inflate(radix) * self._denominator, *sums])


class _Orbit:
    """The span of 1, u, φu, φ²u, …, modulo the system."""

    def __init__(self, eliminator: Eliminator, start: list[Series]) -> None:
        self.start, self._system, self._ties = start, eliminator.system, len(eliminator.ties)
        self._echelon, self._denominators = Echelon(), list[Series]()
        for tie in eliminator.ties:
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
        *falling, rhs = _tidy([*self._coefficients(self._relation)[::-1], -self._relation[0]])
        return Equation(self._system.radix, tuple(falling[::-1]), rhs, name, self._system.variable)

    def expressed(self, vector: Sequence[Series]) -> _Fraction | None:
        """Its coefficients of 1, u, φu, …, if it lies in the span."""
        if not (relation := self._echelon.relation(vector)):
            return None
        denominator, *parts = _tidy(
            [-relation[-1], relation[0], *self._coefficients(relation[:-1])]
        )
        return parts, denominator


def _over_one_denominator(fractions: Sequence[_Fraction]) -> tuple[list[list[Series]], Series]:
    one = Series.monomial(fractions[0][1].field)
    cofactors, common = over_common_denominator([Quotient.of(one, d) for _, d in fractions])
    pairs = zip(fractions, cofactors, strict=True)
    return [[a * cofactor for a in vector] for (vector, _), cofactor in pairs], common


def _tidy(polynomials: Sequence[Series]) -> list[Series]:
    """Without a common factor. The first begins with 1, or over QQ with a positive integer."""
    parts = primitive(polynomials)
    unit = parts[0].coefficient(parts[0].lowest)
    if parts[0].field == QQ:
        content = reduce(fmpq.gcd, (cast(fmpq, c) for part in parts for c in part.table.values()))
        unit = cast(Element, content if cast(fmpq, unit) > 0 else -content)
    return [part.scale(unit**-1) for part in parts]
