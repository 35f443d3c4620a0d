"""Damaged input ends in an answer or in one of our errors. FUZZ_ROUNDS makes the run longer."""

import io
import json
import os
from collections import Counter
from random import Random

import pytest

from refimpl import CheckError, MahlerError, read_equation, read_field, solve
from refimpl.algebra.budget import Budget
from refimpl.reading.problems import Defaults, read_request, read_requests
from refimpl.sequences.choosing import choose, run_naively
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
SEQUENCES = [
    "a(0) = 1; for n >= 1, a(n) = 2a(n-1) + a(n/2) if 2|n, otherwise a(n) = (-1)^n + n mod 3.",
    r"u_1 = 1, u_n = \begin{cases} u_{\lfloor n/2 \rfloor} & n > 1 \\ 0 & \text{else} \end{cases}",
    "a(n) = b(n+1), b(0) = b(1) = 1, thereafter b(3n+i) = b(n) + i*2^n (0 <= i <= 2)",
    "a(n) = if n < 2 then [n odd] else 2[n > 3] + Sum_{k=1..[n/2]} a(k-1)",
    "G.f.: 1/(1-x) * sum(k>=0, 2^k*t/(1+t), t=x^2^k) - Product_{k>=1} (1 - x^(2^k))",
    r"A(z) = \sum_{i=0}^\infty z^{3^i}/\prod_{j=0}^{i} (1 - z^{3^j})",
    "A(x) = A(x^2)/(1-x), with A(0) = 1/2",
    "a -> ab, b -> ba; coding a -> 1, b -> -1",
    "lsd_2\n\n0 0\n0 -> 0\n1 -> 1\n\n1 -1\n* -> 0\n",
]
PIECES = [
    *"()[]{}^*/+-=.,;:_\\\n\"'#%$ 0123zyxMφℓ²⁻√½\0\ud800",
    *("y(z)", "y(z^2)", "**", "^(1/2)", "^-1", "/0", "1e5", r"\frac", r"\sqrt", "sqrt(", ":="),
    *("null", "true", "[]", "{}", '"rhs": ', "1.5", "-0", r"\u", "GF(", "QQ"),
    *("~", "&", "\\\\", "```", "[12]", "ℱ", "subst"),
    *(
        " if ",
        " for ",
        " otherwise ",
        " mod ",
        "a(n)",
        "n",
        "k",
        "<",
        "..",
        "->",
        "oo",
        "Sum_{k>=0}",
    ),
]
PROBLEMS = [
    {"radix": 2, "field": "GF(7)", "coefficients": ["-2", "z-1", 1], "rhs": "z", "ring": "hahn"},
    {"equation": EXAMPLE, "exponents": ["-1/2", 0, 0.25], "format": 1},
    {"morphism": {"a": "ab", "b": ["b", "a"]}, "coding": {"a": 1, "b": "1/2"}, "offset": 1},
    {"linear_representation": {"left": [1], "mu": [[[2]], [["3"]]], "right": [1]}, "begins": [1]},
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


def sequence(random):
    problem = {"equation": damaged(random, random.choice(SEQUENCES))}
    keys = {"field": random.choice(("QQ", "QQ", "GF(7)", "QQ(t)")), "offset": random.randrange(2)}
    definition = read_request(problem | keys, Defaults()).definition
    again = read_request({"equation": "\n".join(definition.understood)} | keys, Defaults())
    assert again.definition.system == definition.system, problem
    if random.random() < 0.1:
        with Budget(10**6).paying("the terms"):
            try:
                run_naively(choose(definition, []))
            except CheckError as error:
                raise AssertionError(problem) from error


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


@pytest.mark.parametrize("reader", [equation, sequence, field, file])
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
