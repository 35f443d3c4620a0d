"""Check 3: substitute the recoveries into the system, exactly, modulo the equation of u."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from flint import fmpq

from certify.checker.data.errors import Rejected
from certify.checker.data.polynomials import Polynomial
from certify.checker.data.reading_systems import Reduction, Row, System
from certify.checker.forms.operator import Operator

Vector = list[Polynomial]
"""The coefficients of 1, u, φu, …, φ^(m−1)(u)."""


class Level(NamedTuple):
    """φ^i(Y), over one denominator."""

    numerators: list[Vector]
    denominator: Polynomial


def check_gauge(system: System, reduction: Reduction, operator: Operator) -> None:
    ring, top = system.ring, max(max(row.terms)[0] for row in system.rows)
    ring.meter.require(top * len(system.rows))
    levels = list(islice(_levels(reduction, operator), top + 1))
    for number, row in enumerate(system.rows, 1):
        if any(_residual(row, levels, operator)):
            raise Rejected(3, f"the recoveries do not solve equation {number}", "system")
    if reduction.order:
        terms = {(0, k): c for k, c in enumerate(reduction.combination)}
        constant, u, *rest = _residual(Row(terms, ring.zero), levels, operator)
        if constant or any(rest) or u - reduction.denominator:
            raise Rejected(3, "the combination of the recoveries is not u", "system")


def _levels(reduction: Reduction, operator: Operator) -> Iterator[Level]:
    zero, radix, order = operator.ring.zero, operator.radix, reduction.order
    a = {row.i: row.a for row in operator.rows}
    # a_m·φ^m(u), by the equation.
    last = [operator.rhs, *(-a.get(i, zero) for i in range(order))]
    level = Level(reduction.recoveries, reduction.denominator)
    while True:
        yield level
        numerators = [_phi(y, radix, a[order], last) for y in level.numerators]
        level = Level(numerators, level.denominator.inflated(radix) * a[order])


def _phi(y: Vector, radix: fmpq, leading: Polynomial, last: Vector) -> Vector:
    """a_m·φ(y)."""
    constant, *rest = (f.inflated(radix) for f in y)
    moved = [constant, leading.ring.zero, *rest]
    kept, overflow = moved[:-1], moved[-1]
    return [f * leading + overflow * g for f, g in zip(kept, last, strict=True)]


def _residual(row: Row, levels: list[Level], operator: Operator) -> Vector:
    """The left side less the right, times the denominators of the levels that occur."""
    ring, width = operator.ring, len(levels[0].numerators[0])
    total, below = [-row.rhs, *[ring.zero] * (width - 1)], ring.one
    for i in sorted({i for i, _ in row.terms}):
        ring.meter.charge(len(row.terms))
        numerators, denominator = levels[i]
        terms = [(a, numerators[k]) for (level, k), a in row.terms.items() if level == i]
        total = [
            f * denominator + ring.sum(a * y[column] for a, y in terms) * below
            for column, f in enumerate(total)
        ]
        below = below * denominator
    return total
