"""Equations and answers in LaTeX. Each result is for math mode with amsmath, without delimiters."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import islice
from typing import NamedTuple

from refimpl.algebra.equation import Equation
from refimpl.algebra.extension import Extension
from refimpl.algebra.field import Element, Field
from refimpl.algebra.function_field import FunctionField
from refimpl.algebra.problem import FullSpace, Problem, Root, Space, TwistedSeries
from refimpl.algebra.quotients import Quotient
from refimpl.algebra.rationals import spell_integer, spell_rational
from refimpl.algebra.ring import SkewPolynomial
from refimpl.algebra.series import Series
from refimpl.algebra.spelling import LETTER_COMMANDS
from refimpl.printing.plain import RING_NAMES, numbered, outline

_COMMANDS = {letter: name for name, letter in LETTER_COMMANDS.items()}
# The characters of source, without its commands and braces, that fill about one typeset line.
_WIDTH = 60
_INVISIBLE = re.compile(r"\\[A-Za-z]+|[{}^_ ]")


class Term(NamedTuple):
    """A summand, with its sign apart."""

    is_negative: bool
    body: str


def name_of(name: str) -> str:
    stem, _, subscript = name.partition("_")
    if stem in LETTER_COMMANDS or stem in _COMMANDS:
        stem = "\\" + _COMMANDS.get(stem, stem)
    elif len(stem) > 1:
        stem = rf"\mathit{{{stem}}}"
    subscript = "\\" + _COMMANDS[subscript] if subscript in _COMMANDS else subscript
    return stem + "_{" + subscript.replace("_", r"\_") + "}" if subscript else stem


def power_of(variable: str, exponent: Fraction | int) -> str:
    if exponent in (0, 1):
        return variable if exponent else ""
    return f"{variable}^{{{spell_rational(Fraction(exponent))}}}"


def signed(terms: Iterable[Term]) -> list[str]:
    """Pieces that make the sum when joined by spaces."""
    pieces: list[str] = []
    for is_negative, body in terms:
        signs = ("+ ", "- ") if pieces else ("", "-")
        pieces.append(signs[is_negative] + body)
    return pieces or ["0"]


def _sum(terms: Iterable[Term]) -> str:
    return " ".join(signed(terms))


def times(terms: Sequence[Term], factor: str) -> Sequence[Term]:
    """The sum times a factor, which is 1 if it is empty."""
    if not factor:
        return terms
    if len(terms) != 1:
        return [Term(False, rf"\left({_sum(terms)}\right) {factor}")]
    ((is_negative, body),) = terms
    return [Term(is_negative, factor if body == "1" else f"{body} {factor}")]


def _polynomial(field: Field, coefficients: Sequence[Element], name: str) -> list[Term]:
    return [
        term
        for k, c in reversed(list(enumerate(coefficients)))
        if c
        for term in times(element_terms(field, c), power_of(name_of(name), k))
    ]


def element_terms(field: Field, element: Element) -> list[Term]:
    if isinstance(field, Extension):
        return _polynomial(field.base, field.coordinates(element), field.generator_name)
    if isinstance(field, FunctionField):
        top, bottom = (
            _polynomial(field.base, part, field.parameter_name) for part in field.quotient(element)
        )
        if bottom == [Term(False, "1")]:
            return top
        is_negative = len(top) == 1 and top[0].is_negative
        numerator = top[0].body if is_negative else _sum(top)
        return [Term(is_negative, rf"\frac{{{numerator}}}{{{_sum(bottom)}}}")]
    spelled = field.spell(element)
    numerator, _, denominator = spelled.removeprefix("-").partition("/")
    body = rf"\frac{{{numerator}}}{{{denominator}}}" if denominator else numerator
    return [Term(spelled.startswith("-"), body)]


def series_terms(series: Series, variable: str, most: int | None = None) -> list[Term]:
    """Dots stand for the terms after the first `most`."""
    z = name_of(variable)
    terms = [
        term
        for exponent, c in islice(series.terms.items(), most)
        for term in times(element_terms(series.field, c), power_of(z, exponent))
    ]
    is_cut = most is not None and len(series.terms) > most
    return [*terms, Term(False, r"\cdots")] if is_cut else terms


def sum_of_products(products: Iterable[tuple[Sequence[Term], str]]) -> list[str]:
    """Pieces between which a line may break, so the brackets round a sum are not a pair."""
    pieces: list[str] = []
    for terms, factor in products:
        if factor and len(terms) != 1:
            part = signed(terms)
            part[0] = rf"\bigl({part[0]}"
            part[-1] += rf"\bigr) {factor}"
        else:
            part = signed(times(terms, factor))
        if pieces:
            part[0] = f"- {part[0][1:]}" if part[0].startswith("-") else f"+ {part[0]}"
        pieces += part
    return pieces


def field_latex(field: Field) -> str:
    if isinstance(field, Extension):
        return rf"{field_latex(field.base)}[{name_of(field.generator_name)}]/({_modulus(field)})"
    if isinstance(field, FunctionField):
        return f"{field_latex(field.base)}({name_of(field.parameter_name)})"
    p = field.characteristic
    return rf"\mathbb{{F}}_{{{spell_integer(p)}}}" if p else r"\mathbb{Q}"


def _modulus(field: Extension) -> str:
    return _sum(_polynomial(field.base, field.modulus.coeffs(), field.generator_name))


def series_latex(series: Series, variable: str = "z") -> str:
    return _sum(series_terms(series, variable))


def series_pieces(series: Series, variable: str, most: int | None = None) -> list[str]:
    """Here and below, a line may break between pieces, and a series stops after `most` terms."""
    return signed(series_terms(series, variable, most))


def _left_side(equation: Equation, most: int | None = None) -> Iterator[tuple[list[Term], str]]:
    y, z = name_of(equation.function), equation.variable
    for i, a in reversed(list(enumerate(equation.coefficients))):
        if a:
            yield series_terms(a, z, most), f"{y}({power_of(name_of(z), equation.radix**i)})"


def equation_latex(equation: Equation) -> str:
    left = (term for product in _left_side(equation) for term in times(*product))
    return f"{_sum(left)} = {series_latex(equation.rhs, equation.variable)}"


def _quotient(value: Quotient, variable: str, most: int | None = None) -> list[Term]:
    if value.is_whole:
        return series_terms(value.numerator, variable, most)
    top, bottom = (
        _sum(series_terms(part, variable, most)) for part in (value.numerator, value.denominator)
    )
    return [Term(False, rf"\frac{{{top}}}{{{bottom}}}")]


def quotient_latex(value: Quotient, variable: str, most: int | None = None) -> str:
    return _sum(_quotient(value, variable, most))


def operator_latex(operator: SkewPolynomial) -> str:
    return _sum(
        term
        for i, a in reversed(list(enumerate(operator.coefficients)))
        if a
        for term in times(_quotient(a, operator.variable), power_of(r"\varphi", i))
    )


def equation_pieces(equation: Equation, most: int) -> list[str]:
    first, *rest = series_pieces(equation.rhs, equation.variable, most)
    return [*sum_of_products(_left_side(equation, most)), f"= {first}", *rest]


def twisted_pieces(solution: TwistedSeries, variable: str, most: int | None = None) -> list[str]:
    parts = {j: series_terms(series, variable, most) for j, series in solution.parts.items()}
    return parts_pieces(solution.root, parts)


def parts_pieces(root: Root, parts: Mapping[int, Sequence[Term]]) -> list[str]:
    c = _sum(element_terms(root.field, root.value))
    twist = [] if c == "1" else [f"e_{{{c}}}"]
    log, products = root.logarithm_name, []
    for j, terms in parts.items():
        logarithm = [] if j == 0 else [log] if j == 1 else [rf"\binom{{{log}}}{{{j}}}"]
        products.append((terms, " ".join([*twist, *logarithm])))
    return sum_of_products(products)


def twisted_latex(solution: TwistedSeries, variable: str = "z") -> str:
    return " ".join(twisted_pieces(solution, variable))


def answer_latex(problem: Problem, space: Space) -> str:
    """The equation and its solutions, as one `aligned` environment."""
    z, bound, shown = problem.equation.variable, problem.first_omitted, []
    for index, solution, valuation in numbered(space):
        rows: list[str] = []
        if isinstance(solution, TwistedSeries):
            pieces, is_seen = twisted_pieces(solution, z), any(solution.parts.values())
            rows += conjugates(solution.root)
        else:
            rest = [] if bound is None else [Term(False, f"O({power_of(name_of(z), bound) or 1})")]
            pieces, is_seen = signed([*series_terms(solution, z), *rest]), bool(solution or rest)
        if not is_seen:
            start = spell_rational(valuation)
            pieces.append(rf"\quad \text{{(its terms start at }} {start} \text{{, outside }} E)")
        shown.append(
            [*broken([label(problem, index, is_restricted=bound is None), *pieces]), *rows]
        )
    size = len(space.basis)
    rows = list(
        solution_rows(problem, space.dimension, shown[:size], next(iter(shown[size:]), None))
    )
    if isinstance(space, FullSpace) and shown:
        rows.append(symbols(problem.equation, space.solutions[0].root))
    if bound is None and shown:
        rows += restriction_rows(problem.exponents)
    return aligned(problem.equation, rows)


def aligned(equation: Equation, rows: Iterable[str]) -> str:
    first = rf"{equation_latex(equation)} \quad \text{{over }} {field_latex(equation.field)}"
    return stacked([first, *rows])


def stacked(rows: Iterable[str]) -> str:
    body = " \\\\\n".join(f"& {row}" for row in rows)
    return f"\\begin{{aligned}}\n{body}\n\\end{{aligned}}"


def broken(pieces: Iterable[str]) -> Iterator[str]:
    row: list[str] = []
    width = 0
    for piece in pieces:
        size = len(_INVISIBLE.sub("", piece))
        if len(row) > 1 and width + size > _WIDTH:
            yield " ".join(row)
            row, width = [r"\qquad {}"], 0
        row.append(piece)
        width += size
    yield " ".join(row)


def label(problem: Problem, index: int | str, *, is_restricted: bool = True) -> str:
    y = name_of(problem.equation.function)
    name = f"{{{y}}}_{{{index}}}" if "_" in y else f"{y}_{{{index}}}"
    return f"{name}|_{{E}} =" if is_restricted else f"{name} ="


def solution_rows(
    problem: Problem, dimension: int, basis: Sequence[list[str]], particular: list[str] | None
) -> Iterator[str]:
    """The rows of an answer, round those of its solutions."""
    ring = "" if problem.ring == "full" else f" in {RING_NAMES[problem.ring]}"
    space = f"a space of dimension {dimension}" + (", with this basis:" if basis else ".")
    if not problem.equation.rhs:
        yield rf"\text{{The solutions{ring} form {space}}}"
    else:
        yield (
            rf"\text{{A particular solution{ring}:}}"
            if particular
            else rf"\text{{There is no solution{ring}.}}"
        )
        yield from particular or ()
        yield rf"\text{{With 0 on the right, the solutions form {space}}}"
    yield from (row for rows in basis for row in rows)


def conjugates(root: Root) -> Iterator[str]:
    if field := root.extension:
        c = name_of(field.generator_name)
        yield rf"\qquad \text{{for each root }} {c} \text{{ of }} {_modulus(field)}"


def symbols(equation: Equation, root: Root) -> str:
    z, log = name_of(equation.variable), root.logarithm_name
    return (
        rf"\text{{Under }} {z} \mapsto {power_of(z, equation.radix)}, \quad "
        rf"e_{{c}} \mapsto c\, e_{{c}} \text{{ and }} {log} \mapsto {log} + 1."
    )


def restriction_rows(exponents: Sequence[Fraction]) -> Iterator[str]:
    members, count = outline(exponents, spell_rational, dots=r"\dots", at_most=r"\le")
    members = rf"\{{{members}\}}" + (rf" \text{{{count}}}" if count else "")
    yield r"\text{Each series is the restriction to } E \text{, not a truncation:}"
    yield f"E = {members}."
