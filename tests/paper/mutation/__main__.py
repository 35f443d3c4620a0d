"""Mutation-test refimpl/paper: `python -m tests.paper.mutation FOLDER`. Needs mutmut 3.10.

Each mutant goes before `mahler statements`, and if it survives, before the tests. The verdicts are
kept in FOLDER, and a run takes up what is missing there.
"""

import argparse
import gc
import json
import math
import sys
import tomllib
from collections import Counter
from pathlib import Path

from certify.statements.workers import temporary_caches
from tests.paper.mutation import corpus
from tests.paper.mutation.judges import TIMEOUT, by_the_command, with_the_tests
from tests.paper.mutation.mutants import all_mutants

SURVIVORS = Path(__file__).parent / "survivors.toml"
VERDICTS = "verdicts.jsonl"


def _options():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument(
        "--seconds",
        type=float,
        default=math.inf,
        help="the CPU time after which a mutant is taken to have survived the command",
    )
    parser.add_argument("--only", default="", help="just the mutants with this in their names")
    parser.add_argument("--again", action="store_true", help="retry the command's survivors")
    return parser.parse_args()


def _judge(mutants, results, options):
    calls = corpus.load(options.folder / "calls.pickle")

    def judge_all(tests):
        gc.freeze()
        for mutant in mutants:
            verdict = {"mutant": mutant.name, **by_the_command(mutant, calls, options.seconds)}
            verdict["tests"] = "" if verdict["command"] else tests.first_failure(mutant)
            results[mutant.name] = verdict
            with (options.folder / VERDICTS).open("a", encoding="utf-8") as file:
                print(json.dumps(verdict, ensure_ascii=False), file=file)

    with_the_tests(judge_all)


def _report(verdicts):
    """Print the scores, and return the mutants that survive both judges with no reason given."""
    groups = tomllib.loads(SURVIVORS.read_text("utf-8"))["group"]
    kinds = {name: group["kind"] for group in groups for name in group["mutants"]}
    missed = [verdict for verdict in verdicts if not verdict["command"]]
    survivors = [verdict["mutant"] for verdict in missed if not verdict["tests"]]
    harmless = Counter(kinds[v["mutant"]] for v in missed if v["mutant"] in kinds)
    caught, total = len(verdicts) - len(missed), len(verdicts)
    endless = sum(verdict["command"] == TIMEOUT for verdict in verdicts)
    print(f"{total} mutants. The command catches {caught}, {endless} of them by not ending.")
    print(f"Those it misses, by survivors.toml: {dict(harmless)}.")
    print(f"That leaves {total - harmless.total()} that may make a statement false.")
    print(f"With the tests, {total - len(survivors)} are caught and {len(survivors)} survive.")
    return [name for name in survivors if name not in kinds]


def main():
    options = _options()
    options.folder.mkdir(parents=True, exist_ok=True)
    (options.folder / VERDICTS).touch()
    lines = (options.folder / VERDICTS).read_text("utf-8").splitlines()
    results = {verdict["mutant"]: verdict for verdict in map(json.loads, lines)}
    mutants = [mutant for mutant in all_mutants() if options.only in mutant.name]
    waiting = [
        mutant
        for mutant in mutants
        if mutant.name not in results or (options.again and not results[mutant.name]["command"])
    ]
    if waiting:
        with temporary_caches():
            _judge(waiting, results, options)
    unexplained = _report([results[mutant.name] for mutant in mutants])
    print(*(f"Unexplained: {name}" for name in unexplained), sep="\n")
    sys.exit(bool(unexplained))


main()
