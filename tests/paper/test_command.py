"""`mahler statements`, and each statement on generated input."""

import json
import os
import re
import subprocess
import sys

import hypothesis
import pytest
from click.testing import CliRunner
from hypothesis import strategies as st

from certify.cli import mahler
from certify.statements import GENERATORS, running, try_statement
from certify.statements.drawing import instance, one_of
from certify.statements.profiles import PROFILES
from refimpl import paper
from refimpl.paper import section4_receptacle
from tests.paper.values import L, q, qs

COMMAND = [sys.executable, "-c", "from certify.cli import main; main()", "statements"]


def run(*arguments):
    return CliRunner().invoke(mahler, ["statements", *arguments])


@pytest.mark.parametrize("name", paper.STATEMENTS)
def test_the_statement_holds_on_generated_input_in_each_of_its_cases(name, monkeypatch):
    generate, called = GENERATORS[name], set()

    def watched(draw):
        drawn = generate(draw)
        called.add(drawn.name)
        return drawn

    monkeypatch.setitem(GENERATORS, name, watched)
    # The instances of a seed vary with the installation, so a rare case gets several chances.
    unreached = set(PROFILES[name].cases)
    for seed in range(20):
        trial = try_statement(name, examples=12, seed=seed)
        assert (trial.counterexample, trial.held, called) == (None, 12, {name})
        assert 2 * trial.nontrivial >= trial.held
        assert all(0 <= bound.median <= bound.closest <= 1 for bound in trial.bounds.values())
        unreached.intersection_update(trial.unreached)
        if not unreached:
            break
    assert not unreached


def given_chains(monkeypatch, *chains):
    """Lemma 28 on these chains of Example 5, and on no others."""

    def generate(draw):
        return instance(paper.chain_bound, L, list(qs(one_of(draw, chains))))

    monkeypatch.setitem(GENERATORS, "Lemma 28", generate)
    monkeypatch.setattr(running, "_SEARCHES", 2)


CHAINS = "-1/2 -1/4 -1/8", "-1/2 -1/4 0 1", "0"


def test_the_counts_as_json(monkeypatch):
    given_chains(monkeypatch, *CHAINS)
    result = run("--only", "28", "--examples", "20", "--json")
    [found] = json.loads(result.stdout)["statements"]
    assert found.pop("refused") > 0
    # With τ = 1/8 the two longer chains have the bounds 11 and 36.
    bound = {"closest": "2/11", "median": "1/12", "attained": 0, "measured": 2}
    unreached = ["a step over a seed (2.2)", "a seed has a gap under 1/(d·ℓ^n)"]
    assert found == {
        "name": "Lemma 28",
        "held": 3,
        "nontrivial": 2,
        "set_aside": 0,
        "uncounted": 0,
        "cases": {
            "a step between seeds (1.1)": 1,
            "a step from a seed, short of the next (1.2)": 2,
            "a step onto a seed (2.1)": 1,
            "d > 1": 3,
            **dict.fromkeys(unreached, 0),
        },
        "unreached": unreached,
        "bounds": {"M ≤ the bound": bound},
        "passed": True,
        "counterexample": None,
    }


def test_the_counts_as_text_and_as_a_page(monkeypatch, tmp_path):
    given_chains(monkeypatch, *CHAINS)
    page = tmp_path / "run.html"
    result = run("--only", "28", "--examples", "20", "-o", str(page))
    assert result.exit_code == 0
    text = " ".join(result.stdout.split())
    shown = " ".join(re.sub("<[^>]*>", " ", page.read_text(encoding="utf-8")).split())
    for part in (
        "Lemma 28 chain_bound 3 2",
        "2 nontrivial: a chain of two steps or more",
        "1 a step onto a seed (2.1)",
        "M ≤ the bound 18.1% 8.3% 0/2",
        "Not reached in Lemma 28: a step over a seed (2.2).",
        "Lemma 28 holds, on 3 instances with seed 0.",
    ):
        assert part in text
        assert part in shown


def test_trivial_instances_do_not_pass_for_evidence(monkeypatch):
    given_chains(monkeypatch, "0", "-1/2", "0 1", "-1/2 -1/4 -1/8")
    result = run("--only", "28")
    assert result.exit_code == 1
    assert "NOT EXERCISED" in result.stdout


def test_trivial_instances_give_way_to_others(monkeypatch):
    def generate(draw):
        start = draw(st.integers(1, 40))
        steps = one_of(draw, (0, 0, 0, 1, 2))
        return instance(paper.chain_bound, L, [q(-1, 2 ** (start + i)) for i in range(steps + 1)])

    monkeypatch.setitem(GENERATORS, "Lemma 28", generate)
    trial = try_statement("Lemma 28", examples=8, seed=0)
    assert trial.held == 8
    assert trial.nontrivial >= 4
    assert trial.uncounted > 0


@pytest.mark.parametrize("spelling", ["11", "Lemma 11", " lemma11", "valuation_of_image"])
def test_a_statement_is_chosen_by_number_name_or_function(spelling):
    result = run("--list", "--only", "8.2", "--only", spelling)
    assert [line.split()[:3] for line in result.stdout.splitlines()] == [
        ["Lemma", "11", "valuation_of_image"],
        ["Section", "8.2", "first_order_product"],
    ]


def test_the_list_as_json():
    entries = json.loads(run("--list", "--json").stdout)["statements"]
    assert [entry["name"] for entry in entries] == list(paper.STATEMENTS)
    assert all(entry["says"] and entry["nontrivial_when"] and entry["cases"] for entry in entries)


def test_the_number_of_processes_changes_nothing():
    chosen = "--only", "6", "--only", "8", "--only", "15", "--examples", "6"
    alone, together = (run(*chosen, "--jobs", jobs) for jobs in "12")
    assert alone.stdout == together.stdout
    assert alone.stdout.endswith("All 3 hold, on 18 instances with seed 0.\n")


@pytest.mark.skipif(sys.platform != "linux", reason="only a forked worker sees the patch")
def test_a_worker_that_dies_ends_the_run(monkeypatch):
    monkeypatch.setitem(GENERATORS, "Lemma 6", lambda draw: os._exit(9))
    result = run("--only", "6", "--only", "8", "--jobs", "2")
    assert result.exit_code == 3
    assert "--jobs 1" in result.stderr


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
    result = run("--only", "Lemma 20", "--only", "Lemma 6", "--jobs", "1", "-o", str(page))
    assert result.exit_code == 1
    assert "Lemma 20: the conclusion “it is min V_0” fails" in result.stdout
    assert "(radix 2, over QQ)" in result.stdout
    assert "φ^3" not in result.stdout
    assert result.stdout.endswith("Did not pass, with seed 0: Lemma 20.\n")
    assert "it is min V_0" in page.read_text(encoding="utf-8")


def test_shrinking_is_cut_short(monkeypatch):
    calls = []

    def wrong(operator):
        calls.append(operator)
        return q(99)

    monkeypatch.setattr(paper.least_member, "_body", wrong)
    monkeypatch.setattr(running, "_SHRINKING_ATTEMPTS", 1)
    assert try_statement("Lemma 20", examples=25, seed=0).verdict == "FAILS"
    assert len(calls) == 1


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
    assert 0 < trial.too_large < 30


@pytest.mark.parametrize(
    "arguments",
    [
        ["--examples", "0"],
        ["--seed", "x"],
        ["--jobs", "0"],
        ["--only", "Lemma 5"],
        ["--only", "Theorem 11"],
        ["-o", "no/such/folder.html"],
        ["--list", "-o", "list.html"],
    ],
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
