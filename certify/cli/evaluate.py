"""`mahler eval`."""

import json
from collections.abc import Iterator

import click

from certify.cli.common import (
    Source,
    WholeNumber,
    budget_option,
    equation_options,
    json_option,
)
from certify.cli.failures import answer_each
from certify.cli.progress import watched_budget
from certify.cli.sequences import Known, known_options, tell_definition
from refimpl.algebra.equation import Equation
from refimpl.algebra.rationals import spell_rational
from refimpl.algebra.system import System
from refimpl.api.points import as_point
from refimpl.api.sequence_questions import evaluate_sequence, is_sequence
from refimpl.api.system_computation import evaluate_system
from refimpl.numeric import DEFAULT_DIGITS, Values, evaluate_equation
from refimpl.printing.json_answer import FORMAT
from refimpl.reading.problems import Request
from refimpl.reductions.values import SystemValues


@click.command("eval")
@equation_options
@click.option(
    "--z",
    required=True,
    multiple=True,
    metavar="VALUE",
    help="The points, with 0 < |z| < 1, as in 99/100,1e-3,1/2+1/3i; may be repeated.",
)
@click.option(
    "--digits",
    type=WholeNumber(),
    default=DEFAULT_DIGITS,
    metavar="N",
    help=f"Significant digits; by default {DEFAULT_DIGITS}.",
)
@known_options
@json_option
@budget_option
def command(
    source: Source, z: tuple[str, ...], digits: int, known: Known, as_json: bool, budget: int
) -> None:
    """Evaluate the Puiseux solutions over QQ at some points.

    \b
    mahler eval "A(x) = (1+x+x^2)*A(x^2)" --z 99/100 --digits 50
    """

    texts = [text.strip() for given in z for text in given.split(",")]

    def answer(request: Request) -> None:
        given, notes = request.equation, list[str]()
        values: Values | SystemValues
        points = [(text, as_point(text)) for text in texts]
        if is_single := is_sequence(request):
            tell_definition(request, is_aside=as_json)
        for text, point in points:
            with watched_budget(budget) as steps:
                if is_single:
                    values, assumed = evaluate_sequence(request, point, digits, steps)
                    notes += assumed
                elif isinstance(given, System):
                    values = evaluate_system(given, point, digits, steps)
                else:
                    values = evaluate_equation(given, point, digits, steps)
            if as_json:
                click.echo(json.dumps(_data(values) | ({"z": text} if len(texts) > 1 else {})))
            elif is_single:
                click.echo(f"The generating function at {text} is {values.particular}")
            else:
                click.echo("\n".join(_lines(given, text, values)))
            notes += _notes(values)
        for note in dict.fromkeys(notes):
            click.echo(f"note: {note}", err=True)

    answer_each(known.requests(source), answer, as_json=as_json)


def _data(values: Values | SystemValues) -> dict[str, object]:
    head = {"format": 2, "unknowns": values.unknowns} if isinstance(values, SystemValues) else {}
    return {
        "format": FORMAT,
        **head,
        "basis": values.basis,
        "particular": values.particular,
        "valuations": [spell_rational(valuation) for valuation in values.valuations],
        "left_out": values.left_out,
    }


def _entries(value: str | tuple[str, ...]) -> tuple[str, ...]:
    return (value,) if isinstance(value, str) else value


def _lines(given: Equation | System, z: str, values: Values | SystemValues) -> Iterator[str]:
    system = given if isinstance(given, System) else System.of(given)

    def solution(index: int | str, value: str | tuple[str, ...]) -> str:
        pairs = zip(system.unknowns, _entries(value), strict=True)
        return "\n".join(f"{name}_{index}({z}) = {entry}" for name, entry in pairs)

    if values.particular is not None:
        yield solution("p", values.particular)
    elif system.has_rhs:
        yield "No solution in Puiseux series."
        if values.basis:
            yield f"The homogeneous {'system' if given is system else 'equation'} has:"
    elif not values.basis:
        yield "The only solution in Puiseux series is 0."
    whose = "least " if given is system else ""
    for k, valuation in enumerate(map(spell_rational, values.valuations)):
        yield f"{solution(k + 1, values.basis[k])}  ({whose}valuation {valuation})"


def _notes(values: Values | SystemValues) -> Iterator[str]:
    if values.left_out == 1:
        yield "1 Hahn solution is left out: it is no Puiseux series, and need not converge."
    elif values.left_out:
        yield (
            f"{values.left_out} Hahn solutions are left out: "
            "they are no Puiseux series, and need not converge."
        )
    solutions: list[str | tuple[str, ...]] = [*values.basis, values.particular or ""]
    parts = (part for value in solutions for y in _entries(value) for part in y.split("+"))
    if any(part.startswith("0e-") for part in parts):
        yield "0e-N is 0 to N decimal places; that it is exactly 0 was not proved."
