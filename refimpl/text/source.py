"""A user's text, and errors that point into it."""

from dataclasses import dataclass

from refimpl.algebra.errors import InputError
from refimpl.text.limits import require_characters

_CONTEXT = 40


def printable(text: str) -> str:
    """The text at the same length, without what a terminal would obey or fail to encode."""
    return "".join(c if c.isprintable() else " " if c.isspace() else "?" for c in text)


def abridge(text: str) -> str:
    """A user's text, short enough to quote in a message."""
    if len(text) > 2 * _CONTEXT:
        text = f"{text[:_CONTEXT]} ... {text[-_CONTEXT // 2 :]}"
    return printable(" ".join(text.split()))


@dataclass(frozen=True)
class Source:
    """`label` says which text this is, where a problem has several."""

    text: str
    label: str = ""

    def __post_init__(self) -> None:
        require_characters(len(self.text))

    def quote(self, start: int, end: int) -> str:
        return abridge(self.text[start:end])

    def error(self, position: int, message: str) -> InputError:
        return InputError(self.point(position, message))

    def point(self, position: int, message: str) -> str:
        """The message, then the place in words, then the place shown under its line."""
        start = self.text.rfind("\n", 0, position) + 1
        place = f"column {position - start + 1}"
        if "\n" in self.text.rstrip():
            line = self.text.count("\n", 0, position) + 1
            place = f"line {line}, {place}"
        if self.label:
            place = f"{self.label}, {place}"
        first = max(start, position - _CONTEXT)
        shown = self.text[first : position + _CONTEXT].partition("\n")[0]
        return f"{message} ({place})\n  {printable(shown).rstrip()}\n  {' ' * (position - first)}^"
