"""The lines of a file as editors save it, each handed on as soon as it has arrived."""

import codecs
import io
from collections.abc import Iterator
from itertools import chain
from typing import BinaryIO

from refimpl.reading.limits import MAX_FILE_CHARACTERS

UNDECODABLE = "\ufffd"
_CHUNK = 1 << 16
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def _encoding(head: bytes) -> str:
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    # Without a mark, the zero bytes of the first characters give a wide encoding away.
    match [byte == 0 for byte in head[:4]]:
        case [False, True, True, True]:
            return "utf-32-le"
        case [True, True, True, False]:
            return "utf-32-be"
        case [False, True, *_] | [False, False, False, True]:
            return "utf-16-le"
        case [True, False, *_] | [False, False, True, False]:
            return "utf-16-be"
    return "utf-8"


def _pieces(stream: BinaryIO) -> Iterator[str]:
    # `read` on a pipe would wait for a whole chunk.
    read = getattr(stream, "read1", stream.read)
    chunks = iter(lambda: read(_CHUNK), b"")
    head = b""
    while len(head) < 4 and not head.endswith(b"}\n") and (chunk := next(chunks, b"")):
        head += chunk
    characters = codecs.getincrementaldecoder(_encoding(head))(errors="replace")
    decoder = io.IncrementalNewlineDecoder(characters, translate=True)
    yield from map(decoder.decode, chain([head], chunks))
    yield decoder.decode(b"", final=True)


def read_lines(stream: BinaryIO) -> Iterator[str]:
    """The lines without their ends. Bytes that are not text become UNDECODABLE.

    A line past the size limit is the last, cut short but still too long, since it may never end.
    """
    pending: list[str] = []
    length = 0
    for piece in _pieces(stream):
        *complete, rest = piece.split("\n")
        for end in complete:
            yield "".join([*pending, end]).lstrip("\ufeff")
            pending, length = [], 0
        pending.append(rest)
        length += len(rest)
        if length > MAX_FILE_CHARACTERS + 1:
            break
    if length:
        # Some Windows tools end a file with Ctrl-Z.
        yield "".join(pending).lstrip("\ufeff").removesuffix("\x1a")
