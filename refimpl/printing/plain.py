"""The answer as plain text."""

import re
import textwrap
from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import count
from typing import cast

from refimpl.algebra.equation import Equation
from refimpl.algebra.exponents import Grid, is_of_height
from refimpl.algebra.problem import FullSpace, Problem, Root, SeriesSpace, Space, TwistedSeries
from refimpl.algebra.rationals import spell_integer, spell_rational
from refimpl.algebra.series import Series
from refimpl.algebra.spelling import abridge, spell_power

RING_NAMES = {
    "hahn": "Hahn series",
    "puiseux": "Puiseux series",
    "full": "Hahn series, e_c and l",
    "rational": "rational functions of a root of the variable",
}
_EXPONENTS_SHOWN = 6
_WIDTH = 80
_INDENT = " " * 6
# A line ends after a sign: pasted into another system, it cannot pass for a whole statement.
_LINE = re.compile(rf"(.{{1,{_WIDTH}}}$|.{{1,{_WIDTH - 2}}} [-+](?= )|.+?(?: [-+](?= )|$)) ?")


def describe(problem: Problem, space: Space) -> str:
    return "\n\n".join([heading(problem), *restrictions(problem, space)])


def heading(problem: Problem) -> str:
    equation = problem.equation
    return (
        f"{equation}\nover {equation.field}, radix {spell_integer(equation.radix)}, "
        f"solved in {RING_NAMES[problem.ring]}"
    )


def formula(text: str) -> str:
    return "  " + f"\n{_INDENT}".join(_LINE.findall(text))


def wrapped(sentences: str) -> str:
    return textwrap.fill(sentences, _WIDTH, break_on_hyphens=False, break_long_words=False)


def solutions(
    problem: Problem, dimension: int, basis: Sequence[str], particular: str | None
) -> Iterator[str]:
    """The paragraphs of an answer, round those of its solutions."""
    equation, ring = problem.equation, RING_NAMES[problem.ring]
    if not equation.rhs and not dimension:
        yield f"The only solution in {ring} is 0: the dimension is 0."
    elif not equation.rhs:
        yield f"The solutions form a space of dimension {dimension}, with this basis:"
    elif particular is None:
        yield (
            f"There is no solution in {ring}.\n"
            f"With 0 on the right, the solutions form a space of dimension {dimension}"
            + (", with this basis:" if dimension else ".")
        )
    elif dimension:
        yield from ("A particular solution:", particular)
        y = equation.function
        yield f"The solutions are {y}_p plus a space of dimension {dimension}, with this basis:"
    else:
        yield "There is exactly one solution (with 0 on the right, the dimension is 0):"
        yield particular
    yield from basis


def remarks(
    problem: Problem, index: int | str, root: Root | None, parts: int, valuation: Fraction
) -> Iterator[str]:
    name = f"{problem.equation.function}_{index}"
    if problem.ring == "full":
        name = f"The {'last series' if parts > 1 else 'series'} of {name}"
    yield f"  {name} has valuation {spell_rational(valuation)}."
    if root and (field := root.extension):
        yield (
            f"  {field.generator_name} is a root of {root.minimal_polynomial}: "
            f"each of the {root.degree} roots gives one solution."
        )


def symbols(equation: Equation, root: Root) -> str:
    z, log = equation.variable, root.logarithm_name
    return (
        f"Under {z} -> {spell_power(z, equation.radix)}, e_c becomes c*e_c and {log} becomes "
        f"{log} + 1; e_1 is 1."
    )


def restrictions(problem: Problem, space: Space) -> Iterator[str]:
    shown = restricted_solutions(problem, space)
    size = len(space.basis)
    yield from solutions(problem, space.dimension, shown[:size], next(iter(shown[size:]), None))
    if shown and problem.first_omitted is None:
        roots = [y.root for y in space.solutions[:1] if isinstance(y, TwistedSeries)]
        legend = [symbols(problem.equation, root) for root in roots]
        yield "\n".join([*legend, about_restriction(problem.exponents)])


def restricted_solutions(problem: Problem, space: Space, *, with_remarks: bool = True) -> list[str]:
    """The basis, and then the particular solution. One that E misses is not shown as 0."""
    y, z, bound = problem.equation.function, problem.equation.variable, problem.first_omitted
    shown = []
    for index, solution, valuation in numbered(space):
        if isinstance(solution, TwistedSeries):
            root, parts, terms = (
                solution.root,
                list(solution.parts.values()),
                spell_twisted(solution, z),
            )
        else:
            root, parts, terms = None, [solution], solution.spell(z)
        if bound is not None:
            rest = f"O({spell_power(z, bound) or 1})"
            first = formula(f"{y}_{index} = {f'{terms} + {rest}' if any(parts) else rest}")
        elif any(parts):
            first = formula(f"{y}_{index}|E = {terms}")
        else:
            first = f"  {y}_{index} is not 0, but has no term on E."
        below = remarks(problem, index, root, len(parts), valuation) if with_remarks else ()
        shown.append("\n".join([first, *below]))
    return shown


def numbered(space: Space) -> Iterator[tuple[int | str, Series | TwistedSeries, Fraction]]:
    """Each solution with its subscript and its valuation."""
    yield from zip(count(1), space.basis, space.valuations, strict=False)
    if isinstance(space, FullSpace) and space.particular:
        yield "p", space.particular, space.particular.valuation
    elif isinstance(space, SeriesSpace) and space.particular is not None:
        yield "p", space.particular, cast(Fraction, space.particular_valuation)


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


def about_restriction(exponents: Sequence[Fraction]) -> str:
    members, size = outline(
        exponents, lambda e: abridge(spell_rational(e)), dots="...", at_most="<="
    )
    return (
        f"Each series is the restriction to E = {{{members}}}{size},\n"
        "not a truncation: terms with other exponents, even smaller ones, are not shown."
    )


def spell_twisted(solution: TwistedSeries, variable: str) -> str:
    return spell_parts(solution.root, {j: f.spell(variable) for j, f in solution.parts.items()})


def spell_parts(root: Root, parts: Mapping[int, str]) -> str:
    c = root.field.spell(root.value)
    twist = [] if c == "1" else [f"e_{c}" if c.isalnum() else f"e_({c})"]
    log, summands = root.logarithm_name, []
    for j, terms in parts.items():
        factors = [*twist, *([] if j == 0 else [log] if j == 1 else [f"binomial({log}, {j})"])]
        if terms != "1" or not factors:
            factors.insert(0, f"({terms})" if factors else terms)
        summands.append("*".join(factors))
    return " + ".join(summands)
