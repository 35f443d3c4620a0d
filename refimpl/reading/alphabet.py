"""The many characters that stand for one sign or letter."""

import re
import unicodedata

from refimpl.algebra.spelling import LETTER_COMMANDS

SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᐟ"
SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉"
LOWERED = str.maketrans(SUPERSCRIPTS + SUBSCRIPTS, "0123456789+-()/0123456789")

_ALIKE = {
    "-": "−‐‑‒–—﹣",
    "*": "·⋅∙•×∗✕",
    "/": "÷⁄∕",
    "^": "ˆ",
    "'": "′’",
    " ": "\u200b\u200c\u200d\u200e\u200f\u2060\u2061\u2062\ufeff",
    "\n": "\r\v\f\x85\u2028\u2029",
    "ℓ": "ℓ",
}
_PLAIN = {character: plain for plain, alike in _ALIKE.items() for character in alike}
# Raised, lowered and circled forms mean something else than the character that they resemble.
_SAME_MEANING = ("<font>", "<wide>", "<noBreak>", "<compat>")


def _plain(match: re.Match[str]) -> str:
    character = match[0]
    if character in _PLAIN:
        return _PLAIN[character]
    plain = unicodedata.normalize("NFKC", character)
    is_variant = unicodedata.decomposition(character).startswith(_SAME_MEANING)
    return plain if is_variant and len(plain) == 1 else character


def plain_characters(text: str) -> str:
    """The text with each character in its plain form, so that every column stays in place."""
    return re.sub(r"[^\x00-\x7f]|[\v\f]|\r(?!\n)", _plain, text)


def with_greek_letters(text: str) -> str:
    """The letters themselves in place of their commands in LaTeX."""
    return re.sub(r"\\(?:var)?([A-Za-z]+)", lambda m: LETTER_COMMANDS.get(m[1], m[0]), text)
