"""The answer as plain text."""

import re
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction

from refimpl.algebra.exponents import Grid, is_of_height
from refimpl.algebra.problem import FullSpace, Problem, SeriesSpace, Space, TwistedSeries
from refimpl.algebra.rationals import spell_integer, spell_rational
from refimpl.algebra.series import Series
from refimpl.algebra.spelling import abridge, spell_power

RING_NAMES = {"hahn": "Hahn series", "puiseux": "Puiseux series", "full": "Hahn series, e_c and l"}
_EXPONENTS_SHOWN = 6
_WIDTH = 80
_INDENT = " " * 6
# A line ends after a sign: pasted into another system, it cannot pass for a whole statement.
_LINE = re.compile(rf"(.{{1,{_WIDTH}}}$|.{{1,{_WIDTH - 2}}} [-+](?= )|.+?(?: [-+](?= )|$)) ?")


def describe(problem: Problem, space: Space) -> str:
    equation = problem.equation
    heading = (
        f"{equation}\nover {equation.field}, radix {spell_integer(equation.radix)}, "
        f"solved in {RING_NAMES[problem.ring]}"
    )
    if isinstance(space, FullSpace):
        paragraphs = _full_paragraphs(problem, space)
    else:
        paragraphs = _series_paragraphs(problem, space)
    return "\n\n".join([heading, *paragraphs])


def _formula(text: str) -> str:
    return "  " + f"\n{_INDENT}".join(_LINE.findall(text))


def _series_paragraphs(problem: Problem, space: SeriesSpace) -> Iterator[str]:
    equation, dimension = problem.equation, space.dimension
    y, ring, bound = equation.function, RING_NAMES[problem.ring], problem.first_omitted

    def solution(index: int | str, series: Series) -> str:
        z = equation.variable
        terms = series.spell(z)
        if bound is None:
            return _formula(f"{y}_{index}|E = {terms}")
        rest = f"O({spell_power(z, bound) or 1})"
        return _formula(f"{y}_{index} = {rest if terms == '0' else f'{terms} + {rest}'}")

    if not equation.rhs and not dimension:
        yield f"The only solution in {ring} is 0: the dimension is 0."
    elif not equation.rhs:
        yield f"The solutions form a space of dimension {dimension}, with this basis:"
    elif space.particular is None:
        yield (
            f"There is no solution in {ring}.\n"
            f"With 0 on the right, the solutions form a space of dimension {dimension}"
            + (", with this basis:" if dimension else ".")
        )
    elif dimension:
        yield "A particular solution:"
        yield solution("p", space.particular)
        yield f"The solutions are {y}_p plus a space of dimension {dimension}, with this basis:"
    else:
        yield "There is exactly one solution (with 0 on the right, the dimension is 0):"
        yield solution("p", space.particular)
    for index, (series, valuation) in enumerate(zip(space.basis, space.valuations, strict=True), 1):
        yield f"{solution(index, series)}\n  {y}_{index} has valuation {spell_rational(valuation)}."
    if bound is None and (dimension or space.particular is not None):
        yield _restriction(problem.exponents)


def outline(
    exponents: Sequence[Fraction], spell: Callable[[Fraction], str], *, dots: str, at_most: str
) -> tuple[str, str]:
    """What stands between the braces of E, and its size where that is not plain."""
    if len(exponents) <= _EXPONENTS_SHOWN:
        return ", ".join(map(spell, exponents)), ""
    first, second, last = (spell(exponents[k]) for k in (0, 1, -1))
    size = f"{len(exponents):,}"
    if isinstance(exponents, Grid):
        return f"{first}, {second}, {dots}, {last}", f" ({size} exponents)"
    if is_of_height(exponents):
        return f"a/b : |a|, |b| {at_most} {last}", f" ({size} exponents)"
    return f"{first}, {dots}, {last}", f" (the {size} exponents listed)"


def _restriction(exponents: Sequence[Fraction]) -> str:
    members, count = outline(
        exponents, lambda e: abridge(spell_rational(e)), dots="...", at_most="<="
    )
    return (
        f"Each series is the restriction to E = {{{members}}}{count},\n"
        "not a truncation: terms with other exponents, even smaller ones, are not shown."
    )


def _full_paragraphs(problem: Problem, space: FullSpace) -> Iterator[str]:
    equation = problem.equation
    y, z = equation.function, equation.variable
    if not space.basis:
        yield "The only solution is 0: the dimension is 0."
        return
    yield f"The solutions form a space of dimension {space.dimension}, with this basis:"
    for index, solution in enumerate(space.basis, start=1):
        part = "last series" if len(solution.parts) > 1 else "series"
        lines = [
            _formula(f"{y}_{index}|E = {spell_twisted(solution, z)}"),
            f"  The {part} of {y}_{index} has valuation {spell_rational(solution.valuation)}.",
        ]
        if field := solution.root.extension:
            lines.append(
                f"  {field.generator_name} is a root of {solution.root.minimal_polynomial}: "
                f"each of the {solution.root.degree} roots gives one solution."
            )
        yield "\n".join(lines)
    log = space.basis[0].root.logarithm_name
    yield (
        f"Under {z} -> {spell_power(z, equation.radix)}, e_c becomes c*e_c and {log} becomes "
        f"{log} + 1; e_1 is 1.\n{_restriction(problem.exponents)}"
    )


def spell_twisted(solution: TwistedSeries, variable: str) -> str:
    root = solution.root
    c = root.field.spell(root.value)
    twist = [] if c == "1" else [f"e_{c}" if c.isalnum() else f"e_({c})"]
    log, summands = root.logarithm_name, []
    for j, series in solution.parts.items():
        factors = [*twist, *([] if j == 0 else [log] if j == 1 else [f"binomial({log}, {j})"])]
        terms = series.spell(variable)
        if terms != "1" or not factors:
            factors.insert(0, f"({terms})" if factors else terms)
        summands.append("*".join(factors))
    return " + ".join(summands)
