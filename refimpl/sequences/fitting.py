"""An equation that fits the first terms of a series: a dependence among columns z^d·φ^i(f)."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar, cast

from flint import fmpq, nmod_mat

from refimpl.algebra.budget import charge
from refimpl.algebra.elimination import primitive
from refimpl.algebra.equation import Equation
from refimpl.algebra.field import Element
from refimpl.algebra.linear import Vector, reduced_echelon
from refimpl.algebra.prime_fields import PrimeField
from refimpl.algebra.series import Series

_PRIME = 2**61 - 1
# In place of i, for the column z^d of the right-hand side.
_RHS = -1
_Column = tuple[int, int]
_Value = TypeVar("_Value")


@dataclass(frozen=True)
class Shape:
    """The right-hand side has `lead` more coefficients than each a_i; None means that it is 0."""

    radix: int
    order: int
    degree: int
    lead: int | None = 0

    @cached_property
    def columns(self) -> list[_Column]:
        """By degree, so that the first dependence is the smallest. The lead needs no column."""
        first = 0 if self.lead is None else _RHS
        return [(i, d) for d in range(self.degree + 1) for i in range(first, self.order + 1)]


@dataclass(frozen=True)
class Fit:
    """`used` terms determine the equation, and `spare` others confirm it."""

    equation: Equation
    used: int
    spare: int


class Sample:
    """A series that is known up to z^through, where `through` is not negative."""

    def __init__(self, series: Series, through: int) -> None:
        self.series, self.through = series.through(through), through
        self._terms = cast("Mapping[int, Element]", self.series.table)
        self._prime = series.field.characteristic or _PRIME

    def fit(self, shape: Shape) -> tuple[Fit | None, bool]:
        """The first equation with a_0 ≠ 0, and whether it is proved that none has this shape."""
        field, columns, used = self.series.field, shape.columns, None
        if self._residues is not None:
            support, used = self._screen(shape, self._residues)
            if not support:
                return None, used == len(columns)
            columns = support
        rows: dict[int, Vector] = {}
        for place, column in enumerate(columns):
            entries = self._entries(shape, column, self._terms, field.one)
            charge(2 * len(entries))
            for n, c in entries:
                rows.setdefault(n, {})[place] = c
        echelon = reduced_echelon(field, rows.values())
        found = _dependence(columns, list(echelon), lambda r, free: free in echelon[r])
        if not found:
            return None, used is None and len(echelon) == len(columns)
        *others, free = found
        weights = {columns[p]: -echelon[p][free] for p in others} | {columns[free]: field.one}
        if used is None:
            used = sum(pivot < free for pivot in echelon)
        # An equation that no term enters confirms nothing.
        tested = sum(not row.keys().isdisjoint(found) for row in rows.values())
        return Fit(self._equation(shape, weights), used + (shape.lead or 0), tested - used), False

    @cached_property
    def _residues(self) -> dict[int, int] | None:
        """The terms modulo a prime of one word, where the field has one."""
        field, prime = self.series.field, self._prime
        if not isinstance(field, PrimeField) or prime > _PRIME:
            return None
        if field.characteristic:
            return {n: cast(int, field.export(c)) for n, c in self._terms.items()}
        numbers = cast("Mapping[int, fmpq]", self._terms)
        charge(len(numbers) * (10 + (self.series.height >> 7)))
        if any(not c.q % prime for c in numbers.values()):
            return None
        return {n: int(c.p % prime) * pow(int(c.q), -1, prime) % prime for n, c in numbers.items()}

    def _entries(
        self, shape: Shape, column: _Column, terms: Mapping[int, _Value], one: _Value
    ) -> list[tuple[int, _Value]]:
        (i, d), first = column, shape.lead or 0
        if i == _RHS:
            return [(first + d, one)] if first + d <= self.through else []
        power = shape.radix**i
        indices = range(-((d - first) // power), (self.through - d) // power + 1)
        return [(power * n + d, terms[n]) for n in indices if n in terms]

    def _screen(self, shape: Shape, residues: Mapping[int, int]) -> tuple[list[_Column], int]:
        """The columns of the first dependence and the rank before it, or none and the rank."""
        columns, height = shape.columns, self.through + 1
        charge(len(columns) * height * (200 + len(columns)) // 800 + 20 * len(columns))
        # Each column is a window on the list of its level.
        windows = {_RHS: [0] * (shape.degree + (shape.lead or 0)) + [1] + [0] * height}
        for i in range(shape.order + 1):
            power = shape.radix**i
            exponents = range(-shape.degree, height)
            windows[i] = [0 if n % power else residues.get(n // power, 0) for n in exponents]
        first, entries = min(height, shape.lead or 0), list[int]()
        for i, d in columns:
            entries += windows[i][shape.degree - d + first : shape.degree - d + height]
        matrix = nmod_mat(len(columns), height - first, entries, self._prime)
        reduced, rank = matrix.transpose().rref()
        rows, pivot = dict[int, int](), 0
        for row in range(rank):
            pivot = next(p for p in range(pivot, len(columns)) if reduced[row, p])
            rows[pivot] = row
        found = _dependence(columns, list(rows), lambda p, free: bool(reduced[rows[p], free]))
        return [columns[p] for p in found], sum(p < found[-1] for p in rows) if found else rank

    def _equation(self, shape: Shape, weights: Mapping[_Column, Element]) -> Equation:
        field, radix = self.series.field, shape.radix
        coefficients = [
            Series.of(field, ((d, c) for (level, d), c in weights.items() if level == i))
            for i in range(shape.order + 1)
        ]
        images = (
            a.times(self.series.inflate(radix**i), self.through) for i, a in enumerate(coefficients)
        )
        return tidied(radix, coefficients, Series.sum(field, images))


def _dependence(
    columns: Sequence[_Column], pivots: Sequence[int], is_entry: Callable[[int, int], bool]
) -> list[int]:
    """From a reduced echelon form: the places of the first dependence that involves f itself."""
    own = [p for p in pivots if columns[p][0] == 0]
    for free in sorted(set(range(len(columns))).difference(pivots)):
        charge(len(own) // 2)
        if columns[free][0] == 0 or any(is_entry(p, free) for p in own if p < free):
            return [*(p for p in pivots if p < free and is_entry(p, free)), free]
    return []


def tidied(radix: int, coefficients: Iterable[Series], rhs: Series) -> Equation:
    """Without a common factor; over QQ, in integers and with a positive first coefficient."""
    parts = primitive([*coefficients, rhs])
    first = next(filter(None, parts))
    scale = first.coefficient(first.lowest) ** -1
    for c in (c for part in parts for c in part.table.values()):
        if isinstance(scaled := c * scale, fmpq) and scaled.q != 1:
            scale *= rhs.field.integer(int(scaled.q))
    *left, right = (part.scale(scale) for part in parts)
    return Equation(radix, tuple(left), right)
