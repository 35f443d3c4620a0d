"""The problems and the certificates that ship in the package, one JSON object a line."""

import json
from functools import cache
from importlib.resources import files

from certify.crosscheck.stored import read_problem
from certify.crosscheck.systems import AnyProblem


def _lines(name: str) -> list[str]:
    return files("certify.crosscheck").joinpath(name).read_text(encoding="utf-8").splitlines()


def vector_lines() -> list[str]:
    """Each has `name`, `catches`, `problem` and `answer`. The simplest come first."""
    return _lines("vectors.jsonl")


def rational_lines() -> list[str]:
    """The same in the ring `rational`, which a solver meets only if it asks to."""
    return _lines("rational.jsonl")


def system_lines() -> list[str]:
    return _lines("systems.jsonl")


def certificate_lines() -> list[str]:
    """Each has `name`, `catches`, `valid`, `check` and `certificate`."""
    return _lines("certificates.jsonl")


@cache
def vector_problems() -> tuple[tuple[str, AnyProblem], ...]:
    vectors = map(json.loads, [*vector_lines(), *rational_lines(), *system_lines()])
    return tuple((vector["name"], read_problem(vector["problem"])) for vector in vectors)
