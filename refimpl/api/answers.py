"""What `refimpl.solve` returns: solutions on E, which answer for further exponents on demand."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from types import MappingProxyType
from typing import TYPE_CHECKING, Generic, Literal, NoReturn, Protocol, TypeVar, cast

from refimpl.algebra.closed_form import ClosedSpace
from refimpl.algebra.division import inverse_of_lowest
from refimpl.algebra.equation import Equation
from refimpl.algebra.errors import InputError
from refimpl.algebra.field import Element, Field
from refimpl.algebra.problem import (
    FullSpace,
    RationalSpace,
    Ring,
    SeriesSpace,
    Space,
    TwistedSeries,
)
from refimpl.algebra.rationals import INFINITY, Extended
from refimpl.algebra.series import Series
from refimpl.algebra.system_space import SystemSpace
from refimpl.api.computation import Computation
from refimpl.api.exponent_sets import Exponent, as_exponent
from refimpl.printing import latex
from refimpl.printing.json_answer import answer_data
from refimpl.printing.plain import describe, numbered, spell_twisted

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


_Space = TypeVar("_Space", bound=Space | ClosedSpace | RationalSpace | SystemSpace)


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


class Indexed(ABC):
    """y[exponent] is a coefficient. Python would then iterate over 0, 1, 2, … for ever."""

    @abstractmethod
    def coefficient(self, exponent: Exponent) -> Coefficient: ...

    def __getitem__(self, exponent: Exponent) -> Coefficient:
        return self.coefficient(exponent)

    def __iter__(self) -> NoReturn:
        raise TypeError("a solution has no last term: use y[exponent], or its terms or parts")


class Solution(Indexed):
    """A Hahn series that solves the equation. It prints as its restriction to E.

    Those of one answer can be added and scaled. The right-hand side is then scaled with them.
    """

    def __init__(self, computation: Computation, weights: Series | int) -> None:
        """The answer's k-th solution, or their sum, each times the coefficient of z^k."""
        if isinstance(weights, int):
            weights = Series.monomial(computation.problem.equation.field, weights)
        self._computation = computation
        self._weights = weights
        self._series = self._combined(computation.space)
        self._variable = computation.problem.equation.variable

    def _combined(self, space: Space) -> Series:
        series, weights = _all_series(space), self._weights
        return Series.sum(
            weights.field, (series[int(k)].scale(c) for k, c in weights.table.items())
        )

    @cached_property
    def terms(self) -> Mapping[Fraction, Coefficient]:
        """The nonzero coefficients on E, by ascending exponent."""
        return _terms(self._series)

    @property
    def valuation(self) -> Extended:
        """Its least exponent, in E or not. No two of an answer's solutions have the same."""
        valuations = [valuation for _, _, valuation in numbered(self._computation.space)]
        return min((valuations[int(k)] for k in self._weights.table), default=INFINITY)

    def coefficient(self, exponent: Exponent) -> Coefficient:
        """The coefficient of z^exponent, in E or not."""
        place = as_exponent(exponent)
        series = self._combined(self._computation.further(place))
        return exported(series.field, series.coefficient(place))

    def __add__(self, other: Solution | Literal[0]) -> Solution:
        if not isinstance(other, Solution):
            # `sum` starts from 0.
            return self if isinstance(other, int) and not other else NotImplemented
        if other._computation is not self._computation:
            raise InputError("only the solutions of one answer can be added")
        return Solution(self._computation, self._weights + other._weights)

    __radd__ = __add__

    def __mul__(self, factor: Coefficient) -> Solution:
        if isinstance(factor, Solution):
            return NotImplemented
        return Solution(self._computation, self._weights * self._constant(factor))

    __rmul__ = __mul__

    def __truediv__(self, divisor: Coefficient) -> Solution:
        if not (constant := self._constant(divisor)):
            raise ZeroDivisionError("division of a solution by 0")
        return Solution(self._computation, self._weights * inverse_of_lowest(constant))

    def __neg__(self) -> Solution:
        return self * -1

    def __sub__(self, other: Solution) -> Solution:
        return self + -other

    def _constant(self, value: Coefficient) -> Series:
        return Series(self._weights.field, [(0, value)])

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
        return Solution, (self._computation, self._weights)

    def __repr__(self) -> str:
        return self._series.spell(self._variable)


class FullSolution(Indexed):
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
    def valuation(self) -> Fraction:
        """That of the part with the highest power of l."""
        return self._twisted.valuation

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


class Presented(ABC, Generic[_Space]):
    """What every answer has, whatever its ring and its shape."""

    _space: _Space
    certificate: dict[str, object] | None = None
    """Set by `certify.solve`, once the checker has accepted it. A copy has none."""

    @property
    def dimension(self) -> int:
        """That of all solutions with 0 on the right, in the ring, whatever E is."""
        return self._space.dimension

    @property
    def valuations(self) -> tuple[Fraction, ...]:
        return self._space.valuations

    @abstractmethod
    def to_latex(self) -> str: ...

    def _repr_latex_(self) -> str:
        return f"$${self.to_latex()}$$"


class AboutEquation(Presented[_Space]):
    _computation: Computation

    @property
    def equation(self) -> Equation:
        """The equation as it was understood."""
        return self._computation.problem.equation

    @property
    def ring(self) -> Ring:
        return self._computation.problem.ring


class BaseAnswer(AboutEquation[Space]):
    """The restrictions of the solutions to E."""

    def __init__(self, computation: Computation) -> None:
        self._computation = computation
        self._space = computation.space

    @property
    def exponents(self) -> Sequence[Fraction]:
        """The set E, ascending."""
        return self._computation.problem.exponents

    def to_json(self) -> dict[str, object]:
        """The data that `mahler solve --json` prints."""
        return answer_data(self._computation.problem, self._space, verified=bool(self.certificate))

    def to_latex(self) -> str:
        return latex.answer_latex(self._computation.problem, self._space)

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
