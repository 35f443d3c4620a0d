"""What follows from the equation alone: ψ, π, the seeds and d.

Here and in the checks, an exponent is held as its numerator over the witness's denominator D.
"""

from dataclasses import dataclass
from functools import reduce
from itertools import groupby

from flint import fmpq, fmpz

from certify.checker.decoding import Rational
from certify.checker.errors import Rejected
from certify.checker.fields import Element
from certify.checker.meter import flint_steps, python_steps
from certify.checker.reading import Certificate
from certify.checker.spelling import show


@dataclass(frozen=True)
class Row:
    """The terms with one index i."""

    index: int
    scale: int  # ℓ^i
    powers: list[int]  # the j, ascending
    start: int  # the number of its first term, counting through all the rows


class Polygon:
    def __init__(self, certificate: Certificate) -> None:
        equation = certificate.equation
        self.meter = equation.field.meter
        self.radix = equation.radix
        self.denominator = certificate.denominator

        terms = [(i, self._power(j), a) for i, j, a in equation.terms]
        terms.sort(key=lambda term: term[:2])
        self.coefficients: list[Element] = [a for _, _, a in terms]
        self.rhs = [(self._power(j), a) for j, a in equation.rhs]
        self.powers = [j for _, j, _ in terms] + [j for j, _ in self.rhs]
        self.rows: list[Row] = []
        start = 0
        for index, group in groupby(terms, key=lambda term: term[0]):
            self.meter.charge(flint_steps(8 * index * self.radix.bit_length()))
            powers = [j for _, j, _ in group]
            self.rows.append(Row(index, int(fmpz(self.radix) ** index), powers, start))
            start += len(powers)
        self.order = self.rows[-1].index - self.rows[0].index
        self.corners = [(row.scale, row.powers[0]) for row in self.rows]

        ends = [end for interval in certificate.intervals for end in interval if end is not None]
        bits = max(
            map(int.bit_length, [self.denominator, *self.powers, *certificate.members, *ends])
        )
        scale_bits = self.rows[-1].scale.bit_length()
        # What one operation on exponents costs, and one evaluation of π in exact rationals.
        self.weight = python_steps(bits, scale_bits)
        self.pi_weight = len(self.rows) * (4 + flint_steps(bits + scale_bits, scale_bits))

        self.slope_seeds = self._slope_seeds()
        self.rhs_seeds = [self._whole(self.pi(j), "the seed") for j, _ in self.rhs]
        self.seeds = [seed for seed, _ in groupby(sorted(self.slope_seeds + self.rhs_seeds))]
        self.d = self.common_denominator(self.powers + self.seeds)

    def psi(self, v: int) -> int:
        return min([scale * v + j for scale, j in self.corners])

    def pi(self, q: int) -> fmpq:
        self.meter.charge(self.pi_weight)
        return max(fmpq(q - j, scale) for scale, j in self.corners)

    def _slope_seeds(self) -> list[int]:
        """Follow ψ up from −∞, where the greatest index gives it; each change of row is a seed."""
        seeds = []
        current = len(self.corners) - 1
        while current > 0:
            self.meter.charge(self.pi_weight)
            scale, j = self.corners[current]
            seed, current = min(
                (fmpq(other_j - j, scale - other_scale), row)
                for row, (other_scale, other_j) in enumerate(self.corners[:current])
            )
            seeds.append(self._whole(seed, "the seed"))
        return seeds

    def common_denominator(self, exponents: list[int]) -> fmpz:
        self.meter.charge(len(exponents) * flint_steps(self.denominator.bit_length()))
        return self.denominator // reduce(fmpz.gcd, exponents, fmpz(self.denominator))

    def prime_to_radix(self, number: fmpz) -> fmpz:
        """The greatest divisor of the number that is prime to ℓ."""
        self.meter.charge(10 + 4 * flint_steps(number.bit_length() + self.radix.bit_length()))
        common = number.gcd(self.radix)
        while common != 1:
            number //= common
            common = number.gcd(common * common)
        return number

    def may_divide(self, denominator: int) -> bool:
        """Whether it divides some d·ℓ^h, as the denominator of every exponent in V does."""
        return self.d % self.prime_to_radix(fmpz(denominator)) == 0

    def scaled(self, exponent: Rational) -> fmpq:
        """The numerator over D of any rational; it need not be an integer."""
        numerator, denominator = exponent
        bits = numerator.bit_length() + denominator.bit_length()
        extra = self.denominator.bit_length()
        self.meter.charge(extra // 256 + flint_steps(bits + extra, bits))
        return fmpq(numerator, denominator) * self.denominator

    def _power(self, j: Rational) -> int:
        self.meter.charge(self.denominator.bit_length() // 32)  # it is kept, so memory counts
        return self._whole(self.scaled(j), "the power")

    def _whole(self, exponent: fmpq, what: str) -> int:
        if exponent.q != 1:
            raise Rejected(
                1, f"{what} {self.show(exponent)} is no multiple of 1/{show(self.denominator)}"
            )
        return int(exponent.p)

    def exponent(self, numerator: int | fmpq) -> fmpq:
        return fmpq(numerator) / self.denominator

    def show(self, numerator: int | fmpq) -> str:
        return show(self.exponent(numerator))
