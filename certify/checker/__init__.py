"""The checker: it accepts a certificate only if its claim is true.

docs/certificate.md defines the five checks, and docs/soundness.md proves that they suffice. To read
them in order: polygon, stability (1, 2), system and twisted (3, 4), answer (5). This package
imports only the standard library and FLINT.
"""

from certify.checker.answer import check_answer
from certify.checker.decoding import MAX_BYTES, load
from certify.checker.errors import CHECK_NAMES, CertificateError, Malformed, Rejected, TooLarge
from certify.checker.meter import DEFAULT_BUDGET, Meter
from certify.checker.polygon import Polygon
from certify.checker.reading import Certificate, read_certificate
from certify.checker.stability import (
    Line,
    check_exponents,
    check_intervals,
    check_members,
    check_test_exponents,
)
from certify.checker.system import System, check_completeness, check_solution
from certify.checker.twisted import check_count, check_twisted_solution
from certify.checker.verdict import Check, Verdict, spell_equation, state_claim

__all__ = [
    "DEFAULT_BUDGET",
    "MAX_BYTES",
    "CertificateError",
    "Check",
    "Malformed",
    "Rejected",
    "TooLarge",
    "Verdict",
    "check",
    "load",
]


def check(certificate: object, *, budget: int | None = DEFAULT_BUDGET) -> Verdict:
    """Check a decoded certificate, or raise Rejected, Malformed or TooLarge.

    `budget` bounds the work, in steps; None lifts the bound.
    """
    meter = Meter(budget)
    read = read_certificate(certificate, meter)
    polygon = Polygon(read)
    line = Line(read.members, read.intervals)

    check_intervals(polygon, line)
    links = check_members(polygon, line)
    asked = check_exponents(polygon, line, read.exponents)
    tests = check_test_exponents(polygon, line) if read.ring == "puiseux" else []
    system = System(read.equation.field, polygon, read.members, links, tests)
    substitution, completeness = _check_solutions(system, read)
    valuations = [polygon.exponent(read.members[v]) for v in check_answer(system, read, asked)]

    size = len({f"{numerator:x}/{denominator:x}" for numerator, denominator in read.exponents})
    counts = (
        {
            "seeds": len(polygon.seeds),
            "intervals": len(read.intervals),
            "terms": len(polygon.coefficients),
        },
        {
            "members of R": len(read.members),
            "preimages in R": len(links.terms),
            "exponents of E": size,
        }
        | ({"test exponents in R": len(tests)} if read.ring == "puiseux" else {}),
        substitution,
        completeness,
        {"valuations": len(valuations), "exponents of E in R": len(asked)},
    )
    return Verdict(
        equation=spell_equation(read.equation, polygon),
        field=read.equation.field_text,
        claim=state_claim(read, polygon.order, valuations, size),
        checks=tuple(map(Check, CHECK_NAMES.values(), counts)),
        steps=meter.spent,
    )


def _check_solutions(system: System, read: Certificate) -> tuple[dict[str, int], dict[str, int]]:
    """Checks 3 and 4, and the counts of each."""
    if read.speaks_of_particular != bool(read.equation.rhs):
        raise Rejected(3, "the witness must have `particular` exactly when there is an rhs")
    if read.ring == "full":
        for number, solution in enumerate(read.twisted, 1):
            check_twisted_solution(system, solution, f"solution {number}")
        series = sum(len(solution.parts) for solution in read.twisted)
        found = {"order": system.polygon.order, "constants": check_count(system, read.twisted)}
    else:
        for number, member in enumerate(read.basis, 1):
            check_solution(system, member, system.zero, f"solution {number}")
        if read.particular is not None:
            check_solution(system, read.particular, system.rhs, "the particular solution")
        series = len(read.basis) + (read.particular is not None)
        rank = check_completeness(system, read.basis, read.particular)
        found = {"unknowns": len(system.unknowns), "rank": rank, "nullity": len(read.basis)}
    return {"series": series, "equations": series * len(read.members)}, found
