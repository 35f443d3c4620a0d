"""Cut text into the terminals of grammar.lark, whichever system's notation it is in.

Runs of letters come out as WORD; names.py decides what they stand for.
"""

import re
import unicodedata
from collections.abc import Iterator, Mapping

from lark import Token

from refimpl.algebra.errors import LimitError
from refimpl.algebra.spelling import abridge
from refimpl.reading.alphabet import LOWERED, SUBSCRIPTS, SUPERSCRIPTS, with_greek_letters
from refimpl.reading.limits import MAX_NESTING, Work
from refimpl.reading.source import Source
from refimpl.reading.spacing import require_clear_spacing

DECIMAL = r"(?:[0-9]++(?:\.[0-9]++|\.(?=[*/]))?|\.[0-9]++)(?:[eE][-+]?[0-9]++)?"
LETTER = "A-Za-zÀ-ÖØ-öø-ɏΑ-Ωα-ωА-яℓ"
_UPRIGHT = r"\\(?:mathrm|text|rm)\b"
_INDEX = rf"(?:{_UPRIGHT}\s*+\{{\w++\}}|(?:{_UPRIGHT}\s*+|\\)?[{LETTER}0-9,]++)"
_SUBSCRIPT = rf"_\{{\s*+{_INDEX}\s*+\}}|_\\[A-Za-z]++|[{SUBSCRIPTS}]++"
_SHORT_SUBSCRIPT = rf"(?:{_SUBSCRIPT}|_[{LETTER}0-9])?"
_LAYOUT = (
    r"\\(?:(?:left|right)\.|(?:left|right|[bB]igg?[lr]?|q?quad|displaystyle|textstyle|nonumber"
    r"|notag)(?![A-Za-z])|hspace\{[^{}]*+\}|\\\[[0-9.]++(?:pt|mm|cm|em|ex)\]|[\\,;:!()\[\]\s]"
    r"|(?:begin|end)\{(?:equation|align|aligned|split|multline|gather|eqnarray|displaymath)\*?\})"
)
_FONTS = (
    "math(?:rm|it|sf|bf|cal|frak|scr)|operatorname|text(?:rm|it)?|boldsymbol|(?:wide)?(?:tilde|hat)"
)
_TERMINALS = {
    "SPACE": rf"[\s$&~]++|{_LAYOUT}",
    "NUMBER": DECIMAL,
    "WORD": rf"[{LETTER}](?:[{LETTER}0-9]++|{_SUBSCRIPT}|_++)*+",
    "PLUS": r"\+",
    "MINUS": "-",
    "POWER": r"\^|\*\*",
    "TIMES": r"\*|\\(?:cdot|times|ast)(?![A-Za-z])",
    "OVER": r"/|\\div(?![A-Za-z])",
    "OPEN": r"[(\[{]|\\\{",
    "CLOSE": r"[)\]}]|\\\}",
    "EQUALS": "==?",
    "DEFINES": r":=|≔|\\coloneqq",
    "COMMA": ",",
    "ELLIPSIS": r"\.\s?\.|[…⋯]|\\[lc]?dots[a-z]?",
    "STOP": "[.;:]",
    "FRACTION": r"\\[dtc]?frac(?![A-Za-z])",
    "ROOT": r"√|\\sqrt(?![A-Za-z])",
    "SUPERSCRIPT": f"[{SUPERSCRIPTS}]++",
    "VULGAR": "[¼-¾⅐-⅞]",
    "STYLED": rf"\\(?:{_FONTS})(?:\s*\{{\s*[A-Za-z]\w*\s*\}}|\s+[A-Za-z]){_SHORT_SUBSCRIPT}",
    "COMMAND": rf"\\[A-Za-z]++{_SHORT_SUBSCRIPT}",
    "OTHER": "(?s:.)",
}
_NOT_AS_TYPED = frozenset(
    ("SPACE", "WORD", "ELLIPSIS", "SUPERSCRIPT", "VULGAR", "STYLED", "COMMAND", "OTHER")
)
_BRACED_NUMBER = re.compile(rf"\{{{DECIMAL}\}}")
_CLOSING = {"(": ")", "[": "]", "{": "}", r"\{": r"\}", "⌊": "⌋", "⌈": "⌉"}

CONDITION = (
    "a condition, a remark or a second equation cannot be read here: remove it. "
    "`terms` picks one solution by a condition such as A(0) = 1, or by --begins"
)
MODULO = "to work modulo a prime p, write the equation with = alone and give the field GF(p)"
_INFINITE = "a sum or a product over an index cannot be a coefficient: write it out"
_REFUSED = {
    "'": "a Mahler equation has no derivatives",
    "!": "factorials and != cannot be read: write the number out",
    "%": f"% starts a comment only at the start of a line or before a word; {MODULO}",
    **dict.fromkeys(("≡", r"\equiv", r"\pmod", r"\bmod", r"\mod"), MODULO),
    **dict.fromkeys(("|", "<", ">", "∈", r"\in"), CONDITION),
    **dict.fromkeys(("±", "∓", r"\pm", r"\mp"), "choose one sign: each gives another equation"),
    **dict.fromkeys(("∑", "∏", r"\sum", r"\prod"), _INFINITE),
    **dict.fromkeys(("\u0304", "\u0305", "\u0307", r"\overline", r"\bar", r"\dot"),
                    "write a repeating decimal as a fraction, and a name without accents"),
    **dict.fromkeys((r"\begin", r"\end"), "write each equation out, without a matrix or cases"),
    r"\over": r"write \frac{a}{b} in place of {a \over b}",
}  # fmt: skip
REFUSED_WORDS = {
    **dict.fromkeys(("with", "where", "for", "and", "if", "when", "such", "given"), CONDITION),
    **dict.fromkeys(("mod", "modulo", "Mod"), MODULO),
    **dict.fromkeys(("sum", "Sum", "prod", "Prod", "product", "Product"), _INFINITE),
}


def lexicon(more: Mapping[str, str]) -> re.Pattern[str]:
    """Matches one terminal. These come first, or take the place of one of the same name."""
    terminals = (
        {kind: more[kind] for kind in more if kind not in _TERMINALS} | _TERMINALS | {**more}
    )
    return re.compile("|".join(f"(?P<{kind}>{pattern})" for kind, pattern in terminals.items()))


_TOKEN = lexicon({})


def token(kind: str, text: str, start: int, end: int) -> Token:
    return Token(kind, text, start, None, None, None, None, end)


def span(found: Token) -> tuple[int, int]:
    return found.start_pos or 0, found.end_pos or 0


def tokenize(source: Source, work: Work, terminals: re.Pattern[str] = _TOKEN) -> list[Token]:
    """The tokens of what is visible of the text. Their brackets match."""
    tokens = []
    require_clear_spacing(source, work)
    for match in terminals.finditer(source.visible):
        kind = match.lastgroup or ""
        if kind not in _NOT_AS_TYPED:
            tokens.append(token(kind, match[0], *match.span()))
        elif kind in ("WORD", "STYLED", "COMMAND"):
            tokens.append(_word(source, match))
        elif kind != "SPACE":
            tokens.extend(_rewritten(source, match, work))
        elif match[0].isspace():
            continue
        work.count_token()
    partners(source, tokens)
    return tokens


def _word(source: Source, match: re.Match[str]) -> Token:
    name = match[0]
    if match.lastgroup == "STYLED":
        name = re.split(r"[\s{]+", name, maxsplit=1)[1]
    stem = name.partition("_")[0].rstrip("} ")
    if reason := REFUSED_WORDS.get(stem) or _REFUSED.get(stem):
        raise source.error(match.start(), reason)
    if not (name.isascii() and name.isalnum()):
        name = re.sub(_UPRIGHT, "", name).replace(",", "_")
        name = with_greek_letters(name)
        name = re.sub(f"[{SUBSCRIPTS}]+", lambda m: "_" + m[0].translate(LOWERED), name)
        name = re.sub(r"[\s{}]", "", name)
    if match[0] == r"\text" and not _BRACED_NUMBER.match(match.string, match.end()):
        raise source.error(match.start(), CONDITION)
    if "\\" in name:
        raise source.error(match.start(), f"the LaTeX command {abridge(match[0])} cannot be read")
    return token("WORD", name, *match.span())


def _rewritten(source: Source, match: re.Match[str], work: Work) -> Iterator[Token]:
    """The tokens of the plain spelling of z⁻¹ or ½; anything else that is left is refused."""
    text, (start, end) = match[0], match.span()
    if match.lastgroup == "SUPERSCRIPT":
        if re.match(r"\s*(?:\^|\*\*)", match.string[end : end + 10]):
            raise source.error(end, "a power of a superscript is ambiguous: add brackets")
        if match.string[start - 1 : start].isspace():
            raise source.error(start, "a superscript after a space may be a footnote: write ^")
        plain = f"^({text.translate(LOWERED)})"
    elif match.lastgroup == "VULGAR":
        top, bottom = unicodedata.normalize("NFKC", text).split("⁄")
        plain = rf"\frac{{{top}}}{{{bottom}}}"
    elif match.lastgroup == "ELLIPSIS":
        raise source.error(
            start, "an ellipsis cannot be read: write every term out, and a decimal as a fraction"
        )
    else:
        name = text if text.isascii() and text.isprintable() else f"U+{ord(text):04X}"
        described = name if text.isascii() else f"{name} {unicodedata.name(text, '')}".strip()
        raise source.error(start, _REFUSED.get(text, f"the character {described} cannot be read"))
    for part in _TOKEN.finditer(plain):
        work.count_token()
        yield token(part.lastgroup or "", part[0], start, end)


def partners(source: Source, tokens: list[Token]) -> dict[int, int]:
    """For the index of each opening bracket, the index of the one that closes it."""
    closing, opened = {}, []
    for index, found in enumerate(tokens):
        if found.type == "OPEN":
            opened.append(index)
            if len(opened) > MAX_NESTING:
                raise LimitError(
                    f"brackets nest more than {MAX_NESTING:,} deep, which is the limit"
                )
        elif found.type == "CLOSE":
            if not opened:
                raise source.error(span(found)[0], f"the bracket {found} was never opened")
            opening = tokens[opened[-1]]
            if _CLOSING[opening] != found.value:
                raise source.error(
                    span(found)[0], f"the bracket {found} does not match the {opening} before it"
                )
            closing[opened.pop()] = index
    if opened:
        unclosed = tokens[opened[-1]]
        raise source.error(span(unclosed)[0], f"the bracket {unclosed} is never closed")
    return closing
