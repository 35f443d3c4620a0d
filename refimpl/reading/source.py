"""A user's text, the errors that point into it, and the notes on how it was read."""

from refimpl.algebra.errors import InputError
from refimpl.algebra.spelling import QUOTED, abridge, printable
from refimpl.reading.alphabet import plain_characters
from refimpl.reading.limits import require_characters

_MAX_NOTES = 50


class Source:
    """`label` says which text this is, where a problem has several.

    `visible` is what is left to read: the text in plain characters, with spaces over whatever has
    been set aside, so that it has the columns of `text`.
    """

    def __init__(self, text: str, label: str = "") -> None:
        require_characters(len(text))
        self.text = text
        self.label = label
        self.visible = plain_characters(text)
        # The words that were set aside before an equation.
        self.lead_in = ""
        self._remarks: dict[str, None] = {}
        self._set_aside: list[tuple[int, int, str]] = []
        self._count = 0

    @property
    def notes(self) -> tuple[str, ...]:
        """What was set aside, in the order of the text, and then the other remarks."""
        parts = sorted(self._set_aside)
        named = [f"{what} is set aside: {self.quote(start, end)}" for start, end, what in parts]
        if unnamed := self._count - len(parts):
            named.append(f"{unnamed:,} more parts of the text are set aside")
        return (*named, *self._remarks)

    def remark(self, note: str) -> None:
        self._remarks[note] = None

    def note_set_aside(self, start: int, end: int, what: str) -> None:
        self._count += 1
        if self._count <= _MAX_NOTES:
            self._set_aside.append((start, end, what))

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
