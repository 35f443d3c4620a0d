"""The characteristic polynomials of the edges of the Newton polygon, and their roots."""

from collections.abc import Iterable
from fractions import Fraction

from refimpl.algebra.budget import Budget
from refimpl.algebra.extension import Extension
from refimpl.algebra.field import Element, Field
from refimpl.algebra.problem import Root
from refimpl.fast.polygon import Polygon


def characteristic_polynomial(polygon: Polygon, slope_seed: Fraction) -> list[Element]:
    """Σ a_p·λ^i over the edge, divided by its lowest power of λ, as ascending coefficients."""
    terms = [polygon.terms[position] for position in polygon.edge(slope_seed)]
    by_order = {term.order: term.coefficient for term in terms}
    zero = polygon.form.operator.field.zero
    return [by_order.get(i, zero) for i in range(terms[0].order, terms[-1].order + 1)]


def roots_of(field: Field, polynomials: Iterable[list[Element]], budget: Budget) -> list[Root]:
    """One root for each irreducible factor of the product: 1 first, then by degree."""
    multiplicities: dict[tuple[Element, ...], int] = {}
    for polynomial in polynomials:
        budget.spend(_factoring_steps(field, len(polynomial) - 1), "factoring an edge's polynomial")
        for factor, multiplicity in field.factor(polynomial):
            multiplicities[tuple(factor)] = multiplicities.get(tuple(factor), 0) + multiplicity
    roots = [_root(field, *found) for found in multiplicities.items()]
    return sorted(roots, key=_place)


def _factoring_steps(field: Field, degree: int) -> int:
    """An estimate, since FLINT cannot be stopped halfway. A number field costs its norm."""
    if isinstance(field, Extension):
        return 200 * (degree * field.degree) ** 2
    return 10 * degree**2 * field.cost(field.one)


def _root(field: Field, factor: tuple[Element, ...], multiplicity: int) -> Root:
    if len(factor) == 2:
        return Root(field, -factor[0], 1, multiplicity)
    extension = Extension(field, "r" if "c" in field.symbols else "c", factor)
    return Root(extension, extension.generator, extension.degree, multiplicity)


def _place(root: Root) -> tuple[bool, int, str, str]:
    return root.value != root.field.one, root.degree, root.field.name, root.field.spell(root.value)
