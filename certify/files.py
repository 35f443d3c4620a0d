"""Opening a user's file, and writing one whole or not at all, and never over another."""

import os
import shutil
import stat
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from refimpl.algebra.errors import InputError

STANDARD_INPUT, STANDARD_OUTPUT, STANDARD_ERROR = 0, 1, 2
_MAX_LINKS = 40

Place = str | int
"""A path, or an open descriptor."""


def open_to_read(path: str | os.PathLike[str]) -> BinaryIO:
    try:
        return open(path, "rb")
    except OSError as error:
        raise InputError(f"cannot read {os.fspath(path)[:200]}: {error.strerror}") from None


def require_separate(outputs: Iterable[str | None], inputs: Iterable[Place | None] = ()) -> None:
    """Refuse, before any work, an output that cannot be written or would destroy something."""
    sources = [source for source in inputs if source is not None]
    earlier: list[str] = []
    for output in outputs:
        if output is None:
            continue
        _require_writable(output)
        if any(is_same_file(output, source) for source in sources):
            raise InputError(f"{output} is the input file: write to another")
        if descriptor_of(output) is None:
            for stream, name in ((STANDARD_OUTPUT, "output"), (STANDARD_ERROR, "error")):
                if is_same_file(output, stream):
                    raise InputError(f"standard {name} goes to {output} too: write to another")
        for other in earlier:
            is_replaced = descriptor_of(output) is None or descriptor_of(other) is None
            if is_replaced and (is_same_file(output, other) or _is_same_new_file(output, other)):
                raise InputError(f"two outputs would go to {output}: give each its own file")
        earlier.append(output)


def is_same_file(first: Place, second: Place) -> bool:
    """Whether both are one regular file. A terminal or /dev/null may serve many at once."""
    try:
        ours, theirs = os.stat(first), os.stat(second)
    except (OSError, ValueError):
        return False
    return stat.S_ISREG(ours.st_mode) and os.path.samestat(ours, theirs)


def _is_same_new_file(first: str, second: str) -> bool:
    # Some file systems ignore case, and one cannot ask them about a file that is not there.
    names = {os.path.realpath(path).casefold() for path in (first, second)}
    return len(names) == 1 and not os.path.exists(first)


def descriptor_of(path: str | os.PathLike[str]) -> int | None:
    """The open descriptor that a path such as /dev/stdout or /dev/fd/3 stands for."""
    path = os.fspath(path)
    with suppress(OSError, ValueError):
        for _ in range(_MAX_LINKS):
            folder, name = os.path.split(path)
            if name.isdecimal() and os.path.realpath(folder) == os.path.realpath("/dev/fd"):
                return int(name) if len(name) < 10 else None
            path = os.path.join(folder, os.readlink(path))
    return None


def _require_writable(path: str | os.PathLike[str]) -> None:
    if path == "-":
        raise InputError("- is not an output file: give a name, or /dev/stdout")
    folder, name = os.path.split(path)
    if not name or os.path.isdir(path) or not os.path.isdir(folder or "."):
        shown = os.fspath(path)[:200] or "''"
        raise InputError(f"cannot write {shown}: it is not a file in an existing folder")


def write_atomically(path: str | os.PathLike[str], text: str) -> None:
    _require_writable(path)
    content = text.encode(errors="backslashreplace")
    try:
        if (descriptor := descriptor_of(path)) is not None:
            # Opening it by name would empty the file that the shell is appending to.
            with open(descriptor, "wb", closefd=False) as stream:
                stream.write(content)
        elif Path(path).exists() and not Path(path).is_file():
            # A device or a pipe must not be replaced.
            Path(path).write_bytes(content)
        else:
            _replace(Path(os.path.realpath(path)), content)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None


def _replace(target: Path, content: bytes) -> None:
    draft = target.with_name(f".mahler-{os.urandom(8).hex()}.tmp")
    try:
        with draft.open("xb") as stream:
            stream.write(content)
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
