"""What a newcomer gets wrong, and whether the message leads on."""

import json
import sys

import pytest

import refimpl
from certify.cli.failures import complain
from certify.cli.terminal import fitted
from tests.support import EXAMPLE, run

FREE = "a(2n) = a(n), a(2n+1) = a(n) + a(n+1)"
ASSUMED = "the term at index 1 is free, and is taken as 1."


@pytest.mark.parametrize("command", [["eval", "--z", "1/2,1/3"], ["solve"], ["inspect"]])
def test_a_term_that_was_chosen_is_told_once(command):
    assert " ".join(run(*command, FREE).output.split()).count(ASSUMED) == 1
    assert "is free" not in run(*command, f"{FREE}, a(1) = 1").output


def test_the_library_warns_of_a_term_that_was_chosen():
    with pytest.warns(UserWarning, match=ASSUMED):
        refimpl.evaluate(FREE, "1/2")


@pytest.mark.parametrize(
    ("words", "advice"),
    [
        (["solve", "eq.txt"], "write -f eq.txt"),
        (["solve", "mine"], "write -f mine"),
        (["guess", "b002487.txt"], "write -f b002487.txt"),
        (["solve", '{"radix": 2}'], "with -f FILE"),
        (["terms", "A002487"], "nothing is looked up"),
        (["guess", "https://oeis.org/A002487"], "nothing is looked up"),
        (["guess", "%S A000120 0,1,1,2,1,2,2,3,"], "without labels such as '%S A000120'"),
        (["equation", "1, 1, 2, 2, 4, 4, ..."], "`mahler guess`"),
        (["terms", "[1,-1,-1,1]"], "`mahler guess`"),
        (["guess", FREE], "`mahler equation`"),
        (["guess", "0110100110010110"], "separated by commas or spaces, and this list has 1;"),
        (["guess", "1 2 3 4 5 6 7", "--offset", "-9"], "these end at -3"),
        (["verify", EXAMPLE], "--certificate FILE"),
        (["prove", EXAMPLE, "-o", "R.v"], "--certificate FILE"),
        (["verify", "absent.json"], "cannot read absent.json"),
        (["solve", "A(x)", "=", "A(x^2)"], "one pair of quotes"),
        (["terms", FREE, "10"], "write --upto 10"),
        (["terms", FREE, "-n", "10"], "No such option"),
        (["sovle", EXAMPLE], "Did you mean 'solve'?"),
        ([EXAMPLE], "mahler solve"),
    ],
)
def test_a_refusal_leads_on(words, advice, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine").write_text(EXAMPLE)
    result = run(*words)
    assert result.exit_code == 2
    assert advice in result.stderr


def test_a_file_of_the_same_name_hides_no_valid_input(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "M-1").touch()
    assert json.loads(run("solve", "M-1", "--radix", 2, "--json").stdout)["dimension"] == 1


def test_too_many_terms_are_not_called_exponents():
    result = run("terms", FREE, "--upto", "10^10")
    assert result.exit_code == 3
    assert "5,000,000 terms" in result.stderr
    assert "--at" in result.stderr


@pytest.mark.parametrize(
    ("definition", "offset", "line"),
    [
        ("Product_{k>=0} (1 - x^(2^k))", 0, "where the term at index 0 is 1"),
        (FREE, 0, "where the terms at the indices 0 and 1 are 0, 1"),
        ("x^2*A(x) = (1-x)*A(x^2)", 0, "indices 0 to 2 are 0, 0, 1"),
        ("a(1) = 1, a(2n) = a(n) + 1, a(2n+1) = a(n)", 1, "where the sequence starts at index 1"),
    ],
)
def test_the_first_terms_are_named_with_their_indices(definition, offset, line):
    assert str(refimpl.equation(definition, offset=offset)).endswith(line)


def test_the_sentences_of_inspect_fit_the_page():
    assert max(map(len, run("inspect", EXAMPLE).stdout.splitlines())) <= 80


def test_only_a_terminal_gets_sentences_broken(monkeypatch, capsys):
    monkeypatch.setenv("COLUMNS", "16")
    assert fitted("one two three four") == "one two three four"
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert fitted("one two three four") == "one two three\nfour"
    complain(refimpl.InputError("one two three\n  a + b + c + d + e\n  ^"))
    assert capsys.readouterr().err == "error: one two\nthree\n  a + b + c + d + e\n  ^\n"
