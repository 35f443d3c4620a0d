"""Starts a program so that nothing of it outlives the cross-check, however that ends."""

from __future__ import annotations

import ctypes
import os
import signal
import subprocess
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from types import FrameType

from certify.crosscheck.findings import printable
from refimpl.algebra.errors import InputError

_PR_SET_CHILD_SUBREAPER = 36


@contextmanager
def started(command: Sequence[str]) -> Iterator[subprocess.Popen[bytes]]:
    """The program, in a session of its own and with three pipes. No shell is involved."""
    if os.name != "posix":
        raise InputError("running a program needs a POSIX system; judge its answers with --answers")
    with _Signals() as signals, ExitStack() as cleanup:
        cleanup.enter_context(_adopting_orphans())
        process = cleanup.enter_context(_start(command))
        cleanup.callback(_kill_group, process)
        with signals.obeyed():
            yield process


def _start(command: Sequence[str]) -> subprocess.Popen[bytes]:
    pipe = subprocess.PIPE
    try:
        return subprocess.Popen(
            command, bufsize=0, stdin=pipe, stdout=pipe, stderr=pipe, start_new_session=True
        )
    except OSError as error:
        hint = "; no shell is used, so give each argument apart" if " " in command[0] else ""
        raise InputError(
            f"cannot start '{printable(command[0])}': {error.strerror}{hint}"
        ) from None


def _kill_group(process: subprocess.Popen[bytes]) -> None:
    # macOS answers with PermissionError when only zombies are left.
    with suppress(ProcessLookupError, PermissionError):
        os.killpg(process.pid, signal.SIGKILL)


class _Signals(ExitStack):
    """Turns the signals that would end us into exceptions, but not while starting or killing."""

    def __init__(self) -> None:
        super().__init__()
        self._obeying = False
        self._pending: int | None = None
        if threading.current_thread() is threading.main_thread():
            for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGQUIT):
                if signal.getsignal(number) not in (signal.SIG_IGN, None):
                    self.callback(signal.signal, number, signal.signal(number, self._receive))
        self.callback(self._obey)

    @contextmanager
    def obeyed(self) -> Iterator[None]:
        self._obeying = True
        try:
            self._obey()
            yield
        finally:
            self._obeying = False

    def _receive(self, number: int, frame: FrameType | None) -> None:
        self._pending = number
        if self._obeying:
            self._obey()

    def _obey(self) -> None:
        number, self._pending = self._pending, None
        if number is not None:
            self._obeying = False
            raise KeyboardInterrupt if number == signal.SIGINT else SystemExit(128 + number)


@contextmanager
def _adopting_orphans() -> Iterator[None]:
    """On Linux, also kill the descendants that left the process group, as `timeout` does.

    They become our children when their parents die, one generation after another.
    """
    if sys.platform != "linux":
        yield
        return
    prctl = ctypes.CDLL(None).prctl
    prctl.argtypes = [ctypes.c_int, *[ctypes.c_ulong] * 4]
    spared = _children()
    prctl(_PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
    try:
        yield
    finally:
        while orphans := _children() - spared:
            for orphan in orphans:
                try:
                    os.kill(orphan, signal.SIGKILL)
                    os.waitpid(orphan, 0)
                except OSError:
                    spared.add(orphan)
        prctl(_PR_SET_CHILD_SUBREAPER, 0, 0, 0, 0)


def _children() -> set[int]:
    children = set()
    for folder in Path("/proc").glob("[0-9]*"):
        with suppress(OSError, IndexError):
            # The line is "pid (name) state parent …", and the name may hold anything.
            if int((folder / "stat").read_bytes().rpartition(b")")[2].split()[1]) == os.getpid():
                children.add(int(folder.name))
    return children
