"""The checker: it accepts a certificate only if its claim is true.

For format 1, docs/certificate.md defines the five checks, and docs/soundness.md proves that they
suffice. Read polygon, stability (checks 1, 2), system and twisted (3, 4), then answer (5). Format 2
is checked in `forms`. This package imports only the standard library and FLINT.
"""

from certify.checker.answer import check_answer
from certify.checker.data.decoding import MAX_BYTES, load, size_of
from certify.checker.data.errors import CertificateError, Malformed, Rejected, TooLarge
from certify.checker.data.meter import DEFAULT_BUDGET, Allowance, Meter
from certify.checker.data.primes import proof_steps, prove_prime
from certify.checker.data.reading import Certificate, read_certificate, read_format
from certify.checker.data.reading_forms import read_forms
from certify.checker.data.verdict import Check, Verdict, make_verdict
from certify.checker.forms import check_forms
from certify.checker.polygon import Polygon
from certify.checker.stability import (
    Line,
    check_exponents,
    check_intervals,
    check_members,
    check_test_exponents,
)
from certify.checker.system import System, check_solutions
from certify.checker.twisted import check_twisted_solutions

__all__ = [
    "DEFAULT_BUDGET",
    "MAX_BYTES",
    "Allowance",
    "CertificateError",
    "Check",
    "Malformed",
    "Rejected",
    "TooLarge",
    "Verdict",
    "check",
    "load",
    "proof_steps",
]


def check(certificate: object, *, budget: int | None = DEFAULT_BUDGET) -> Verdict:
    """Check a decoded certificate, or raise Rejected, Malformed or TooLarge.

    `budget` bounds the work, in steps; None lifts the bound. The default is fitted to the size.
    """
    meter = Meter(budget, lambda: size_of(certificate))
    if read_format(certificate, "the certificate", newest=2) == 2:
        # These three are imported here so that checking an equation does not wait for them.
        if isinstance(certificate, dict) and "system" in certificate:
            from certify.checker.systems import check_system

            return check_system(certificate, meter)
        if isinstance(certificate, dict) and certificate.get("ring") == "rational":
            from certify.checker.rational import check_rational

            return check_rational(certificate, meter)
        if isinstance(certificate, dict) and "sequence" in certificate:
            from certify.checker.data.reading_sequences import read_sequence
            from certify.checker.sequences import check_sequence

            return check_sequence(read_sequence(certificate, meter))
        return check_forms(read_forms(certificate, meter))
    return _check_restriction(read_certificate(certificate, meter))


def _check_restriction(read: Certificate) -> Verdict:
    polygon = Polygon(read)
    line = Line(read.members, read.intervals)
    check_intervals(polygon, line)
    links = check_members(polygon, line)
    asked = check_exponents(polygon, line, read.exponents)
    tests = check_test_exponents(polygon, line) if read.ring == "puiseux" else []
    system = System(read, polygon, links, tests)
    found = (check_twisted_solutions if read.ring == "full" else check_solutions)(system, read)
    valuations = check_answer(system, read, asked)
    if prime := read.equation.field.characteristic:
        prove_prime(prime)
    return make_verdict(read, len(polygon.seeds), len(links.terms), found, valuations, len(asked))
