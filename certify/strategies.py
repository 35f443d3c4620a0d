"""Hypothesis strategies for the values that `refimpl` computes with.

A random operator seldom has a solution, so `operators` builds most of its own to have one, and
`planted_operators` also tells some of the solutions.
"""

from fractions import Fraction
from functools import cache

from hypothesis import strategies as st

from refimpl.algebra.errors import InputError
from refimpl.algebra.field import Element, Field
from refimpl.algebra.operator import Operator, require_radix
from refimpl.algebra.series import Series
from refimpl.reading.fields import read_field

__all__ = ["exponents", "fields", "operators", "planted_operators", "series"]

# The small characteristics divide some of the radices, and 4, 6 and 10 are composite.
_FIELDS = ("QQ", "GF(2)", "GF(3)", "GF(7)", "QQ[a]/(a^2-2)", "GF(2)[a]/(a^2+a+1)", "QQ(t)")
_RADICES = (2, 3, 2, 4, 6, 2, 3, 5, 10)


@cache
def fields() -> st.SearchStrategy[Field]:
    """QQ, prime fields, algebraic extensions of both, and QQ(t). Shrinks to QQ."""
    return st.sampled_from([read_field(name) for name in _FIELDS])


def exponents(*, max_height: int = 12) -> st.SearchStrategy[Fraction]:
    """The a/b with |a| and |b| at most `max_height`. Shrinks to 0."""
    _require_at_least(1, max_height=max_height)
    return st.builds(Fraction, st.integers(-max_height, max_height), st.integers(1, max_height))


def series(
    *, field: Field | None = None, max_terms: int = 4, max_height: int = 12
) -> st.SearchStrategy[Series]:
    """Series with finite support, 0 among them, over `field` or any of `fields`."""
    _require_at_least(0, max_terms=max_terms)
    support = exponents(max_height=max_height)

    def over(field: Field) -> st.SearchStrategy[Series]:
        terms = st.lists(st.tuples(support, nonzero_elements(field)), max_size=max_terms)
        return terms.map(lambda terms: Series(field, terms))

    return fields().flatmap(over) if field is None else over(field)


def operators(
    *,
    field: Field | None = None,
    radix: int | None = None,
    min_order: int = 1,
    max_order: int = 3,
    max_degree: int = 3,
) -> st.SearchStrategy[Operator]:
    """Sparse operators, often with several slopes, and products of solvable factors of order 1.

    `max_degree` bounds the coefficients of a sparse operator, and those of each factor.
    """
    _require_shape(radix, min_order, max_order, max_degree, least_order=0)
    return _operators(field, radix, min_order, max_order, max_degree)


def planted_operators(
    *,
    field: Field | None = None,
    radix: int | None = None,
    min_order: int = 1,
    max_order: int = 3,
    max_degree: int = 2,
) -> st.SearchStrategy[tuple[Operator, tuple[Series, ...]]]:
    """An operator, with one or two independent solutions of finite support. It may have others.

    `max_degree` bounds the span of each solution's exponents, and the other factors' coefficients.
    """
    _require_shape(radix, min_order, max_order, max_degree, least_order=1)
    return _planted(field, radix, min_order, max_order, max_degree)


@cache
def nonzero_elements(field: Field) -> st.SearchStrategy[Element]:
    """A few small elements, so that terms often cancel."""
    found = [field.integer(value) for value in (1, -1, 2, -3)]
    found += [symbol + shift for symbol in field.symbols.values() for shift in (field.zero, *found)]
    return st.sampled_from(list({field.spell(c): c for c in found if c}.values()))


def _require_at_least(least: int, **bounds: int) -> None:
    for name, bound in bounds.items():
        if not isinstance(bound, int) or bound < least:
            raise InputError(f"{name} must be an integer of at least {least}, not {bound!r}")


def _require_shape(
    radix: int | None, min_order: int, max_order: int, max_degree: int, *, least_order: int
) -> None:
    if radix is not None:
        require_radix(radix)
    _require_at_least(least_order, min_order=min_order)
    _require_at_least(min_order, max_order=max_order)
    _require_at_least(0, max_degree=max_degree)


def _polynomial(draw: st.DrawFn, field: Field, max_degree: int) -> Series:
    """One to three terms, of which the lowest has coefficient 1."""
    degrees = draw(st.lists(st.integers(0, max_degree), min_size=1, max_size=3))
    lowest, *others = sorted(set(degrees))
    terms = [(j, draw(nonzero_elements(field))) for j in others]
    return Series(field, [(lowest, field.one), *terms])


def _normalised(radix: int, coefficients: tuple[Series, ...]) -> Operator:
    lowest = min(a.support[0] for a in coefficients if a)
    return Operator(radix, tuple(a.shift(-lowest) for a in coefficients))


def _solvable_factor(draw: st.DrawFn, field: Field, radix: int, max_degree: int) -> Operator:
    """Opposite lowest coefficients give it a solution, by section 8.2."""
    a_0, a_1 = _polynomial(draw, field, max_degree), _polynomial(draw, field, max_degree)
    return _normalised(radix, (-a_0, a_1))


def _annihilator(radix: int, f: Series) -> Operator:
    """f·φ − φ(f), for an f with all its exponents in one class of (Z/(ℓ − 1))/Z."""
    return _normalised(radix, (-f.inflate(radix), f))


@st.composite
def _operators(
    draw: st.DrawFn,
    field: Field | None,
    radix: int | None,
    min_order: int,
    max_order: int,
    max_degree: int,
) -> Operator:
    field = field or draw(fields())
    radix = radix or draw(st.sampled_from(_RADICES))
    order = draw(st.integers(min_order, max_order))
    if order and draw(st.booleans()):
        product = _solvable_factor(draw, field, radix, max_degree)
        while product.order < order:
            product = _solvable_factor(draw, field, radix, max_degree) * product
        return product
    coefficients = [
        Series(field)
        if 0 < i < order and draw(st.integers(0, 4)) == 4
        else _polynomial(draw, field, max_degree).scale(draw(nonzero_elements(field)))
        for i in range(order + 1)
    ]
    return Operator(radix, tuple(coefficients))


@st.composite
def _planted(
    draw: st.DrawFn,
    field: Field | None,
    radix: int | None,
    min_order: int,
    max_order: int,
    max_degree: int,
) -> tuple[Operator, tuple[Series, ...]]:
    field = field or draw(fields())
    radix = radix or draw(st.sampled_from(_RADICES))
    order = draw(st.integers(min_order, max_order))

    def solution() -> Series:
        shift = Fraction(draw(st.integers(-2, 2)), radix - 1)
        return _polynomial(draw, field, max_degree).shift(shift)

    solutions = [solution()]
    operator = _annihilator(radix, solutions[0])
    if order > 1 and draw(st.booleans()):
        second = solution()
        if rest := operator(second):
            solutions.append(second)
            operator = _annihilator(radix, rest) * operator
    while operator.order < order:
        operator = _solvable_factor(draw, field, radix, max_degree) * operator
    return _normalised(radix, operator.coefficients), tuple(solutions)
