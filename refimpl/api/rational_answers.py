"""What `refimpl.solve` returns in the ring `rational`."""

from __future__ import annotations

from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING

from refimpl.algebra.budget import Budget
from refimpl.algebra.division import series_quotient
from refimpl.algebra.problem import RationalSpace
from refimpl.algebra.quotients import Quotient
from refimpl.algebra.series import Series
from refimpl.api.answers import AboutEquation, Coefficient, Indexed, exported
from refimpl.api.computation import Computation
from refimpl.api.exponent_sets import Exponent, as_exponent
from refimpl.printing.latex import quotient_latex
from refimpl.printing.rational import describe_rational, rational_data, rational_latex

if TYPE_CHECKING:
    from refimpl.printing.to_sympy import Expression


def coefficient_of(value: Quotient, exponent: Fraction, budget: Budget) -> Coefficient:
    """In the expansion at 0. The question has a whole budget."""
    budget.renew()
    with budget.paying("expanding the series"):
        series = series_quotient(value.numerator, value.denominator, exponent)
    return exported(series.field, series.coefficient(exponent))


class RationalSolution(Indexed):
    """numerator/denominator, where the denominator's lowest term is the constant 1."""

    def __init__(self, computation: Computation, value: Quotient) -> None:
        self._computation, self._value = computation, value
        self._variable = computation.problem.equation.variable

    @property
    def numerator(self) -> Series:
        return self._value.numerator

    @property
    def denominator(self) -> Series:
        return self._value.denominator

    @property
    def valuation(self) -> Fraction:
        return Fraction(self.numerator.lowest)

    def coefficient(self, exponent: Exponent) -> Coefficient:
        """That of z^exponent in its expansion at 0."""
        return coefficient_of(self._value, as_exponent(exponent), self._computation.budget)

    def to_sympy(self) -> Expression:
        from refimpl.printing.to_sympy import in_symbols_of, series_to_sympy

        top, bottom = (
            series_to_sympy(f, self._variable) for f in (self.numerator, self.denominator)
        )
        return in_symbols_of(self._computation.sources, top / bottom)

    def to_latex(self) -> str:
        return quotient_latex(self._value, self._variable)

    def _repr_latex_(self) -> str:
        return f"${self.to_latex()}$"

    def __repr__(self) -> str:
        return self._value.spell(self._variable)


class RationalAnswer(AboutEquation[RationalSpace]):
    """The solutions that are rational in a root of z."""

    def __init__(self, computation: Computation) -> None:
        self._computation = computation
        self._space = computation.rational_space

    @property
    def transcendental(self) -> tuple[Fraction, ...]:
        """The valuations of the canonical Puiseux solutions that are, in characteristic 0."""
        return self._space.transcendental

    @cached_property
    def basis(self) -> tuple[RationalSolution, ...]:
        return tuple(RationalSolution(self._computation, y) for y in self._space.basis)

    @cached_property
    def particular(self) -> RationalSolution | None:
        value = self._space.particular
        return RationalSolution(self._computation, value) if value else None

    def to_json(self) -> dict[str, object]:
        """The data that `mahler solve --ring rational --json` prints."""
        return rational_data(
            self._computation.problem, self._space, verified=bool(self.certificate)
        )

    def to_latex(self) -> str:
        return rational_latex(self._computation.problem, self._space)

    def __reduce__(self) -> tuple[object, ...]:
        return RationalAnswer, (self._computation,)

    def __repr__(self) -> str:
        return describe_rational(self._computation.problem, self._space)
