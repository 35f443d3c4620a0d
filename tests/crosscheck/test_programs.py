"""`mahler crosscheck -- COMMAND` on real programs, well and badly behaved."""

import json
import os
import shlex
import shutil
import sys
from pathlib import Path

import pytest

import certify
from tests.support import run

EXAMPLES = Path(__file__).parents[2] / "examples"
SOLVERS = [
    pytest.param([sys.executable, EXAMPLES / "sympy_solver.py"], id="sympy"),
    pytest.param(
        ["gp", "-q", "-f", EXAMPLES / "pari_solver.gp"],
        id="pari",
        marks=pytest.mark.skipif(not shutil.which("gp"), reason="PARI/GP is not installed"),
    ),
]


def python(source):
    return ["--", sys.executable, "-c", source]


def fact(output, label):
    return next(line for line in output.splitlines() if line.startswith(label))[len(label) :]


@pytest.mark.parametrize("solver", SOLVERS)
def test_the_examples_find_the_puiseux_solutions(solver):
    result = run("crosscheck", "--cases", 60, "--ring", "puiseux", "--", *solver)
    assert (result.exit_code, "60 right, 0 wrong" in result.output) == (0, True)


@pytest.mark.parametrize("solver", SOLVERS)
def test_the_examples_miss_a_hahn_solution(solver, tmp_path):
    result = run("crosscheck", "-o", tmp_path / "page.html", "--", *solver)
    assert result.exit_code == 1
    assert fact(result.output, "Equation:").strip() == "y(z^2) + z*y(z) = 1"
    assert (
        "exactly one solution"
        in certify.verify(json.loads(fact(result.output, "Certificate:"))).claim
    )
    assert "A solution is missing" in (tmp_path / "page.html").read_text("utf-8")
    replay = run(*shlex.split(fact(result.output, "Replay:"))[1:])
    assert (replay.exit_code, fact(replay.output, "Fault:")) == (1, fact(result.output, "Fault:"))


def test_our_own_solver_speaks_the_protocol():
    ours = [*python("from certify.cli import main; main()"), "solve", "-f", "-", "--json"]
    result = run("crosscheck", "--cases", 20, "--field", "QQ", "--field", "GF(2)(t)", *ours)
    assert (result.exit_code, "20 right" in result.output) == (0, True)


@pytest.mark.parametrize(
    ("source", "verdict"),
    [
        ("raise SystemExit('out of luck')", "crashed"),
        ("import os; os.abort()", "killed by signal"),
        ("pass", "must read on"),
        ("input(); print('hello')", "not an answer"),
        ("input(); print('[1]')", "must be a JSON object"),
        ("import os; input(); os.write(1, b'\\xff\\x1b[2J\\n')", "not an answer"),
        ("while True: print('x' * 1000, end='')", "flooded"),
        ("while True: print('{}')", "flooded|not an answer"),
        ("import sys\nfor _ in sys.stdin: print('{\"unsupported\": 1}', flush=True)", "nothing"),
    ],
)
def test_a_misbehaving_program_gets_a_verdict(source, verdict):
    result = run("crosscheck", "--cases", 3, *python(source))
    assert result.exit_code == 1
    assert any(words in result.output for words in verdict.split("|"))
    assert "\x1b" not in result.output


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux lets orphans be adopted")
def test_a_hanging_program_leaves_no_process(tmp_path):
    record = tmp_path / "pids"
    source = (
        "import os, subprocess, sys, time\n"
        "child = subprocess.Popen(['sleep', '60'], start_new_session=True)\n"
        "with open(sys.argv[1], 'w') as record: print(os.getpid(), child.pid, file=record)\n"
        "time.sleep(60)"
    )
    result = run("crosscheck", "--timeout", 3, *python(source), record)
    assert (result.exit_code, "timed out" in result.output) == (1, True)
    for pid in record.read_text().split():
        with pytest.raises(ProcessLookupError):
            os.kill(int(pid), 0)


def test_no_shell_is_used(tmp_path):
    result = run("crosscheck", "--", f"touch {tmp_path / 'made'}")
    assert (result.exit_code, "no shell" in result.output) == (2, True)
    assert not (tmp_path / "made").exists()
