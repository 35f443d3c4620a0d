"""Checking a stored certificate, and that it is about the equation that the user has in mind."""

from collections.abc import Iterator, Mapping
from typing import Any, cast

from certify.certificate_files import (
    CertificateLike,
    StoredCertificate,
    checker_errors,
    stored_certificate,
)
from certify.checker import DEFAULT_BUDGET, Verdict, check
from certify.checker.data.system_verdict import stated_names
from refimpl.algebra.budget import require_budget
from refimpl.algebra.equation import Equation
from refimpl.algebra.errors import CheckError, InputError, LimitError
from refimpl.algebra.field import Field
from refimpl.algebra.rationals import spell_integer
from refimpl.algebra.series import Series
from refimpl.algebra.system import System
from refimpl.api.reading import (
    EquationLike,
    SystemLike,
    as_field,
    equation_for,
    read_system,
)
from refimpl.reading.numbers import read_rational

# Comparing two equations that differ by a polynomial factor multiplies their coefficients.
_MAX_PRODUCTS = 500_000
_Sides = dict[tuple[str, int], Series]


def verify(
    certificate: CertificateLike,
    *,
    equation: EquationLike | SystemLike | None = None,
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
    equation: EquationLike | SystemLike | None = None,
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
        if "sequence" in cast(Mapping[str, Any], stored.data):
            raise InputError(
                "the certificate is sound, but it is about a sequence, and is not compared with a "
                "text: verify it without one, and read the system and the conditions that it states"
            )
        _require_about(verdict, equation, radix, cast(Mapping[str, Any], stored.data))
    return verdict


def _radix_of(accepted: object) -> int:
    data = cast(Mapping[str, Mapping[str, int | str]], accepted)
    radix = next(data[key] for key in ("system", "sequence", "equation") if key in data)["radix"]
    return radix if isinstance(radix, int) else read_rational(radix).numerator


def _require_about(
    verdict: Verdict,
    equation: EquationLike | SystemLike,
    radix: int | None,
    data: Mapping[str, Any],
) -> None:
    # What is compared is the checker's own statement, and not the certificate once more.
    proved = read_system(verdict.equation, field=verdict.field)
    if not isinstance(equation, Equation | System):
        equation = equation_for(data["ring"], equation, proved.field, radix, None)
    given = equation if isinstance(equation, System) else System.of(equation)
    own = data["system"]["unknowns"] if "system" in data else []
    stated = stated_names(own, next(iter(proved.field.symbols), None)) or proved.unknowns
    # The unknowns go by their names if they have the same, and otherwise by position.
    names = dict(zip(stated, own if {*own} == {*given.unknowns} else given.unknowns, strict=False))
    is_same = proved.field == given.field and len(proved.rows) == len(given.rows)
    if not (is_same and all(map(_proportional, _sides(proved, names), _sides(given, {})))):
        raise CheckError(
            f"the certificate is sound, but about another equation:\n"
            f"  proved: {verdict.equation} over {verdict.field}\n"
            f"  given:  {equation} over {equation.field}"
        )


def _sides(system: System, renamed: Mapping[str, str]) -> Iterator[_Sides]:
    """The coefficient of y(z^k) under (y, k), whatever the radix; the rhs under ("", 0)."""
    names = [renamed.get(name, name) for name in system.unknowns]
    for row in system.rows:
        sides = {(names[k], system.radix**i): a for (i, k), a in row.terms.items()}
        yield sides | ({("", 0): row.rhs} if row.rhs else {})


def _proportional(ours: _Sides, theirs: _Sides) -> bool:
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
