"""The JSON forms of a problem, of an answer, and of the equation in a certificate."""

from refimpl.algebra.equation import Equation
from refimpl.algebra.exponents import spell_exponents
from refimpl.algebra.extension import Extension
from refimpl.algebra.problem import FullSpace, Problem, Space, TwistedSeries
from refimpl.algebra.rationals import spell_integer, spell_rational

FORMAT = 1
# Larger JSON numbers are rounded by many readers.
_SAFE_INTEGER = 2**53


def answer_data(problem: Problem, space: Space, *, verified: bool) -> dict[str, object]:
    data: dict[str, object] = {"format": FORMAT, "dimension": space.dimension}
    data["valuations"] = [spell_rational(valuation) for valuation in space.valuations]
    if isinstance(space, FullSpace):
        data["basis"] = [_parts(solution) for solution in space.basis]
    else:
        data["basis"] = [series.spelled_terms() for series in space.basis]
        if problem.equation.rhs:
            particular = space.particular
            data["particular"] = None if particular is None else particular.spelled_terms()
    return data | {"verified": verified}


def _parts(solution: TwistedSeries) -> list[dict[str, object]]:
    root = solution.root
    constant = {"c": root.field.spell(root.value)}
    if root.minimal_polynomial:
        constant["minimal_polynomial"] = root.minimal_polynomial
    return [
        {**constant, "log": log, "series": series.spelled_terms()}
        for log, series in solution.parts.items()
    ]


def radix_data(radix: int) -> int | str:
    return radix if radix < _SAFE_INTEGER else spell_integer(radix)


def equation_data(equation: Equation) -> dict[str, object]:
    field = equation.field
    data: dict[str, object] = {"field": field.name}
    if isinstance(field, Extension):
        data["modulus"] = [field.base.data(c) for c in field.modulus.coeffs()]
    return data | {
        "radix": radix_data(equation.radix),
        "terms": [
            [i, spell_rational(j), field.data(c)]
            for i, a in enumerate(equation.coefficients)
            for j, c in a.terms.items()
        ],
        "rhs": [[spell_rational(j), field.data(c)] for j, c in equation.rhs.terms.items()],
    }


def problem_data(problem: Problem) -> dict[str, object]:
    """The problem as JSON data, with every key filled in."""
    equation = problem.equation
    variable = "x" if "z" in equation.field.symbols else "z"
    return {
        "format": FORMAT,
        "radix": radix_data(equation.radix),
        "field": equation.field.name,
        "coefficients": [a.spell(variable) for a in equation.coefficients],
        "rhs": equation.rhs.spell(variable),
        "ring": problem.ring,
        "exponents": spell_exponents(problem.exponents),
    }
