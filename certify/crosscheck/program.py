"""Another program behind a pipe: a line in, a line out, and a verdict on anything else."""

from __future__ import annotations

import json
import os
import selectors
import signal
import subprocess
import time
from typing import IO, cast

from certify.crosscheck.findings import Fault, Finding, one_line, printable
from refimpl.algebra.errors import MahlerError
from refimpl.reading.files import read_json

# What a program may write for one problem.
MAX_ANSWER_BYTES = 1 << 20
MAX_ERROR_BYTES = 64 << 20
_KEPT_ERROR_BYTES = 2000
_KEPT_ERROR_LINES = 8
_SECONDS_TO_EXIT = 1.0
# A child may hold the pipes of a parent that has died, so the parent is looked at this often.
_POLL_SECONDS = 0.05
_ONE_LINE = "Each problem gets one line of JSON, and anything else belongs on standard error."


class Program:
    """The dialogue with a process that `started` gave."""

    def __init__(self, process: subprocess.Popen[bytes], timeout: float) -> None:
        self._process = process
        self._timeout = timeout
        self._stdin, self._stdout, self._stderr = (
            cast(IO[bytes], pipe) for pipe in (process.stdin, process.stdout, process.stderr)
        )
        self._readable = {self._stdout, self._stderr}
        self._unsent = self._output = self._errors = b""
        self._error_count = self._answered = 0
        os.set_blocking(self._stdin.fileno(), False)

    def ask(self, problem: dict[str, object], deadline: float) -> object:
        """The decoded reply. Raises a Finding if none comes by `deadline` and the timeout."""
        if self._answered:
            self._exchange(wait=0)
            self._require_silence()
        self._unsent += json.dumps(problem).encode() + b"\n"
        self._error_count = 0
        line = self._next_line(min(deadline, time.monotonic() + self._timeout))
        text = line.decode(errors="replace")
        try:
            reply = read_json(text)
        except MahlerError as error:
            self._require_no_flood()
            raise self._finding(
                Fault.GARBAGE,
                f"It wrote: {printable(text.strip())}\nThat cannot be read ({one_line(error)}). "
                + _ONE_LINE,
            ) from None
        self._require_silence()
        self._answered += 1
        return reply

    def finish(self) -> None:
        """End the input. An answer that is left over means that the others were out of step."""
        self._unsent = b""
        self._stdin.close()
        self._wait_for_exit()
        # Some systems print a prompt or a farewell when their input ends.
        if len(self._output) > MAX_ANSWER_BYTES or self._output.lstrip().startswith(b"{"):
            self._require_silence()

    def _next_line(self, deadline: float) -> bytes:
        """The next line that is not blank; the last one needs no line end."""
        while True:
            status = self._process.poll()
            active = self._exchange()
            self._require_moderation()
            line, newline, rest = self._output.lstrip().partition(b"\n")
            ended = self._stdout not in self._readable or (bool(status) and not active)
            if newline or (line and ended):
                self._output = rest
                return line
            late = time.monotonic() >= deadline
            if ended or (late and status is not None):
                raise self._finding(Fault.CRASH, self._ending())
            if late:
                raise self._finding(Fault.HANG, self._waiting())

    def _require_moderation(self) -> None:
        for count, limit, stream in (
            (len(self._output), MAX_ANSWER_BYTES, "output"),
            (self._error_count, MAX_ERROR_BYTES, "error"),
        ):
            if count > limit:
                raise self._finding(
                    Fault.FLOOD,
                    f"It wrote over {limit >> 20} MiB to standard {stream} for one problem, "
                    "which is the limit.",
                )

    def _require_no_flood(self) -> None:
        """Read on while output keeps coming, to tell a flood from a stray line."""
        deadline = time.monotonic() + _SECONDS_TO_EXIT
        self._require_moderation()
        while time.monotonic() < deadline and self._exchange():
            self._require_moderation()

    def _require_silence(self) -> None:
        if surplus := self._output.strip():
            self._require_no_flood()
            shown = printable(surplus.partition(b"\n")[0].decode(errors="replace"))
            raise self._finding(
                Fault.GARBAGE, f"It wrote a line that no problem asked for: {shown}\n{_ONE_LINE}"
            )

    def _exchange(self, wait: float = _POLL_SECONDS) -> bool:
        """Move the bytes that are ready, waiting a moment for some. True if output came."""
        with selectors.DefaultSelector() as selector:
            for pipe in self._readable:
                selector.register(pipe, selectors.EVENT_READ)
            if self._unsent:
                selector.register(self._stdin, selectors.EVENT_WRITE)
            ready = {key.fileobj for key, _ in selector.select(wait)}
        if self._stdin in ready:
            try:
                self._unsent = self._unsent[os.write(self._stdin.fileno(), self._unsent) :]
            except BlockingIOError:
                pass
            except BrokenPipeError:
                self._unsent = b""
        if self._stderr in ready:
            chunk = self._read(self._stderr)
            self._error_count += len(chunk)
            self._errors = (self._errors + chunk)[-_KEPT_ERROR_BYTES:]
        if self._stdout in ready:
            self._output += self._read(self._stdout)
        return self._stdout in ready

    def _read(self, pipe: IO[bytes]) -> bytes:
        chunk = os.read(pipe.fileno(), 1 << 16)
        if not chunk:
            self._readable.remove(pipe)
        return chunk

    def _wait_for_exit(self) -> None:
        deadline = time.monotonic() + _SECONDS_TO_EXIT
        while (
            (self._readable or self._process.poll() is None)
            and len(self._output) <= MAX_ANSWER_BYTES
            and time.monotonic() < deadline
        ):
            self._exchange()

    def _ending(self) -> str:
        self._wait_for_exit()
        status = self._process.poll()
        if status is None:
            return "It closed its standard output before it answered."
        if status < 0:
            return f"It was killed by signal {-status} ({signal.strsignal(-status)})."
        hint = "" if status else " It is started once, and must read on until its input ends."
        return f"It exited with status {status} before it answered.{hint}"

    def _waiting(self) -> str:
        waited = f"within the timeout of {self._timeout:g} s"
        if self._unsent:
            return f"It did not read the problem {waited}."
        if self._output.strip():
            return f"It began an answer but did not end the line {waited}."
        return (
            f"No answer came {waited}. It must answer each line as it arrives, and flush its "
            "output after each answer. If it is only slow, raise --timeout."
        )

    def _finding(self, fault: Fault, explanation: str) -> Finding:
        lines = self._errors.decode(errors="replace").strip().splitlines()[-_KEPT_ERROR_LINES:]
        if lines:
            explanation += "\nIts standard error ends with:"
            explanation += "".join(f"\n  | {printable(line)}" for line in lines)
        return Finding(fault, explanation)
