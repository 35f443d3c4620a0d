"""Sparse row reduction over any field, with columns indexed by integers."""

from collections.abc import Iterable, Mapping

from refimpl.algebra.field import Element, Field

Vector = dict[int, Element]


def _eliminate(row: Vector, pivot: int, pivot_row: Vector) -> None:
    factor = row[pivot]
    for column, entry in pivot_row.items():
        value = row[column] - factor * entry if column in row else -(factor * entry)
        if value:
            row[column] = value
        else:
            del row[column]


def reduced_echelon(rows: Iterable[Mapping[int, Element]]) -> dict[int, Vector]:
    """The canonical basis of the span, by ascending pivot.

    Each row is 1 at its pivot, which is its least column, and 0 at the other pivots.
    """
    basis: dict[int, Vector] = {}
    for given in rows:
        row = {column: entry for column, entry in given.items() if entry}
        for pivot in [column for column in row if column in basis]:
            _eliminate(row, pivot, basis[pivot])
        if row:
            pivot = min(row)
            inverse = row[pivot] ** -1
            row = {column: entry * inverse for column, entry in row.items()}
            for other in basis.values():
                if pivot in other:
                    _eliminate(other, pivot, row)
            basis[pivot] = row
    return dict(sorted(basis.items()))


def kernel(field: Field, rows: Iterable[Mapping[int, Element]], width: int) -> dict[int, Vector]:
    """The vectors of field^width that every row annihilates, as `reduced_echelon` gives them."""
    # Solving each equation for its last unknown leaves the free unknowns as the pivots.
    solved = reduced_echelon({-column: entry for column, entry in row.items()} for row in rows)
    basis = {free: {free: field.one} for free in range(width) if -free not in solved}
    for pivot, row in solved.items():
        for column, entry in row.items():
            if column != pivot:
                basis[-column][-pivot] = -entry
    return basis
