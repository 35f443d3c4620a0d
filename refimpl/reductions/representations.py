"""A linear representation as a Mahler system. Automata and morphisms come here too.

With v(n) = μ(d_0)·μ(d_1)···right for the digits of n from the least significant, the series
V = Σ v(n)·z^n satisfies V(z) = Σ_d z^d·μ(d)·V(z^ℓ) + right − μ(0)·right. The sequence is left·V.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from refimpl.algebra.budget import charge
from refimpl.algebra.definition import Definition
from refimpl.algebra.field import Element, Field
from refimpl.algebra.linear import Vector
from refimpl.algebra.series import Series
from refimpl.algebra.system import Row, System
from refimpl.reductions.assembly import common_radix, distinct_names


@dataclass(frozen=True)
class Representation:
    """`matrices[d][i]` is row i of μ(d). No vector holds a zero."""

    field: Field
    left: Vector
    matrices: Sequence[Sequence[Vector]]
    right: Vector

    def dot(self, first: Vector, second: Vector) -> Element:
        charge(sum(self.field.cost(x) for x in first.values()))
        return sum((x * second[k] for k, x in first.items() if k in second), self.field.zero)

    def times(self, row: Vector, digit: int) -> Vector:
        """row·μ(digit)."""
        product: Vector = {}
        for i, x in row.items():
            charge(len(self.matrices[digit][i]) * (2 + self.field.cost(x)))
            for j, y in self.matrices[digit][i].items():
                product[j] = product[j] + x * y if j in product else x * y
        return {j: x for j, x in product.items() if x}

    def terms(self, count: int) -> list[Element]:
        """The first terms, each as the product of the matrices of its digits."""
        radix, terms = len(self.matrices), []
        # left times the matrices of the last k digits, by k and their value.
        rows = {(0, 0): self.left}
        for n in range(count):
            k, row = 0, self.left
            while radix**k <= n:
                key = (k + 1, n % radix ** (k + 1))
                if key not in rows:
                    rows[key] = self.times(row, n // radix**k % radix)
                k, row = k + 1, rows[key]
            terms.append(self.dot(row, self.right))
        return terms


def definition_of(
    representation: Representation,
    understood: Sequence[str],
    terms: Callable[[int], Sequence[Element]],
    *,
    offset: int,
    radix: int | None,
    shift: int = 0,
) -> Definition:
    """`terms` runs the user's own definition, whose term n has the index n + shift."""
    field, base = representation.field, len(representation.matrices)
    radix, levels = common_radix([base], radix)
    left = representation.left
    # The sequence takes the place of one coordinate that it depends on; those it never sees go.
    order = list(left)
    number = {i: k for k, i in enumerate(order)}
    for i in order:
        for j in (j for matrix in representation.matrices for j in matrix[i]):
            if j not in number:
                number[j] = len(order)
                order.append(j)
    rows, given = [], {}
    for k, row in enumerate([left, *({i: field.one} for i in order[1:])]):
        images = [representation.times(row, digit) for digit in range(base)]
        start = representation.dot(row, representation.right)
        mend = start - representation.dot(images[0], representation.right)
        monomials: dict[int, list[tuple[int, Element]]] = {}
        for digit, image in enumerate(images):
            for j, x in _in_unknowns(image, left).items():
                charge(20)
                monomials.setdefault(number[j], []).append((digit + shift - base * shift, -x))
        entries = {(levels[base], j): Series.of(field, found) for j, found in monomials.items()}
        rows.append(
            Row({(0, k): Series.monomial(field)} | entries, Series.of(field, [(shift, mend)]))
        )
        given[k, shift] = start
    labels = ["A", *(f"V_{i}" for i in order[1:])]
    variable, names = distinct_names(labels, field.symbols)

    def first_violation(series: Sequence[Sequence[Element]]) -> int | None:
        found = series[0][shift - min(0, offset) :]
        pairs = enumerate(zip(found, terms(len(found)), strict=True), start=shift)
        return next((n for n, (x, y) in pairs if x != y), None)

    system = System(radix, names, tuple(rows), variable)
    return Definition(system, tuple(understood), offset, given, first_violation)


def _in_unknowns(row: Vector, left: Vector) -> Vector:
    """row·V as a combination of left·V, in the place of its first coordinate, and the others."""
    pivot = next(iter(left), None)
    if pivot is None or pivot not in row:
        return row
    factor = row[pivot] / left[pivot]
    rest = {j: row[j] - factor * x if j in row else -(factor * x) for j, x in left.items()}
    return {j: x for j, x in (row | rest | {pivot: factor}).items() if x}
