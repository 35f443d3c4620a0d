"""Matrices over a field, as sparse rows with columns indexed by integers."""

from collections.abc import Iterable, Mapping

from refimpl.algebra.budget import charge
from refimpl.algebra.field import Element, Field
from refimpl.algebra.prime_fields import PrimeField

Vector = dict[int, Element]

# FLINT takes a matrix with this many entries, if at least one in `_SPARSEST` is not zero.
_FEWEST_ENTRIES = 64
_SPARSEST = 8


def _eliminate(field: Field, row: Vector, pivot: int, pivot_row: Vector) -> None:
    factor = row[pivot]
    charge(len(pivot_row) * (1 + field.cost(factor)))
    for column, entry in pivot_row.items():
        value = row[column] - factor * entry if column in row else -(factor * entry)
        if value:
            row[column] = value
        else:
            del row[column]


def plus_multiple(field: Field, vector: Vector, factor: Element, other: Vector) -> Vector:
    charge(len(vector) + len(other) * field.cost(factor))
    sums = vector | {k: vector.get(k, field.zero) + factor * x for k, x in other.items()}
    return {k: x for k, x in sums.items() if x}


def reduced_echelon(field: Field, rows: Iterable[Mapping[int, Element]]) -> dict[int, Vector]:
    """The canonical basis of the span, by ascending pivot.

    Each row is 1 at its pivot, which is its least column, and 0 at the other pivots.
    """
    nonzero = [row for given in rows if (row := {k: x for k, x in given.items() if x})]
    columns = sorted({column for row in nonzero for column in row})
    entries = sum(map(len, nonzero))
    is_dense = entries >= max(_FEWEST_ENTRIES, len(nonzero) * len(columns) // _SPARSEST)
    if is_dense and isinstance(field, PrimeField):
        return _in_flint(field, nonzero, columns)
    basis: dict[int, Vector] = {}
    for row in nonzero:
        for pivot in [column for column in row if column in basis]:
            _eliminate(field, row, pivot, basis[pivot])
        if row:
            pivot = min(row)
            inverse = row[pivot] ** -1
            charge(len(basis) + len(row) * field.cost(inverse))
            row = {column: entry * inverse for column, entry in row.items()}
            for other in basis.values():
                if pivot in other:
                    _eliminate(field, other, pivot, row)
            basis[pivot] = row
    return dict(sorted(basis.items()))


def _in_flint(field: PrimeField, rows: list[Vector], columns: list[int]) -> dict[int, Vector]:
    area, rank = len(rows) * len(columns), min(len(rows), len(columns))
    bits = max(field.height_of(row.values()) for row in rows)
    # Over QQ, the entries of the result are quotients of minors.
    words = 1 + (bits if field.characteristic else rank * (bits + 4)) // 64
    charge(area * (4 + (rank + words.bit_length() ** 2) * words // 32))
    reduced = field.echelon([[row.get(column, field.zero) for column in columns] for row in rows])
    vectors = ({k: x for k, x in zip(columns, row, strict=True) if x} for row in reduced)
    return {min(vector): vector for vector in vectors}


def kernel(field: Field, rows: Iterable[Mapping[int, Element]], width: int) -> dict[int, Vector]:
    """The vectors of field^width that every row annihilates, as `reduced_echelon` gives them."""
    # Solving each equation for its last unknown leaves the free unknowns as the pivots.
    solved = reduced_echelon(field, ({-k: entry for k, entry in row.items()} for row in rows))
    basis = {free: {free: field.one} for free in range(width) if -free not in solved}
    for pivot, row in solved.items():
        for column, entry in row.items():
            if column != pivot:
                basis[-column][-pivot] = -entry
    return basis
