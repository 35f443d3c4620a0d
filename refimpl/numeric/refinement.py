"""Raises the working precision until the digits of one solution are certain."""

from fractions import Fraction

from flint import acb, arb

from refimpl.algebra.budget import Budget
from refimpl.algebra.errors import InputError
from refimpl.numeric.decimals import rounded, undecided
from refimpl.numeric.enclosure import Descent, depth_of
from refimpl.numeric.expansion import Expansion, terms_of
from refimpl.numeric.orbit import Level, Meter, is_below
from refimpl.numeric.point import Point
from refimpl.numeric.precision import working_precision
from refimpl.numeric.rewriting import simpler_relation

_GUARD_BITS = 96
# No precision tells 0 from a small number, so the search for a first digit has to end somewhere.
_PATIENCE_BITS = 100_000
# It also ends once a round has cost a twelfth of the steps left; the next would cost a quarter.
_PATIENCE_SHARE = 12


def decimal_value(
    expansion: Expansion, point: Point, digits: int, name: str, budget: Budget
) -> str:
    """`name` is the solution's, for messages."""
    precision = _first_precision(expansion, point, digits)
    patience = max(_PATIENCE_BITS, 2 * precision, 4 * point.denominator_bits)
    is_rewritten = False
    while True:
        before = budget.spent
        meter = Meter.at(precision, point, budget)
        with working_precision(precision):
            descent = Descent(expansion, point, meter)
            jet = descent.enclose()
            is_last = is_rewritten and (
                precision > patience or _PATIENCE_SHARE * (budget.spent - before) > budget.remaining
            )
            if jet and not all(term.contains(0) for term in jet.terms[:-1]):
                raise InputError(f"{name} has a pole at this point")
            if jet and all(term.is_zero() for term in jet.terms[:-1]):
                parts = _parts(jet.terms[-1], expansion, point, descent.levels[0])
                if text := _spell(parts, digits, is_last=is_last):
                    return text
            elif is_last:
                raise InputError(
                    f"{name} has a possible pole at this point: the equation's first coefficient "
                    "vanishes, or all but vanishes, there or at a power of it, and it could not "
                    "be decided whether that cancels"
                )
            if not is_rewritten:
                is_rewritten = True
                if whole := simpler_relation(expansion, descent.last_singular_level(), budget):
                    beginning = expansion.beginning
                    expansion = Expansion.of(expansion.radix, expansion.root, whole, beginning)
        precision *= 2


def _first_precision(expansion: Expansion, point: Point, digits: int) -> int:
    """The power t^e loses about as many bits as e has."""
    wanted = digits * 10 // 3 + _GUARD_BITS
    levels = depth_of(expansion, point, wanted) + expansion.whole.order
    largest = max(
        expansion.whole.degree, abs(expansion.cut), *map(abs, terms_of(expansion.beginning))
    )
    return wanted + levels * (expansion.radix.bit_length() + 1) + largest.bit_length()


def _parts(value: acb, expansion: Expansion, point: Point, level: Level) -> tuple[arb, arb]:
    """The real and the imaginary part, each exactly 0 where that is proved."""
    real, imag = value.real, value.imag
    step = point.phase(Fraction(expansion.stride, expansion.root))
    start = point.phase(Fraction(expansion.cut, expansion.root))
    if step is not None and step.denominator == 1 and start is not None and start.denominator <= 2:
        return (real, arb(0)) if start.denominator == 1 else (arb(0), imag)
    if not expansion.whole.order:
        # Liouville's inequality for the parts of top·conjugate(bottom), of degree N² at most.
        polynomials = expansion.whole.polynomials
        lowest = min(a.lowest for a in polynomials)
        height = 1 + sum(level.height(a.shift(-lowest)) for a in polynomials)
        bits = (expansion.root**2 + 2) * height
        real, imag = (arb(0) if is_below(part, bits) else part for part in (real, imag))
    return real, imag


def _spell(parts: tuple[arb, arb], digits: int, *, is_last: bool) -> str | None:
    real, imag = (rounded(x, digits) or (undecided(x, digits) if is_last else None) for x in parts)
    if not real or not imag:
        return None
    return real if imag == "0" else f"{real}{'' if imag.startswith('-') else '+'}{imag}j"
