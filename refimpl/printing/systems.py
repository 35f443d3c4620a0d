"""A system and its solutions as text and as LaTeX."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import count
from typing import cast

from refimpl.algebra.closed_form import ClosedForm
from refimpl.algebra.equation import Equation
from refimpl.algebra.problem import Problem, TwistedSeries
from refimpl.algebra.quotients import Quotient
from refimpl.algebra.rationals import spell_integer, spell_rational
from refimpl.algebra.series import Series
from refimpl.algebra.spelling import spell_power, spell_sum
from refimpl.algebra.system import System
from refimpl.algebra.system_space import Entry, SolutionVector, SystemSpace
from refimpl.printing import closed_latex, closed_plain, latex, plain
from refimpl.printing.rational import DICHOTOMY


def numbered(space: SystemSpace) -> Iterator[tuple[int | str, SolutionVector]]:
    yield from enumerate(space.basis, 1)
    if space.particular:
        yield "p", space.particular


def as_one_unknown(space: SystemSpace) -> Problem:
    """For the sentences that an equation has too. They speak of the whole vector."""
    system, one = space.system, Series.monomial(space.system.field)
    taken = {*system.unknowns, system.variable, *system.field.symbols}
    name = next(y for k in count() if (y := f"Y{k or ''}") not in taken)
    rhs = one if system.has_rhs else Series(system.field)
    equation = Equation(system.radix, (one,), rhs, name, system.variable)
    return Problem(equation, space.exponents or (), space.ring)


def spell_combination(system: System, combination: Sequence[Series]) -> str:
    pairs = zip(combination, system.unknowns, strict=True)
    return spell_sum((c.spell(system.variable), name) for c, name in pairs if c)


def spell_entry(space: SystemSpace, entry: Entry) -> str:
    z = space.system.variable
    if isinstance(entry, Quotient):
        return entry.spell(z)
    if isinstance(entry, ClosedForm):
        return closed_plain.spell_form(entry, z, cast(Fraction, space.upto))
    return plain.spell_twisted(entry, z) if any(entry.parts.values()) else "0"


def describe_system(space: SystemSpace) -> str:
    system, problem = space.system, as_one_unknown(space)
    bound, z = problem.first_omitted, system.variable
    mark = "|E" if space.exponents is not None and bound is None else ""
    rest = "" if bound is None else f" + O({spell_power(z, bound) or 1})"
    shown = []
    for index, solution in numbered(space):
        texts = ((spell_entry(space, y) + rest).removeprefix("0 + ") for y in solution.entries)
        lines = [
            plain.formula(f"{name}_{index}{mark} = {text}")
            for name, text in zip(system.unknowns, texts, strict=True)
        ]
        if isinstance(index, int):
            valuation = space.valuations[index - 1]
            lines += plain.remarks(problem, index, solution.root, _parts(solution), valuation)
        shown.append("\n".join(lines))
    size = len(space.basis)
    paragraphs = [
        f"{system}\nover {system.field}, radix {spell_integer(system.radix)}, solved for "
        f"{problem.equation.function} = ({', '.join(system.unknowns)}) "
        f"in {plain.RING_NAMES[space.ring]}",
        *plain.solutions(problem, space.dimension, shown[:size], next(iter(shown[size:]), None)),
    ]
    if space.xis and space.xis.rows:
        paragraphs += ["Here", "\n".join(closed_plain.definitions(problem.equation, space.xis))]
    if ending := "\n".join(remarks(space)):
        paragraphs.append(ending)
    return "\n\n".join(paragraphs)


def _parts(solution: SolutionVector) -> int:
    first = solution.entries[0]
    if isinstance(first, TwistedSeries):
        return max(first.parts) + 1
    return len(first.parts) if isinstance(first, ClosedForm) else 1


def remarks(space: SystemSpace) -> Iterator[str]:
    """How to read the solutions."""
    system, problem, z = space.system, as_one_unknown(space), space.system.variable
    if space.ring == "rational" and not system.field.characteristic:
        yield plain.wrapped(
            "Any other solution in power series or Puiseux series has an entry that is "
            f"transcendental over {system.field}({z}), by {DICHOTOMY} {z}."
        )
    if not space.solutions:
        return
    if space.field != system.field:
        yield f"The coefficients lie in {space.field}."
    if space.ring == "full":
        yield plain.symbols(problem.equation, space.solutions[0].root)
    if space.upto is not None:
        yield f"Each solution is exact at every exponent up to {spell_rational(space.upto)}."
    elif space.exponents is not None and problem.first_omitted is None:
        yield plain.about_restriction(space.exponents)


def system_pieces(system: System, most: int | None = None) -> Iterator[list[str]]:
    """Those of each equation."""
    z = system.variable
    for row in system.rows:
        products = (
            (
                latex.series_terms(a, z, most),
                f"{latex.name_of(system.unknowns[k])}"
                f"({latex.power_of(latex.name_of(z), system.radix**i)})",
            )
            for (i, k), a in row.ordered_terms
        )
        first, *rest = latex.series_pieces(row.rhs, z, most)
        yield [*latex.sum_of_products(products), f"= {first}", *rest]


def entry_pieces(space: SystemSpace, entry: Entry, most: int | None = None) -> list[str]:
    z = space.system.variable
    if isinstance(entry, Quotient):
        return [latex.quotient_latex(entry, z, most)]
    if isinstance(entry, ClosedForm):
        return closed_latex.form_pieces(entry, z, cast(Fraction, space.upto), most)
    return latex.twisted_pieces(entry, z, most) if any(entry.parts.values()) else ["0"]


def solution_pieces(
    space: SystemSpace, index: int | str, solution: SolutionVector, most: int | None = None
) -> Iterator[list[str]]:
    """Those of each unknown."""
    problem, is_restricted = as_one_unknown(space), space.exponents is not None
    for name, entry in zip(space.system.unknowns, solution.entries, strict=True):
        named = replace(problem, equation=replace(problem.equation, function=name))
        label = latex.label(named, index, is_restricted=is_restricted)
        yield [label, *entry_pieces(space, entry, most)]


def system_latex(space: SystemSpace) -> str:
    problem, size = as_one_unknown(space), len(space.basis)
    shown = [
        [row for pieces in solution_pieces(space, index, y) for row in latex.broken(pieces)]
        + list(latex.conjugates(y.root))
        for index, y in numbered(space)
    ]
    rows = [row for pieces in system_pieces(space.system) for row in latex.broken(pieces)]
    rows.append(rf"\text{{with coefficients in }} {latex.field_latex(space.field)}")
    rows += latex.solution_rows(
        problem, space.dimension, shown[:size], next(iter(shown[size:]), None)
    )
    for pieces in closed_latex.definitions(problem.equation, space.xis) if space.xis else ():
        rows += latex.broken(pieces)
    if shown and space.ring == "full":
        rows.append(latex.symbols(problem.equation, space.solutions[0].root))
    if shown and space.exponents is not None:
        rows += latex.restriction_rows(space.exponents)
    return latex.stacked(rows)
