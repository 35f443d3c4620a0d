"""A line on the terminal that says what long work is doing."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Event, Thread
from time import monotonic

from refimpl.algebra.budget import Budget

_SECONDS_BETWEEN_UPDATES = 0.5
_CLEAR_LINE = "\r\x1b[K"


@contextmanager
def watched_budget(steps: int) -> Iterator[Budget]:
    """A budget whose use is shown while the block runs, if standard error is a terminal."""
    budget = Budget(steps)
    if not sys.stderr.isatty():
        yield budget
        return
    done = Event()
    watcher = Thread(target=_show, args=(budget, done), daemon=True)
    watcher.start()
    try:
        yield budget
    finally:
        done.set()
        watcher.join()


def _show(budget: Budget, done: Event) -> None:
    start, shown = monotonic(), False
    while not done.wait(_SECONDS_BETWEEN_UPDATES):
        share = 100 * budget.spent // budget.steps
        line = f"{budget.task}: {monotonic() - start:.0f} s, {share}% of the budget"
        print(_CLEAR_LINE + line, end="", file=sys.stderr, flush=True)
        shown = True
    if shown:
        print(_CLEAR_LINE, end="", file=sys.stderr, flush=True)
