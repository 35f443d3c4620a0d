"""The roots of polynomials, each irreducible factor being one root in the field it generates."""

from collections.abc import Iterable, Sequence
from itertools import accumulate

from refimpl.algebra.budget import charge
from refimpl.algebra.errors import InputError
from refimpl.algebra.extension import Extension
from refimpl.algebra.factoring import factor
from refimpl.algebra.field import Element, Field
from refimpl.algebra.problem import Root
from refimpl.algebra.towers import Embedding, flattened


def roots_of(field: Field, polynomials: Iterable[list[Element]]) -> list[Root]:
    """One root for each irreducible factor of the product: 1 first, then by degree."""
    multiplicities: dict[tuple[Element, ...], int] = {}
    for polynomial in polynomials:
        for found, multiplicity in factor(field, polynomial):
            multiplicities[tuple(found)] = multiplicities.get(tuple(found), 0) + multiplicity
    roots = [_root(field, *found) for found in multiplicities.items()]
    return in_order(roots)


def in_order(roots: Iterable[Root]) -> list[Root]:
    return sorted(roots, key=_place)


def root_name(field: Field) -> str:
    return "r" if "c" in field.symbols else "c"


def require_separable(roots: Iterable[Root]) -> None:
    for field in filter(None, (root.extension for root in roots)):
        if not any(field.base.integer(k) * c for k, c in enumerate(field.modulus.coeffs())):
            raise InputError(f"a root cannot be had: {field} is an inseparable extension")


def without_ones(field: Field, polynomial: Sequence[Element]) -> list[Element]:
    """The polynomial divided by the highest power of X − 1 that divides it."""
    rest = list(polynomial)
    while not sum(rest, field.zero):
        charge(2 * sum(map(field.cost, rest)))
        rest = list(accumulate(reversed(rest[1:])))[::-1]
    return rest


def multiplicity_of_one(field: Field, polynomial: Sequence[Element]) -> int:
    return len(polynomial) - len(without_ones(field, polynomial))


def splitting(
    base: Field, polynomials: Sequence[Sequence[Element]]
) -> tuple[Field, Embedding, list[list[Element]]]:
    """A simple extension that holds all their roots, the way into it, and the roots of each."""
    field, roots = base, [list[Element]() for _ in polynomials]
    # The factors that are not linear yet, each with the place of its polynomial.
    pending = [(k, list(polynomial)) for k, polynomial in enumerate(polynomials)]
    while True:
        try:
            found = [(k, f) for k, p in pending for f, n in factor(field, p) for _ in range(n)]
        except InputError as error:
            raise InputError(f"a root that the closed form needs cannot be had: {error}") from None
        for k, linear in (pair for pair in found if len(pair[1]) == 2):
            roots[k].append(-linear[0])
        pending = sorted((pair for pair in found if len(pair[1]) > 2), key=lambda p: len(p[1]))
        if not pending:
            break
        (k, modulus), is_first = pending[0], field is base
        tower = Extension(field, root_name(base) if is_first else "_root", modulus)
        field, forth, _ = (tower, _same, _same) if is_first else flattened(tower, root_name(base))
        # Whatever has this factor also has the new root, and needs no factoring to find it.
        linear = [-forth(tower.generator), field.one]
        roots = [[forth(tower.element([c])) for c in on_edge] for on_edge in roots]
        pending, earlier = [], pending
        for k, polynomial in earlier:
            moved = [forth(tower.element([c])) for c in polynomial]
            if polynomial == modulus:
                roots[k].append(-linear[0])
                moved = (field.polynomial(moved) // field.polynomial(linear)).coeffs()
            pending.append((k, moved))
    if isinstance(field, Extension) and field is not base:
        return field, lambda c: field.element([c]), roots
    return field, _same, roots


def _same(element: Element) -> Element:
    return element


def _root(field: Field, minimal: tuple[Element, ...], multiplicity: int) -> Root:
    if len(minimal) == 2:
        return Root(field, -minimal[0], 1, multiplicity)
    extension = Extension(field, root_name(field), minimal)
    return Root(extension, extension.generator, extension.degree, multiplicity)


def _place(root: Root) -> tuple[bool, int, str, str]:
    return root.value != root.field.one, root.degree, root.field.name, root.field.spell(root.value)
