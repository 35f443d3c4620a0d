"""Division of `Series`: from the top as polynomials, and from the bottom as series."""

from fractions import Fraction
from typing import cast

from flint import fmpq_poly

from refimpl.algebra.field import Dense
from refimpl.algebra.prime_fields import QQ
from refimpl.algebra.rationals import Exponent, common_step, simplest
from refimpl.algebra.runs import Run, pay, product_price
from refimpl.algebra.series import Series

# 1/divisor can grow far faster than a quotient, so it is expanded only while it stays this small.
_INVERSE_BITS = 256
_FIRST_INVERSE_LENGTH, _FIRST_INVERSE_BITS = 128, 4096
_FEW_TERMS = 8
# Halving starts from at most this many blocks, which bounds the depth of the recursion.
_MOST_BLOCKS = 1 << 24
# Arrays are built for polynomials that are this short or this dense.
_SHORT = 4096
_PLACES_PER_TERM = 16


def is_dense_enough(left: Series, right: Series) -> bool:
    """Whether two polynomials of several terms fit arrays on one lattice without much waste."""
    span = left.highest - left.lowest + right.highest - right.lowest
    places = span // common_step([left.step, right.step])
    return places <= max(_SHORT, _PLACES_PER_TERM * (left.size + right.size))


def _arrays(left: Series, right: Series, products: int) -> tuple[Dense, Dense, Exponent]:
    """Both on one lattice, from their lowest terms on, with so many products paid for."""
    step = common_step([left.step, right.step])
    first, second = left.run.refined(step), right.run.refined(step)
    length, bits = max(first.degree(), second.degree()) + 1, left.height + right.height
    pay(products * product_price(length, length, bits), length, bits)
    return first, second, step


def gcd(left: Series, right: Series) -> Series:
    """The greatest common divisor up to a monomial: its lowest term is 1."""
    if not (left and right):
        return normalized(left or right)
    if left.size == 1 or right.size == 1:
        return Series.monomial(left.field)
    bits = left.height + right.height
    first, second, step = _arrays(left, right, 3 + (bits >> 14))
    if left.field.characteristic:
        # The half-gcd has a further logarithm, which the heuristic over QQ does not.
        _arrays(left, right, 2 * min(first.degree(), second.degree()).bit_length())
    return normalized(Series.of_run(Run(left.field, 0, step, first.gcd(second))))


def normalized(series: Series) -> Series:
    """The series over its lowest term."""
    return series and series * inverse_of_lowest(series)


def inverse_of_lowest(series: Series) -> Series:
    return Series.of(series.field, [(-series.lowest, series.coefficient(series.lowest) ** -1)])


def exact_quotient(series: Series, divisor: Series) -> Series:
    """The divisor must divide the series, up to a monomial."""
    if divisor.size == 1 or not series:
        return series * inverse_of_lowest(divisor)
    if not is_dense_enough(series, divisor):
        return series_quotient(series, divisor, series.highest - divisor.highest)
    first, second, step = _arrays(series, divisor, 2)
    quotient = series.field.exact_quotient(first, second)
    return Series.of_run(Run(series.field, series.lowest - divisor.lowest, step, quotient))


def divided(series: Series, divisor: Series) -> tuple[Series, Series]:
    """The quotient and the remainder of Euclid's division, for polynomials without poles."""
    if not series or series.highest < divisor.highest:
        return Series(series.field), series
    # Seen from infinity, the quotient is the polynomial part of a series.
    quotient = series_quotient(series.inflate(-1), divisor.inflate(-1), 0).inflate(-1)
    return quotient, series - quotient * divisor


def series_quotient(series: Series, divisor: Series, through: Exponent) -> Series:
    """The expansion of series/divisor at 0, up to z^through."""
    unit = inverse_of_lowest(divisor)
    series = series.times(unit, through)
    if not series or divisor.size == 1:
        return series
    divisor = divisor.times(unit, through - series.lowest)
    if divisor.size == 1:
        return series
    if _suits_a_recurrence(series, divisor, through):
        length = (through - series.lowest) // divisor.step + 1
        common = Series(QQ, [(0, _denominator(series))])
        quotient = Series.of_run((series * common).run.over(divisor.run, length))
        return quotient * inverse_of_lowest(common)
    inverse, reach = _inverse(divisor, through - series.lowest)

    def by_halves(total: Series, through: Exponent) -> Series:
        pieces = []
        while total and through - total.lowest > reach:
            blocks = min(_MOST_BLOCKS, max(1, (through - total.lowest) // (2 * reach)))
            middle = total.lowest + blocks * reach
            pieces.append(by_halves(total.through(middle), middle))
            spilled = pieces[-1].above(middle - divisor.highest).times(divisor, through)
            total = total.above(middle) - spilled.above(middle)
        return Series.sum(series.field, [total.times(inverse, through), *reversed(pieces)])

    parts = series.classes(divisor.step).values()
    return Series.sum(series.field, (by_halves(part, through) for part in parts))


def _suits_a_recurrence(series: Series, divisor: Series, through: Exponent) -> bool:
    """A few small integers are quicker than products of polynomials, on a long dense series."""
    if series.field is not QQ or divisor.size > _FEW_TERMS or series.size < _SHORT:
        return False
    is_dense = (through - series.lowest) // divisor.step < _PLACES_PER_TERM * series.size
    is_small = divisor.height < _INVERSE_BITS and divisor.is_dense
    return is_dense and is_small and not series.step % divisor.step and _denominator(divisor) == 1


def _denominator(series: Series) -> int:
    return int(cast(fmpq_poly, series.run.dense).denom())


def _inverse(divisor: Series, wanted: Exponent) -> tuple[Series, Exponent]:
    """1/divisor, whose lowest term is 1, and the positive exponent up to which it is right."""
    field, step = divisor.field, divisor.step
    gap = divisor.above(0).lowest
    if gap > _FIRST_INVERSE_LENGTH * step:
        return Series.monomial(field), simplest(gap - Fraction(step))
    # In characteristic 0, each term of the inverse may be longer by the divisor's height.
    growth = divisor.height if not field.characteristic else 0
    length = min(_FIRST_INVERSE_LENGTH, wanted // step, 1 + _FIRST_INVERSE_BITS // (1 + growth))
    bits = divisor.height + length * growth
    while True:
        # Read backwards, a series quotient is FLINT's quotient of polynomials.
        part = divisor.through(length * step)
        pay(4 * length + 4 * product_price(length, length, bits), length, bits)
        backwards = field.polynomial(part.run.refined(step).coeffs()[::-1])
        power = field.polynomial([field.one]).left_shift(length + backwards.degree())
        dense = field.polynomial((power // backwards).coeffs()[::-1])
        inverse = Series.of_run(Run(field, 0, step, dense))
        if length >= min(_SHORT, wanted // step) or inverse.height > divisor.height + _INVERSE_BITS:
            return inverse, length * step
        length, bits = min(4 * length, wanted // step), 4 * inverse.height
