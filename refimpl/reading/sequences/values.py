"""The numbers of a sequence's definition in JSON: terms, entries and the offset."""

from fractions import Fraction

from refimpl.algebra.errors import InputError, LimitError
from refimpl.algebra.field import Element, Field
from refimpl.algebra.rationals import spell_integer, spell_rational
from refimpl.reading.equations import read_element
from refimpl.reading.limits import MAX_OFFSET, Work
from refimpl.reading.numbers import read_rational


def text_of(value: object, what: str) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, int) and not isinstance(value, bool):
        return spell_integer(value)
    if isinstance(value, Fraction):
        return spell_rational(value)
    raise InputError(f"{what} must be a string or an exact number")


def element_of(value: object, what: str, field: Field, work: Work) -> Element:
    work.spend(2)
    if type(value) is int:
        return field.integer(value)
    text = text_of(value, what)
    if len(text) < 600 and text.isascii() and text.removeprefix("-").isdigit():
        return field.integer(int(text))
    try:
        return read_element(text, field, work)
    except InputError as error:
        raise InputError(f"in {what}: {error}") from None


def elements_of(values: object, what: str, field: Field, work: Work) -> list[Element]:
    if not isinstance(values, list):
        raise InputError(f'{what} must be a list, such as [0, 1, "1/2"]')
    return [element_of(value, f"an entry of {what}", field, work) for value in values]


def offset_of(value: object) -> int:
    try:
        offset = read_rational(text_of(value, "the offset"))
    except InputError:
        offset = Fraction(1, 2)
    if offset.denominator != 1:
        raise InputError("the offset must be an integer")
    if abs(offset) > MAX_OFFSET:
        raise LimitError(f"the offset is further from 0 than {MAX_OFFSET:,}, which is the limit")
    return offset.numerator
