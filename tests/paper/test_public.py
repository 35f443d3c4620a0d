"""What users may rely on: the names of `refimpl.paper`, and `mahler solve --method paper`."""

import dataclasses
import json
import typing

import pytest
from click.testing import CliRunner

import refimpl
from certify.cli import mahler
from refimpl import paper
from refimpl.paper.contracts import DEFINED
from refimpl.paper.recursion import RecursiveStatement

EXAMPLE = "z*y(z^4) + (z-1)*y(z^2) - 2*y(z) = 0"


def classes_in(annotation):
    if isinstance(annotation, type) and annotation.__module__.startswith("refimpl"):
        yield annotation
        if dataclasses.is_dataclass(annotation) and annotation.__name__ not in refimpl.__all__:
            for part in typing.get_type_hints(annotation).values():
                yield from classes_in(part)
    for part in typing.get_args(annotation):
        yield from classes_in(part)


def test_the_statements_the_definitions_and_their_types_are_public_and_nothing_else():
    functions = [*paper.STATEMENTS.values(), *DEFINED.values()]
    needed = {function.__name__ for function in functions}
    for function in functions:
        hints = typing.get_type_hints(getattr(function, "__wrapped__", function))
        if isinstance(function, RecursiveStatement):
            del hints["return"]
        needed |= {found.__name__ for hint in hints.values() for found in classes_in(hint)}
    needed -= {*refimpl.__all__, type(refimpl.INFINITY).__name__}
    assert set(paper.__all__) == needed | {"STATEMENTS", "Statement", "spending"}


def solve(*arguments):
    return CliRunner().invoke(mahler, ["solve", *arguments])


@pytest.mark.parametrize(
    "arguments",
    [
        [EXAMPLE],
        [EXAMPLE, "--field", "GF(2)", "--height", "3"],
        [EXAMPLE, "--field", "GF(3)", "--height", "3"],
        ["y(z^4) = z^(1/3)*(1+z)*y(z^2)", "--upto", "2"],
        ["y(z) = (1+t*z)*y(z^3)", "--field", "QQ(t)"],
        ["(1+z)*y(z) = 0", "--radix", "2"],
    ],
)
def test_the_two_methods_agree(arguments):
    slow, fast = (solve(*arguments, "--json", "--method", method) for method in ("paper", "fast"))
    assert json.loads(slow.stdout) == json.loads(fast.stdout)
    assert json.loads(slow.stdout)["verified"]


def test_a_huge_v_m_is_refused_with_m_and_the_way_out():
    result = solve(EXAMPLE, "--method", "paper", "--at", "10^6", "--budget", "10^6")
    assert result.exit_code == 3
    for part in "M = 72000036", "--budget", "--method fast":
        assert part in result.stderr
