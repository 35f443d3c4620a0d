"""Far terms of a solved system, in as many steps as the index has digits."""

from collections.abc import Sequence
from heapq import heappop, heappush

from refimpl.algebra.budget import charge
from refimpl.algebra.field import Element
from refimpl.algebra.graffe import multipliers_for
from refimpl.algebra.series import Series
from refimpl.sequences.solved import FREE, Form, Solved, section_of

# Up to this size of its entries, a system without a denominator is cheaper term by term.
_FEW_TERMS = 32


def far_terms(
    solved: Solved, series: Sequence[Series], cut: int, indices: Sequence[int]
) -> tuple[list[Element], list[Series] | None]:
    """The terms, and the multipliers if any were used.

    `cut` is above the threshold and below the indices, and `series` is known up to it.
    """
    entries = (a for row in solved.rows for key, a in row.items() if key != FREE)
    if solved.q.size == 1 and all(a.size <= _FEW_TERMS for a in entries):
        return [_by_recursion(solved, series, cut, n) for n in indices], None
    tail = _tail(solved, series, cut)
    multipliers = multipliers_for(solved.q, solved.radix, max(indices) - cut)
    constants = [f.coefficient(cut) for f in series]
    return [_by_sections(tail, constants, multipliers, n - cut) for n in indices], multipliers


def _by_recursion(solved: Solved, series: Sequence[Series], cut: int, index: int) -> Element:
    """Rewrites the highest coefficient of a combination, until all are known."""
    field = solved.field
    rules = [
        [
            (solved.radix**i, j, int(e), c)
            for (i, j), a in row.items()
            if i
            for e, c in a.table.items()
        ]
        for row in solved.rows
    ]
    total, weights, waiting = field.zero, {index: {0: field.one}}, [-index]
    while waiting:
        n = -heappop(waiting)
        for k, weight in weights.pop(n).items():
            charge((1 + len(rules[k])) * (2 + field.cost(weight) + (n.bit_length() >> 7)))
            if n <= cut:
                total += weight * series[k].coefficient(n)
                continue
            if FREE in solved.rows[k]:
                total += weight * solved.rows[k][FREE].coefficient(n)
            for power, j, e, c in rules[k] if weight else ():
                m, rest = divmod(n - e, power)
                if not rest:
                    if m not in weights:
                        heappush(waiting, -m)
                    at = weights.setdefault(m, {})
                    at[j] = at.get(j, field.zero) + weight * c
    return total


def _tail(solved: Solved, series: Sequence[Series], cut: int) -> Solved:
    """The rows of H, where Y = P + z^cut·H and P holds the terms below the cut."""
    field, radix, heads = solved.field, solved.radix, [f.through(cut - 1) for f in series]
    rows = []
    for row, head in zip(solved.rows, heads, strict=True):
        images = (a * heads[j].inflate(radix**i) if i else a for (i, j), a in row.items())
        rest = (Series.sum(field, images) - solved.q * head).shift(-cut)
        moved = {(i, j): a.shift((radix**i - 1) * cut) for (i, j), a in row.items() if i}
        rows.append(moved | ({FREE: rest} if rest else {}))
    return Solved(solved.system, solved.q, tuple(rows), ())


def _by_sections(
    tail: Solved, constants: Sequence[Element], multipliers: Sequence[Series], index: int
) -> Element:
    """The term is the coefficient of z^index in form/Q, and Q(0) is 1."""
    field, one, remaining = tail.field, Series.monomial(tail.field), iter(multipliers)
    form: Form = {(0, 0): one}
    while index > 0:
        charge(100 + (index.bit_length() >> 4))
        multiplier = next(remaining, one)
        above = {key: a.times(multiplier, index) for key, a in tail.substituted(form).items()}
        form, index = section_of(above, index % tail.radix, tail.radix), index // tail.radix
    values = (
        a.coefficient(0) * (field.one if k < 0 else constants[k]) for (_, k), a in form.items()
    )
    return sum(values, field.zero)
