"""The spellings that values, messages, the readers and the printers share."""

from collections.abc import Iterable, Iterator
from fractions import Fraction

from refimpl.algebra.rationals import (
    PLAIN_INTEGER_BITS,
    Exponent,
    common_denominator,
    spell_ratio,
    spell_rational,
)

GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "zeta": "ζ", "eta": "η",
    "theta": "θ", "iota": "ι", "kappa": "κ", "lambda": "λ", "mu": "μ", "nu": "ν", "xi": "ξ",
    "pi": "π", "rho": "ρ", "sigma": "σ", "tau": "τ", "upsilon": "υ", "phi": "φ", "chi": "χ",
    "psi": "ψ", "omega": "ω", "Gamma": "Γ", "Delta": "Δ", "Theta": "Θ", "Lambda": "Λ", "Xi": "Ξ",
    "Pi": "Π", "Sigma": "Σ", "Upsilon": "Υ", "Phi": "Φ", "Psi": "Ψ", "Omega": "Ω",
}  # fmt: skip
LETTER_COMMANDS = GREEK | {"ell": "ℓ"}
# The characters of a long text that a message shows on either side.
QUOTED = 40


def spell_power(variable: str, exponent: Fraction | int) -> str:
    """`z^2`, `z^(-1/2)`, `z`, or the empty string for the exponent 0."""
    return power_from_text(variable, spell_rational(Fraction(exponent)))


def power_from_text(variable: str, exponent: str) -> str:
    """The same for an exponent that is already spelled."""
    if exponent in ("0", "1"):
        return variable if exponent == "1" else ""
    return f"{variable}^{exponent}" if exponent.isdigit() else f"{variable}^({exponent})"


def spell_progression(
    start: Exponent, step: Exponent, places: Iterable[int], length: int
) -> Iterator[str]:
    """Each start + k·step for these k below `length`, without building a `Fraction`."""
    denominator = common_denominator((start, step))
    first, stride = int(start * denominator), int(step * denominator)
    numerators = places if (first, stride) == (0, 1) else (first + k * stride for k in places)
    if denominator == 1 and (abs(first) + length * stride).bit_length() < PLAIN_INTEGER_BITS:
        return map(str, numerators)
    return (spell_ratio(numerator, denominator) for numerator in numerators)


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


def printable(text: str) -> str:
    """The text at the same length, without what a terminal would obey or fail to encode."""
    return "".join(c if c.isprintable() else " " if c.isspace() else "?" for c in text)


def abridge(text: str) -> str:
    """A user's text, short enough to quote in a message."""
    if len(text) > 2 * QUOTED:
        text = f"{text[:QUOTED]} ... {text[-QUOTED // 2 :]}"
    return printable(" ".join(text.split()))
