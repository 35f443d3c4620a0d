"""The calls that `mahler statements --examples 100` makes, and the functions that each one runs.

Drawing an instance costs several times as much as running it. So a mutant meets these calls first,
to find which statement is worth running in earnest.
"""

import pickle
import sys
import time
from collections import Counter, defaultdict
from contextlib import contextmanager
from dataclasses import dataclass
from unittest.mock import patch

from certify.statements import try_statement
from certify.statements.drawing import Instance
from refimpl.paper import STATEMENTS
from refimpl.paper.contracts import OutsideHypothesesError
from tests.paper.mutation.mutants import FOLDER

EXAMPLES = 100
REFUSED = "refused"


@dataclass(frozen=True)
class Call:
    """`functions` are pairs of a module and a name, which outlast most edits."""

    name: str
    arguments: tuple
    outcome: str
    seconds: float
    functions: frozenset


def short_place(path, name, *_):
    return path.removeprefix(str(FOLDER)), name


@contextmanager
def functions_run():
    """A set, which after the block holds the functions of refimpl.paper that ran in it."""
    codes, places = set(), set()
    sys.settrace(lambda frame, *_: codes.add(frame.f_code))
    try:
        yield places
    finally:
        sys.settrace(None)
        ours = (code for code in codes if code.co_filename.startswith(str(FOLDER)))
        places.update(short_place(code.co_filename, code.co_name) for code in ours)


def _record():
    calls, sets, run = {}, {}, Instance.run

    def recorded(drawn):
        start, outcome = time.process_time(), None
        try:
            with functions_run() as functions:
                result = run(drawn)
            outcome = repr(result)
            return result
        except OutsideHypothesesError:
            outcome = REFUSED
            raise
        finally:
            if outcome is not None:
                shared = sets.setdefault(frozenset(functions), frozenset(functions))
                seconds = time.process_time() - start
                call = Call(drawn.name, drawn.arguments, outcome, seconds, shared)
                calls.setdefault((drawn.name, repr(drawn.arguments)), call)

    with patch.object(Instance, "run", recorded):
        for name in STATEMENTS:
            trial = try_statement(name, examples=EXAMPLES, seed=0)
            assert trial.passed, trial.counterexample
    return list(calls.values())


def load(path):
    """For each function, the calls that run it, with the time shared out among the statements."""
    if not path.exists():
        path.write_bytes(pickle.dumps(_record()))
    # Hypothesis looks through the imported modules once, which a fork should not have to do.
    try_statement("Lemma 15", examples=1, seed=0)
    by_function, spent = defaultdict(list), Counter()
    for call in pickle.loads(path.read_bytes()):
        source = STATEMENTS[call.name].__wrapped__.__code__
        own = short_place(source.co_filename, source.co_name)
        spent[call.name] += call.seconds
        for function in call.functions:
            # A statement is the best judge of its own body, and a good one of its module.
            weight = 1 if function == own else 5 if function[0] == own[0] else 25
            by_function[function].append((spent[call.name] * weight, call))
    return {
        function: [call for _, call in sorted(timed, key=lambda pair: pair[0])]
        for function, timed in by_function.items()
    }
