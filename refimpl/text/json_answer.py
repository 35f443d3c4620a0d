"""The JSON forms of an answer, and of the equation in a certificate."""

from refimpl.algebra.equation import Equation
from refimpl.algebra.extension import Extension
from refimpl.algebra.problem import FullSpace, Problem, Root, Space, TwistedSeries
from refimpl.algebra.rationals import spell_integer, spell_rational

FORMAT = 1
# Larger JSON numbers are rounded by many readers.
_SAFE_INTEGER = 2**53


def answer_data(problem: Problem, space: Space, *, verified: bool) -> dict[str, object]:
    data: dict[str, object] = {"format": FORMAT, "dimension": space.dimension}
    if isinstance(space, FullSpace):
        data["valuations"] = [spell_rational(solution.valuation) for solution in space.basis]
        data["basis"] = [_parts(solution) for solution in space.basis]
    else:
        data["valuations"] = [spell_rational(valuation) for valuation in space.valuations]
        data["basis"] = [series.spelled_terms() for series in space.basis]
        if problem.equation.rhs:
            particular = space.particular
            data["particular"] = None if particular is None else particular.spelled_terms()
    return data | {"verified": verified}


def root_data(root: Root) -> dict[str, str]:
    field = root.field
    data = {"c": field.spell(root.value)}
    if root.degree > 1 and isinstance(field, Extension):
        modulus = field.modulus.coeffs()
        data["minimal_polynomial"] = field.base.spell_polynomial(modulus, field.generator_name)
    return data


def _parts(solution: TwistedSeries) -> list[dict[str, object]]:
    return [
        {**root_data(solution.root), "log": log, "series": series.spelled_terms()}
        for log, series in solution.parts.items()
    ]


def equation_data(equation: Equation) -> dict[str, object]:
    field, radix = equation.field, equation.radix
    data: dict[str, object] = {"field": field.name}
    if isinstance(field, Extension):
        data["modulus"] = [field.base.data(c) for c in field.modulus.coeffs()]
    return data | {
        "radix": radix if radix < _SAFE_INTEGER else spell_integer(radix),
        "terms": [
            [i, spell_rational(j), field.data(c)]
            for i, a in enumerate(equation.coefficients)
            for j, c in a.terms.items()
        ],
        "rhs": [[spell_rational(j), field.data(c)] for j, c in equation.rhs.terms.items()],
    }
