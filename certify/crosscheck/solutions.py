"""Solutions of every ring as sparse vectors, with the linear algebra that compares them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from certify.crosscheck.findings import printable
from refimpl.algebra.extension import Extension
from refimpl.algebra.field import Element, Field
from refimpl.algebra.linear import reduced_echelon
from refimpl.algebra.problem import SeriesSpace, Space
from refimpl.algebra.rationals import spell_rational
from refimpl.algebra.series import Series
from refimpl.algebra.spelling import spell_power, spell_sum

_SHOWN_TERMS = 6


class Position(NamedTuple):
    """The place of z^exponent · binomial(l, log) in a solution."""

    log: int
    exponent: Fraction


Terms = Mapping[Position, Element]


class Twist(NamedTuple):
    """The factor e_c of a solution, and the field that holds c. A plain series has c = "1"."""

    c: str
    field: Field


@dataclass(frozen=True)
class Solution:
    """`terms` keeps the zeros that were written, since outside E they too say something."""

    twist: Twist
    terms: Terms


def terms_of(parts: Mapping[int, Series]) -> Terms:
    return {Position(log, e): c for log, series in parts.items() for e, c in series.terms.items()}


def basis_of(space: Space) -> list[Solution]:
    if isinstance(space, SeriesSpace):
        return [Solution(Twist("1", f.field), terms_of({0: f})) for f in space.basis]
    return [
        Solution(Twist(y.root.field.spell(y.root.value), y.root.field), terms_of(y.parts))
        for y in space.basis
    ]


def series_of(space: Space) -> list[Series]:
    if isinstance(space, SeriesSpace):
        return [*space.basis, *filter(None, [space.particular])]
    return [part for solution in space.basis for part in solution.parts.values()]


def precedence(position: Position) -> tuple[int, Fraction]:
    """The order in which coefficients follow from one another: highest log, then lowest power."""
    return -position.log, position.exponent


def echelon(field: Field, rows: Sequence[Terms]) -> dict[Position, Terms]:
    positions = sorted({position for row in rows for position in row}, key=precedence)
    column = {position: k for k, position in enumerate(positions)}
    reduced = reduced_echelon(field, ({column[p]: c for p, c in row.items()} for row in rows))
    return {
        positions[pivot]: {positions[k]: c for k, c in row.items()}
        for pivot, row in reduced.items()
    }


def plus_multiple(terms: Terms, factor: Element, other: Terms) -> Terms:
    total = dict(terms)
    for position, c in other.items():
        total[position] = total[position] + factor * c if position in total else factor * c
    return {position: c for position, c in total.items() if c}


def remainder(terms: Terms, span: Mapping[Position, Terms]) -> Terms:
    """What is left when the vector of the span that agrees at the pivots is taken away."""
    for pivot, row in span.items():
        if pivot in terms:
            terms = plus_multiple(terms, -terms[pivot], row)
    return {position: c for position, c in terms.items() if c}


def spell_twist(twist: Twist) -> str:
    if isinstance(twist.field, Extension) and twist.c == twist.field.generator_name:
        return printable(f"the root {twist.c} that generates {twist.field}")
    return printable(f"c = {twist.c}")


def _monomial(position: Position) -> str:
    logarithm = f"binomial(l, {spell_rational(Fraction(position.log))})" if position.log else ""
    return "*".join(filter(None, (spell_power("z", position.exponent), logarithm)))


def spell_monomial(position: Position) -> str:
    return printable(_monomial(position) or "z^0")


def spell_terms(terms: Terms, field: Field) -> str:
    support = sorted((position for position, c in terms.items() if c), key=precedence)
    text = spell_sum((field.spell(terms[p]), _monomial(p)) for p in support[:_SHOWN_TERMS])
    return printable(text, 400) + (" + …" if len(support) > _SHOWN_TERMS else "")
