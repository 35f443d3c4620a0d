"""A certificate as values. What is tested here is its shape; no claim is judged."""

import re
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from certify.checker.decoding import (
    Rational,
    as_count,
    as_integer,
    as_list,
    as_object,
    as_rational,
    as_text,
)
from certify.checker.errors import Malformed, quote
from certify.checker.extensions import Extension, RationalFunctions
from certify.checker.fields import AnyField, Element, PrimeField, Rationals, Residues
from certify.checker.meter import Meter
from certify.checker.spelling import show, spell_rational

NAME = r"[^\W\d_]\w*"
FIELD = re.compile(rf"(?:QQ|GF\(([1-9][0-9]*)\))(?:\(({NAME})\)|\[({NAME})\]/\((.*)\))?")
RINGS = ("hahn", "puiseux", "full")

Interval = tuple[int | None, int | None]
Series = list[Element]
"""The coefficients on R."""


@dataclass(frozen=True)
class Equation:
    field: AnyField
    field_text: str
    radix: int
    terms: list[tuple[int, Rational, Element]]
    rhs: list[tuple[Rational, Element]]


@dataclass(frozen=True)
class Twisted:
    """e_c · Σ_j f_j · binomial(l, j). A c in K has the minimal polynomial X − c."""

    minimal_polynomial: list[Element]
    parts: list[list[Series]]
    """parts[j][u] is the coefficient of c^u in f_j."""

    @property
    def degree(self) -> int:
        return len(self.minimal_polynomial) - 1


@dataclass(frozen=True)
class Certificate:
    equation: Equation
    ring: str
    exponents: list[Rational]
    answer: dict[str, object]
    denominator: int
    members: list[int]
    intervals: list[Interval]
    basis: list[Series]
    twisted: list[Twisted]
    """In ring `full`, this stands in place of `basis`."""
    speaks_of_particular: bool
    particular: Series | None


def read_certificate(data: object, meter: Meter) -> Certificate:
    _read_format(data, "the certificate")
    top = as_object(data, "the certificate", "format equation ring exponents answer witness")
    witness = as_object(top["witness"], "witness", "denominator R U basis", "particular")
    exponents = as_list(top["exponents"], "exponents")
    members = as_list(witness["R"], "witness.R")
    intervals = as_list(witness["U"], "witness.U")
    entries = as_list(witness["basis"], "witness.basis")
    meter.charge(8 * len(exponents) + 2 * len(members) + 5 * len(intervals) + 20 * len(entries))

    equation = _read_equation(top["equation"], meter)
    field, ring = equation.field, as_text(top["ring"], "ring")
    if ring not in RINGS:
        raise Malformed(f"ring must be one of {', '.join(RINGS)}, not {quote(ring)}")
    if ring == "full" and (equation.rhs or isinstance(field, RationalFunctions)):
        raise Malformed("ring full is for a homogeneous equation over a field with no parameter")
    denominator = as_integer(witness["denominator"], "witness.denominator", meter)
    if denominator <= 0:
        raise Malformed("witness.denominator must be positive")

    size = len(members)
    places = [(entry, f"witness.basis[{number}]") for number, entry in enumerate(entries)]
    particular = witness.get("particular")
    return Certificate(
        equation=equation,
        ring=ring,
        exponents=[as_rational(entry, "an entry of exponents", meter) for entry in exponents],
        answer=_read_answer(top["answer"], ring, meter),
        denominator=denominator,
        members=_read_members(members, meter),
        intervals=_read_intervals(intervals, meter),
        basis=[field.read_list(*place, size) for place in places if ring != "full"],
        twisted=[_read_twisted(*place, size, field) for place in places if ring == "full"],
        speaks_of_particular="particular" in witness,
        particular=(
            None if particular is None else field.read_list(particular, "witness.particular", size)
        ),
    )


def _read_format(data: object, where: str) -> None:
    # This comes first, since another format may well have other keys.
    if isinstance(data, dict) and "format" in data:
        number = as_count(data["format"], f"the format of {where}")
        if number != 1:
            raise Malformed(f"{where} has format {show(number)}, and this checker reads format 1")


def _read_field(equation: dict[str, object], meter: Meter) -> AnyField:
    text = as_text(equation["field"], "equation.field")
    match = FIELD.fullmatch(text)
    if match is None:
        raise Malformed(f"equation.field is not the spelling of a field: {quote(text)}")
    prime, parameter, generator, spelled = match.groups()
    if ("modulus" in equation) != (generator is not None):
        raise Malformed("equation must have a modulus exactly when its field is an extension")
    if len(parameter or generator or "") > 100:
        raise Malformed("the name in equation.field must have at most 100 characters")
    base = Residues(as_integer(prime, "p", meter), meter) if prime else Rationals(meter)
    if generator is None:
        return RationalFunctions(base, parameter) if parameter else base
    scalars: PrimeField[Any] = base
    coefficients = _read_monic(equation["modulus"], "equation.modulus", scalars, least_degree=1)
    modulus = scalars.polynomial(coefficients)
    if base.spell_polynomial(modulus, generator) != spelled:
        raise Malformed("equation.field must hold the spelling of equation.modulus")
    if not scalars.is_irreducible(coefficients):
        raise Malformed(f"equation.field is no field: {quote(spelled)} is not irreducible")
    return Extension(base, generator, modulus)


def _read_monic(data: object, where: str, field: AnyField, least_degree: int) -> list[Element]:
    coefficients = field.read_list(data, where)
    if len(coefficients) <= least_degree or coefficients[-1] != field.one:
        raise Malformed(f"{where} must be monic, of degree {least_degree} or more")
    return coefficients


def _read_equation(data: object, meter: Meter) -> Equation:
    equation = as_object(data, "equation", "field radix terms rhs", "modulus")
    field = _read_field(equation, meter)
    written = equation["radix"]
    if isinstance(written, str):
        radix = as_integer(written, "equation.radix", meter)
    else:
        radix = as_count(written, "equation.radix")
    if radix < 2:
        raise Malformed("equation.radix must be 2 or more")

    seen: set[str] = set()

    def read_monomial(j: object, a: object, where: str, side: str) -> tuple[Rational, Element]:
        meter.charge(50)
        power = as_rational(j, f"the power in {where}", meter)
        coefficient = field.read(a, f"the coefficient in {where}")
        if not coefficient:
            raise Malformed(f"the coefficient in {where} must not be 0")
        key = f"{side} {spell_rational(power)}"
        if key in seen:
            raise Malformed(f"{where} repeats the place of an earlier term")
        seen.add(key)
        return power, coefficient

    terms, rhs = [], []
    for number, entry in enumerate(as_list(equation["terms"], "equation.terms")):
        where = f"equation.terms[{number}]"
        i, j, a = as_list(entry, where, 3)
        index = as_count(i, f"the index in {where}")
        terms.append((index, *read_monomial(j, a, where, hex(index))))
    for number, entry in enumerate(as_list(equation["rhs"], "equation.rhs")):
        where = f"equation.rhs[{number}]"
        j, a = as_list(entry, where, 2)
        rhs.append(read_monomial(j, a, where, "rhs"))
    if not terms:
        raise Malformed("equation.terms must not be empty")
    return Equation(field, str(equation["field"]), radix, terms, rhs)


def _read_members(entries: list[object], meter: Meter) -> list[int]:
    members = [as_integer(entry, "an entry of witness.R", meter) for entry in entries]
    for lower, upper in pairwise(members):
        if lower >= upper:
            raise Malformed(f"witness.R must ascend, but {show(upper)} follows {show(lower)}")
    return members


def _read_intervals(entries: list[object], meter: Meter) -> list[Interval]:
    intervals: list[Interval] = []
    for number, entry in enumerate(entries):
        a, b = as_list(entry, "an entry of witness.U", 2)
        low = None if a is None else as_integer(a, "an end in witness.U", meter)
        high = None if b is None else as_integer(b, "an end in witness.U", meter)
        if low is not None and high is not None and low >= high:
            raise Malformed(f"witness.U[{number}] must not be empty")
        if intervals:
            previous = intervals[-1][1]
            if previous is None or low is None or low < previous:
                raise Malformed(f"witness.U[{number}] must lie above the interval before it")
        intervals.append((low, high))
    return intervals


def _read_twisted(data: object, where: str, size: int, field: AnyField) -> Twisted:
    key = "c" if isinstance(data, dict) and "c" in data else "minimal_polynomial"
    entry = as_object(data, where, f"{key} parts")
    parts = as_list(entry["parts"], f"{where}.parts")
    if not parts:
        raise Malformed(f"{where}.parts must not be empty")
    field.meter.charge(20 * len(parts))
    place = f"a part of {where}"
    if key == "c":
        minimal = [field.negative(field.read(entry["c"], f"{where}.c")), field.one]
        return Twisted(minimal, [[field.read_list(part, place, size)] for part in parts])

    minimal = _read_monic(entry[key], f"{where}.{key}", field, least_degree=2)
    degree = len(minimal) - 1
    field.meter.charge(len(parts) * (size + 2) * (degree + 4))
    components = []
    for part in parts:
        values = [field.read_list(x, f"an entry of {place}") for x in as_list(part, place, size)]
        if any(len(value) > degree for value in values):
            raise Malformed(f"an entry of {place} must have at most {degree} coefficients")
        components.append(
            [[x[u] if u < len(x) else field.zero for x in values] for u in range(degree)]
        )
    return Twisted(minimal, components)


def _read_answer(data: object, ring: str, meter: Meter) -> dict[str, object]:
    """The answer as it stands, once every value in it has the right JSON type."""
    _read_format(data, "answer")
    answer = as_object(data, "answer", "format dimension valuations basis verified", "particular")
    as_count(answer["dimension"], "answer.dimension")
    if not isinstance(answer["verified"], bool):
        raise Malformed("answer.verified must be true or false")
    for valuation in as_list(answer["valuations"], "answer.valuations"):
        meter.charge(1)
        as_text(valuation, "an entry of answer.valuations")
    for number, solution in enumerate(as_list(answer["basis"], "answer.basis")):
        meter.charge(4)
        where = f"answer.basis[{number}]"
        if ring != "full":
            _read_series(solution, where, meter)
            continue
        for entry in as_list(solution, where):
            meter.charge(20)
            part = as_object(entry, f"a part of {where}", "c log series", "minimal_polynomial")
            as_text(part["c"], f"c in {where}")
            as_text(part.get("minimal_polynomial", ""), f"minimal_polynomial in {where}")
            as_count(part["log"], f"log in {where}")
            _read_series(part["series"], f"series in {where}", meter)
    if answer.get("particular") is not None:
        _read_series(answer["particular"], "answer.particular", meter)
    return answer


def _read_series(data: object, where: str, meter: Meter) -> None:
    if not isinstance(data, dict):
        raise Malformed(f"{where} must be an object")
    meter.charge(len(data))
    if not all(isinstance(key, str) and isinstance(value, str) for key, value in data.items()):
        raise Malformed(f"{where} must give each exponent its coefficient as a string")
