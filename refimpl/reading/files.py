"""Strict, exact JSON: one value, or a file of values that each take one line or several."""

import json
import re
from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import BinaryIO, NoReturn

from refimpl.algebra.errors import InputError, LimitError, MahlerError
from refimpl.algebra.spelling import abridge
from refimpl.reading.limits import (
    MAX_FILE_CHARACTERS,
    MAX_JSON_CONTAINERS,
    MAX_JSON_VALUES,
    MAX_LINES,
    Work,
    require_lines,
)
from refimpl.reading.lines import UNDECODABLE, read_lines
from refimpl.reading.literals import as_exponent, read_decimal
from refimpl.reading.prose import SKIPPED_LINE

_STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"?')


def _object(pairs: list[tuple[str, object]]) -> dict[str, object]:
    members: dict[str, object] = {}
    for key, value in pairs:
        if key in members:
            raise InputError(f'duplicate key "{abridge(key)}": it may be given only once')
        members[key] = value
    return members


def _constant(name: str) -> NoReturn:
    raise InputError(f"{name} is not a number that JSON allows")


def require_size(characters: int) -> None:
    if characters > MAX_FILE_CHARACTERS:
        raise LimitError(
            f"the input has more than {MAX_FILE_CHARACTERS:,} characters, which is the limit"
        )


def require_decoded(text: str, first_line: int = 1) -> None:
    position = text.find(UNDECODABLE)
    if position >= 0:
        line = first_line + text.count("\n", 0, position)
        raise InputError(f"line {line} is neither UTF-8 nor UTF-16: save the file as UTF-8")


def read_json(text: str, first_line: int = 1) -> object:
    """The value. A number with a point or an exponent becomes a `Fraction`, never a float."""
    require_size(len(text))
    if text.count(",") > MAX_JSON_VALUES or text.count("[") + text.count("{") > MAX_JSON_CONTAINERS:
        raise LimitError(
            f"the JSON has more than {MAX_JSON_VALUES:,} values, or more than "
            f"{MAX_JSON_CONTAINERS:,} lists and objects, which is the limit"
        )
    work = Work()

    def integer(numeral: str) -> int:
        if len(numeral) < 600:
            return int(numeral)
        work.spend(len(numeral))
        return int(read_decimal(numeral).p)

    def decimal(numeral: str) -> Fraction:
        work.spend(25)
        return as_exponent(read_decimal(numeral), work)

    try:
        return json.loads(
            text.removeprefix("\ufeff"),
            object_pairs_hook=_object,
            parse_int=integer,
            parse_float=decimal,
            parse_constant=_constant,
        )
    except json.JSONDecodeError as error:
        cause = error.msg[0].lower() + error.msg[1:].removesuffix(" at")
        found = abridge(error.doc[error.pos : error.pos + 12]) if error.pos < len(error.doc) else ""
        raise InputError(
            f"not valid JSON: {cause} at line {first_line + error.lineno - 1}, "
            f"column {error.colno}, " + (f"before {found}" if found else "where it ends")
        ) from None
    except RecursionError:
        raise LimitError("the JSON is nested too deeply") from None


def read_json_records(stream: BinaryIO) -> Iterator[object | MahlerError]:
    """Each value of the file as soon as it is complete, or the error that it gave."""
    return json_records(read_lines(stream))


def json_records(lines: Iterable[str]) -> Iterator[object | MahlerError]:
    for first_line, text in _record_texts(lines):
        try:
            require_lines(text.count("\n") + 1)
            require_decoded(text, first_line)
            yield read_json(text, first_line)
        except MahlerError as error:
            yield error


def _record_texts(lines: Iterable[str]) -> Iterator[tuple[int, str]]:
    """Group lines by their brackets, so that a broken line does not swallow the next."""
    pending: list[str] = []
    first_line = depth = size = 0
    opening = last = ""
    is_json_lines = False
    for number, line in enumerate(lines, start=1):
        if not line.strip() or SKIPPED_LINE.match(line):
            if pending:
                pending.append("")
                size += 1
            line = ""
        elif pending and line.startswith("{") and _starts_anew(opening, last):
            yield first_line, "\n".join(pending).rstrip()
            pending = []
        if line:
            if not pending:
                first_line, depth, size, opening = number, 0, 0, line.strip()
            pending.append(line)
            size, last = size + len(line) + 1, line.rstrip()[-1]
            depth += _depth(line)
        # Once a value has taken exactly one line, an unfinished line is a broken one, and whoever
        # sent it over a pipe is told at once.
        is_broken = is_json_lines and opening not in ("{", "[")
        is_too_long = size > MAX_FILE_CHARACTERS or len(pending) > MAX_LINES
        if pending and (depth <= 0 or is_broken or is_too_long):
            yield first_line, "\n".join(pending)
            if is_too_long and depth > 0 and len(pending) > 1:
                return
            is_json_lines = is_json_lines or (len(pending) == 1 and opening[0] + last == "{}")
            pending = []
    if pending:
        yield first_line, "\n".join(pending).rstrip()


def _starts_anew(opening: str, last: str) -> bool:
    """Whether a { in the first column starts the next value, though this one is unfinished."""
    return last not in "[,:" or not (opening == "{" or opening.startswith("["))


def _depth(line: str) -> int:
    """The brackets that the line opens, less those that it closes."""
    bare = _STRING.sub("", line)
    return bare.count("{") + bare.count("[") - bare.count("}") - bare.count("]")
