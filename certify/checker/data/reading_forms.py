"""A certificate of format 2 as values. What is tested here is its shape; no claim is judged."""

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from flint import fmpq

from certify.checker.data.decoding import as_integer, as_list, as_object, as_text
from certify.checker.data.errors import Malformed, quote
from certify.checker.data.fields import AnyField, Element
from certify.checker.data.meter import Meter
from certify.checker.data.polynomials import (
    Polynomial,
    Polynomials,
    charge_exponents,
    read_exponent,
)
from certify.checker.data.reading import (
    Equation,
    read_answer,
    read_equation,
    read_format,
    read_monic,
    read_ring,
    read_series,
)
from certify.checker.data.roots import RootField

Part = list[Polynomial]
"""f_0, f_1, … for Σ f_j·ξ_j, with at least f_0 and no further zeros at the end."""


class Closed(NamedTuple):
    upto: fmpq


class Exponents(NamedTuple):
    members: dict[str, fmpq]
    """By their spelling."""


class Grid(NamedTuple):
    first: int
    last: int
    denominator: int


class Far(NamedTuple):
    denominator: int
    multipliers: list[Polynomial]
    ring: Polynomials
    """That of the polynomials in t."""


@dataclass(frozen=True)
class Form:
    """e_c · Σ_s parts[s] · binomial(l, s)."""

    name: str
    ring: Polynomials
    c: Element
    parts: list[Part]
    minimal_polynomial: str = ""
    """Its spelling, if it was given."""
    degree: int = 1


@dataclass(frozen=True)
class FormsCertificate:
    equation: Equation
    ring: str
    question: Closed | Exponents | Grid
    answer: dict[str, object]
    """Without `verified`."""
    base: Polynomials
    """Over the field of the equation."""
    extended: Polynomials
    """Over the field of the ξ. Without an extension it is `base`."""
    through: fmpq
    xi: list[list[Polynomial]]
    basis: list[Form]
    particular: Form | None
    others: list[Form]
    obstruction: Form | None
    far: Far | None

    @property
    def shown(self) -> list[Form]:
        """The forms that the answer shows."""
        return self.basis + ([self.particular] if self.particular else [])

    @property
    def forms(self) -> list[Form]:
        return self.shown + self.others + ([self.obstruction] if self.obstruction else [])

    @property
    def denies_particular(self) -> bool:
        return bool(self.equation.rhs) and self.particular is None

    @property
    def extension_name(self) -> str:
        """Empty if there is no extension."""
        field = self.extended.field
        if not isinstance(field, RootField):
            return ""
        return f"{self.equation.field_text}[{field.name}]/({field.spell(field.modulus)})"


def read_forms(data: object, meter: Meter) -> FormsCertificate:
    top = as_object(data, "the certificate", "format equation ring question answer witness")
    optional = ("extension", "particular", "others", "obstruction", "far")
    witness = as_object(top["witness"], "witness", "through xi basis", *optional)
    equation, ring = read_equation(top["equation"], meter), read_ring(top["ring"])
    question = read_question(top["question"], meter)
    closed = isinstance(question, Closed)
    _require_fitting_keys(witness, ring, closed, bool(equation.rhs))

    base = extended = Polynomials(equation.field, _unit(equation))
    if "extension" in witness:
        field = _read_root_field(witness["extension"], "witness.extension", equation.field)
        extended = Polynomials(field, base.unit)
    xi = [
        [extended.read(theta, where) for theta in as_list(row, where, number + 2)]
        for number, (row, where) in enumerate(_entries(witness["xi"], "witness.xi"))
    ]

    def form(entry: object, where: str, name: str, *keys: str) -> Form:
        return _read_form(as_object(entry, where, "parts", *keys), where, name, extended, len(xi))

    def forms(key: str, name: str, *keys: str) -> list[Form]:
        entries = enumerate(_entries(witness.get(key, []), f"witness.{key}"), 1)
        return [form(*entry, f"{name} {number}", *keys) for number, entry in entries]

    particular = obstruction = None
    if witness.get("particular") is not None:
        particular = form(witness["particular"], "witness.particular", "the particular solution")
    if "obstruction" in witness:
        obstruction = form(witness["obstruction"], "witness.obstruction", "the obstruction")
    read = FormsCertificate(
        equation=equation,
        ring=ring,
        question=question,
        answer=read_forms_answer(top["answer"], ring, closed),
        base=base,
        extended=extended,
        through=read_exponent(witness["through"], "witness.through", meter),
        xi=xi,
        basis=forms("basis", "solution", *(("c", "minimal_polynomial") if ring == "full" else ())),
        particular=particular,
        others=forms("others", "other solution"),
        obstruction=obstruction,
        far=_read_far(witness["far"], equation.field) if "far" in witness else None,
    )
    if ring != "full" and any(len(shown.parts) > 1 for shown in read.shown):
        raise Malformed(f"in ring {ring}, a solution must have one part")
    return read


def _require_fitting_keys(witness: dict[str, object], ring: str, closed: bool, rhs: bool) -> None:
    denied = "particular" in witness and witness["particular"] is None
    if ("particular" in witness) != rhs:
        raise Malformed("witness must have `particular` exactly when there is an rhs")
    if ring == "full" and denied:
        raise Malformed("in ring full, witness.particular must not be null")
    if ring == "puiseux" and witness["xi"] != []:
        raise Malformed("in ring puiseux, witness.xi must be empty")
    if "extension" in witness and not (ring == "hahn" or (ring == "full" and closed)):
        raise Malformed("witness.extension is for ring hahn, or closed forms in ring full")
    if "others" in witness and ring != "hahn":
        raise Malformed("witness.others is for ring hahn")
    if "obstruction" in witness and not (ring == "hahn" and denied):
        raise Malformed("witness.obstruction is for ring hahn, when `particular` is null")


def _entries(data: object, where: str) -> list[tuple[object, str]]:
    return [(entry, f"{where}[{number}]") for number, entry in enumerate(as_list(data, where))]


def _unit(equation: Equation) -> fmpq:
    """The step between the equation's powers, which its solutions tend to have too."""
    unit = fmpq(0)
    for powers in ([j for _, j, _ in equation.terms], [j for j, _ in equation.rhs]):
        for j, following in pairwise(fmpq(*power) for power in powers):
            charge_exponents(equation.field.meter, unit, j, following)
            step = following - j
            unit = fmpq(unit.p.gcd(step.p), unit.q.lcm(step.q))
    return unit or fmpq(1)


def read_question(data: object, meter: Meter) -> Closed | Exponents | Grid:
    question = as_object(data, "question", "", "closed", "exponents", "grid")
    if len(question) != 1:
        raise Malformed("question must have exactly one of the keys closed, exponents and grid")
    if "closed" in question:
        return Closed(read_exponent(question["closed"], "question.closed", meter))
    if "exponents" in question:
        entries = as_list(question["exponents"], "question.exponents")
        members = (
            read_exponent(entry, "an entry of question.exponents", meter) for entry in entries
        )
        return Exponents({str(member): member for member in members})
    entries = as_list(question["grid"], "question.grid", 3)
    grid = Grid(*(as_integer(entry, "an entry of question.grid", meter) for entry in entries))
    if grid.denominator <= 0:
        raise Malformed("the denominator of question.grid must be positive")
    return grid


def _read_root_field(data: object, where: str, base: AnyField) -> RootField:
    field = RootField(base, read_monic(data, where, base, least_degree=2))
    if not base.is_irreducible(field.modulus):
        raise Malformed(f"{where} is not irreducible: {quote(field.spell(field.modulus))}")
    return field


def _read_form(
    entry: dict[str, object], where: str, name: str, ring: Polynomials, rows: int
) -> Form:
    ring.meter.charge(20)
    c, spelled, degree = ring.field.one, "", 1
    if "minimal_polynomial" in entry:
        place = f"{where}.minimal_polynomial"
        if "c" in entry or rows or isinstance(ring.field, RootField):
            raise Malformed(f"{place} cannot stand beside `c`, a row of xi or an extension")
        field = _read_root_field(entry["minimal_polynomial"], place, ring.field)
        prime = field.characteristic
        if prime and not any(a for power, a in enumerate(field.modulus) if power % prime):
            raise Malformed(f"{place} must have a derivative that is not 0")
        ring, c = Polynomials(field, ring.unit), field.root
        spelled, degree = field.spell(field.modulus), field.degree
    elif "c" in entry and not (c := ring.field.read(entry["c"], f"{where}.c")):
        raise Malformed(f"{where}.c must not be 0")
    parts = [read_part(*part, ring, rows) for part in _entries(entry["parts"], f"{where}.parts")]
    if not parts:
        raise Malformed(f"{where}.parts must not be empty")
    return Form(name, ring, c, parts, spelled, degree)


def read_part(data: object, where: str, ring: Polynomials, rows: int) -> Part:
    entries = as_list(data, where)
    if len(entries) > rows + 1:
        raise Malformed(f"{where} has more polynomials than there are xi")
    ring.meter.charge(10 + 10 * len(entries))
    part = [ring.read(entry, where) for entry in entries]
    while part and not part[-1]:
        part.pop()
    return part or [ring.zero]


def _read_far(data: object, field: AnyField) -> Far:
    far = as_object(data, "witness.far", "denominator multipliers")
    denominator = as_integer(far["denominator"], "witness.far.denominator", field.meter)
    if denominator <= 0:
        raise Malformed("witness.far.denominator must be positive")
    ring = Polynomials(field, fmpq(1))
    entries = _entries(far["multipliers"], "witness.far.multipliers")
    return Far(denominator, [ring.read(*entry) for entry in entries], ring)


def read_forms_answer(data: object, ring: str, closed: bool) -> dict[str, object]:
    read_format(data, "answer", newest=2)
    if not closed:
        return read_answer(data, ring == "full", read_series)
    answer = read_answer(data, ring == "full", _read_series_list, "upto", "xi", "field")
    as_object(answer, "answer", "upto xi", *answer)
    as_text(answer["upto"], "answer.upto")
    as_text(answer.get("field", ""), "answer.field")
    for row in _entries(answer["xi"], "answer.xi"):
        _read_series_list(*row)
    return answer


def _read_series_list(data: object, where: str) -> None:
    for series in as_list(data, where):
        read_series(series, f"an entry of {where}")
