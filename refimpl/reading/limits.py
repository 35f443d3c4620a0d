"""The stated limits on input (docs/equations.md), and the count of work that enforces them."""

from collections.abc import Iterable, Sequence

from refimpl.algebra.budget import charging
from refimpl.algebra.errors import LimitError
from refimpl.algebra.prime_fields import QQ
from refimpl.algebra.quotients import Quotient, cleared
from refimpl.algebra.rationals import exponent_bits
from refimpl.algebra.series import Series

MAX_FILE_CHARACTERS = 64 << 20
MAX_JSON_VALUES = 6_000_000
MAX_JSON_CONTAINERS = 1_000_000
MAX_CHARACTERS = 8 << 20
MAX_LINES = 1_500_000
MAX_TOKENS = 400_000
MAX_NESTING = 1_000
MAX_ORDER = 1_000
# The formulas of a sequence are evaluated by recursion.
MAX_FORMULA_DEPTH = 60
MAX_FORMULA_TOKENS = 50_000
MAX_RULES = 1_024
MAX_TRANSITIONS = 100_000
MAX_INDEX = 1_000_000
MAX_OFFSET = 1_000
MAX_UNKNOWNS = 1_000
MAX_TERMS = 200_000
MAX_DIGITS = 1_000_000
# Exponents become `Fraction`s, whose arithmetic takes quadratic time.
MAX_EXPONENT_DIGITS = 200_000
MAX_POLYNOMIAL_BITS = 1 << 28
MAX_MODULUS_DEGREE = 256
# The degree of a modulus times the bits of its largest coefficient, over QQ and over GF(p).
MAX_RATIONAL_MODULUS_BITS = 1 << 18
MAX_FINITE_MODULUS_BITS = 1 << 14
# In the steps of `Field.cost`; spending them all takes a few seconds.
MAX_STEPS = 30_000_000
_STEPS_PER_TOKEN = 50

MAX_BITS = MAX_DIGITS * 3322 // 1000
MAX_EXPONENT_BITS = MAX_EXPONENT_DIGITS * 3322 // 1000


def require_digits(bits: int) -> None:
    if bits > MAX_BITS:
        raise LimitError(f"a number would have more than {MAX_DIGITS:,} digits, which is the limit")


def require_exponent_digits(bits: int) -> None:
    if bits > MAX_EXPONENT_BITS:
        raise LimitError(
            f"an exponent would have more than {MAX_EXPONENT_DIGITS:,} digits, which is the limit"
        )


def require_terms(terms: int) -> None:
    if terms > MAX_TERMS:
        raise LimitError(f"expanding gives more than {MAX_TERMS:,} terms, which is the limit")


def require_size(values: Iterable[Quotient]) -> None:
    for value in values:
        for part in (value.numerator,) if value.is_whole else (value.numerator, value.denominator):
            if part.size > MAX_TERMS:
                require_terms(len(part.table))
            if part.size == 1 and part.field is QQ:
                require_digits(QQ.bits(part.table[part.lowest]))
            if part.size > 1:
                require_exponent_digits(exponent_bits(part.highest))
            if part.size:
                require_exponent_digits(exponent_bits(part.lowest))


def require_power(base: Quotient, exponent: int) -> None:
    """Refuse at once a power that is sure to be past a limit."""
    for part in (base.numerator,) if base.is_whole else (base.numerator, base.denominator):
        if part.size > 1 and not part.field.characteristic:
            require_terms(exponent + 1)
        if part.field is QQ:
            require_digits((QQ.bits(part.coefficient(part.lowest)) - 1) * exponent)


def require_characters(characters: int) -> None:
    if characters > MAX_CHARACTERS:
        raise LimitError(
            f"the text has more than {MAX_CHARACTERS:,} characters, which is the limit"
        )


def require_lines(lines: int) -> None:
    if lines > MAX_LINES:
        raise LimitError(f"a problem has more than {MAX_LINES:,} lines, which is the limit")


def require_order(order: int) -> None:
    if order > MAX_ORDER:
        raise LimitError(f"the order is more than {MAX_ORDER:,}, which is the limit")


def require_unknowns(count: int) -> None:
    if count > MAX_UNKNOWNS:
        raise LimitError(f"the system has more than {MAX_UNKNOWNS:,} unknowns, which is the limit")


def require_depth(depth: int) -> None:
    if depth > MAX_FORMULA_DEPTH:
        raise LimitError(
            f"a sequence's formula nests more than {MAX_FORMULA_DEPTH} deep, which is the limit"
        )


def require_indices(*indices: int | None) -> None:
    if any(index is not None and abs(index) > MAX_INDEX for index in indices):
        raise LimitError(f"an index is further from 0 than {MAX_INDEX:,}, which is the limit")


def require_transitions(count: int) -> None:
    if count > MAX_TRANSITIONS:
        raise LimitError(
            f"the states times the digits are more than {MAX_TRANSITIONS:,}, which is the limit"
        )


class Work:
    """What reading one problem may still spend. Work is paid for before it is done."""

    def __init__(self) -> None:
        self.steps = MAX_STEPS
        self.tokens = MAX_TOKENS

    def spend(self, steps: int) -> None:
        self.steps -= steps
        if self.steps < 0:
            raise LimitError(
                f"expanding the input takes more than {MAX_STEPS:,} steps, which is the limit"
            )

    def count_token(self) -> None:
        self.spend(_STEPS_PER_TOKEN)
        self.tokens -= 1
        if self.tokens < 0:
            raise LimitError(
                f"the input has more than {MAX_TOKENS:,} numbers, names and signs, "
                "which is the limit"
            )


def cleared_within_limits(values: Sequence[Quotient], work: Work) -> list[Series]:
    """The polynomials of one equation, once its denominators are cleared."""
    with charging(work.spend):
        polynomials = cleared(values)
        require_size(map(Quotient.whole, polynomials))
        # Whoever takes the equation will list its terms.
        work.spend(40 * sum(len(a.table) for a in polynomials))
    if any(a.bits > MAX_POLYNOMIAL_BITS for a in polynomials):
        raise LimitError(
            f"an expanded polynomial would take more than {MAX_POLYNOMIAL_BITS >> 23} MiB, "
            "which is the limit"
        )
    return polynomials
