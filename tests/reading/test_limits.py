"""Past a limit input is refused before it is expanded; below it, size is no obstacle."""

import json

import pytest
from flint import fmpz

from refimpl import LimitError, read_equation, read_field, solve
from tests.support import EXAMPLE, run

HEAVY_FIELD = "QQ[a]/(a^256+3^600*a+1)"


@pytest.mark.parametrize(
    "text",
    [
        "y(z) = (1+z)^(10^9)*y(z^2)",
        "y(z) = 9^9^9^9*y(z^2)",
        "y(z) = 1e999999999*y(z^2)",
        "y(z) = z^(10^300000)*y(z^2)",
        "y(z) = y(z^(2^1001)) + y(z^2)",
        "y(z) = " + "*".join(f"(1+z^(2^{k}))" for k in range(40)) + "*y(z^2)",
        "y(z) = " + "(" * 1001 + "y(z^2)" + ")" * 1001,
        "y(z) = y(z^2)" + " " * (9 << 20),
    ],
    ids=["power", "tower", "decimal", "exponent", "order", "terms", "nesting", "length"],
)
def test_an_equation_past_a_limit(text):
    with pytest.raises(LimitError, match="limit"):
        read_equation(text)


@pytest.mark.parametrize(
    "options", [{"height": 10**6}, {"upto": 10**12}, {"upto": 1, "depth": 10**9}]
)
def test_too_many_exponents(options):
    with pytest.raises(LimitError, match="limit"):
        solve(EXAMPLE, **options)


def test_nested_roots_are_charged_for_each_evaluation():
    radicand = "sqrt(" * 900 + "0+" * 1000 + "1" + ")" * 900
    with pytest.raises(LimitError, match="limit"):
        read_equation(f"y(z) = y(z^2) + {radicand}", field="GF(7)")


def test_a_modulus_past_the_limit():
    with pytest.raises(LimitError, match="degree"):
        read_field("GF(2)[a]/(a^100000+a+1)")


def test_deep_nesting_below_the_limit_needs_no_recursion():
    assert read_equation("y(z) = " + "-(" * 990 + "y(z^2)" + ")" * 990) == read_equation(
        "y(z) = y(z^2)"
    )


@pytest.mark.parametrize("flag", [(), ("--json",), ("--latex",)])
def test_integers_of_thousands_of_digits_read_and_print(flag, tmp_path):
    number = "7" * 5000
    equation, path = f"y(z) = (1 + {number}*z)*y(z^2)", tmp_path / "certificate.json"
    result = run("solve", equation, "--at", "3", "--certificate", path, *flag)
    assert str(fmpz(number) ** 2) in result.stdout
    assert run("verify", path, "--equation", equation).exit_code == 0


def test_an_exponent_of_thousands_of_digits():
    power = "1" + "0" * 5000
    result = run("solve", f"y(z^2) = z^{power}*y(z)", "--at", power, "--json")
    assert json.loads(result.stdout)["basis"] == [{power: "1"}]


@pytest.mark.parametrize("beginning", ["y(z) =", "{"])
def test_a_problem_of_too_many_lines(beginning):
    result = run("solve", "-f", "-", stdin=beginning + "\n" * 1_500_001 + "}")
    assert (result.exit_code, "lines" in result.stderr) == (3, True)


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        (("inspect", "M^4-1", "--radix", 2, "--field", "QQ[a]/(a^64+1)"), 0),
        (("inspect", "M^240-(10^20000+1)^2*M^120+10^40000", "--radix", 2), 3),
        (("solve", "y(z)=y(z^2)/(a^255+7^900*a^3+a+2)", "--field", HEAVY_FIELD, "--at", 0), 3),
        (("solve", "y(z^2)=(a^255+7^900*a^3+a+2)*y(z)+z", "--field", HEAVY_FIELD, "--at", 1), 3),
    ],
    ids=["cyclotomic", "factoring", "inverse in reading", "inverse in solving"],
)
def test_factoring_and_inverses_are_priced_by_their_coefficients(arguments, status):
    assert run(*arguments).exit_code == status


def test_an_equation_too_long_to_spell(tmp_path):
    with pytest.raises(LimitError, match="32 MiB"):
        read_equation("y(z) = 3^200000*(1+z)^1000*y(z^2)")
    result = run("report", "y(z) = 3^200000*(1+z)^500*y(z^2)", "-o", tmp_path / "report.html")
    assert (result.exit_code, "writing the equation" in result.stderr) == (3, True)
