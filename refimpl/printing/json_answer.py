"""The JSON forms of a problem, of an answer, and of the equation in a certificate."""

from collections.abc import Mapping

from refimpl.algebra.closed_form import ClosedForm, ClosedSpace, Combination
from refimpl.algebra.equation import Equation
from refimpl.algebra.exponents import spell_exponents
from refimpl.algebra.extension import Extension
from refimpl.algebra.function_field import FunctionField
from refimpl.algebra.problem import Problem, Ring, Root, SeriesSpace, Space, TwistedSeries
from refimpl.algebra.rationals import spell_integer, spell_rational

FORMAT = 1
# Larger JSON numbers are rounded by many readers.
_SAFE_INTEGER = 2**53


def answer_data(problem: Problem, space: Space, *, verified: bool) -> dict[str, object]:
    if isinstance(space, SeriesSpace):
        solutions: list[object] = [series.spelled_terms() for series in space.solutions]
        return _answer(problem, space, solutions, {}, verified)
    solutions = list(map(twisted_data, space.solutions))
    # Format 1 has the ring full only without a right-hand side and without a parameter.
    is_new = problem.equation.rhs or isinstance(problem.equation.field, FunctionField)
    return _answer(problem, space, solutions, {"format": 2} if is_new else {}, verified)


def twisted_data(y: TwistedSeries) -> object:
    return _parts(y.root, {log: series.spelled_terms() for log, series in y.parts.items()})


def combination_data(combination: Combination) -> list[dict[str, str]]:
    places = range(max(combination, default=-1) + 1)
    return [combination[j].spelled_terms() if j in combination else {} for j in places]


def form_data(form: ClosedForm, ring: Ring) -> object:
    if ring != "full":
        return combination_data(form.parts[0])
    last, parts = len(form.parts) - 1, enumerate(form.parts)
    return _parts(form.root, {log: combination_data(f) for log, f in parts if f or log == last})


def closed_answer_data(
    problem: Problem, space: ClosedSpace, *, verified: bool
) -> dict[str, object]:
    more: dict[str, object] = {"format": 2, "upto": spell_rational(space.upto)}
    if space.xis.field != problem.equation.field:
        more["field"] = space.xis.field.name
    more["xi"] = list(map(combination_data, space.xis.rows))
    return _answer(
        problem, space, [form_data(y, problem.ring) for y in space.forms], more, verified
    )


def _answer(
    problem: Problem,
    space: Space | ClosedSpace,
    solutions: list[object],
    more: dict[str, object],
    verified: bool,
) -> dict[str, object]:
    data: dict[str, object] = {"format": FORMAT, "dimension": space.dimension}
    data["valuations"] = [spell_rational(valuation) for valuation in space.valuations]
    data |= more | {"basis": solutions[: len(space.basis)]}
    if problem.equation.rhs:
        data["particular"] = None if space.particular is None else solutions[-1]
    return data | {"verified": verified}


def _parts(root: Root, parts: Mapping[int, object]) -> list[dict[str, object]]:
    constant = {"c": root.field.spell(root.value)}
    if root.minimal_polynomial:
        constant["minimal_polynomial"] = root.minimal_polynomial
    return [{**constant, "log": log, "series": series} for log, series in parts.items()]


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
