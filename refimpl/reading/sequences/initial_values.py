"""Conditions beside an equation or a system: A(0) = 1, and A'(0) = 1."""

import re
from dataclasses import dataclass

from refimpl.algebra.errors import InputError
from refimpl.algebra.field import Element
from refimpl.algebra.spelling import GREEK
from refimpl.algebra.system import System
from refimpl.reading.equations import read_element
from refimpl.reading.limits import Work
from refimpl.reading.source import Source

_HEAD = r"(\\?[^\W\d]\w{0,99}+)('?)(?:\\left)?[(\[]\s*+0\s*+(?:\\right)?[)\]]\s*+&?==?+\s*+"
_LAYOUT = r"(?:[ \t\r$~&]|\\(?:[ ,;()\[\]]|q?quad\b))"
_WORD = r"(?:with|where|and|given|such\ that|subject\ to)"
_JOIN = rf"(?:\b{_WORD}\b|\\(?:text|mbox)\{{\s*+{_WORD}\s*+\}})"
_CONDITION = re.compile(
    rf"(?:\A|(?<![\\])[,;.\n]|\\\\|{_JOIN}|\\q?quad\b)(?:{_LAYOUT}{{0,40}}+{_JOIN})?{_LAYOUT}{{0,40}}+"
    rf"(?P<heads>(?:{_HEAD})++)"
)
_VALUE = re.compile(rf"(?:(?!{_JOIN}|\\q?quad|\\\\|\\[,;)\]])(?:[^,;.\n$]|[.,](?=[0-9])))*+")
_AFTER = re.compile(rf"(?:{_LAYOUT}|\n|\\\\)*+(?:\Z|[,;.]|{_JOIN}|(?=[^-+*/^\n][^\n]*=))")
_LEFT_OVER = re.compile(rf"\A(?:{_LAYOUT}|\s)*+(?:[,;.]\s*+(?:{_JOIN})?|{_JOIN})")


@dataclass(frozen=True)
class InitialValue:
    """The coefficient of z^power in the function, as text."""

    place: int
    function: str
    power: int
    value: str


def take_initial_values(source: Source, work: Work) -> list[InitialValue]:
    """The conditions, which then are no longer visible."""
    text, found, pieces, position = source.visible, [], [], 0
    while condition := _CONDITION.search(text, position):
        value = _VALUE.match(text, condition.end())
        assert value
        written = value[0].rstrip()
        # The bracket that closes a list of equations.
        if sum(map(written.count, ")]}")) > sum(map(written.count, "([{")):
            written = written[:-1]
        elif not _AFTER.match(text, value.end()):
            raise source.error(
                value.end(), "the condition may go on here or not: end it with a comma"
            )
        for head in re.finditer(_HEAD, condition["heads"]):
            work.spend(1_000 + len(written))
            name = GREEK.get(head[1][1:], head[1]) if head[1][0] == "\\" else head[1]
            found.append(
                InitialValue(condition.start("heads") + head.start(), name, len(head[2]), written)
            )
        end = condition.end() + len(written)
        pieces += [
            text[position : condition.start()],
            re.sub(r"[^\n$]", " ", text[condition.start() : end]),
        ]
        position = end
    if found:
        rest = "".join([*pieces, text[position:]])
        source.visible = _LEFT_OVER.sub(lambda match: re.sub(r"\S", " ", match[0]), rest)
        if not re.search(r"\w", source.visible):
            raise source.error(found[0].place, "a condition needs an equation or a rule beside it")
    return found


def given_by(
    source: Source, values: list[InitialValue], system: System, work: Work
) -> tuple[dict[tuple[int, int], Element], list[str]]:
    """The coefficients that the conditions fix, and the conditions as they were understood."""
    given: dict[tuple[int, int], Element] = {}
    lines = []
    for value in values:
        if value.function not in system.unknowns:
            raise source.error(
                value.place,
                f"{value.function} is no unknown here: write {system.unknowns[0]}(0) for the "
                "constant term, or give the first terms with --begins",
            )
        try:
            element = read_element(value.value, system.field, work)
        except InputError as error:
            cause = str(error).partition(" (column")[0]
            raise source.error(value.place, f"this condition needs a number: {cause}") from None
        key = system.unknowns.index(value.function), value.power
        if given.setdefault(key, element) != element:
            raise source.error(value.place, "this condition contradicts an earlier one")
        lines.append(f"{value.function}{chr(39) * value.power}(0) = {system.field.spell(element)}")
    return given, lines
