"""An extension of an extension, as a simple one."""

from collections.abc import Callable
from itertools import count
from random import Random
from typing import cast

from refimpl.algebra.budget import charge
from refimpl.algebra.extension import Extension
from refimpl.algebra.field import Element
from refimpl.algebra.linear import Vector, reduced_echelon

Embedding = Callable[[Element], Element]


def flattened(tower: Extension, generator: str) -> tuple[Extension, Embedding, Embedding]:
    """K[a][b], which must be separable, as K[generator], with the isomorphism and its inverse."""
    middle = cast(Extension, tower.base)
    base, degree = middle.base, middle.degree * tower.degree

    def vector(element: Element) -> Vector:
        rows = enumerate(map(middle.coordinates, tower.coordinates(element)))
        return {i * middle.degree + k: c for i, row in rows for k, c in enumerate(row)}

    a, random = tower.element([middle.generator]), Random(0)
    for tries in count():
        primitive = tower.generator + tower.integer(tries) * a
        if tower.characteristic and tries > 1:
            # A small field has too few multiples of a, so a polynomial in both is drawn.
            primitive = tower.zero
            for _ in range(degree):
                step = random.choice((a, tower.generator))
                primitive = primitive * step + tower.integer(random.getrandbits(30))
        powers = [tower.one]
        for _ in range(degree):
            charge(2 * tower.degree * tower.cost(powers[-1]))
            powers.append(powers[-1] * primitive)
        # Beside each power stands its own column, so the reduced rows hold the inverse matrix.
        rows = (vector(p) | {degree + k: base.one} for k, p in enumerate(powers[:-1]))
        inverse = reduced_echelon(base, rows)
        if max(inverse) < degree:
            break

    def coordinates(element: Element) -> list[Element]:
        charge(degree * tower.cost(element))
        found = [base.zero] * degree
        for position, c in vector(element).items():
            for column, entry in inverse[position].items():
                if column >= degree:
                    found[column - degree] += c * entry
        return found

    def back(element: Element) -> Element:
        charge(degree * tower.cost(powers[-1]))
        constants = (tower.element([middle.element([c])]) for c in simple.coordinates(element))
        return sum((c * p for c, p in zip(constants, powers, strict=False)), tower.zero)

    simple = Extension(base, generator, [*coordinates(-powers[-1]), base.one])
    return simple, lambda element: simple.element(coordinates(element)), back
