"""Comparing a claimed answer with one that holds polynomials in place of its series."""

from itertools import chain
from operator import eq

from certify.checker.data.errors import first_difference, quote
from certify.checker.data.polynomials import Polynomial


def difference(claimed: object, expected: object, where: str) -> str:
    """A place where they differ, in words, or the empty string."""
    places: list[tuple[object, object, str]] = []
    if isinstance(expected, Polynomial) and isinstance(claimed, dict):
        if _is_series_of(claimed, expected):
            return ""
        expected = dict(expected.spelled())
    elif isinstance(claimed, dict) and isinstance(expected, dict):
        for key in expected | claimed:
            places.append((claimed.get(key, ...), expected.get(key, ...), f"{where}[{quote(key)}]"))
    elif isinstance(claimed, list) and isinstance(expected, list) and len(claimed) == len(expected):
        places = [(claimed[k], expected[k], f"{where}[{k}]") for k in range(len(claimed))]
    if places:
        return next(filter(None, (difference(*place) for place in places)), "")
    if isinstance(expected, Polynomial):
        expected = {}
    return "" if claimed == expected else first_difference(claimed, expected, where)


def _is_series_of(claimed: dict[object, object], polynomial: Polynomial) -> bool:
    """Without a second copy of a long series. It says no if the terms come in another order."""
    end = [None]
    return all(map(eq, chain(claimed.items(), end), chain(polynomial.spelled(), end)))
