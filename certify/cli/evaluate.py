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
from certify.cli.known import Known, known_options
from certify.cli.progress import watched_budget
from refimpl.algebra.budget import Budget
from refimpl.algebra.equation import Equation
from refimpl.algebra.rationals import spell_rational
from refimpl.algebra.system import System
from refimpl.api.points import as_point
from refimpl.numeric import DEFAULT_DIGITS, Point, SystemValues, Values, evaluate_equation
from refimpl.reading.problems import Request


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
        points = [(text, as_point(text)) for text in texts]
        if is_single := request.is_sequence:
            from certify.cli.sequences import tell_definition

            tell_definition(request, is_aside=as_json)
        for text, point in points:
            with watched_budget(budget) as steps:
                values, assumed = _evaluated(request, point, digits, steps)
            if as_json:
                click.echo(json.dumps(_data(values) | ({"z": text} if len(texts) > 1 else {})))
            elif is_single:
                click.echo(f"The generating function at {text} is {values.particular}")
            else:
                click.echo("\n".join(_lines(given, text, values)))
            notes += [*assumed, *_notes(values)]
        for note in dict.fromkeys(notes):
            click.echo(f"note: {note}", err=True)

    answer_each(known.requests(source), answer, as_json=as_json)


def _evaluated(
    request: Request, point: Point, digits: int, budget: Budget
) -> tuple[Values | SystemValues, tuple[str, ...]]:
    """The values, and what was assumed of a sequence."""
    if request.is_sequence:
        from refimpl.api.sequence_questions import evaluate_sequence

        return evaluate_sequence(request, point, digits, budget)
    if isinstance(request.equation, System):
        from refimpl.api.system_computation import evaluate_system

        return evaluate_system(request.equation, point, digits, budget), ()
    return evaluate_equation(request.equation, point, digits, budget), ()


def _data(values: Values | SystemValues) -> dict[str, object]:
    head = {"format": 2, "unknowns": values.unknowns} if isinstance(values, SystemValues) else {}
    return {
        "format": 1,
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
