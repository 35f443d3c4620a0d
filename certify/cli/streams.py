"""The standard streams, made safe to use when they are closed or fail."""

import errno
import io
import os
import sys
from contextlib import suppress
from typing import TYPE_CHECKING

from certify.files import STANDARD_ERROR, STANDARD_INPUT, STANDARD_OUTPUT

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer


class _ClosedOutput(io.RawIOBase):
    """Python would let a result vanish here without a word."""

    def writable(self) -> bool:
        return True

    def write(self, data: "ReadableBuffer") -> int:
        if not memoryview(data).nbytes:
            return 0
        raise OSError(errno.EBADF, "standard output is closed")


class _Messages(io.FileIO):
    """A note that cannot be shown must cost neither the result nor its exit status."""

    def write(self, data: "ReadableBuffer") -> int:
        with suppress(OSError):
            return super().write(data)
        return memoryview(data).nbytes


def prepare_streams() -> None:
    for descriptor in (STANDARD_INPUT, STANDARD_OUTPUT, STANDARD_ERROR):
        try:
            os.fstat(descriptor)
        except OSError:
            # Or the next file to be opened would take the number. Writing to it still fails.
            os.open(os.devnull, os.O_RDONLY)
    if sys.stdout is None:
        sys.stdout = io.TextIOWrapper(_ClosedOutput(), "utf-8", write_through=True)
    if sys.stderr is None or not sys.stderr.isatty():
        messages = _Messages(STANDARD_ERROR, "w", closefd=False)
        encoding = sys.stderr.encoding if sys.stderr else "utf-8"
        sys.stderr = io.TextIOWrapper(messages, encoding, write_through=True)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def is_output_closed() -> bool:
    return isinstance(getattr(sys.stdout, "buffer", None), _ClosedOutput)


def drop_output() -> None:
    """Or Python would try to write what is left once more, at exit."""
    with suppress(io.UnsupportedOperation):
        descriptor = sys.stdout.fileno()
        os.dup2(os.open(os.devnull, os.O_WRONLY), descriptor)
