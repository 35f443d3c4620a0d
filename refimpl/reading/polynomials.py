"""Sparse polynomials in rational powers of z, expanded only within the limits."""

from collections.abc import Iterable
from fractions import Fraction
from math import gcd, lcm
from typing import cast

from flint import fmpq, fmpz

from refimpl.algebra.errors import LimitError
from refimpl.algebra.field import Dense, Element, Field
from refimpl.algebra.prime_fields import QQ, PrimeField
from refimpl.reading.limits import (
    MAX_POLYNOMIAL_BITS,
    Work,
    require_digits,
    require_exponent_digits,
    require_terms,
)

Exponent = int | Fraction
Terms = dict[Exponent, Element]
"""Nonzero coefficients by exponent. Never changed once it has been returned."""

# The steps that one pass of a Python loop over terms takes, besides the field's arithmetic.
_STEPS_PER_TERM = 4
# Below this many pairs of terms, converting for FLINT costs more than it saves.
_PAIRS_FOR_FLINT = 64


def simplest(exponent: Exponent) -> Exponent:
    """An `int` where possible, since that is many times faster."""
    return exponent.numerator if exponent.denominator == 1 else exponent


def exponent_bits(exponent: Exponent) -> int:
    return max(exponent.numerator.bit_length(), exponent.denominator.bit_length())


class Polynomials:
    """The arithmetic of `Terms` over one field."""

    def __init__(self, field: Field, work: Work) -> None:
        self.field = field
        self.work = work
        self.one: Terms = {0: field.one}

    def price(self, exponent: Exponent, coefficient: Element) -> int:
        """The steps of an operation on this term. A fraction takes a gcd, which is dearer."""
        steps = _STEPS_PER_TERM + self.field.cost(coefficient)
        if steps > 20 and isinstance(coefficient, fmpq):
            require_digits(coefficient.height_bits())
            steps += 8 * self.field.cost(QQ.integer(1) / cast(Element, fmpq(coefficient.q)))
        if isinstance(exponent, int):
            bits = exponent.bit_length()
        else:
            bits = exponent_bits(exponent)
            steps += 30 + (bits >> 7) * (exponent.denominator.bit_length() >> 7)
        if bits > 64:
            require_exponent_digits(bits)
        return steps + (bits >> 7)

    def total_price(self, terms: Terms) -> int:
        return sum(map(self.price, terms, terms.values()))

    def sum(self, summands: Iterable[Terms]) -> Terms:
        total: Terms = {}
        for summand in summands:
            self.work.spend(_STEPS_PER_TERM * len(summand))
            self._accumulate(total, summand.items())
        return {e: c for e, c in total.items() if c}

    def _accumulate(self, total: Terms, terms: Iterable[tuple[Exponent, Element]]) -> None:
        for exponent, coefficient in terms:
            earlier = total.get(exponent)
            if earlier is None:
                total[exponent] = coefficient
            else:
                # A sum of fractions grows with each summand, so it is priced as it goes.
                self.work.spend(self.price(0, earlier))
                total[exponent] = earlier + coefficient
        require_terms(len(total))

    def negative(self, terms: Terms) -> Terms:
        self.work.spend(self.total_price(terms))
        return {e: -c for e, c in terms.items()}

    def inflate(self, terms: Terms, power: Exponent) -> Terms:
        """f(z^power)."""
        each = self.price(power, self.field.one)
        self.work.spend(self.total_price(terms) + each * len(terms))
        require_exponent_digits(
            max(map(exponent_bits, terms), default=0) + exponent_bits(power) - 1
        )
        return {simplest(e * power): c for e, c in terms.items()}

    def product(self, left: Terms, right: Terms) -> Terms:
        if left is self.one or right is self.one:
            return right if left is self.one else left
        if len(left) > len(right):
            left, right = right, left
        left_price, right_price = self.total_price(left), self.total_price(right)
        pairs = len(left) * len(right)
        if pairs > _PAIRS_FOR_FLINT and len(left) > 2 and isinstance(self.field, PrimeField):
            step, length = self.lattice(left, right)
            if length < pairs // 2:
                require_terms(length - 1)
                bits = self.height(left) + self.height(right)
                self.pay_for_dense(length, bits)
                dense = self.dense(left, step) * self.dense(right, step)
                return self.sparse(dense, step, min(left) + min(right))
        self.work.spend(left_price * len(right) + right_price * len(left))
        total: Terms = {}
        for e, c in left.items():
            self._accumulate(total, [(simplest(e + f), c * d) for f, d in right.items()])
        return {e: c for e, c in total.items() if c}

    def power(self, base: Terms, exponent: int) -> Terms:
        """A power with a positive exponent."""
        if len(base) > 1 and not self.field.characteristic:
            require_terms(exponent + 1)
        if len(base) == 1:
            ((e, c),) = base.items()
            (degree,) = self.inflate({e: self.field.one}, exponent)
            return {degree: self._constant_power(c, exponent)}
        if len(base) == 2 and not self.field.characteristic and self.field != QQ:
            return self._binomial(base, exponent)
        result = base
        for bit in f"{exponent:b}"[1:]:
            result = self.product(result, result)
            if bit == "1":
                result = self.product(result, base)
        return result

    def _constant_power(self, base: Element, exponent: int) -> Element:
        if base == self.field.one:
            return base
        if isinstance(base, fmpq):
            if base == -1:
                return base if exponent % 2 else -base
            # The 64th power tells the logarithm closely enough.
            sample = base**64 if base.height_bits() < 64 else base
            bits = (sample.height_bits() - 1) * exponent // (1 if sample is base else 64)
            require_digits(bits)
            self.work.spend(bits >> 4)
            return cast(Element, base**exponent)
        result = base
        for bit in f"{exponent:b}"[1:]:
            self.work.spend(4 * self.price(0, result))
            result = result * result * base if bit == "1" else result * result
        return result

    def _binomial(self, base: Terms, exponent: int) -> Terms:
        """The binomial theorem, for the fields whose dense products FLINT does not take."""
        (e, c), (f, d) = base.items()
        ((degree, coefficient),) = self.power({e: c}, exponent).items()
        ratio, integer = d / c, self.field.integer
        result = {degree: coefficient}
        for k in range(1, exponent + 1):
            self.work.spend(self.price(degree, coefficient) + 3 * self.price(f, ratio))
            coefficient = coefficient * (ratio * integer(exponent + 1 - k) / integer(k))
            degree = simplest(degree + f - e)
            result[degree] = coefficient
        return result

    def lattice(self, left: Terms, right: Terms) -> tuple[Exponent, int]:
        """The longest step that reaches each term from the first, and the places that both span."""
        denominator = 1
        for other in {e.denominator for e in (*left, *right)}:
            denominator = lcm(denominator, other)
            self.work.spend((1 + (denominator.bit_length() >> 7)) ** 2)
        numerator = places = 0
        for terms in (left, right):
            self.work.spend(self.total_price(terms))
            lowest = min(terms)
            offsets = [int((e - lowest) * denominator) for e in terms]
            self.work.spend(len(offsets) * (max(offsets).bit_length() >> 7) ** 2)
            numerator, places = gcd(numerator, *offsets), places + max(offsets)
        return simplest(Fraction(numerator, denominator)), places // numerator + 2

    def height(self, terms: Terms) -> int:
        """A bound on the bits of each coefficient, once they are over a common denominator."""
        common = fmpz(1)
        for coefficient in terms.values():
            if isinstance(coefficient, fmpq) and coefficient.q != 1:
                self.work.spend(_STEPS_PER_TERM + (common.bit_length() >> 5))
                common = common.lcm(coefficient.q)
        return max(map(self.field.bits, terms.values())) + common.bit_length()

    def pay_for_dense(self, length: int, bits: int) -> None:
        if length * bits > MAX_POLYNOMIAL_BITS:
            raise LimitError(
                f"an expanded polynomial would take more than {MAX_POLYNOMIAL_BITS >> 23} MiB, "
                "which is the limit"
            )
        self.work.spend(length * (4 * _STEPS_PER_TERM + (bits >> 5)))

    def dense(self, terms: Terms, step: Exponent) -> Dense:
        lowest = min(terms)
        coefficients = [self.field.zero] * ((max(terms) - lowest) // step + 1)
        for exponent, coefficient in terms.items():
            coefficients[(exponent - lowest) // step] = coefficient
        return self.field.polynomial(coefficients)

    def sparse(self, dense: Dense, step: Exponent, lowest: Exponent) -> Terms:
        each = self.price(step, self.field.one) + self.price(lowest, self.field.one)
        self.work.spend(each * dense.degree())
        return {simplest(lowest + k * step): c for k, c in enumerate(dense.coeffs()) if c}
