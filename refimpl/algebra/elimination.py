"""Matrices over K[z], by Bareiss's elimination, in which every division is exact."""

from collections.abc import Iterable, Sequence
from functools import reduce
from itertools import zip_longest

from refimpl.algebra.budget import charge
from refimpl.algebra.division import exact_quotient
from refimpl.algebra.quotients import common_factor
from refimpl.algebra.series import Series


class Echelon:
    """Independent rows, of which any other row may be asked whether it depends on them.

    A relation is c_0, …, c_k with Σ c_i·rows[i] = 0, where the last row is the one asked about,
    and c_k ≠ 0. The c_i are minors of the matrix, so they may have a common factor.
    """

    def __init__(self) -> None:
        # Each reduced row with its pivot's column. It ends with the combination that gave it.
        self._reduced: list[tuple[int, list[Series]]] = []

    def relation(self, given: Sequence[Series]) -> list[Series] | None:
        row = self._reduce(given)
        return None if any(row[: len(given)]) else row[len(given) :]

    def add(self, given: Sequence[Series]) -> list[Series] | None:
        """The relation if there is one, and otherwise the row joins the others."""
        row = self._reduce(given)
        columns = [column for column in range(len(given)) if row[column]]
        if not columns:
            return row[len(given) :]
        self._reduced.append((min(columns, key=lambda column: row[column].size), row))
        return None

    def _reduce(self, given: Sequence[Series]) -> list[Series]:
        zero, previous = Series(given[0].field), Series.monomial(given[0].field)
        row = [*given, *[zero] * len(self._reduced), previous]
        for column, earlier in self._reduced:
            charge(10 * len(row))
            pivot, factor = earlier[column], -row[column]
            pairs = zip_longest(row, earlier, fillvalue=zero)
            row = [
                exact_quotient(pivot * a + factor * b, previous) if a or (factor and b) else zero
                for a, b in pairs
            ]
            previous = pivot
        return row


def first_relation(rows: Iterable[Sequence[Series]]) -> list[Series] | None:
    """The relation of the first row that depends on those before; no later row is asked for."""
    return next(filter(None, map(Echelon().add, rows)), None)


def primitive(polynomials: Sequence[Series]) -> list[Series]:
    """Polynomials, not all 0, without their common factor, which includes a power of z."""
    nonzero = sorted(filter(None, polynomials), key=lambda polynomial: polynomial.size)
    common = reduce(common_factor, nonzero)
    parts = [exact_quotient(polynomial, common) for polynomial in polynomials]
    lowest = min(part.lowest for part in parts if part)
    return [part.shift(-lowest) for part in parts]
