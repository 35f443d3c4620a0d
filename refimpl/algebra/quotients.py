"""K(z): quotients of `Series`, in lowest terms unless that would make a sparse one dense."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from flint import fmpq

from refimpl.algebra.budget import attempt, charge
from refimpl.algebra.division import exact_quotient, gcd, inverse_of_lowest, is_dense_enough
from refimpl.algebra.field import Field
from refimpl.algebra.function_field import FunctionField
from refimpl.algebra.prime_fields import PrimeField
from refimpl.algebra.rationals import Exponent
from refimpl.algebra.series import Series

# Where FLINT has no gcd, Euclid's algorithm is given up once the coefficients swell this far.
_EUCLID_STEPS = 1_000_000


@dataclass(frozen=True, eq=False)
class Quotient:
    """The denominator's lowest term is the constant 1; monomials go to the numerator."""

    numerator: Series
    denominator: Series

    @staticmethod
    def whole(series: Series) -> Quotient:
        return Quotient(series, Series.monomial(series.field))

    @staticmethod
    def of(numerator: Series, denominator: Series) -> Quotient:
        """The denominator must not be zero."""
        return _normalized(*_cancelled(numerator, denominator))

    @staticmethod
    def sum(field: Field, values: Sequence[Quotient]) -> Quotient:
        if len(values) == 1:
            return values[0]
        whole = Quotient.whole(Series.sum(field, (v.numerator for v in values if v.is_whole)))
        fractions = [value for value in values if not value.is_whole]
        if not fractions:
            return whole
        numerators, denominator = over_common_denominator([whole, *fractions])
        return Quotient.of(Series.sum(field, numerators), denominator)

    @property
    def field(self) -> Field:
        return self.numerator.field

    @property
    def is_whole(self) -> bool:
        return self.denominator.size == 1

    def inverse(self) -> Quotient:
        if not self:
            raise ZeroDivisionError("division by the rational function 0")
        return _normalized(self.denominator, self.numerator)

    def inflate(self, power: Exponent) -> Quotient:
        """f(z^power), for a positive power."""
        return Quotient(self.numerator.inflate(power), self.denominator.inflate(power))

    def __add__(self, other: Quotient) -> Quotient:
        return Quotient.sum(self.field, (self, other))

    def __neg__(self) -> Quotient:
        return Quotient(-self.numerator, self.denominator)

    def __sub__(self, other: Quotient) -> Quotient:
        return self + -other

    def __mul__(self, other: Quotient) -> Quotient:
        if self.is_whole and other.is_whole:
            return Quotient(self.numerator * other.numerator, self.denominator)
        a, d = _cancelled(self.numerator, other.denominator)
        c, b = _cancelled(other.numerator, self.denominator)
        return _normalized(a * c, b * d)

    def __truediv__(self, other: Quotient) -> Quotient:
        return self * other.inverse()

    def __pow__(self, exponent: int) -> Quotient:
        base = self if exponent >= 0 else self.inverse()
        denominator = base.denominator if base.is_whole else base.denominator ** abs(exponent)
        return Quotient(base.numerator ** abs(exponent), denominator)

    def __bool__(self) -> bool:
        return bool(self.numerator)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Quotient) or self.field != other.field:
            return False
        return self.numerator * other.denominator == other.numerator * self.denominator

    def spell(self, variable: str = "z") -> str:
        top = self.numerator.spell(variable)
        if self.is_whole:
            return top
        return f"{f'({top})' if ' ' in top else top}/({self.denominator.spell(variable)})"

    def __repr__(self) -> str:
        return self.spell()

    def __hash__(self) -> int:
        # A common factor may be left in, but it does not change the valuation.
        return hash((self.field, self.numerator.valuation))


def _normalized(numerator: Series, denominator: Series) -> Quotient:
    if not numerator:
        return Quotient.whole(numerator)
    unit = inverse_of_lowest(denominator)
    return Quotient(numerator * unit, denominator * unit)


def common_factor(left: Series, right: Series) -> Series:
    """The gcd of two nonzero polynomials where it is cheap to find, and otherwise 1."""
    found = None
    if left.size > 1 and right.size > 1 and is_dense_enough(left, right):
        search = partial(gcd, left, right)
        found = search() if isinstance(left.field, PrimeField) else attempt(search, _EUCLID_STEPS)
    return found or Series.monomial(left.field)


def _cancelled(left: Series, right: Series) -> tuple[Series, Series]:
    if left.size < 2 or right.size < 2:
        return left, right
    if left == right:
        return Series.monomial(left.field), Series.monomial(left.field)
    common = common_factor(left, right)
    return exact_quotient(left, common), exact_quotient(right, common)


def over_common_denominator(values: Sequence[Quotient]) -> tuple[list[Series], Series]:
    """The numerators over the least common denominator, and that denominator."""
    # For each distinct denominator so far, the cofactor that brings it to `common`.
    cofactors: dict[Series, Series] = {}
    common = Series.monomial(values[0].field)
    for value in values:
        charge(4 * value.denominator.size)
        if value.denominator not in cofactors:
            part = Quotient.of(common, value.denominator)
            cofactors = {d: earlier * part.denominator for d, earlier in cofactors.items()}
            cofactors[value.denominator] = part.numerator
            common *= part.denominator
    return [value.numerator * cofactors[value.denominator] for value in values], common


def cleared(values: Sequence[Quotient]) -> list[Series]:
    """The values times their least common denominator, taken as 2 − z and not as 1 − z/2."""
    numerators, common = over_common_denominator(values)
    field, scale = common.field, common.field.one
    for coefficient in common.table.values():
        charge(4 + field.cost(scale))
        scaled = coefficient * scale
        if isinstance(field, FunctionField):
            scale *= field.element(field.quotient(scaled)[1], [field.base.one])
        elif isinstance(scaled, fmpq):
            scale *= field.integer(int(scaled.q))
    return [numerator.scale(scale) for numerator in numerators]
