"""The values of the canonical Puiseux solutions of an equation over QQ."""

import re
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, cast

from refimpl.algebra.budget import Budget
from refimpl.algebra.equation import Equation
from refimpl.algebra.errors import InputError, LimitError
from refimpl.algebra.field import Field
from refimpl.algebra.prime_fields import QQ
from refimpl.algebra.problem import SeriesSpace
from refimpl.algebra.rationals import spell_rational
from refimpl.algebra.series import Series
from refimpl.fast import Receptacle, Solver
from refimpl.numeric.expansion import Expansion, Relation, puiseux_expansions
from refimpl.numeric.point import Point
from refimpl.numeric.refinement import decimal_value

DEFAULT_DIGITS = 30
MAX_DIGITS = 10_000_000


@dataclass(frozen=True)
class Values:
    """The canonical Puiseux solutions at one point, as decimal strings (`a+bj` if complex).

    `basis[k]` is the value of the solution whose valuation is `valuations[k]`. `particular` is
    None for a homogeneous equation and for one without a Puiseux solution. `left_out` counts the
    independent Hahn solutions that are no Puiseux series, a particular solution among them.
    """

    basis: tuple[str, ...]
    particular: str | None
    valuations: tuple[Fraction, ...]
    left_out: int

    def to_mpmath(self) -> list[Any]:
        """`basis`, then `particular` if there is one, with every digit whatever `mp.dps` is."""
        return list(map(_mpmath_number, filter(None, (*self.basis, self.particular))))


@dataclass(frozen=True)
class SystemValues:
    """As `Values`, where each solution is a tuple with one decimal string for each unknown."""

    unknowns: tuple[str, ...]
    basis: tuple[tuple[str, ...], ...]
    particular: tuple[str, ...] | None
    valuations: tuple[Fraction, ...]
    left_out: int

    def to_mpmath(self) -> list[tuple[Any, ...]]:
        """`basis`, then `particular` if there is one, with every digit whatever `mp.dps` is."""
        solutions = filter(None, (*self.basis, self.particular))
        return [tuple(map(_mpmath_number, solution)) for solution in solutions]


def _mpmath_number(text: str) -> Any:
    from mpmath import mp

    with mp.workdps(len(text) + 5):
        if not text.endswith("j"):
            return mp.mpf(text)
        return mp.mpc(*re.split(r"(?<=[^e])(?=[-+])", text[:-1]))


def require_evaluable(field: Field, digits: int) -> None:
    if field != QQ:
        raise InputError(f"only solutions over QQ can be evaluated, not those over {field}")
    if not isinstance(digits, int) or isinstance(digits, bool) or digits < 1:
        raise InputError("the number of digits must be a positive whole number")
    if digits > MAX_DIGITS:
        raise LimitError(f"the number of digits is past the limit of {MAX_DIGITS:,}")


def evaluate_equation(
    equation: Equation, point: Point, digits: int = DEFAULT_DIGITS, budget: Budget | None = None
) -> Values:
    budget = budget or Budget()
    require_evaluable(equation.field, digits)
    receptacle = Receptacle(equation, budget)
    with budget.paying("evaluating"):
        space, expansions = puiseux_expansions(receptacle)
        hahn = cast(SeriesSpace, Solver(receptacle, "hahn").space(()))
        names = [f"the solution of valuation {spell_rational(v)}" for v in space.valuations]
        if space.particular is not None:
            names.append("the particular solution")
        values = [
            decimal_value(expansion, point, digits, name, budget)
            for expansion, name in zip(expansions, names, strict=True)
        ]
    return Values(
        basis=tuple(values[: space.dimension]),
        particular=None if space.particular is None else values[-1],
        valuations=space.valuations,
        left_out=hahn.dimension + (hahn.particular is not None) - len(values),
    )


def evaluate_solution(
    equation: Equation, beginning: Series, point: Point, digits: int, budget: Budget
) -> Values:
    """As `particular`, the solution with these terms up to the greatest slope seed.

    The equation must have polynomial coefficients, and a_0 ≠ 0.
    """
    require_evaluable(equation.field, digits)
    if not beginning and not equation.rhs:
        return Values((), "0", (), 0)
    whole = Relation({i: a for i, a in enumerate(equation.coefficients) if a}, equation.rhs)
    with budget.paying("evaluating"):
        expansion = Expansion.of(equation.radix, 1, whole, beginning)
        value = decimal_value(expansion, point, digits, "the generating function", budget)
    return Values((), value, (), 0)
