"""`mahler solve`, `verify` and `inspect`, as other programs rely on them."""

import json
import os
import shlex
import signal
import subprocess
import sys

import pytest

from refimpl.fast.triangular import Column
from tests.support import EXAMPLE, STERN, run

MAHLER = [sys.executable, "-c", "from certify.cli import main; main()"]


def answer(*arguments):
    return json.loads(run("solve", *arguments, "--json").stdout)


@pytest.mark.parametrize("method", ["fast", "paper"])
def test_the_answer_as_json(method):
    assert answer(EXAMPLE, "--at", "0,-1/2,1/3", "--method", method) == {
        "format": 1,
        "dimension": 1,
        "valuations": ["-1/2"],
        "basis": [{"-1/2": "1", "0": "-1/3"}],
        "verified": True,
    }


def test_an_unverified_answer_says_so():
    assert answer(EXAMPLE, "--no-verify")["verified"] is False
    assert run("solve", EXAMPLE, "--no-verify").stdout.endswith("Not verified.\n")


@pytest.mark.parametrize("text", ["-y(z) + y(z^2)", "-f(x) + f(x^2)", "-h(x) = -h(x^2)"])
def test_an_equation_may_begin_with_a_minus(text):
    assert answer(text)["basis"] == [{"0": "1"}]


def test_upto_and_depth():
    found = answer("y(z^2) - y(z) = 1/z", "--upto", "-1/8", "--depth", "2")
    assert list(found["particular"]) == ["-1/2", "-1/4", "-1/8"]


def test_only_a_puiseux_series_gets_a_big_o():
    assert "+ O(x^4)" in run("solve", STERN, "--upto", 3, "--ring", "puiseux").stdout
    hahn = run("solve", STERN, "--upto", 3).stdout
    assert ("O(" in hahn, "not a truncation" in hahn) == (False, True)


def test_a_note_tells_how_to_get_the_other_solutions():
    assert "--ring full" in run("solve", EXAMPLE).stderr
    assert not run("solve", STERN).stderr


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        ([], 2, "either an EQUATION or -f"),
        (["-f", "absent.json"], 2, "cannot read absent.json"),
        ([EXAMPLE, "--height", 2, "--at", 0], 2, "one way only"),
        ([EXAMPLE, "--depth", 2], 2, "needs upto"),
        ([EXAMPLE, "--height", -1], 2, "negative"),
        ([EXAMPLE, "--at", "pi"], 2, "not a rational"),
        ([EXAMPLE, "--radix", 3], 2, "does not fit"),
        ([EXAMPLE, "--json", "--latex"], 2, "not both"),
        ([EXAMPLE, "--method", "paper", "--ring", "full"], 2, "method fast"),
        (["y(z^2) = y(z) + z", "--method", "paper"], 2, "homogeneous"),
        ([EXAMPLE, "--budget", 100], 3, "--budget"),
        ([EXAMPLE, "--method", "paper", "--budget", "10^5"], 3, "--method fast"),
        ([EXAMPLE, "--certificate", "-"], 2, "not an output file"),
        ([EXAMPLE, "--certificate", "absent/folder.json"], 2, "cannot write"),
    ],
)
def test_a_refusal_prints_no_answer(arguments, status, words):
    result = run("solve", *arguments)
    assert (result.exit_code, result.stdout) == (status, "")
    assert words in result.stderr


def test_a_wrong_answer_is_withheld(monkeypatch, tmp_path):
    shortfall = Column.shortfall
    monkeypatch.setattr(Column, "shortfall", lambda self, member: -shortfall(self, member))
    result = run("solve", STERN, "--certificate", tmp_path / "certificate.json")
    assert (result.exit_code, result.stdout) == (1, "")
    assert "Substitution" in result.stderr
    assert not list(tmp_path.iterdir())


def test_a_certificate_never_replaces_the_input(tmp_path):
    path = tmp_path / "equation.txt"
    path.write_text(EXAMPLE)
    assert run("solve", "-f", path, "--certificate", path).exit_code == 2
    assert path.read_text() == EXAMPLE


@pytest.mark.parametrize(
    ("flags", "status"),
    [
        ([], 0),
        (["--equation", "2*f(x)/(1-x) = x*f(x^4)/(1-x) - f(x^2)"], 0),
        (["--equation", EXAMPLE.replace("2*y", "3*y")], 1),
        (["--equation", EXAMPLE.replace("= 0", "= z")], 1),
        (["--equation", "z*y(z^9) + (z-1)*y(z^3) - 2*y(z) = 0"], 1),
        (["--field", "GF(5)"], 1),
        (["--radix", 2], 0),
        (["--radix", 4], 1),
        (["--equation", "y(z"], 2),
        (["--budget", 10], 3),
    ],
)
def test_verify(flags, status, tmp_path):
    path = tmp_path / "certificate.json"
    run("solve", EXAMPLE, "--certificate", path)
    result = run("verify", path, *flags)
    assert (result.exit_code, "dimension 1" in result.stdout) == (status, not status)


def test_inspect_as_json():
    found = json.loads(run("inspect", "y(z^2) = z*y(z)", "--at", "1,1/3", "--json").stdout)
    assert {key: found[key] for key in ("slopes", "tau", "tau_lower_bound", "at")} == {
        "slopes": ["-1"],
        "tau": "1/2",
        "tau_lower_bound": "1/2",
        "at": {"1/3": {"in_V": False, "epsilon": "2/3"}, "1": {"in_V": True, "epsilon": "inf"}},
    }


@pytest.mark.parametrize(
    ("arguments", "also_unneeded"),
    [
        (["solve", EXAMPLE], {"refimpl.numeric", "certify.checker.systems"}),
        (["eval", EXAMPLE, "--z", "1/2"], {"refimpl.closed", "certify.checker"}),
        (["--version"], {"lark", "refimpl.fast"}),
    ],
)
def test_a_command_loads_only_what_it_needs(arguments, also_unneeded):
    source = "import sys; from certify.cli import mahler\n"
    source += f"mahler({arguments!r}, standalone_mode=False); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", source], text=True).split()
    unneeded = {"sympy", "hypothesis", "jinja2", "rich", "refimpl.paper", "refimpl.reductions"}
    assert "refimpl" in loaded
    assert not (unneeded | also_unneeded).intersection(loaded)


@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
def test_long_work_shows_progress_and_ends_cleanly_on_ctrl_c():
    terminal, end = os.openpty()
    endless = ["z^1000000007*y(z^4) + (z-1)*y(z^2) - 2*y(z)", "--budget", "10^9"]
    with subprocess.Popen(
        [*MAHLER, "solve", *endless],
        stdout=subprocess.PIPE,
        stderr=end,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        os.close(end)
        shown = b""
        while b"% of the budget" not in shown:
            shown += os.read(terminal, 1000)
        process.send_signal(signal.SIGINT)
        while b"interrupted" not in shown:
            shown += os.read(terminal, 1000)
        assert (process.stdout.read(), process.wait()) == (b"", 130)
    os.close(terminal)
    assert b"Traceback" not in shown


@pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full")
@pytest.mark.parametrize(
    ("rest", "status"),
    [
        ("vectors > /dev/full", 2),
        ("solve -f - <&-", 2),
        (f"solve '{STERN}' --upto 9000 | true", 141),
    ],
)
def test_a_stream_that_fails_is_no_failed_check(rest, status):
    command = ["bash", "-o", "pipefail", "-c", f"{shlex.join(MAHLER)} {rest}"]
    result = subprocess.run(command, capture_output=True, text=True)
    assert (result.returncode, "Traceback" in result.stderr) == (status, False)


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--height", 3], "{a/b : |a|, |b| <= 3} (15 exponents)"),
        (["--upto", 3], "{-1/2, 0, ..., 3} (8 exponents)"),
        (["--at", "1,2,3,5,8,13,21"], "{1, ..., 21} (the 7 exponents listed)"),
    ],
)
def test_only_a_grid_is_printed_as_a_progression(flags, words):
    assert words in run("solve", EXAMPLE, *flags).stdout
