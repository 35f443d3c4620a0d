"""The trials of many statements, shared among processes. Their number changes no result."""

import multiprocessing
import os
import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from multiprocessing.sharedctypes import Synchronized
from tempfile import TemporaryDirectory

from hypothesis.configuration import set_hypothesis_home_dir

from certify.statements.running import try_statement
from certify.statements.trial import Trial
from refimpl.algebra.errors import LimitError

_SECONDS_BETWEEN_UPDATES = 0.2

# In a worker: the instances counted so far by all of them.
_counted: "Synchronized[int]"


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


@contextmanager
def temporary_caches() -> Iterator[str]:
    """Even without a database, Hypothesis keeps caches, by default in the working folder."""
    with TemporaryDirectory() as folder:
        set_hypothesis_home_dir(folder)
        try:
            yield folder
        finally:
            set_hypothesis_home_dir(None)


def _start_worker(counted: "Synchronized[int]", caches: str) -> None:
    global _counted
    _counted = counted
    set_hypothesis_home_dir(caches)
    # Ctrl-C reaches every process, and the first one ends the others.
    signal.signal(signal.SIGINT, signal.SIG_IGN)


def _advance() -> None:
    parent = multiprocessing.parent_process()
    if parent is not None and os.getppid() != parent.pid:
        os._exit(1)
    with _counted.get_lock():
        _counted.value += 1


def try_statements(
    names: Sequence[str], *, examples: int, seed: int, jobs: int, show: Callable[[int], None]
) -> list[Trial]:
    """`show` is told now and then how many instances have been counted, and first of 0."""
    try_one = partial(try_statement, examples=examples, seed=seed)
    processes = min(jobs, len(names))
    with temporary_caches() as caches:
        if processes == 1:
            counts = iter(range(len(names) * examples + 1))
            show(next(counts))
            return [try_one(name, advance=lambda: show(next(counts))) for name in names]
        context = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
        counted = context.Value("q", 0)
        with context.Pool(processes, _start_worker, (counted, caches)) as pool:
            workers = multiprocessing.active_children()
            # The last statements are the slowest, and should not be the last to start.
            pending = pool.map_async(partial(try_one, advance=_advance), names[::-1], chunksize=1)
            show(0)
            while not pending.ready():
                pending.wait(_SECONDS_BETWEEN_UPDATES)
                # A pool replaces a dead worker, but would wait for its task for ever.
                if not all(worker.is_alive() for worker in workers):
                    raise LimitError(
                        "a worker process was killed, perhaps for memory; try --jobs 1"
                    )
                show(counted.get_obj().value)
            return pending.get()[::-1]
