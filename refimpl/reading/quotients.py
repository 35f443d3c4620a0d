"""Rational functions of z, in lowest terms unless that would make a sparse one dense."""

from collections.abc import Sequence
from typing import NamedTuple

from flint import fmpq

from refimpl.algebra.errors import LimitError
from refimpl.algebra.field import Dense, Field
from refimpl.algebra.function_field import FunctionField
from refimpl.algebra.prime_fields import PrimeField
from refimpl.reading.limits import MAX_STEPS, Work
from refimpl.reading.polynomials import Exponent, Polynomials, Terms

# Common factors are looked for in polynomials that are this short or this dense. Leaving one in
# multiplies the equation by a polynomial, which does not change its solutions.
_SHORT = 4096
_PLACES_PER_TERM = 16


class Quotient(NamedTuple):
    """The denominator's lowest term is the constant 1; monomials go to the numerator."""

    numerator: Terms
    denominator: Terms


class Quotients:
    """The arithmetic of `Quotient`s over one field."""

    def __init__(self, field: Field, work: Work) -> None:
        self.field = field
        self.polynomials = Polynomials(field, work)
        self.one = self.whole(self.polynomials.one)
        self._work = work

    def whole(self, terms: Terms) -> Quotient:
        return Quotient(terms, self.polynomials.one)

    def negative(self, value: Quotient) -> Quotient:
        return Quotient(self.polynomials.negative(value.numerator), value.denominator)

    def inverse(self, value: Quotient) -> Quotient:
        """The value must not be zero."""
        return self._normalized(value.denominator, value.numerator)

    def inflate(self, value: Quotient, power: Exponent) -> Quotient:
        return self._normalized(*(self.polynomials.inflate(part, power) for part in value))

    def power(self, value: Quotient, exponent: int) -> Quotient:
        """A power with a positive exponent."""
        power = self.polynomials.power
        if len(value.denominator) == 1:
            return self.whole(power(value.numerator, exponent))
        return Quotient(power(value.numerator, exponent), power(value.denominator, exponent))

    def product(self, left: Quotient, right: Quotient) -> Quotient:
        product = self.polynomials.product
        if len(left.denominator) == len(right.denominator) == 1:
            return self.whole(product(left.numerator, right.numerator))
        a, d = self._cancel(left.numerator, right.denominator)
        c, b = self._cancel(right.numerator, left.denominator)
        return self._normalized(product(a, c), product(b, d))

    def sum(self, values: Sequence[Quotient]) -> Quotient:
        if len(values) == 1:
            return values[0]
        polynomials = self.polynomials
        whole = polynomials.sum(v.numerator for v in values if len(v.denominator) == 1)
        fractions = [value for value in values if len(value.denominator) > 1]
        if not fractions:
            return self.whole(whole)
        numerators, denominator = self.over_common_denominator([self.whole(whole), *fractions])
        return self._normalized(*self._cancel(polynomials.sum(numerators), denominator))

    def over_common_denominator(self, values: Sequence[Quotient]) -> tuple[list[Terms], Terms]:
        """The numerators over the least common denominator, and that denominator."""
        product = self.polynomials.product
        # A cofactor for each distinct denominator so far: their product is `common`.
        denominators: list[Terms] = []
        cofactors: list[Terms] = []
        common, places = self.polynomials.one, []
        for value in values:
            self._work.spend(len(denominators) * len(value.denominator))
            if value.denominator not in denominators:
                cofactor, missing = self._cancel(common, value.denominator)
                cofactor, missing = self._normalized(cofactor, missing)
                cofactors = [*(product(earlier, missing) for earlier in cofactors), cofactor]
                denominators.append(value.denominator)
                common = product(common, missing)
            places.append(denominators.index(value.denominator))
        pairs = zip(values, places, strict=True)
        return [product(value.numerator, cofactors[place]) for value, place in pairs], common

    def cleared(self, values: Sequence[Quotient]) -> list[Terms]:
        """The values times their least common denominator, taken as 2 − z and not as 1 − z/2."""
        numerators, common = self.over_common_denominator(values)
        field, scale = self.field, self.field.one
        for coefficient in common.values():
            self._work.spend(self.polynomials.price(0, scale))
            scaled = coefficient * scale
            if isinstance(field, FunctionField):
                scale *= field.element(field.quotient(scaled)[1], [field.base.one])
            elif isinstance(scaled, fmpq):
                scale *= field.integer(int(scaled.q))
        if scale == field.one:
            return numerators
        return [self.polynomials.product(terms, {0: scale}) for terms in numerators]

    def _normalized(self, numerator: Terms, denominator: Terms) -> Quotient:
        polynomials, lowest = self.polynomials, min(denominator)
        if lowest or denominator[lowest] != self.field.one:
            self._work.spend(polynomials.price(lowest, denominator[lowest]))
            unit = {-lowest: self.field.one / denominator[lowest]}
            numerator = polynomials.product(numerator, unit)
            denominator = polynomials.product(denominator, unit)
        if len(denominator) == 1 or not numerator:
            return self.whole(numerator)
        return Quotient(numerator, denominator)

    def _cancel(self, left: Terms, right: Terms) -> tuple[Terms, Terms]:
        """Both polynomials, divided by the common factor that can be found."""
        polynomials = self.polynomials
        if len(left) < 2 or len(right) < 2:
            return left, right
        if left == right:
            return polynomials.one, polynomials.one
        step, length = polynomials.lattice(left, right)
        if length > max(_SHORT, _PLACES_PER_TERM * (len(left) + len(right))):
            return left, right
        polynomials.pay_for_dense(length, polynomials.height(left) + polynomials.height(right))
        first, second = polynomials.dense(left, step), polynomials.dense(right, step)
        common = (
            first.gcd(second) if isinstance(self.field, PrimeField) else self._gcd(first, second)
        )
        if common.degree() < 1:
            return left, right
        return (
            polynomials.sparse(first // common, step, min(left)),
            polynomials.sparse(second // common, step, min(right)),
        )

    def _gcd(self, first: Dense, second: Dense) -> Dense:
        """Euclid's algorithm, given up for 1 when the coefficients swell."""
        field, allowance = self.field, Work(MAX_STEPS // 30)
        try:
            while second:
                dearest = max(map(field.cost, (*first.coeffs(), *second.coeffs())))
                rounds = max(0, first.degree() - second.degree()) + 2
                # Each round of a division may add the size of the divisor to the remainder's.
                allowance.spend(rounds * (second.degree() + 1) * dearest * (4 + rounds // 4))
                second //= field.polynomial(second.coeffs()[-1:])
                first, second = second, first % second
        except LimitError:
            first = field.polynomial([field.one])
        self._work.spend(MAX_STEPS // 30 - max(0, allowance.steps))
        return first
