"""Far terms of a solved system, in as many steps as the index has digits."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, partial, reduce
from heapq import heappop, heappush

from refimpl.algebra.budget import charge
from refimpl.algebra.division import exact_quotient, gcd
from refimpl.algebra.field import Element, Field
from refimpl.algebra.graffe import cofactor, multipliers_for, section
from refimpl.algebra.series import Series
from refimpl.sequences.solved import FREE, Form, Solved, section_of

# Up to this size of its entries, a system without a denominator is cheaper term by term.
_FEW_TERMS = 32
# Up to so many digits, the denominator has no time to grow.
_FEW_DIGITS = 16
# Cancelling is tried up to this degree of the entries, and while Q stays within a multiple of q's.
_LOW_DEGREE, _GROWTH = 1024, 4


@dataclass(frozen=True)
class Steps:
    """What multiplies the denominator Q at each digit, and what is then cancelled from it."""

    multipliers: Sequence[Series]
    divisors: Sequence[Series] = ()


def far_terms(
    solved: Solved, series: Sequence[Series], cut: int, indices: Sequence[int]
) -> tuple[dict[int, Element], Steps | None]:
    """The terms, and the steps if sections were taken.

    `cut` is above the threshold and below the indices, and `series` is known up to it.
    """
    entries = (a for row in solved.rows for key, a in row.items() if key != FREE)
    if solved.q.size == 1 and all(a.size <= _FEW_TERMS for a in entries):
        return {n: _by_recursion(solved, series, cut, n) for n in indices}, None
    tail = _tail(solved, series, cut)
    constants, places = [f.coefficient(cut) for f in series], [n - cut for n in indices]
    forms, steps = _cancelling(tail, places) or _growing(tail, places)
    terms = (_at_zero(solved.field, form, constants) for form in forms)
    return dict(zip(indices, terms, strict=True)), steps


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


def _growing(tail: Solved, places: Sequence[int]) -> tuple[list[Form], Steps]:
    """Each term is the coefficient of z^place in form/Q. These are the forms once that is 0."""
    one, forms = Series.monomial(tail.field), []
    multipliers = multipliers_for(tail.q, tail.radix, max(places))
    for place in places:
        form, remaining = {(0, 0): one}, iter(multipliers)
        while place > 0:
            form = _next_form(tail, form, next(remaining, one), place, place)
            place //= tail.radix
        forms.append(form)
    return forms, Steps(multipliers)


def _cancelling(tail: Solved, places: Sequence[int]) -> tuple[list[Form], Steps] | None:
    """The same in lowest terms, or None if Q grows even so. For a regular sequence it does not.

    All the terms advance together, since a certificate has one divisor for each step.
    """
    radix, one, farthest = tail.radix, Series.monomial(tail.field), max(places)
    entries = [tail.q, *(a for row in tail.rows for a in row.values())]
    is_low = all(a.highest <= _LOW_DEGREE for a in entries)
    if tail.q == one or not is_low or farthest < radix**_FEW_DIGITS:
        return None
    forms, places = [{(0, 0): one} for _ in places], list(places)
    denominator, cofactor_of = one, cache(partial(cofactor, radix=radix))
    multipliers, divisors = [], []
    while going := [k for k, place in enumerate(places) if place > 0]:
        charge(len(places))
        denominator *= tail.q
        if denominator.highest > _GROWTH * tail.q.highest:
            return None
        multipliers.append(cofactor_of(denominator))
        divisor = denominator = section(denominator * multipliers[-1], 0, radix)
        for k in going:
            forms[k] = _next_form(tail, forms[k], multipliers[-1], places[k], farthest)
            places[k] //= radix
            divisor = reduce(gcd, forms[k].values(), divisor)
        for k in going:
            forms[k] = {key: exact_quotient(a, divisor) for key, a in forms[k].items()}
        denominator = exact_quotient(denominator, divisor)
        divisors.append(divisor)
    return forms, Steps(multipliers, divisors)


def _next_form(tail: Solved, form: Form, multiplier: Series, place: int, through: int) -> Form:
    charge(100 + (place.bit_length() >> 4))
    above = {key: a.times(multiplier, through) for key, a in tail.substituted(form).items()}
    return section_of(above, place % tail.radix, tail.radix)


def _at_zero(field: Field, form: Form, constants: Sequence[Element]) -> Element:
    """Q(0) is 1."""
    values = (
        a.coefficient(0) * (field.one if k < 0 else constants[k]) for (_, k), a in form.items()
    )
    return sum(values, field.zero)
