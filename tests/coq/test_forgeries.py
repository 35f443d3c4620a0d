"""With the Python checker out of the way, Coq proves no false claim, and refuses no sound one.

FORGERY_ROUNDS=20 tries twenty times as many.
"""

import os
from random import Random

import pytest

from certify.checker import Malformed, check
from tests.checker.certificates import ABSENT, PLAIN, edited, outcome, solved
from tests.checker.forger import FORGERIES, Forger, restated
from tests.checker.test_forgeries import HOMOGENEOUS, WITH_RHS, is_true
from tests.coq.running import compile_in, theorem_of
from tests.support import EXAMPLE

ROUNDS = int(os.environ.get("FORGERY_ROUNDS", "1"))
AT = "-1/2 -1/4 0 1/3 1"


def random_equation(random, radix):
    powers = ["0", "0", "0", "1", "2", "3", "-1", "1/2"]
    places = {(random.randint(0, 2), random.choice(powers)): 0 for _ in range(random.randint(2, 5))}
    left = (f"({random.choice([1, -1])})*z^({j})*y(z^{radix**i})" for i, j in places)
    return f"{' + '.join(left)} = {random.choice(['0', '0', '1', 'z^-2', 'z^-1 + z'])}"


def forgeries(random, ring):
    """Each kind of edit on given equations, and several at once on random ones."""
    fields = ["QQ", "QQ", "GF(2)", "GF(3)"]
    for equation in random.sample(HOMOGENEOUS, 2) + WITH_RHS:
        original = solved(equation.replace("X", "1"), AT, random.choice(fields), ring)
        yield from (forged(original, [name], random) for name in FORGERIES)
    for radix in [2, 3, 4, 6] * 2:
        original = solved(random_equation(random, radix), AT, random.choice(fields), ring, radix)
        yield original
        yield from (forged(original, random.choices(FORGERIES, k=k), random) for k in (1, 2, 3))


def forged(original, names, random):
    forger = Forger(original, random)
    for name in names:
        getattr(forger, name)()
    try:
        # The answer follows the witness, or check 5 would hide a fault in the others.
        return forger.certificate if "change_the_answer" in names else restated(forger.certificate)
    except Malformed:
        return original


@pytest.mark.parametrize("ring", ["hahn", "puiseux"])
def test_coq_and_python_accept_the_same_certificates(coq, ring):
    random = Random(ring)
    certificates = [c for _ in range(ROUNDS) for c in forgeries(random, ring) if outcome(c)[0] < 2]
    verdicts = coq.verdicts(certificates)
    for certificate, verdict in zip(certificates, verdicts, strict=True):
        assert (verdict == 0) == (outcome(certificate)[0] == 0), (verdict, certificate)
        assert verdict or is_true(certificate, check(certificate)), certificate
    assert set(verdicts) == {0, 1, 2, 3, 4, 5}


def test_each_part_of_the_answer_is_in_the_theorem(coq):
    example = solved(EXAMPLE, AT)
    two = solved("z^2*y(z^4) - (z^2 + z)*y(z^2) + z*y(z) = 0", AT)
    none = solved("y(z^2) - y(z) = 1", AT)
    first, second = ([int(x) for x in values] for values in two["witness"]["basis"])
    mixed = [str(a + b) for a, b in zip(first, second, strict=True)]
    shifted = {"witness.particular": ["1", "1", "1"], "exponents": ["0"]}
    false_claims = [
        (5, edited(example, {"answer.dimension": 2})),
        (5, edited(example, {"answer.dimension": 10**100})),
        (5, edited(example, {"answer.basis": []})),
        (5, edited(example, {"answer.basis": example["answer"]["basis"] * 2})),
        (5, edited(example, {"answer.valuations": ["-1/4"]})),
        (5, edited(example, {"answer.valuations": ["-1/2", "0"]})),
        (5, edited(example, {"answer.basis.0.-1/8": "4"})),
        (5, edited(example, {"answer.basis.0.1/3": "1"})),
        (5, edited(example, {"answer.basis.0.-1/4": ABSENT})),
        (4, edited(example, {"answer.particular": None})),
        (3, edited(example, {"ring": "puiseux"})),
        (4, edited(solved(EXAMPLE, AT, ring="puiseux"), {"ring": "hahn"})),
        (5, restated(edited(two, {"witness.basis.0": mixed}))),
        (5, restated(edited(two, {"witness.basis.0": [str(2 * a) for a in first]}))),
        (5, restated(edited(two, {"witness.basis": two["witness"]["basis"][::-1]}))),
        (5, restated(edited(PLAIN, shifted))),
        (4, edited(PLAIN, {"answer.particular": None})),
        (3, edited(PLAIN, {"answer.particular": ABSENT})),
        (3, edited(none, {"answer.particular": {}})),
        (4, restated(edited(none, {"witness.basis": []}))),
        (1, edited(PLAIN, {"witness.denominator": "1"})),
    ]
    checks, certificates = zip(*false_claims, strict=True)
    assert coq.verdicts(certificates) == list(checks)


def test_a_term_off_the_lattice_cannot_hide_outside_r(coq):
    # Each solution is on the lattice as far as R goes, and leaves it further up.
    equations = ["y(z^2) - y(z) = z^-2", "y(z^4)/z - z^3*y(z^2) = z^-2"]
    sound = [solved(equation, "-9") for equation in equations]
    hidden = [edited(certificate, {"ring": "puiseux"}) for certificate in sound]
    assert coq.verdicts(sound + hidden) == [0, 0, 2, 2]


def test_coqc_fails_on_a_false_claim_and_names_the_check(coq):
    text = theorem_of(edited(PLAIN, {"answer.particular.-1/4": "2"}))
    (coq.folder / "False.v").write_text(f"Require Import Library.\n{text}")
    result = compile_in(coq.folder, "False.v")
    assert result.returncode == 1
    assert "the certificate is rejected: (Checker.FailsCheck 5)" in " ".join(result.stderr.split())
    assert not (coq.folder / "False.vo").exists()
