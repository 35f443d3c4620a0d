"""Another implementation's answer, read into exact values whatever their spelling."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from certify.crosscheck.findings import (
    Fault,
    Finding,
    Unsupported,
    one_line,
    printable_value,
)
from certify.crosscheck.solutions import Position, Solution, Twist, spell_monomial
from refimpl.algebra.errors import InputError, MahlerError
from refimpl.algebra.factoring import checked_extension
from refimpl.algebra.field import Element, Field
from refimpl.algebra.problem import Problem
from refimpl.algebra.rationals import spell_rational
from refimpl.algebra.series import Series
from refimpl.reading.equations import equation_from_coefficients, read_element
from refimpl.reading.limits import MAX_MODULUS_DEGREE
from refimpl.reading.numbers import read_rational


@dataclass(frozen=True)
class Claim:
    """A partial claim says only that its series are solutions, not that there are no others."""

    basis: tuple[Solution, ...]
    particular: Solution | None
    denies_particular: bool
    dimension: Fraction | None
    valuations: tuple[Fraction, ...] | None
    partial: bool

    @property
    def solutions(self) -> tuple[Solution, ...]:
        return (*self.basis, *filter(None, [self.particular]))


def read_claim(reply: object, problem: Problem, *, may_be_partial: bool) -> Claim:
    """Raises Unsupported if the reply declines the problem, and a Finding if it is no answer."""
    try:
        answer = as_mapping(reply, "an answer")
        raise_refusal(answer)
        return _claim(answer, problem, may_be_partial and _is_partial(answer))
    except MahlerError as error:
        raise Finding(Fault.GARBAGE, f"The answer cannot be read: {one_line(error)}") from None


def _is_partial(answer: Mapping[object, object]) -> bool:
    if not isinstance(partial := answer.get("partial", "basis" not in answer), bool):
        raise InputError('"partial" must be true or false')
    return partial


def raise_refusal(answer: Mapping[object, object]) -> None:
    if answer.get("unsupported") not in (None, False):
        raise Unsupported(printable_value(answer["unsupported"]))
    if error := answer.get("error"):
        details = error if isinstance(error, Mapping) else {}
        message = printable_value(details.get("message", error))
        if details.get("kind") == "limit":
            raise Unsupported(message)
        hint = 'To decline a problem, answer {"unsupported": "why"}.'
        raise Finding(Fault.REFUSED, f"It answered with the error: {message}\n{hint}")


def _claim(answer: Mapping[object, object], problem: Problem, partial: bool) -> Claim:
    field = problem.equation.field
    if "basis" not in answer and not partial:
        raise InputError('an answer needs the key "basis", which is [] if 0 is the only solution')
    read = _twisted if problem.ring == "full" else _plain
    basis = tuple(read(entry, field) for entry in as_list(answer.get("basis", []), '"basis"'))
    particular, dimension, valuations = map(answer.get, ("particular", "dimension", "valuations"))
    denies = particular is None and ("particular" in answer or not partial)
    claim = Claim(
        basis,
        None if particular is None else read(particular, field),
        denies and bool(problem.equation.rhs),
        None if dimension is None else read_number(dimension),
        None
        if valuations is None
        else tuple(map(read_number, as_list(valuations, '"valuations"'))),
        partial,
    )
    if partial and not (claim.solutions or claim.denies_particular or dimension is not None):
        raise InputError('there is nothing to judge: give "basis", "particular" or "dimension"')
    return claim


def _plain(series: object, field: Field) -> Solution:
    return Solution(Twist("1", field), _terms(series, field, log=0))


def _twisted(entry: object, field: Field) -> Solution:
    twists: set[Twist] = set()
    logs: dict[int, dict[Position, Element]] = {}
    for given in as_list(entry, "a solution in the ring full"):
        part = as_mapping(given, "a part")
        if absent := [key for key in ("log", "series") if key not in part]:
            raise InputError(f'a part needs the key "{absent[0]}"')
        log, twist = read_number(part["log"]), _twist(part, field)
        if log < 0 or log.denominator > 1 or int(log) in logs:
            raise InputError('the parts of a solution need distinct whole numbers for "log"')
        twists.add(twist)
        logs[int(log)] = _terms(part["series"], twist.field, int(log))
    if len(twists) != 1:
        raise InputError("a solution needs at least one part, and the same c in all of them")
    return Solution(twists.pop(), {k: c for terms in logs.values() for k, c in terms.items()})


def _twist(part: Mapping[object, object], field: Field) -> Twist:
    if part.get("minimal_polynomial") is None:
        if "c" not in part:
            raise InputError('a part needs the key "c"')
        return Twist(field.spell(read_element(_text(part["c"]), field)), field)
    name = "r" if "c" in field.symbols else "c"
    if part.get("c", name) != name:
        raise InputError(f'beside "minimal_polynomial", "c" must be the name "{name}"')
    # The grammar reads polynomials in z.
    in_z = re.sub(rf"(?<![A-Za-z_]){name}(?!\w)", "z", _text(part["minimal_polynomial"]))
    (polynomial,) = equation_from_coefficients([in_z], radix=2, field=field).coefficients
    degree = polynomial.support[-1]
    if degree > MAX_MODULUS_DEGREE or any(j < 0 or j.denominator > 1 for j in polynomial.support):
        raise InputError(
            f'"minimal_polynomial" must be a polynomial in {name}, '
            f"of degree at most {MAX_MODULUS_DEGREE}"
        )
    if degree == 1:
        raise InputError(f'a root that lies in {field} is given as "c" alone')
    modulus = [polynomial.coefficient(Fraction(j)) for j in range(int(degree) + 1)]
    return Twist(name, checked_extension(field, name, modulus))


def read_series(series: object, field: Field) -> Series:
    return Series(field, ((place.exponent, c) for place, c in _terms(series, field, 0).items()))


def _terms(series: object, field: Field, log: int) -> dict[Position, Element]:
    terms: dict[Position, Element] = {}
    for exponent, coefficient in as_mapping(series, "a series").items():
        position = Position(log, read_number(exponent))
        if position in terms:
            raise InputError(f"a series has the exponent {spell_rational(position.exponent)} twice")
        try:
            terms[position] = read_element(_text(coefficient), field)
        except MahlerError as error:
            raise InputError(f"the coefficient of {spell_monomial(position)}: {error}") from None
    return terms


def read_number(value: object) -> Fraction:
    return read_rational(_text(value))


def _text(value: object) -> str:
    """A number as text. A Python function may return any kind that prints as one."""
    if value is None or isinstance(value, bool | Mapping | list | tuple):
        raise InputError(f"expected a number or a string, not {_kind(value)}")
    return spell_rational(Fraction(value)) if isinstance(value, int | Fraction) else str(value)


def as_mapping(value: object, what: str) -> Mapping[object, object]:
    if not isinstance(value, Mapping):
        raise InputError(f"{what} must be a JSON object, not {_kind(value)}")
    return value


def as_list(value: object, what: str) -> list[object]:
    if not isinstance(value, list | tuple):
        raise InputError(f"{what} must be a list, not {_kind(value)}")
    return list(value)


def _kind(value: object) -> str:
    names = {type(None): "null", bool: "a boolean", str: "a string", dict: "an object"}
    return names.get(type(value), "a list" if isinstance(value, list | tuple) else "a number")
