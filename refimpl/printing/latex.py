"""Equations and answers in LaTeX. Each result is for math mode with amsmath, without delimiters."""

import re
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import islice
from typing import NamedTuple

from refimpl.algebra.equation import Equation
from refimpl.algebra.extension import Extension
from refimpl.algebra.field import Element, Field
from refimpl.algebra.function_field import FunctionField
from refimpl.algebra.problem import FullSpace, Problem, SeriesSpace, Space, TwistedSeries
from refimpl.algebra.quotients import Quotient
from refimpl.algebra.rationals import spell_integer, spell_rational
from refimpl.algebra.ring import SkewPolynomial
from refimpl.algebra.series import Series
from refimpl.algebra.spelling import LETTER_COMMANDS
from refimpl.printing.plain import RING_NAMES, outline

_COMMANDS = {letter: name for name, letter in LETTER_COMMANDS.items()}
# The characters of source, without its commands and braces, that fill about one typeset line.
_WIDTH = 60
_INVISIBLE = re.compile(r"\\[A-Za-z]+|[{}^_ ]")


class _Term(NamedTuple):
    """A summand, with its sign apart."""

    is_negative: bool
    body: str


def _name(name: str) -> str:
    stem, _, subscript = name.partition("_")
    if stem in LETTER_COMMANDS or stem in _COMMANDS:
        stem = "\\" + _COMMANDS.get(stem, stem)
    elif len(stem) > 1:
        stem = rf"\mathit{{{stem}}}"
    subscript = "\\" + _COMMANDS[subscript] if subscript in _COMMANDS else subscript
    return stem + "_{" + subscript.replace("_", r"\_") + "}" if subscript else stem


def _power(variable: str, exponent: Fraction | int) -> str:
    if exponent in (0, 1):
        return variable if exponent else ""
    return f"{variable}^{{{spell_rational(Fraction(exponent))}}}"


def _signed(terms: Iterable[_Term]) -> list[str]:
    """Pieces that make the sum when joined by spaces."""
    pieces: list[str] = []
    for is_negative, body in terms:
        signs = ("+ ", "- ") if pieces else ("", "-")
        pieces.append(signs[is_negative] + body)
    return pieces or ["0"]


def _sum(terms: Iterable[_Term]) -> str:
    return " ".join(_signed(terms))


def _times(terms: Sequence[_Term], factor: str) -> Sequence[_Term]:
    """The sum times a factor, which is 1 if it is empty."""
    if not factor:
        return terms
    if len(terms) != 1:
        return [_Term(False, rf"\left({_sum(terms)}\right) {factor}")]
    ((is_negative, body),) = terms
    return [_Term(is_negative, factor if body == "1" else f"{body} {factor}")]


def _polynomial(field: Field, coefficients: Sequence[Element], name: str) -> list[_Term]:
    return [
        term
        for k, c in reversed(list(enumerate(coefficients)))
        if c
        for term in _times(_element(field, c), _power(_name(name), k))
    ]


def _element(field: Field, element: Element) -> list[_Term]:
    if isinstance(field, Extension):
        return _polynomial(field.base, field.coordinates(element), field.generator_name)
    if isinstance(field, FunctionField):
        top, bottom = (
            _polynomial(field.base, part, field.parameter_name) for part in field.quotient(element)
        )
        if bottom == [_Term(False, "1")]:
            return top
        is_negative = len(top) == 1 and top[0].is_negative
        numerator = top[0].body if is_negative else _sum(top)
        return [_Term(is_negative, rf"\frac{{{numerator}}}{{{_sum(bottom)}}}")]
    spelled = field.spell(element)
    numerator, _, denominator = spelled.removeprefix("-").partition("/")
    body = rf"\frac{{{numerator}}}{{{denominator}}}" if denominator else numerator
    return [_Term(spelled.startswith("-"), body)]


def _series(series: Series, variable: str, most: int | None = None) -> list[_Term]:
    """Dots stand for the terms after the first `most`."""
    z = _name(variable)
    terms = [
        term
        for exponent, c in islice(series.terms.items(), most)
        for term in _times(_element(series.field, c), _power(z, exponent))
    ]
    is_cut = most is not None and len(series.terms) > most
    return [*terms, _Term(False, r"\cdots")] if is_cut else terms


def _sum_of_products(products: Iterable[tuple[Sequence[_Term], str]]) -> list[str]:
    """Pieces between which a line may break, so the brackets round a sum are not a pair."""
    pieces: list[str] = []
    for terms, factor in products:
        if factor and len(terms) != 1:
            part = _signed(terms)
            part[0] = rf"\bigl({part[0]}"
            part[-1] += rf"\bigr) {factor}"
        else:
            part = _signed(_times(terms, factor))
        if pieces:
            part[0] = f"- {part[0][1:]}" if part[0].startswith("-") else f"+ {part[0]}"
        pieces += part
    return pieces


def field_latex(field: Field) -> str:
    if isinstance(field, Extension):
        return rf"{field_latex(field.base)}[{_name(field.generator_name)}]/({_modulus(field)})"
    if isinstance(field, FunctionField):
        return f"{field_latex(field.base)}({_name(field.parameter_name)})"
    p = field.characteristic
    return rf"\mathbb{{F}}_{{{spell_integer(p)}}}" if p else r"\mathbb{Q}"


def _modulus(field: Extension) -> str:
    return _sum(_polynomial(field.base, field.modulus.coeffs(), field.generator_name))


def series_latex(series: Series, variable: str = "z") -> str:
    return _sum(_series(series, variable))


def series_pieces(series: Series, variable: str, most: int | None = None) -> list[str]:
    """Here and below, a line may break between pieces, and a series stops after `most` terms."""
    return _signed(_series(series, variable, most))


def _left_side(equation: Equation, most: int | None = None) -> Iterator[tuple[list[_Term], str]]:
    y, z = _name(equation.function), equation.variable
    for i, a in reversed(list(enumerate(equation.coefficients))):
        if a:
            yield _series(a, z, most), f"{y}({_power(_name(z), equation.radix**i)})"


def equation_latex(equation: Equation) -> str:
    left = (term for product in _left_side(equation) for term in _times(*product))
    return f"{_sum(left)} = {series_latex(equation.rhs, equation.variable)}"


def _quotient(value: Quotient, variable: str) -> list[_Term]:
    if value.is_whole:
        return _series(value.numerator, variable)
    top, bottom = (series_latex(part, variable) for part in (value.numerator, value.denominator))
    return [_Term(False, rf"\frac{{{top}}}{{{bottom}}}")]


def operator_latex(operator: SkewPolynomial) -> str:
    return _sum(
        term
        for i, a in reversed(list(enumerate(operator.coefficients)))
        if a
        for term in _times(_quotient(a, operator.variable), _power(r"\varphi", i))
    )


def equation_pieces(equation: Equation, most: int) -> list[str]:
    first, *rest = series_pieces(equation.rhs, equation.variable, most)
    return [*_sum_of_products(_left_side(equation, most)), f"= {first}", *rest]


def twisted_pieces(solution: TwistedSeries, variable: str, most: int | None = None) -> list[str]:
    root = solution.root
    c = _sum(_element(root.field, root.value))
    twist = [] if c == "1" else [f"e_{{{c}}}"]
    log, products = root.logarithm_name, []
    for j, series in solution.parts.items():
        logarithm = [] if j == 0 else [log] if j == 1 else [rf"\binom{{{log}}}{{{j}}}"]
        products.append((_series(series, variable, most), " ".join([*twist, *logarithm])))
    return _sum_of_products(products)


def twisted_latex(solution: TwistedSeries, variable: str = "z") -> str:
    return " ".join(twisted_pieces(solution, variable))


def answer_latex(problem: Problem, space: Space) -> str:
    """The equation and its solutions, as one `aligned` environment."""
    equation = problem.equation
    rows = [rf"{equation_latex(equation)} \quad \text{{over }} {field_latex(equation.field)}"]
    if isinstance(space, FullSpace):
        rows += _full_rows(problem, space)
    else:
        rows += _series_rows(problem, space)
    body = " \\\\\n".join(f"& {row}" for row in rows)
    return f"\\begin{{aligned}}\n{body}\n\\end{{aligned}}"


def _broken(pieces: Iterable[str]) -> Iterator[str]:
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
    y = _name(problem.equation.function)
    name = f"{{{y}}}_{{{index}}}" if "_" in y else f"{y}_{{{index}}}"
    return f"{name}|_{{E}} =" if is_restricted else f"{name} ="


def _series_rows(problem: Problem, space: SeriesSpace) -> Iterator[str]:
    z, ring, bound = problem.equation.variable, RING_NAMES[problem.ring], problem.first_omitted

    def solution(index: int | str, series: Series) -> Iterator[str]:
        terms = _series(series, z)
        if bound is not None:
            terms.append(_Term(False, f"O({_power(_name(z), bound) or 1})"))
        return _broken([label(problem, index, is_restricted=bound is None), *_signed(terms)])

    dimension = f"a space of dimension {space.dimension}"
    basis = ", with this basis:" if space.basis else "."
    if not problem.equation.rhs:
        yield rf"\text{{The solutions in {ring} form {dimension}{basis}}}"
    elif space.particular is None:
        yield rf"\text{{There is no solution in {ring}.}}"
        yield rf"\text{{With 0 on the right, the solutions form {dimension}{basis}}}"
    else:
        yield rf"\text{{A particular solution in {ring}:}}"
        yield from solution("p", space.particular)
        yield rf"\text{{With 0 on the right, the solutions form {dimension}{basis}}}"
    for index, series in enumerate(space.basis, start=1):
        yield from solution(index, series)
    if bound is None and (space.basis or space.particular is not None):
        yield from _restriction(problem.exponents)


def _full_rows(problem: Problem, space: FullSpace) -> Iterator[str]:
    basis = ", with this basis:" if space.basis else "."
    yield rf"\text{{The solutions form a space of dimension {space.dimension}{basis}}}"
    for index, solution in enumerate(space.basis, start=1):
        pieces = twisted_pieces(solution, problem.equation.variable)
        yield from _broken([label(problem, index), *pieces])
        if field := solution.root.extension:
            c = _name(field.generator_name)
            yield rf"\qquad \text{{for each root }} {c} \text{{ of }} {_modulus(field)}"
    if space.basis:
        z, log = _name(problem.equation.variable), space.basis[0].root.logarithm_name
        yield (
            rf"\text{{Under }} {z} \mapsto {_power(z, problem.equation.radix)}, \quad "
            rf"e_{{c}} \mapsto c\, e_{{c}} \text{{ and }} {log} \mapsto {log} + 1."
        )
        yield from _restriction(problem.exponents)


def _restriction(exponents: Sequence[Fraction]) -> Iterator[str]:
    members, count = outline(exponents, spell_rational, dots=r"\dots", at_most=r"\le")
    members = rf"\{{{members}\}}" + (rf" \text{{{count}}}" if count else "")
    yield r"\text{Each series is the restriction to } E \text{, not a truncation:}"
    yield f"E = {members}."
