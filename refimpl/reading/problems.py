"""Problems as JSON objects, and files that hold problems or an equation."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain
from typing import BinaryIO

from refimpl.algebra.definition import Definition
from refimpl.algebra.equation import Equation
from refimpl.algebra.errors import InputError, LimitError, MahlerError
from refimpl.algebra.exponents import MAX_EXPONENTS
from refimpl.algebra.field import Element, Field
from refimpl.algebra.problem import RINGS, Ring
from refimpl.algebra.spelling import abridge
from refimpl.algebra.system import System
from refimpl.reading.equations import Reading, equation_from_coefficients
from refimpl.reading.fields import read_field
from refimpl.reading.files import json_records, require_decoded
from refimpl.reading.limits import (
    Work,
    require_characters,
    require_exponent_digits,
    require_lines,
    require_order,
)
from refimpl.reading.lines import read_lines
from refimpl.reading.numbers import exponent_set, read_rational
from refimpl.reading.prose import SKIPPED_LINE
from refimpl.reading.sequences.definitions import Reader
from refimpl.reading.sequences.values import elements_of, offset_of, text_of
from refimpl.reading.systems import system_from_matrix

_KEYS = (
    "equation",
    "coefficients",
    "matrix",
    "morphism",
    "coding",
    "linear_representation",
    "rhs",
    "offset",
    "begins",
    "radix",
    "field",
    "ring",
    "exponents",
    "format",
    "name",
)
# No equation has a quote, a colon after its first word, or empty brackets.
_STARTS_JSON = r"""\s*+(?:\[\s*+)?(?:[{\[]\s*+(?:["'“}\]]|$)|\{\s*+\w++\s*+:)"""


@dataclass(frozen=True)
class Defaults:
    """The flags of the command line, which fill in what a problem leaves out."""

    field: str | None = None
    radix: int | None = None
    ring: Ring | None = None
    offset: int | None = None


@dataclass(frozen=True)
class Request:
    """A problem, whose set of exponents may still be open, and the notes on its text."""

    equation: Equation | System
    exponents: tuple[Fraction, ...] | None
    ring: Ring
    notes: tuple[str, ...] = ()
    # Set for a sequence, and for an equation or a system with conditions or an offset.
    definition: Definition | None = None
    # The known terms, from the offset on.
    begins: tuple[Element, ...] = ()
    # As in `Reading`.
    doubt: str = ""

    @property
    def is_sequence(self) -> bool:
        """`a(n) = n^2` is also an equation of order 0 in the variable n, and stays one here."""
        if self.definition is None or self.definition.refusal:
            return bool(self.begins)
        given = self.equation
        return not isinstance(given, Equation) or System.of(given) == self.definition.system


def read_request(data: object, defaults: Defaults) -> Request:
    """One decoded JSON problem."""
    if not isinstance(data, dict):
        raise InputError('a problem is a JSON object, with "equation" or "coefficients"')
    for key in data:
        if key not in _KEYS:
            from difflib import get_close_matches

            close = get_close_matches(str(key)[:40].lower(), _KEYS, n=1)
            advice = f'did you mean "{close[0]}"?' if close else f"the keys are {', '.join(_KEYS)}"
            raise InputError(f'unknown key "{abridge(str(key))}": {advice}')
    if text_of(data.get("format", 1), '"format"') != "1":
        raise InputError('"format" must be 1, the only format of problems that this version reads')
    if data.get("name") is not None:
        text_of(data["name"], '"name"')
    ring = _ring(data.get("ring", defaults.ring or "hahn"))
    field = data.get("field", "QQ" if defaults.field is None else defaults.field)
    if not isinstance(field, str):
        raise InputError('"field" must be a string, such as "QQ" or "GF(7)"')
    radix = _radix(data["radix"]) if "radix" in data else defaults.radix
    over, offset = read_field(field), data.get("offset", defaults.offset)
    reading = _reading(
        data, Reader(over, radix, ring, None if offset is None else offset_of(offset))
    )
    begins = elements_of(data.get("begins", []), '"begins"', over, Work())
    exponents = _exponents(data["exponents"]) if "exponents" in data else None
    return Request(
        reading.equation,
        exponents,
        ring,
        reading.notes,
        reading.definition,
        tuple(begins),
        reading.doubt,
    )


def _ring(value: object) -> Ring:
    for ring in RINGS:
        if isinstance(value, str) and value.strip().lower() == ring:
            return ring
    raise InputError(f'"ring" must be one of {", ".join(RINGS)}')


def _radix(value: object) -> int:
    try:
        radix = read_rational(text_of(value, '"radix"'))
    except InputError:
        radix = Fraction(0)
    if radix.denominator != 1 or radix < 2:
        raise InputError('"radix" must be an integer of at least 2')
    return radix.numerator


def _reading(data: dict[str, object], reader: Reader) -> Reading:
    field, radix = reader.field, reader.radix
    for whole in ("equation", "morphism", "linear_representation"):
        for key in ("morphism", "linear_representation", "coefficients", "matrix", "rhs"):
            if whole in data and key in data and key != whole:
                raise InputError(f'"{whole}" stands in place of "{key}": give only one of them')
    if "equation" in data:
        if not isinstance(text := data["equation"], str):
            raise InputError('"equation" must be a string')
        return reader.text(text, data.get("coding"))
    if "morphism" in data:
        return reader.morphism(data["morphism"], data.get("coding"))
    if "coding" in data:
        raise InputError('"coding" goes with a morphism')
    if "linear_representation" in data:
        return reader.representation(data["linear_representation"])
    if "matrix" in data:
        return reader.bare(_system(data, field, radix))
    if "coefficients" not in data:
        raise InputError(
            'a problem needs "equation" or "coefficients", or a "matrix", a "morphism" or a '
            '"linear_representation"'
        )
    if not isinstance(coefficients := data["coefficients"], list):
        raise InputError('"coefficients" must be a list, such as ["-2", "z-1", "z"]')
    if radix is None:
        raise InputError('"coefficients" need a radix: add "radix", or give --radix')
    require_order(len(coefficients) - 1)
    texts = [text_of(value, f"coefficient {i}") for i, value in enumerate(coefficients)]
    rhs = text_of(data.get("rhs", "0"), '"rhs"')
    return reader.bare(equation_from_coefficients(texts, radix=radix, rhs=rhs, field=field))


def _system(data: dict[str, object], field: Field, radix: int | None) -> System:
    if "coefficients" in data:
        raise InputError('"matrix" stands in place of "coefficients": give only one of them')
    matrix, rhs = data["matrix"], data.get("rhs")
    if not isinstance(matrix, list) or not all(isinstance(row, list) for row in matrix):
        raise InputError('"matrix" must be a list of rows, such as [["1", "z"], ["1", "-z"]]')
    if radix is None:
        raise InputError('a "matrix" needs a radix: add "radix", or give --radix')
    if "rhs" in data and not isinstance(rhs, list):
        raise InputError('beside a "matrix", "rhs" must be a list with one entry for each row')
    rows = [[text_of(entry, 'each entry of "matrix"') for entry in row] for row in matrix]
    side = (
        [text_of(entry, 'each entry of "rhs"') for entry in rhs] if isinstance(rhs, list) else None
    )
    return system_from_matrix(rows, radix=radix, rhs=side, field=field)


def _exponents(values: object) -> tuple[Fraction, ...]:
    if not isinstance(values, list):
        raise InputError('"exponents" must be a list, such as ["-1/2", "0"]')
    if len(values) > MAX_EXPONENTS:
        raise LimitError(f"E has more than {MAX_EXPONENTS:,} exponents, which is the limit")
    work = Work()

    def exponent(value: object) -> Fraction:
        if type(value) is int:
            require_exponent_digits(value.bit_length())
            return Fraction(value)
        if isinstance(value, Fraction):
            return value
        return read_rational(text_of(value, "each one"), work)

    try:
        return exponent_set(map(exponent, values))
    except InputError as error:
        raise InputError(f'in "exponents": {error}') from None


def read_requests(stream: BinaryIO, defaults: Defaults) -> Iterator[Request | MahlerError]:
    """The problems of a file, each as soon as it has arrived; a refused one gives its error."""
    for record in _records(stream):
        is_batch = isinstance(record, list) and record and isinstance(record[0], dict)
        for data in record if is_batch and isinstance(record, list) else [record]:
            try:
                yield data if isinstance(data, MahlerError) else read_request(data, defaults)
            except MahlerError as error:
                yield error


def _records(stream: BinaryIO) -> Iterator[object | MahlerError]:
    """The JSON values of the file. If no line starts one, the whole file is one equation."""
    lines, size, has_text = read_lines(stream), 0, False
    read: list[str] = []
    try:
        for line in lines:
            read.append(line)
            # Further down, a lone bracket may well belong to an equation.
            if ('"' in line or not has_text) and re.match(_STARTS_JSON, line):
                yield from json_records(chain(read, lines))
                return
            size += len(line) + 1
            has_text = has_text or bool(line.strip() and not SKIPPED_LINE.match(line))
            require_characters(size)
            require_lines(len(read))
        kept = ("" if SKIPPED_LINE.match(line) else line.partition("#")[0] for line in read)
        require_decoded("\n".join(kept))
    except MahlerError as error:
        yield error
    else:
        yield {"equation": "\n".join(read)}
