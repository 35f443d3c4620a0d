"""Checking a stored certificate, and that it is about the equation that the user has in mind."""

from collections.abc import Mapping
from typing import cast

from certify.certificate_files import (
    CertificateLike,
    StoredCertificate,
    checker_errors,
    stored_certificate,
)
from certify.checker import DEFAULT_BUDGET, Verdict, check
from refimpl.algebra.budget import require_budget
from refimpl.algebra.equation import Equation
from refimpl.algebra.errors import CheckError, LimitError
from refimpl.algebra.field import Field
from refimpl.algebra.problem import Ring
from refimpl.algebra.rationals import spell_integer
from refimpl.algebra.series import Series
from refimpl.api.reading import EquationLike, as_field, equation_for, read_equation
from refimpl.reading.numbers import read_rational

# Comparing two equations that differ by a polynomial factor multiplies their coefficients.
_MAX_PRODUCTS = 500_000


def verify(
    certificate: CertificateLike,
    *,
    equation: EquationLike | None = None,
    field: Field | str | None = None,
    radix: int | None = None,
    budget: int = DEFAULT_BUDGET,
) -> Verdict:
    """Check a certificate: JSON data, or the bytes or the path of a file or a report.

    Raises CheckError if it is rejected, or is about another `equation`, `field` or `radix` than one
    given. The equation is read over the certificate's field, and may differ by a factor. Of a
    report only the certificate is checked, and one whose text was edited raises CheckError.
    """
    stored = stored_certificate(certificate)
    return verify_stored(stored, equation=equation, field=field, radix=radix, budget=budget)


def verify_stored(
    stored: StoredCertificate,
    *,
    equation: EquationLike | None = None,
    field: Field | str | None = None,
    radix: int | None = None,
    budget: int = DEFAULT_BUDGET,
) -> Verdict:
    require_budget(budget)
    with checker_errors():
        verdict = check(stored.data, budget=budget)
    if stored.is_edited:
        raise CheckError(
            "the text of this page was changed after it was written, so the page is not verified. "
            f"The certificate inside it is sound, and proves only this:\n"
            f"  {verdict.equation}\n  over {verdict.field}.\n  {verdict.claim}"
        )
    if field is not None and as_field(field) != as_field(verdict.field):
        raise CheckError(f"the certificate is sound, but over {verdict.field} and not {field}")
    if radix is not None and radix != (proved := _radix_of(stored.data)):
        raise CheckError(f"the certificate is sound, but in radix {spell_integer(proved)}")
    if equation is not None:
        _require_about(verdict, equation, radix, cast(Mapping[str, Ring], stored.data)["ring"])
    return verdict


def _radix_of(accepted: object) -> int:
    radix = cast(Mapping[str, Mapping[str, int | str]], accepted)["equation"]["radix"]
    return radix if isinstance(radix, int) else read_rational(radix).numerator


def _require_about(verdict: Verdict, equation: EquationLike, radix: int | None, ring: Ring) -> None:
    # What is compared is the checker's own statement, and not the certificate once more.
    proved = read_equation(verdict.equation, field=verdict.field)
    if not isinstance(equation, Equation):
        equation = equation_for(ring, equation, proved.field, radix, None)
    if proved.field != equation.field or not _proportional(_sides(proved), _sides(equation)):
        raise CheckError(
            f"the certificate is sound, but about another equation:\n"
            f"  proved: {verdict.equation} over {verdict.field}\n"
            f"  given:  {equation} over {equation.field}"
        )


def _sides(equation: Equation) -> dict[int, Series]:
    """The coefficient of y(z^k) under k, whatever the radix; the right-hand side under 0."""
    sides = {equation.radix**i: a for i, a in enumerate(equation.coefficients)} | {0: equation.rhs}
    return {power: a for power, a in sides.items() if a}


def _proportional(ours: dict[int, Series], theirs: dict[int, Series]) -> bool:
    if ours.keys() != theirs.keys():
        return False
    pivot = min(ours, key=lambda power: len(ours[power].terms))
    a, b = ours[pivot], theirs[pivot]
    lowest_of_a, lowest_of_b = a.restrict(a.support[:1]), b.restrict(b.support[:1])
    if all(ours[power] * lowest_of_b == theirs[power] * lowest_of_a for power in ours):
        return True
    size = sum(
        len(ours[k].terms) * len(b.terms) + len(theirs[k].terms) * len(a.terms) for k in ours
    )
    if size > _MAX_PRODUCTS:
        raise LimitError(
            "the two equations differ, and are too large to tell whether only by a common factor"
        )
    return all(ours[power] * b == theirs[power] * a for power in ours)
