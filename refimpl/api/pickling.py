"""Lets values be pickled and copied. FLINT's objects cannot be, so built-in numbers travel."""

import copyreg
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from refimpl.algebra.equation import Equation
from refimpl.algebra.extension import AlgebraicElement, Extension
from refimpl.algebra.field import Field
from refimpl.algebra.function_field import FunctionField, RationalFunction
from refimpl.algebra.operator import Operator
from refimpl.algebra.prime_fields import IntegersModulo, Rationals
from refimpl.algebra.series import Series

Recipe = tuple[Callable[..., Any], tuple[object, ...]]


def _packed(field: Field, elements: Any) -> Series:
    return Series.of(field, enumerate(elements))


def _listed(series: Series) -> list[Any]:
    return [series.coefficient(k) for k in range(int(series.highest) + 1)] if series else []


def _extension(generator: str, modulus: Series) -> Field:
    return Extension(modulus.field, generator, _listed(modulus))


def _element(field: Any, *parts: Series) -> object:
    return field.element(*map(_listed, parts))


_RECIPES: dict[type, Callable[[Any], Recipe | str]] = {
    Rationals: lambda _: "QQ",
    IntegersModulo: lambda k: (IntegersModulo, (k.characteristic,)),
    Extension: lambda k: (_extension, (k.generator_name, _packed(k.base, k.modulus.coeffs()))),
    FunctionField: lambda k: (FunctionField, (k.base, k.parameter_name)),
    AlgebraicElement: lambda x: (_element, (x.field, _packed(x.field.base, x.residue.coeffs()))),
    RationalFunction: lambda x: (
        _element,
        (x.field, *(_packed(x.field.base, part) for part in x.field.quotient(x))),
    ),
    Series: lambda f: (Series, (f.field, [(e, f.field.export(c)) for e, c in f.table.items()])),
    # An operator's cached hash would be wrong in another process.
    Operator: lambda a: (Operator, (a.radix, a.coefficients)),
    Equation: lambda e: (Equation, (e.radix, e.coefficients, e.rhs, e.function, e.variable)),
}


# Pickles of version 0.1 hold spellings, and name these two functions.
def _read_extension(base: Field, generator: str, modulus: list[str]) -> Field:
    from refimpl.reading.equations import read_element

    return Extension(base, generator, [read_element(text, base) for text in modulus])


def _read_series(field: Field, spelled: dict[Fraction, str]) -> Series:
    from refimpl.reading.equations import read_element

    return Series(field, ((e, read_element(text, field)) for e, text in spelled.items()))


def register() -> None:
    for kind, recipe in _RECIPES.items():
        copyreg.pickle(kind, recipe)
