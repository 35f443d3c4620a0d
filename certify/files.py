"""Opening a user's file, and writing one whole or not at all."""

import os
import shutil
from pathlib import Path
from typing import BinaryIO

from refimpl.algebra.errors import InputError


def open_to_read(path: str | os.PathLike[str]) -> BinaryIO:
    try:
        return open(path, "rb")
    except OSError as error:
        raise InputError(f"cannot read {os.fspath(path)[:200]}: {error.strerror}") from None


def write_atomically(path: str | os.PathLike[str], text: str) -> None:
    if path == "-":
        raise InputError("- is not an output file: give a name, or /dev/stdout")
    content = text.encode(errors="backslashreplace")
    try:
        if Path(path).exists() and not Path(path).is_file():
            # A device or a pipe must not be replaced.
            Path(path).write_bytes(content)
        else:
            _replace(Path(os.path.realpath(path)), content)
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
