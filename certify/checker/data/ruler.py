"""Exponents as numerators over the witness's denominator D: their arithmetic and its cost."""

from functools import partial, reduce

from flint import fmpq, fmpz

from certify.checker.data.decoding import Rational
from certify.checker.data.errors import Rejected
from certify.checker.data.meter import Meter, flint_steps, memory_steps, python_steps
from certify.checker.data.reading import Certificate, Interval
from certify.checker.data.spelling import show


def prime_to_radix(meter: Meter, number: int | fmpz, radix: int | fmpz) -> fmpz:
    """The greatest divisor of a positive number that is prime to ℓ."""
    meter.charge(4, 4 * flint_steps(number.bit_length() + radix.bit_length()))
    rest = fmpz(number)
    common = rest.gcd(radix)
    while common != 1:
        rest //= common
        common = rest.gcd(common * common)
    return rest


def common_denominator(meter: Meter, exponents: list[fmpq]) -> fmpz:
    common = fmpz(1)
    for exponent in exponents:
        meter.charge(2, flint_steps(common.bit_length() + exponent.height_bits()))
        common = common.lcm(exponent.q)
    return common


class Ruler:
    def __init__(self, certificate: Certificate) -> None:
        equation = certificate.equation
        self.meter = equation.field.meter
        self.radix = equation.radix
        self.denominator = certificate.denominator
        self.bits = self.denominator.bit_length()
        # Bounds on the sizes of ℓ^i and of a numerator give the cost of any one operation.
        scale = equation.terms[-1][0] * self.radix.bit_length()
        powers = [j for _, j, _ in equation.terms] + [j for j, _ in equation.rhs]
        ends = [end for interval in certificate.intervals for end in interval if end]
        longest = max(map(int.bit_length, [*certificate.members, *ends]), default=0)
        longest = max(longest, self.bits + max(above.bit_length() for above, _ in powers))
        self.fraction_steps = flint_steps(longest + scale, scale)
        self.charge_lookup = partial(self.meter.charge, 1, python_steps(longest, scale))

    def charge_fractions(self, count: int) -> None:
        """Charge for that many quotients of an exponent by a power of ℓ, in lowest terms."""
        self.meter.charge(4 * count, count * self.fraction_steps)

    def radix_power(self, index: int) -> int:
        self.meter.charge(arithmetic=flint_steps(8 * index * self.radix.bit_length()))
        return int(fmpz(self.radix) ** index)

    def unreduced(self, exponent: Rational) -> tuple[int, int]:
        """The numerator over D of any rational, as a quotient of two integers."""
        above, below = exponent
        self.meter.charge(
            arithmetic=python_steps(self.bits, above.bit_length() + below.bit_length())
        )
        return above * self.denominator, below

    def scaled(self, exponent: Rational) -> fmpq:
        return fmpq(*self.unreduced(exponent))

    def whole(self, exponent: fmpq, what: str) -> int:
        """A power or a seed, of which D must be a denominator."""
        if exponent.q != 1:
            unit = show(fmpq(1, self.denominator))
            raise Rejected(1, f"{what} {self.show(exponent)} is no multiple of {unit}")
        self.meter.charge(arithmetic=memory_steps(exponent.height_bits()))
        return int(exponent.p)

    def common_denominator(self, exponents: list[int]) -> fmpz:
        self.meter.charge(arithmetic=len(exponents) * flint_steps(self.bits))
        return self.denominator // reduce(fmpz.gcd, exponents, fmpz(self.denominator))

    def prime_to_radix(self, number: int | fmpz) -> fmpz:
        return prime_to_radix(self.meter, number, self.radix)

    def divides(self, mesh: fmpq, exponent: int | fmpq) -> bool:
        self.meter.charge(4, flint_steps(fmpq(exponent).height_bits() + mesh.height_bits()))
        return (exponent / mesh).q == 1

    def round_up(self, exponent: int, step: int) -> int:
        """The least multiple of `step` at or above the exponent."""
        self.meter.charge(10, python_steps(exponent.bit_length(), step.bit_length()))
        return exponent + -exponent % step

    def spell(self, exponent: int) -> str:
        self.meter.charge(arithmetic=flint_steps(self.bits))
        return str(fmpq(exponent, self.denominator))

    def show(self, exponent: int | fmpq) -> str:
        return show(fmpq(exponent) / self.denominator)

    def interval(self, interval: Interval) -> str:
        low, high = interval
        left = "-inf" if low is None else self.show(low)
        return f"the interval ({left}, {'inf' if high is None else self.show(high)})"

    def term(self, i: int, j: int) -> str:
        return f"the term with i = {i}, j = {self.show(j)}"
