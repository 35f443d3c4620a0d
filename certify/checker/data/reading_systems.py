"""A system and its reduction as values. What is tested here is their shape; no claim is judged."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from flint import fmpq

from certify.checker.data.decoding import as_count, as_list, as_object, as_text
from certify.checker.data.errors import Malformed
from certify.checker.data.meter import flint_steps
from certify.checker.data.polynomials import Polynomial, Polynomials
from certify.checker.data.reading import Equation, read_radix


class Row(NamedTuple):
    """Σ terms[i, k]·φ^i(Y_k) = rhs, with no term that is 0."""

    terms: dict[tuple[int, int], Polynomial]
    rhs: Polynomial


@dataclass(frozen=True)
class System:
    ring: Polynomials
    field_text: str
    radix: int
    unknowns: list[str]
    rows: list[Row]

    @property
    def has_rhs(self) -> bool:
        return any(row.rhs for row in self.rows)

    def power(self, i: int) -> fmpq:
        """ℓ^i."""
        self.ring.meter.charge(4, flint_steps(8 * abs(i) * self.radix.bit_length()))
        return fmpq(self.radix) ** i


class Step(NamedTuple):
    target: int
    summands: dict[int, tuple[int, Polynomial]]
    """By row, a power of φ and a multiplier."""


@dataclass(frozen=True)
class Reduction:
    order: int
    steps: list[Step]
    inverse: list[list[Polynomial]]
    combination: list[Polynomial]
    denominator: Polynomial
    recoveries: list[list[Polynomial]]
    """For each unknown, its coefficients of 1, u, φu, …"""


@dataclass(frozen=True)
class Findings:
    """What checks 4 and 5 have established."""

    ring: str
    dimension: int
    valuations: list[str]
    has_particular: bool
    exactness: str = ""
    is_complete: bool = True


def read_index(data: object, where: str, size: int) -> int:
    if (index := as_count(data, where)) >= size:
        raise Malformed(f"{where} must be less than {size}")
    return index


def read_system(data: object, equation: Equation, ring: Polynomials) -> System:
    """Its field and its radix are those of the equation that it was reduced to."""
    system = as_object(data, "system", "field radix unknowns rows")
    radix = read_radix(system["radix"], "system.radix", ring.meter)
    if system["field"] != equation.field_text or radix != equation.radix:
        raise Malformed("the system and witness.scalar must have the same field and radix")
    names = [as_text(y, "an unknown") for y in as_list(system["unknowns"], "system.unknowns")]
    if not names or len(set(names)) < len(names):
        raise Malformed("system.unknowns must be different names, at least one")
    rows = []
    for entry in as_list(system["rows"], "system.rows", len(names)):
        row, terms = as_object(entry, "a row", "terms rhs"), {}
        for term in as_list(row["terms"], "the terms of a row"):
            i, k, a = as_list(term, "a term of a row", 3)
            place = as_count(i, "a term's index"), read_index(k, "a term's unknown", len(names))
            if place in terms or not (polynomial := ring.read(a, "a term of a row")):
                raise Malformed("a row must have no term that is 0, and no two in one place")
            terms[place] = polynomial
        if not terms:
            raise Malformed("a row must have a term")
        rows.append(Row(terms, ring.read(row["rhs"], "the rhs of a row")))
    return System(ring, equation.field_text, radix, names, rows)


def read_reduction(witness: dict[str, object], system: System, order: int) -> Reduction:
    ring, size = system.ring, len(system.rows)

    def vector(data: object, where: str, length: int) -> list[Polynomial]:
        ring.meter.charge(4 * length)
        return [ring.read(entry, where) for entry in as_list(data, where, length)]

    def matrix(key: str, width: int) -> list[list[Polynomial]]:
        rows = as_list(witness[key], f"witness.{key}", size)
        return [vector(row, f"a row of witness.{key}", width) for row in rows]

    if not (denominator := ring.read(witness["denominator"], "witness.denominator")):
        raise Malformed("witness.denominator must not be 0")
    return Reduction(
        order,
        [_read_step(step, system) for step in as_list(witness["steps"], "witness.steps")],
        matrix("inverse", size),
        vector(witness["combination"], "witness.combination", size),
        denominator,
        matrix("recoveries", 1 + order),
    )


def _read_step(data: object, system: System) -> Step:
    target, entries = as_list(data, "a step", 2)
    summands, size = {}, len(system.rows)
    for entry in as_list(entries, "the summands of a step"):
        row, shift, multiplier = as_list(entry, "a summand of a step", 3)
        if (r := read_index(row, "the row of a summand", size)) in summands:
            raise Malformed("a step must not have a row twice")
        power = -1 if type(shift) is int and shift == -1 else as_count(shift, "a shift but -1")
        summands[r] = power, system.ring.read(multiplier, "a multiplier")
    return Step(read_index(target, "the target of a step", size), summands)


def read_system_answer(
    data: object, system: System, read_flat: Callable[[object], dict[str, object]]
) -> dict[str, object]:
    """The answer without `verified`. `read_flat` tests it as if each entry were a solution."""
    more = ("particular", "upto", "xi", "field", "no_others")
    answer = as_object(data, "answer", "format unknowns dimension valuations basis verified", *more)
    vectors = as_list(answer["basis"], "answer.basis")
    vectors = vectors + ([] if answer.get("particular") is None else [answer["particular"]])
    entries = [y for vector in vectors for y in as_list(vector, "a solution", len(system.rows))]
    own = ("unknowns", "particular", "field")
    rest = {key: value for key, value in answer.items() if key not in own}
    read_flat(rest | {"basis": entries})
    return {key: value for key, value in answer.items() if key != "verified"}
