"""Random definitions in several spellings, against plain Python. FORMS_ROUNDS runs longer."""

import json
import os
from fractions import Fraction
from functools import cache
from random import Random

import pytest

from tests.forms.support import assert_reads_back, request, terms, texts

SEEDS = range(int(os.environ.get("FORMS_ROUNDS", "12")))
COUNT = 60
FAR = 10**12 + 7


def call(style, name, index):
    return {
        "plain": f"{name}({index})",
        "tex": f"{name}_{{{index}}}",
        "square": f"{name}[{index}]",
    }[style]


def floor(random, style, top, bottom):
    if style == "tex":
        return rf"\left\lfloor \frac{{{top}}}{{{bottom}}} \right\rfloor"
    spellings = ["floor(({})/{})", "[({})/{}]", "({})//{}", "⌊({})/{}⌋", "ceiling(({0}+1)/{1})-1"]
    return random.choice(spellings).format(top, bottom)


def case(random, modulus, residue):
    spellings = [f"n mod {modulus} = {residue}", f"n % {modulus} == {residue}"]
    spellings += [f"n ≡ {residue} (mod {modulus})", rf"n \equiv {residue} \pmod{{{modulus}}}"]
    spellings += [f"{modulus}|n"] * (residue == 0)
    spellings += ["n is odd" if residue else "n even"] * 2 * (modulus == 2)
    return random.choice(spellings)


FORCINGS = [
    ("0", lambda n: 0),
    ("1", lambda n: 1),
    ("n^2/2", lambda n: Fraction(n * n, 2)),
    ("(-1)^n", lambda n: (-1) ** n),
    ("(n mod 3)", lambda n: n % 3),
    ("n*2^(-n)", lambda n: Fraction(n, 2**n)),
    ("floor(n/2)", lambda n: n // 2),
]


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("style", ["plain", "tex", "square"])
def test_recurrences(seed, style):
    random = Random(seed)
    radix, names, offset = random.choice((2, 2, 3)), "ab"[: random.choice((1, 2))], seed % 2
    start = random.randrange(5, 9)
    given = {(s, n): random.randrange(-3, 4) for s in names for n in range(offset, start)}
    given["a", random.randrange(start, 20)] = 7
    if offset and random.random() < 0.5:
        given["a", 0] = 5
    # A term is (weight, sequence, shift, divisor), for weight*sequence(floor((n + shift)/divisor)).
    rules = {}
    for key in ((s, r) for s in names for r in range(radix)):
        divisors = [
            random.choice((1, radix, radix, radix**2)) for _ in range(random.randrange(1, 3))
        ]
        rules[key] = (
            [
                (
                    random.choice((-2, -1, 1, 3)),
                    random.choice(names),
                    random.randrange(-7, 3 * (d > 1)),
                    d,
                )
                for d in divisors
            ],
            random.choice(FORCINGS),
        )

    @cache
    def naive(name, n):
        if (name, n) in given or n < offset:
            return given.get((name, n), 0)
        parts, (_, forcing) = rules[name, n % radix]
        return sum(w * naive(s, (n + shift) // d) for w, s, shift, d in parts) + forcing(n)

    random = Random(f"{seed} {style}")
    lines = [f"{call(style, s, n)} = {value}" for (s, n), value in given.items()]
    for (name, residue), (parts, (forcing, _)) in rules.items():
        by_cases = random.random() < 0.5
        index = "n" if by_cases else f"{radix}n+{residue}"
        right = [forcing if by_cases else forcing.replace("n", f"({index})")]
        for weight, other, shift, divisor in parts:
            inside = floor(random, style, f"{index}{shift:+}", divisor)
            right.append(f"{weight:+}{random.choice(('*', ' ', ''))}{call(style, other, inside)}")
        rule = f"{call(style, name, index)} = {' '.join(right)}"
        if by_cases:
            test = case(random, radix, residue)
            templates = ["{} if {}", "{}, {}", "{} (for {})", "if {1} then {0}", "for {1}: {0}"]
            rule = random.choice(templates).format(rule, test)
        lines.append(rule)
    text = random.choice(("; ", ".\n", ";\n")).join(lines)
    expected = [naive("a", n) for n in range(offset, offset + COUNT)]
    assert terms(text, COUNT, offset=offset) == texts(expected), text
    assert_reads_back(text, offset=offset)


@pytest.mark.parametrize("seed", SEEDS)
def test_values_left_free_are_taken_from_the_known_terms(seed):
    random = Random(seed)
    first = [random.randrange(-5, 6) for _ in range(4)]
    p, q, r = (random.choice((-2, -1, 1, 2)) for _ in range(3))

    @cache
    def naive(n):
        if n < 4:
            return first[n]
        return p * naive(n // 2 + n % 2) + (q * naive(n - 1) if n % 2 else r * naive(1))

    text = f"for n >= 2, a(2n) = {p}*a(n) {r:+}*a(1), a(2n+1) = {p}*a(n+1) {q:+}*a(2n)"
    assert terms(text, COUNT, begins=first) == texts(map(naive, range(COUNT)))


def digits(n, radix):
    return [n % radix, *digits(n // radix, radix)] if n else []


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("order", ["msd", "lsd"])
def test_automata(seed, order):
    random = Random(seed)
    radix, size = random.choice((2, 3, 10)), random.randrange(1, 7)
    moves = [[random.randrange(size) for _ in range(radix)] for _ in range(size)]
    outputs = [random.randrange(-1, 3) for _ in range(size)]

    def naive(n):
        state = 0
        for digit in digits(n, radix)[:: -1 if order == "msd" else 1]:
            state = moves[state][digit]
        return outputs[state]

    lines = [random.choice(("", "# A remark.")), f"{order}_{radix}"]
    for state in [0, *random.sample(range(1, size), size - 1)]:
        arrow = random.choice((" -> ", "->"))
        lines += [*[""] * random.randrange(2), f"{3 * state} {outputs[state]}"]
        lines += [f"{d}{arrow}{3 * moves[state][d]}" for d in random.sample(range(radix), radix)]
    text, indices = random.choice(("\n", " \r\n")).join(lines), [*range(COUNT), FAR]
    assert terms(text, at=indices) == texts(map(naive, indices))
    assert_reads_back(text)


@pytest.mark.parametrize("seed", SEEDS)
def test_morphisms(seed):
    random = Random(seed)
    length, letters, offset = random.choice((2, 3, 5)), "pqrs"[: seed % 3 + 2], seed % 3 - 1
    images = {x: "".join(random.choices(letters, k=length)) for x in letters}
    images["p"] = "p" + images["p"][1:]
    coding = {x: random.randrange(-2, 3) for x in letters}
    word = "p"
    while len(word) < COUNT:
        word = "".join(map(images.get, word))
    spellings = [
        {"morphism": images, "coding": coding},
        {"morphism": {x: list(image) for x, image in images.items()}, "coding": coding},
        {"equation": " ".join(f"{x}->{image}" for x, image in images.items()), "coding": coding},
        "; ".join(f"{x} ↦ {{{', '.join(image)}}}" for x, image in images.items())
        + ", with the coding "
        + ", ".join(f"{x} → {value}" for x, value in coding.items()),
    ]
    for spelling in spellings:
        assert terms(spelling, COUNT, offset=offset) == texts(map(coding.get, word[:COUNT]))
    assert_reads_back(spellings[-1], offset=offset)


@pytest.mark.parametrize("seed", SEEDS)
def test_linear_representations(seed):
    random = Random(seed)
    radix, size = random.choice((2, 3, 4)), random.randrange(1, 5)

    def vector():
        return [random.choice((0, 0, 1, -1, 2)) for _ in range(size)]

    left, mu, right = vector(), [[vector() for _ in range(size)] for _ in range(radix)], vector()

    def naive(n):
        row = left
        for digit in digits(n, radix):
            row = [sum(row[i] * mu[digit][i][j] for i in range(size)) for j in range(size)]
        return sum(x * y for x, y in zip(row, right, strict=True))

    problem = {"linear_representation": {"left": left, "mu": mu, "right": right}}
    indices = [*range(COUNT), FAR]
    assert terms(problem, at=indices) == texts(map(naive, indices))
    assert json.loads("\n".join(request(problem).definition.understood)) == problem


def times(f, g):
    return [sum(f[i] * g[n - i] for i in range(n + 1)) for n in range(COUNT)]


def ratio(top, bottom, power):
    """The series of top(t)/bottom(t) at t = x^power; bottom starts with 1."""
    series = []
    for n in range(COUNT):
        known = sum(b * series[n - i] for i, b in enumerate(bottom) if 0 < i <= n)
        series.append((top[n] if n < len(top) else 0) - known)
    return [0 if n % power else series[n // power] for n in range(COUNT)]


LOOPS = [
    ("{Name}_{{k>={start}}} {body}", "x^({j}*{radix}^k)"),
    (r"\{short}_{{k={start}}}^\infty {body}", r"x^{{{j}\cdot {radix}^k}}"),
    ("{short}(k>={start}, {body}, t=x^{radix}^k)", "t^{j}"),
    ("{Name}[{body}, {{k, {start}, Infinity}}]", "(x^{radix}^k)^{j}"),
    ("{Name}({body}, (k, {start}, oo))", "x**({j}*{radix}**k)"),
]


@pytest.mark.parametrize("seed", SEEDS)
def test_sums_and_products(seed):
    random = Random(seed)
    radix, start, c = random.choice((2, 2, 3, 4)), random.randrange(2), random.choice((-1, 2))
    top, bottom, factor = ([1, random.choice((-2, -1, 1)), random.randrange(-1, 2)] for _ in "123")
    degree, weights = random.randrange(2), [random.choice((0, 1, -3)), random.choice((1, 2))]
    random.shuffle(weights)
    total, product = [0] * COUNT, [1] + [0] * (COUNT - 1)
    for k in range(start, 7):
        part = ratio([0, *top], bottom, radix**k)
        total = [x + (k + 1) ** degree * c**k * y for x, y in zip(total, part, strict=True)]
        product = times(product, ratio(factor, bottom, radix**k))
    mixed = [weights[0] * x + weights[1] * y for x, y in zip(total, product, strict=True)]
    expected = times(mixed, ratio([1], [1, -1], 1))
    expected[1] += 1
    for loop, power in random.sample(LOOPS, 2):

        def polynomial(coefficients, power=power):
            parts = (f"{x:+}*{power.format(j=j, radix=radix)}" for j, x in enumerate(coefficients))
            return f"({' '.join(parts)})"

        summand = f"(k+1)^{degree}*({c})^k*{polynomial([0, *top])}/{polynomial(bottom)}"
        keys = {"start": start, "radix": radix}
        first = loop.format(Name="Sum", short="sum", body=summand, **keys)
        body = f"{polynomial(factor)}/{polynomial(bottom)}"
        second = loop.format(Name="Product", short="prod", body=body, **keys)
        text = f"G.f.: x + ({weights[0]}*{first} + {weights[1]}*{second})/(1-x)."
        assert terms(text, COUNT) == texts(expected), text
    assert_reads_back(text)
