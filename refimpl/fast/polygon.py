"""The Newton polygon of an equation in normal form, and the seeds of V."""

from bisect import bisect_right
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from refimpl.algebra.equation import NormalForm
from refimpl.algebra.field import Element
from refimpl.algebra.rationals import common_denominator, coprime_part


class Term(NamedTuple):
    """coefficient · z^degree · φ^order, which is the point (power, degree) of P(L)."""

    order: int
    power: int
    degree: int
    coefficient: Element


def _crossing(steep: Term, shallow: Term) -> Fraction:
    """The exponent that both terms send to the same place."""
    return Fraction(shallow.degree - steep.degree, steep.power - shallow.power)


class Polygon:
    """ψ is affine between the `slope_seeds` −S(L), and follows one vertex on each piece."""

    def __init__(self, form: NormalForm) -> None:
        operator = form.operator
        self.form = form
        self.terms: list[Term] = []
        self.rows: list[range] = []  # for each nonzero a_i, the positions of its terms
        for order, a in enumerate(operator.coefficients):
            if a:
                power, first = operator.radix**order, len(self.terms)
                self.terms += (Term(order, power, int(j), c) for j, c in a.terms.items())
                self.rows.append(range(first, len(self.terms)))
        self._vertices = self._lower_hull()
        corners = [self.terms[vertex] for vertex in self._vertices]
        self.slope_seeds = [_crossing(*edge) for edge in pairwise(corners)]
        self._slope_images = [self.psi(seed) for seed in self.slope_seeds]
        self.seeds = sorted({*self.slope_seeds, *map(self.pi, form.rhs.terms)})
        self.denominator = common_denominator(self.seeds)
        # Every Puiseux solution is a Laurent series in z^(1/ramification).
        self.ramification = coprime_part(self.denominator, operator.radix)

    @property
    def slopes(self) -> list[Fraction]:
        """Ascending, and in the exponents of the equation that the normal form came from."""
        return [-seed / self.form.scale for seed in reversed(self.slope_seeds)]

    @property
    def rhs_valuation(self) -> Fraction:
        return Fraction(self.form.rhs.lowest)

    @cached_property
    def resonant_seeds(self) -> list[Fraction]:
        """The slope seeds whose edge has the root 1: a Hahn solution can start nowhere else."""
        zero = self.form.operator.field.zero
        return [v for v in self.slope_seeds if not sum(self.characteristic_polynomial(v), zero)]

    def _lower_hull(self) -> list[int]:
        """The positions of the vertices, from the highest order down."""
        hull: list[int] = []
        for row in reversed(self.rows):
            while len(hull) > 1:
                steep, middle = self.terms[hull[-2]], self.terms[hull[-1]]
                if _crossing(steep, middle) < _crossing(middle, self.terms[row[0]]):
                    break
                hull.pop()
            hull.append(row[0])
        return hull

    def vertex_after(self, exponent: Fraction) -> int:
        """The position of the term that gives ψ from `exponent` to the next slope seed."""
        return self._vertices[bisect_right(self.slope_seeds, exponent)]

    def psi(self, exponent: Fraction) -> Fraction:
        vertex = self.terms[self.vertex_after(exponent)]
        return vertex.power * exponent + vertex.degree

    def pi(self, image: Fraction) -> Fraction:
        vertex = self.terms[self._vertices[bisect_right(self._slope_images, image)]]
        return (image - vertex.degree) / vertex.power

    def edge(self, slope_seed: Fraction) -> list[int]:
        """The positions of the terms on the edge of slope −slope_seed, by ascending order."""
        image = self.psi(slope_seed)
        lowest = ((row[0], self.terms[row[0]]) for row in self.rows)
        return [k for k, term in lowest if term.power * slope_seed + term.degree == image]

    def characteristic_polynomial(self, slope_seed: Fraction) -> list[Element]:
        """Σ a_p·λ^i over the edge, divided by its lowest power of λ, as ascending coefficients."""
        by_order = {self.terms[k].order: self.terms[k].coefficient for k in self.edge(slope_seed)}
        zero = self.form.operator.field.zero
        return [by_order.get(i, zero) for i in range(min(by_order), max(by_order) + 1)]
