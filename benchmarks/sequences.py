"""Measures the table on sequences in docs/performance.md.

    python benchmarks/sequences.py

The exit status is 1 if a target is missed.
"""

import sys
from collections.abc import Iterator
from random import Random

from measuring import MAHLER, Row, print_table, whole_process

import refimpl

SEEDS = range(3)


def automaton(states: int, seed: int) -> str:
    """The digit 1 leads through every state, and the digit 0 anywhere."""
    random = Random(seed)
    blocks = (
        f"{k} {random.randint(-1, 2)}\n0 -> {k and random.randrange(states)}\n"
        f"1 -> {(k + 1) % states}\n"
        for k in range(states)
    )
    return "\n".join([("msd_2", "lsd_2")[seed % 2], *blocks])


def cases() -> Iterator[tuple[str, list[str], list[str], int]]:
    large, small = ([automaton(states, seed) for seed in SEEDS] for states in (200, 8))
    yield (
        "term 10^30 of an automaton with 200 states, verified",
        ["terms", "--at", "10^30"],
        large,
        5,
    )
    regular = [
        "a(0) = 0, a(n) = a(floor(n/2)) + 1",
        "a(0) = 0, a(n) = a(floor(n/5)) + floor(n/5)",
        "1/(1-x)^2 * Sum_{k>=0} x^(2^k)/(1+x^(2^k))",
    ]
    yield "term 10^100 of a regular sequence, verified", ["terms", "--at", "10^100"], regular, 5
    yield "the equation of an automaton with 8 states, verified", ["equation"], small, 5
    definitions = (
        "a(0) = 0, a(1) = 0, a(n) = a(floor(n/2)) + a(ceil(n/2)) + n - 1",
        "y(z) = (1 + z + z^2)*y(z^4) - z^4*y(z^16)",
        automaton(3, 0),
    )
    known = [str(refimpl.terms(definition, 199)) for definition in definitions]
    yield "a guess from 200 terms", ["guess"], known, 2


def rows() -> Iterator[Row]:
    for work, words, inputs, target in cases():
        seconds = max(whole_process(MAHLER, *words, "-f", "-", given=x).seconds for x in inputs)
        yield Row(work, f"{seconds:.2f} s", f"under {target} s", seconds < target)


if __name__ == "__main__":
    sys.exit(print_table(rows(), "the slowest of three inputs"))
