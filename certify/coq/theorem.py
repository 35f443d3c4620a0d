"""The end of the file: the witness, and the theorem that it proves."""

import re
from collections.abc import Iterable
from typing import Any

from flint import fmpq, fmpz

from certify.checker.data.fields import Element
from certify.coq.claim import Claim, Polynomial
from certify.coq.literals import (
    QUICK_BITS,
    bracketed,
    integer,
    listed,
    rational,
    require_readable,
    stacked,
)
from certify.coq.primes import primality_proof
from certify.coq.weights import find_weights

_TEMPLATE = """\
(** * The witness *)

Import List ListNotations ZArith QArith Qcanon Znumtheory Claim.
Local Open Scope Z_scope.

Module Evidence.
{field_proof}

Definition values (l : list {numbers}) : list {field} := map {element} l.

Definition witness : Checker.witness {field} := {{|
  Checker.witness_radix := {radix};
  Checker.witness_grid := {{|
    Grid.denominator := {denominator};
    Grid.members := {members};
    Grid.gaps := {gaps} |}};
  Checker.basis_on_R := map values {basis_on_members}%{numbers};
  Checker.particular_on_R := values {particular_on_members}%{numbers};
  Checker.weights_for_seeds := map values {seed_weights}%{numbers};
  Checker.weights_for_no_solution := values {weights}%{numbers} |}}.
End Evidence.

(** * The theorem

    A list of terms stands for their sum, and ++ joins two lists. *)

Local Open Scope Q_scope.
Notation "a *z^ j" := (@Monomial {field} ({element} a) (Q2Qc j)) (at level 45, j at level 1).
Notation "a *z^ j *y(z^ m )" := (@Term {field} ({element} a) (Q2Qc j) m)
  (at level 45, j at level 1).
Definition rationals (l : list Q) : list Qc := map Q2Qc l.

Theorem result : {primality}holds {field} {{|
  solved_in := {ring};
  left_side := {left_side};
  right_side := {right_side};
  exponents := rationals {exponents};
  dimension := {dimension};
  valuations := rationals {valuations};
  basis := {basis};
  particular := {particular} |}}.
Proof. {first_step}Checker.run_checker Evidence.field Evidence.witness. Qed.

Print Assumptions result.
"""

_PRIME_FIELD = """\
Lemma is_prime : prime {prime}.
Proof. apply (Primes.prime_by {steps}). vm_cast_no_check (eq_refl true). Qed.

Definition field := Fields.GF_field {prime} is_prime."""


def theorem_source(claim: Claim) -> str:
    text = _TEMPLATE.format(**_statement(claim), **_field(claim.prime), **_witness(claim))
    return re.sub(" +\n", "\n", text)


def _field(prime: int | None) -> dict[str, str]:
    if prime is None:
        return {
            "field": "QQ",
            "numbers": "Q",
            "element": "Q2Qc",
            "field_proof": "Definition field := Fields.QQ_field.",
            "primality": "",
            "first_step": "",
        }
    p = integer(prime)
    steps = stacked(
        f"Primes.Pocklington {integer(n)} {integer(base)} {listed(map(integer, factors))}"
        for n, base, factors in primality_proof(prime)
    )
    return {
        "field": f"(GF {p})",
        "numbers": "Z",
        "element": f"(residue {p})",
        "field_proof": _PRIME_FIELD.format(prime=p, steps=steps),
        "primality": f"prime {p} /\\ ",
        "first_step": "refine (conj Evidence.is_prime _). ",
    }


def _statement(claim: Claim) -> dict[str, str]:
    certificate, equation = claim.certificate, claim.certificate.equation
    # Before the power is taken, as an index may be any number.
    require_readable(equation.terms[-1][0] * (equation.radix.bit_length() - 1))
    terms = (
        f"{_monomial(fmpq(*j), _number(a))}*y(z^{integer(fmpz(equation.radix) ** i)})"
        for i, j, a in equation.terms
    )
    particular = "NoSolution" if claim.speaks_of_particular else "Homogeneous"
    if claim.particular is not None:
        particular = f"Solution {_polynomial(claim.particular)}"
    return {
        "ring": "Puiseux" if certificate.ring == "puiseux" else "Hahn",
        "left_side": listed(terms),
        "right_side": _polynomial([(fmpq(*j), _number(a)) for j, a in equation.rhs]),
        "exponents": listed(
            map(rational, sorted(fmpq(*e) for e in certificate.exponents.values()))
        ),
        "dimension": integer(claim.dimension),
        "valuations": listed(map(rational, claim.valuations)),
        "basis": stacked(map(_polynomial, claim.basis)),
        "particular": particular,
    }


def _monomial(exponent: fmpq, coefficient: fmpq) -> str:
    return f"{rational(coefficient)}*z^{bracketed(rational(exponent))}"


def _polynomial(terms: Polynomial) -> str:
    return listed(_monomial(*term) for term in terms)


def _witness(claim: Claim) -> dict[str, str]:
    certificate, weights = claim.certificate, find_weights(claim)
    return {
        "radix": integer(certificate.equation.radix),
        "denominator": integer(certificate.denominator, QUICK_BITS),
        "members": listed((integer(r, QUICK_BITS) for r in certificate.members), indent=6),
        "gaps": listed((f"({_end(a)},{_end(b)})" for a, b in certificate.intervals), indent=6),
        "basis_on_members": stacked(map(_values, certificate.basis)),
        "particular_on_members": _values(certificate.particular or []),
        "seed_weights": stacked(_values(_whole(each)) for each in weights.for_seeds),
        "weights": _values(_whole(weights.for_no_solution)),
    }


def _end(end: int | None) -> str:
    return "None" if end is None else f"Some({integer(end, QUICK_BITS)})"


def _values(values: Iterable[Element]) -> str:
    return listed(rational(_number(value), QUICK_BITS) for value in values)


def _whole(weights: list[Element]) -> list[Element]:
    """A multiple with no denominators, which spares Coq its slow gcd."""
    common = fmpz(1)
    for weight in weights:
        common = common.lcm(_number(weight).q)
        require_readable(common.bit_length())
    return [_number(weight) * common for weight in weights]


def _number(element: Any) -> fmpq:
    return fmpq(element)
