"""Times systems in process, solved and verified, against the targets of docs/systems.md.

Usage: python benchmarks/systems.py [FILE.jsonl]. A file adds its JSON problems, one a line.
"""

import json
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from random import Random

import certify
import refimpl
from refimpl.reading.problems import Defaults, read_request

SMALL, LARGE = 2.0, 10.0
Case = tuple[str, refimpl.System, float]


def dense(size: int, degree: int, radix: int, *, is_unipotent: bool = False) -> refimpl.System:
    """With A(0) the identity, there are as many power series solutions as unknowns."""
    random = Random(f"{size} {degree} {radix}")

    def entry(r: int, k: int) -> str:
        constant = int(r == k) if is_unipotent else random.randint(-9, 9)
        terms = (f" + ({random.randint(-9, 9)})*z^{j}" for j in range(1, degree + 1))
        return f"{constant}{''.join(terms)}"

    return refimpl.read_system(
        [[entry(r, k) for k in range(size)] for r in range(size)], radix=radix
    )


def automaton(states: int) -> refimpl.System:
    random = Random(states)
    rows = (
        f"f{k}(z) = f{random.randrange(states)}(z^2) + z*f{(k + 1) % states}(z^2)"
        for k in range(states)
    )
    return refimpl.read_system(", ".join(rows))


def cases(paths: list[str]) -> Iterator[Case]:
    yield "size 2, radix 3, degree 40", dense(2, 40, 3), SMALL
    yield "size 3, radix 2, degree 13", dense(3, 13, 2), SMALL
    yield "size 3, radix 5, degree 8", dense(3, 8, 5), SMALL
    yield "size 6, radix 2, degree 3", dense(6, 3, 2), LARGE
    yield "the same, with A(0) = 1", dense(6, 3, 2, is_unipotent=True), LARGE
    yield "an automaton of 8 states", automaton(8), LARGE
    for path in paths:
        for number, line in enumerate(Path(path).read_text("utf-8").splitlines(), 1):
            read = read_request(json.loads(line), Defaults()).equation
            if isinstance(read, refimpl.System):
                yield f"{Path(path).name}, line {number}", read, SMALL


def seconds(system: refimpl.System, ring: str) -> float:
    start = time.process_time()
    if ring == "full":
        certify.solve(system, ring="full", closed_form=True, upto=4)
    else:
        certify.solve(system)
    return time.process_time() - start


def main(paths: list[str]) -> int:
    print(f"{'CPU seconds':32}{'hahn, on E':>12}{'full, closed':>14}{'target':>8}")
    missed = 0
    for name, system, target in cases(paths):
        hahn, full = seconds(system, "hahn"), seconds(system, "full")
        missed += max(hahn, full) > target
        print(f"{name:32}{hahn:12.2f}{full:14.2f}{target:8.0f}", flush=True)
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
