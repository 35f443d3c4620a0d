"""The point z, held exactly as a Gaussian rational with 0 < |z| < 1."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from flint import acb, fmpq

from refimpl.algebra.errors import InputError


@dataclass(frozen=True)
class Point:
    real: fmpq
    imag: fmpq

    def __post_init__(self) -> None:
        if not self.norm:
            raise InputError(
                "z must not be 0: the value there, if there is one, is the constant term "
                "of the series"
            )
        if self.norm >= 1:
            raise InputError(
                "z must lie inside the unit circle, 0 < |z| < 1: "
                "only there is every solution defined"
            )

    @cached_property
    def norm(self) -> fmpq:
        """|z|²."""
        return self.real**2 + self.imag**2

    @cached_property
    def denominator_bits(self) -> int:
        return self.real.q.lcm(self.imag.q).bit_length()

    @cached_property
    def decay(self) -> fmpq:
        """A positive lower bound of −log₂|z|."""
        halvings = self.norm.q.bit_length() - self.norm.p.bit_length() - 1
        return max(1 - self.norm, fmpq(halvings)) / 2

    def phase(self, exponent: Fraction) -> Fraction | None:
        """Arg(z)·exponent/π, if that is rational: off the axes and diagonals Arg(z)/π is not."""
        x, y = self.real, self.imag
        if not y:
            return exponent * (x < 0)
        if x and abs(x) != abs(y):
            return None if exponent else exponent
        quarters = 2 if not x else 1 if x > 0 else 3
        return exponent * Fraction(quarters if y > 0 else -quarters, 4)

    def root(self, degree: int) -> acb:
        """exp(Log z / degree), at the working precision."""
        z = acb(self.real, self.imag)
        return z if degree == 1 else (z.log() / degree).exp()
