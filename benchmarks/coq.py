"""Measures the table on Coq in docs/performance.md. It needs coqc.

    python benchmarks/coq.py

The exit status is 1 if a target is missed.
"""

import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from measuring import EXAMPLE, STERN, Row, print_table, whole_process

import certify
import refimpl
from certify.coq import library_source


def coqc_seconds(text: str) -> float:
    with TemporaryDirectory() as folder:
        (Path(folder) / "Result.v").write_text(text, "ascii")
        return whole_process("coqc", "Result.v", folder=folder).seconds


def theorem(equation: str, **exponents: int) -> str:
    answer = refimpl.solve(equation, height=exponents.get("height"), upto=exponents.get("upto"))
    return certify.prove(certify.certificate_of(answer))


def rows() -> Iterator[Row]:
    yield Row("the proofs that every file holds", f"{coqc_seconds(library_source()):.1f} s")
    example = coqc_seconds(theorem(EXAMPLE, height=8))
    yield Row("the paper's example at height 8", f"{example:.1f} s", "under 30 s", example < 30)
    # The cost of a theorem with one point is taken off, or it would flatter the ratio.
    fixed, short, long = (coqc_seconds(theorem(STERN, upto=n - 1)) for n in (1, 3000, 30_000))
    ratio = (long - fixed) / (short - fixed)
    yield Row(
        "30,000 terms of Stern's sequence against 3,000, each less the time for one term",
        f"{ratio:.1f} times ({long:.1f} s and {short:.1f} s, less {fixed:.1f} s)",
        "at most 20 times",
        ratio <= 20,
    )


if __name__ == "__main__":
    sys.exit(print_table(rows()))
