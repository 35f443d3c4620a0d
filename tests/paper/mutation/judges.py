"""The two judges of a mutant. Each works in a fork, and runs only what reaches the mutant."""

import json
import os
import resource
import signal
import sys
import time
from pathlib import Path

import pytest
from _pytest.runner import runtestprotocol

from certify.statements import running, try_statement
from refimpl import Budget, LimitError
from refimpl.paper import STATEMENTS, spending
from refimpl.paper.contracts import OutsideHypothesesError
from tests.paper.mutation.corpus import EXAMPLES, REFUSED, functions_run, short_place

TIMEOUT = "timeout"
_SECONDS_FOR_ONE_CALL = 4
_BYTES = 3 * 2**30

_TESTS = Path(__file__).parents[1]
# These run the other judge or the other solver, read the source, or do not touch the paper.
_OTHER_TESTS = ["command", "planted_bugs", "public", "map", "strategies"]


def _forked(mutant, judge, if_endless):
    reader, writer = os.pipe()
    if not (child := os.fork()):
        try:
            resource.setrlimit(resource.RLIMIT_AS, (_BYTES, _BYTES))
            mutant.install()
            os.write(writer, json.dumps(judge()).encode())
            os._exit(0)
        except BaseException:
            sys.excepthook(*sys.exc_info())
        os._exit(1)
    os.close(writer)
    with open(reader) as pipe:
        verdict = pipe.read()
    status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    assert status in (0, -signal.SIGPROF), f"the judge broke down on {mutant.name}"
    return if_endless if status else json.loads(verdict)


def _restart_the_clock():
    signal.setitimer(signal.ITIMER_PROF, _SECONDS_FOR_ONE_CALL)


def _outcome(call):
    """None for anything that the command would object to, or would set aside."""
    _restart_the_clock()
    try:
        with spending(Budget(running.STEPS_PER_INSTANCE)):
            return repr(STATEMENTS[call.name](*call.arguments))
    except OutsideHypothesesError:
        return REFUSED
    except LimitError:
        return call.outcome if call.outcome == REFUSED else None
    except Exception:
        return None


def by_the_command(mutant, calls, seconds):
    """`command` is a statement that does not pass, and `differs` one with another outcome.

    The recorded calls only point to a statement. It is then run as the command runs it, but for
    the shrinking, and that alone counts.
    """

    def judge():
        attempt, tried, differs = running._Run.attempt, set(), ""
        running._Run.attempt = lambda *given: (_restart_the_clock(), attempt(*given))
        for call in calls.get(short_place(*mutant.function), ()):
            if time.process_time() > seconds:
                break
            if call.name in tried:
                continue
            outcome = _outcome(call)
            # The letters are sorted because a set is spelled in no fixed order.
            if sorted(outcome or "") == sorted(call.outcome):
                continue
            differs = differs or call.name
            if outcome in (None, REFUSED):
                tried.add(call.name)
                if not try_statement(call.name, examples=EXAMPLES, seed=0, shrink=False).passed:
                    return {"command": call.name, "differs": differs}
        return {"command": "", "differs": differs}

    return _forked(mutant, judge, {"command": TIMEOUT, "differs": ""})


def _fails(item):
    return any(report.failed for report in runtestprotocol(item, log=False))


class _Tests:
    """A plugin that takes over pytest's loop, so that the tests are collected once."""

    def __init__(self, work):
        self._work = work
        self._timed = []

    def pytest_runtestloop(self, session):
        for item in session.items:
            start = time.process_time()
            with functions_run() as functions:
                assert not _fails(item), f"{item.name} fails without any mutant"
            self._timed.append((time.process_time() - start, item, functions))
        self._timed.sort(key=lambda entry: entry[0])
        self._work(self)
        return True

    def first_failure(self, mutant):
        def judge():
            for _, item, functions in self._timed:
                _restart_the_clock()
                if short_place(*mutant.function) in functions and _fails(item):
                    return item.name
            return ""

        return _forked(mutant, judge, TIMEOUT)


def with_the_tests(work):
    options = ["-qq", "-s", "-pno:cacheprovider", "-pno:hypothesispytest", "--assert=plain"]
    ignored = [f"--ignore={_TESTS}/test_{name}.py" for name in _OTHER_TESTS]
    assert pytest.main([str(_TESTS), *options, *ignored], plugins=[_Tests(work)]) == 0
