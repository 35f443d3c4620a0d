"""Matrices over K[z], by Bareiss's elimination, in which every division is exact."""

from collections.abc import Iterable, Sequence
from functools import reduce

from refimpl.algebra.division import exact_quotient
from refimpl.algebra.quotients import common_factor
from refimpl.algebra.series import Series


def first_relation(rows: Iterable[Sequence[Series]]) -> list[Series] | None:
    """c_0, …, c_k with Σ c_i·rows[i] = 0 and c_k ≠ 0, for the least k; no later row is asked for.

    The c_i are minors of the matrix, so they may have a common factor.
    """
    # Each reduced row with its pivot's column. It carries the combination that gave it at its end.
    reduced: list[tuple[int, list[Series]]] = []
    for given in rows:
        width, field = len(given), given[0].field
        previous = Series.monomial(field)
        row = [*given, *[Series(field)] * len(reduced), previous]
        for column, earlier in reduced:
            pivot, factor = earlier[column], row[column]
            others = [*earlier, *[Series(field)] * (len(row) - len(earlier))]
            pairs = zip(row, others, strict=True)
            row = [exact_quotient(pivot * a - factor * b, previous) for a, b in pairs]
            previous = pivot
        columns = [column for column in range(width) if row[column]]
        if not columns:
            return row[width:]
        reduced.append((min(columns, key=lambda column: row[column].size), row))
    return None


def primitive(polynomials: Sequence[Series]) -> list[Series]:
    """Polynomials, not all 0, without their common factor, which includes a power of z."""
    nonzero = sorted(filter(None, polynomials), key=lambda polynomial: polynomial.size)
    common = reduce(common_factor, nonzero)
    parts = [exact_quotient(polynomial, common) for polynomial in polynomials]
    lowest = min(part.lowest for part in parts if part)
    return [part.shift(-lowest) for part in parts]
