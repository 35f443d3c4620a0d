"""A certificate of a sequence as values. What is tested here is its shape; no claim is judged."""

from dataclasses import dataclass
from typing import cast

from flint import fmpq

from certify.checker.data.decoding import as_count, as_integer, as_list, as_object
from certify.checker.data.errors import Malformed
from certify.checker.data.fields import Element
from certify.checker.data.meter import Meter
from certify.checker.data.polynomials import Polynomial, Polynomials
from certify.checker.data.reading import read_field, read_radix, read_series

Key = tuple[int, int]
Form = dict[Key, Polynomial]
"""form[FREE] + Σ form[i, k]·Y_k(z^(ℓ^i)), without zero entries."""
Place = tuple[int, int]
"""(n, k) for the coefficient of z^n in Y_k."""
Condition = tuple[dict[Place, Element], Element]

FREE: Key = (0, -1)
# ℓ^i is computed, so i is bounded.
_MAX_LEVEL = 4096


@dataclass(frozen=True)
class SequenceCertificate:
    ring: Polynomials
    field_text: str
    radix: int
    rows: list[Form]
    """Each is its left side less its right."""
    lowest: int
    conditions: list[Condition]
    terms: dict[str, str]
    equation: Form | None
    combinations: list[dict[int, Polynomial]]
    deciding: int
    through: int
    series: list[Polynomial]
    multipliers: list[Polynomial] | None
    divisors: list[Polynomial]


def read_sequence(data: object, meter: Meter) -> SequenceCertificate:
    top = as_object(data, "the certificate", "format sequence answer witness")
    keys = "field radix rows lowest conditions"
    sequence = as_object(top["sequence"], "sequence", keys, "modulus")
    answer = as_object(top["answer"], "answer", "terms verified", "equation")
    keys = "combinations deciding through series"
    witness = as_object(top["witness"], "witness", keys, "multipliers", "divisors")
    if not isinstance(answer["verified"], bool):
        raise Malformed("answer.verified must be true or false")
    read_series(answer["terms"], "answer.terms")
    ring = Polynomials(read_field(sequence, meter), fmpq(1))
    radix = read_radix(sequence["radix"], "sequence.radix", meter)
    if not (count := len(rows := as_list(sequence["rows"], "sequence.rows"))):
        raise Malformed("sequence.rows must not be empty")

    def polynomials(key: str, length: int | None = None) -> list[Polynomial]:
        where = f"witness.{key}"
        return [ring.read(entry, where) for entry in as_list(witness[key], where, length)]

    equation = multipliers = None
    if "equation" in answer:
        equation = _read_form(answer["equation"], "answer.equation", ring, radix, 1)
        if not equation.keys() - {FREE}:
            raise Malformed("answer.equation must have a term")
    if "multipliers" in witness:
        multipliers = polynomials("multipliers")
    conditions = as_list(sequence["conditions"], "sequence.conditions")
    combinations = as_list(witness["combinations"], "witness.combinations", count)
    return SequenceCertificate(
        ring=ring,
        field_text=str(sequence["field"]),
        radix=radix,
        rows=[_read_form(row, "a row of sequence.rows", ring, radix, count) for row in rows],
        lowest=as_integer(sequence["lowest"], "sequence.lowest", meter),
        conditions=[_read_condition(entry, ring, count) for entry in conditions],
        terms=cast("dict[str, str]", answer["terms"]),
        equation=equation,
        combinations=[_read_combination(entry, ring, count) for entry in combinations],
        deciding=as_integer(witness["deciding"], "witness.deciding", meter),
        through=as_integer(witness["through"], "witness.through", meter),
        series=polynomials("series", count),
        multipliers=multipliers,
        divisors=polynomials("divisors") if "divisors" in witness else [],
    )


def _below(data: object, where: str, bound: int) -> int:
    if (number := as_count(data, where)) >= bound:
        raise Malformed(f"{where} must be below {bound}")
    return number


def _require_distinct(read: int, given: list[object], where: str) -> None:
    if read < len(given):
        raise Malformed(f"{where} must not have two entries in the same place")


def _read_form(data: object, where: str, ring: Polynomials, radix: int, count: int) -> Form:
    row, form = as_object(data, where, "terms rhs"), Form()
    for entry in (entries := as_list(row["terms"], f"the terms of {where}")):
        i, k, a = as_list(entry, f"a term of {where}", 3)
        level = _below(i, f"a level in {where}", _MAX_LEVEL)
        ring.meter.charge(20, level * radix.bit_length())
        form[level, _below(k, f"an unknown in {where}", count)] = ring.read(a, f"a term of {where}")
    _require_distinct(len(form), entries, where)
    form[FREE] = -ring.read(row["rhs"], f"the rhs of {where}")
    return {key: a for key, a in form.items() if a}


def _read_condition(data: object, ring: Polynomials, count: int) -> Condition:
    where, weights = "a condition", {}
    listed, value = as_list(data, where, 2)
    for entry in (entries := as_list(listed, f"the weights of {where}")):
        ring.meter.charge(10)
        k, n, weight = as_list(entry, f"a weight of {where}", 3)
        index = as_integer(n, f"an index in {where}", ring.meter)
        weights[index, _below(k, f"an unknown in {where}", count)] = ring.field.read(weight, where)
    _require_distinct(len(weights), entries, where)
    return weights, ring.field.read(value, f"the value of {where}")


def _read_combination(data: object, ring: Polynomials, count: int) -> dict[int, Polynomial]:
    where, combination = "a combination", {}
    for entry in (entries := as_list(data, where)):
        ring.meter.charge(10)
        row, factor = as_list(entry, f"an entry of {where}", 2)
        combination[_below(row, f"a row in {where}", count)] = ring.read(factor, where)
    _require_distinct(len(combination), entries, where)
    return combination
