"""The step count is the same on every machine, so a change in any charge must be deliberate.

The certificates are written by hand, with numbers long enough for each estimate to show.
"""

import pytest
from flint import fmpq

from certify.checker.data.extensions import Extension, RationalFunctions
from certify.checker.data.fields import Rationals, Residues
from certify.checker.data.meter import MAX_BITS, Meter, flint_steps, python_steps
from tests.checker.certificates import LOGARITHM, PLAIN, constant_equation, edited, outcome
from tests.checker.forger import restated

PRIME = 2**521 - 1
FIELDS = {
    "QQ": ("QQ", None),
    "residues": (f"GF({PRIME})", None),
    "number field": (f"QQ[a]/(a^5 - {2 * 3**50})", [f"-{2 * 3**50}", "0", "0", "0", "0", "1"]),
    "finite field": (f"GF({PRIME})[a]/(a^2 + 1)", ["1", "0", "1"]),
    "parameter": ("QQ(t)", None),
    "finite parameter": (f"GF({PRIME})(t)", None),
}


def element(name, seed, sign=1):
    field, modulus = FIELDS[name]

    def scalar(k, sign):
        above = sign * (seed + k) ** 700
        return (
            str(above % PRIME) if field.startswith("GF") else f"{above}/{(seed + 2 * k + 1) ** 90}"
        )

    if modulus:
        return [scalar(k, sign) for k in range(len(modulus) - 1)]
    if field.endswith("(t)"):
        below = [scalar(k, 1) for k in (7, 8, 9)]
        return {"numerator": [scalar(k, sign) for k in range(4)], "denominator": below}
    return scalar(0, sign)


def constant(name, text):
    field, modulus = FIELDS[name]
    if field.endswith("(t)"):
        return {"numerator": [text], "denominator": ["1"]}
    return [text] if modulus else text


def over(name, denied):
    """x·y(z^2) - x·y(z) = g/z, with its solution if g = x, and otherwise with that denied."""
    (field, modulus), one, zero = FIELDS[name], constant(name, "1"), constant(name, "0")
    edits = {
        "equation.field": field,
        "equation.terms": [[0, "0", element(name, 5, -1)], [1, "0", element(name, 5)]],
        "equation.rhs": [["-1", element(name, 11 if denied else 5)]],
        "witness.basis": [[zero, zero, one]],
        "witness.particular": None if denied else [one, one, zero],
    }
    return restated(edited(PLAIN, edits | ({"equation.modulus": modulus} if modulus else {})))


def with_a_root(name):
    """A cubic with constant coefficients, and e_c for its root c."""
    polynomial = [element(name, 3), element(name, 8), constant(name, "0"), constant(name, "1")]
    entry = {"minimal_polynomial": polynomial, "parts": [[[constant(name, "1")]]]}
    field, modulus = FIELDS[name]
    certificate = constant_equation(field, modulus, polynomial, [entry])
    terms = [term for term in certificate["equation"]["terms"] if term[0] != 2]
    return restated(edited(certificate, {"equation.terms": terms}))


def with_long_exponents(ring):
    radix, below = 3**2000, 2**4000
    unit = 5**1000
    edits = {
        "equation.radix": str(radix),
        "equation.rhs": [[f"-1/{below}", "1"]],
        "ring": ring,
        "exponents": [f"-1/{below * radix}", f"-{7**900}/{11**3000 * radix}", f"{7**3000}"],
        "witness.denominator": str(below * radix * unit),
        "witness.R": [str(-unit), "0"],
        "witness.U": [[None, str(-unit)], ["0", None]],
        "witness.basis": [["0", "1"]],
        "witness.particular": ["1", "0"] if ring == "hahn" else None,
    }
    return restated(edited(PLAIN, edits))


def split_by_the_field():
    """c^2 - (1 + a)^2, which the first characteristic polynomial shows to be reducible."""
    polynomial = [["-3", "-2"], [], ["1"]]
    entry = {"minimal_polynomial": polynomial, "parts": [[[["1"]]]]}
    return constant_equation("QQ[a]/(a^2 - 2)", ["-2", "0", "1"], polynomial, [entry])


def variant(name):
    power = str(10**3000)
    return {
        "logarithm": edited(
            LOGARITHM, {"equation.field": f"GF({PRIME})", "equation.terms.1.2": str(PRIME - 2)}
        ),
        "long powers": edited(LOGARITHM, {f"equation.terms.{i}.1": power for i in range(3)}),
        "200 characters": edited(PLAIN, {"exponents.1": f"1/{3 * 10**197}"}),
        "order 0": edited(
            PLAIN,
            {
                "equation.terms": [[0, "0", "1"]],
                "witness.R": ["-8"],
                "witness.U": [[None, "-8"], ["-8", None]],
                "witness.basis": [],
                "witness.particular": None,
            },
        ),
    }[name]


CASES = [
    (over, ("QQ", False), 0, 384),
    (over, ("QQ", True), 1, 574),
    (over, ("residues", False), 0, 24_290),
    (over, ("residues", True), 1, 24_640),
    (over, ("number field", False), 0, 5_369),
    (over, ("number field", True), 1, 123_210),
    (over, ("finite field", False), 0, 33_547),
    (over, ("finite field", True), 1, 34_068),
    (over, ("parameter", False), 0, 134_304),
    (over, ("parameter", True), 1, 290_797),
    (over, ("finite parameter", False), 0, 35_835),
    (over, ("finite parameter", True), 1, 41_084),
    (with_a_root, ("QQ",), 0, 1_795),
    (with_a_root, ("residues",), 1, 38_288),
    (with_a_root, ("number field",), 0, 1_483_765),
    (with_a_root, ("finite field",), 1, 253_583),
    (with_long_exponents, ("hahn",), 0, 11_271),
    (with_long_exponents, ("puiseux",), 0, 14_252),
    (split_by_the_field, (), 1, 611),
    (variant, ("logarithm",), 0, 24_813),
    (variant, ("long powers",), 0, 2_492),
    (variant, ("200 characters",), 0, 309),
    (variant, ("order 0",), 1, 141),
]


@pytest.mark.parametrize(("build", "arguments", "status", "steps"), CASES)
def test_steps(build, arguments, status, steps):
    certificate = build(*arguments)
    assert outcome(certificate, budget=steps)[0] == status
    assert outcome(certificate, budget=steps - 1)[0] == 3


def test_the_estimates():
    assert flint_steps(MAX_BITS, 1) == 2**19
    assert python_steps(10**8 - 136, 136) == 100_001


@pytest.mark.parametrize(("bits", "steps"), [(512, 0), (513, 2)])
def test_only_long_rationals_cost_extra(bits, steps):
    field = Rationals(Meter(None))
    field.add_product(field.one, field.one, fmpq(2 ** (bits - 3)))
    assert field.meter.spent == steps


@pytest.mark.parametrize(("bits", "steps"), [(63, 0), (64, 1)])
def test_a_common_denominator_is_charged_by_the_word(bits, steps):
    field = Rationals(Meter(None))
    field.polynomial([fmpq(1, 2**bits - 1)])
    assert field.meter.spent == steps


def test_each_coefficient_of_a_polynomial_counts_for_a_word_more():
    base = Residues(2, Meter(None))
    extension = Extension(base, "a", base.polynomial([1, 1, *[0] * 125, 1]))
    assert extension.size(extension.one) == 66
    parametric = RationalFunctions(base, "t")
    assert parametric.size(parametric.one) == 2 * 66
    extension.add_product(extension.one.left_shift(126), extension.one, extension.one)
    assert base.meter.spent == 10 + flint_steps(127 * (4 * 2 + 64))
