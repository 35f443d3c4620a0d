"""A certificate as values. What is tested here is its shape; no claim is judged."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from flint import fmpq

from certify.checker.data.decoding import (
    Rational,
    as_count,
    as_integer,
    as_list,
    as_object,
    as_rational,
    as_text,
)
from certify.checker.data.errors import Malformed, quote
from certify.checker.data.extensions import Extension, RationalFunctions
from certify.checker.data.fields import AnyField, Element, PrimeField, Rationals, Residues
from certify.checker.data.meter import Meter
from certify.checker.data.spelling import spell_polynomial, spell_rational

# Only ASCII: a parameter named z² would make the verdict read as one about another equation.
NAME = "[A-Za-z][A-Za-z0-9_]*"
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
    """Ascending in i, then in j."""
    rhs: list[tuple[Rational, Element]]
    """Ascending in j."""

    @property
    def order(self) -> int:
        return self.terms[-1][0] - self.terms[0][0]


@dataclass(frozen=True)
class Twisted:
    """e_c · Σ_j f_j · binomial(l, j). A c in K has the minimal polynomial X − c."""

    minimal_polynomial: list[Element]
    spelled: str
    """The spelling of the minimal polynomial."""
    parts: list[list[Series]]
    """parts[j][u] is the coefficient of c^u in f_j."""

    @property
    def degree(self) -> int:
        return len(self.minimal_polynomial) - 1


@dataclass(frozen=True)
class Certificate:
    equation: Equation
    ring: str
    exponents: dict[str, Rational]
    """By their spelling."""
    answer: dict[str, object]
    """Without the keys that claim nothing."""
    denominator: int
    members: list[int]
    intervals: list[Interval]
    basis: list[Series]
    twisted: list[Twisted]
    """In ring `full`, this stands in place of `basis`."""
    speaks_of_particular: bool
    particular: Series | None


def read_certificate(data: object, meter: Meter) -> Certificate:
    top = as_object(data, "the certificate", "format equation ring exponents answer witness")
    witness = as_object(top["witness"], "witness", "denominator R U basis", "particular")
    exponents = as_list(top["exponents"], "exponents")
    members = as_list(witness["R"], "witness.R")
    intervals = as_list(witness["U"], "witness.U")
    entries = as_list(witness["basis"], "witness.basis")
    meter.charge(8 * len(exponents) + 2 * len(members) + 5 * len(intervals) + 20 * len(entries))

    equation = read_equation(top["equation"], meter)
    field, ring = equation.field, read_ring(top["ring"])
    if ring == "full" and (equation.rhs or isinstance(field, RationalFunctions)):
        raise Malformed("ring full is for a homogeneous equation over a field with no parameter")
    denominator = as_integer(witness["denominator"], "witness.denominator", meter)
    if denominator <= 0:
        raise Malformed("witness.denominator must be positive")
    if ring == "full" and "particular" in witness:
        raise Malformed("in ring full, witness must not have a particular solution")

    rationals = (as_rational(entry, "an entry of exponents", meter) for entry in exponents)
    places = [(entry, f"witness.basis[{number}]") for number, entry in enumerate(entries)]
    given = witness.get("particular")
    return Certificate(
        equation=equation,
        ring=ring,
        exponents={spell_rational(exponent): exponent for exponent in rationals},
        answer=_read_answer(top["answer"], ring),
        denominator=denominator,
        members=[as_integer(entry, "an entry of witness.R", meter) for entry in members],
        intervals=[_read_interval(entry, meter) for entry in intervals],
        basis=[field.read_list(*place) for place in places if ring != "full"],
        twisted=[_read_twisted(*place, field) for place in places if ring == "full"],
        speaks_of_particular="particular" in witness,
        particular=None if given is None else field.read_list(given, "witness.particular"),
    )


def read_format(data: object, where: str, newest: int) -> int:
    """This comes first, since another format may well have other keys. A missing one is left."""
    if not isinstance(data, dict) or "format" not in data:
        return 1
    number = as_count(data["format"], f"the format of {where}")
    if not 1 <= number <= newest:
        known = "format 1" if newest == 1 else f"formats 1 to {newest}"
        raise Malformed(f"{where} has format {number}, and this checker reads {known}")
    return number


def read_ring(data: object) -> str:
    ring = as_text(data, "ring")
    if ring not in RINGS:
        raise Malformed(f"ring must be one of {', '.join(RINGS)}, not {quote(ring)}")
    return ring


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
    coefficients = read_monic(equation["modulus"], "equation.modulus", scalars, least_degree=1)
    modulus = scalars.polynomial(coefficients)
    if base.spell_polynomial(modulus, generator) != spelled:
        raise Malformed("equation.field must hold the spelling of equation.modulus")
    if not scalars.is_irreducible(coefficients):
        raise Malformed(f"equation.field is no field: {quote(spelled)} is not irreducible")
    return Extension(base, generator, modulus)


def read_monic(data: object, where: str, field: AnyField, least_degree: int) -> list[Element]:
    coefficients = field.read_list(data, where)
    if len(coefficients) <= least_degree or coefficients[-1] != field.one:
        raise Malformed(f"{where} must be monic, of degree {least_degree} or more")
    return coefficients


def read_radix(data: object, where: str, meter: Meter) -> int:
    radix = as_integer(data, where, meter) if isinstance(data, str) else as_count(data, where)
    if radix < 2:
        raise Malformed(f"{where} must be 2 or more")
    return radix


def read_equation(data: object, meter: Meter) -> Equation:
    equation = as_object(data, "equation", "field radix terms rhs", "modulus")
    field = _read_field(equation, meter)
    radix = read_radix(equation["radix"], "equation.radix", meter)
    terms, rhs = [], []
    for number, entry in enumerate(as_list(equation["terms"], "equation.terms")):
        where = f"equation.terms[{number}]"
        i, j, a = as_list(entry, where, 3)
        terms.append((as_count(i, f"the index in {where}"), *_read_monomial(j, a, where, field)))
    for number, entry in enumerate(as_list(equation["rhs"], "equation.rhs")):
        where = f"equation.rhs[{number}]"
        j, a = as_list(entry, where, 2)
        rhs.append(_read_monomial(j, a, where, field))
    if not terms:
        raise Malformed("equation.terms must not be empty")
    terms.sort(key=lambda term: (term[0], fmpq(*term[1])))
    rhs.sort(key=lambda term: fmpq(*term[0]))
    for side in (terms, rhs):
        if any(first[:-1] == second[:-1] for first, second in pairwise(side)):
            raise Malformed("equation must not have two terms in the same place")
    return Equation(field, str(equation["field"]), radix, terms, rhs)


def _read_monomial(j: object, a: object, where: str, field: AnyField) -> tuple[Rational, Element]:
    field.meter.charge(50)
    coefficient = field.read(a, f"the coefficient in {where}")
    if not coefficient:
        raise Malformed(f"the coefficient in {where} must not be 0")
    return as_rational(j, f"the power in {where}", field.meter), coefficient


def _read_interval(data: object, meter: Meter) -> Interval:
    low, high = as_list(data, "an entry of witness.U", 2)
    return (
        None if low is None else as_integer(low, "an end in witness.U", meter),
        None if high is None else as_integer(high, "an end in witness.U", meter),
    )


def _read_twisted(data: object, where: str, field: AnyField) -> Twisted:
    key = "c" if isinstance(data, dict) and "c" in data else "minimal_polynomial"
    entry = as_object(data, where, f"{key} parts")
    parts = as_list(entry["parts"], f"{where}.parts")
    if not parts:
        raise Malformed(f"{where}.parts must not be empty")
    place = f"a part of {where}"
    if key == "c":
        minimal = [field.negative(field.read(entry[key], f"{where}.c")), field.one]
        components = [[field.read_list(part, place)] for part in parts]
    else:
        minimal = read_monic(entry[key], f"{where}.{key}", field, least_degree=2)
        components = [_read_components(part, place, field, len(minimal) - 1) for part in parts]
    spelled = spell_polynomial(list(map(field.spell, minimal)), field.root_name)
    return Twisted(minimal, spelled, components)


def _read_components(data: object, where: str, field: AnyField, degree: int) -> list[Series]:
    values = [field.read_list(x, f"an entry of {where}") for x in as_list(data, where)]
    if any(len(value) > degree for value in values):
        raise Malformed(f"an entry of {where} must have at most {degree} coefficients")
    field.meter.charge((len(values) + 10) * degree)
    return [[x[u] if u < len(x) else field.zero for x in values] for u in range(degree)]


def _read_answer(data: object, ring: str) -> dict[str, object]:
    read_format(data, "answer", newest=1)
    answer = read_answer(data, ring == "full", read_series)
    return {key: value for key, value in answer.items() if key != "format"}


def read_answer(
    data: object, with_logs: bool, read_part: Callable[[object, str], None], *more_keys: str
) -> dict[str, object]:
    """The answer without `verified`, once every value in it has the right JSON type."""
    keys = "format dimension valuations basis verified"
    answer = as_object(data, "answer", keys, "particular", *more_keys)
    as_count(answer["dimension"], "answer.dimension")
    if not isinstance(answer["verified"], bool):
        raise Malformed("answer.verified must be true or false")
    for valuation in as_list(answer["valuations"], "answer.valuations"):
        as_text(valuation, "an entry of answer.valuations")
    basis = enumerate(as_list(answer["basis"], "answer.basis"))
    solutions = [(solution, f"answer.basis[{number}]") for number, solution in basis]
    if answer.get("particular") is not None:
        solutions.append((answer["particular"], "answer.particular"))
    for solution, where in solutions:
        if not with_logs:
            read_part(solution, where)
            continue
        for entry in as_list(solution, where):
            part = as_object(entry, f"a part of {where}", "c log series", "minimal_polynomial")
            as_text(part["c"], f"c in {where}")
            as_text(part.get("minimal_polynomial", ""), f"minimal_polynomial in {where}")
            as_count(part["log"], f"log in {where}")
            read_part(part["series"], f"series in {where}")
    return {key: value for key, value in answer.items() if key != "verified"}


def read_series(data: object, where: str) -> None:
    if not isinstance(data, dict):
        raise Malformed(f"{where} must be an object")
    if not all(issubclass(kind, str) for kind in {*map(type, data), *map(type, data.values())}):
        raise Malformed(f"{where} must give each exponent its coefficient as a string")
