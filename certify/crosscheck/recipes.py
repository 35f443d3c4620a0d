"""Random equations. Plain random ones seldom have a solution, so most are built around some."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from operator import mul
from random import Random

from refimpl.algebra.equation import Equation
from refimpl.algebra.field import Element, Field
from refimpl.algebra.operator import Operator
from refimpl.algebra.series import Series


def normalised(radix: int, coefficients: list[Series], rhs: Series) -> Equation:
    """The equation times the power of z that makes its lowest power z^0."""
    lowest = min(part.support[0] for part in (*coefficients, rhs) if part)
    return Equation(radix, tuple(a.shift(-lowest) for a in coefficients), rhs.shift(-lowest))


@dataclass(frozen=True)
class Recipes:
    """Each method that returns an Equation draws one with polynomial parts and a_0·a_n ≠ 0."""

    random: Random
    field: Field
    radix: int

    def sparse(self) -> Equation:
        """Lowest coefficients of ±1 often let an edge of the Newton polygon have a solution."""
        coefficients = [
            self._unit().shift(self.random.randrange(4)).scale(self._sign())
            for _ in range(self._order(least=1) + 1)
        ]
        return normalised(self.radix, coefficients, Series(self.field))

    def product(self) -> Equation:
        """A product of factors of order 1, each of which has a solution."""
        return self._product([self.field.one] * self._order(least=2))

    def twisted(self) -> Equation:
        """A product whose factors may be solvable only with e_c."""
        constants = [self.field.one, self._element()]
        return self._product(self.random.choices(constants, k=self._order(least=1)))

    def casoratian(self) -> Equation:
        """The equation of order 2 that two Laurent polynomials solve."""
        low, high = sorted(self.random.sample(range(-2, 3), 2))
        f, g = (
            [series.inflate(self.radix**i) for i in range(3)]
            for series in (self._unit().shift(low), self._unit().shift(high))
        )
        minors = [f[i] * g[k] - f[k] * g[i] for i, k in ((1, 2), (2, 0), (0, 1))]
        return normalised(self.radix, minors, Series(self.field))

    def quotient(self) -> Equation:
        """An equation that a rational function solves, with 0 or a polynomial on the right."""
        top, bottom = self._unit().shift(self.random.randrange(3)), self._unit() * self._unit()
        first = (-top.inflate(self.radix) * bottom, top * bottom.inflate(self.radix))
        rhs = Series(self.field)
        if self.random.random() < 0.3:
            a, b = self._unit(), self._unit().shift(self.random.randrange(2)).scale(self._element())
            first, rhs = (
                (a * bottom, b * bottom.inflate(self.radix)),
                a * top + b * top.inflate(self.radix),
            )
        elif self.random.random() < 0.4:
            left = self._product([self.field.one]).normal_form.operator
            return normalised(
                self.radix, list((left * Operator(self.radix, first)).coefficients), rhs
            )
        return normalised(self.radix, list(first), rhs)

    def driven(self) -> Equation:
        """A right-hand side drawn blindly, often with a pole."""
        rhs = self._unit().shift(self.random.randrange(-3, 3)).scale(self._element())
        return normalised(self.radix, list(self._left_side().coefficients), rhs)

    def planted(self) -> Equation:
        """The right-hand side that a Laurent polynomial gives."""
        operator = self._left_side()
        solution = self._unit().shift(self.random.randrange(-2, 3)).scale(self._element())
        return normalised(self.radix, list(operator.coefficients), operator(solution))

    def _left_side(self) -> Operator:
        equation = self.random.choice([self.sparse, self.product, self.twisted])()
        return equation.normal_form.operator

    def _product(self, constants: list[Element]) -> Equation:
        factors = [
            Operator(
                self.radix,
                (
                    self._unit().shift(self.random.choice((0, 0, 1, 2))).scale(-constant),
                    self._unit().shift(self.random.choice((0, 0, 1, 2))),
                ),
            )
            for constant in constants
        ]
        return normalised(self.radix, list(reduce(mul, factors).coefficients), Series(self.field))

    def _order(self, least: int) -> int:
        # The degrees of a product grow like radix^(order − 1).
        return self.random.choice([least, 2, 3 if self.radix <= 3 else 2])

    def _unit(self) -> Series:
        """A short polynomial with constant term 1."""
        degrees = self.random.sample((1, 2, 3), self.random.choice((0, 0, 1, 1, 2)))
        return Series(self.field, [(0, self.field.one), *((j, self._element()) for j in degrees)])

    def _sign(self) -> Element:
        return self.field.integer(self.random.choice((1, -1)))

    def _element(self) -> Element:
        """A small nonzero element."""
        field = self.field
        number = Fraction(self.random.choice((1, 1, 2, 3)), self.random.choice((1, 1, 1, 2)))
        element = field.rational(number) if field.integer(number.denominator) else field.one
        for symbol in field.symbols.values():
            element = self.random.choice((element, element * symbol, element + symbol))
        return self._sign() * element or field.one
