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
from refimpl.algebra.equation import Equation
from refimpl.algebra.rationals import spell_rational
from refimpl.api.points import as_point
from refimpl.numeric import DEFAULT_DIGITS, Values, evaluate_equation
from refimpl.printing.json_answer import FORMAT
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
@json_option
@budget_option
def command(source: Source, z: tuple[str, ...], digits: int, as_json: bool, budget: int) -> None:
    """Evaluate the Puiseux solutions over QQ at some points.

    \b
    mahler eval "A(x) = (1+x+x^2)*A(x^2)" --z 99/100 --digits 50
    """

    texts = [text.strip() for given in z for text in given.split(",")]

    def answer(request: Request) -> None:
        notes: list[str] = []
        for text, point in [(text, as_point(text)) for text in texts]:
            with watched_budget(budget) as steps:
                values = evaluate_equation(request.equation, point, digits, steps)
            if as_json:
                click.echo(json.dumps(_data(values) | ({"z": text} if len(texts) > 1 else {})))
            else:
                click.echo("\n".join(_lines(request.equation, text, values)))
            notes += _notes(values)
        for note in dict.fromkeys(notes):
            click.echo(f"note: {note}", err=True)

    answer_each(source.requests(), answer, as_json=as_json)


def _data(values: Values) -> dict[str, object]:
    return {
        "format": FORMAT,
        "basis": values.basis,
        "particular": values.particular,
        "valuations": [spell_rational(valuation) for valuation in values.valuations],
        "left_out": values.left_out,
    }


def _lines(equation: Equation, z: str, values: Values) -> Iterator[str]:
    name = equation.function
    if values.particular is not None:
        yield f"{name}_p({z}) = {values.particular}"
    elif equation.rhs:
        yield "No solution in Puiseux series."
        if values.basis:
            yield "The homogeneous equation has:"
    elif not values.basis:
        yield "The only solution in Puiseux series is 0."
    for k, (value, valuation) in enumerate(zip(values.basis, values.valuations, strict=True), 1):
        yield f"{name}_{k}({z}) = {value}  (valuation {spell_rational(valuation)})"


def _notes(values: Values) -> Iterator[str]:
    if values.left_out == 1:
        yield "1 Hahn solution is left out: it is no Puiseux series, and need not converge."
    elif values.left_out:
        yield (
            f"{values.left_out} Hahn solutions are left out: "
            "they are no Puiseux series, and need not converge."
        )
    parts = (
        part for value in (*values.basis, values.particular or "") for part in value.split("+")
    )
    if any(part.startswith("0e-") for part in parts):
        yield "0e-N is 0 to N decimal places; that it is exactly 0 was not proved."
