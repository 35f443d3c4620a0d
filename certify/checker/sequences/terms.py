"""Check 4: the terms. One above `through` takes as many steps as its index has digits."""

from collections.abc import Callable
from functools import cache
from heapq import heappop, heappush

from flint import fmpq

from certify.checker.data.decoding import as_integer
from certify.checker.data.errors import quote, shorten
from certify.checker.data.fields import Element
from certify.checker.data.meter import python_steps
from certify.checker.data.polynomials import Polynomial
from certify.checker.data.reading_sequences import FREE, Form, SequenceCertificate
from certify.checker.data.spelling import show, spell_integer
from certify.checker.sequences.division import Divisor
from certify.checker.sequences.solved import ZERO, Solved, is_whole, product, rejected


def check_terms(read: SequenceCertificate, solved: Solved) -> int:
    """Gives the number of far terms."""
    field, near, count = read.ring.field, dict(read.series[0].spelled()), 0
    far = cache(lambda: (_by_recursion if read.multipliers is None else _by_sections)(read, solved))
    field.meter.charge(2 * len(read.terms))
    for key, claimed in read.terms.items():
        if (true := near.get(key)) is None:
            index, true = as_integer(key, "an index of answer.terms", field.meter), "0"
            if spell_integer(index) != key:
                raise rejected(4, f"the index {quote(key)} is not in its one spelling")
            if index > read.through:
                true, count = field.spell(far()(index)), count + 1
        if claimed != true:
            raise rejected(4, f"term {shorten(key)} is {quote(true)}, and not {quote(claimed)}")
    return count


def _by_recursion(read: SequenceCertificate, solved: Solved) -> Callable[[int], Element]:
    """With q = 1, a row gives a coefficient from earlier ones."""
    field, cut = read.ring.field, solved.threshold + 1
    if solved.q - read.ring.one:
        raise rejected(4, "a far term needs multipliers, since q is not 1")
    rules = [
        [
            (int(solved.power(i).p), j, int(e.p), c)
            for (i, j), a in row.items()
            for e, c in (a.terms() if i else ())
        ]
        for row in solved.rows
    ]

    def term(index: int) -> Element:
        # The term is `total` plus the sum of weights[n][k]·(the coefficient of z^n in Y_k).
        total, weights, heap = field.zero, {index: {0: field.one}}, [-index]
        while heap:
            n = -heappop(heap)
            each = 4 * python_steps(n.bit_length(), solved.radix.bit_length())
            for k, weight in weights.pop(n).items():
                field.meter.charge(4 + each * len(rules[k]))
                if source := read.series[k] if n <= cut else solved.rows[k].get(FREE):
                    total = field.add_product(total, weight, source[fmpq(n)])
                for power, j, e, c in rules[k] if weight and n > cut else ():
                    if (n - e) % power == 0:
                        if (m := (n - e) // power) not in weights:
                            weights[m] = {}
                            heappush(heap, -m)
                        weights[m][j] = field.add_product(weights[m].get(j, field.zero), weight, c)
        return total

    return term


def _by_sections(read: SequenceCertificate, solved: Solved) -> Callable[[int], Element]:
    ring, field, radix = read.ring, read.ring.field, fmpq(solved.radix)
    multipliers, cut = read.multipliers or [], fmpq(solved.threshold + 1)
    for name, polynomials in (("multiplier", multipliers), ("divisor", read.divisors)):
        for number, c in enumerate(polynomials, 1):
            if not c or c.valuation != 0 or c[ZERO] != field.one or not is_whole(c):
                raise rejected(4, f"{name} {number} must have whole powers, and the lowest term 1")
    divisors = list(map(Divisor, read.divisors))
    heads = [f.below(cut) for f in read.series]
    tail = [_row_of_tail(solved, k, heads, cut) for k in range(len(heads))]

    def term(index: int) -> Element:
        # The term is the coefficient of z^nu in form(H)/q, where Y = heads + z^cut·H.
        nu, q, remaining, cancelled = index - cut, ring.one, iter(multipliers), iter(divisors)
        form: Form = {(0, 0): ring.one}
        while nu > 0:
            c, digit = next(remaining, ring.one), int(nu.p % solved.radix)
            q = c.times(solved.q, nu).times(q, nu)
            if q - q.section(ZERO, radix):
                raise rejected(4, f"at index {show(index)}, a denominator is not in z^radix")
            above = {key: c.times(a, nu) for key, a in solved.substitute(form, tail).items()}
            form, q, nu = solved.section(above, digit), q.inflated(1 / radix), (nu - digit) / radix
            if d := next(cancelled, None):
                form, q = {key: d.divide(a, nu) for key, a in form.items()}, d.divide(q, nu)
        total = field.zero
        for key, a in form.items():
            constant = field.one if key == FREE else read.series[key[1]][cut]
            total = field.add_product(total, a[ZERO], constant)
        return total

    return term


def _row_of_tail(solved: Solved, k: int, heads: list[Polynomial], cut: fmpq) -> Form:
    rest, row = [-product(solved.q, heads[k])], Form()
    for (i, j), a in solved.rows[k].items():
        rest.append(product(a, heads[j].inflated(solved.power(i))) if i else a)
        if i:
            row[i, j] = a.shifted((solved.power(i) - 1) * cut)
    return row | {FREE: solved.ring.sum(rest).shifted(-cut)}
