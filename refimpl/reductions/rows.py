"""Row operations that make the first and the last matrix of a system invertible."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple, cast

from refimpl.algebra.budget import charge
from refimpl.algebra.elimination import Echelon, first_relation, primitive
from refimpl.algebra.errors import InputError
from refimpl.algebra.series import Series
from refimpl.algebra.system import Row, System


class Step(NamedTuple):
    """Row `target` becomes the sum of the multiplier·φ^shift(row r), for r: (shift, multiplier)."""

    target: int
    summands: Mapping[int, tuple[int, Series]]


def shifted(row: Row, radix: int, shift: int) -> Row:
    """φ^shift of both sides. φ is a bijection on series, so the shift may be negative."""
    if not shift:
        return row
    power = Fraction(radix) ** shift
    terms = {(i + shift, k): a.inflate(power) for (i, k), a in row.terms.items()}
    return Row(terms, row.rhs.inflate(power))


def level(row: Row, i: int, size: int) -> list[Series]:
    """The coefficients of φ^i(Y)."""
    charge(size)
    zero = Series(row.rhs.field)
    return [row.terms.get((i, k), zero) for k in range(size)]


def diagonalizing(rows: Sequence[Row], i: int) -> Iterator[tuple[list[Series], Series]]:
    """For each k, multipliers of the rows and d ≠ 0: at φ^i, their sum is −d·φ^i(Y_k) alone."""
    echelon, field, size = Echelon(), rows[0].rhs.field, len(rows)
    for row in rows:
        echelon.add(level(row, i, size))
    for k in range(size):
        unit = [Series.monomial(field) if j == k else Series(field) for j in range(size)]
        *multipliers, divisor = primitive(cast("list[Series]", echelon.relation(unit)))
        yield multipliers, divisor


def reduced_rows(system: System) -> tuple[list[Row], list[Step]]:
    """An equivalent system whose orders add up to the dimension of all solutions.

    Each step lowers the order of a row, so they come to an end.
    """
    rows, steps = list(system.rows), []
    while step := _at_the_bottom(rows, system.radix) or _at_the_top(rows, system.radix):
        steps.append(step)
        rows[step.target] = _combined(rows, step, system.radix)
    return rows, steps


def _dependent(rows: Sequence[Row], vectors: Sequence[Sequence[Series]]) -> dict[int, Series]:
    """The multipliers of a relation, by row. The last belongs to a row of greatest order."""
    ascending = sorted(range(len(rows)), key=lambda r: rows[r].order)
    relation = first_relation(vectors[r] for r in ascending)
    return (
        {r: c for r, c in zip(ascending, primitive(relation), strict=False) if c}
        if relation
        else {}
    )


def _at_the_bottom(rows: Sequence[Row], radix: int) -> Step | None:
    found = _dependent(rows, [level(row, 0, len(rows)) for row in rows])
    summands = {r: (-1, c.inflate(Fraction(1, radix))) for r, c in found.items()}
    return Step([*found][-1], summands) if found else None


def _at_the_top(rows: Sequence[Row], radix: int) -> Step | None:
    top = max(row.order for row in rows)
    found = _dependent(
        rows, [level(shifted(row, radix, top - row.order), top, len(rows)) for row in rows]
    )
    if not found:
        return None
    target = [*found][-1]
    order = rows[target].order
    down = Fraction(radix) ** (order - top)
    return Step(target, {r: (order - rows[r].order, c.inflate(down)) for r, c in found.items()})


def _combined(rows: Sequence[Row], step: Step, radix: int) -> Row:
    field = rows[0].rhs.field
    terms: dict[tuple[int, int], list[Series]] = {}
    sides = []
    for r, (shift, multiplier) in step.summands.items():
        row = shifted(rows[r], radix, shift)
        sides.append(multiplier * row.rhs)
        for place, a in row.terms.items():
            terms.setdefault(place, []).append(multiplier * a)
    sums = {place: total for place, parts in terms.items() if (total := Series.sum(field, parts))}
    rhs = Series.sum(field, sides)
    if not sums:
        cause = "contradicts" if rhs else "follows from"
        raise InputError(
            f"the system does not determine its unknowns: equation {step.target + 1} {cause} "
            "the others, once they are combined and powers of the variable are put for it"
        )
    return Row(sums, rhs)
