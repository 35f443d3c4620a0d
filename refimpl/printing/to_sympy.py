"""Values as SymPy expressions. Importing SymPy is slow: import this only where it is used."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

import sympy

from refimpl.algebra.extension import Extension
from refimpl.algebra.field import Element, Field
from refimpl.algebra.function_field import FunctionField
from refimpl.algebra.problem import TwistedSeries
from refimpl.algebra.series import Series

Expression = Any


def _rational(value: Fraction | int) -> Expression:
    return sympy.Rational(value.numerator, value.denominator)


def _polynomial(field: Field, coefficients: Sequence[Element], name: str) -> Expression:
    symbol = sympy.Symbol(name)
    return sympy.Add(*(element_to_sympy(field, c) * symbol**k for k, c in enumerate(coefficients)))


def element_to_sympy(field: Field, element: Element) -> Expression:
    """A residue becomes an integer from 0 to p − 1, and a generator the `Symbol` of its name."""
    if isinstance(field, Extension):
        return _polynomial(field.base, field.coordinates(element), field.generator_name)
    if isinstance(field, FunctionField):
        top, bottom = (
            _polynomial(field.base, part, field.parameter_name) for part in field.quotient(element)
        )
        return top / bottom
    number: Any = field.export(element)
    return _rational(number)


def series_to_sympy(series: Series, variable: str) -> Expression:
    z, field = sympy.Symbol(variable), series.field
    return sympy.Add(
        *(element_to_sympy(field, c) * z ** _rational(e) for e, c in series.terms.items())
    )


def twisted_to_sympy(solution: TwistedSeries, variable: str) -> Expression:
    """e_c becomes `Function("e")(c)`, or 1 for c = 1, and l becomes `Symbol("l")`."""
    c = element_to_sympy(solution.root.field, solution.root.value)
    log = sympy.Symbol(solution.root.logarithm_name)
    total = sympy.Add(
        *(
            series_to_sympy(series, variable) * sympy.binomial(log, j)
            for j, series in solution.parts.items()
        )
    )
    return total if c == 1 else sympy.Function("e")(c) * total


def in_symbols_of(sources: Iterable[Any], expression: Expression) -> Expression:
    """To SymPy, x with an assumption is another symbol than x, so the user's own are put back."""
    own = {sympy.Symbol(s.name): s for source in sources for s in source.free_symbols}
    return expression.xreplace(own)
