"""What `refimpl.solve` returns: solutions on E, which answer for further exponents on demand."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from types import MappingProxyType
from typing import TYPE_CHECKING, Protocol, cast

from refimpl.algebra.equation import Equation
from refimpl.algebra.errors import InputError
from refimpl.algebra.field import Element, Field
from refimpl.algebra.problem import FullSpace, Ring, SeriesSpace, Space, TwistedSeries
from refimpl.algebra.series import Series
from refimpl.api.computation import Computation
from refimpl.api.exponent_sets import Exponent, as_exponent
from refimpl.printing import latex
from refimpl.printing.json_answer import answer_data
from refimpl.printing.plain import describe, spell_twisted

if TYPE_CHECKING:
    from refimpl.printing.to_sympy import Expression


class Scalar(Protocol):
    """An element of an extension or of a field with a parameter. It mixes with rationals."""

    def __add__(self, other: Coefficient, /) -> Scalar: ...
    def __sub__(self, other: Coefficient, /) -> Scalar: ...
    def __mul__(self, other: Coefficient, /) -> Scalar: ...
    def __truediv__(self, other: Coefficient, /) -> Scalar: ...
    def __radd__(self, other: Coefficient, /) -> Scalar: ...
    def __rsub__(self, other: Coefficient, /) -> Scalar: ...
    def __rmul__(self, other: Coefficient, /) -> Scalar: ...
    def __rtruediv__(self, other: Coefficient, /) -> Scalar: ...
    def __pow__(self, exponent: int, /) -> Scalar: ...
    def __neg__(self) -> Scalar: ...


Coefficient = Fraction | int | Scalar
"""A Fraction over QQ, an int over GF(p), and otherwise an element that has + − * / and prints."""


def exported(field: Field, element: Element) -> Coefficient:
    return cast(Coefficient, field.export(element))


def _terms(series: Series) -> Mapping[Fraction, Coefficient]:
    return MappingProxyType({e: exported(series.field, c) for e, c in series.terms.items()})


def require_log(log: int) -> None:
    if not isinstance(log, int) or log < 0:
        raise InputError("log must be a whole number that is not negative")


def _all_series(space: Space) -> Sequence[Series]:
    return cast(SeriesSpace, space).solutions


def _all_twisted(space: Space) -> Sequence[TwistedSeries]:
    return cast(FullSpace, space).solutions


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
        return _terms(self._series)

    def coefficient(self, exponent: Exponent) -> Coefficient:
        """The coefficient of z^exponent, in E or not."""
        place = as_exponent(exponent)
        series = _all_series(self._computation.further(place))[self._index]
        return exported(series.field, series.coefficient(place))

    def to_sympy(self) -> Expression:
        from refimpl.printing.to_sympy import in_symbols_of, series_to_sympy

        return in_symbols_of(
            self._computation.sources, series_to_sympy(self._series, self._variable)
        )

    def to_latex(self) -> str:
        return latex.series_latex(self._series, self._variable)

    def _repr_latex_(self) -> str:
        return f"${self.to_latex()}$"

    def __reduce__(self) -> tuple[object, ...]:
        return Solution, (self._computation, self._index)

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
        return exported(root.field, root.value)

    @property
    def minimal_polynomial(self) -> str | None:
        """That of c over the equation's field, or None if c lies in it."""
        return self._twisted.root.minimal_polynomial

    @cached_property
    def parts(self) -> Mapping[int, Mapping[Fraction, Coefficient]]:
        """For each j, the nonzero coefficients on E of the series beside binomial(l, j)."""
        return MappingProxyType({j: _terms(f) for j, f in self._twisted.parts.items()})

    def coefficient(self, exponent: Exponent, log: int = 0) -> Coefficient:
        """The coefficient of z^exponent · e_c · binomial(l, log), in E or not."""
        require_log(log)
        place, field = as_exponent(exponent), self._twisted.root.field
        parts = _all_twisted(self._computation.further(place))[self._index].parts
        return exported(field, parts[log].coefficient(place) if log in parts else field.zero)

    def to_sympy(self) -> Expression:
        from refimpl.printing.to_sympy import in_symbols_of, twisted_to_sympy

        return in_symbols_of(
            self._computation.sources, twisted_to_sympy(self._twisted, self._variable)
        )

    def to_latex(self) -> str:
        return latex.twisted_latex(self._twisted, self._variable)

    def _repr_latex_(self) -> str:
        return f"${self.to_latex()}$"

    def __reduce__(self) -> tuple[object, ...]:
        return FullSolution, (self._computation, self._index)

    def __repr__(self) -> str:
        where = f" where {self.minimal_polynomial} = 0" if self.minimal_polynomial else ""
        return spell_twisted(self._twisted, self._variable) + where


class BaseAnswer:
    """What the answers of every ring have in common."""

    def __init__(self, computation: Computation) -> None:
        self._computation = computation
        self._space = computation.space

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
        return self._space.dimension

    @property
    def valuations(self) -> tuple[Fraction, ...]:
        return self._space.valuations

    def to_json(self) -> dict[str, object]:
        """The data that `mahler solve --json --no-verify` prints."""
        return answer_data(self._computation.problem, self._space, verified=False)

    def to_latex(self) -> str:
        return latex.answer_latex(self._computation.problem, self._space)

    def _repr_latex_(self) -> str:
        return f"$${self.to_latex()}$$"

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (self._computation,)

    def __repr__(self) -> str:
        return describe(self._computation.problem, self._space)


class Answer(BaseAnswer):
    """The solutions in the ring `hahn` or `puiseux`."""

    @cached_property
    def basis(self) -> tuple[Solution, ...]:
        """Each solution is 1 at its own valuation and 0 at the others'."""
        return tuple(Solution(self._computation, k) for k in range(self.dimension))

    @cached_property
    def particular(self) -> Solution | None:
        """The solution that is 0 at each valuation; None without a solution, or without an rhs."""
        is_solvable = len(_all_series(self._space)) > self.dimension
        return Solution(self._computation, self.dimension) if is_solvable else None


class FullAnswer(BaseAnswer):
    """The solutions in the ring `full`."""

    @cached_property
    def basis(self) -> tuple[FullSolution, ...]:
        return tuple(FullSolution(self._computation, k) for k in range(len(self._space.basis)))

    @cached_property
    def particular(self) -> FullSolution | None:
        """With a right-hand side there always is one, though it may need l."""
        has_one = self._space.particular is not None
        return FullSolution(self._computation, len(self._space.basis)) if has_one else None
