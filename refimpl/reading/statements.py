"""Cut a text into its statements, and refuse lines that may or may not belong together."""

import re
from bisect import bisect
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise

from lark import Token

from refimpl.reading.notation import misplaced
from refimpl.reading.source import Source
from refimpl.reading.spacing import Gap, gap
from refimpl.reading.tokens import span

_ENDS_EXPRESSION = ("NUMBER", "WORD", "CLOSE")
_NEEDS_LEFT_SIDE = ("TIMES", "OVER", "POWER", "EQUALS", "DEFINES", "CLOSE")


@dataclass(frozen=True)
class Statement:
    """`start` is the place of the punctuation before it, or else of its first token."""

    start: int
    tokens: list[Token]


def statements(source: Source, tokens: list[Token]) -> list[Statement]:
    """A statement ends at punctuation outside brackets, or before a line with a second =."""
    found: list[Statement] = []
    for sentence in _sentences(source, tokens):
        found.append(Statement(sentence.start, []))
        relations: set[str] = set()
        for line in _lines(source, sentence.tokens):
            own = {part.value for part in line if part.type == "EQUALS"}
            if own & relations and _may_part(found[-1].tokens[-1], line[0]):
                found.append(Statement(span(line[0])[0], []))
                relations = set()
            found[-1].tokens.extend(line)
            relations |= own
    return found


def _sentences(source: Source, tokens: list[Token]) -> Iterator[Statement]:
    end = len(tokens)
    while end and tokens[end - 1].type in ("STOP", "COMMA"):
        end -= 1
    first = depth = 0
    relations = [index for index, found in enumerate(tokens) if found.type == "EQUALS"]
    for index, found in enumerate(tokens[:end]):
        depth += (found.type == "OPEN") - (found.type == "CLOSE")
        if found.type == "STOP" or (found.type == "COMMA" and not depth):
            start, stop = span(found)
            # Without a space after it, it may be a part of a number or a product, unless it
            # stands between two equations.
            is_clear = source.visible[stop : stop + 1].isspace() or (
                found.value in ",;"
                and tokens[index + 1].type == "WORD"
                and bisect(relations, first) < bisect(relations, index) < len(relations)
            )
            if depth or index == first or not is_clear:
                raise source.error(start, misplaced(found))
            yield Statement(span(tokens[max(0, first - 1)])[0], tokens[first:index])
            first = index + 1
    if end:
        yield Statement(span(tokens[max(0, first - 1)])[0], tokens[first:end])


def _lines(source: Source, tokens: list[Token]) -> Iterator[list[Token]]:
    """The tokens, cut at each line break outside brackets."""
    first = depth = 0
    for index, (left, right) in enumerate(pairwise(tokens), start=1):
        depth += (left.type == "OPEN") - (left.type == "CLOSE")
        if not depth and gap(source, left, right) >= Gap.LINE:
            yield tokens[first:index]
            first = index
    yield tokens[first:]


def _may_part(last: Token, first: Token) -> bool:
    return last.type in _ENDS_EXPRESSION and first.type not in _NEEDS_LEFT_SIDE


def require_one_equation(
    source: Source, tokens: list[Token], is_unknown: Callable[[Token], bool]
) -> None:
    """Refuse a statement that may as well be two: an expression is an equation, too."""
    _require_no_raised_line(source, tokens)
    lines = list(_lines(source, tokens))
    # For each line, whether the unknown occurs in it or below it.
    below = [False] * (len(lines) + 1)
    for k in reversed(range(len(lines))):
        below[k] = below[k + 1] or any(map(is_unknown, lines[k]))
    has_unknown = False
    for k, (above, line) in enumerate(pairwise(lines), start=1):
        has_unknown = has_unknown or any(map(is_unknown, above))
        if not _may_part(above[-1], line[0]):
            continue
        start = span(line[0])[0]
        is_apart = gap(source, above[-1], line[0]) is Gap.PARAGRAPH
        has_relation = any(found.type == "EQUALS" for found in line)
        has_sign = line[0].type in ("PLUS", "MINUS")
        if has_unknown and below[k] and (is_apart or (has_relation and not has_sign)):
            raise source.error(
                start,
                "this may be a second equation, or the rest of the first: give one equation, "
                "and if it goes on here, end the line before with its sign",
            )
        if k == 1 and has_relation and line[0].type != "PLUS" and _is_heading(above, has_unknown):
            raise source.error(
                span(above[0])[0],
                "this line may be a label, an exponent or a part of the equation below: "
                "remove it, or write the equation on one line, with ^ and /",
            )


def _is_heading(line: list[Token], has_unknown: bool) -> bool:
    """Whether a first line has no unknown, and is no polynomial either."""
    has_sum = any(found.type in ("PLUS", "MINUS") for found in line[1:])
    return not has_unknown and not (has_sum and any(found.type == "WORD" for found in line))


def _require_no_raised_line(source: Source, tokens: list[Token]) -> None:
    """Refuse what Maple, Maxima and SymPy draw: exponents over the blanks of the line below."""
    text = source.visible[span(tokens[0])[0] : span(tokens[-1])[1]]
    if "\n" not in text:
        return
    start = source.visible.rfind("\n", 0, span(tokens[0])[0]) + 1
    for above, line in pairwise(source.visible[start : span(tokens[-1])[1]].split("\n")):
        if above.strip() and _is_raised(above, line):
            raise source.error(
                start + len(above) - len(above.lstrip()),
                "this line may hold exponents of the line below: write each with ^, on its line",
            )
        start += len(above) + 1


def _is_raised(above: str, line: str) -> bool:
    return all(
        re.fullmatch(r"[-(]*+[0-9ℓ][-0-9/()]*+", run[0])
        and re.fullmatch(r"[\w)\]] *", line[run.start() - 1 : run.end()].rstrip("\r"))
        for run in re.finditer(r"\S+", above)
    )
