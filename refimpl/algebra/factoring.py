"""Factoring over a simple extension of QQ or GF(p), as an adapter to FLINT."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import count
from typing import TYPE_CHECKING, cast

from flint import (
    fmpq,
    fmpq_mpoly_ctx,
    fmpz_mod_poly,
    fq_default_ctx,
    fq_default_poly_ctx,
)

from refimpl.algebra.errors import InputError
from refimpl.algebra.field import Element, Factors, Polynomial
from refimpl.algebra.prime_fields import QQ, IntegersModulo

if TYPE_CHECKING:
    from refimpl.algebra.extension import Extension


def factor_over_extension(field: Extension, coefficients: Sequence[Element]) -> Factors:
    if isinstance(field.base, IntegersModulo):
        return _over_finite_field(field, field.base, coefficients)
    if field.base != QQ:
        raise InputError(f"polynomials over {field} cannot be factored here")
    polynomial = field.polynomial(coefficients)
    derivative = field.polynomial([field.integer(k) * a for k, a in enumerate(coefficients)][1:])
    factors = _over_number_field(field, polynomial // polynomial.gcd(derivative))
    return [(factor.coeffs(), _multiplicity(factor, polynomial)) for factor in factors]


def _over_finite_field(
    field: Extension, base: IntegersModulo, coefficients: Sequence[Element]
) -> Factors:
    numbers = fq_default_ctx(modulus=cast(fmpz_mod_poly, field.modulus), fq_type="FQ")
    lifted = [
        numbers(cast(fmpz_mod_poly, base.polynomial(field.coordinates(a)))) for a in coefficients
    ]
    _, factors = fq_default_poly_ctx(numbers)(lifted).factor()  # type: ignore[arg-type]
    return [
        ([field.element([base.integer(int(x)) for x in a.to_list()]) for a in f.coeffs()], m)
        for f, m in factors
    ]


def _over_number_field(field: Extension, squarefree: Polynomial) -> list[Polynomial]:
    """Trager's method: once a shift has made the norm squarefree, its factors give ours."""
    ring = fmpq_mpoly_ctx.get(("x", "a"))
    x, a = ring.gens()
    modulus = ring.from_dict({(0, k): cast(fmpq, c) for k, c in enumerate(field.modulus.coeffs())})
    lifted = ring.from_dict(
        {
            (i, k): cast(fmpq, c)
            for i, coefficient in enumerate(squarefree.coeffs())
            for k, c in enumerate(field.coordinates(coefficient))
        }
    )
    for shift in count():
        _, norms = lifted.compose(x - shift * a, a).resultant(modulus, "a").factor()
        if all(multiplicity == 1 for _, multiplicity in norms):
            break
    if len(norms) == 1:
        return [squarefree.gcd(squarefree)]
    factors = []
    for norm, _ in norms:
        shifted_back = [field.zero] * (int(norm.degrees()[0]) + 1)
        for (i, k), c in norm.compose(x + shift * a, a).terms():
            shifted_back[int(i)] += field.element([QQ.zero] * int(k) + [cast(Element, c)])
        factors.append(squarefree.gcd(field.polynomial(shifted_back)))
    return factors


def _multiplicity(factor: Polynomial, polynomial: Polynomial) -> int:
    multiplicity = 0
    while not polynomial % factor:
        polynomial, multiplicity = polynomial // factor, multiplicity + 1
    return multiplicity
