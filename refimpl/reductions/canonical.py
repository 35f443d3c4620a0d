"""The canonical basis of a system: the reduced echelon form of the terms of its solutions."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from refimpl.algebra.field import Element, Field
from refimpl.algebra.linear import Vector, plus_multiple, reduced_echelon


class Place(NamedTuple):
    """Of a coefficient. Places ascend by falling power of l, then exponent, then unknown."""

    minus_log: int
    exponent: Fraction
    unknown: int


Terms = Mapping[Place, Element]


def canonical(
    field: Field, basis: Mapping[int, Terms], particular: Terms
) -> tuple[dict[Place, Vector], Vector]:
    """By leading place, the weights of the basis that are 1 there and 0 at the others.

    Then the weights that, added to the particular solution, make it 0 at all of them.
    """
    places = sorted({place for terms in basis.values() for place in terms})
    columns, width = {place: k for k, place in enumerate(places)}, len(places)
    rows = (
        {columns[place]: c for place, c in terms.items()} | {width + index: field.one}
        for index, terms in basis.items()
    )
    weights = {
        places[pivot]: {k - width: c for k, c in row.items() if k >= width}
        for pivot, row in reduced_echelon(field, rows).items()
    }
    correction: Vector = {}
    for place, row in weights.items():
        if place in particular:
            correction = plus_multiple(field, correction, -particular[place], row)
    return weights, correction


def in_order(places: Sequence[Place]) -> list[Place]:
    """As an answer lists them: those with fewer powers of l first."""
    return sorted(places, key=lambda place: (-place.minus_log, place))
