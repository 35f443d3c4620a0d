"""The answer as plain text. Each series is on one line, in a form that a CAS reads."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from refimpl.algebra.equation import Equation
from refimpl.algebra.exponents import Grid
from refimpl.algebra.extension import Extension
from refimpl.algebra.problem import FullSpace, Problem, Root, SeriesSpace, Space, TwistedSeries
from refimpl.algebra.rationals import spell_integer, spell_rational
from refimpl.algebra.series import Series
from refimpl.algebra.spelling import spell_power, spell_sum

_RING_NAMES = {"hahn": "Hahn series", "puiseux": "Puiseux series", "full": "Hahn series, e_c and l"}
_EXPONENTS_SHOWN = 6


def describe(problem: Problem, space: Space) -> str:
    equation = problem.equation
    heading = (
        f"{equation}\nover {equation.field}, radix {spell_integer(equation.radix)}, "
        f"solved in {_RING_NAMES[problem.ring]}"
    )
    if isinstance(space, FullSpace):
        paragraphs = _full_paragraphs(problem, space)
    else:
        paragraphs = _series_paragraphs(problem, space)
    return "\n\n".join([heading, *paragraphs])


def first_omitted(problem: Problem) -> Fraction | None:
    """The N of a true "+ O(z^N)": a grid holds every exponent below N of a Puiseux solution."""
    grid = problem.exponents
    if problem.ring == "puiseux" and isinstance(grid, Grid):
        return Fraction(grid.numerators.stop, grid.denominator)
    return None


def minimal_polynomial(root: Root) -> tuple[str, str]:
    """The name of a root outside the equation's field, and the polynomial that it annuls."""
    field = root.field
    if not isinstance(field, Extension):
        raise ValueError(f"{field} is not an extension")
    name = field.generator_name
    return name, field.base.spell_polynomial(field.modulus.coeffs(), name)


def _spell(series: Series, variable: str) -> str:
    """Like `Series.spell`, but without a `Fraction` for each term of a long run."""
    special = {"0": "", "1": variable}
    return spell_sum(
        (c, special.get(e, f"{variable}^{e}") if e.isdigit() else f"{variable}^({e})")
        for e, c in series.spelled_terms().items()
    )


def _name(equation: Equation, index: int | str) -> str:
    return f"{equation.function}_{index}({equation.variable})"


def _series_paragraphs(problem: Problem, space: SeriesSpace) -> Iterator[str]:
    equation, dimension = problem.equation, space.dimension
    ring = _RING_NAMES[problem.ring]
    if not equation.rhs:
        yield (
            f"The solutions form a space of dimension {dimension}, with this basis:"
            if dimension
            else f"The only solution in {ring} is 0: the dimension is 0."
        )
    elif space.particular is None:
        yield f"There is no solution in {ring}."
        yield (
            f"With 0 as its right-hand side, the equation has a space of dimension {dimension}"
            + (", with this basis:" if dimension else ".")
        )
    else:
        yield (
            f"The solutions are {_name(equation, 'p')} plus a space of dimension {dimension}, "
            "with the basis below it:"
            if dimension
            else "There is exactly one solution (with 0 as right-hand side, the dimension is 0):"
        )
        yield _solution(problem, "p", space.particular)
    pairs = zip(space.basis, space.valuations, strict=True)
    for index, (series, valuation) in enumerate(pairs, start=1):
        yield f"{_solution(problem, index, series)}\n    of valuation {spell_rational(valuation)}"
    notes = []
    if (dimension or space.particular is not None) and first_omitted(problem) is None:
        notes.append(_restriction(problem.exponents))
    order = (
        len(equation.coefficients) - 1 - next(i for i, a in enumerate(equation.coefficients) if a)
    )
    if dimension < order and not equation.rhs:
        notes.append(
            f"The equation has order {order}: --ring full gives "
            + ("its solution" if order == 1 else f"all {order} independent solutions")
            + ", with e_c and l."
        )
    if notes:
        yield "\n".join(notes)


def _solution(problem: Problem, index: int | str, series: Series) -> str:
    z, name = problem.equation.variable, _name(problem.equation, index)
    terms, bound = _spell(series, z), first_omitted(problem)
    if bound is None:
        return f"  {name} on E = {terms}"
    rest = f"O({spell_power(z, bound) or 1})"
    return f"  {name} = {rest}" if terms == "0" else f"  {name} = {terms} + {rest}"


def _restriction(exponents: Sequence[Fraction]) -> str:
    if len(exponents) <= _EXPONENTS_SHOWN:
        members = f"{{{', '.join(map(spell_rational, exponents))}}}"
    else:
        first, second, last = (spell_rational(exponents[k]) for k in (0, 1, -1))
        members = f"{{{first}, {second}, ..., {last}}} ({len(exponents):,} exponents)"
    return (
        f"Each series is the restriction to E = {members},\n"
        "not a truncation: terms with other exponents, even smaller ones, are not shown."
    )


def _full_paragraphs(problem: Problem, space: FullSpace) -> Iterator[str]:
    equation = problem.equation
    if not space.basis:
        yield "The only solution is 0: the dimension is 0."
        return
    yield f"The solutions form a space of dimension {space.dimension}, with this basis:"
    for index, solution in enumerate(space.basis, start=1):
        lines = [f"  {_name(equation, index)} on E = {_twisted(solution, equation.variable)}"]
        part = "the last series" if len(solution.parts) > 1 else "the series"
        lines.append(f"    {part} has valuation {spell_rational(solution.valuation)}")
        if solution.root.degree > 1:
            name, polynomial = minimal_polynomial(solution.root)
            lines.append(
                f"    {name} has the minimal polynomial {polynomial}: "
                f"its {solution.root.degree} conjugates give one solution each"
            )
        yield "\n".join(lines)
    z = equation.variable
    yield (
        f"Under {z} -> {spell_power(z, equation.radix)}, e_c becomes c*e_c and l becomes l + 1; "
        f"e_1 is 1.\n{_restriction(problem.exponents)}"
    )


def _twisted(solution: TwistedSeries, variable: str) -> str:
    root = solution.root
    c = root.field.spell(root.value)
    twist = [] if c == "1" else [f"e_{c}" if c.isalnum() else f"e_({c})"]
    summands = []
    for j, series in solution.parts.items():
        factors = [*twist, *([] if j == 0 else ["l"] if j == 1 else [f"binomial(l, {j})"])]
        terms = _spell(series, variable)
        if terms != "1" or not factors:
            factors.insert(0, f"({terms})" if factors else terms)
        summands.append("*".join(factors))
    return " + ".join(summands)
