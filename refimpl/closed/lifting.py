"""The solutions of φX = Θ·X: each vector x of constants, plus a vector of ξ."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from refimpl.algebra.budget import charge
from refimpl.algebra.closed_form import Combination, Xis, combined
from refimpl.algebra.field import Element, Field
from refimpl.algebra.linear import Vector, kernel, plus_multiple, reduced_echelon
from refimpl.algebra.series import Series
from refimpl.closed.straightening import Straightened

Column = list[Combination]
"""X_0, X_1, …, each a combination of the ξ with constant multipliers."""


class Pool:
    """The ξ made so far. They stay independent over the constants."""

    def __init__(self, field: Field, radix: int) -> None:
        self.xis = Xis(field, radix)
        # For each λ, the images (φ − λ)ξ_j in echelon form, each with the combination behind it.
        self._images: dict[Element, list[tuple[int, Combination, Combination]]] = {}

    def solve(self, ratio: Element, forcing: Combination) -> Combination:
        """The x with negative exponents and φx = ratio·x + forcing, with a new ξ if need be."""
        field, rows, one = self.xis.field, self.xis.rows, Series.monomial(self.xis.field)
        images = self._images.setdefault(ratio, [])
        for j in range(len(images) + 1, len(rows) + 1):
            image = combined(field, [*rows[j - 1].items(), (j, one.scale(-ratio))])
            rest, source = self._reduced(image, {j: one}, images)
            images.append((max(rest), rest, source))
        rest, source = self._reduced(forcing, {}, images)
        terms = [(j, -f) for j, f in source.items()]
        if rest:
            new, last = len(rows) + 1, rest[max(rest)]
            leading = last.coefficient(last.lowest)
            row = {j: f.scale(leading**-1) for j, f in rest.items()} | {new: one.scale(ratio)}
            self.xis = replace(self.xis, rows=(*rows, row))
            terms.append((new, one.scale(leading)))
        return combined(field, terms)

    def _reduced(
        self,
        image: Combination,
        source: Combination,
        images: Sequence[tuple[int, Combination, Combination]],
    ) -> tuple[Combination, Combination]:
        """Subtract from both the multiples of earlier pairs that clear their pivots."""
        charge(10 * len(images))
        for j, other_image, other_source in images:
            pivot = other_image[j]
            if j in image and (c := image[j].coefficient(pivot.lowest)):
                factor = -c / pivot.coefficient(pivot.lowest)
                image = added(image, factor, other_image)
                source = added(source, factor, other_source)
        return image, source


def added(left: Combination, factor: Element, right: Combination) -> Combination:
    """left + factor·right."""
    scaled = [(j, f.scale(factor)) for j, f in right.items()]
    return combined(scaled[0][1].field, [*left.items(), *scaled]) if scaled else left


class Lifted(NamedTuple):
    """X = e_c·Σ_s columns[s]·binomial(l, s), where the constants of columns[0] are `vector`."""

    vector: Vector
    columns: list[Column]


def lifts(system: Straightened, c: Element, pool: Pool) -> Iterator[list[Lifted]]:
    """A basis of the solutions for the root c: those without l first, then those with l, …"""
    field, size = pool.xis.field, len(system.roots)
    own = [i for i, root in enumerate(system.roots) if root == c]
    # The constant term of Θ/c − 1, which is nilpotent on the coordinates that have the root c.
    shift = {i: {j: f.coefficient(0) / c for j, f in system.theta[i].items()} for i in own}

    def shifted(vector: Vector) -> Vector:
        charge(len(own) * len(vector) * field.cost(c))
        sums = (
            (i, [row[j] * x for j, x in vector.items() if j in row]) for i, row in shift.items()
        )
        return {i: total for i, terms in sums if (total := sum(terms, field.zero))}

    found: dict[int, Lifted] = {}
    powers = {j: {j: field.one} for j in own}
    while len(found) < len(own):
        powers = {j: shifted(vector) for j, vector in powers.items()}
        rows = [{j: vector[i] for j, vector in powers.items() if i in vector} for i in own]
        rows += ({i: field.one} for i in range(size) if i not in own)
        # With the pivots found so far set to 0, what is left in the kernel is new.
        rows += ({pivot: field.one} for pivot in found)
        new = {}
        for pivot, vector in reduced_echelon(field, kernel(field, rows, size).values()).items():
            higher = _columns_of(field, shifted(vector), found, size)
            new[pivot] = Lifted(vector, [_column(system, c, pool, vector, higher[:1]), *higher])
        found |= new
        yield list(new.values())


def _columns_of(field: Field, vector: Vector, found: dict[int, Lifted], size: int) -> list[Column]:
    """Those of a vector in the span of what has been lifted."""
    columns: list[Column] = []
    for pivot, lifted in found.items():
        if x := vector.get(pivot):
            vector = plus_multiple(field, vector, -x, lifted.vector)
            columns += ([{} for _ in range(size)] for _ in lifted.columns[len(columns) :])
            for total, column in zip(columns, lifted.columns, strict=False):
                total[:] = (added(a, x, b) for a, b in zip(total, column, strict=True))
    return columns


def _column(
    system: Straightened, c: Element, pool: Pool, vector: Vector, following: list[Column]
) -> Column:
    """The X with these constants and c·φ(X + the column beside the next power of l) = Θ·X."""
    field = pool.xis.field
    column: Column = [{} for _ in system.roots]
    for i in reversed(range(len(column))):
        row = ((theta.scale(c**-1), column[j]) for j, theta in system.theta[i].items() if column[j])
        terms = [(k, theta * x) for theta, entry in row for k, x in entry.items()]
        terms += ((k, -f) for other in following for k, f in pool.xis.phi(other[i]))
        forcing = combined(field, terms)
        column[i] = pool.solve(system.roots[i] / c, forcing) if forcing else {}
        if i in vector:
            column[i] = {0: Series.of(field, [(0, vector[i])]), **column[i]}
    return column
