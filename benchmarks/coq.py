"""Measures the figures of docs/coq.md, and prints them as a table. It needs coqc.

    python benchmarks/coq.py

The exit status is 1 if a target is missed.
"""

import os
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import certify
import refimpl
from certify.coq import library_source

EXAMPLE = "z*y(z^4) + (z-1)*y(z^2) - 2*y(z) = 0"
STERN = "A(x) = (1+x+x^2)*A(x^2)"
REPEATS = 3


def coqc_seconds(text: str) -> float:
    """The least CPU time that plain coqc takes on the text."""
    times = []
    with TemporaryDirectory() as folder:
        (Path(folder) / "Result.v").write_text(text, "ascii")
        for _ in range(REPEATS):
            before = os.times()
            subprocess.run(["coqc", "Result.v"], cwd=folder, check=True, stdout=subprocess.DEVNULL)
            after = os.times()
            times.append(after.children_user - before.children_user)
            times[-1] += after.children_system - before.children_system
    return min(times)


def theorem(equation: str, **exponents: int) -> str:
    answer = refimpl.solve(equation, height=exponents.get("height"), upto=exponents.get("upto"))
    return certify.prove(certify.certificate_of(answer))


def main() -> int:
    shared = coqc_seconds(library_source())
    example = coqc_seconds(theorem(EXAMPLE, height=8))
    # The cost of a theorem with one point is taken off, or it would flatter the ratio.
    fixed, short, long = (coqc_seconds(theorem(STERN, upto=n - 1)) for n in (1, 3000, 30_000))
    ratio = (long - fixed) / (short - fixed)
    rows = [
        ("the proofs that every file holds", f"{shared:.1f} s", "", True),
        ("the paper's example at height 8", f"{example:.1f} s", "under 30 s", example < 30),
        (
            "30,000 terms of Stern's sequence against 3,000, each less the time for one term",
            f"{ratio:.1f} times ({long:.1f} s and {short:.1f} s, less {fixed:.1f} s)",
            "at most 20 times",
            ratio <= 20,
        ),
    ]
    print("| work | measured | target |\n|---|---|---|")
    for work, measured, target, is_met in rows:
        print(f"| {work} | {measured} | {target}{': MISSED' * (not is_met)} |")
    return 0 if all(is_met for *_, is_met in rows) else 1


if __name__ == "__main__":
    sys.exit(main())
