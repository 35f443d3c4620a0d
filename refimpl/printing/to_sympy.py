"""Values as SymPy expressions. Importing SymPy is slow: import this only where it is used."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any

import sympy

from refimpl.algebra.budget import Budget, charge
from refimpl.algebra.closed_form import ClosedForm, Xis
from refimpl.algebra.extension import Extension
from refimpl.algebra.field import Element, Field
from refimpl.algebra.function_field import FunctionField
from refimpl.algebra.problem import Root, TwistedSeries
from refimpl.algebra.series import Series

Expression = Any
_STEPS_PER_SUM = 10_000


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
    return _twisted(
        solution.root, {j: series_to_sympy(f, variable) for j, f in solution.parts.items()}
    )


def _twisted(root: Root, parts: Mapping[int, Expression]) -> Expression:
    """e_c becomes `Function("e")(c)`, or 1 for c = 1, and l becomes `Symbol("l")`."""
    c, log = element_to_sympy(root.field, root.value), sympy.Symbol(root.logarithm_name)
    total = sympy.Add(*(part * sympy.binomial(log, j) for j, part in parts.items()))
    return total if c == 1 else sympy.Function("e")(c) * total


def closed_to_sympy(form: ClosedForm, xis: Xis, variable: str) -> Expression:
    z = sympy.Symbol(variable)

    def xi(i: int, power: Expression) -> Expression:
        """ξ_i(z^power). The power goes into the exponents, so that no branch is in doubt."""
        if not i:
            return sympy.Integer(1)
        charge(_STEPS_PER_SUM * sum(theta.size for theta in xis.rows[i - 1].values()))
        k = sympy.Dummy(f"k{i}", integer=True, positive=True)
        shrunk = power / xis.radix**k
        summand = sympy.Add(
            *(
                sympy.Add(
                    *(
                        element_to_sympy(xis.field, c) * z ** (_rational(e) * shrunk)
                        for e, c in theta.terms.items()
                    )
                )
                * xi(j, shrunk)
                for j, theta in xis.forcing(i).items()
            )
        )
        ratio = element_to_sympy(xis.field, xis.ratio(i))
        return sympy.Sum(ratio ** (k - 1) * summand, (k, 1, sympy.oo))

    # A ξ is written out wherever it occurs, so deep nesting is exponentially long.
    with Budget().paying("writing out the nested sums"):
        sums = {j: xi(j, sympy.Integer(1)) for j in {j for part in form.parts for j in part}}
    parts = (
        sympy.Add(*(series_to_sympy(f, variable) * sums[j] for j, f in part.items()))
        for part in form.parts
    )
    return _twisted(form.root, dict(enumerate(parts)))


def in_symbols_of(sources: Iterable[Any], expression: Expression) -> Expression:
    """To SymPy, x with an assumption is another symbol than x, so the user's own are put back."""
    own = {sympy.Symbol(s.name): s for source in sources for s in source.free_symbols}
    return expression.xreplace(own)
