"""`mahler prove` and `certify.prove`. None of this needs Coq."""

import json
import re
from random import Random

import pytest

import certify
from certify.coq import library_source, primes
from refimpl import CheckError, InputError, LimitError
from tests.checker.certificates import LOGARITHM, PLAIN, edited, solved
from tests.support import EXAMPLE, run

FALSE = edited(PLAIN, {"answer.particular.-1/4": "2"})


@pytest.fixture
def prove(tmp_path, monkeypatch):
    """Runs the command on a certificate, where no coqc can be found."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", "")
    return lambda certificate, *flags: run(
        "prove", "-", "-o", "Result.v", *flags, stdin=json.dumps(certificate)
    )


def test_the_command_writes_what_the_function_returns(prove, tmp_path):
    result = prove(PLAIN)
    assert result.exit_code == 0
    assert "Coq has yet to check the theorem: run coqc Result.v" in result.stdout
    text = (tmp_path / "Result.v").read_text("ascii")
    assert text == certify.prove(PLAIN) == certify.prove(json.dumps(PLAIN).encode("utf-16"))
    assert text.endswith("\nPrint Assumptions result.\n")


def test_a_report_serves_as_its_certificate(tmp_path):
    page, certificate = tmp_path / "page.html", tmp_path / "proof.json"
    run("report", EXAMPLE, "--height", 2, "-o", page, "--certificate", certificate)
    assert certify.prove(page) == certify.prove(certificate)


def test_a_false_claim_is_written_only_without_the_python_checker(prove, tmp_path):
    (tmp_path / "Result.v").write_text("earlier work")
    assert prove(FALSE).exit_code == 1
    assert (tmp_path / "Result.v").read_text() == "earlier work"
    with pytest.raises(CheckError, match="check 5"):
        certify.prove(FALSE)
    result = prove(FALSE, "--no-verify")
    assert (result.exit_code, result.stdout[:13]) == (0, "Not verified.")
    assert "Solution [2*z^(-1/4)]" in (tmp_path / "Result.v").read_text()


@pytest.mark.parametrize("flags", [(), ("--no-verify",)])
@pytest.mark.parametrize(
    ("certificate", "way"),
    [
        (LOGARITHM, "mahler solve EQUATION --ring hahn --certificate FILE"),
        (solved(EXAMPLE, field="QQ(t)"), "EQUATION --field QQ --certificate"),
        (
            solved(EXAMPLE, field="GF(3)[a]/(a^2 + 1)", ring="full"),
            'EQUATION --field "GF(3)" --ring hahn --certificate',
        ),
        (solved("y(z^2) = a*y(z)", field="QQ[a]/(a^2 - 2)"), "no certificate that is covered"),
        (solved("y(z^2) = y(z) + t*z", field="QQ(t)"), "no certificate that is covered"),
        (edited(PLAIN, {"format": 3}), "has format 3"),
    ],
)
def test_what_is_not_covered_is_refused_with_the_way_out(prove, tmp_path, certificate, way, flags):
    result = prove(certificate, *flags)
    assert result.exit_code == 2
    assert way in result.stderr
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("flags", [("--closed-form",), ("--ring", "rational")])
def test_format_2_is_refused_and_the_way_out_works(prove, tmp_path, flags):
    def certificate(*flags):
        run("solve", "y(z) = (1 + z)*y(z^2)", "--certificate", "proof.json", *flags)
        return json.loads((tmp_path / "proof.json").read_text())

    result = prove(certificate(*flags))
    assert result.exit_code == 2
    assert "has format 2" in result.stderr
    for flag in ("--at", "--height", "--upto"):
        assert flag in result.stderr
        assert prove(certificate(flag, 3)).exit_code == 0


@pytest.mark.parametrize("name", ["my-result.v", "1.v", "Result", "a.b.v", "Result.V", "a b.v"])
def test_a_name_that_coqc_refuses(tmp_path, name):
    result = run("prove", "-", "-o", tmp_path / name, stdin=json.dumps(PLAIN))
    assert result.exit_code == 2
    assert "give one like Result.v" in result.stderr


def test_the_certificate_is_not_written_over(tmp_path):
    path = tmp_path / "Proof.v"
    path.write_text(json.dumps(PLAIN))
    assert run("prove", path, "-o", path).exit_code == 2
    assert json.loads(path.read_text()) == PLAIN


def places(data):
    """The path of each value, at any depth."""
    entries = enumerate(data) if isinstance(data, list) else ()
    for key, value in data.items() if isinstance(data, dict) else entries:
        yield str(key)
        yield from (f"{key}.{rest}" for rest in places(value))


@pytest.mark.parametrize(
    "text", ["1]. Axiom a : False. (*", "1 *)", "1\n", "0x1", "1e3", "1_0", "١", "", "1/0"]
)
def test_no_text_of_a_certificate_reaches_the_file(text):
    changes = [{place: text} for place in places(PLAIN)]
    changes += [{"answer.particular": {text: "1"}}, {"answer.basis.0": {text: "1"}}]
    for change in changes:
        with pytest.raises(InputError):
            certify.prove(edited(PLAIN, change), verify=False)


@pytest.mark.parametrize(
    "change",
    [
        {"answer.particular": {"-2/8": "1"}},
        {"answer.particular": {"-1/4": "2/2"}},
        {"answer.valuations": ["00"]},
        {"equation.field": "GF(15)"},
    ],
)
def test_a_claim_with_no_clear_meaning_is_not_guessed_at(change):
    with pytest.raises(InputError, match=r"must spell|is not prime"):
        certify.prove(edited(PLAIN, change), verify=False)


def test_any_numbers_give_a_file_or_a_clear_refusal():
    random, written = Random(16), 0
    originals = [PLAIN, solved(EXAMPLE, "-1/4 1"), solved(EXAMPLE, "1", "GF(3)", "puiseux")]
    values = ["0", "1", "-1", "2", "7", "-9", "1/2", 0, 1, 3, None, []]
    for _ in range(600):
        certificate = random.choice(originals)
        place = random.choice([p for p in places(certificate) if not re.search(r"basis\.0\.\d", p)])
        try:
            text = certify.prove(edited(certificate, {place: random.choice(values)}), verify=False)
        except InputError:
            continue
        written += text.startswith(library_source())
    assert written > 100


@pytest.mark.parametrize(
    "change",
    [{"equation.terms.1.0": 10**50}, {"exponents": ["9" * 7000]}, {"witness.R.2": "9" * 7000}],
)
def test_a_number_that_coq_cannot_read_is_past_a_limit(change):
    with pytest.raises(LimitError, match="more than 20,000 bits"):
        certify.prove(edited(PLAIN, change), verify=False)


def test_a_prime_whose_predecessor_is_not_factored_is_past_a_limit(monkeypatch):
    monkeypatch.setattr(primes, "_FACTOR_BITS", (16,))
    with pytest.raises(LimitError, match="must be factored"):
        certify.prove(solved("y(z^2) = y(z)", field=f"GF({10**100 + 267})"))
