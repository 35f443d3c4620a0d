"""Multiples of a polynomial that are polynomials in z^m: Gräffe's transform."""

from fractions import Fraction

from flint import fmpz

from refimpl.algebra.budget import charge
from refimpl.algebra.division import divided, exact_quotient, normalized
from refimpl.algebra.elimination import first_relation
from refimpl.algebra.linear import Vector, kernel
from refimpl.algebra.series import Series

# Trial division finds the primes of a radix up to this size; a larger one is taken whole.
_PRIME_BITS = 10
_STEPS_PER_SECTION = 300


def section(series: Series, residue: int, modulus: int) -> Series:
    """Σ c_(residue + modulus·k)·z^k."""
    if not series:
        return series
    charge(_STEPS_PER_SECTION)
    return series.section(residue, modulus).shift(-residue).inflate(Fraction(1, modulus))


def cofactor(polynomial: Series, radix: int) -> Series:
    """A polynomial whose product with this one is a polynomial in z^radix.

    Both have a constant term, and the result's is 1.
    """
    total, power = Series.monomial(polynomial.field), 1
    for prime, times in fmpz(radix).factor_smooth(_PRIME_BITS):
        for part in [int(prime)] * times:
            if polynomial.step % part:
                is_short = polynomial.highest < part
                found = (_by_powers if is_short else _by_sections)(polynomial, part)
                polynomial, total = polynomial * found, total * found.inflate(power)
            polynomial, power = polynomial.inflate(Fraction(1, part)), power * part
    return normalized(total)


def _by_sections(polynomial: Series, radix: int) -> Series:
    """The Σ c_k(z^radix)·z^k whose product with the polynomial has no section but the first."""
    charge(100 * radix**2)
    residues = range(1, radix)
    rows = ([section(polynomial.shift(k), r, radix) for r in residues] for k in range(radix))
    terms = (c.inflate(radix).shift(k) for k, c in enumerate(first_relation(rows) or ()))
    return normalized(Series.sum(polynomial.field, terms))


def _by_powers(polynomial: Series, radix: int) -> Series:
    """From a relation among the powers of z^radix modulo the polynomial."""
    field, degree = polynomial.field, int(polynomial.highest)
    power, rows = Series.monomial(field), [Vector() for _ in range(degree)]
    for k in range(degree + 1):
        for exponent, c in power.table.items():
            rows[int(exponent)][k] = c
        power = divided(power.shift(radix), polynomial)[1]
    relation = next(iter(kernel(field, rows, degree + 1).values()))
    return exact_quotient(normalized(Series.of(field, relation.items())).inflate(radix), polynomial)


def multipliers_for(denominator: Series, radix: int, index: int) -> list[Series]:
    """For each step of a far coefficient, what makes Q·denominator a polynomial in z^radix.

    Q is a product of iterated transforms of the denominator, so each step adds one cofactor.
    """
    multipliers: list[Series] = []
    transform, multiplier = denominator, Series.monomial(denominator.field)
    while index > 0 and denominator.size > 1:
        transform = transform.through(index)
        added = cofactor(transform, radix)
        transform = (transform * added).inflate(Fraction(1, radix))
        multiplier = multiplier.times(added, index)
        multipliers.append(multiplier)
        index //= radix
    return multipliers
