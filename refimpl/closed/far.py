"""A far coefficient of a Puiseux solution, in as many steps as its exponent has digits.

docs/certificate-2.md defines the steps, which the checker repeats.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import floor

from flint import fmpz

from refimpl.algebra.budget import charge
from refimpl.algebra.elimination import first_relation
from refimpl.algebra.field import Element
from refimpl.algebra.rationals import Exponent
from refimpl.algebra.series import Series

# Trial division finds the small primes of a radix; a larger one is taken whole.
_LARGEST_PRIME_SOUGHT = 1000


class Far:
    """For an equation with whole exponents, whose solutions have whole exponents too."""

    def __init__(
        self, radix: int, coefficients: Sequence[Series], known: Exponent, farthest: int
    ) -> None:
        """The solutions are given up to `known`, which no slope seed exceeds."""
        self._radix, self._coefficients = radix, coefficients
        self._cut = floor(known) + 1
        self._offset = self._cut + coefficients[0].lowest
        self._tail = [
            a.shift(radix**i * self._cut - self._offset) for i, a in enumerate(coefficients)
        ]
        self._one = Series.monomial(coefficients[0].field)
        self.multipliers = multipliers_for(self._tail[0], radix, farthest - self._cut)

    def coefficient(self, beginning: Series, rhs: Series, exponent: int) -> Element:
        """At an exponent above `known`, and at most `farthest`."""
        field, radix, (first, *others) = rhs.field, self._radix, self._tail
        images = (a * beginning.inflate(radix**i) for i, a in enumerate(self._coefficients))
        rest = (rhs - Series.sum(field, images)).shift(-self._offset)
        index, scale = exponent - self._cut, field.one
        # The coefficient is that of t^index in (free + Σ weights[i]·φ^i(tail))/Q.
        free, weights = Series(field), [Series.monomial(field)]
        multipliers = iter(self.multipliers)
        while index > 0:
            charge(100 + (index.bit_length() >> 4))
            multiplier = next(multipliers, self._one)
            leading, *later = *weights, *[Series(field)] * (len(others) + 1 - len(weights))
            pairs = zip([free, *later], [-rest, *others], strict=True)
            sums = (first.times(p, index) - leading.times(b, index) for p, b in pairs)
            free, *weights = (p.times(multiplier, index).part(index % radix, radix) for p in sums)
            charge(3 * field.cost(scale))
            scale *= first.coefficient(0) * multiplier.coefficient(0)
            index //= radix
        at_zero = sum((p.coefficient(0) for p in weights), field.zero)
        return (free.coefficient(0) + at_zero * rest.coefficient(0) / first.coefficient(0)) / scale


def multipliers_for(denominator: Series, radix: int, index: int) -> list[Series]:
    """Each makes Q·denominator a polynomial in t^ℓ, as far as the index then reaches.

    Q is a product of iterated Gräffe transforms of the denominator, so each step adds one cofactor.
    """
    multipliers: list[Series] = []
    transform, multiplier = denominator, Series.monomial(denominator.field)
    while index > 0 and denominator.size > 1:
        transform = transform.through(index)
        cofactor = _cofactor(transform, radix)
        transform = (transform * cofactor).inflate(Fraction(1, radix))
        multiplier = multiplier.times(cofactor, index)
        multipliers.append(multiplier)
        index //= radix
    return multipliers


def _cofactor(polynomial: Series, radix: int) -> Series:
    """A polynomial with the constant 1 whose product with this one is a polynomial in t^radix."""
    total, power = Series.monomial(polynomial.field), 1
    for part in _parts_of(radix):
        cofactor = _cofactor_by_elimination(polynomial, part)
        polynomial = (polynomial * cofactor).inflate(Fraction(1, part))
        total, power = total * cofactor.inflate(power), power * part
    return total.scale(total.coefficient(0) ** -1)


def _parts_of(radix: int) -> Iterator[int]:
    for prime, times in fmpz(radix).factor_smooth(_LARGEST_PRIME_SOUGHT.bit_length()):
        yield from [int(prime)] * times


def _cofactor_by_elimination(polynomial: Series, radix: int) -> Series:
    """Σ c_k(t^radix)·t^k, whose product with the polynomial has no section but the first."""
    field = polynomial.field
    if not polynomial.step % radix:
        return Series.monomial(field)
    charge(100 * radix**3)
    residues = range(1, radix)
    rows = ([polynomial.shift(k).part(r, radix) for r in residues] for k in range(radix))
    relation = first_relation(rows) or []
    cofactor = Series.sum(field, (c.inflate(radix).shift(k) for k, c in enumerate(relation)))
    return cofactor.shift(-cofactor.lowest)
