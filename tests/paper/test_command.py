"""`mahler statements`, and each statement on generated input."""

import os
import subprocess
import sys

import hypothesis
import pytest
from click.testing import CliRunner

from certify.cli import mahler
from certify.statements import GENERATORS, running, try_statement
from certify.statements.drawing import instance
from refimpl import paper
from refimpl.paper import section4_receptacle
from tests.paper.values import L

COMMAND = [sys.executable, "-c", "from certify.cli import main; main()", "statements"]


def run(*arguments):
    return CliRunner().invoke(mahler, ["statements", *arguments])


@pytest.mark.parametrize("name", paper.STATEMENTS)
def test_the_statement_holds_on_generated_input(name, monkeypatch):
    generate, called = GENERATORS[name], set()

    def watched(draw):
        drawn = generate(draw)
        called.add(drawn.name)
        return drawn

    monkeypatch.setitem(GENERATORS, name, watched)
    trial = try_statement(name, examples=12, seed=0)
    assert (trial.counterexample, trial.held, called) == (None, 12, {name})


def test_the_table_and_the_page(tmp_path):
    page = tmp_path / "run.html"
    result = run("--examples", "3", "--only", "lemma 8", "--only", "Lemma 6", "-o", str(page))
    assert result.exit_code == 0
    assert [line.split() for line in result.stdout.splitlines()[1:]] == [
        ["Lemma", "6", "intercept_of_edge", "3", "0", "holds"],
        ["Lemma", "8", "psi_on_piece", "3", "0", "holds"],
        [],
        ["All", "2", "hold,", "on", "6", "instances", "with", "seed", "0."],
    ]
    assert "intercept_of_edge" in page.read_text(encoding="utf-8")


def test_the_seed_chooses_the_instances(monkeypatch):
    generate = GENERATORS["Lemma 15"]

    def instances(seed):
        seen = []
        monkeypatch.setitem(GENERATORS, "Lemma 15", lambda d: seen.append(generate(d)) or seen[-1])
        try_statement("Lemma 15", examples=6, seed=seed)
        return [drawn.arguments for drawn in seen]

    assert instances(1) == instances(1) != instances(-1)


def test_a_false_statement_gets_a_shrunk_counterexample(monkeypatch, tmp_path):
    # The least slope for the greatest: wrong only where there are two.
    def wrong(operator):
        return -section4_receptacle.polygon_of(operator).slopes[0]

    monkeypatch.setattr(paper.least_member, "_body", wrong)
    page = tmp_path / "run.html"
    result = run("--only", "Lemma 20", "--only", "Lemma 6", "--examples", "60", "-o", str(page))
    assert result.exit_code == 1
    assert "Lemma 20: the conclusion “it is min V_0” fails" in result.stdout
    assert "(radix 2, over QQ)" in result.stdout
    assert "φ^3" not in result.stdout
    assert result.stdout.endswith("Did not pass, with seed 0: Lemma 20.\n")
    assert "it is min V_0" in page.read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("generator", "told"),
    [
        (lambda draw: hypothesis.reject(), "NOT EXERCISED"),
        (lambda draw: instance(paper.intercept_of_edge, L, 9), "is not met"),
        (lambda draw: 1 // 0, "ZeroDivisionError while its input was drawn"),
    ],
)
def test_a_faulty_generator_fails_the_run(monkeypatch, generator, told):
    monkeypatch.setitem(GENERATORS, "Lemma 6", generator)
    result = run("--only", "Lemma 6")
    assert result.exit_code == 1
    assert told in result.stdout


def test_a_statement_without_a_generator_fails_the_run(monkeypatch):
    monkeypatch.delitem(GENERATORS, "Lemma 6")
    assert run("--only", "Lemma 6").exit_code == 1


def test_instances_past_the_budget_do_not_count(monkeypatch):
    monkeypatch.setattr(running, "STEPS_PER_INSTANCE", 1)
    trial = try_statement("Lemma 6", examples=1, seed=0)
    assert (trial.held, trial.passed) == (0, False)
    assert trial.too_large > 0


@pytest.mark.parametrize(
    "arguments",
    [["--examples", "0"], ["--seed", "x"], ["--only", "Lemma 5"], ["-o", "no/such/folder.html"]],
)
def test_bad_options_are_refused_before_any_work(arguments):
    result = run(*arguments)
    assert (result.exit_code, result.stdout) == (2, "")


def test_a_terminal_gets_a_bar_and_no_folder_is_left(tmp_path):
    reader, terminal = pytest.importorskip("pty").openpty()
    variables = {"TERM": "xterm", "TMPDIR": str(tmp_path), "PYTHONPATH": os.pathsep.join(sys.path)}
    with subprocess.Popen(
        [*COMMAND, "--only", "Lemma 11", "--examples", "5"],
        cwd=tmp_path,
        env={**os.environ, **variables},
        stdout=subprocess.PIPE,
        stderr=terminal,
    ) as process:
        printed, _ = process.communicate()
    os.write(terminal, b"\n")
    shown = os.read(reader, 65536)
    os.close(terminal)
    os.close(reader)
    assert printed.endswith(b"Lemma 11 holds, on 5 instances with seed 0.\n")
    assert b"%" in shown
    assert not list(tmp_path.iterdir())
