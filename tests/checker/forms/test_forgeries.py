"""A forged certificate of format 2 is accepted only if format 1 bears out its claim."""

from copy import deepcopy
from fractions import Fraction
from random import Random

import pytest

from certify.checker import Malformed, Rejected, check
from certify.checker.data.polynomials import Polynomial
from certify.checker.forms import answer
from tests.checker.forms.certificates import solved
from tests.checker.forms.test_solver import EQUATIONS, FIELDS
from tests.checker.test_forgeries import is_true

AT = "-1/2 -3/16 -1/8 0 1/3 3/4 1"
WITH_LOGARITHM = "(z + z^2)*y(z^4) - (1 + z + 2*z^2)*y(z^2) + (1 + z^2)*y(z) = 0"


def verdict_or_none(certificate, caught):
    """The number of the check that rejects it is added to `caught`."""
    try:
        return check(certificate)
    except Rejected as rejection:
        caught.add(rejection.check)
    except Malformed:
        pass
    return None


def places(data):
    for key in data if isinstance(data, dict) else range(len(data)):
        yield data, key
        if isinstance(data[key], dict | list):
            yield from places(data[key])


def forge(certificate, random):
    witness = certificate["witness"]
    kind = random.randrange(8)
    if kind == 0 and "particular" in witness:
        if witness["particular"] and certificate["ring"] == "hahn":
            witness["obstruction"] = witness["particular"]
        witness["particular"] = None
    elif kind == 1 and witness["basis"]:
        dropped = witness["basis"].pop(random.randrange(len(witness["basis"])))
        if certificate["ring"] == "hahn":
            witness.setdefault("others", []).append(dropped)
    else:
        equation = certificate["equation"]
        holder, key = random.choice(
            list(places([equation["terms"], equation["rhs"]] if kind == 2 else witness))
        )
        if isinstance(value := holder[key], str):
            holder[key] = str(Fraction(value) + random.choice([1, -1, Fraction(1, 2)]))
        elif isinstance(value, list) and value:
            position = random.randrange(len(value))
            value[position : position + 1] = random.choice(
                [[], [[]], deepcopy([value[position]] * 2)]
            )


def plain(value):
    if isinstance(value, Polynomial):
        return dict(value.spelled())
    if isinstance(value, dict):
        return {key: plain(entry) for key, entry in value.items()}
    return list(map(plain, value)) if isinstance(value, list) else value


@pytest.mark.parametrize("field", ["QQ", "GF(3)", "GF(2)[a]/(a^2 + a + 1)", "QQ(t)"])
@pytest.mark.parametrize("ring", ["hahn", "puiseux"])
def test_a_forged_witness_proves_no_false_answer(field, ring, monkeypatch):
    # Whatever answer follows from the witness is taken as claimed, so only checks 1 to 4 guard.
    implied = []
    monkeypatch.setattr(answer, "difference", lambda _, expected, where: implied.append(expected))
    random, caught = Random(f"{field} {ring}"), set()
    for equation in [*EQUATIONS, WITH_LOGARITHM] * 25:
        forged = solved(equation.replace("X", FIELDS[field]), AT, field, ring)
        forge(forged, random)
        if not (verdict := verdict_or_none(forged, caught)):
            continue
        claim = {"exponents": AT.split(), "answer": plain(implied[-1]) | {"verified": True}}
        assert is_true(forged | claim, verdict), forged
    assert caught >= {3, 4}


@pytest.mark.parametrize("ring", ["hahn", "puiseux", "full"])
def test_a_changed_closed_form_is_rejected(ring):
    random = Random(ring)
    for equation in EQUATIONS * 10:
        forged = solved(equation.replace("X", "2"), 2, "QQ", ring)
        texts = [(at, key) for at, key in places(forged["answer"]) if isinstance(at[key], str)]
        holder, key = random.choice(texts)
        holder[key] += "1"
        with pytest.raises(Rejected, match="check 5"):
            check(forged)
