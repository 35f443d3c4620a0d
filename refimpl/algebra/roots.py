"""The roots of polynomials, each irreducible factor being one root in the field it generates."""

from collections.abc import Iterable

from refimpl.algebra.extension import Extension
from refimpl.algebra.factoring import factor
from refimpl.algebra.field import Element, Field
from refimpl.algebra.problem import Root


def roots_of(field: Field, polynomials: Iterable[list[Element]]) -> list[Root]:
    """One root for each irreducible factor of the product: 1 first, then by degree."""
    multiplicities: dict[tuple[Element, ...], int] = {}
    for polynomial in polynomials:
        for found, multiplicity in factor(field, polynomial):
            multiplicities[tuple(found)] = multiplicities.get(tuple(found), 0) + multiplicity
    roots = [_root(field, *found) for found in multiplicities.items()]
    return sorted(roots, key=_place)


def _root(field: Field, minimal: tuple[Element, ...], multiplicity: int) -> Root:
    if len(minimal) == 2:
        return Root(field, -minimal[0], 1, multiplicity)
    extension = Extension(field, "r" if "c" in field.symbols else "c", minimal)
    return Root(extension, extension.generator, extension.degree, multiplicity)


def _place(root: Root) -> tuple[bool, int, str, str]:
    return root.value != root.field.one, root.degree, root.field.name, root.field.spell(root.value)
