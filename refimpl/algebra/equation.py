"""Linear Mahler equations as users state them, and the change of variable to normal form."""

from __future__ import annotations

import dataclasses
from dataclasses import dataclass
from functools import cached_property

from refimpl.algebra.errors import InputError
from refimpl.algebra.field import Field
from refimpl.algebra.operator import Operator, require_radix
from refimpl.algebra.rationals import common_denominator
from refimpl.algebra.series import Series
from refimpl.algebra.spelling import spell_power, spell_sum


@dataclass(frozen=True)
class NormalForm:
    """operator(w) = rhs with a polynomial rhs, where w(z) = y(z^scale).

    The exponent γ of y is the exponent scale·γ of w. `skipped` counts the zero coefficients
    a_0, a_1, … that the equation began with.
    """

    operator: Operator
    rhs: Series
    scale: int
    skipped: int


@dataclass(frozen=True)
class Equation:
    """Σ coefficients[i] · y(z^(radix^i)) = rhs, with denominators cleared.

    Powers of z may be negative or fractional, and the first coefficients may be zero. The names of
    the function and of the variable matter for printing only.
    """

    radix: int
    coefficients: tuple[Series, ...]
    rhs: Series
    function: str = dataclasses.field(default="y", compare=False)
    variable: str = dataclasses.field(default="z", compare=False)

    def __post_init__(self) -> None:
        require_radix(self.radix)
        if not any(self.coefficients):
            raise InputError("the operator is zero: the unknown function does not occur")
        if any(a.field != self.field for a in self.coefficients):
            raise InputError("the coefficients and the right-hand side lie in different fields")
        for name in (self.function, self.variable):
            if not (isinstance(name, str) and name.replace("_", "").isalnum()):
                raise InputError(f"{name!r} cannot name the function or the variable")
        last = max(i for i, a in enumerate(self.coefficients) if a)
        object.__setattr__(self, "coefficients", tuple(self.coefficients[: last + 1]))

    @staticmethod
    def homogeneous(operator: Operator) -> Equation:
        return Equation(operator.radix, operator.coefficients, Series(operator.field))

    @property
    def field(self) -> Field:
        return self.rhs.field

    @cached_property
    def exponent_denominator(self) -> int:
        """The least common denominator of the powers of z in the equation."""
        return common_denominator(j for a in (*self.coefficients, self.rhs) for j in a.terms)

    @cached_property
    def normal_form(self) -> NormalForm:
        skipped = next(i for i, a in enumerate(self.coefficients) if a)
        parts = [*self.coefficients[skipped:], self.rhs]
        ramification = self.exponent_denominator
        lowest = min(a.support[0] for a in parts if a)
        if lowest < 0:
            parts = [a.shift(-lowest) for a in parts]
        if ramification > 1:
            parts = [a.inflate(ramification) for a in parts]
        operator = Operator(self.radix, tuple(parts[:-1]))
        return NormalForm(operator, parts[-1], ramification * self.radix**skipped, skipped)

    def __str__(self) -> str:
        z = self.variable
        terms = [
            (a.spell(z), f"{self.function}({spell_power(z, self.radix**i)})")
            for i, a in enumerate(self.coefficients)
            if a
        ]
        return f"{spell_sum(reversed(terms))} = {self.rhs.spell(z)}"

    def __repr__(self) -> str:
        return f"<Equation {self} over {self.field}>"
