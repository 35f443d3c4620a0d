"""What tests of several areas share."""

from click.testing import CliRunner
from hypothesis import strategies as st

from certify.cli import mahler
from certify.cli.failures import UNEXPECTED

EXAMPLE = "z*y(z^4) + (z-1)*y(z^2) - 2*y(z) = 0"
STERN = "A(x) = (1+x+x^2)*A(x^2)"
FIELDS = [
    "QQ",
    "GF(2)",
    "GF(7)",
    "GF(2305843009213693951)",
    "GF(170141183460469231731687303715884105727)",
    "QQ[a]/(a^2-2)",
    "QQ[w]/(w^3-w/2-1)",
    "GF(2)[a]/(a^2+a+1)",
    "GF(3)[a]/(a^3-a+1)",
    "QQ(t)",
    "GF(3)(t)",
]


def run(*arguments, stdin=None):
    """The command line, in this process. An unexpected exception fails the test."""
    result = CliRunner().invoke(mahler, list(map(str, arguments)), stdin, catch_exceptions=False)
    if result.exit_code == UNEXPECTED:
        raise AssertionError(result.stderr) from result.exception
    return result


@st.composite
def elements(draw, field):
    """Any element: a quotient of two polynomials in the field's symbol, if it has one."""
    symbol = next(iter(field.symbols.values()), field.one)
    integers = st.integers(-3, 3) | st.integers(-(10**30), 10**30)

    def polynomial():
        coefficients = enumerate(draw(st.lists(integers, min_size=1, max_size=3)))
        return sum((field.integer(c) * symbol**k for k, c in coefficients), field.zero)

    return polynomial() / (polynomial() or field.one)
