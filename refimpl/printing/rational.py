"""Rational solutions as text, LaTeX and JSON."""

from collections.abc import Iterator

from refimpl.algebra.problem import Problem, RationalSpace
from refimpl.algebra.quotients import Quotient
from refimpl.algebra.rationals import spell_rational
from refimpl.printing import latex, plain

DICHOTOMY = "Nishioka's theorem that an algebraic Mahler series is rational in a root of"


def quotient_data(y: Quotient) -> dict[str, dict[str, str]]:
    return {"numerator": y.numerator.spelled_terms(), "denominator": y.denominator.spelled_terms()}


def rational_data(problem: Problem, space: RationalSpace, *, verified: bool) -> dict[str, object]:
    data: dict[str, object] = {"format": 2, "dimension": space.dimension}
    data["valuations"] = list(map(spell_rational, space.valuations))
    data["basis"] = list(map(quotient_data, space.basis))
    if problem.equation.rhs:
        data["particular"] = quotient_data(space.particular) if space.particular else None
    data["no_others"] = "checked" if verified and space.is_bound_reached else "unchecked"
    return data | {"verified": verified}


def transcendence(problem: Problem, space: RationalSpace) -> str | None:
    """Which of the canonical Puiseux solutions are transcendental, where that is established."""
    z, which = problem.equation.variable, []
    if space.is_particular_transcendental:
        which.append("the particular solution")
    if valuations := list(map(spell_rational, space.transcendental)):
        whose = " with 0 on the right" if problem.equation.rhs else ""
        which.append(
            f"the solution{'s' * (len(valuations) > 1)}{whose} of valuation {', '.join(valuations)}"
        )
    if not which:
        return None
    return (
        f"Every other solution in power series or Puiseux series is transcendental over "
        f"{problem.equation.field}({z}), by {DICHOTOMY} {z}. "
        f"In the answer of --ring puiseux, this applies to {' and to '.join(which)}."
    )


def numbered(space: RationalSpace) -> Iterator[tuple[int | str, Quotient]]:
    yield from enumerate(space.basis, 1)
    if space.particular:
        yield "p", space.particular


def describe_rational(problem: Problem, space: RationalSpace) -> str:
    y, z, size = problem.equation.function, problem.equation.variable, space.dimension
    shown = [plain.formula(f"{y}_{index} = {f.spell(z)}") for index, f in numbered(space)]
    paragraphs = list(plain.solutions(problem, size, shown[:size], next(iter(shown[size:]), None)))
    if sentence := transcendence(problem, space):
        paragraphs.append(plain.wrapped(sentence))
    return "\n\n".join([plain.heading(problem), *paragraphs])


def rational_latex(problem: Problem, space: RationalSpace) -> str:
    z, size = problem.equation.variable, space.dimension
    shown = [
        [f"{latex.label(problem, index, is_restricted=False)} {latex.quotient_latex(y, z)}"]
        for index, y in numbered(space)
    ]
    rows = latex.solution_rows(problem, size, shown[:size], next(iter(shown[size:]), None))
    return latex.aligned(problem.equation, rows)
