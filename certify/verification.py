"""Checking a stored certificate, and that it is about the equation that the user has in mind."""

import os
from collections.abc import Mapping
from typing import cast

from certify.checker import (
    DEFAULT_BUDGET,
    MAX_BYTES,
    CertificateError,
    Malformed,
    TooLarge,
    Verdict,
    check,
    load,
)
from certify.files import open_to_read
from refimpl.algebra.budget import require_budget
from refimpl.algebra.equation import Equation
from refimpl.algebra.errors import CheckError, InputError, LimitError
from refimpl.algebra.field import Field
from refimpl.algebra.problem import Ring
from refimpl.algebra.rationals import spell_integer
from refimpl.algebra.series import Series
from refimpl.api.reading import EquationLike, as_field, equation_for, read_equation
from refimpl.reading.numbers import read_rational

# Comparing two equations that differ by a polynomial factor multiplies their coefficients.
_MAX_PRODUCTS = 500_000


def verify(
    certificate: Mapping[str, object] | bytes | str | os.PathLike[str],
    *,
    equation: EquationLike | None = None,
    field: Field | str | None = None,
    radix: int | None = None,
    budget: int = DEFAULT_BUDGET,
) -> Verdict:
    """Check a certificate: JSON data, the bytes of a file, or its path.

    Raises CheckError if it is rejected, or is about another `equation`, `field` or `radix` than one
    given. The equation is read over the certificate's field, and may differ by a factor.
    """
    require_budget(budget)
    if isinstance(certificate, str | os.PathLike):
        with open_to_read(certificate) as stream:
            certificate = stream.read(MAX_BYTES + 1)
    try:
        data = load(certificate) if isinstance(certificate, bytes) else certificate
        verdict = check(data, budget=budget)
    except Malformed as error:
        raise InputError(str(error)) from None
    except TooLarge as error:
        raise LimitError(str(error)) from None
    except CertificateError as error:
        raise CheckError(f"the certificate is rejected: {error}") from None
    if field is not None and as_field(field) != as_field(verdict.field):
        raise CheckError(f"the certificate is sound, but over {verdict.field} and not {field}")
    if radix is not None and radix != (proved := _radix_of(data)):
        raise CheckError(f"the certificate is sound, but in radix {spell_integer(proved)}")
    if equation is not None:
        _require_about(verdict, equation, radix, cast(Mapping[str, Ring], data)["ring"])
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
