"""Seeded problems in every kind of field, and their comparison with the search of V.

`python -m tests.closed.problems 0 10000` runs that many outside CI.
"""

import sys
from collections import Counter
from fractions import Fraction
from functools import reduce
from operator import mul
from random import Random

from certify.certified import certified_closed
from refimpl import Budget, Equation, InputError, LimitError, Operator, Series, read_field
from refimpl.algebra.function_field import FunctionField
from refimpl.algebra.problem import Problem
from refimpl.api.computation import Computation
from refimpl.fast import Receptacle, Solver, grid_up_to

KINDS = [
    "QQ",
    "GF(2)",
    "GF(3)",
    "GF(7)",
    "QQ[a]/(a^2-2)",
    "GF(2)[a]/(a^2+a+1)",
    "QQ(t)",
    "GF(3)(t)",
]
STEPS = 3_000_000


def drawn(random, field, ring):
    """Mostly products of factors of order 1, whose slopes and roots make for many solutions."""
    radix, symbol = random.choice([2, 2, 2, 3, 4, 6]), next(iter(field.symbols.values()), field.one)

    def unit():
        return random.choice([field.one, field.one, -field.one, field.integer(2) or symbol, symbol])

    def polynomial(lowest):
        start = random.randint(0, 3)
        rest = [(start + random.randint(1, 3), unit()) for _ in range(random.randint(0, 2))]
        return Series(field, [(start, lowest), *rest])

    def factor():
        return Operator(
            radix, (polynomial(-random.choice([field.one, unit()])), polynomial(field.one))
        )

    count = random.randint(1, 2 if isinstance(field, FunctionField) else 3)
    if random.random() < 0.6:
        coefficients = reduce(mul, (factor() for _ in range(count))).coefficients
    else:
        coefficients = [polynomial(unit()) for _ in range(count + random.randint(0, 1))]
    if random.random() < 0.1:
        coefficients = [Series(field), *coefficients]
    if random.random() < 0.1:
        coefficients = [a.inflate(Fraction(1, 2)) for a in coefficients]
    has_rhs = ring != "full" and random.random() < 0.4
    rhs = polynomial(unit()).shift(random.randint(-4, 1)) if has_rhs else Series(field)
    return Equation(radix, tuple(coefficients), rhs)


def compared(seed, name):
    """Raises AssertionError if the two routes differ, and otherwise names the kind of case."""
    random, field = Random(seed), read_field(name)
    ring = random.choice(["hahn", "hahn", "hahn", "puiseux", *["full"] * ("(t)" not in name)])
    equation = drawn(random, field, ring)
    try:
        receptacle = Receptacle(equation, Budget(STEPS))
        search, grid = (
            Solver(receptacle, ring),
            grid_up_to(equation, Fraction(3), random.randint(0, 2)),
        )
        # Elements of V just below points of accumulation, and exponents that are not in V.
        deep = {
            receptacle.gap_at(Fraction(random.randint(-4, 8), 2) - Fraction(1, equation.radix**h))[
                0
            ]
            for h in (3, 7, 12, 25)
        }
        others = {Fraction(random.randint(-20, 30), random.choice([1, 2, 7, 64])) for _ in range(6)}
        questions = [grid, sorted(e for e in deep | others if e is not None)]
        expected = [search.space(question) for question in questions]
        computation = Computation(Problem(equation, (), ring), "fast", Budget(STEPS))
        closed = computation.closed_space(Fraction(3))
        certified_closed(computation, closed)
        assert (closed.dimension, sorted(closed.valuations)[:1]) == (
            expected[0].dimension,
            sorted(expected[0].valuations)[:1],
        )
        if ring == "full" and closed.xis.field != field:
            return "certified only, over an extension"
        for question, space in zip(questions, expected, strict=True):
            assert computation.routes.by_closed_form(lambda s, e=question: s.space(e)) == space
    except LimitError:
        return "set aside: past the budget"
    except InputError as error:
        if "cannot be had" not in str(error):
            raise
        return "set aside: a root cannot be had"
    if not closed.forms:
        return "agreed: no solution"
    return f"agreed: {'with' if closed.xis.rows else 'without'} ξ"


if __name__ == "__main__":
    counts = Counter()
    for seed in range(*map(int, sys.argv[1:])):
        try:
            counts[compared(seed, KINDS[seed % len(KINDS)])] += 1
        except Exception as error:
            counts["FAILED"] += 1
            print(seed, repr(error), flush=True)
    print(*(f"{count:6} {kind}" for kind, count in sorted(counts.items())), sep="\n")
    sys.exit(counts["FAILED"] > 0)
