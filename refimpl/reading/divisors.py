"""A(x)/A(x^2) = r is linear once its divisor is cleared, if no solution makes that divisor 0."""

from fractions import Fraction

from refimpl.algebra.errors import InputError
from refimpl.reading.evaluation import FREE, Evaluator, Form, has_unknown
from refimpl.reading.radix import fit_radix
from refimpl.reading.syntax import Node, descendants

_DIFFERENCE = ("PLUS", "MINUS")


def linear_form(tree: Node, evaluator: Evaluator) -> Form:
    """The left side less the right side, times a divisor that holds the unknown."""
    parts = _as_quotient(tree)
    if parts is None:
        return evaluator.evaluate(tree)
    dividend, ratio = evaluator.evaluate(parts[0]), evaluator.evaluate(parts[2])
    node, source = parts[1], evaluator.source
    divisor, shown = evaluator.evaluate(node), source.quote(node.start, node.end)
    if not divisor:
        raise evaluator.zero_divisor(node)
    common = _common_equation(dividend, divisor, evaluator)
    if common is not None and set(common) == {1}:
        function = evaluator.names.function
        source.remark(f"{function} = 0 is no solution, since the equation divides by {shown}")
    elif common is None or has_unknown(common):
        raise source.error(
            node.start,
            f"multiplying by {shown} may add solutions that make it 0: "
            "multiply it out yourself, and leave those solutions out",
        )
    product = evaluator.multiply(node, ratio, divisor)
    return evaluator.sum([dividend, product], _DIFFERENCE)


def _as_quotient(tree: Node) -> tuple[Node, Node, Node] | None:
    """(a, b, r), if the equation is a/b = r with the unknown in b and not in r."""
    if tree.kind != "equation":
        return None
    for side, other in (tree.children, tree.children[::-1]):
        while side.kind == "group":
            side = side.children[0]
        if side.kind not in ("fraction", "product"):
            continue
        *factors, divisor = side.children
        is_quotient = side.kind == "fraction" or side.signs[-1] == "OVER"
        if is_quotient and _has_call(divisor) and not _has_call(other):
            dividend = Node("product", side.start, factors[-1].end, "", factors, side.signs[:-1])
            return dividend, divisor, other
    return None


def _has_call(tree: Node) -> bool:
    return any(node.kind == "call" for node in descendants(tree))


def _common_equation(first: Form, second: Form, evaluator: Evaluator) -> Form | None:
    """A form that is 0 exactly where both are, by Euclid's algorithm; None if they share no radix.

    Replacing z by a power of z is a bijection on series, so it keeps the solutions of a form.
    """
    if not has_unknown(second):
        return second
    first, second = _lowered(first, evaluator), _lowered(second, evaluator)
    try:
        fit_radix({1, *first, *second} - {FREE}, None, "z")
    except InputError:
        return None
    while has_unknown(first) and has_unknown(second):
        if max(first) < max(second):
            first, second = second, first
        top = max(first)
        raised = evaluator.inflate(second, Fraction(top) / max(second))
        factor = first[top] / raised[top]
        multiple = {k: factor * a for k, a in raised.items() if k != top}
        rest = {k: a for k, a in first.items() if k != top}
        first = _lowered(evaluator.sum([rest, multiple], _DIFFERENCE), evaluator)
    # `first` has no unknown now: unless it is 0, there is no common solution.
    return first or second


def _lowered(form: Form, evaluator: Evaluator) -> Form:
    """The form in the variable that makes its least argument z."""
    return evaluator.inflate(form, 1 / Fraction(min(set(form) - {FREE}, default=1)))
