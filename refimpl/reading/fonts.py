r"""One letter in two fonts is two names: ℱ is not F, nor is \tilde{f} f, nor ϑ θ."""

import re
import unicodedata
from collections.abc import Sequence

from lark import Token

from refimpl.algebra.spelling import abridge
from refimpl.reading.names import Names
from refimpl.reading.source import Source
from refimpl.reading.tokens import span

_COMMAND = re.compile(r"\\(?:math(bf|cal|frak|scr)|(bold)symbol|(?:wide)?(tilde|hat)|(var))")
# Italic, upright, sans-serif and wide letters are how one name gets printed, and are not listed.
_UNICODE = re.compile("BOLD|SCRIPT|FRAKTUR|BLACK-LETTER|DOUBLE-STRUCK|MONOSPACE|SYMBOL|NUMERAL")
_SAME_FONT = {
    "bf": "bold", "cal": "script", "frak": "fraktur", "black-letter": "fraktur", "symbol": "var",
}  # fmt: skip
_ACCENTS = ("tilde", "hat")


def require_one_font(texts: Sequence[tuple[Source, list[Token]]], names: Names) -> None:
    fonts: dict[str, str] = {}
    if all(source.text.isascii() and "\\" not in source.text for source, _ in texts):
        return
    for source, tokens in texts:
        for word in tokens:
            if word.type != "WORD" or names.after_known_prefix(word):
                continue
            start, end = span(word)
            for name in names.pattern.finditer(word):
                font = _font(source.text, start, min(start + name.start(), end - 1))
                is_accented_element = font in _ACCENTS and name[0] in names.symbols
                if fonts.setdefault(name[0], font) != font or is_accented_element:
                    raise source.error(
                        start,
                        f"{abridge(name[0])} occurs in two fonts or with an accent, "
                        "which makes two names: write it in one way",
                    )


def _font(text: str, word: int, letter: int) -> str:
    if command := _COMMAND.match(text, word):
        font = command[command.lastindex or 0]
    elif text[letter].isascii() or text[letter] == "ℓ":
        font = ""
    else:
        font = " ".join(_UNICODE.findall(unicodedata.name(text[letter], ""))).lower()
    return _SAME_FONT.get(font, font)
