"""A line on the terminal that says what long work is doing."""

from collections.abc import Iterator
from contextlib import contextmanager
from threading import Event, Thread
from time import monotonic

from certify.cli.terminal import StatusLine, is_watched
from refimpl.algebra.budget import Budget

_SECONDS_BETWEEN_UPDATES = 0.5


@contextmanager
def watched_budget(steps: int) -> Iterator[Budget]:
    """A budget whose use is shown while the block runs, if standard error is a terminal."""
    budget = Budget(steps)
    if not is_watched():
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
    start = monotonic()
    with StatusLine() as status:
        while not done.wait(_SECONDS_BETWEEN_UPDATES):
            share = 100 * budget.spent // budget.steps
            status.show(f"{budget.task}: {monotonic() - start:.0f} s, {share}% of the budget")
