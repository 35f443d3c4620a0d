"""Mahler operators in the paper's normal form."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from refimpl.algebra.errors import InputError
from refimpl.algebra.field import Field
from refimpl.algebra.series import Series
from refimpl.algebra.spelling import spell_power, spell_sum


def require_radix(radix: int) -> None:
    if not isinstance(radix, int) or radix < 2:
        raise InputError("the radix must be an integer of at least 2")


@dataclass(frozen=True)
class Operator:
    """L = a_n·φ^n + … + a_0, with polynomial coefficients, a_0·a_n ≠ 0 and φf = f(z^radix)."""

    radix: int
    coefficients: tuple[Series, ...]

    def __post_init__(self) -> None:
        require_radix(self.radix)
        if not (self.coefficients and self.coefficients[0] and self.coefficients[-1]):
            raise InputError("an operator needs nonzero first and last coefficients")
        for a in self.coefficients:
            if a.field != self.field:
                raise InputError(f"the coefficients mix the fields {self.field} and {a.field}")
            if any(j < 0 or j.denominator != 1 for j in a.terms):
                raise InputError(f"the coefficient {a} of an operator is not a polynomial")

    @property
    def field(self) -> Field:
        return self.coefficients[0].field

    @property
    def order(self) -> int:
        return len(self.coefficients) - 1

    def __call__(self, series: Series) -> Series:
        if not isinstance(series, Series) or series.field != self.field:
            raise InputError(
                f"this operator applies to a Series over {self.field}; "
                "for a solution y, give Series(field, y.terms.items())"
            )
        images = (a * series.inflate(self.radix**i) for i, a in enumerate(self.coefficients))
        return Series.sum(self.field, images)

    def __mul__(self, other: Operator) -> Operator:
        """The composition: (self * other)(f) = self(other(f))."""
        if not isinstance(other, Operator):
            return NotImplemented
        if self.radix != other.radix:
            raise InputError("operators with different radices cannot be composed")
        product = [Series(self.field)] * (self.order + other.order + 1)
        for i, a in enumerate(self.coefficients):
            for k, b in enumerate(other.coefficients):
                product[i + k] += a * b.inflate(self.radix**i)
        return Operator(self.radix, tuple(product))

    @cached_property
    def _hash(self) -> int:
        return hash((self.radix, self.coefficients))

    def __hash__(self) -> int:
        return self._hash

    def __repr__(self) -> str:
        terms = [(a.spell(), spell_power("φ", i)) for i, a in enumerate(self.coefficients) if a]
        return f"{spell_sum(reversed(terms))} (radix {self.radix}, over {self.field})"
