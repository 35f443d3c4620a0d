"""The one spelling of a sum of terms, shared by field elements, series and equations."""

from collections.abc import Iterable
from fractions import Fraction

from refimpl.algebra.rationals import spell_rational


def spell_power(variable: str, exponent: Fraction | int) -> str:
    """`z^2`, `z^(-1/2)`, `z`, or the empty string for the exponent 0."""
    return power_from_text(variable, spell_rational(Fraction(exponent)))


def power_from_text(variable: str, exponent: str) -> str:
    """The same for an exponent that is already spelled."""
    if exponent in ("0", "1"):
        return variable if exponent == "1" else ""
    return f"{variable}^{exponent}" if exponent.isdigit() else f"{variable}^({exponent})"


def spell_sum(terms: Iterable[tuple[str, str]]) -> str:
    """Join (nonzero coefficient, monomial) pairs; a coefficient with a space gets brackets."""
    pieces: list[str] = []
    for coefficient, monomial in terms:
        factor = f"({coefficient})" if " " in coefficient else coefficient
        negative, factor = factor.startswith("-"), factor.removeprefix("-")
        if monomial:
            factor = monomial if factor == "1" else f"{factor}*{monomial}"
        if pieces:
            pieces.append(" - " if negative else " + ")
        elif negative:
            pieces.append("-")
        pieces.append(factor)
    return "".join(pieces) or "0"
