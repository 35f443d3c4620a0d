r"""What lies between two tokens. TeX's ~, & and \\ are spaces only where they must be."""

import re
from enum import IntEnum

from lark import Token

from refimpl.reading.limits import Work
from refimpl.reading.source import Source

_LATEX = re.compile(r"(?<!\\)\\(?:[A-Za-z]{2}|[,;!(\[])|\$|[\^_]\{|&=|=&|\\\\\s*+&")
_SPACES_OF_TEX = re.compile(r"~++|&++|\\\\|\\ ")
_TIED_SIGN = re.compile(r"~[-+=*]~")
_TIED_FACTOR = re.compile(r"[\w)]~++\w++\(")
_END_OF_LINE = re.compile(r"[ \t\r]*+(?:\n|\Z)")
_DELIMITER = re.compile(r"\$++|(?<!\\)\\[()\[\]]|\\(?:begin|end)\b")
_SIZING = re.compile(r"\\(?:left|right|[bB]igg?[lr]?)")
_WIDE = re.compile(r"\s{3}|\t|quad|hspace|&")
_NEAR = 40
_OTHER_MEANINGS = {
    "~": "~ may mean 'not', 'about' or an accent: write = or a space, or rename the function",
    "&": "& may mean 'and': give one equation, without it",
    "\\ ": "\\ may be a division: write / or *",
    "\\\\": r"\\ may be a line break of LaTeX or a comment of PARI/GP: "
    "remove it, or write # before a comment",
}


class Gap(IntEnum):
    """From the narrowest to the widest."""

    NONE = 0
    SPACE = 1
    WIDE = 2
    LINE = 3
    # A blank line, a line of comment, or the end of one formula and the start of another.
    PARAGRAPH = 4


def between(source: Source, left: Token, right: Token) -> str:
    return source.visible[left.end_pos : right.start_pos]


def gap(source: Source, left: Token, right: Token) -> Gap:
    text = between(source, left, right)
    if text in ("", " "):
        return Gap.SPACE if text else Gap.NONE
    if text.count("\n") + len(_DELIMITER.findall(text)) > 1:
        return Gap.PARAGRAPH
    if "\n" in text or "\\\\" in text:
        return Gap.LINE
    if _WIDE.search(text):
        return Gap.WIDE
    return Gap.SPACE if _SIZING.sub("", text) else Gap.NONE


def leaves_formula(source: Source, left: Token, right: Token) -> bool:
    """Whether a $ or its like stands between the two."""
    return bool(_DELIMITER.search(between(source, left, right)))


def is_latex(text: str) -> bool:
    return bool(_LATEX.search(text))


def require_clear_spacing(source: Source, work: Work) -> None:
    text = source.visible
    if not _SPACES_OF_TEX.search(text):
        return
    # Without an = they may be meant as the relation.
    if "=" not in text and (sign := re.search("[~&]", text)):
        raise source.error(sign.start(), f"the character {sign[0]} cannot be read: write =")
    text = text.rstrip(" \t\r\n.,;~&")
    in_latex, last_line, equals = is_latex(text), text.rfind("\n"), text.find("=")
    for match in _SPACES_OF_TEX.finditer(text):
        work.spend(50)
        start, end = match.span()
        before, after = _neighbours(text, start, end)
        if match[0][0] == "~":
            is_space = _is_tie(text, start, end, in_latex)
        elif match[0][0] == "&":
            starts_line = text[max(0, start - _NEAR) : start].rstrip(" \t").endswith("\n")
            is_space = "=" in (before, after) or starts_line or (in_latex and match[0] == "&")
        elif in_latex or _END_OF_LINE.match(text, end):
            is_space = True
        elif match[0] == "\\ ":
            is_space = not text[start - 1 : start].isspace()
        else:
            # Were the rest of the last line a comment, these equations would be left unfinished.
            is_unfinished = before in "+-*/=(" or (start < equals and after in "+-=")
            is_space = start > last_line and is_unfinished
        if not is_space:
            raise source.error(start, _OTHER_MEANINGS.get(match[0]) or _OTHER_MEANINGS[match[0][0]])


def _neighbours(text: str, start: int, end: int) -> tuple[str, str]:
    """The nearest character on each side that is no space, or a space if none is near."""
    before, after = text[max(0, start - _NEAR) : start].rstrip(), text[end : end + _NEAR].lstrip()
    return before[-1:] or " ", after[:1] or " "


def _is_tie(text: str, start: int, end: int, in_latex: bool) -> bool:
    if _TIED_SIGN.match(text, end - 1) or _TIED_SIGN.match(text, max(0, start - 2), start + 1):
        return True
    if "=" in _neighbours(text, start, end):
        return in_latex and not (text[start - 1 : start].isspace() or text[end : end + 1].isspace())
    return in_latex or bool(_TIED_FACTOR.match(text, max(0, start - 1)))
