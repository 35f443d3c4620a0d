"""The equation that is read means what was typed: divisors, roots and powers of the unknown."""

from collections import Counter
from fractions import Fraction
from math import isqrt
from random import Random

import pytest
from flint import fmpq, fq_default_ctx

import certify
from refimpl import InputError, read_equation, read_field, solve
from refimpl.reading.equations import read_text
from refimpl.reading.limits import Work
from refimpl.reading.names import Names
from refimpl.reading.source import Source
from refimpl.reading.syntax import expression_tokens, parse
from tests.support import run


def expression(random, depth, p, *, linear):
    """Random text in y and z, with every rewriting that the reader knows."""

    def part(linear):
        return expression(random, depth - 1, p, linear=linear)

    if not depth:
        if linear:
            return f"y(z^{(p or 2) ** random.randrange(3)})"
        n = random.randrange(1, 8)
        return random.choice(
            [str(n), "z", f"z^{n}", "z^(-1)", "0.5", f"sqrt({n * n})", f"({n * n}z^2)^(-1/2)"]
        )
    shapes = [
        lambda: f"({part(linear)} + {part(linear)})",
        lambda: f"({part(linear)} - {part(False)})",
        lambda: f"({part(False)}*{part(linear)})",
        lambda: f"((1+z){part(linear)})" if depth > 1 else f"(-{part(linear)})",
        lambda: f"({part(linear)}/({part(False)}))",
        lambda: rf"(\frac{{{part(linear)}}}{{{part(False)}}})",
        lambda: f"(({part(linear)})^{(p or 1) if linear else 2})",
    ]
    return random.choice(shapes)()


class Point:
    """Evaluates a syntax tree at a value of z and a polynomial y, with nothing expanded.

    Over GF(p) the point lies in a large extension, where a power of y is really a power.
    """

    def __init__(self, random, p, unknown):
        self.unknown = unknown
        if p:
            context = fq_default_ctx(p, 40)
            self.number = lambda n: context(int(n))
            self.z = context([random.randrange(p) for _ in range(40)])
        else:
            self.number = lambda n: fmpq(int(n))
            self.z = fmpq(random.randrange(2, 10**4), 10007)

    def y(self, argument):
        return sum((self.number(c) * argument**k for k, c in enumerate(self.unknown)), self.z * 0)

    def quotient(self, top, bottom):
        if bottom == 0:
            raise ZeroDivisionError
        return top / bottom

    def value(self, node):
        if node.kind == "number":
            number = Fraction(node.text)
            return self.quotient(self.number(number.numerator), self.number(number.denominator))
        if node.kind == "name":
            return self.z
        if node.kind == "root":
            return self.square_root(node.children[0])
        if node.kind == "power":
            exponent = Point(Random(0), 0, []).value(node.children[1])
            base = (self.square_root if exponent.q == 2 else self.value)(node.children[0])
            base = base if exponent > 0 else self.quotient(self.number(1), base)
            return base ** abs(int(exponent.p))
        first, *rest = map(self.value, node.children)
        if node.kind == "call":
            return self.y(first)
        if node.kind == "signed":
            return -first if node.signs[0] == "MINUS" else first
        for sign, value in zip(node.signs[1:], rest, strict=True):
            if sign == "OVER" or node.kind == "fraction":
                first = self.quotient(first, value)
            elif node.kind == "product":
                first = first * value
            else:
                first = first + value if sign == "PLUS" else first - value
        return first

    def square_root(self, group):
        """Of n^2 or n^2 z^2, taken in the integers."""
        [inside] = group.children
        if inside.kind == "number":
            return self.number(isqrt(int(inside.text)))
        return self.number(isqrt(int(inside.children[0].text))) * self.z

    def residual(self, equation):
        def at(series):
            total = self.z * 0
            for exponent, c in series.terms.items():
                c = Fraction(equation.field.export(c))
                power = self.z ** abs(int(exponent))
                term = self.number(c.numerator) / self.number(c.denominator)
                total += term * power if exponent >= 0 else term / power
            return total

        left = (
            at(a) * self.y(self.z ** (equation.radix**i))
            for i, a in enumerate(equation.coefficients)
        )
        return sum(left, -at(equation.rhs))


def tree_of(text, field):
    source = Source(text)
    return parse(source, expression_tokens(source, Work()), Names(field, "z", "y"), Work())


@pytest.mark.parametrize("p", [0, 3, 5])
def test_the_typed_tree_and_the_equation_differ_by_a_factor_free_of_y(p):
    field, outcomes = read_field(f"GF({p})" if p else "QQ"), Counter()
    for seed in range(120):
        random = Random(seed)
        left, right, divisor = (expression(random, 2, p, linear=True) for _ in range(3))
        if seed % 3:
            divisor, text = "1", f"{left} = {right}"
        else:
            text = f"{left}/{divisor} = {expression(random, 1, p, linear=False)}"
        # With y(z) in it, no equation needs a change of variable.
        text = f"z^9*y(z) + {text}" if seed % 3 else f"(z^9*y(z) + {left}){text[len(left) :]}"
        tree, divisor, point = tree_of(text, field), tree_of(divisor, field), Point(random, p, [])
        try:
            equation = read_equation(text, field=field, radix=p or 2)
        except InputError as error:
            if "division by zero" in str(error):
                point.unknown = [1, 2, 1, 1]
                with pytest.raises(ZeroDivisionError):
                    point.value(tree)
            outcomes["refused"] += 1
            continue
        pairs = []
        for _ in range(5):
            point.unknown = [random.randrange(100) for _ in range(20)]
            pairs.append((point.value(tree) * point.value(divisor), point.residual(equation)))
        typed, read = pairs[0]
        assert typed * read != 0, text
        assert all(other * read == typed * its for other, its in pairs), text
        outcomes["read"] += 1
    assert outcomes["read"] > 40


@pytest.mark.parametrize("seed", range(25))
def test_a_divisor_that_a_solution_makes_zero_is_never_cleared(seed):
    random = Random(seed)
    planted = f"({random.randrange(1, 5)} + {random.randrange(3)}*z)"

    def vanishing():
        powers = random.sample([1, 2, 4], random.randrange(1, 4))
        return " + ".join(
            f"(z + {random.randrange(9)})*(y(z^{k}) - {planted.replace('z', f'z^{k}')})"
            for k in powers
        )

    with pytest.raises(InputError, match="may add solutions"):
        read_equation(f"({vanishing()})/({vanishing()}) = z^5")


@pytest.mark.parametrize(
    ("text", "cleared", "excludes_zero"),
    [
        ("(y(z)+1)/(y(z^2)-1) = 2", "y(z) + 1 = 2*(y(z^2)-1)", False),
        ("(y(z)-1)/y(z^2) = 2", "y(z) - 1 = 2*y(z^2)", False),
        ("y(z)/y(z^2) = 1+z", "y(z) = (1+z)*y(z^2)", True),
        ("(y(z)+y(z^2))/(y(z^2)-y(z^4)) = z", "y(z) + y(z^2) = z*(y(z^2)-y(z^4))", True),
    ],
)
def test_a_harmless_divisor_is_cleared(text, cleared, excludes_zero):
    reading = read_text(text)
    assert reading.equation == read_equation(cleared)
    assert any("y = 0 is no solution" in note for note in reading.notes) == excludes_zero


def test_a_divisor_that_a_homogeneous_solution_makes_zero():
    with pytest.raises(InputError, match="may add solutions"):
        read_equation("(y(z)-y(z^2))/(y(z^2)-y(z^4)) = 2")


@pytest.mark.parametrize(
    ("root", "field", "value"),
    [
        ("sqrt(4)", "GF(3)", "2"),
        ("sqrt(16)", "GF(3)", "1"),
        ("8^(1/3)", "GF(7)", "2"),
        ("(4z^2)^(-1/2)", "GF(3)(t)", "1/(2z)"),
        ("sqrt(1+3z)", "GF(3)", "1"),
        ("sqrt(3)", "GF(2)", "1"),
        ("sqrt(2)", "QQ[a]/(a^2-2)", "a"),
        ("(1/2)^(-1/2)", "QQ[a]/(a^2-2)", "a"),
    ],
)
def test_a_root_is_taken_before_reducing(root, field, value):
    read, expected = (read_equation([text, 1], radix=2, field=field) for text in (root, value))
    assert read == expected


@pytest.mark.parametrize(
    ("roots", "field"),
    [
        (["sqrt(7)"], "GF(3)"),
        (["sqrt(-2)"], "GF(3)"),
        (["(a^3)^(1/3)"], "GF(2)[a]/(a^2+a+1)"),
        (["sqrt(2)", "sqrt(8)"], "GF(3)[a]/(a^2+1)"),
    ],
)
def test_a_root_that_reducing_would_choose_is_refused(roots, field):
    with pytest.raises(InputError, match="root"):
        read_equation(roots, radix=2, field=field)


FROBENIUS = "X(t)^3 - X(t) = 1/t"


def test_the_series_of_artin_and_schreier():
    answer = solve(FROBENIUS, field="GF(3)", at=["-1/3", "-1/9", "-1/2"])
    assert dict(answer.particular.terms) == {Fraction(-1, 3): 1, Fraction(-1, 9): 1}
    assert "X(t)^3 is read as X(t^3)" in run("solve", FROBENIUS, "--field", "GF(3)").stderr


def test_a_root_of_the_unknown_in_the_characteristic():
    assert read_equation("sqrt(y(z^2) + z) = z*y(z^4)", field="GF(2)") == read_equation(
        "y(z) + sqrt(z) = z*y(z^4)", field="GF(2)"
    )


@pytest.mark.parametrize(
    ("power", "field"),
    [(3, "QQ"), (3, "GF(3)(s)"), (3, "GF(3)[a]/(a^2+1)"), (6, "GF(3)"), (-3, "GF(3)")],
)
def test_any_other_power_is_not_linear(power, field):
    with pytest.raises(InputError, match="not linear"):
        read_equation(f"X(t)^{power} = t*X(t)", field=field)


def test_a_power_is_no_substitution_in_the_ring_full():
    options = {"field": "GF(3)", "ring": "full", "at": [0]}
    with pytest.raises(InputError, match="ring full"):
        solve("X(t)^3 = t*X(t)", **options)
    assert run("solve", "X(t)^3 = t*X(t)", "--field", "GF(3)", "--ring", "full").exit_code == 2
    certificate = certify.certificate_of(solve("X(t^3) = t*X(t)", **options))
    with pytest.raises(InputError, match="ring full"):
        certify.verify(certificate, equation="X(t)^3 = t*X(t)")
