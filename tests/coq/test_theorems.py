"""True certificates become theorems, and the theorems say what the certificates claim."""

import json
import re
from itertools import cycle
from pathlib import Path

import pytest

from certify import prove
from certify.coq.library import theories
from certify.coq.primes import primality_proof
from tests.checker.certificates import PLAIN, edited, solved
from tests.coq.running import AXIOMS, axioms_in, compile_in, theorem_of
from tests.support import EXAMPLE, STERN, run

ROOT = Path(__file__).parents[2]
AT = "-1 -1/2 -1/4 -1/6 0 1/3 1/2 1 2 5"
EQUATIONS = [
    EXAMPLE,
    "(1 + z)*y(z) = 0",
    "(1 + z)*y(z) = z^(-1/2)",
    "y(z^2) - y(z) = 1",
    "y(z^2) - y(z) = 1/z",
    "y(z^2) - y(z) = 1/z^2 - 1/z",
    "z^2*y(z^4) - (z^2 + z)*y(z^2) + z*y(z) = 0",
    "y(z^8) - (2 + z)*y(z^4) + y(z^2) = 0",
    "y(z^8) - z*y(z^2) = z^(-1/3)",
    "z^(-2/3)*y(z^4) + (z^(1/2) - 1)*y(z^2) + y(z) = z^(1/5)",
    "y(z^4) + (1 + z)*y(z^2) - 2*y(z) = z^-2",
    "y(z) = (1 + z^1000000007)*y(z^2)",
]


def statement(certificate):
    """The theorem's statement, with its white space evened out."""
    [text] = re.findall(r"Theorem result : (.*?)\.\nProof", theorem_of(certificate), re.S)
    return " ".join(text.split())


def test_plain_coqc_accepts_the_file_from_another_folder(coqc, tmp_path):
    certificate, theorem, elsewhere = tmp_path / "c.json", tmp_path / "List.v", tmp_path / "other"
    elsewhere.mkdir()
    run("solve", EXAMPLE, "--height", 8, "--certificate", certificate)
    assert run("prove", certificate, "-o", theorem).exit_code == 0
    result = compile_in(elsewhere, theorem)
    assert (result.returncode, result.stderr) == (0, "")
    assert axioms_in(result.stdout) == AXIOMS
    assert not list(elsewhere.iterdir())


@pytest.mark.parametrize("ring", ["hahn", "puiseux"])
def test_equations_of_every_shape(coq, ring):
    certificates = [solved(text, AT, "QQ", ring) for text in EQUATIONS]
    for text, field in zip(EQUATIONS, cycle(["GF(2)", "GF(7)"])):
        certificates.append(solved(text, AT, field, ring))
    certificates.append(solved("y(z^36) + z*y(z^6) - y(z) = z^(-1/4)", AT, "QQ", ring, 6))
    certificates.append(solved(EXAMPLE, "", "QQ", ring))
    assert coq.verdicts(certificates) == [0] * len(certificates)


def test_long_lists_and_long_numbers(coq):
    certificates = [
        solved(STERN, " ".join(map(str, range(1100)))),
        solved(f"y(z^2) - {-(10**300)}/7*y(z) = z^{10**250}", f"{10**250} {2 * 10**250}"),
        solved(EXAMPLE, "0", f"GF({2**89 - 1})"),
    ]
    assert coq.verdicts(certificates) == [0, 0, 0]


def test_stored_certificates_that_are_covered(coq):
    lines = (ROOT / "tests/interface/format1.jsonl").read_text("utf-8").splitlines()
    stored = [json.loads(line)["certificate"] for line in lines]
    prime_field = re.compile(r"QQ|GF\(\d+\)").fullmatch
    covered = [c for c in stored if c["ring"] != "full" and prime_field(c["equation"]["field"])]
    assert covered
    assert coq.verdicts(covered) == [0] * len(covered)


def test_the_statement_keeps_the_equation_as_it_was_given():
    certificate = solved("z^(-2/3)*y(z^8) - 5/2*y(z^2) = z^(1/5)", "1/10 -7 2/20", ring="puiseux")
    assert statement(certificate) == (
        "holds QQ {| solved_in := Puiseux; left_side := [-5/2*z^0*y(z^2); 1*z^(-2/3)*y(z^8)]; "
        "right_side := [1*z^(1/5)]; exponents := rationals [-7; 1/10]; dimension := 0; "
        "valuations := rationals []; basis := []; particular := NoSolution |}"
    )


def test_the_statement_has_the_prime_and_the_basis_beside_no_solution():
    assert statement(solved("y(z^2) - y(z) = 1", "0 1", "GF(7)")) == (
        "prime 7 /\\ holds (GF 7) {| solved_in := Hahn; left_side := [6*z^0*y(z^1); "
        "1*z^0*y(z^2)]; right_side := [1*z^0]; exponents := rationals [0; 1]; dimension := 1; "
        "valuations := rationals [0]; basis := [[1*z^0]]; particular := NoSolution |}"
    )


def test_the_notation_means_what_it_shows_and_the_theorem_can_be_used(coq):
    coq.require(
        theorem_of(PLAIN)
        + """
        Goal -5/6*z^(-1/2)*y(z^4) = @Term QQ (Q2Qc (-5 # 6)) (Q2Qc (-1 # 2)) 4.
        Proof. reflexivity. Qed.
        Goal -0x1e/0xb*z^0x10 = @Monomial QQ (Q2Qc (-30 # 11)) (Q2Qc (16 # 1)).
        Proof. reflexivity. Qed.
        Goal exists f : series QQ, well_ordered (support f) /\\ f (Q2Qc (-1/4)) = 1%Qc.
        Proof.
          destruct result as (_ & _ & _ & f & [[ordered _] _] & _ & shown).
          exists f. split; [exact ordered|]. rewrite <- (proj1 (shown _)) by now left.
          now apply Qc_is_canon.
        Qed.
        """
    )


def test_the_statement_holds_of_one_answer_at_most(coq):
    coq.require((Path(__file__).parent / "Meaning.v").read_text("ascii"))


def test_only_primes_have_a_proof(coq):
    def attempt(n, steps):
        listed = "; ".join(f"Primes.Pocklington {p} {a} {f}".replace(",", ";") for p, a, f in steps)
        return f"""Import List ListNotations ZArith Znumtheory. Open Scope Z_scope.
            Goal prime {n}. apply (Primes.prime_by [{listed}]). now vm_compute. Qed."""

    primes = [2, 3, 5, 257, 1009, 2**31 - 1, 10**18 + 9]
    small = primality_proof(5) + primality_proof(7)
    # 561 passes Fermat's test to every base that is prime to it, and 9 is at the bound (F + 1)^2.
    forged = [(561, a, [2, 2, 2, 2, 5]) for a in range(2, 20)] + [(9, 8, [2]), (1, 1, [])]
    forged += [(17, 3, [16])]
    texts = [attempt(p, primality_proof(p)) for p in primes]
    texts += [attempt(step[0], [step, *small]) for step in forged]
    refused = ["Error" in output for output in coq.outputs(texts)]
    assert refused == [False] * len(primes) + [True] * len(forged)


def test_the_sources_assume_nothing():
    listed = {f"{name}.v" for name in theories()}
    assert listed == {path.name for path in (ROOT / "certify/coq/theories").glob("*.v")}
    words = r"\b(Admitted|admit|Axioms?|Parameters?|Conjecture|Abort|Unset (Guard|Posit|Univ)\w*)\b"
    assert not re.search(words, prove(PLAIN).replace("Print Assumptions", ""))


def test_the_docs_show_the_definitions_as_they_are():
    page = (ROOT / "docs/coq.md").read_text("utf-8").partition("## What is claimed")[2]
    blocks = re.findall(r"^```coq\n(.*?)^```$", page.partition("\n## ")[0], re.M | re.S)
    assert blocks
    assert all(block in theories()["Claim"] for block in blocks)


def test_an_order_of_no_meaning_does_not_change_the_file():
    certificate = solved(EXAMPLE, AT)
    shuffled = {
        "exponents": [*certificate["exponents"][::-1], "2/4"],
        "equation.terms": certificate["equation"]["terms"][::-1],
        "answer.basis.0": dict(reversed(certificate["answer"]["basis"][0].items())),
    }
    assert prove(edited(certificate, shuffled)) == prove(certificate)
