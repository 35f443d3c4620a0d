"""Known terms: a list with commas or spaces, or a b-file of the OEIS."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import BinaryIO

from refimpl.algebra.errors import InputError, LimitError
from refimpl.algebra.field import Element, Field
from refimpl.algebra.spelling import abridge
from refimpl.reading.files import require_decoded
from refimpl.reading.limits import MAX_FILE_CHARACTERS, Work, require_lines
from refimpl.reading.lines import read_lines
from refimpl.reading.sequences.values import element_of, offset_of

_INDEX = re.compile(r"-?[0-9]{1,18}")
_PAIR = re.compile(r"-?[0-9]+\s*[,;][^,;]+")
# A comment, a fence of Markdown, or the quotes that a spreadsheet puts around a term.
_UNREAD = re.compile(r'#.*|^\s*```.*|"')
_FAILED_CELL = re.compile(r"#(?:N/A|(?:DIV/0|REF|NUM|NULL|VALUE)!|NAME\?)")
_THOUSANDS = re.compile(r"[-+−]?[0-9]{1,3}(?:,[0-9]{3})+")
_ENDING = re.compile(r"(?:\.\.\.|…|\.)$")
_SPACED_TERMS = re.compile(r"[-+−]?[0-9/]+(?:\s+[-+−]?[0-9/]+)+")


@dataclass(frozen=True)
class TermList:
    """`offset` is the first index of a b-file."""

    terms: Sequence[Element]
    offset: int | None = None


def read_term_file(stream: BinaryIO, field: Field) -> TermList:
    lines, size = [], 0
    for line in read_lines(stream):
        lines.append(line)
        require_lines(len(lines))
        if (size := size + len(line)) > MAX_FILE_CHARACTERS:
            raise LimitError(
                f"the file has more than {MAX_FILE_CHARACTERS:,} characters, which is the limit"
            )
    return read_terms("\n".join(lines), field)


def read_terms(text: str, field: Field) -> TermList:
    """Several lines that begin with `index term` are a b-file. A comment starts with #."""
    if failed := _FAILED_CELL.search(text):
        raise InputError(f"{failed[0]} is a spreadsheet's error, where a term is due")
    bare = (_UNREAD.sub("", line).strip() for line in text.splitlines())
    lines = {number: line for number, line in enumerate(bare, 1) if line}
    whole = "\n".join(lines.values())
    require_decoded(whole)
    first = whole.partition("\n")[0].split()
    if len(lines) > 1 and len(first) == 2 and _INDEX.fullmatch(first[0]):
        return _b_file(lines, field)
    if len(lines) > 2 and all(map(_PAIR.fullmatch, lines.values())):
        raise InputError(
            "this has two columns. If the first is the index, put a space between them, as in a "
            "b-file; if both are terms, end each line with a comma"
        )
    if len(lines) > 1 and (grouped := next(filter(_THOUSANDS.fullmatch, lines.values()), None)):
        raise InputError(
            f"'{abridge(grouped)}' may be one term or several: leave out its commas, "
            "or put a space after each"
        )
    if whole[:1] + whole[-1:] in ("[]", "{}", "()") and "," in whole:
        whole = whole[1:-1]
    whole = _ENDING.sub("", whole.strip()).strip().removesuffix(",")
    if "," not in whole:
        return TermList(_elements(whole.removeprefix("[").removesuffix("]").split(), field))
    # The end of a line separates too, with or without a comma beside it.
    items = [item.strip() for item in re.split(r"\n?,\n?|\n", whole)]
    for item in items:
        if not item:
            raise InputError("a term is missing between two commas")
        if _SPACED_TERMS.fullmatch(item):
            raise InputError(f"'{abridge(item)}' is not one term: use commas or spaces, not both")
        if re.fullmatch("0[0-9]+", item):
            raise InputError(f"a comma separates terms, so '{abridge(item)}' is ambiguous")
    return TermList(_elements(items, field))


def _elements(items: Iterable[str], field: Field) -> list[Element]:
    work = Work()
    return [_element(item, f"term {k}", field, work) for k, item in enumerate(items, 1)]


def _element(text: str, where: str, field: Field, work: Work) -> Element:
    if re.fullmatch(r"\([0-9.]+\)", text):
        raise InputError(f"in {where}: the brackets of '{abridge(text)}' may mean a minus sign")
    return element_of(text, where, field, work)


def _b_file(lines: dict[int, str], field: Field) -> TermList:
    work, terms = Work(), list[Element]()
    offset = offset_of(next(iter(lines.values())).split()[0])
    for number, line in lines.items():
        index, *term = line.split(maxsplit=1)
        if not term or not _INDEX.fullmatch(index) or _SPACED_TERMS.fullmatch(term[0]):
            raise InputError(f"line {number} of the b-file must hold an index and one term")
        if int(index) != offset + len(terms):
            raise InputError(
                f"line {number} of the b-file has the index {index}, where {offset + len(terms)} "
                "is due. If this is a list and no b-file, separate its terms by commas"
            )
        terms.append(_element(term[0], f"line {number}", field, work))
    return TermList(terms, offset)
