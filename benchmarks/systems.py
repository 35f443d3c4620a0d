"""Measures the table on systems in docs/performance.md.

    python benchmarks/systems.py [PROBLEMS.jsonl]

A file adds its systems, one JSON problem a line. The exit status is 1 if a target is missed.
"""

import json
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from random import Random

from measuring import Row, cpu_time, print_table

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
    yield "dense, size 2, radix 3, degree 40", dense(2, 40, 3), SMALL
    yield "dense, size 3, radix 2, degree 13", dense(3, 13, 2), SMALL
    yield "dense, size 3, radix 5, degree 8", dense(3, 8, 5), SMALL
    yield "dense, size 6, radix 2, degree 3", dense(6, 3, 2), LARGE
    yield "the same, with A(0) = 1", dense(6, 3, 2, is_unipotent=True), LARGE
    yield "an automaton of 8 states, radix 2", automaton(8), LARGE
    for path in paths:
        for number, line in enumerate(Path(path).read_text("utf-8").splitlines(), 1):
            read = read_request(json.loads(line), Defaults()).equation
            if isinstance(read, refimpl.System):
                yield f"{Path(path).name}, line {number}", read, SMALL


def rows(paths: list[str]) -> Iterator[Row]:
    for name, system, target in cases(paths):
        hahn = cpu_time(partial(certify.solve, system))
        full = cpu_time(partial(certify.solve, system, ring="full", closed_form=True, upto=4))
        measured = f"{hahn:.2f} s; {full:.2f} s"
        yield Row(name, measured, f"under {target:.0f} s", max(hahn, full) < target)


if __name__ == "__main__":
    sys.exit(print_table(rows(sys.argv[1:]), "ring `hahn` on E; ring `full` in closed form"))
