"""Long runs of coefficients by FLINT's polynomial arithmetic, class by class modulo 1.

Above the greatest slope seed, f = (g − Σ_{i≥1} a_i·f(z^(ℓ^i)))/a_0 multiplies the known length by
ℓ. Level h holds f on the multiples of 1/(denominator·ℓ^h), which is what level h − i asks of it
through a_i. The last levels are short, and come from the triangular system.
"""

from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from math import floor

from refimpl.algebra.budget import Budget
from refimpl.algebra.field import Element
from refimpl.algebra.prime_fields import FlintPolynomial, PrimeField
from refimpl.algebra.series import Series
from refimpl.fast.polygon import Polygon

# Below this many units of exponent, the search is as quick as the polynomials.
_SHORTEST_RUN = 64
# 1/a_0 can grow far faster than the solution, so it is only ever expanded this far.
_INVERSE_LENGTH = 128
_TASK = "expanding the series"

Classes = dict[Fraction, FlintPolynomial]
"""Σ z^(origin + c)·P_c(z), for residues c in [0, 1)."""

Beginning = Callable[[int, Fraction], Iterable[tuple[Fraction, Element]]]
"""The terms of a solution on the multiples of 1/denominator, up to a bound."""


def is_long_run(polygon: Polygon, highest: Fraction) -> bool:
    """Whether the exponents up to `highest` lie mostly where the polynomials serve."""
    if not polygon.seeds:
        return False
    least = polygon.seeds[0]
    start = max([least, *polygon.slope_seeds])
    lowest_image = min(term.power * floor(least) + term.degree for term in polygon.terms)
    overhang = polygon.psi(start) - lowest_image
    return highest - start >= _SHORTEST_RUN and highest - start >= 2 * overhang


class LongRun:
    """Expands one solution of operator(f) = rhs, where `is_long_run` holds."""

    def __init__(self, polygon: Polygon, field: PrimeField, rhs: Series, budget: Budget) -> None:
        self._operator = polygon.form.operator
        self._field = field
        self._rhs = rhs
        self._budget = budget
        self._origin = floor(polygon.seeds[0])
        self._short = max([polygon.seeds[0], *polygon.slope_seeds]) + 1
        self._lowest_terms = [polygon.terms[row[0]] for row in polygon.rows]

    def values(
        self, numerators: range, denominator: int, beginning: Beginning
    ) -> list[int | Element]:
        """The coefficients at numerators/denominator."""
        bounds = self._bounds(Fraction(numerators[-1], denominator))
        levels: dict[int, Classes] = {}
        for level, bound in sorted(bounds.items(), reverse=True):
            if bound <= self._short:
                terms = beginning(denominator * self._operator.radix**level, bound)
                levels[level] = self._split(terms)
            else:
                levels[level] = self._step(levels, level, bound)
        values: list[int | Element] = [0] * len(numerators)
        for residue, polynomial in levels[0].items():
            first = int((self._origin + residue) * denominator) - numerators.start
            skipped = max(0, -(first // denominator))
            places = range(first + skipped * denominator, len(values), denominator)
            run = self._field.run(polynomial)[skipped : skipped + len(places)]
            values[places.start : places.start + len(run) * denominator : denominator] = run
        return values

    def _bounds(self, highest: Fraction) -> dict[int, Fraction]:
        """How far each level is needed."""
        constant, *others = self._lowest_terms
        bounds, level = {0: highest}, 0
        while level <= max(bounds):
            if level in bounds and bounds[level] > self._short:
                for term in others:
                    bound = (bounds[level] + constant.degree - term.degree) / term.power
                    bounds[level + term.order] = max(bound, bounds.get(level + term.order, bound))
            level += 1
        return bounds

    def _split(self, terms: Iterable[tuple[Fraction, Element]]) -> Classes:
        by_residue: dict[Fraction, dict[int, Element]] = {}
        for exponent, coefficient in terms:
            if coefficient:
                place, residue = divmod(exponent - self._origin, 1)
                by_residue.setdefault(residue, {})[place] = coefficient
        return {residue: self._polynomial(found) for residue, found in by_residue.items()}

    def _polynomial(self, terms: dict[int, Element]) -> FlintPolynomial:
        length = max(terms, default=-1) + 1
        self._budget.spend(10 + length, _TASK)
        return self._field.polynomial([terms.get(k, self._field.zero) for k in range(length)])

    def _window(self, series: Series, start: int, length: int) -> FlintPolynomial:
        """series/z^start, cut to `length` terms, so that a sparse huge degree is never expanded."""
        places = ((int(j) - start, c) for j, c in series.terms.items())
        return self._polynomial({k: c for k, c in places if 0 <= k < length})

    def _charged(self, polynomial: FlintPolynomial) -> FlintPolynomial:
        words = self._field.height(polynomial) // 64
        self._budget.spend(10 + (polynomial.degree() + 1) * (1 + 6 * words) // 24, _TASK)
        return polynomial

    def _step(self, levels: dict[int, Classes], level: int, bound: Fraction) -> Classes:
        length = floor(bound) - self._origin + 1
        start = self._lowest_terms[0].degree
        sums = {Fraction(0): self._window(self._rhs, self._origin + start, length)}
        for residue, image in self._images(levels, level, length):
            sums[residue] = sums[residue] - image if residue in sums else -image
        divisor = self._window(self._operator.coefficients[0], start, length)
        inverse = self._inverse(divisor)
        return {
            residue: self._divide(
                total, divisor, inverse, floor(bound - residue) - self._origin + 1
            )
            for residue, total in sums.items()
            if total
        }

    def _images(
        self, levels: dict[int, Classes], level: int, length: int
    ) -> Iterator[tuple[Fraction, FlintPolynomial]]:
        """The classes of each a_i·f(z^(ℓ^i))/z^(val a_0), from the origin on."""
        constant, *others = self._lowest_terms
        for term in others:
            lowest = (term.power - 1) * self._origin + term.degree - constant.degree
            a = self._window(self._operator.coefficients[term.order], term.degree, length - lowest)
            for residue, polynomial in levels[level + term.order].items():
                shift, image_residue = divmod(lowest + term.power * residue, 1)
                span = length - shift
                if span > 0:
                    needed = polynomial.truncate(-(-span // term.power))
                    if needed.degree() > 0:
                        needed = self._field.inflate(needed, term.power)
                    image = self._charged(self._charged(needed).mul_low(a, span))
                    # What falls below the origin cancels in the sum, since f has no term there.
                    moved = image.left_shift(shift) if shift >= 0 else image.right_shift(-shift)
                    yield image_residue, moved

    def _inverse(self, divisor: FlintPolynomial) -> FlintPolynomial:
        """1/divisor by Newton's iteration."""
        inverse = self._field.polynomial([divisor.truncate(1).leading_coefficient() ** -1])
        length = 1
        while length < _INVERSE_LENGTH and divisor.degree() > 0:
            length *= 2
            correction = inverse.mul_low(inverse.mul_low(divisor.truncate(length), length), length)
            inverse = self._charged(inverse + inverse - correction)
        return inverse

    def _divide(
        self,
        total: FlintPolynomial,
        divisor: FlintPolynomial,
        inverse: FlintPolynomial,
        length: int,
    ) -> FlintPolynomial:
        """total/divisor to `length` terms, by halves."""
        if length <= _INVERSE_LENGTH or divisor.degree() == 0:
            return self._charged(total.mul_low(inverse, length))
        half = length // 2
        first = self._divide(total.truncate(half), divisor, inverse, half)
        rest = (total - first.mul_low(divisor, length)).right_shift(half)
        second = self._divide(rest, divisor, inverse, length - half)
        return self._charged(first + second.left_shift(half))
