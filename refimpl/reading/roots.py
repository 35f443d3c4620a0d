"""Roots of constants. A field prefers no root, so that of a number is taken before reducing."""

from typing import cast

from flint import fmpq

from refimpl.algebra.extension import Extension
from refimpl.algebra.field import Element, Field
from refimpl.algebra.prime_fields import QQ
from refimpl.reading.limits import MAX_EXPONENT_BITS, Work
from refimpl.reading.radix import is_power


def definite_root(field: Field, value: Element, index: int, written: fmpq | None) -> Element | None:
    """The root, if it is beyond doubt. `written` is the rational number that reduces to `value`."""
    if written == 1 or (value == field.one and is_power(index, field.characteristic)):
        return field.one
    if written is None or written <= 0 or index >= MAX_EXPONENT_BITS:
        return None
    root = fmpq(written.p.root(index), written.q.root(index))
    if root**index != written:
        return None
    if field is QQ:
        return cast(Element, root)
    return field.integer(int(root.p)) / field.integer(int(root.q))


def generator_as_root(field: Field, value: Element, index: int, work: Work) -> Element | None:
    """The field's generator or its inverse, if the modulus says that it is this root."""
    if not isinstance(field, Extension) or index != field.degree:
        return None
    work.spend(index * field.cost(field.generator))
    power = field.generator**index
    if power == value:
        return field.generator
    return field.one / field.generator if power * value == field.one else None


def field_with_root(field: Field, value: Element, index: int) -> str:
    """An example for a message."""
    if field is QQ and index == 2 and QQ.bits(value) < 100:
        return f"QQ[a]/({QQ.spell_polynomial([-value, QQ.zero, QQ.one], 'a')})"
    return "QQ[a]/(a^2-2)"
