"""Each spelling gives the clean equation, or a refusal that names its cause."""

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from refimpl import Equation, InputError, Series, read_equation, read_field
from refimpl.printing.latex import equation_latex
from refimpl.printing.to_sympy import series_to_sympy
from tests.support import FIELDS, elements

CLEAN = read_equation(["1-2*z", "-3*z^2", "1/2"], radix=3, rhs="z")


def proportional(first, second):
    ours, theirs = ((*e.coefficients, e.rhs) for e in (first, second))
    pivots = first.coefficients[-1], second.coefficients[-1]
    return first.radix == second.radix and [a * pivots[1] for a in ours] == [
        b * pivots[0] for b in theirs
    ]


@pytest.mark.parametrize(
    "text",
    [
        "(1-2*z)*y(z) - 3*z^2*y(z^3) + y(z^9)/2 = z",
        "(1-2x)F(x) - 3x^2F(x^3) + 0.5F(x^9) - x",
        "y(z) = (z + 3*z**2*y(z**3) - y(z**9)/2)/(1 - 2*z)",
        "y(z) + .5*y(z^(3^2)) = z*(1 + 2*y(z) + 3*z*y(z^3))",
        "(1 − 2·q)·f(q) − 3q²·f(q³) + ½·f(q⁹) = q",
        r"$\left(1-2z\right) f(z) - 3 z^{2} \cdot f\left(z^{3}\right) + \frac12 f(z^{9}) = z$",
        r"\frac{\psi(t^9)}{2} + (1-2t)\psi(t) &= 3t^2\,\psi(t^3) + t,",
        "(1 - 2 x) A[x] - 3 x^2 A[x^3] + A[x^9]/2 == x",
        "eq := (1-2*x)*f(x)-3*x^2*f(x^3)+1/2*f(x^9) = x;",
        "Eq((1 - 2*z)*y(z) - 3*z**2*y(z**3) + Rational(1, 2)*y(z**9), z)",
        "G.f. satisfies: A(x) = (x + 3*x^2*A(x^3) - A(x^9)/2)/(1-2*x).",
        "The g.f. A(x) satisfies 2*(1-2*x)*A(x) + A(x^9) = 2*x + 6*x^2*A(x^3).",
        "# a remark\n(1-2*z)*y(z)\n  - 3*z^2*y(z^3)  # another\n  + 5e-1*y(z^9) = z\n",
        "(z^-1 - 2)*gen(z) - 3*z*gen(z^3) + gen(z^9)/(2*z) = 1",
        "-z + y(z^27) + (1-2*z)*y(z) - 3*z^2*y(z^3) + y(z^9)/2 = y(z^27)",
    ],
)
def test_a_spelling_of_the_same_equation(text):
    assert proportional(read_equation(text), CLEAN)


@pytest.mark.parametrize("text", ["z*M^2 - M + 1 - z", "zφ² − φ + (1 − z)", "L = x phi^2-phi+1-x"])
def test_an_operator(text):
    assert read_equation(text, radix=5) == read_equation(["1-z", -1, "z"], radix=5)


def test_operators_multiply_by_composition():
    assert read_equation("(M - 1)*(z*M + 2)", radix=2) == read_equation([-2, "2-z", "z^2"], radix=2)


@pytest.mark.parametrize(
    ("text", "given_radix", "radix", "order"),
    [
        ("y(z^4) = y(z)", None, 4, 1),
        ("y(z^4) = y(z)", 2, 2, 2),
        ("y(z^64) + y(z^16) = y(z)", None, 4, 3),
        ("y(z^8) + y(z^4) = y(z)", None, 2, 3),
        ("y(z^36) = z*y(z^6)", None, 6, 2),
    ],
)
def test_the_radix_is_the_largest_that_fits(text, given_radix, radix, order):
    equation = read_equation(text, radix=given_radix)
    assert (equation.radix, len(equation.coefficients) - 1) == (radix, order)


@pytest.mark.parametrize(
    ("text", "value"),
    [("-z^2", "0-z*z"), ("z^2^3", "z^8"), ("1/2*z", "z/2"), ("2^-1", "0.5"), ("0.1", "1/10")],
)
def test_precedence(text, value):
    assert read_equation([text], radix=2) == read_equation([value], radix=2)


@pytest.mark.parametrize(
    ("text", "words", "column"),
    [
        ("y(z) = y(z^2)^2", "not linear", 8),
        ("y(z) = 1/y(z^2) + z*y(z)", "not linear", 10),
        ("y(z)*y(z^2) = 1", "not linear", 1),
        ("y(z) = y(z^2) + y(z^3)", "two radices", 17),
        ("y(z) = y(2*z)", "not a positive power of z", 8),
        ("y(z) = y(z^2+1)", "not a positive power of z", 8),
        ("y(z) = y(-z)", "not a positive power of z", 8),
        ("y(z) = exp(z)*y(z^2)", "not a rational function", 8),
        ("y(z) = sqrt(1+z)*y(z^2)", "not a rational function", 8),
        ("y(z) = t*y(z^2)", r"QQ\(t\)", 8),
        ("y(z) = I*y(z^2)", r"QQ\[I\]/\(I\^2\+1\)", 8),
        ("y(z) = g(z^2)", "second unknown function", 8),
        ("y(z) = y(z^2)/(z-z)", "division by zero", 15),
        ("y(z) = (1+z*y(z^2)", "never closed", 8),
        ("y(z) = 1/2z*y(z^2)", "ambiguous", 11),
        ("y(z) = z^1/2*y(z^2)", "ambiguous", 10),
        ("y(z) = z 2*y(z^2)", "number after a factor", 10),
        ("y(z) = y(z^2) + 1 + z + ...", "ellipsis", 25),
        ("y(z) = y(z^2) + O(z^5)", "must be exact", 17),
        ("y(z) = (1+z)*y(z^2), y(0) = 1", "condition", 20),
        ("y(z) = y(z^2), |z| < 1", "condition", 16),
        ("y(z) = y(z^2) + z (mod 2)", r"GF\(p\)", 20),
        ("y'(z) = y(z^2)", "derivatives", 2),
    ],
)
def test_a_refusal_names_the_cause_and_the_column(text, words, column):
    with pytest.raises(InputError, match=words) as raised:
        read_equation(text)
    assert f"(column {column})" in str(raised.value)


def test_a_users_text_is_never_executed(tmp_path):
    with pytest.raises(InputError):
        read_equation(f"y(z) = y(z^2)*open({str(tmp_path / 'made')!r}, 'w')")
    assert not list(tmp_path.iterdir())


@st.composite
def equations(draw, field):
    exponents = st.integers(0, 4) | st.fractions(-3, 3, max_denominator=4)
    series = st.lists(st.tuples(exponents, elements(field)), max_size=3)
    *coefficients, rhs = (Series(field, t) for t in draw(st.lists(series, min_size=2, max_size=4)))
    if not any(coefficients):
        coefficients.append(Series(field, [(0, field.one)]))
    names = draw(st.sampled_from([("y", "z"), ("A", "x"), ("f_1", "q"), ("Ψ", "θ")]))
    return Equation(draw(st.integers(2, 12)), tuple(coefficients), rhs, *names)


def as_sympy(equation):
    y, z = sympy.Function(equation.function), sympy.Symbol(equation.variable)
    *left, right = (series_to_sympy(a, z.name) for a in (*equation.coefficients, equation.rhs))
    total = sum(a * y(z ** (equation.radix**i)) for i, a in enumerate(left))
    return sympy.Eq(total, right, evaluate=False)


@pytest.mark.parametrize("field", list(map(read_field, FIELDS)), ids=FIELDS)
@settings(max_examples=20)
@given(data=st.data())
def test_printing_then_parsing_gives_the_same_equation(field, data):
    equation = data.draw(equations(field))
    for printed in (str(equation), equation_latex(equation), as_sympy(equation)):
        again = read_equation(printed, field=field, radix=equation.radix)
        assert again == equation
        assert (again.function, again.variable) == (equation.function, equation.variable)
