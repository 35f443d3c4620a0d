"""Numbers and lists as Coq reads them."""

from collections.abc import Iterable
from textwrap import wrap

from flint import fmpq, fmpz

from certify.checker import TooLarge

# Coq's numbers are lists of bits, and a longer one overflows its stack.
MAX_BITS = 20_000
# Coq reads decimal digits in quadratic time, and hexadecimal ones in linear time.
LEGIBLE_BITS = 665
QUICK_BITS = 64
# A list of many thousands overflows the stack too, so it is written in pieces.
_PIECE = 500


def require_readable(bits: int) -> None:
    if bits > MAX_BITS:
        raise TooLarge(f"Coq cannot read a number of more than {MAX_BITS:,} bits")


def integer(number: int | fmpz, decimal_bits: int = LEGIBLE_BITS) -> str:
    require_readable(number.bit_length())
    return str(number) if number.bit_length() <= decimal_bits else hex(int(number))


def rational(number: fmpq, decimal_bits: int = LEGIBLE_BITS) -> str:
    above = integer(number.p, decimal_bits)
    return above if number.q == 1 else f"{above}/{integer(number.q, decimal_bits)}"


def bracketed(text: str) -> str:
    """A number where Coq expects a single word."""
    return text if text.isalnum() else f"({text})"


def listed(entries: Iterable[str], indent: int = 4) -> str:
    """A list, on the same line if it is short, or else on lines of its own."""
    items = list(entries)
    pieces = [f"[{'; '.join(items[k : k + _PIECE])}]" for k in range(0, len(items), _PIECE)]
    text = f"({' ++ '.join(pieces)})" if len(pieces) > 1 else "".join(pieces) or "[]"
    if len(text) <= 70:
        return text
    lines = wrap(text, 100 - indent, break_long_words=False, break_on_hyphens=False)
    return "".join(f"\n{' ' * indent}{line}" for line in lines)


def stacked(entries: Iterable[str]) -> str:
    """A short list of long entries, each of which begins a line."""
    items = [entry.lstrip() for entry in entries]
    if len(items) < 2 and "\n" not in "".join(items):
        return f"[{''.join(items)}]"
    return "[\n    " + ";\n    ".join(items) + " ]"
