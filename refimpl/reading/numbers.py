"""Read rational numbers, such as the exponents of E: `-3/4`, `0.25`, `10^18`, `-1/2^5000`."""

import re
from collections.abc import Iterable
from fractions import Fraction
from itertools import islice
from typing import cast

from flint import fmpq

from refimpl.algebra.errors import InputError
from refimpl.algebra.exponents import MAX_EXPONENTS, listed, require_count
from refimpl.algebra.prime_fields import QQ
from refimpl.algebra.rationals import exponent_bits
from refimpl.algebra.spelling import abridge
from refimpl.reading.evaluation import Evaluator
from refimpl.reading.limits import Work
from refimpl.reading.literals import as_exponent
from refimpl.reading.names import Names
from refimpl.reading.source import Source
from refimpl.reading.syntax import expression_tokens, parse

_SHORT_RATIO = re.compile(r" ?(-?[0-9]{1,600})(?:/([1-9][0-9]{0,599}))?")


def read_rational(text: str, work: Work | None = None) -> Fraction:
    """Numbers that belong together share one `work`, and so one set of limits."""
    if short := _SHORT_RATIO.fullmatch(text):
        top, bottom = short.groups()
        return Fraction(int(top), int(bottom)) if bottom else Fraction(int(top))
    work = work or Work()
    source, names = Source(text), Names(QQ)
    tokens = expression_tokens(source, work)
    if not tokens or any(t.type == "WORD" and t.value != "Rational" for t in tokens):
        raise InputError(f"'{abridge(text)}' is not a rational number, such as -3/4, 0.25 or 10^18")
    value = Evaluator(source, names, work).scalar(parse(source, tokens, names, work))
    return as_exponent(cast(fmpq, value.numerator.coefficient(0)), work)


def read_exponents(text: str) -> tuple[Fraction, ...]:
    """The set that a list with commas gives; it may stand in brackets or braces.

    An item may be a range such as 10..20, which holds both ends and steps by 1.
    """
    text = text.strip()
    if text[:1] + text[-1:] in ("[]", "{}"):
        text = text[1:-1].strip()
    if not text:
        return ()
    if grouped := re.search(r"[0-9],0[0-9]+", text):
        raise InputError(
            f"a comma separates exponents, so '{abridge(grouped[0])}' is ambiguous: "
            "write 1000 for 1,000 and 1.05 for 1,05"
        )
    work = Work()
    items = text.removesuffix(",").split(",")
    exponents = (exponent for item in items for exponent in _read_item(item, work))
    # One past the limit is enough to refuse.
    return exponent_set(islice(exponents, MAX_EXPONENTS + 1))


def _read_item(text: str, work: Work) -> Iterable[Fraction]:
    ends = text.split("..")
    if len(ends) == 1:
        return [read_rational(text, work)]
    if len(ends) > 2 or "..." in text or not all(end.strip() for end in ends):
        raise InputError(f"'{abridge(text)}' is no range: give both ends, as in 10..20")
    first, last = (read_rational(end, work) for end in ends)
    if last < first or (last - first).denominator != 1:
        raise InputError(
            f"the range {abridge(text)} must rise by a whole number, since it steps by 1"
        )
    require_count(last - first + 1)
    work.spend(int(last - first) * (exponent_bits(first) >> 6))
    return (first + k for k in range(int(last - first) + 1))


def exponent_set(exponents: Iterable[Fraction]) -> tuple[Fraction, ...]:
    # Integers compare far faster than fractions, and leave `listed` next to nothing to sort.
    return listed(sorted(exponents, key=lambda e: (e.numerator << 64) // e.denominator))
