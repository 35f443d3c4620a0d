"""Read an equation from text, or from the list of its coefficients."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from lark import Token

from refimpl.algebra.budget import charging
from refimpl.algebra.definition import Definition
from refimpl.algebra.equation import Equation
from refimpl.algebra.errors import InputError
from refimpl.algebra.field import Element, Field
from refimpl.algebra.operator import require_radix
from refimpl.algebra.prime_fields import QQ
from refimpl.algebra.problem import Ring
from refimpl.algebra.quotients import Quotient
from refimpl.algebra.ring import SkewPolynomial
from refimpl.algebra.series import Series
from refimpl.algebra.spelling import abridge
from refimpl.algebra.system import System
from refimpl.reading.divisors import linear_form
from refimpl.reading.evaluation import FREE, Evaluator, Form
from refimpl.reading.fonts import require_one_font
from refimpl.reading.limits import (
    Work,
    cleared_within_limits,
    require_exponent_digits,
    require_order,
)
from refimpl.reading.names import OPERATOR, Names, names_of_equation, usual_variable
from refimpl.reading.prose import set_prose_aside
from refimpl.reading.radix import first_misfit, fit_radix
from refimpl.reading.scalars import read_scalars
from refimpl.reading.source import Source
from refimpl.reading.statements import require_one_equation, statements
from refimpl.reading.substitutions import (
    require_substitution_of_unknown,
    with_calls_for_substitutions,
)
from refimpl.reading.syntax import Node, expression_tokens, parse
from refimpl.reading.systems import system_from_statements, without_list_brackets
from refimpl.reading.tokens import CONDITION, span, token

# Between the equations of a system. Outside Mathematica, && may only align.
_AND = r"(?:[,;]\s{0,40}+)?(?:(?<=\s)and(?=\s)|\\text\{\s?and\s?\}|&&(?=\s?\w{1,40}+\[))"
_BULLET = re.compile(r"- ")
_LABEL = re.compile(r"(?i:eqn?|equation|expr)_?[0-9]*")


@dataclass(frozen=True)
class Reading:
    """`notes` name what was set aside, and each reading that the user should know of."""

    equation: Equation | System
    notes: tuple[str, ...] = ()
    definition: Definition | None = None
    # Why the solution's coefficients may not be the terms that the text means.
    doubt: str = ""


def read_equation(text: str, *, field: Field = QQ, radix: int | None = None) -> Equation:
    return one_equation(read_text(text, field=field, radix=radix).equation)


def one_equation(read: Equation | System) -> Equation:
    if isinstance(read, System):
        raise InputError("one equation is expected, and this is a system")
    return read


def read_text(
    text: str, *, field: Field = QQ, radix: int | None = None, ring: Ring = "hahn"
) -> Reading:
    """An equation, an expression that is to be zero, an operator in M or φ, or a system."""
    if radix is not None:
        require_radix(radix)
    source = Source(text)
    set_prose_aside(source)
    return Reading(read_source(source, field, radix, ring, Work()), source.notes)


def read_source(
    source: Source, field: Field, radix: int | None, ring: Ring, work: Work
) -> Equation | System:
    """What is visible of a text whose prose has been set aside."""
    if source.visible.count("=") > 1:
        source.visible = re.sub(_AND, lambda match: ";".ljust(len(match[0])), source.visible)
    found = statements(source, without_list_brackets(source, expression_tokens(source, work)))
    if not found:
        raise InputError("the equation is empty")
    with charging(work.spend):
        if len(found) == 1:
            return _from_statement(source, found[0].tokens, field, radix, ring, work)
        if system := system_from_statements(source, found, field, radix, ring, work):
            return system
    raise source.error(found[1].start, CONDITION)


def _from_statement(
    source: Source, typed: list[Token], field: Field, radix: int | None, ring: Ring, work: Work
) -> Equation:
    tokens = with_calls_for_substitutions(source, typed, work)
    names = names_of_equation(source, tokens, field)
    require_substitution_of_unknown(source, typed, names)
    require_one_font([(source, typed)], names)
    tokens = _without_label(source, tokens, names)
    require_one_equation(source, tokens, names.holds_unknown)
    if _BULLET.match(source.visible, span(tokens[0])[0]):
        source.remark("the dash at the start is read as a minus sign")
    tree = parse(source, tokens, names, work)
    if names.operator:
        radix = _operator_radix(names, radix)
        return _from_operator(tree, Evaluator(source, names, work, radix), radix)
    evaluator = Evaluator(source, names, work, radix)
    form = linear_form(tree, evaluator)
    evaluator.remark_frobenius(is_series=ring != "full")
    return _from_form(form, evaluator)


def equation_from_coefficients(
    coefficients: Sequence[str], *, radix: int, rhs: str = "0", field: Field = QQ
) -> Equation:
    """Σ coefficients[i] · y(z^(radix^i)) = rhs."""
    require_radix(radix)
    if not coefficients:
        raise InputError("the list of coefficients is empty")
    require_order(len(coefficients) - 1)
    work = Work()
    sources = [Source(text, f"coefficient {i}") for i, text in enumerate(coefficients)]
    values, names = read_scalars([*sources, Source(rhs, "rhs")], field, radix, work)
    *left, right = values
    return _cleared(radix, dict(enumerate(left)), right, names, work)


def read_operator(text: str, *, field: Field = QQ, radix: int | None = None) -> SkewPolynomial:
    """Any element of K(z)[φ]. Unlike an equation's, its denominators stay, and it may be 0."""
    source, work = Source(text), Work()
    tokens = expression_tokens(source, work)
    if not tokens:
        raise InputError("the operator is empty")
    words = [found for found in tokens if found.type == "WORD"]
    if any(OPERATOR.fullmatch(word) and word not in field.symbols for word in words):
        names = names_of_equation(source, tokens, field)
    else:
        names = Names(field, usual_variable(words, field))
    if names.function:
        raise InputError(f"an operator is written in M or φ, without a function {names.function}")
    require_one_font([(source, tokens)], names)
    evaluator = Evaluator(source, names, work, _operator_radix(names, radix))
    tree = parse(source, _without_label(source, tokens, names), names, work)
    if tree.kind == "equation":
        raise source.error(tree.children[0].end, "an operator is expected, without '='")
    return evaluator.operator(evaluator.evaluate(tree))


def read_element(text: str, field: Field, work: Work | None = None) -> Element:
    source, names, work = Source(text), Names(field), work or Work()
    tree = parse(source, expression_tokens(source, work), names, work)
    return Evaluator(source, names, work).scalar(tree).numerator.coefficient(0)


def _without_label(source: Source, tokens: list[Token], names: Names) -> list[Token]:
    """Drop the `eq :=` of Maple, the `eq =` before `a == b`, and the `L =` before an operator."""
    if len(tokens) > 2 and tokens[0].type == "WORD" and tokens[1].type in ("DEFINES", "EQUALS"):
        is_assignment = tokens[1].type == "DEFINES" or (
            tokens[1].value == "="
            and (
                names.operator
                or _LABEL.fullmatch(tokens[0])
                or any(found.value in ("==", "Eq") for found in tokens[2:])
            )
        )
        if is_assignment and names.after_known_prefix(tokens[0]):
            source.note_set_aside(span(tokens[0])[0], span(tokens[1])[1], "a name")
            return tokens[2:]
        if tokens[1].type == "DEFINES":
            raise source.error(
                span(tokens[1])[0], f"{abridge(tokens[0])} is in use, so := is ambiguous: write ="
            )
    return [token("EQUALS", t, *span(t)) if t.type == "DEFINES" else t for t in tokens]


def _operator_radix(names: Names, radix: int | None) -> int:
    """The radix given, or else the subscript of φ_2."""
    subscript = names.operator.partition("_")[2]
    shown = int(subscript) if subscript.isdigit() else radix
    if shown is None:
        raise InputError(
            f"an operator in {names.operator or 'M'} needs its radix: give it with --radix"
        )
    if radix not in (None, shown):
        raise InputError(f"the subscript of {names.operator} is not the radix given")
    require_radix(shown)
    return shown


def _from_operator(tree: Node, evaluator: Evaluator, radix: int) -> Equation:
    names = evaluator.names
    if tree.kind == "equation":
        tree, right = tree.children
        if evaluator.evaluate(right):
            raise evaluator.source.error(
                right.start,
                "an operator stands alone or before = 0: for a right-hand side, "
                "write the equation with y(z), y(z^2), ...",
            )
    coefficients = {int(i): a for i, a in evaluator.evaluate(tree).items()}
    return _cleared(radix, coefficients, evaluator.zero, names, evaluator.work)


def _from_form(form: Form, evaluator: Evaluator) -> Equation:
    names = evaluator.names
    powers = [k for k in form if k != FREE]
    if not powers:
        raise InputError(f"the operator is zero: the terms in {names.function} cancel")
    if powers == [1] and OPERATOR.fullmatch(names.function):
        raise InputError(
            f"{names.function}({names.variable}) may be a function, or the Mahler operator applied "
            f"to {names.variable}: give the operator alone, or the function another name"
        )
    try:
        fit = fit_radix(powers, evaluator.radix, names.variable)
    except InputError as error:
        place = evaluator.places[first_misfit(powers, evaluator.radix)]
        raise evaluator.source.error(place, str(error)) from None
    form = {k: a.inflate(1 / Fraction(fit.unit)) for k, a in form.items()}
    coefficients = {fit.indices[k]: form[k] for k in powers}
    return _cleared(fit.radix, coefficients, -form.get(FREE, evaluator.zero), names, evaluator.work)


def _cleared(
    radix: int, coefficients: Mapping[int, Quotient], rhs: Quotient, names: Names, work: Work
) -> Equation:
    """The equation times its least common denominator; negative powers stay."""
    order, zero = max(coefficients, default=0), Quotient.whole(Series(names.field))
    require_exponent_digits(order * (radix.bit_length() - 1))
    parts = [*(coefficients.get(i, zero) for i in range(order + 1)), rhs]
    *left, right = cleared_within_limits(parts, work)
    return Equation(radix, tuple(left), right, names.function or "y", names.variable)
