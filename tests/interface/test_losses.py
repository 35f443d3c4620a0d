"""The command line loses no file, no value and no result, and tells a fault from a failed check."""

import json
import os
import shlex
import subprocess
import sys

import pytest
from click.testing import CliRunner

import certify
from certify.cli import mahler, solve
from refimpl import CheckError
from tests.interface.test_commands import MAHLER, answer
from tests.support import EXAMPLE, STERN, run

needs_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs bash and /dev/full")
SILENT = [sys.executable, "-c", "pass"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "eq.txt").write_text(EXAMPLE)
    (tmp_path / "log").write_text("earlier\n")
    return tmp_path


def shell(line):
    command = ["bash", "-o", "pipefail", "-c", line.replace("mahler", shlex.join(MAHLER))]
    return subprocess.run(command, capture_output=True, text=True, stdin=subprocess.DEVNULL)


def contents(folder):
    return {path.name: path.read_text() for path in folder.iterdir()}


@needs_linux
@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("mahler report -f - -o eq.txt < eq.txt", "is the input file"),
        ("mahler solve -f /dev/stdin --certificate eq.txt < eq.txt", "is the input file"),
        ("mahler solve -f - --certificate /dev/stdin < eq.txt", "is the input file"),
        ("mahler crosscheck --answers - -o eq.txt < eq.txt", "is the input file"),
        ("mahler solve -f eq.txt >> eq.txt", "goes to the input file"),
        ("mahler solve -f eq.txt --certificate log >> log", "standard output goes to log"),
        ("mahler report -f eq.txt -o log --certificate /dev/fd/3 3>> log", "two outputs"),
    ],
)
def test_a_redirection_is_not_written_over(line, words, folder):
    before, result = contents(folder), shell(line)
    assert (result.returncode, contents(folder)) == (2, before)
    assert words in result.stderr


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["report", "-f", "eq.txt", "-o", "a.html", "--certificate", "./eq.txt"], "the input file"),
        (["report", STERN, "-o", "a.html", "--certificate", "./a.html"], "two outputs"),
        (["report", STERN, "-o", "log", "--certificate", "link"], "two outputs"),
        (["report", STERN, "-o", "absent/a.html", "--certificate", "log"], "existing folder"),
        (["report", STERN, "-o", "log/"], "existing folder"),
        (["report", STERN, "-o", ""], "existing folder"),
        (["crosscheck", "-o", "log", "--", sys.executable, "log"], "the input file"),
        (["report", STERN, "-o", "a.pdf"], "print it from a browser"),
        (["report", STERN, "-o", "a.TEX"], "HTML, not .tex"),
        (["statements", "-o", "a.pdf"], "HTML, not .pdf"),
        (["crosscheck", "-o", "a.pdf", "--", *SILENT], "HTML, not .pdf"),
    ],
)
def test_a_refused_output_changes_no_file(arguments, words, folder):
    os.link("log", "link")
    before, result = contents(folder), run(*arguments)
    assert (result.exit_code, contents(folder)) == (2, before)
    assert words in result.stderr


@needs_linux
@pytest.mark.parametrize("output", ["/dev/stdout >>", "/dev/stderr 2>>", "/dev/fd/3 3>>"])
def test_a_stream_is_appended_to(output, folder):
    assert shell(f"mahler solve -f eq.txt --json --certificate {output} log").returncode == 0
    earlier, certificate, *rest = (folder / "log").read_text().splitlines()
    assert earlier == "earlier"
    assert "dimension 1" in certify.verify(json.loads(certificate)).claim
    assert len(rest) == ("stdout" in output)


@needs_linux
def test_a_page_on_standard_output_stands_alone():
    assert shell("mahler report -f eq.txt -o /dev/stdout | mahler verify -").returncode == 0


def test_at_accumulates():
    assert answer(STERN, "--at", 0, "--at=2,1", "--at", "[2]")["basis"] == [
        {"0": "1", "1": "1", "2": "2"}
    ]
    found = json.loads(run("inspect", STERN, "--at", "-1", "--at", 1, "--json").stdout)
    assert list(found["at"]) == ["-1", "1"]
    assert answer(STERN, "--at", "")["basis"] == [{}]


def single_valued_options():
    for name in mahler.list_commands(None):
        for option in mahler.get_command(None, name).params:
            if option.param_type_name == "option" and not (option.is_flag or option.multiple):
                yield name, option.opts[0], option.opts[-1]


@pytest.mark.parametrize(("command", "first", "second"), list(single_valued_options()))
def test_no_repeated_option_drops_a_value(command, first, second):
    result = run(command, first, 2, f"{second}=3")
    assert (result.exit_code, "takes one value" in result.stderr) == (2, True)


def test_the_same_value_may_be_given_twice():
    assert answer(STERN, "--radix", 2, "--radix", 2)["dimension"] == 1


def test_the_options_of_another_program_are_its_own():
    result = run("crosscheck", "--seed", 1, *SILENT, "--seed", 2, "-oa.html")
    assert "--seed 2 -oa.html" in result.stdout


@pytest.mark.parametrize("word", ["-oreport.html", "-o=report.html", "-oa (1).html", "-o./a-1"])
def test_a_file_name_may_be_joined_to_its_option(word, folder):
    assert run("report", "-feq.txt", word).exit_code == 0
    assert (folder / word[2:].lstrip("=")).exists()


@pytest.mark.parametrize("text", ["-o(x)+o(x^2)", "-f(x)=-f(x^2).", "-f(x) + 1.0*f(x^2)"])
def test_an_equation_is_no_file_name(text):
    assert run("report", text, "-oa.html").exit_code == 0
    assert certify.verify("a.html", equation="y(z) = y(z^2)").field == "QQ"


@needs_linux
@pytest.mark.parametrize("rest", ["solve -f eq.txt", "vectors", "--version"])
def test_a_result_that_cannot_be_printed_is_an_error(rest):
    result = shell(f"mahler {rest} >&-")
    assert result.returncode == 2
    assert result.stderr == "error: input or output failed: standard output is closed\n"


@needs_linux
def test_a_page_needs_no_stream():
    assert shell("mahler report -f eq.txt -o a.html <&- >&- 2>&-").returncode == 0
    assert certify.verify("a.html", equation=EXAMPLE).field == "QQ"


@needs_linux
@pytest.mark.parametrize("redirection", ["2>&-", "2>/dev/full"])
def test_messages_that_cannot_be_shown_change_nothing(redirection):
    result = shell(f"mahler solve -f eq.txt {redirection}")
    assert (result.returncode, result.stdout) == (0, run("solve", EXAMPLE).stdout)
    result = shell(f"mahler solve --absent {redirection}")
    assert (result.returncode, result.stdout) == (2, "")


def test_a_seed_of_any_length():
    result = run("crosscheck", "--seed", "10^5000", "--cases", "10^5000", "--", *SILENT)
    assert f"--seed 1{'0' * 5000} " in result.stdout
    assert run("crosscheck", "--cases", "-10^5000", "--", *SILENT).exit_code == 2
    with pytest.raises(CheckError, match="seed=0x"):
        certify.cross_check(lambda problem: None, cases=1, seed=10**5000)


@pytest.mark.parametrize(
    ("name", "reply", "words"),
    [
        ("1e5000", '{"basis": [{"0": "1"}]}', "1 right"),
        ("[1e5000]", '{"basis": []}', "1 wrong"),
        ("1", '{"unsupported": 1e5000}', "1 unsupported"),
        ("1", '{"error": {"message": 1e-5000}}', "1 wrong"),
    ],
)
def test_a_long_number_in_a_stored_answer(name, reply, words):
    record = f'{{"name": {name}, "problem": {{"equation": "y(z) = y(z^2)"}}, "answer": {reply}}}'
    assert words in run("crosscheck", "--answers", "-", stdin=record).stdout


def test_an_unexpected_error_has_its_own_status(monkeypatch):
    monkeypatch.setattr(solve, "certified", lambda *_, **__: 1 // 0)
    result = CliRunner().invoke(mahler, ["solve", STERN], catch_exceptions=False)
    assert (result.exit_code, result.stdout) == (70, "")
    assert result.stderr.startswith("error: unexpected ZeroDivisionError")
    assert result.stderr.count("\n") == 1
