"""A forged certificate is accepted only if its claim still agrees with the solver's answer."""

from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from certify.checker import Malformed, Rejected, check
from certify.crosscheck.judge import judge
from certify.crosscheck.stored import read_problem
from tests.checker.certificates import outcome, solved
from tests.checker.forger import FORGERIES, Forger, restated

FIELDS = {
    "QQ": "1/2",
    "GF(2)": "1",
    "GF(3)": "2",
    "QQ[a]/(a^2 - 2)": "a",
    "GF(2)[a]/(a^2 + a + 1)": "a",
    "QQ(t)": "t",
    "GF(3)(t)": "t",
}
SETTINGS = [
    (field, ring)
    for field in FIELDS
    for ring in ("hahn", "puiseux", "full")
    if ring != "full" or not field.endswith("(t)")
]
HOMOGENEOUS = [
    "z^2*y(z^4) - (z^2 + z)*y(z^2) + z*y(z) = 0",
    "z*y(z^4) + (z - 1)*y(z^2) + y(z) = 0",
    "y(z^4) + (1 + X*z)*y(z^2) + X*y(z) = 0",
    "y(z^8) - (2 + z)*y(z^4) + y(z^2) = 0",
]
WITH_RHS = ["y(z^2) - (1 + X*z)*y(z) = z^-2", "z*y(z^2) - y(z) = z^(1/2) + X/z"]


def is_true(certificate, verdict):
    """Whether the claim holds, for the equation that the verdict prints."""
    answer, ring = certificate["answer"], certificate["ring"]
    exponents, radix = certificate["exponents"], certificate["equation"]["radix"]
    truth = solved(verdict.equation, " ".join(exponents), verdict.field, ring, radix)["answer"]
    if ring != "full" or answer == truth:
        return answer == truth
    # A full basis is not canonical, so spans are compared.
    problem = {"equation": verdict.equation, "field": verdict.field, "radix": radix}
    problem = read_problem(problem | {"ring": ring, "exponents": exponents})
    return judge(problem, answer).finding is None


def try_forgeries(original, names, random):
    """The number of the check that rejects them, 0 if none does, or None if it is malformed."""
    forger = Forger(original, random)
    for name in names:
        getattr(forger, name)()
    forged = forger.certificate
    try:
        # The answer follows the witness, or check 5 would hide a fault in the others.
        forged = forged if "change_the_answer" in names else restated(forged)
        verdict = check(forged)
    except Malformed:
        return None
    except Rejected as rejection:
        return rejection.check
    assert is_true(forged, verdict), forged
    return 0


@pytest.mark.parametrize(("field", "ring"), SETTINGS)
def test_each_kind_of_forgery(field, ring):
    random, caught = Random(f"{field} {ring}"), set()
    for equation in HOMOGENEOUS + WITH_RHS * (ring != "full"):
        original = solved(equation.replace("X", FIELDS[field]), "-1/4 0 1/3 1", field, ring)
        assert restated(original) == original
        for name in FORGERIES * 3:
            caught.add(try_forgeries(original, [name], random))
    assert caught >= {0, 1, 2, 3, 4, 5}


@st.composite
def certificates(draw, ring):
    field = draw(st.sampled_from([field for field, other in SETTINGS if other == ring]))
    radix = draw(st.sampled_from([2, 3, 4, 6]))
    coefficients = st.sampled_from(["1", "-1", FIELDS[field]])
    powers = st.sampled_from(["0", "0", "1", "2", "3", "-1", "1/2"])
    places = draw(st.lists(st.tuples(st.integers(0, 2), powers), min_size=2, max_size=5))
    terms = dict.fromkeys(places)
    left = " + ".join(f"({draw(coefficients)})*z^({j})*y(z^{radix**i})" for i, j in terms)
    right = "0" if ring == "full" else draw(st.sampled_from(["0", "1", "z^-2", "z^-1 + z"]))
    return solved(f"{left} = {right}", "-1/2 0 1 2", field, ring, radix)


@pytest.mark.parametrize("ring", ["hahn", "puiseux", "full"])
@given(data=st.data(), seed=st.integers(0, 2**32))
def test_several_forgeries_at_once_on_any_equation(ring, data, seed):
    original, random = data.draw(certificates(ring)), Random(seed)
    assert outcome(original) == (0, "accepted")
    for _ in range(10):
        try_forgeries(original, random.choices(FORGERIES, k=random.randint(1, 3)), random)
