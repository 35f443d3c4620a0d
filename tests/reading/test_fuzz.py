"""Damaged input ends in an answer or in one of our errors. FUZZ_ROUNDS makes the run longer."""

import io
import json
import os
from collections import Counter
from random import Random

import pytest

from refimpl import MahlerError, read_equation, read_field, solve
from refimpl.reading.problems import Defaults, read_requests
from tests.support import EXAMPLE, FIELDS

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", "2000"))
EQUATIONS = [
    EXAMPLE,
    "G.f. satisfies: A(x) = (1+x)/(1-2x)*A(x^3) + x^-1.",
    r"\frac{f(z^{4})}{1-z} - \left(a + \sqrt{z}\right) f(z^2) = 0.25 t",
    "(1 − q²)·F[q⁹] == ½ F[q]",
    "L := (z*M - 1)*(M^2 + z)",
    "```\nA = x + subst(A, x, x^2) \\\\ a remark\n\n- x^2\n```",
    "(y(z)^2 - 1)/(y(z^4) + sqrt(4)) = z",
    "Eq(y(z)/y(z**2), Rational(1, 2) + z)",
]
PIECES = [
    *"()[]{}^*/+-=.,;:_\\\n\"'#%$ 0123zyxMφℓ²⁻√½\0\ud800",
    *("y(z)", "y(z^2)", "**", "^(1/2)", "^-1", "/0", "1e5", r"\frac", r"\sqrt", "sqrt(", ":="),
    *("null", "true", "[]", "{}", '"rhs": ', "1.5", "-0", r"\u", "GF(", "QQ"),
    *("~", "&", "\\\\", "```", "[12]", "ℱ", "subst"),
]
PROBLEMS = [
    {"radix": 2, "field": "GF(7)", "coefficients": ["-2", "z-1", 1], "rhs": "z", "ring": "hahn"},
    {"equation": EXAMPLE, "exponents": ["-1/2", 0, 0.25], "format": 1},
]


def damaged(random, text):
    for _ in range(random.choice((1, 1, 2, 4))):
        start, other = random.randrange(len(text) + 1), random.randrange(len(text) + 1)
        insertion = random.choice(["", random.choice(PIECES), text[other : other + 6]])
        text = text[:start] + insertion + text[start + random.choice((0, 1, 1, 3)) :]
    return text


def equation(random):
    text, field = damaged(random, random.choice(EQUATIONS)), random.choice(["QQ", *FIELDS])
    read = read_equation(text, field=field, radix=random.choice((None, None, 2)))
    assert read_equation(str(read), field=field, radix=read.radix) == read, text
    solve(read, height=2, budget=10**5).to_latex()


def field(random):
    read = read_field(damaged(random, random.choice(FIELDS)))
    assert read_field(read.name) == read


def file(random):
    indent = random.choice((None, 1))
    text = "\n".join(json.dumps(random.choice(PROBLEMS), indent=indent) for _ in range(2))
    content = damaged(random, text).encode(random.choice(("utf-8", "utf-16")), "surrogatepass")
    content = content[: random.choice((None, None, random.randrange(len(content))))]
    for request in list(read_requests(io.BytesIO(content), Defaults())):
        if isinstance(request, MahlerError):
            raise request


@pytest.mark.parametrize("reader", [equation, field, file])
def test_damaged_input(reader):
    outcomes = Counter()
    for seed in range(ROUNDS):
        try:
            reader(Random(seed))
            outcomes["read"] += 1
        except MahlerError as error:
            outcomes["refused"] += bool(str(error))
    assert outcomes.total() == ROUNDS
    assert min(outcomes["read"], outcomes["refused"]) > ROUNDS // 100
