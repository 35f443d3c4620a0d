"""The arguments and options that several subcommands share.

A group of options reaches a command as one value: `@equation_options` gives it `source`, and
`@exponent_options` gives it `choice`.
"""

import sys
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from fractions import Fraction
from functools import wraps
from inspect import signature
from itertools import islice
from pathlib import PurePath
from typing import BinaryIO

import click

from certify.cli.mistakes import explaining
from certify.files import (
    STANDARD_INPUT,
    STANDARD_OUTPUT,
    Place,
    is_same_file,
    open_to_read,
    require_separate,
)
from refimpl.algebra.budget import DEFAULT_BUDGET
from refimpl.algebra.errors import InputError, MahlerError
from refimpl.algebra.problem import RINGS, Problem, Ring
from refimpl.api.exponent_sets import DEFAULT_HEIGHT, ExponentChoice, as_exponents
from refimpl.reading.equations import one_equation
from refimpl.reading.numbers import read_rational
from refimpl.reading.problems import Defaults, Request, read_request, read_requests

_Callback = Callable[..., object]
_Decorator = Callable[[_Callback], _Callback]
# Names that promise another format than HTML.
_OTHER_FORMATS = "csv doc docx dvi eps epub ipynb jpeg jpg json md odt pdf png ps rtf svg tex"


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


class PageFile(click.ParamType[str]):
    """Where to write HTML."""

    name = "file"

    def convert(
        self, value: object, param: click.Parameter | None, ctx: click.Context | None
    ) -> str:
        suffix = PurePath(str(value)).suffix.lower()
        if suffix[1:] in _OTHER_FORMATS.split():
            advice = ", and print it from a browser" * (suffix == ".pdf")
            self.fail(f"the page is HTML, not {suffix}: name it FILE.html{advice}.", param, ctx)
        return str(value)


@dataclass(frozen=True)
class Source:
    """Where the problems come from, and what fills in their gaps."""

    equation: str | None
    file: str | None
    field: str | None
    radix: int | None

    def requests(
        self, ring: Ring | None = None, offset: int | None = None
    ) -> Iterator[Request | MahlerError]:
        defaults = Defaults(self.field, self.radix, ring, offset)
        return requests_from(self.equation, self.file, defaults)

    def require_apart_from(self, *outputs: str | None) -> None:
        require_separate(outputs, [place_of(self.file)])


@dataclass(frozen=True)
class ExponentLists:
    """The union of the lists given to --at, which are read when they are needed."""

    lists: tuple[str, ...]

    def __iter__(self) -> Iterator[Fraction]:
        return (exponent for text in self.lists for exponent in as_exponents(text))


def option_group(name: str, build: _Callback, *options: _Decorator) -> _Decorator:
    """Options whose values go to `build`; the command gets the result as its parameter `name`."""

    def decorate(function: _Callback) -> _Callback:
        @wraps(function)
        def call(**values: object) -> object:
            parts = {key: values.pop(key) for key in signature(build).parameters}
            return function(**values, **{name: build(**parts)})

        decorated: _Callback = call
        for option in reversed(options):
            decorated = option(decorated)
        return decorated

    return decorate


def at_option(meaning: str) -> _Decorator:
    return click.option(
        "--at",
        multiple=True,
        metavar="LIST",
        callback=lambda context, option, lists: ExponentLists(lists) if lists else None,
        help=f"{meaning}; may be repeated.",
    )


def page_option(*, required: bool = False) -> _Decorator:
    return click.option(
        "-o",
        "--output",
        type=PageFile(),
        required=required,
        metavar="FILE.html",
        help="Where to write the page." if required else "Also write the result as a page.",
    )


field_option = click.option(
    "--field", help="QQ (the default), GF(7), QQ[a]/(a^2-2), GF(2)[a]/(a^2+a+1), QQ(t), GF(3)(t)."
)
radix_option = click.option(
    "--radix", type=WholeNumber(), help="The radix; by default the largest that fits."
)
ring_option = click.option(
    "--ring",
    type=click.Choice(RINGS, case_sensitive=False),
    help="Hahn series (the default), Puiseux series, all n solutions, or the rational ones.",
)
json_option = click.option("--json", "as_json", is_flag=True, help="One line of JSON a problem.")
no_verify_option = click.option(
    "--no-verify", is_flag=True, help="Do not run the checker on the answer."
)
certificate_option = click.option(
    "--certificate", metavar="FILE", help="Also write the certificate to FILE."
)
budget_option = click.option(
    "--budget",
    type=WholeNumber(),
    default=DEFAULT_BUDGET,
    metavar="STEPS",
    help=f"The work allowed for each problem; by default {DEFAULT_BUDGET:,}. Try 10^9.",
)
equation_options = option_group(
    "source",
    Source,
    click.argument("equation", required=False),
    click.option(
        "-f",
        "--file",
        metavar="FILE",
        help="Read an equation, a JSON problem or JSON Lines; - is standard input.",
    ),
    field_option,
    radix_option,
)
exponent_options = option_group(
    "choice",
    ExponentChoice,
    click.option(
        "--height",
        type=WholeNumber(),
        metavar="N",
        help=f"E is every a/b with |a|, |b| <= N. The default is height {DEFAULT_HEIGHT}.",
    ),
    at_option('E is these exponents, as in "-1/2,0,10..20"'),
    click.option("--upto", metavar="N", help="E is a grid from the least possible valuation to N."),
    click.option(
        "--depth", type=WholeNumber(), metavar="H", help="Divide that grid's step by radix^H."
    ),
)


def place_of(file: str | None) -> Place | None:
    return STANDARD_INPUT if file == "-" else file


def opened(file: str) -> AbstractContextManager[BinaryIO]:
    if is_same_file(STANDARD_INPUT if file == "-" else file, STANDARD_OUTPUT):
        raise InputError("standard output goes to the input file: write to another")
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
            with explaining(equation or "", "equation"):
                request = read_request({"equation": equation}, defaults)
            yield _noted(request)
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
    exponents, equation = request.exponents, one_equation(request.equation)
    chosen = choice.exponents(equation) if exponents is None else exponents
    return Problem(equation, chosen, request.ring)
