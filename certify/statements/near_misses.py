"""Instances changed a little, so that most of them just miss a hypothesis.

A statement must refuse such input or hold on it. One that has lost a hypothesis does neither, and
no instance that meets the hypotheses can show that.
"""

from collections.abc import Mapping
from fractions import Fraction

from hypothesis import strategies as st

from certify.statements.drawing import Draw, Instance, one_of
from refimpl import read_field
from refimpl.algebra.operator import Operator
from refimpl.algebra.series import Series
from refimpl.paper.polygon import polygon_of

# No generator uses this one.
_FOREIGN_FIELD = read_field("GF(11)")


def near_miss(draw: Draw, drawn: Instance) -> Instance:
    """The same call with one argument changed."""
    operator, *others = drawn.arguments
    assert isinstance(operator, Operator)
    # Another operator upsets every hypothesis at once, so it is the rarest change.
    places = [*range(1, len(others) + 1)] * 3 + [0]
    place, arguments = one_of(draw, places), list(drawn.arguments)
    arguments[place] = _changed(draw, operator, arguments[place])
    return Instance(drawn.statement, tuple(arguments))


def _changed(draw: Draw, operator: Operator, value: object) -> object:
    match value:
        case Operator():
            return _other_operator(draw, value)
        case int():
            return one_of(draw, (value + 1, value - 1, 0, -1))
        case Fraction():
            return _other_rational(draw, operator, value)
        case Series():
            exponent = one_of(draw, value.support or (Fraction(0),))
            exponent = one_of(draw, (exponent, _other_rational(draw, operator, exponent)))
            other = value + Series(value.field, [(exponent, 1)])
            foreign = Series(_FOREIGN_FIELD, [(gamma, 1) for gamma in value.terms])
            return one_of(draw, (other, other, other, Series(value.field), foreign))
        case Mapping() if value:
            key = one_of(draw, list(value))
            if draw(st.integers(0, 3)) < 3:
                return {**value, key: _changed(draw, operator, value[key])}
            return {other: item for other, item in value.items() if other != key}
        case tuple() if value:
            place = draw(st.integers(0, len(value) - 1))
            return (*value[:place], _changed(draw, operator, value[place]), *value[place + 1 :])
        case list() if value:
            return _other_items(draw, operator, value)
        case frozenset() if value:
            return frozenset(_other_items(draw, operator, sorted(value)))
    return value


def _other_items(draw: Draw, operator: Operator, items: list[object]) -> list[object]:
    """With one item dropped, replaced, followed by a new one, or repeated many times."""
    place = draw(st.integers(0, len(items) - 1))
    old, new = items[place], _changed(draw, operator, items[place])
    middle = one_of(draw, ([], [new], [], [old, new], [old] * 100))
    return [*items[:place], *middle, *items[place + 1 :]]


def _other_rational(draw: Draw, operator: Operator, v: Fraction) -> Fraction:
    polygon = polygon_of(operator)
    steps = (polygon.spacing, -polygon.spacing, Fraction(1), Fraction(-1), Fraction(1, 11))
    return one_of(draw, (2 * v, *(v + step for step in steps), 4 * v, Fraction(0), *polygon.seeds))


def _other_operator(draw: Draw, operator: Operator) -> Operator:
    first, *others = operator.coefficients
    choices = [(first.shift(1), *others), (first,), (first, *others, first)]
    return Operator(operator.radix, one_of(draw, choices))
