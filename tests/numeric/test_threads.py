import sys
from concurrent.futures import ThreadPoolExecutor

from flint import ctx

import refimpl
from tests.support import STERN


def test_threads_neither_disturb_each_other_nor_change_the_precision():
    def value(digits):
        return refimpl.evaluate(STERN, "9/10", digits=digits, budget=10**6).basis

    requests = [5, 400, 40, 900] * 6
    expected = list(map(value, requests))
    precision, interval = ctx.prec, sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    try:
        with ThreadPoolExecutor(4) as pool:
            found = list(pool.map(value, requests))
    finally:
        sys.setswitchinterval(interval)
    assert (found, ctx.prec) == (expected, precision)
