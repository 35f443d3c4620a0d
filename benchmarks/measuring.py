"""What the benchmarks share: CPU times, and the tables of docs/performance.md."""

import os
import subprocess
import sys
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import reduce
from pathlib import Path
from tempfile import TemporaryFile
from zlib import crc32

EXAMPLE = "z*y(z^4) + (z-1)*y(z^2) - 2*y(z) = 0"
STERN = "A(x) = (1+x+x^2)*A(x^2)"
MAHLER = str(Path(sys.executable).with_name("mahler"))
REPEATS = 3


@dataclass(frozen=True)
class Row:
    work: str
    measured: str
    target: str = ""
    is_met: bool = True


@dataclass(frozen=True)
class Usage:
    seconds: float
    mebibytes: int
    checksum: int


def cpu_time(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def in_process(work: Callable[[], object]) -> float:
    return min(cpu_time(work) for _ in range(REPEATS))


def whole_process(*command: str, given: str = "", folder: str | None = None) -> Usage:
    """The run with the least CPU time, user and system together."""
    usages = []
    for _ in range(REPEATS):
        with TemporaryFile("w+") as source, TemporaryFile() as output:
            print(given, file=source, flush=True)
            source.seek(0)
            child = subprocess.Popen(command, stdin=source, stdout=output, cwd=folder)
            _, child.returncode, used = os.wait4(child.pid, 0)
            if child.returncode:
                raise SystemExit(f"{command} failed")
            output.seek(0)
            checksum = reduce(lambda crc, part: crc32(part, crc), iter(output.read1, b""), 0)
        usages.append(Usage(used.ru_utime + used.ru_stime, used.ru_maxrss >> 10, checksum))
    return min(usages, key=lambda usage: usage.seconds)


def print_table(rows: Iterable[Row], heading: str = "measured") -> int:
    """A missed target is told on standard error, and makes the exit status 1."""
    print(f"| work | {heading} |\n|---|---|")
    status = 0
    for row in rows:
        print(f"| {row.work} | {row.measured} |", flush=True)
        if not row.is_met:
            print(f"missed: {row.work}: the target is {row.target}", file=sys.stderr)
            status = 1
    return status
