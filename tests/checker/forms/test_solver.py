"""The solver's certificates are accepted in every kind of field and ring."""

import pytest

from tests.checker.certificates import outcome
from tests.checker.forms.certificates import solved

FIELDS = {
    "QQ": "1/2",
    "GF(3)": "2",
    f"GF({2**89 - 1})": "2",
    "QQ[a]/(a^2 - 2)": "a",
    "GF(2)[a]/(a^2 + a + 1)": "a",
    "QQ(t)": "1/t",
    "GF(3)(t)": "t",
}
EQUATIONS = [
    "z*y(z^4) + (z - 1)*y(z^2) - X*y(z) = 0",
    "y(z^4) - y(z^2) - X*y(z) = 1/z",
    "y(z^4) - 2*y(z^2) + (1 + X*z)*y(z) = z^(-3/2)",
    "y(z^8) - (2 + z)*y(z^4) + y(z^2) = X",
]


@pytest.mark.parametrize("field", FIELDS)
@pytest.mark.parametrize("ring", ["hahn", "puiseux", "full"])
def test_restrictions_and_closed_forms(field, ring):
    for equation in EQUATIONS:
        for at in (2, "-3/16 -1/8 0 1/3 3/4 1")[: 1 if ring == "full" else 2]:
            certificate = solved(equation.replace("X", FIELDS[field]), at, field, ring)
            assert outcome(certificate) == (0, "accepted"), (equation, at)


@pytest.mark.parametrize(
    ("equation", "radix"),
    [
        ("(1 - z^2)*y(z) = (1 + z)*(1 - z^2)*y(z^2) + z", 2),
        ("y(z^2) = (1 + z)*y(z^4) + 2*z^(1/2)*y(z^16) + z^3", 2),
        ("z*y(z) = (1 + z)*y(z^3) + z^5", 3),
    ],
)
def test_far_coefficients(equation, radix):
    certificate = solved(equation, f"1 {10**6 + 1} {2 * 10**6 + 1}/2", radix=radix)
    assert "far" in certificate["witness"]
    assert outcome(certificate) == (0, "accepted")
