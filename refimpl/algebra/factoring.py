"""Factoring in one variable over every field. FLINT does it; an extension goes down to its base.

FLINT cannot be stopped halfway, so each call is paid for by an estimate.
"""

from collections.abc import Sequence
from itertools import count
from typing import Any, cast

from flint import fmpq_mpoly_ctx, fmpz_mod_mpoly_ctx

from refimpl.algebra.budget import charge
from refimpl.algebra.dense import FiniteDense
from refimpl.algebra.errors import InputError
from refimpl.algebra.extension import Extension
from refimpl.algebra.field import Dense, Element, Field
from refimpl.algebra.function_field import FunctionField
from refimpl.algebra.prime_fields import QQ, PrimeField
from refimpl.algebra.quotients import Quotient, cleared
from refimpl.algebra.series import Series
from refimpl.algebra.towers import flattened

Factors = list[tuple[list[Element], int]]
"""Monic irreducible polynomials, by their ascending coefficients, with multiplicities."""


def monic(coefficients: Sequence[Element]) -> list[Element]:
    return [coefficient / coefficients[-1] for coefficient in coefficients]


def checked_extension(base: Field, generator: str, modulus: Sequence[Element]) -> Extension:
    coefficients = base.polynomial(modulus).coeffs()
    if len(coefficients) < 2:
        raise InputError(f"the modulus must have a positive degree in {generator} over {base}")
    if generator in base.symbols:
        raise InputError(f"{generator} already names an element of {base}")
    coefficients = monic(coefficients)
    least = min((found for found, _ in factor(base, coefficients)), key=len)
    if len(least) < len(coefficients):
        raise InputError(
            f"the modulus {base.spell_polynomial(coefficients, generator)} is not irreducible "
            f"over {base}: {base.spell_polynomial(least, generator)} divides it"
        )
    return Extension(base, generator, coefficients)


def factor(field: Field, coefficients: Sequence[Element]) -> Factors:
    """Factor a polynomial that is not constant. Over an extension of K(t) this is an InputError."""
    degree = len(coefficients) - 1
    if degree == 1:
        return [(monic(coefficients), 1)]
    if isinstance(field, FunctionField):
        return _with_parameter(field, coefficients)
    polynomial = field.polynomial(coefficients)
    if isinstance(polynomial, FiniteDense):
        charge(_finite_price(degree, cast(Extension, field).degree, field.characteristic))
        return [(found.coeffs(), times) for found, times in polynomial.factors()]
    if isinstance(field, PrimeField):
        prime = field.characteristic
        charge(_finite_price(degree, 1, prime) if prime else _price(degree, QQ.height(polynomial)))
        return [(monic(f.coeffs()), times) for f, times in cast(Any, polynomial).factor()[1]]
    tower = cast(Extension, field)
    if tower.base is QQ:
        return _over_number_field(tower, polynomial)
    if not (isinstance(tower.base, Extension) and isinstance(tower.base.base, PrimeField)):
        raise InputError(f"polynomials over {field} cannot be factored here")
    simple, forth, back = flattened(tower, "_")
    factors = factor(simple, list(map(forth, coefficients)))
    return [(list(map(back, found)), times) for found, times in factors]


def _price(degree: int, bits: int) -> int:
    """Over QQ: the factors modulo a prime, lifted to the size of the coefficients."""
    words = (bits + degree) // 64
    return (
        degree**2 * (10 + words * words.bit_length() // 2)
        + 16 * degree * words * words.bit_length()
    )


def _finite_price(degree: int, extension: int, prime: int) -> int:
    """Frobenius takes as many squarings as the field has bits, modulo the polynomial."""
    # Over an extension, FLINT repeats that for each degree that a factor may have.
    bits = extension * prime.bit_length() * (1 + degree // 2 if extension > 1 else 1)
    size = degree * extension * (1 + prime.bit_length() // 64)
    return 10 * degree**2 * extension + size * size.bit_length() * (bits + degree) // 2


def _with_parameter(field: FunctionField, coefficients: Sequence[Element]) -> Factors:
    """By Gauss's lemma, the factors are those of a polynomial in two variables."""
    base, prime = field.base, field.characteristic
    parts = (map(enumerate, field.quotient(coefficient)) for coefficient in coefficients)
    rows = cleared([Quotient.of(*(Series.of(base, part) for part in pair)) for pair in parts])
    lowest = min(row.lowest for row in rows if row)
    if all(row.highest == lowest for row in rows if row):
        found = factor(base, [row.coefficient(lowest) for row in rows])
        return [([field.element([c], [base.one]) for c in f], times) for f, times in found]
    size = len(rows) * int(1 + max(row.highest for row in rows if row) - lowest)
    charge(_price(size, max(row.height for row in rows)) + size * prime.bit_length() ** 2 // 8)
    names = ("x", "t")
    ring: Any = fmpz_mod_mpoly_ctx.get(names, modulus=prime) if prime else fmpq_mpoly_ctx.get(names)
    terms = {
        (i, int(k - lowest)): base.export(c) if prime else c
        for i, row in enumerate(rows)
        for k, c in row.table.items()
    }
    factors = []
    try:
        _, irreducibles = ring.from_dict(terms).factor()
    except OverflowError:  # python-flint cannot sort two factors with long coefficients.
        raise InputError(f"this polynomial over {field} cannot be factored here") from None
    for irreducible, times in irreducibles:
        degree, width = map(int, irreducible.degrees())
        table = [[base.zero] * (width + 1) for _ in range(degree + 1)]
        for (i, k), c in irreducible.terms():
            table[i][k] = base.integer(int(c)) if prime else c
        if degree:
            factors.append((monic([field.element(row, [base.one]) for row in table]), times))
    return factors


def _over_number_field(field: Extension, polynomial: Dense) -> Factors:
    coordinates = list(map(field.coordinates, polynomial.coeffs()))
    if all(len(c) < 2 for c in coordinates):
        # Factors over QQ come cheaply, and make every norm smaller.
        rational = factor(QQ, [c[0] if c else QQ.zero for c in coordinates])
        lifted = ((field.polynomial([field.element([c]) for c in f]), n) for f, n in rational)
        return [(found.coeffs(), n) for part, n in lifted for found in _by_norms(field, part)]
    derivative = [field.integer(k) * c for k, c in enumerate(polynomial.coeffs())][1:]
    squarefree = polynomial // polynomial.gcd(field.polynomial(derivative))
    factors = []
    for found in _by_norms(field, squarefree):
        times = 0
        while not polynomial % found:
            polynomial, times = polynomial // found, times + 1
        factors.append((found.coeffs(), times))
    return factors


def _by_norms(field: Extension, squarefree: Dense) -> list[Dense]:
    """Trager's method: once a shift has made the norm squarefree, its factors give ours."""
    squarefree = field.polynomial(monic(squarefree.coeffs()))
    if squarefree.degree() == 1:
        return [squarefree]
    ring: Any = fmpq_mpoly_ctx.get(("x", "a"))
    x, a = ring.gens()
    modulus = ring.from_dict({(0, k): c for k, c in enumerate(field.modulus.coeffs())})
    rows = enumerate(map(field.coordinates, squarefree.coeffs()))
    terms = {(i, k): c for i, row in rows for k, c in enumerate(row)}
    degree = squarefree.degree() * field.degree
    bits = field.degree * QQ.height_of(terms.values()) + degree
    bits += max(squarefree.degree(), *(k for _, k in terms)) * QQ.height(field.modulus)
    for shift in count():
        charge(_price(degree, bits) + degree**2 * field.degree * (1 + bits // 64) // 8)
        _, norms = ring.from_dict(terms).compose(x - shift * a, a).resultant(modulus, "a").factor()
        if all(times == 1 for _, times in norms):
            break
    shifted = field.polynomial([field.integer(shift) * field.generator, field.one])
    factors = []
    for norm, _ in sorted(norms, key=lambda found: found[0].degrees()[0])[:-1]:
        remainder = field.polynomial([])
        for i in reversed(range(norm.degrees()[0] + 1)):
            constant = field.polynomial([field.element([norm[i, 0]])])
            remainder = (remainder * shifted + constant) % squarefree
        factors.append(squarefree.gcd(remainder))
        squarefree //= factors[-1]
    return [*factors, squarefree]
