"""Measures the first table of docs/performance.md.

    python benchmarks/run.py [PROBLEMS.jsonl]

The file has one problem a line, bare or under the key "problem". Without it, dense products of
orders 5 to 8 stand in. The exit status is 1 if a target is missed.
"""

import json
import sys
from collections.abc import Iterator
from functools import partial, reduce
from operator import mul
from pathlib import Path
from random import Random
from typing import Any

from measuring import (
    EXAMPLE,
    MAHLER,
    REPEATS,
    STERN,
    Row,
    cpu_time,
    in_process,
    print_table,
    whole_process,
)

import certify
import refimpl
from certify.certified import certified
from refimpl import QQ, Operator, Series
from refimpl.algebra.budget import DEFAULT_BUDGET
from refimpl.algebra.problem import Problem
from refimpl.api.computation import Computation
from refimpl.api.exponent_sets import ExponentChoice

PARTITIONS = "A(x) = A(x^2)/(1-x)"
THUE_MORSE = "y(z) = (1-z)/z*y(z^2) + z^2/(1-z^2)"


def dense_problems() -> Iterator[str]:
    for order in range(5, 9):
        random = Random(order)

        def polynomial(lowest: int, random: Random = random) -> Series:
            terms = [lowest, random.randint(-2, 2), random.randint(-2, 2)]
            return Series(QQ, enumerate(map(QQ.integer, terms), start=random.randint(0, 2)))

        factors = (Operator(2, (polynomial(-1), polynomial(1))) for _ in range(order))
        coefficients = list(map(str, reduce(mul, factors).coefficients))
        yield json.dumps({"radix": 2, "coefficients": coefficients})


def large_problems(path: str | None) -> Iterator[Row]:
    problems = list(dense_problems())
    if path:
        records = map(json.loads, Path(path).read_text("utf-8").splitlines())
        problems = [json.dumps(record.get("problem", record)) for record in records]
    solve = partial(whole_process, MAHLER, "solve", "-f", "-", "--json")
    each = [solve("--no-verify", given=problem) for problem in problems]
    seconds, memory = max(u.seconds for u in each), max(u.mebibytes for u in each)
    yield Row(
        f"the worst of {len(problems)} large problems, unverified, whole process",
        f"{seconds:.2f} s, {memory} MiB",
        "under 5 s and 500 MiB",
        seconds < 5 and memory < 500,
    )
    seconds = solve(given="\n".join(problems)).seconds
    yield Row("all of them, verified", f"{seconds:.2f} s", "under 40 s", seconds < 40)


def long_runs() -> Iterator[Row]:
    short, long = (
        whole_process(MAHLER, "solve", STERN, "--upto", str(terms), "--json")
        for terms in (10**5, 10**6)
    )
    loop = whole_process(sys.executable, str(Path(__file__).with_name("stern_loop.py")), str(10**6))
    if loop.checksum != long.checksum:
        raise SystemExit("the loop and the solver print different JSON")
    yield Row(
        "10^6 terms of Stern's sequence, verified, whole process",
        f"{long.seconds:.2f} s, {long.mebibytes} MiB",
        "under 1 GiB",
        long.mebibytes < 1024,
    )
    for work, other, most in (
        ("the same against a loop", loop, 3),
        ("the same against 10^5 terms", short, 13),
    ):
        ratio = long.seconds / other.seconds
        measured = f"{ratio:.1f} times ({long.seconds:.2f} s, {other.seconds:.2f} s)"
        yield Row(work, measured, f"at most {most} times", ratio <= most)


def the_two_methods() -> Iterator[Row]:
    equation = refimpl.read_equation(EXAMPLE)
    for height, least in ((8, 30), (32, 300)):
        solve = partial(refimpl.solve, equation, height=height)
        paper, fast = (in_process(partial(solve, method=method)) for method in ("paper", "fast"))
        yield Row(
            f"the paper's example at height {height}, method `paper` against `fast`",
            f"{paper / fast:,.0f} times ({paper:.2f} s, {1000 * fast:.1f} ms)",
            f"at least {least} times",
            paper / fast >= least,
        )


def single_questions() -> Iterator[Row]:
    for exponent in ("10^18", "-1/2^5000"):
        seconds = in_process(partial(refimpl.solve, EXAMPLE, [exponent]))
        yield Row(f"the example at z^({exponent})", f"{seconds:.2f} s", "under 1 s", seconds < 1)
    usage = whole_process(MAHLER, "eval", THUE_MORSE, "--z", "1/2", "--digits", "1000")
    work = "the Thue–Morse constant to 1,000 digits, whole process"
    yield Row(work, f"{usage.seconds:.2f} s", "under 2 s", usage.seconds < 2)


def closed_route() -> Iterator[Row]:
    def verified(
        equation: str | refimpl.Equation, *, by_search: bool = False, **question: Any
    ) -> None:
        read = refimpl.read_equation(equation, radix=2)
        ring = question.pop("ring", "hahn")
        problem = Problem(read, ExponentChoice(**question).exponents(read), ring)
        computation = Computation(
            problem, "fast", refimpl.Budget(10**9 if by_search else DEFAULT_BUDGET)
        )
        if by_search:
            computation.space = computation.routes.by_search(lambda s: s.space(problem.exponents))
        certified(computation, is_kept=by_search)

    seconds = in_process(partial(verified, PARTITIONS, at=["10^18"]))
    yield Row(
        "the binary partitions of 10^18, verified", f"{seconds:.2f} s", "under 0.5 s", seconds < 0.5
    )
    dense = refimpl.read_equation(json.loads([*dense_problems()][-1])["coefficients"], radix=2)
    closed = in_process(partial(verified, dense, ring="full"))
    search = cpu_time(partial(verified, dense, ring="full", by_search=True))
    yield Row(
        "all solutions of a dense product of 8 factors, verified, the search against the default",
        f"{search / closed:.0f} times ({search:.2f} s, {closed:.2f} s)",
        "at least 5 times",
        search / closed >= 5,
    )
    product = "*".join(f"(z^{k % 3}*M - 1 - z)" for k in range(12))
    seconds = whole_process(MAHLER, "solve", product, "--radix", "2", "--json").seconds
    work = "a product of 12 factors with repeated slopes, verified, whole process"
    yield Row(work, f"{seconds:.2f} s", "under 10 s", seconds < 10)


def polynomials() -> Iterator[Row]:
    random = Random(0)
    left, right = ([random.randint(-1000, 1000) for _ in range(500)] for _ in range(2))

    def loop() -> None:
        for a in left:
            for b in right:
                _ = a * b

    # Each product is of fresh series, so none has its array yet.
    pairs = [(Series(QQ, enumerate(left)), Series(QQ, enumerate(right))) for _ in range(REPEATS)]
    product, bare = in_process(lambda: mul(*pairs.pop()).terms), in_process(loop)
    yield Row(
        "a product of two Series of 500 terms, its terms listed, against a bare double loop",
        f"{product / bare:.2f} times ({1000 * product:.1f} ms, {1000 * bare:.1f} ms)",
        "less than 1",
        product < bare,
    )


def checking() -> Iterator[Row]:
    small, large = (certify.certificate_of(refimpl.solve(STERN, upto=n)) for n in (10**4, 10**5))
    # Samples of equal length, taken in turn: the best of short ones would dodge the noise.
    short = long = 0.0
    for _ in range(5):
        short += cpu_time(lambda: [certify.verify(small) for _ in range(10)]) / 50
        long += cpu_time(partial(certify.verify, large)) / 5
    yield Row(
        "checking 10^5 terms of Stern's sequence in format 1, against 10^4",
        f"{long / short:.1f} times ({long:.2f} s, {short:.3f} s)",
        "at most 13 times",
        long / short <= 13,
    )


def rows(path: str | None = None) -> Iterator[Row]:
    # Processes come first: a child's peak memory counts its parent's at the moment of the fork.
    yield from large_problems(path)
    yield from long_runs()
    yield from the_two_methods()
    yield from single_questions()
    yield from closed_route()
    yield from polynomials()
    yield from checking()


if __name__ == "__main__":
    sys.exit(print_table(rows(*sys.argv[1:2])))
