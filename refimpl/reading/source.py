"""A user's text, and errors that point into it."""

from dataclasses import dataclass

from refimpl.algebra.errors import InputError
from refimpl.algebra.spelling import QUOTED, abridge, printable
from refimpl.reading.limits import require_characters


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
        first = max(start, position - QUOTED)
        shown = self.text[first : position + QUOTED].partition("\n")[0]
        return f"{message} ({place})\n  {printable(shown).rstrip()}\n  {' ' * (position - first)}^"
