"""What `refimpl.solve` returns: solutions on E, which answer for further exponents on demand."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from types import MappingProxyType
from typing import TYPE_CHECKING

from refimpl.algebra.equation import Equation
from refimpl.algebra.errors import InputError
from refimpl.algebra.field import Element
from refimpl.algebra.problem import FullSpace, Ring, SeriesSpace, Space, TwistedSeries
from refimpl.algebra.series import Series
from refimpl.api.computation import Computation
from refimpl.api.exponent_sets import Exponent, as_exponent
from refimpl.text import latex
from refimpl.text.json_answer import answer_data, root_data
from refimpl.text.plain import describe

if TYPE_CHECKING:
    from refimpl.text.sympy_adapter import Expression

Coefficient = Fraction | int | Element
"""A Fraction over QQ, an int over GF(p), and otherwise an element that has + − * / and prints."""


def _exported(series: Series) -> Mapping[Fraction, Coefficient]:
    return MappingProxyType({e: series.field.export(c) for e, c in series.terms.items()})


def _all_series(space: Space) -> list[Series]:
    if not isinstance(space, SeriesSpace):
        return []
    return [*space.basis, *([] if space.particular is None else [space.particular])]


def _all_twisted(space: Space) -> Sequence[TwistedSeries]:
    return space.basis if isinstance(space, FullSpace) else ()


class Solution:
    """A Hahn series that solves the equation. It prints as its restriction to E."""

    def __init__(self, computation: Computation, index: int) -> None:
        self._computation = computation
        self._index = index
        self._series = _all_series(computation.space)[index]
        self._variable = computation.problem.equation.variable

    @cached_property
    def terms(self) -> Mapping[Fraction, Coefficient]:
        """The nonzero coefficients on E, by ascending exponent."""
        return _exported(self._series)

    def coefficient(self, exponent: Exponent) -> Coefficient:
        """The coefficient of z^exponent, in E or not."""
        place = as_exponent(exponent)
        series = _all_series(self._computation.further(place))[self._index]
        return series.field.export(series.coefficient(place))

    def to_sympy(self) -> Expression:
        from refimpl.text.sympy_adapter import series_to_sympy

        return series_to_sympy(self._series, self._variable)

    def to_latex(self) -> str:
        return latex.series_latex(self._series, self._variable)

    def _repr_latex_(self) -> str:
        return f"${self.to_latex()}$"

    def __repr__(self) -> str:
        return self._series.spell(self._variable)


class FullSolution:
    """e_c · Σ parts[j] · binomial(l, j). An algebraic c stands for all its conjugates."""

    def __init__(self, computation: Computation, index: int) -> None:
        self._computation = computation
        self._index = index
        self._twisted = _all_twisted(computation.space)[index]
        self._variable = computation.problem.equation.variable

    @property
    def c(self) -> Coefficient:
        root = self._twisted.root
        return root.field.export(root.value)

    @property
    def minimal_polynomial(self) -> str | None:
        """That of c over the equation's field, or None if c lies in it."""
        return root_data(self._twisted.root).get("minimal_polynomial")

    @cached_property
    def parts(self) -> Mapping[int, Mapping[Fraction, Coefficient]]:
        """For each j, the nonzero coefficients on E of the series beside binomial(l, j)."""
        return MappingProxyType({j: _exported(f) for j, f in self._twisted.parts.items()})

    def coefficient(self, exponent: Exponent, log: int = 0) -> Coefficient:
        """The coefficient of z^exponent · e_c · binomial(l, log), in E or not."""
        if not isinstance(log, int) or log < 0:
            raise InputError("log must be a whole number that is not negative")
        place, field = as_exponent(exponent), self._twisted.root.field
        parts = _all_twisted(self._computation.further(place))[self._index].parts
        return field.export(parts[log].coefficient(place) if log in parts else field.zero)

    def to_sympy(self) -> Expression:
        from refimpl.text.sympy_adapter import twisted_to_sympy

        return twisted_to_sympy(self._twisted, self._variable)

    def to_latex(self) -> str:
        return latex.twisted_latex(self._twisted, self._variable)

    def _repr_latex_(self) -> str:
        return f"${self.to_latex()}$"

    def __repr__(self) -> str:
        parts = self._twisted.parts.items()
        terms = (
            f"({f.spell(self._variable)})" + (f"*binomial(l, {j})" if j else "") for j, f in parts
        )
        root = root_data(self._twisted.root)
        where = f" where {self.minimal_polynomial} = 0" if self.minimal_polynomial else ""
        return f"e_({root['c']}) * [{' + '.join(terms)}]{where}"


class BaseAnswer:
    """What the answers of every ring have in common."""

    def __init__(self, computation: Computation) -> None:
        self._computation = computation

    @property
    def equation(self) -> Equation:
        """The equation as it was understood."""
        return self._computation.problem.equation

    @property
    def ring(self) -> Ring:
        return self._computation.problem.ring

    @property
    def exponents(self) -> Sequence[Fraction]:
        """The set E, ascending."""
        return self._computation.problem.exponents

    @property
    def dimension(self) -> int:
        """That of all solutions of the homogeneous equation in the ring, whatever E is."""
        return self._computation.space.dimension

    @property
    def valuations(self) -> tuple[Fraction, ...]:
        space = self._computation.space
        if isinstance(space, FullSpace):
            return tuple(solution.valuation for solution in space.basis)
        return space.valuations

    def to_json(self) -> dict[str, object]:
        """The data that `mahler solve --json --no-verify` prints."""
        return answer_data(self._computation.problem, self._computation.space, verified=False)

    def to_latex(self) -> str:
        return latex.answer_latex(self._computation.problem, self._computation.space)

    def _repr_latex_(self) -> str:
        return f"$${self.to_latex()}$$"

    def __repr__(self) -> str:
        return describe(self._computation.problem, self._computation.space)


class Answer(BaseAnswer):
    """The solutions in the ring `hahn` or `puiseux`."""

    @cached_property
    def basis(self) -> tuple[Solution, ...]:
        """Each solution is 1 at its own valuation and 0 at the others'."""
        return tuple(Solution(self._computation, k) for k in range(self.dimension))

    @cached_property
    def particular(self) -> Solution | None:
        """The solution that is 0 at each valuation; None without a solution, or without an rhs."""
        is_solvable = len(_all_series(self._computation.space)) > self.dimension
        return Solution(self._computation, self.dimension) if is_solvable else None


class FullAnswer(BaseAnswer):
    """The solutions in the ring `full`."""

    @cached_property
    def basis(self) -> tuple[FullSolution, ...]:
        count = len(_all_twisted(self._computation.space))
        return tuple(FullSolution(self._computation, k) for k in range(count))


def computation_of(answer: BaseAnswer) -> Computation:
    """For `certify`, which builds the certificate and the report from it."""
    if not isinstance(answer, BaseAnswer):
        raise InputError(f"expected an answer of refimpl.solve, not a {type(answer).__name__}")
    answer._computation.budget.renew()
    return answer._computation
