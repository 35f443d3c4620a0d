"""The one spelling of a number and of a polynomial, as docs/certificate.md gives it."""

from collections.abc import Iterable, Sequence

from flint import fmpq, fmpz

from certify.checker.data.decoding import Rational
from certify.checker.data.errors import shorten


def spell_integer(number: int) -> str:
    # Python is the faster on short integers, and refuses those of thousands of digits.
    return str(number if number.bit_length() < 600 else fmpz(number))


def spell_rational(number: Rational) -> str:
    above, below = number
    return spell_integer(above) if below == 1 else f"{spell_integer(above)}/{spell_integer(below)}"


def show(number: int | fmpq) -> str:
    """A number in a message, with a long numerator or denominator cut."""
    return "/".join(map(shorten, str(fmpq(number)).split("/")))


def spell_power(name: str, exponent: str) -> str:
    """name^exponent; the power 0 is the empty string."""
    if exponent in ("0", "1"):
        return name if exponent == "1" else ""
    return f"{name}^{exponent}" if exponent.isdigit() else f"{name}^({exponent})"


def spell_sum(terms: Iterable[tuple[str, str]]) -> str:
    """The sum of (coefficient, factor) pairs, in the order given; a factor may be empty."""
    pieces: list[str] = []
    for coefficient, factor in terms:
        if coefficient == "0":
            continue
        body = f"({coefficient})" if " " in coefficient else coefficient
        if body.startswith("-"):
            pieces.append(" - " if pieces else "-")
        elif pieces:
            pieces.append(" + ")
        body = body.removeprefix("-")
        pieces.append(f"{body}*{factor}".removeprefix("1*") if factor else body)
    return "".join(pieces) or "0"


def spell_polynomial(coefficients: Sequence[str], name: str) -> str:
    """The polynomial with these spelled coefficients, which ascend."""
    terms = [(text, spell_power(name, str(power))) for power, text in enumerate(coefficients)]
    return spell_sum(reversed(terms))
