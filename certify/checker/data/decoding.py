"""From bytes to JSON values, and from JSON values to lists, objects and exact numbers."""

import json
import re
from collections import Counter
from math import gcd

from flint import fmpq, fmpz

from certify.checker.data.errors import Malformed, TooLarge, quote
from certify.checker.data.meter import Meter, flint_steps

MAX_BYTES = 2**29
# A decoded value takes some 70 bytes however short its text, so values are limited as well.
MAX_VALUES = 20_000_000
# Below this many digits Python converts faster than FLINT, and its own limit cannot apply.
SHORT = 200

RATIONAL = re.compile(r"(-?[0-9]+)(?:/([0-9]+))?")
INTEGER = re.compile(r"-?[0-9]+")

Rational = tuple[int, int]
"""A numerator and a positive denominator, in lowest terms."""


def load(data: bytes) -> object:
    """Decode the bytes of a file: strict JSON, in UTF-8, UTF-16 or UTF-32."""
    if len(data) > MAX_BYTES:
        raise TooLarge(f"it has more than {MAX_BYTES:,} bytes")
    if sum(data.count(mark) for mark in b",[{") > MAX_VALUES:
        raise TooLarge(f"it has more than {MAX_VALUES:,} values")
    try:
        return json.loads(data, object_pairs_hook=_without_repeated_keys, parse_int=_integer)
    except UnicodeDecodeError:
        raise Malformed("the certificate is not text in UTF-8, UTF-16 or UTF-32") from None
    except json.JSONDecodeError as error:
        raise Malformed(f"the certificate is not JSON, or is cut short: {error}") from None
    except RecursionError:
        raise Malformed("the JSON is nested more deeply than any certificate") from None


def size_of(data: object) -> int:
    """The bytes of decoded data as `mahler` writes it, so that padding a file earns it nothing."""
    try:
        return len(json.dumps(data))
    except (TypeError, ValueError, RecursionError):
        return 0


def _without_repeated_keys(pairs: list[tuple[str, object]]) -> dict[str, object]:
    result = dict(pairs)
    if len(result) < len(pairs):
        [(key, _)] = Counter(key for key, _ in pairs).most_common(1)
        raise Malformed(f"the key {quote(key)} is repeated")
    return result


def _integer(text: str) -> int:
    if len(text) > SHORT:
        raise Malformed(f"the JSON integer {quote(text)} is too long: write it as a string")
    return int(text)


def as_object(data: object, where: str, keys: str, *optional: str) -> dict[str, object]:
    """An object with all the keys named in `keys`, and no others but those in `optional`."""
    if not isinstance(data, dict):
        raise Malformed(f"{where} must be an object")
    for key in keys.split():
        if key not in data:
            raise Malformed(f'{where} lacks the key "{key}"')
    for key in data:
        if key not in (*keys.split(), *optional):
            raise Malformed(f"{where} has the unknown key {quote(as_text(key, where))}")
    return data


def as_list(data: object, where: str, length: int | None = None) -> list[object]:
    if not isinstance(data, list):
        raise Malformed(f"{where} must be a list")
    if length is not None and len(data) != length:
        raise Malformed(f"{where} must have {length} entries, not {len(data)}")
    return data


def as_text(data: object, where: str) -> str:
    if not isinstance(data, str):
        raise Malformed(f"{where} must be a string")
    return data


def as_count(data: object, where: str) -> int:
    if type(data) is not int or not 0 <= data < 10**SHORT:  # isinstance would let a boolean in
        raise Malformed(f"{where} must be a JSON integer, 0 or more, of at most {SHORT} digits")
    return data


def as_integer(data: object, where: str, meter: Meter) -> int:
    if not isinstance(data, str) or not INTEGER.fullmatch(data):
        raise Malformed(f'{where} must be an integer in a string, like "-12"{_found(data)}')
    return _convert(data, meter)


def as_rational(data: object, where: str, meter: Meter) -> Rational:
    match = RATIONAL.fullmatch(data) if isinstance(data, str) else None
    if match is None:
        raise Malformed(f'{where} must be a rational in a string, like "-3/4"{_found(data)}')
    numerator = _convert(match[1], meter)
    if match[2] is None:
        return numerator, 1
    denominator = _convert(match[2], meter)
    if denominator == 0:
        raise Malformed(f"{where} has the denominator 0")
    if match.end() <= SHORT:
        common = gcd(numerator, denominator)
        return numerator // common, denominator // common
    meter.charge(arithmetic=flint_steps(4 * match.end(), denominator.bit_length()))
    reduced = fmpq(numerator, denominator)
    return int(reduced.p), int(reduced.q)


def _convert(digits: str, meter: Meter) -> int:
    if len(digits) <= SHORT:
        return int(digits)
    meter.charge(arithmetic=flint_steps(len(digits)))
    return int(fmpz(digits))


def _found(data: object) -> str:
    return f", not {quote(data)}" if isinstance(data, str) else ""
