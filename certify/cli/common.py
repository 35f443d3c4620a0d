"""The arguments and options that several subcommands share."""

import os
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, nullcontext
from itertools import islice
from typing import BinaryIO, TypeVar

import click

from certify.files import open_to_read
from refimpl.algebra.budget import DEFAULT_BUDGET
from refimpl.algebra.errors import InputError, MahlerError
from refimpl.algebra.problem import RINGS, Problem
from refimpl.api.exponent_sets import DEFAULT_HEIGHT, ExponentChoice
from refimpl.reading.numbers import read_rational
from refimpl.reading.problems import Defaults, Request, read_request, read_requests

_Function = TypeVar("_Function", bound=Callable[..., object])
_FLAG = re.compile(r"--[A-Za-z][\w-]*(=.*)?|-[A-Za-z]*", re.DOTALL)


class EquationCommand(click.Command):
    """Lets EQUATION begin with a minus sign, even as `-f(x) + f(x^2)`."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        options = (p for p in self.params if isinstance(p, click.Option) and not p.is_flag)
        with_value = {name for option in options for name in option.opts}
        flags: list[str] = []
        texts: list[str] = []
        rest = iter(args)
        for argument in rest:
            if argument == "--":
                texts += rest
            elif argument in with_value:
                value = next(rest, None)
                if value is None:
                    raise click.UsageError(f"Option '{argument}' requires an argument.", ctx)
                flags += argument, value
            else:
                (flags if _FLAG.fullmatch(argument) else texts).append(argument)
        return super().parse_args(ctx, [*flags, "--", *texts] if texts else flags)


class WholeNumber(click.ParamType[int]):
    """An integer, which may be written as 10^9 or 1e9."""

    name = "integer"

    def convert(
        self, value: object, param: click.Parameter | None, ctx: click.Context | None
    ) -> int:
        try:
            number = read_rational(str(value))
        except InputError:
            self.fail(f"{value!r} is not a whole number", param, ctx)
        if number.denominator != 1:
            self.fail(f"{value!r} is not a whole number", param, ctx)
        return number.numerator


def _together(*decorators: Callable[[_Function], _Function]) -> Callable[[_Function], _Function]:
    def decorate(function: _Function) -> _Function:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return decorate


field_option = click.option(
    "--field", help="QQ (the default), GF(7), QQ[a]/(a^2-2), GF(2)[a]/(a^2+a+1), QQ(t), GF(3)(t)."
)
radix_option = click.option(
    "--radix", type=WholeNumber(), help="The radix; by default the largest that fits."
)
ring_option = click.option(
    "--ring",
    type=click.Choice(RINGS),
    help="Hahn series (the default), Puiseux series, or all n solutions with e_c and l.",
)
json_option = click.option("--json", "as_json", is_flag=True, help="One line of JSON a problem.")
budget_option = click.option(
    "--budget",
    type=WholeNumber(),
    default=DEFAULT_BUDGET,
    metavar="STEPS",
    help=f"The work allowed for each problem; by default {DEFAULT_BUDGET:,}. Try 10^9.",
)


def equation_options(function: _Function) -> _Function:
    """The parameters equation, file, field and radix."""
    return _together(
        click.argument("equation", required=False),
        click.option(
            "-f",
            "--file",
            metavar="FILE",
            help="Read an equation, a JSON problem or JSON Lines; - is standard input.",
        ),
        field_option,
        radix_option,
    )(function)


def exponent_options(function: _Function) -> _Function:
    """The parameters at, height, upto and depth, as `ExponentChoice` takes them."""
    return _together(
        click.option(
            "--height",
            type=WholeNumber(),
            metavar="N",
            help=f"E is every a/b with |a|, |b| <= N. The default is height {DEFAULT_HEIGHT}.",
        ),
        click.option("--at", metavar="LIST", help='E is these exponents, as in "-1/2,0,3/4".'),
        click.option(
            "--upto", metavar="N", help="E is a grid from the least possible valuation to N."
        ),
        click.option(
            "--depth", type=WholeNumber(), metavar="H", help="Divide that grid's step by radix^H."
        ),
    )(function)


def opened(file: str) -> AbstractContextManager[BinaryIO]:
    if file != "-":
        return open_to_read(file)
    if sys.stdin is None:
        raise InputError("cannot read standard input: it is closed")
    return nullcontext(sys.stdin.buffer)


def requests_from(
    equation: str | None, file: str | None, defaults: Defaults
) -> Iterator[Request | MahlerError]:
    """The problems that EQUATION or -f gives, each as it arrives; a refused one is its error."""
    if (equation is None) == (file is None):
        raise click.UsageError("Give either an EQUATION or -f FILE.")
    try:
        if file is None:
            yield _noted(read_request({"equation": equation}, defaults))
        else:
            with opened(file) as stream:
                yield from map(_noted, read_requests(stream, defaults))
    except MahlerError as error:
        yield error


def _noted(request: Request | MahlerError) -> Request | MahlerError:
    for note in request.notes if isinstance(request, Request) else ():
        click.echo(f"note: {note}", err=True)
    return request


def only_request(requests: Iterator[Request | MahlerError], purpose: str) -> Request:
    """`purpose` is what holds a single problem, such as "a report"."""
    found = list(islice(requests, 2))
    if found and isinstance(found[0], MahlerError):
        raise found[0]
    if len(found) != 1 or isinstance(found[0], MahlerError):
        raise InputError(f"{purpose} is about one problem: give a file that holds exactly one")
    return found[0]


def problem_of(request: Request, choice: ExponentChoice) -> Problem:
    exponents = request.exponents
    chosen = choice.exponents(request.equation) if exponents is None else exponents
    return Problem(request.equation, chosen, request.ring)


def require_other_file(output: str, file: str | None) -> None:
    """Refuse to write over the input."""
    if file and os.path.isfile(file) and os.path.isfile(output) and os.path.samefile(file, output):
        raise InputError(f"{output} is the input file: write to another")
