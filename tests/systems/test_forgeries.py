"""A certificate of a system that the checker accepts states the truth, whatever was changed."""

import copy
from random import Random

import pytest

import certify
import refimpl
from certify.checker import Malformed, Rejected, check
from certify.checker.systems import quotients, solutions
from tests.checker.forms.test_forgeries import places, plain, verdict_or_none
from tests.systems import examples
from tests.systems.examples import FIXED

AT = ["-1", "-1/2", "-1/4", "0", "1/2", "1", "2", "3"]


def genuine(text, ring="hahn"):
    return certify.solve(text, AT, ring=ring).certificate


def forge(certificate, random):
    """The certificate of the one equation has tests of its own."""
    witness = {key: value for key, value in certificate["witness"].items() if key != "scalar"}
    holder, key = random.choice([*places(witness), *places(certificate["system"]["rows"])])
    value = holder[key]
    if isinstance(value, list) and value:
        holder[key] = random.choice([value[1:], value[:-1], value[::-1], [*value, value[0]]])
    elif isinstance(value, int):
        holder[key] = value + random.choice([-1, 1])
    else:
        holder[key] = random.choice(["0", "1", "-1", "2", "1/2", [["0", "1", ["1"]]], None])
    certificate["witness"] |= witness


@pytest.mark.parametrize("ring", ["hahn", "puiseux", "full", "rational"])
def test_a_forged_witness_proves_no_false_answer(ring, monkeypatch):
    random, caught, implied = Random(ring), set(), []
    certificates = [genuine(text, ring) for text in FIXED]
    # Whatever answer follows from the witness is taken as claimed, so only checks 1 to 4 guard.
    for module in (solutions, quotients):
        monkeypatch.setattr(module, "difference", lambda _, shown, where: implied.append(shown))
    for certificate in certificates * 10:
        forge(forged := copy.deepcopy(certificate), random)
        if not (verdict := verdict_or_none(forged, caught)):
            continue
        claimed, truth = (
            plain(implied[-1]),
            refimpl.solve(verdict.equation, AT, ring=ring).to_json(),
        )
        assert (claimed["dimension"], claimed["valuations"]) == (
            truth["dimension"],
            truth["valuations"],
        )
        if ring != "rational" and claimed["unknowns"] == truth["unknowns"]:
            assert claimed | {"verified": False} == truth
    assert caught >= {2, 3, 4}


def solutions_are(arrange):
    def forge(witness):
        witness["solutions"] = arrange(*witness["solutions"])

    return forge


def first_entry_is(entry):
    return solutions_are(lambda y, other: [[entry, y[1]], other])


def through_1(witness):
    witness["through"] = "1"


def swapped_entries(witness):
    witness["solutions"][0]["entries"].reverse()


def swapped_recoveries(witness):
    witness["recoveries"].reverse()


ONE, Z = ([[exponent, "1", ["1"]]] for exponent in "01")


@pytest.mark.parametrize(
    ("ring", "forge", "number", "reason"),
    [
        ("hahn", swapped_recoveries, 3, "do not solve equation 1"),
        ("hahn", solutions_are(lambda y, _: [y, y]), 4, "the same leading place"),
        ("hahn", solutions_are(lambda y, other: [other, y]), 4, "do not ascend"),
        ("hahn", through_1, 4, "go through 1, not 3"),
        ("hahn", swapped_entries, 4, "entry 1 of .* is not its recovery"),
        ("rational", solutions_are(lambda y, _: [y, y]), 4, "do not ascend"),
        ("rational", solutions_are(lambda y, other: [other, y]), 4, "do not ascend"),
        ("rational", first_entry_is([[], ONE]), 4, "basis is 0"),
        ("rational", first_entry_is([Z, ONE]), 4, "solution 1 does not solve"),
        ("rational", first_entry_is([Z, Z]), 4, "the valuation 0"),
    ],
)
def test_each_check_rejects_its_forgery(ring, forge, number, reason):
    forged = genuine("f(z) = (1+z)*f(z^2), g(z) = (1+z+z^2+z^3)*g(z^4)", ring)
    forge(forged["witness"])
    with pytest.raises(Rejected, match=reason) as caught:
        check(forged)
    assert caught.value.check == number


def test_a_grid_must_lie_within_the_entries():
    forged = certify.solve(examples.RUDIN_SHAPIRO, upto=9).certificate
    forged["question"] = {"grid": ["10", "10", "1"]}
    with pytest.raises(Rejected, match="go through 9, not 10"):
        check(forged)


def test_the_equation_must_have_a_term_in_u():
    forged = genuine("f(z) = (1+z)*f(z^2), g(z) = 0")
    other = certify.solve("y(z^2) = 0", radix=2, closed_form=True).certificate
    forged["witness"]["scalar"] = other
    with pytest.raises(Rejected, match=r"check 2 .*no term in u"):
        check(forged)


def test_the_equation_must_be_solved_in_the_same_ring():
    forged = genuine(examples.WITH_XI, "puiseux") | {"ring": "hahn"}
    with pytest.raises(Malformed, match="the same ring"):
        check(forged)


def test_the_verdict_says_how_far_the_answer_is_exact():
    assert check(genuine(examples.UNCOUPLED)).claim.endswith(
        "valuations 0, 0. Each series is exact on E: a coefficient left out there is 0."
    )
    answer = certify.solve(examples.GOLDEN_XI, ring="full", closed_form=True, upto=1)
    assert check(answer.certificate).claim.endswith(
        "exact at every exponent up to 1. Its coefficients lie in QQ[c]/(c^2 - c - 1)."
    )


def test_an_equation_of_too_low_an_order_loses_no_solution():
    # With g = 0 the recovery solves the system, but the solutions with g ≠ 0 would be missing.
    forged = genuine("f(z) = (1+z)*f(z^2), g(z) = 0")
    forged["system"] = genuine(examples.UNCOUPLED)["system"]
    with pytest.raises(Rejected, match=r"check 2 .* add up to 2, not 1"):
        check(forged)


def test_an_undetermined_system_has_no_certificate():
    forged = genuine("f(z) = (1+z)*f(z^2), g(z) = 0")
    forged["system"]["rows"][1] = forged["system"]["rows"][0]
    with pytest.raises(Rejected, match=r"check 2 .*inverse"):
        check(forged)


def test_recoveries_that_forget_u_are_rejected():
    forged = genuine(examples.SINGULAR)
    forged["witness"]["recoveries"] = [[[], []], [[], []]]
    with pytest.raises(Rejected, match=r"check 3 .*is not u"):
        check(forged)


def test_a_term_of_a_xi_before_the_leading_place_is_seen():
    forged = genuine("f(z^2) = f(z) + g(z)/z, g(z^2) = g(z)")
    assert forged["answer"]["valuations"] == ["-1/2", "0"]
    forged["witness"]["solutions"][0]["leading"][0] = forged["answer"]["valuations"][0] = "-1/4"
    with pytest.raises(Rejected, match="a term before its leading place"):
        check(forged)


def test_a_short_equation_s_witness_proves_no_long_answer():
    forged = certify.solve(examples.RUDIN_SHAPIRO, upto=9).certificate
    forged["witness"]["scalar"]["witness"]["through"] = "3"
    with pytest.raises(Rejected, match="too short"):
        check(forged)


def test_a_fault_in_the_equation_s_certificate_is_one_of_the_whole():
    forged = genuine(examples.UNCOUPLED)
    forged["witness"]["scalar"]["witness"]["basis"].pop()
    with pytest.raises(Rejected, match=r"check 1 .*check 4"):
        check(forged)


def test_no_others_is_checked_only_if_it_is_for_the_equation():
    forged = genuine(examples.UNCOUPLED, "rational")
    assert "not checked" in check(forged).claim
    forged["answer"]["no_others"] = "checked"
    with pytest.raises(Rejected, match="check 5"):
        check(forged)


@pytest.mark.parametrize("ring", ["hahn", "full", "rational"])
def test_a_changed_answer_is_rejected(ring):
    certificate = certify.solve(examples.WITH_XI, ring=ring, closed_form=True, upto=1).certificate
    for holder, key in places(certificate["answer"]):
        if isinstance(value := holder[key], str | int) and key != "verified":
            holder[key] = value + ("1" if isinstance(value, str) else 1)
            with pytest.raises((Rejected, Malformed)):
                check(certificate)
            holder[key] = value


def test_a_homogeneous_system_is_not_said_to_have_a_particular_solution():
    # With order 0, no other check ties u to the system.
    forged = genuine("f(z) = 0, g(z) = f(z^2)")
    forged["witness"]["scalar"] = genuine("f(z) = 1, g(z) = f(z^2)")["witness"]["scalar"]
    forged["witness"]["solutions"] = [{"weights": [], "entries": [[[]], [[]]]}]
    forged["answer"]["particular"] = None
    with pytest.raises(Rejected, match=r"check 2 .*the system has none"):
        check(forged)
