"""The solutions made of Puiseux series, e_c and l, by a triangular system on their lattice."""

from collections.abc import Iterator
from fractions import Fraction
from math import ceil, comb

from refimpl.algebra.budget import charge
from refimpl.algebra.closed_form import ClosedForm
from refimpl.algebra.linear import Vector, kernel
from refimpl.algebra.problem import Root
from refimpl.algebra.rationals import Exponent
from refimpl.algebra.series import Series
from refimpl.fast.polygon import Polygon

_STEPS_PER_POINT = 300


class Lattice:
    """Finds the solutions for one root c, with fewer than `levels` powers of l.

    Level 0 is the highest power of l. An unknown is the coefficient of one level at one slope
    seed, and each gives a chain of series, of which the later ones only answer the earlier.
    """

    def __init__(self, polygon: Polygon, root: Root, levels: int) -> None:
        self._polygon, self._root, self._levels = polygon, root, levels
        self._field = root.field
        self._seeds = [v for v in polygon.slope_seeds if not polygon.ramification % v.denominator]
        radix, rhs = polygon.form.operator.radix, polygon.form.rhs
        # Past this exponent of L(f), every equation only gives one more coefficient.
        self._top = polygon.psi(polygon.slope_seeds[-1]) if polygon.slope_seeds else rhs.lowest - 1
        self._rows = [
            (i, radix**i, self._embedded(a).scale(root.value**i))
            for i, a in enumerate(polygon.form.operator.coefficients)
            if a
        ]

    def _embedded(self, series: Series) -> Series:
        return series.mapped(self._field, self._root.embed) if self._root.extension else series

    def solutions(self, *, with_rhs: bool) -> tuple[list[ClosedForm], ClosedForm | None]:
        """The canonical basis, and the particular solution if there is one of this kind.

        They are exact up to the greatest slope seed.
        """
        field, levels, count = self._field, self._levels, len(self._seeds)
        # Unknown 0 multiplies the right-hand side. For each unknown, the level where its chain
        # starts, and the chain of series with what they leave of the equation.
        chains = [list(self._chain(seed)) for seed in self._seeds]
        unknowns = {1 + s * count + k: (s, chains[k]) for s in range(levels) for k in range(count)}
        if with_rhs:
            unknowns[0] = levels - 1, [self._reduced(-self._polygon.form.rhs.through(self._top))]
        equations: dict[tuple[int, Exponent], Vector] = {}
        for unknown, (start, chain) in unknowns.items():
            for level, (_, remainder) in zip(range(start, levels), chain, strict=False):
                charge(8 * remainder.size)
                for exponent, c in remainder.table.items():
                    equations.setdefault((level, exponent), {})[unknown] = c
        found = kernel(field, equations.values(), 1 + levels * count)

        def form(pivot: int) -> ClosedForm:
            summands: list[list[Series]] = [[] for _ in range(levels)]
            for unknown, c in found[pivot].items():
                start, chain = unknowns[unknown]
                for level, (series, _) in zip(range(start, levels), chain, strict=False):
                    summands[level].append(series.scale(c))
            parts = [Series.sum(field, level) for level in reversed(summands)]
            while len(parts) > 1 and not parts[-1]:
                parts.pop()
            lowest = (
                parts[-1].lowest if parts[-1] else self._polygon.pi(self._polygon.rhs_valuation)
            )
            return ClosedForm(
                self._root, tuple({0: f} if f else {} for f in parts), Fraction(lowest)
            )

        basis = sorted((form(pivot) for pivot in found if pivot), key=lambda y: len(y.parts))
        return basis, form(0) if with_rhs and 0 in found else None

    def _chain(self, seed: Fraction) -> Iterator[tuple[Series, Series]]:
        first = Series.monomial(self._field, seed)
        rest, remainder = self._reduced(self._image(first, 0))
        chain = [first + rest]
        yield chain[0], remainder
        for level in range(1, self._levels):
            images = (self._image(series, level - k) for k, series in enumerate(chain))
            series, remainder = self._reduced(Series.sum(self._field, images))
            chain.append(series)
            yield series, remainder

    def _image(self, series: Series, drop: int) -> Series:
        """What L(series·e_c·binomial(l, s)) has beside e_c·binomial(l, s − drop)."""
        images = [(i, a.times(series.inflate(power), self._top)) for i, power, a in self._rows]
        integer = self._field.integer
        return Series.sum(self._field, (f.scale(integer(comb(i, drop))) for i, f in images))

    def _reduced(self, residual: Series) -> tuple[Series, Series]:
        """A series without slope seeds whose image cancels what it can, and what is left."""
        polygon, field, d = self._polygon, self._field, self._polygon.ramification
        terms, remainder = [], []
        while residual:
            charge(_STEPS_PER_POINT)
            exponent = Fraction(ceil(polygon.pi(Fraction(residual.lowest)) * d), d)
            image = polygon.psi(exponent)
            if exponent not in self._seeds and (c := residual.coefficient(image)):
                column = self._image(Series.monomial(field, exponent), 0)
                terms.append((exponent, -c / column.coefficient(image)))
                residual += column.scale(terms[-1][1])
            remainder.append(residual.through(image))
            residual = residual.above(image)
        return Series.of(field, terms), Series.sum(field, remainder)
