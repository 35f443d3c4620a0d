"""An equation that fits the first terms of a series: a dependence among columns z^d·φ^i(f)."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import count, pairwise
from typing import Any, cast

from flint import fmpq, fmpz_mat, nmod_mat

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
    """`support` lists the columns that occur in the equation; the last is the highest."""

    equation: Equation
    shape: Shape
    support: Sequence[_Column]


@dataclass(frozen=True)
class Evidence:
    """`rank` rows determine a fit, and `spare` rows after the last of them confirm it.

    `new` counts the rows that are no copy of those or of one another. `for_gaps` is what spare
    rows add by lying far apart: in a sparse sequence, the place of a term is foretold too.
    """

    rank: int
    spare: int
    new: int
    for_gaps: int


class Sample:
    """A series that is known up to z^through, where `through` is not negative."""

    def __init__(self, series: Series, through: int) -> None:
        self.series, self.through = series.through(through), through
        self._terms = cast("Mapping[int, Element]", self.series.table)
        self._prime = series.field.characteristic or _PRIME

    def fit(self, shape: Shape) -> tuple[Fit | None, bool]:
        """The first equation with a_0 ≠ 0, and whether it is proved that none has this shape."""
        field, columns = self.series.field, shape.columns
        if self._residues is not None:
            columns, is_none = self._screen(shape, self._residues)
            if not columns:
                return None, is_none
        echelon = reduced_echelon(field, self._rows(shape, columns).values())
        found = _dependence(columns, list(echelon), lambda r, free: free in echelon[r])
        if not found:
            return None, self._residues is None and len(echelon) == len(columns)
        *others, free = found
        weights = {columns[p]: -echelon[p][free] for p in others} | {columns[free]: field.one}
        return Fit(self._equation(shape, weights), shape, list(weights)), False

    def evidence(self, fit: Fit) -> Evidence:
        shape, field = fit.shape, self.series.field
        earlier = shape.columns[: shape.columns.index(fit.support[-1])]
        if self._residues is None:
            entries = (self._entries(shape, column) for column in earlier)
            deciding = list(reduced_echelon(field, map(dict, entries)))
        else:
            places = _pivots(*self._matrix(shape, earlier, self._residues).rref())
            deciding = [place + (shape.lead or 0) for place in places]
        last = max(deciding, default=(shape.lead or 0) - 1)
        # A row that no term enters confirms nothing.
        tested = self._rows(shape, fit.support)
        rows = self._rows(shape, [*earlier, fit.support[-1]])
        distinct = {tuple(rows[n].items()) for n in rows if n in tested}
        distinct.difference_update(tuple(rows[n].items()) for n in deciding)
        gaps = {n: n - before for before, n in pairwise(sorted(tested))}
        least = min(gaps.values(), default=1)
        return Evidence(
            len(deciding) + (shape.lead or 0),
            sum(n > last for n in tested),
            len(distinct),
            sum((gap // least).bit_length() - 1 for n, gap in gaps.items() if n > last),
        )

    def _rows(self, shape: Shape, columns: Sequence[_Column]) -> dict[int, Vector]:
        rows: dict[int, Vector] = {}
        for place, column in enumerate(columns):
            for n, c in self._entries(shape, column):
                rows.setdefault(n, {})[place] = c
        return rows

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

    def _entries(self, shape: Shape, column: _Column) -> list[tuple[int, Element]]:
        (i, d), first, terms = column, shape.lead or 0, self._terms
        if i == _RHS:
            return [(first + d, self.series.field.one)] if first + d <= self.through else []
        power = shape.radix**i
        indices = range(-((d - first) // power), (self.through - d) // power + 1)
        charge(4 + len(indices))
        return [(power * n + d, terms[n]) for n in indices if n in terms]

    def _matrix(self, shape: Shape, columns: Sequence[_Column], residues: Mapping[int, int]) -> Any:
        """Its rows are the columns, from the lead on."""
        height = self.through + 1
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
        # Going through integers is faster than converting each entry.
        return nmod_mat(fmpz_mat(len(columns), height - first, entries), self._prime)

    def _screen(self, shape: Shape, residues: Mapping[int, int]) -> tuple[list[_Column], bool]:
        """Modulo the prime: the columns of the first dependence, and whether the rank is full."""
        columns = shape.columns
        reduced, rank = self._matrix(shape, columns, residues).transpose().rref()
        if rank == len(columns):
            return [], True
        rows = {pivot: row for row, pivot in enumerate(_pivots(reduced, rank))}
        found = _dependence(columns, list(rows), lambda p, free: bool(reduced[rows[p], free]))
        return [columns[p] for p in found], False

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


def _pivots(reduced: Any, rank: int) -> list[int]:
    pivots = [-1]
    for row in range(rank):
        pivots.append(next(p for p in count(pivots[-1] + 1) if reduced[row, p]))
    return pivots[1:]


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
