"""Rational solutions. docs/rational.md defines the checks, and proves that they suffice."""

from collections.abc import Iterable
from itertools import pairwise

from flint import fmpq

from certify.checker.data.comparing import difference
from certify.checker.data.decoding import as_list, as_object
from certify.checker.data.errors import Malformed, Rejected
from certify.checker.data.meter import Meter
from certify.checker.data.polynomials import Polynomial, Polynomials
from certify.checker.data.primes import prove_prime
from certify.checker.data.reading import read_answer, read_equation, read_format, read_series
from certify.checker.data.verdict import Verdict, make_rational_verdict
from certify.checker.forms.missing import multiplicity_of_one
from certify.checker.forms.operator import Operator

Quotient = tuple[Polynomial, Polynomial]


def check_rational(data: object, meter: Meter) -> Verdict:
    top = as_object(data, "the certificate", "format equation ring answer witness")
    equation = read_equation(top["equation"], meter)
    witness = as_object(top["witness"], "witness", "basis particular" if equation.rhs else "basis")
    answer = read_rational_answer(top["answer"])
    ring = Polynomials(equation.field, fmpq(1))
    operator = Operator(equation, ring)
    basis = [_read(ring, entry) for entry in as_list(witness["basis"], "witness.basis")]
    given = witness.get("particular")
    particular = None if given is None else _read(ring, given)

    for solution in basis:
        _check_substitution(operator, solution, ring.zero)
    if particular:
        _check_substitution(operator, particular, operator.rhs)
    if any(a.valuation >= b.valuation for (a, _), (b, _) in pairwise(basis)):
        raise Rejected(3, "the valuations of the basis do not ascend", "rational")
    if is_complete := answer["no_others"] == "checked":
        edges = sum(bool(multiplicity_of_one(operator, seed)) for seed in operator.seeds)
        if len(basis) != edges or (equation.rhs and not particular):
            raise Rejected(4, "the Newton polygon leaves room for another solution", "rational")
    if any(p[p.valuation] != ring.field.one for p, _ in basis):
        raise Rejected(5, "a solution of the basis is not 1 at its valuation", "rational")
    valuations = [str(p.valuation) for p, _ in basis]
    expected = {"format": 2, "dimension": len(basis), "valuations": valuations}
    expected |= {"basis": list(map(shown, basis)), "no_others": answer["no_others"]}
    if equation.rhs:
        expected["particular"] = shown(particular) if particular else None
    if reason := difference(answer, expected, "answer"):
        raise Rejected(5, reason, "rational")
    if prime := equation.field.characteristic:
        prove_prime(prime)
    return make_rational_verdict(equation, valuations, bool(particular), is_complete)


def _read(ring: Polynomials, data: object) -> Quotient:
    """Check 1."""
    p, q = (ring.read(part, "a solution") for part in as_list(data, "a solution", 2))
    if not p or not q or q.valuation != 0 or q[fmpq(0)] != ring.field.one:
        raise Rejected(1, "a numerator is 0, or a denominator does not start with 1", "rational")
    return p, q


def read_rational_answer(data: object) -> dict[str, object]:
    read_format(data, "answer", newest=2)
    answer = read_answer(data, False, _read_shown, "no_others")
    if answer.get("no_others") not in ("checked", "unchecked"):
        raise Malformed("answer.no_others must be checked or unchecked")
    return answer


def _read_shown(data: object, where: str) -> None:
    for series in as_object(data, where, "numerator denominator").values():
        read_series(series, where)


def shown(solution: Quotient) -> dict[str, Polynomial]:
    return {"numerator": solution[0], "denominator": solution[1]}


def _check_substitution(operator: Operator, solution: Quotient, rhs: Polynomial) -> None:
    """Check 2."""
    if residual(((row.a, row.scale, solution) for row in operator.rows), rhs):
        raise Rejected(2, "a quotient does not solve the equation", "rational")


def residual(terms: Iterable[tuple[Polynomial, fmpq, Quotient]], rhs: Polynomial) -> Polynomial:
    """The numerator of Σ a·y(z^scale) − rhs, adding one (a, scale, y) at a time to top/bottom."""
    top, bottom = -rhs, rhs.ring.one
    for a, scale, y in terms:
        p, q = (part.inflated(scale) for part in y)
        top, bottom = top * q + a * p * bottom, bottom * q
    return top
