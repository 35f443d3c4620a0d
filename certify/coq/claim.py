"""What a certificate claims, as numbers. No text of the certificate gets past this module."""

from dataclasses import dataclass
from typing import Any, cast

from flint import fmpq

from certify.checker import Malformed
from certify.checker.data.decoding import RATIONAL, as_rational, size_of
from certify.checker.data.errors import quote
from certify.checker.data.fields import AnyField, PrimeField, Residues
from certify.checker.data.meter import Meter
from certify.checker.data.reading import Certificate, read_certificate, read_format
from certify.checker.data.spelling import spell_rational

Polynomial = list[tuple[fmpq, fmpq]]
"""Pairs of an exponent and its coefficient, ascending. A residue is its integer."""

_COVERED = "Coq's checker covers format 1 in the rings hahn and puiseux, over QQ and GF(p)"


@dataclass(frozen=True)
class Claim:
    certificate: Certificate
    prime: int | None
    dimension: int
    valuations: list[fmpq]
    basis: list[Polynomial]
    speaks_of_particular: bool
    particular: Polynomial | None


def read_covered(data: object, budget: int) -> Certificate:
    """Raises Malformed if this is no certificate, or one that is not covered."""
    if read_format(data, "the certificate", newest=2) == 2:
        raise Malformed(
            f"this certificate has format 2, and {_COVERED}. For one of format 1, solve a "
            "single equation in one of those rings, without --closed-form and for not too many "
            "exponents: mahler solve EQUATION --certificate FILE, with --at, --height or --upto"
        )
    certificate = read_certificate(data, Meter(budget, lambda: size_of(data)))
    _require_covered(certificate)
    return certificate


def claim_of(certificate: Certificate) -> Claim:
    """Every part of the answer, true or not: to judge it is for Coq."""
    field = certificate.equation.field
    # `read_certificate` has seen to the JSON types.
    answer = cast(dict[str, Any], certificate.answer)
    given = answer.get("particular")
    return Claim(
        certificate=certificate,
        prime=field.prime if isinstance(field, Residues) else None,
        dimension=answer["dimension"],
        valuations=[_exponent(text, "answer.valuations", field) for text in answer["valuations"]],
        basis=[_polynomial(series, "answer.basis", field) for series in answer["basis"]],
        speaks_of_particular="particular" in answer,
        particular=None if given is None else _polynomial(given, "answer.particular", field),
    )


def _require_covered(certificate: Certificate) -> None:
    equation = certificate.equation
    faults, flags = [], []
    if not isinstance(equation.field, PrimeField):
        faults.append(f"over {quote(equation.field_text)}")
        coefficients = (term[-1] for term in (*equation.terms, *equation.rhs))
        if not all(RATIONAL.fullmatch(equation.field.spell(a)) for a in coefficients):
            raise Malformed(
                f"this certificate is {faults[0]}, and {_COVERED}. The equation needs that "
                "field, so it has no certificate that is covered; mahler verify checks this one"
            )
        text = equation.field_text
        flags.append("--field QQ" if text[0] == "Q" else f'--field "{text[: text.index(")") + 1]}"')
    if certificate.ring == "full":
        faults.append("in the ring full")
        flags.append("--ring hahn")
    if faults:
        raise Malformed(
            f"this certificate is {' '.join(faults)}, and {_COVERED}. For one that is covered, "
            f"run: mahler solve EQUATION {' '.join(flags)} --certificate FILE"
        )


def _exponent(text: str, where: str, field: AnyField) -> fmpq:
    exponent = as_rational(text, f"an exponent in {where}", field.meter)
    _require_spelling(text, spell_rational(exponent), where)
    return fmpq(*exponent)


def _polynomial(series: dict[str, str], where: str, field: AnyField) -> Polynomial:
    terms = []
    for exponent, text in series.items():
        coefficient = field.read(text, f"a coefficient in {where}")
        _require_spelling(text, field.spell(coefficient), where)
        terms.append((_exponent(exponent, where, field), fmpq(coefficient)))
    return sorted(terms)


def _require_spelling(text: str, spelling: str, where: str) -> None:
    if text != spelling:
        raise Malformed(f"{where} must spell {quote(text)} as {quote(spelling)}")
