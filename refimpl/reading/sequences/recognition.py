"""Tell the form of a text from a first look at it."""

import re
from typing import Literal

from refimpl.reading.alphabet import plain_characters
from refimpl.reading.prose import without_comments
from refimpl.reading.sequences.morphisms import ARROW
from refimpl.reading.sequences.walnut import HEADER

Form = Literal["automaton", "morphism", "sum", "recurrence", "equation"]

_NAME = r"(?<![\w\\])[0-9]*+(?P<name>[^\W\d_][^\W_]{0,99}+(?:_[0-9]++(?=\())?)"
_OPEN = r"(?:\\left)?[(\[]"
# A term whose index is linear in one of the usual letters.
_TERM = re.compile(
    rf"{_NAME}(?:{_OPEN}|_[{{(]?)[-+*\s0-9]{{0,40}}+(?:\\cdot\s*+)?[nkmN]_?(?:[-+*/\s0-9]|[a-z]\b){{0,40}}+(?:[)\]}}=,]|\\right)"
)
_SUBSCRIPTED = re.compile(r"(?<![A-Za-z\\])[A-Za-z]_(?:n|\{[-+\s0-9]*+n[-+\s0-9]*+\})\s*+=")
_VALUE = re.compile(rf"{_NAME}{_OPEN}\s*+[0-9]++\s*+[)\]]\s*+=")
_ANY_TERM = re.compile(
    rf"{_NAME}{_OPEN}\s*+[0-9]*+\s*+\*?\s*+[a-z]\s*+(?:[-+]\s*+[0-9]++\s*+)[)\]]\s*+=|floor"
)
_SUBSTITUTION = re.compile(rf"{_NAME}{_OPEN}\s*+(?:[^\W\d]\w*+\s*+(?:\^|\*\*|[²³⁴-⁹¹])|\\?sqrt|√)")
_LOOP = re.compile(r"(?<![A-Za-z])(?i:sum|prod(?:uct)?)\s?[_({\[\\]|[∑∏]|[ΣΠ]_")
_ARROW = re.compile(rf"\w\s*+(?:{ARROW})")


def form_of(text: str) -> Form:
    text = without_comments(plain_characters(text))
    if HEADER.match(text):
        return "automaton"
    if (arrow := _ARROW.search(text)) and "=" not in text[: arrow.start()]:
        return "morphism"
    substituted = {found["name"] for found in _SUBSTITUTION.finditer(text)}
    first_equals = text.rfind("=")
    names = {found["name"] for found in _TERM.finditer(text, 0, first_equals + 1)}
    if _ANY_TERM.search(text):
        # With a value and a shifted index, any letter may be the index.
        names |= {found["name"] for found in _VALUE.finditer(text)}
    names = {name for name in names - substituted if not _LOOP.match(f"{name}_")}
    loop = _LOOP.search(text)
    is_recurrence = names or _SUBSCRIPTED.search(text)
    if loop and not (is_recurrence and "=" in text[: loop.start()]):
        return "sum"
    return "recurrence" if is_recurrence else "equation"
