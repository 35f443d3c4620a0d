"""Values against closed forms, products and sums that mpmath computes on its own."""

from decimal import Decimal
from fractions import Fraction

import mpmath
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from refimpl import evaluate
from refimpl.algebra.budget import Budget
from refimpl.algebra.equation import Equation
from refimpl.algebra.errors import InputError, LimitError
from refimpl.algebra.operator import Operator
from refimpl.algebra.prime_fields import QQ
from refimpl.algebra.series import Series
from refimpl.fast import Receptacle, Solver, grid_up_to
from refimpl.reading.equations import read_equation
from refimpl.reading.fields import read_field

THUE_MORSE = "y(z) = (1-z)*y(z^2)"


def values(text, z, digits=10):
    return evaluate(text, z, digits=digits)


def last(text, z, digits=10):
    found = values(text, z, digits)
    return found.particular or found.basis[-1]


def split(text):
    """The real and imaginary parts of a+bj."""
    if not text.endswith("j"):
        return text, "0"
    cut = max(k for k, c in enumerate(text) if c in "+-" and text[k - 1] != "e")
    return text[:cut], text[cut:-1]


def assert_rounds(text, exact, digits):
    """Each part is within half a unit of its last place, and has the digits asked for."""
    for part, wanted in zip(split(text), (mpmath.re(exact), mpmath.im(exact)), strict=True):
        _, figures, place = Decimal(part).as_tuple()
        noise = abs(exact) * mpmath.mpf(10) ** (-digits - 15) + mpmath.eps * 2**40 * (part == "0")
        half = 0 if part == "0" else mpmath.mpf(10) ** place / 2
        assert abs(mpmath.mpf(part) - wanted) <= half + noise
        assert figures == (0,) or len(figures) in (digits, digits + 1)


def product(factor, z, levels=40):
    return mpmath.fprod(factor(z ** (2**k)) for k in range(levels))


def test_sterns_series_near_the_circle_is_its_product():
    with mpmath.workdps(260):
        exact = product(lambda x: 1 + x + x * x, mpmath.mpf(99) / 100)
        assert_rounds(last("A(x) = (1+x+x^2)*A(x^2)", "99/100", 200), exact, 200)


def test_the_thue_morse_constant_is_the_sum_of_its_bits():
    text = last("y(z) = z*(1-z)*y(z^2)/z^2 + z^2/(1-z^2)", "1/2", 1000)
    bits = int("".join(str(n.bit_count() % 2) for n in range(4000)), 2)
    with mpmath.workdps(1100):
        assert_rounds(text, mpmath.ldexp(bits, -4000), 1000)


@pytest.mark.parametrize("z", [0.1, -0.75, 0.5j, -0.3 + 0.4j, 0.6 - 0.79j, 1 - 2.0**-50, 1e-9j])
def test_the_product_all_over_the_disc(z):
    with mpmath.workdps(120):
        exact = product(lambda x: 1 - x, mpmath.mpmathify(z), 70)
        assert_rounds(last(THUE_MORSE, z, 40), exact, 40)


def test_a_value_far_below_its_first_term():
    with mpmath.workdps(200):
        exact = product(lambda x: 1 - x, 1 - mpmath.mpf(10) ** -100, 345)
        assert_rounds(last(THUE_MORSE, "1-10^-100", 20), exact, 20)


def test_past_the_radius_of_convergence():
    with mpmath.workdps(60):
        exact = 1 / product(lambda x: 1 - 1000 * x, mpmath.mpf(9) / 10)
        assert_rounds(last("(1-1000*z)*y(z) = y(z^2)", "0.9", 30), exact, 30)


@pytest.mark.parametrize(
    ("equation", "z", "digits", "expected"),
    [
        # Rounding, and where the point goes.
        ("y(z) = 2*z", "1/3", 3, "0.667"),
        ("y(z) = 3*z", "1/3", 3, "1.00"),
        ("y(z) = z", "0.9996", 3, "1.00"),
        ("y(z) = z", "0.9994", 3, "0.999"),
        ("y(z) = -1/z", "1e-3", 4, "-1000"),
        ("y(z) = 1/z", "1e-3", 3, "1.00e+3"),
        ("y(z) = z", "1e-5", 1, "0.00001"),
        ("y(z) = z", "1e-6", 1, "1e-6"),
        ("y(z) = z^3", "1/2", 2, "0.125"),
        ("y(z) = 3*z/10", "1/2", 1, "0.15"),
        ("y(z) = z^3 + z^1000", "1/2", 2, "0.13"),
        ("y(z) = z^3 - z^1000", "1/2", 2, "0.12"),
        # Zero, and nearly zero.
        ("y(z) = 1 - 3*z", "1/3", 5, "0"),
        ("y(z) = (1-81*z)*y(z^2)", "i/3", 5, "0"),
        ("y(z) - y(z^2) = z/(1-z) - 2*z^2/(1-z) - z^2/(1-z^2) + 2*z^4/(1-z^2)", "1/2", 5, "0"),
        ("y(z) = 1 - 3*z^(1/2)", "1/9", 5, "0"),
        ("y(z) = 1 - 3*z", "1/3 + 10^-500", 3, "-3.00e-500"),
        ("y(z) = 1 - 10*z + z^(10^18)", "1/10", 3, "1.00e-1000000000000000000"),
        # The branch, and parts that vanish.
        ("y(z^2) = z", "-1/4", 3, "0+0.500j"),
        ("y(z^4) = z^4 + z^8", "-1/4", 4, "-0.1875"),
        ("z*y(z) = y(z^4)", "-1/8", 5, "0.25000+0.43301j"),
        ("z^(1/2)*y(z^2) = y(z)", "-1/4", 3, "0-2.00j"),
        ("y(z) = (1+z^2)*y(z^2)", "i/2", 3, "0.800"),
        ("y(z) = z + 1/(4*z)", "0.3+0.4j", 3, "0.600"),
        ("y(z) = z^2", "1/2+1/2i", 3, "0+0.500j"),
        # Sparse, huge and long stretches of zeros.
        ("y(z) = z^(10^18)*y(z^2)", "-1/10", 3, "1.00e+1000000000000000000"),
        ("y(z) = (1+z^(10^18))*y(z^2)", "1-10^-18", 8, "1.5819767"),
        ("y(z) = (1+z)*y(z^(10^18))", "1/3", 5, "1.3333"),
        ("y(z) - y(z^2) = z + 10^6000*z^5000", "1/10", 3, "1.00e+1000"),
        ("z^(10^9)*y(z) + y(z^2) = 1 + z^(10^9)*(1+z) + z^2", "1/3", 5, "1.3333"),
        # Removable zeros of the first coefficient.
        ("(1-9*z^2)*y(z) = (1-9*z)*y(z^2)", "1/3", 5, "-2.0000"),
        ("(1-3*z)^4*y(z) = (1-3*z)^4*(1+z)*y(z^2)", "1/3", 5, "1.5000"),
        ("(1-2*z)*y(z) = (1-2*z)*(1+z^(10^18))*y(z^2)", "1/2", 5, "1.0000"),
        ("(1-2*z)*y(z) - 2*y(z^2) = (1-2*z)/(1-z) - 2/(1-z^2)", "1/2", 5, "2.0000"),
        ("(1-4*z)*y(z) = y(z^4) + (1-4*z)*z - z^4", "1/2", 5, "0.50000"),
    ],
)
def test_known_values(equation, z, digits, expected):
    found = values(equation, z, digits)
    assert (found.particular or found.basis[0]) == expected


def test_an_apparent_singularity_of_order_two():
    """Both products are regular at 1/2, where the equation that they share is singular."""
    a, b = "(1+{z})", "(1+2*{z}-4*{z}^2)"
    first, second = ([f.format(z=z) for f in (a, b)] for z in ("z", "(z^2)"))
    (a0, b0), (a1, b1) = first, second
    text = f"({a1}-{b1})*y(z) - ({a0}*{a1}-{b0}*{b1})*y(z^2) + {a1}*{b1}*({a0}-{b0})*y(z^4) = 0"
    with mpmath.workdps(60):
        f, g = 2, product(lambda x: 1 + 2 * x - 4 * x * x, mpmath.mpf(1) / 2)
        # The canonical basis has valuations 0 and 1, and f = 1 + z + …, g = 1 + 2z + …
        for found, exact in zip(values(text, "1/2", 30).basis, (2 * f - g, g - f), strict=True):
            assert_rounds(found, exact, 30)


@pytest.mark.parametrize(
    ("equation", "z"),
    [
        ("(1-3*z)*y(z) = y(z^2)", "1/3"),
        ("(1-81*z)*y(z) = y(z^2)", "-i/3"),
        ("(1-3*z)^2*y(z) = (1-3*z)*y(z^2)", "1/3"),
        ("(1-2*z^(1/3))*y(z) = y(z^2)", "1/8"),
        ("(1-2*z)*y(z) = 1", "1/2"),
        ("(1-2*z)*y(z) = (1 - 2*z + z^(10^6))*y(z^2)", "1/2"),
    ],
)
def test_a_pole(equation, z):
    with pytest.raises(InputError, match="has a pole"):
        values(equation, z)


def test_a_zero_on_another_branch_is_no_pole():
    assert last("(1+2*z^(1/2))*y(z) = 1", "1/4", 3) == "0.500"


# A polynomial that vanishes at 1/2, and is too long to be guessed.
HIDDEN = "(1 - 2*{z} + {z}^300 - 2*{z}^301)"


def test_what_is_not_proved_is_not_claimed():
    y, shifted = HIDDEN.format(z="z"), HIDDEN.format(z="(z^2)")
    text = last(f"y(z) - 2*y(z^2) = {y} - 2*{shifted}", "1/2")
    assert text.startswith("0e-")
    assert int(text[3:]) > 10_000
    with pytest.raises(InputError, match="possible pole"):
        values(f"(1-3*z)*y(z) - 2*y(z^2) = (1-3*z)*{y} - 2*{shifted}", "1/3")


def test_what_is_left_out():
    paper = values("z*y(z^4) + (z-1)*y(z^2) - 2*y(z) = 0", "1/2")
    assert (paper.basis, paper.particular, paper.left_out) == ((), None, 1)
    only_hahn = values("y(z^2) - y(z) = 1/z", "1/2", 2)
    assert (only_hahn.basis, only_hahn.particular, only_hahn.left_out) == (("1.0",), None, 1)
    none = values("y(z^2) - y(z) = 1", "1/2")
    assert (none.particular, none.valuations, none.left_out) == (None, (0,), 0)
    assert values("y(z) = 0", "1/2").basis == ()


@pytest.mark.parametrize(
    ("z", "real", "imag"),
    [
        ("1/2+1/4i", "0.500", "+0.250"),
        ("1/2 - I/4", "0.500", "-0.250"),
        ("(-0.3+0.4j)", "-0.300", "+0.400"),
        ("(1+i)/4", "0.250", "+0.250"),
        ("1e-3j", "0", "+0.00100"),
        (0.5 - 0.25j, "0.500", "-0.250"),
    ],
)
def test_complex_points(z, real, imag):
    assert last("y(z) = z", z, 3) == f"{real}{imag}j"


def test_a_float_is_taken_exactly():
    assert last("y(z) = z", 0.1, 20) == "0.10000000000000000555"
    assert last("y(z) = z", "0.1", 20) == last("y(z) = z", Fraction(1, 10), 20) == "0.1" + "0" * 19


@pytest.mark.parametrize(
    ("z", "message"),
    [
        (0, "not be 0"),
        (-0.0, "not be 0"),
        (1, "unit circle"),
        ("0.6+0.8i", "unit circle"),
        (float("nan"), "finite"),
        (float("inf"), "finite"),
        ("pi/4", "not a rational"),
        ("", "not a rational"),
        (None, "NoneType"),
    ],
)
def test_bad_points(z, message):
    with pytest.raises(InputError, match=message):
        values(THUE_MORSE, z)


def test_other_refusals():
    with pytest.raises(InputError, match=r"GF\(2\)"):
        evaluate(read_equation(THUE_MORSE, field=read_field("GF(2)")), "1/2")
    with pytest.raises(InputError, match="digits"):
        values(THUE_MORSE, "1/2", 0)
    with pytest.raises(LimitError, match="digits"):
        values(THUE_MORSE, "1/3", 10**7)
    with pytest.raises(LimitError, match="unit circle"):
        values(THUE_MORSE, "1-10^-100000")
    with pytest.raises(LimitError):
        evaluate(THUE_MORSE, "1/3", digits=1000, budget=1000)


@st.composite
def equations(draw):
    """Products of first-order operators, of which the first to act has a Puiseux solution."""
    radix = draw(st.integers(2, 3))

    def polynomial():
        tail = enumerate(draw(st.lists(st.integers(-2, 2), max_size=3)), 1)
        terms = [(0, QQ.one), *((j, QQ.integer(c)) for j, c in tail)]
        return Series(QQ, terms).shift(draw(st.integers(0, 3)))

    operator = Operator(radix, (polynomial(), -polynomial()))
    if draw(st.booleans()):
        operator = Operator(radix, (polynomial(), -polynomial())) * operator
    rhs = operator(polynomial().shift(-2)) + polynomial().shift(30)
    skipped = (Series(QQ),) * draw(st.integers(0, 1))
    coefficients = (*skipped, *operator.coefficients)
    return Equation(radix, coefficients, rhs if draw(st.booleans()) else Series(QQ))


@settings(max_examples=40)
@given(equations(), st.sampled_from([1, -1, 1j, -1 + 1j, -2 - 1j]))
def test_values_are_the_sums_of_the_solvers_series(equation, direction):
    z = direction / 2**12
    found = evaluate(equation, z, digits=25)
    space = Solver(Receptacle(equation, Budget()), "puiseux").space(
        grid_up_to(equation, Fraction(70), 0)
    )
    assert found.basis
    assert (found.particular is None) == (space.particular is None)
    pairs = zip((*found.basis, found.particular), (*space.basis, space.particular), strict=True)
    with mpmath.workdps(100):
        log = mpmath.log(z)
        for text, series in pairs:
            if text is not None:
                exact = mpmath.fsum(
                    mpmath.exp(log * e.numerator / e.denominator) * int(c.p) / int(c.q)
                    for e, c in series.terms.items()
                )
                assert_rounds(text, exact, 25)


def test_values_go_to_mpmath_with_all_their_digits():
    [real] = evaluate("y(z) = (1+z)*y(z^2)", "1/4", digits=60).to_mpmath()
    [tiny] = evaluate("y(z) = z^300", "-1/10-1/20i", digits=40).to_mpmath()
    with mpmath.workdps(70):
        assert abs(real - mpmath.mpf(4) / 3) < 10.0**-58
        assert abs(tiny / (mpmath.mpc(-2, -1) / 20) ** 300 - 1) < 10.0**-38
