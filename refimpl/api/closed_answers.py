"""What `refimpl.solve` returns with `closed_form=True`."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING

from refimpl.algebra.closed_form import ClosedSpace, Combination
from refimpl.algebra.field import Field
from refimpl.algebra.series import Series
from refimpl.api.answers import AboutEquation, Coefficient, Indexed, exported, require_log
from refimpl.api.computation import Computation
from refimpl.api.exponent_sets import Exponent, as_exponent
from refimpl.printing.closed_latex import closed_latex, form_pieces
from refimpl.printing.closed_plain import describe_closed, spell_form
from refimpl.printing.json_answer import closed_answer_data

if TYPE_CHECKING:
    from refimpl.printing.to_sympy import Expression


def _listed(field: Field, combination: Combination, count: int) -> tuple[Series, ...]:
    return tuple(combination.get(j, Series(field)) for j in range(count))


class ClosedAnswer(AboutEquation[ClosedSpace]):
    """Whole solutions, each a sum of Puiseux series times the series ξ_0 = 1, ξ_1, …"""

    def __init__(self, computation: Computation, upto: Fraction | None) -> None:
        self._computation = computation
        self._space = computation.closed_space(upto)

    @property
    def field(self) -> Field:
        """That of the coefficients: the equation's, unless the ξ need a root outside it."""
        return self._space.xis.field

    @property
    def upto(self) -> Fraction:
        """The solutions are exact at every exponent up to this one."""
        return self._space.upto

    @cached_property
    def xi(self) -> tuple[tuple[Series, ...], ...]:
        """Row i − 1 is θ_i0, …, θ_ii, for ξ_i(z^ℓ) = Σ_j θ_ij·ξ_j."""
        rows = enumerate(self._space.xis.rows, 1)
        return tuple(_listed(self.field, row, i + 1) for i, row in rows)

    @cached_property
    def basis(self) -> tuple[ClosedSolution, ...]:
        return tuple(ClosedSolution(self, k) for k in range(len(self._space.basis)))

    @cached_property
    def particular(self) -> ClosedSolution | None:
        return ClosedSolution(self, len(self._space.basis)) if self._space.particular else None

    def to_json(self) -> dict[str, object]:
        """The data that `mahler solve --closed-form --json` prints."""
        return closed_answer_data(
            self._computation.problem, self._space, verified=bool(self.certificate)
        )

    def to_latex(self) -> str:
        return closed_latex(self._computation.problem, self._space)

    def __reduce__(self) -> tuple[object, ...]:
        return ClosedAnswer, (self._computation, self.upto)

    def __repr__(self) -> str:
        return describe_closed(self._computation.problem, self._space)


class ClosedSolution(Indexed):
    """e_c·Σ_s (Σ_j parts[s][j]·ξ_j)·binomial(l, s). Outside the ring full, c is 1 and s is 0."""

    def __init__(self, answer: ClosedAnswer, index: int) -> None:
        self._answer, self._index = answer, index
        self._form = answer._space.forms[index]
        self._variable = answer.equation.variable

    @property
    def c(self) -> Coefficient:
        return exported(self._form.root.field, self._form.root.value)

    @property
    def minimal_polynomial(self) -> str | None:
        return self._form.root.minimal_polynomial

    @property
    def valuation(self) -> Fraction:
        """That of the part with the highest power of l."""
        return self._form.valuation

    @cached_property
    def parts(self) -> Mapping[int, tuple[Series, ...]]:
        field, parts = self._form.root.field, enumerate(self._form.parts)
        return {log: _listed(field, part, max(part, default=-1) + 1) for log, part in parts}

    @property
    def series(self) -> tuple[Series, ...]:
        """f_0, f_1, … of the part without l."""
        return self.parts[0]

    def coefficient(self, exponent: Exponent, log: int = 0) -> Coefficient:
        """That of z^exponent·e_c·binomial(l, log), whether or not it is past `upto`."""
        require_log(log)
        found = self._answer._computation.closed_coefficient(
            self._index, log, as_exponent(exponent)
        )
        return exported(*found)

    def to_sympy(self) -> Expression:
        """Each ξ is a `Sum`. The terms above `upto` are left out without a mark."""
        from refimpl.printing.to_sympy import closed_to_sympy, in_symbols_of

        expression = closed_to_sympy(self._form, self._answer._space.xis, self._variable)
        return in_symbols_of(self._answer._computation.sources, expression)

    def to_latex(self) -> str:
        return " ".join(form_pieces(self._form, self._variable, self._answer.upto))

    def _repr_latex_(self) -> str:
        return f"${self.to_latex()}$"

    def __reduce__(self) -> tuple[object, ...]:
        return ClosedSolution, (self._answer, self._index)

    def __repr__(self) -> str:
        return spell_form(self._form, self._variable, self._answer.upto)
