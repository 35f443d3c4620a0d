"""Read an equation from text, or from the list of its coefficients."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from lark import Token

from refimpl.algebra.equation import Equation
from refimpl.algebra.errors import InputError
from refimpl.algebra.field import Element, Field
from refimpl.algebra.operator import require_radix
from refimpl.algebra.prime_fields import QQ
from refimpl.algebra.rationals import spell_integer
from refimpl.algebra.series import Series
from refimpl.text.alphabet import plain_characters
from refimpl.text.evaluation import FREE, Evaluator, Form
from refimpl.text.limits import Work, require_exponent_digits, require_order
from refimpl.text.names import OPERATOR, Names, names_of_equation, usual_variable
from refimpl.text.notation import with_braced_arguments, without_final_stop
from refimpl.text.prose import without_prose
from refimpl.text.quotients import Quotient, Quotients
from refimpl.text.radix import fit_radix
from refimpl.text.source import Source, abridge
from refimpl.text.syntax import Node, expression_tokens, parse
from refimpl.text.tokens import span, token, tokenize


def read_equation(text: str, *, field: Field = QQ, radix: int | None = None) -> Equation:
    """An equation, an expression that is to be zero, or an operator in M or φ."""
    if radix is not None:
        require_radix(radix)
    source, work = Source(text), Work()
    tokens = tokenize(source, without_prose(source, plain_characters(text)), work)
    tokens = with_braced_arguments(source, without_final_stop(source, tokens), work)
    if not tokens:
        raise InputError("the equation is empty")
    names = names_of_equation(source, tokens, field)
    tree = parse(source, _without_label(source, tokens, names), names, work)
    evaluator = Evaluator(source, names, work, radix)
    if names.operator:
        return _from_operator(tree, evaluator)
    return _from_form(evaluator.evaluate(tree), evaluator)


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
    sources.append(Source(rhs, "rhs"))
    texts = [(source, expression_tokens(source, work)) for source in sources]
    words = (found for _, tokens in texts for found in tokens if found.type == "WORD")
    names = Names(field, usual_variable(words, field))
    *left, right = (
        Evaluator(source, names, work, radix).scalar(parse(source, tokens, names, work))
        for source, tokens in texts
    )
    return _cleared(radix, dict(enumerate(left)), right, names, Quotients(field, work))


def read_element(text: str, field: Field) -> Element:
    source, names, work = Source(text), Names(field), Work()
    tree = parse(source, expression_tokens(source, work), names, work)
    return Evaluator(source, names, work).scalar(tree).numerator.get(0, field.zero)


def _without_label(source: Source, tokens: list[Token], names: Names) -> list[Token]:
    """Drop the `eq :=` of Maple, the `eq =` before `a == b`, and the `L =` before an operator."""
    if len(tokens) > 2 and tokens[0].type == "WORD" and tokens[1].type in ("DEFINES", "EQUALS"):
        is_assignment = tokens[1].type == "DEFINES" or (
            tokens[1].value == "="
            and (names.operator or any(found.value in ("==", "Eq") for found in tokens[2:]))
        )
        if is_assignment and names.after_known_prefix(tokens[0]):
            return tokens[2:]
        if tokens[1].type == "DEFINES":
            raise source.error(
                span(tokens[1])[0], f"{abridge(tokens[0])} is in use, so := is ambiguous: write ="
            )
    return [token("EQUALS", t, *span(t)) if t.type == "DEFINES" else t for t in tokens]


def _from_operator(tree: Node, evaluator: Evaluator) -> Equation:
    names, radix = evaluator.names, evaluator.radix
    if radix is None:
        raise InputError(
            f"an operator in {abridge(names.operator)} needs its radix: give it with --radix"
        )
    subscript = names.operator.partition("_")[2]
    if subscript.isdigit() and subscript != spell_integer(radix):
        raise InputError(f"the subscript of {abridge(names.operator)} is not the radix given")
    if tree.kind == "equation":
        tree, right = tree.children
        if evaluator.evaluate(right):
            raise evaluator.source.error(
                right.start,
                "an operator stands alone or before = 0: for a right-hand side, "
                "write the equation with y(z), y(z^2), ...",
            )
    coefficients = {int(i): a for i, a in evaluator.evaluate(tree).items()}
    return _cleared(radix, coefficients, evaluator.quotients.whole({}), names, evaluator.quotients)


def _from_form(form: Form, evaluator: Evaluator) -> Equation:
    names, quotients = evaluator.names, evaluator.quotients
    powers = [k for k in form if k != FREE]
    if not powers:
        raise InputError(f"the operator is zero: the terms in {names.function} cancel")
    if powers == [1] and OPERATOR.fullmatch(names.function):
        raise InputError(
            f"{names.function}({names.variable}) may be a function, or the Mahler operator applied "
            f"to {names.variable}: give the operator alone, or the function another name"
        )
    fit = fit_radix(powers, evaluator.radix, names.variable)
    if fit.unit != 1:
        shrink = Fraction(1) / fit.unit
        form = {k: quotients.inflate(a, shrink) for k, a in form.items()}
    rhs = quotients.negative(form.get(FREE, quotients.whole({})))
    return _cleared(fit.radix, {fit.indices[k]: form[k] for k in powers}, rhs, names, quotients)


def _cleared(
    radix: int, coefficients: Mapping[int, Quotient], rhs: Quotient, names: Names, ring: Quotients
) -> Equation:
    """The equation times its least common denominator; negative powers stay."""
    order, zero = max(coefficients, default=0), ring.whole({})
    require_exponent_digits(order * (radix.bit_length() - 1))
    parts = [*(coefficients.get(i, zero) for i in range(order + 1)), rhs]
    numerators, _ = ring.over_common_denominator(parts)
    for terms in numerators:
        # Building a series sorts its exponents as fractions.
        ring.polynomials.work.spend(8 * ring.polynomials.total_price(terms))
    *left, right = (Series(names.field, sorted(terms.items())) for terms in numerators)
    return Equation(radix, tuple(left), right, names.function or "y", names.variable)
