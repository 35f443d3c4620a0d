"""Lets values be pickled and copied. FLINT's objects cannot be, so their spelling travels."""

import copyreg
from collections.abc import Callable
from fractions import Fraction
from typing import TypeVar, cast

from refimpl.algebra.composite import CompositeElement
from refimpl.algebra.equation import Equation
from refimpl.algebra.extension import AlgebraicElement, Extension
from refimpl.algebra.field import Field
from refimpl.algebra.function_field import FunctionField, RationalFunction
from refimpl.algebra.operator import Operator
from refimpl.algebra.prime_fields import IntegersModulo, Rationals
from refimpl.algebra.series import Series
from refimpl.reading.equations import read_element
from refimpl.reading.fields import read_field

_Value = TypeVar("_Value")
_Element = TypeVar("_Element", bound=CompositeElement)
Recipe = tuple[Callable[..., _Value], tuple[object, ...]]


def _field(field: Field) -> Recipe[Field]:
    if not isinstance(field, Extension):
        return read_field, (field.name,)
    modulus = list(map(field.base.spell, field.modulus.coeffs()))
    return _read_extension, (field.base, field.generator_name, modulus)


def _read_extension(base: Field, generator: str, modulus: list[str]) -> Field:
    return Extension(base, generator, [read_element(text, base) for text in modulus])


def _element(element: _Element) -> Recipe[_Element]:
    return cast(Callable[..., _Element], read_element), (repr(element), element.field)


def _series(series: Series) -> Recipe[Series]:
    spelled = {e: series.field.spell(c) for e, c in series.terms.items()}
    return _read_series, (series.field, spelled)


def _read_series(field: Field, spelled: dict[Fraction, str]) -> Series:
    return Series(field, ((e, read_element(text, field)) for e, text in spelled.items()))


def _operator(operator: Operator) -> Recipe[Operator]:
    # Its cached hash would be wrong in another process.
    return Operator, (operator.radix, operator.coefficients)


def _equation(e: Equation) -> Recipe[Equation]:
    return Equation, (e.radix, e.coefficients, e.rhs, e.function, e.variable)


def register() -> None:
    for kind in (Rationals, IntegersModulo, Extension, FunctionField):
        copyreg.pickle(kind, _field)
    copyreg.pickle(AlgebraicElement, _element)
    copyreg.pickle(RationalFunction, _element)
    copyreg.pickle(Series, _series)
    copyreg.pickle(Operator, _operator)
    copyreg.pickle(Equation, _equation)
