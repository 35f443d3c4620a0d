"""The default method needs no V where the question needs none, and keeps format 1 where it fits."""

import json
from fractions import Fraction
from random import Random

import pytest

from certify.certified import certified
from refimpl import Budget, read_equation, solve
from refimpl.api import routes
from refimpl.fast import Receptacle, Solver
from tests.support import EXAMPLE, STERN, run

PARTITIONS = "A(x) = A(x^2)/(1-x)"


@pytest.fixture
def no_search(monkeypatch):
    monkeypatch.setattr(routes, "Receptacle", lambda *_: pytest.fail("V was searched"))


def answered(*arguments):
    answer = json.loads(run("solve", *arguments, "--json").stdout)
    assert answer["verified"]
    return answer


def stern(n):
    a, b = 1, 0
    for bit in reversed(f"{n:b}"):
        a, b = (a, a + b) if bit == "1" else (a + b, b)
    return b


@pytest.mark.usefixtures("no_search")
def test_a_long_run_and_far_coefficients():
    [series] = answered(STERN, "--upto", 30_000)["basis"]
    assert series == {str(n): str(stern(n + 1)) for n in range(30_001)}
    [series] = answered(STERN, "--at", "3, 1/2, 10^40, 10^40+1/2")["basis"]
    assert series == {"3": "1", str(10**40): str(stern(10**40 + 1))}


@pytest.mark.usefixtures("no_search")
def test_the_binary_partitions_take_steps_logarithmic_in_the_exponent():
    partitions = [1]
    for n in range(1, 20_001):
        partitions.append(partitions[-1] + (0 if n % 2 else partitions[n // 2]))
    assert answered(PARTITIONS, "--at", 20_000)["basis"] == [{"20000": str(partitions[-1])}]
    assert len(answered(PARTITIONS, "--at", "10^18", "--budget", 10**6)["basis"][0]) == 1


@pytest.mark.usefixtures("no_search")
def test_an_equation_whose_set_r_is_huge():
    assert answered("(1-z)*y(z) = y(z^2) + z^1000000", "--at", 0)["particular"] == {}
    assert answered("z^500*(1+z)*y(z) + 2*y(z^2) + z^333*y(z^4)")["dimension"] == 0


@pytest.mark.parametrize("field", ["QQ", "GF(2)", "GF(3)", "QQ[a]/(a^2+1)", "GF(2)[a]/(a^2+a+1)"])
@pytest.mark.parametrize("radix", [2, 3, 6, 11])
def test_far_coefficients_agree_with_the_search(field, radix, monkeypatch):
    monkeypatch.setattr("refimpl.closed.solver._TERMS_PER_FAR_STEP", 1)
    random = Random(f"{field}{radix}")
    first = random.choice(["1-z", "1+z^2", "1+z+z^2", "(1-z)*(1+z^3)"])
    text = f"({first})*y(z) = (z+z^2)*y(z^{radix}) + (1+z)*y(z^{radix**2}) + z^(5/2)"
    equation = read_equation(text, field=field, radix=radix)
    exponents = (Fraction(1), Fraction(900), Fraction(1801, 2))
    answer = solve(equation, exponents)
    search = Solver(Receptacle(equation, Budget()), "hahn").space(exponents)
    assert answer._space == search
    certificate = certified(answer._computation, is_kept=False).certificate
    assert certificate["witness"]["far"]["multipliers"]


def test_many_factors():
    product = "*".join(f"(z^{k % 3}*M - 1 - z)" for k in range(10))
    answer = answered(product, "--radix", 2)
    assert answer["dimension"] == len(answer["valuations"]) > 3


def test_a_kept_certificate_has_format_1_wherever_it_fits(tmp_path):
    path = tmp_path / "certificate.json"
    for flags, number in [
        ((STERN, "--upto", 20), 1),
        ((EXAMPLE,), 1),
        ((PARTITIONS, "--at", "10^9", "--budget", 10**6), 2),
        ((EXAMPLE, "--closed-form"), 2),
    ]:
        assert run("solve", *flags, "--certificate", path).exit_code == 0
        assert json.loads(path.read_text())["format"] == number
        assert run("verify", path, "--equation", flags[0]).exit_code == 0


def test_a_report_without_r(tmp_path):
    path = tmp_path / "report.html"
    assert run("report", PARTITIONS, "--at", "10^9", "--budget", 10**6, "-o", path).exit_code == 0
    page = path.read_text("utf-8")
    assert page.index("in closed form") < page.index("needs neither set")
    assert run("verify", path).exit_code == 0


@pytest.mark.parametrize("first", ["1-x", "1-2*x+x^3", "3-3*x^2"])
def test_a_long_run_with_a_short_divisor_is_cheap_and_right(first):
    answer = answered(
        f"({first})*A(x) = A(x^2)*({first.replace('x', '0')}) + x/7",
        "--upto",
        9000,
        "--budget",
        10**7,
    )
    assert len(answer["particular"]) > 4000
