"""Other equations for the same solution, from which a zero or a removable pole shows exactly."""

from refimpl.algebra.budget import Budget, attempt
from refimpl.algebra.division import divided, series_quotient
from refimpl.algebra.elimination import primitive
from refimpl.algebra.prime_fields import QQ
from refimpl.algebra.quotients import Quotient
from refimpl.algebra.series import Series
from refimpl.numeric.expansion import ONE, Expansion, Relation

_GUESS_LENGTHS = (16, 32, 64, 128, 256)
# Terms that a guess must predict before it is worth substituting.
_SPARE_TERMS = 4
# Past these sizes a rewriting would take longer than the evaluation it is meant to help.
_MAX_REMAINDER_BITS = 200_000
_MAX_UNROLLED_DEGREE = 4096


def simpler_relation(expansion: Expansion, singular_level: int, budget: Budget) -> Relation | None:
    if not expansion.whole.order:
        return None
    # More precision may do as well, so most of the budget is kept for that.
    share = budget.remaining // 4
    return attempt(lambda: _rational(expansion) or _unrolled(expansion, singular_level), share)


def _rational(expansion: Expansion) -> Relation | None:
    """An equation of order 0: H is guessed from its first terms, and proved by substitution."""
    tail, terms, length = expansion.tail, Series(QQ), 1
    others = [(expansion.radix**i, a) for i, a in tail.coefficients.items() if i]
    while length <= _GUESS_LENGTHS[-1] and terms.size * terms.height < _MAX_REMAINDER_BITS:
        images = Series.sum(QQ, (a.times(terms.inflate(power), length) for power, a in others))
        terms = series_quotient(tail.rhs - images, tail.coefficients[0], length - 1)
        if length in _GUESS_LENGTHS and (guess := _pade(terms, length)):
            # The equation of H has one solution in power series, so this is a proof.
            steps = tail.coefficients.items()
            parts = [Quotient.whole(a) * guess.inflate(expansion.radix**i) for i, a in steps]
            if Quotient.sum(QQ, parts) == Quotient.whole(tail.rhs):
                top = guess.denominator * expansion.beginning + guess.numerator.shift(expansion.cut)
                return Relation({0: guess.denominator}, top)
        length *= 2
    return None


def _pade(terms: Series, length: int) -> Quotient | None:
    """The first quotient in Euclid's algorithm that has fewer coefficients than it explains."""
    previous, top, earlier, bottom = ONE.shift(length), terms, Series(QQ), ONE
    while top and top.size * top.height < _MAX_REMAINDER_BITS:
        if top.highest + bottom.highest < length - _SPARE_TERMS and not bottom.lowest:
            return Quotient.of(top, bottom)
        unit = top.coefficient(top.highest) ** -1
        top, bottom = top.scale(unit), bottom.scale(unit)
        quotient, rest = divided(previous, top)
        previous, top, earlier, bottom = top, rest, bottom, earlier - quotient * bottom
    return None


def _unrolled(expansion: Expansion, last: int) -> Relation | None:
    """Eliminate the values at the levels 1 to `last`, and cancel the common factor."""
    whole, radix = expansion.whole, expansion.radix
    if not last or whole.degree * radix**last > _MAX_UNROLLED_DEGREE:
        return None
    coefficients, rhs = whole.coefficients, whole.rhs
    for level in range(1, last + 1):
        if factor := coefficients.get(level):
            shifted = {level + i: a.inflate(radix**level) for i, a in whole.coefficients.items()}
            coefficients = {i: a * shifted[level] for i, a in coefficients.items()}
            for i, a in shifted.items():
                coefficients[i] = coefficients.get(i, Series(QQ)) - factor * a
            rhs = rhs * shifted[level] - factor * whole.rhs.inflate(radix**level)
    rhs, *parts = primitive([rhs, *coefficients.values()])
    return Relation({i: a for i, a in zip(coefficients, parts, strict=True) if a}, rhs)
