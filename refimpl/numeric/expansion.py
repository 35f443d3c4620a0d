"""A Puiseux solution as a Laurent series F = P + t^M·H in t = z^(1/N), with H(0) ≠ 0.

P holds the terms up to the greatest slope seed. Past that, the equation of H is a contraction, so
H is bounded near 0 by the coefficients of that equation alone, and no more terms are needed.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import ceil, floor, gcd
from typing import cast

from flint import fmpq

from refimpl.algebra.prime_fields import QQ
from refimpl.algebra.problem import SeriesSpace
from refimpl.algebra.series import Series
from refimpl.fast import Receptacle, Solver

ONE = Series.monomial(QQ)


def terms_of(polynomial: Series) -> Mapping[int, fmpq]:
    """Every polynomial here is over QQ, with whole exponents."""
    return cast("Mapping[int, fmpq]", polynomial.table)


def norm(polynomial: Series) -> fmpq:
    """The sum of the absolute values of the coefficients."""
    return sum(map(abs, terms_of(polynomial).values()), fmpq(0))


@dataclass(frozen=True)
class Relation:
    """Σ coefficients[i](t) · F(t^(ℓ^i)) = rhs(t), over the nonzero coefficients; 0 is a key."""

    coefficients: dict[int, Series]
    rhs: Series

    @property
    def order(self) -> int:
        return max(self.coefficients)

    @property
    def polynomials(self) -> list[Series]:
        return [*self.coefficients.values(), self.rhs]

    @property
    def degree(self) -> int:
        return max(abs(e) for polynomial in self.polynomials for e in terms_of(polynomial))


@dataclass(frozen=True)
class Expansion:
    """F satisfies `whole` and H satisfies `tail`. P is `beginning`, M is `cut`, N is `root`."""

    radix: int
    root: int
    whole: Relation
    beginning: Series
    cut: int
    tail: Relation

    @staticmethod
    def of(radix: int, root: int, whole: Relation, beginning: Series) -> Expansion:
        """The nonzero solution of `whole` that has this beginning."""
        images = (a * beginning.inflate(radix**i) for i, a in whole.coefficients.items())
        residual = whole.rhs - Series.sum(QQ, images)
        if not residual:
            return Expansion.of(radix, root, Relation({0: ONE}, beginning), Series(QQ))
        lowest = residual.lowest
        cut = int(lowest - whole.coefficients[0].lowest)
        coefficients = {i: a.shift(cut * radix**i - lowest) for i, a in whole.coefficients.items()}
        tail = Relation(coefficients, residual.shift(-lowest))
        return Expansion(radix, root, whole, beginning, cut, tail)

    @cached_property
    def tail_bound(self) -> fmpq:
        """|H(t)| is at most this wherever |t| ≤ 2^(−contraction_bits)."""
        return 2 * norm(self.tail.rhs) / abs(terms_of(self.tail.coefficients[0])[0])

    @cached_property
    def contraction_bits(self) -> int:
        """From here on, the constant of the first coefficient is twice all the other terms."""
        total = sum(map(norm, self.tail.coefficients.values()), fmpq(0))
        return (2 * total / abs(terms_of(self.tail.coefficients[0])[0])).ceil().bit_length()

    @cached_property
    def stride(self) -> int:
        """F/t^M is a series in t^stride."""
        polynomials = [self.beginning.shift(-self.cut), *self.tail.polynomials]
        return gcd(*(e for polynomial in polynomials for e in terms_of(polynomial)))


def puiseux_expansions(receptacle: Receptacle) -> tuple[SeriesSpace, list[Expansion]]:
    """The canonical basis over QQ, followed by the particular solution if there is one."""
    equation = receptacle.equation
    polygon, form = receptacle.polygon, equation.normal_form
    lattice = polygon.ramification
    root = lattice * form.scale
    exponents = []
    if polygon.slope_seeds:
        span = range(ceil(polygon.seeds[0] * lattice), floor(polygon.slope_seeds[-1] * lattice) + 1)
        exponents = [Fraction(k, root) for k, _ in receptacle.gaps.members_on(span, lattice)]
    space = cast(SeriesSpace, Solver(receptacle, "puiseux").space(exponents))
    operator = {i: a.inflate(lattice) for i, a in enumerate(form.operator.coefficients) if a}
    solutions = [(series, Series(QQ)) for series in space.basis]
    if space.particular is not None:
        solutions.append((space.particular, form.rhs.inflate(lattice)))
    return space, [
        Expansion.of(equation.radix, root, Relation(operator, rhs), series.inflate(root))
        for series, rhs in solutions
    ]
