"""The sparse form of a `Series`: its nonzero coefficients by exponent."""

from collections.abc import Iterable

from flint import fmpq

from refimpl.algebra.budget import charge
from refimpl.algebra.field import Element, Field
from refimpl.algebra.rationals import Exponent, exponent_bits, simplest

Table = dict[Exponent, Element]

# One pass of a Python loop over terms, besides the field's arithmetic.
_STEPS_PER_TERM = 4


def price(field: Field, exponent: Exponent, coefficient: Element) -> int:
    """The steps of an operation on this term. A fraction takes a gcd, which is dearer."""
    steps = _STEPS_PER_TERM + field.cost(coefficient)
    if steps > 20 and isinstance(coefficient, fmpq):
        words = coefficient.q.bit_length() >> 6
        steps += 2 * words * (2 + words.bit_length())
    if isinstance(exponent, int):
        return steps + (exponent.bit_length() >> 7)
    return (
        steps + 30 + (exponent_bits(exponent) >> 7) * (1 + (exponent.denominator.bit_length() >> 7))
    )


def total_price(field: Field, table: Table) -> int:
    return sum(price(field, exponent, coefficient) for exponent, coefficient in table.items())


def total(field: Field, tables: Iterable[Table]) -> Table:
    sums: Table = {}
    for table in tables:
        charge(_STEPS_PER_TERM * len(table))
        for exponent, coefficient in table.items():
            earlier = sums.get(exponent)
            if earlier is not None:
                # A sum of fractions grows with each summand, so it is priced as it goes.
                charge(price(field, 0, earlier))
                coefficient += earlier
            sums[exponent] = coefficient
    return {e: c for e, c in sums.items() if c}


def product(field: Field, short: Table, long: Table) -> Table:
    rows = ({simplest(e + f): c * d for f, d in long.items()} for e, c in short.items())
    return next(rows) if len(short) == 1 else total(field, rows)


def power(field: Field, base: Element, exponent: int) -> Element:
    if base == field.one or base == -field.one:
        return base if exponent % 2 else field.one
    result = field.one
    for bit in f"{exponent:b}":
        charge(4 * price(field, 0, result))
        result = result * result * base if bit == "1" else result * result
    return result
