"""What a release has offered stays: public_api.txt may gain lines, and never loses one.

After adding to the API, add its lines with `python -m tests.interface.test_pinned`.
"""

import dataclasses
import inspect
import re
from importlib import import_module
from pathlib import Path

import click
import pytest

from certify.cli import mahler

HERE = Path(__file__).parent
MODULES = ["refimpl", "refimpl.paper", "certify", "certify.strategies"]
WHOLE = "equation dimension valuations basis particular to_json to_latex certificate"
ANSWER = f"{WHOLE} ring exponents"
MEMBERS = {
    "Answer": ANSWER,
    "FullAnswer": ANSWER,
    "ClosedAnswer": f"{WHOLE} ring field upto xi",
    "ClosedSolution": "c minimal_polynomial valuation parts series coefficient to_sympy to_latex",
    "RationalAnswer": f"{WHOLE} transcendental",
    "Values": "to_mpmath",
    "RationalSolution": "numerator denominator valuation coefficient __getitem__ to_sympy to_latex",
    "SystemSolution": "valuation __getitem__",
    "SystemEntry": "valuation coefficient __getitem__",
    "SystemValues": "to_mpmath",
    "MahlerOperator": "order gcrd lclm monic to_latex __divmod__",
    "Solution": "valuation __getitem__ terms coefficient to_sympy to_latex",
    "FullSolution": "valuation c minimal_polynomial parts coefficient to_sympy to_latex",
    "Inspection": "slopes to_json",
    "Equation": "field normal_form",
    "Operator": "field order __call__ __mul__",
    "Series": "__init__ terms support valuation coefficient restrict scale shift inflate",
    "Field": "zero one symbols integer rational spell",
    "Budget": "__init__",
}


def parameters(function):
    plain = [
        parameter.replace(annotation=parameter.empty)
        for parameter in inspect.signature(function).parameters.values()
    ]
    return str(inspect.Signature(plain))


def library_lines():
    for module in map(import_module, MODULES):
        for name in module.__all__:
            value, path = getattr(module, name), f"{module.__name__}.{name}"
            if not inspect.isclass(value):
                yield path + (parameters(value) if callable(value) else "")
                continue
            is_record = dataclasses.is_dataclass(value)
            fields = [field.name for field in dataclasses.fields(value)] if is_record else []
            yield path + (f"[{', '.join(fields)}]" if fields else "")
            for member in MEMBERS.get(name, "").split():
                found = getattr(value, member)
                yield f"{path}.{member}" + (parameters(found) if callable(found) else "")


def command_lines():
    context = click.Context(mahler)
    for name in mahler.list_commands(context):
        for option in mahler.get_command(context, name).params:
            choices = "|".join(getattr(option.type, "choices", ()))
            yield f"mahler {name} {' '.join(option.opts)} {choices}".rstrip()


PINNED = HERE / "public_api.txt"


def is_offered(line, offered):
    """A parameter with a default, a field or a choice may have been added at the end."""
    stem = line.rstrip(")]")
    return line in offered or any(re.match(re.escape(stem) + "[,|]", new) for new in offered)


def test_names_signatures_and_flags():
    pinned, offered = PINNED.read_text("utf-8").splitlines(), [*library_lines(), *command_lines()]
    assert [line for line in pinned if not is_offered(line, offered)] == []
    assert [line for line in offered if line not in pinned] == []


@pytest.mark.parametrize("module", ["refimpl", "certify", "certify.strategies"])
def test_the_docs_list_every_public_name(module):
    page = (HERE.parents[1] / "docs" / "library.md").read_text("utf-8")
    assert set(import_module(module).__all__) <= set(re.findall(r"`(\w+)[`(]", page))


if __name__ == "__main__":
    lines = [*PINNED.read_text("utf-8").splitlines(), *library_lines(), *command_lines()]
    PINNED.write_text("".join(f"{line}\n" for line in dict.fromkeys(lines)), "utf-8")


def test_the_package_lists_its_names_before_they_are_loaded():
    package = import_module("refimpl")
    assert {*package.__all__, "__file__"} <= set(dir(package))
