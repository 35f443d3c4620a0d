"""Tell the form of a text from a first look at it."""

import re
from typing import Literal

from refimpl.reading.alphabet import plain_characters, with_greek_letters
from refimpl.reading.prose import without_comments

Form = Literal["automaton", "morphism", "sum", "recurrence", "equation"]

ARROW = r"\|?-{1,2}>|[→↦⟶⟼]|\\(?:to|mapsto|(?:long)?rightarrow|longmapsto)(?![A-Za-z])"
INDEX_LETTERS = "ijkmnN"
_LOOK = 100_000

# These are compiled when they are first needed: an equation, the usual input, needs few.
_HEADER = r"(?i:[ml]sd)_|\{[-0-9, ]++\}[ \t\r]*+\n"
_SERIES = r"(?i:(?:o\.?)?g\.\s?f\b|expansion of)"
_CALLED = r"\b(?![xzq])[A-Za-z]\("
_LOOP = r"(?<![A-Za-z])(?:(?i:sum|prod(?:uct)?)(?:inf)?\s?[_({\[\\]|(?:add|mul)\()|[∑∏]|[ΣΠ]_"
_NAME = r"(?<![\w\\])[0-9]*+([^\W\d_][^\W_]{0,99}+(?:_[0-9]++(?=\())?)"
_CALL = rf"{_NAME}(?:\\left)?[(\[]\s*+"
_SUBSTITUTION = rf"{_CALL}(?:[^\W\d]\w*+\s*+(?:\^|\*\*|[²³⁴-⁹¹])|\\?sqrt|√)"
_AT_A_LETTER = rf"{_CALL}[^\W\d]\s*+(?:[)\]]|\\right)"
_AT_A_NUMBER = rf"{_CALL}[0-9]++\s*+[)\]]\s*+="
_SHIFTED = r"[a-z]\s*+[-+]\s*+[0-9]++\s*+[)\]]\s*+=|(?i:floor|ceil)|[⌊⌈]"
_TERM = (
    rf"{_NAME}(?:(?:\\left)?[(\[]|_[{{(]?)[-+*\s0-9]{{0,40}}+(?:\\cdot\s*+)?[{INDEX_LETTERS}]_?"
    r"(?:[-+*/\s0-9]|[a-z]\b){0,40}+(?:[)\]}=,]|\\right)"
)


def form_of(text: str) -> Form:
    text = with_greek_letters(without_comments(plain_characters(text)).lstrip()[:_LOOK])
    if re.match(_HEADER, text):
        return "automaton"
    if (arrow := re.search(ARROW, text)) and "=" not in text[: arrow.start()]:
        return "morphism"
    if "=" not in text and re.match(_SERIES, text) and not re.search(_CALLED, text):
        return "sum"
    loop = re.search(_LOOP, text)
    substituted = set(re.findall(_SUBSTITUTION, text))
    if not loop and substituted.intersection(re.findall(_AT_A_LETTER, text)):
        return "equation"
    # A rule's left side comes before any sum in it.
    end = text.rfind("=", 0, loop.start() if loop else None) + 1
    names = set(re.findall(_TERM, text[:end]))
    if re.search(_SHIFTED, text):
        # Beside a value and a shifted index, any letter may be the index.
        names.update(re.findall(_AT_A_NUMBER, text[:end]))
    return "recurrence" if names - substituted else "sum" if loop else "equation"
