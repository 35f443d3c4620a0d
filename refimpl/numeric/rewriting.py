"""Other equations for the same solution, from which a zero or a removable pole shows exactly."""

from flint import fmpq, fmpq_poly

from refimpl.algebra.budget import Budget
from refimpl.algebra.errors import LimitError
from refimpl.numeric.expansion import Expansion, Relation
from refimpl.numeric.sparse import ONE, Laurent, inflate, negate, shift, sum_of_products

_GUESS_LENGTHS = (16, 32, 64, 128, 256)
# Terms that a guess must predict before it is worth substituting.
_SPARE_TERMS = 4
# Past these sizes a rewriting would take longer than the evaluation it is meant to help.
_MAX_REMAINDER_BITS = 200_000
_MAX_UNROLLED_DEGREE = 4096
_MAX_UNROLLED_BITS = 20_000_000
_TASK = "looking for a simpler equation"


def simpler_relation(expansion: Expansion, singular_level: int, budget: Budget) -> Relation | None:
    if not expansion.whole.order:
        return None
    # More precision may do as well, so most of the budget is kept for that.
    share = Budget(1 + budget.remaining // 4)
    try:
        return _rational(expansion, share) or _unrolled(expansion, singular_level, share)
    except LimitError:
        return None
    finally:
        budget.spend(min(share.spent, share.steps - 1), _TASK)


def _rational(expansion: Expansion, budget: Budget) -> Relation | None:
    """An equation of order 0: H is guessed from its first terms, and proved by substitution."""
    terms: list[fmpq] = []
    for length in _GUESS_LENGTHS:
        while len(terms) < length:
            terms.append(_next_term(expansion, terms, budget))
            if len(terms) * terms[-1].height_bits() > _MAX_REMAINDER_BITS:
                return None
        guess = _pade(terms, budget)
        if guess and _solves_tail(expansion, *guess, budget):
            top, bottom = guess
            products = [(bottom, expansion.beginning), (shift(top, expansion.cut), ONE)]
            return Relation({0: bottom}, sum_of_products(products, budget))
    return None


def _next_term(expansion: Expansion, terms: list[fmpq], budget: Budget) -> fmpq:
    tail, index = expansion.tail, len(terms)
    budget.spend(4 * index * len(tail.coefficients), _TASK)
    total = tail.rhs.get(index, fmpq(0))
    for i, a in tail.coefficients.items():
        power = expansion.radix**i
        for k, term in enumerate(terms[: index // power + 1]):
            if c := a.get(index - k * power):
                total -= c * term
    return total / tail.coefficients[0][0]


def _pade(terms: list[fmpq], budget: Budget) -> tuple[Laurent, Laurent] | None:
    """The first quotient in Euclid's algorithm that has fewer coefficients than it explains."""
    previous, top = fmpq_poly([1]).left_shift(len(terms)), fmpq_poly(terms)
    earlier, bottom = fmpq_poly([]), fmpq_poly([1])
    while top and (bits := _bits(top)) < _MAX_REMAINDER_BITS:
        if top.degree() + bottom.degree() < len(terms) - _SPARE_TERMS and bottom[0]:
            return _sparse(top), _sparse(bottom)
        budget.spend(100 + bits // 64, _TASK)
        leading = top.leading_coefficient()
        top, bottom = top / leading, bottom / leading
        quotient, rest = divmod(previous, top)
        previous, top, earlier, bottom = top, rest, bottom, earlier - quotient * bottom
    return None


def _solves_tail(expansion: Expansion, top: Laurent, bottom: Laurent, budget: Budget) -> bool:
    """The equation of H has one solution in power series, so this is a proof."""
    numerator, denominator = negate(expansion.tail.rhs), ONE
    for i, a in expansion.tail.coefficients.items():
        power = expansion.radix**i
        above = sum_of_products([(a, inflate(top, power))], budget)
        below = inflate(bottom, power)
        numerator = sum_of_products([(numerator, below), (above, denominator)], budget)
        denominator = sum_of_products([(denominator, below)], budget)
    return not numerator


def _unrolled(expansion: Expansion, last: int, budget: Budget) -> Relation | None:
    """Eliminate the values at the levels 1 to `last`, and cancel the common factor."""
    whole, radix = expansion.whole, expansion.radix
    if not last or whole.degree * radix**last > _MAX_UNROLLED_DEGREE:
        return None
    coefficients = {i: _dense(a) for i, a in whole.coefficients.items()}
    rhs = _dense(whole.rhs)
    for level in range(1, last + 1):
        if factor := coefficients.get(level):
            shifted = {level + i: _dense(a, radix**level) for i, a in whole.coefficients.items()}
            coefficients = {i: a * shifted[level] for i, a in coefficients.items()}
            for i, a in shifted.items():
                coefficients[i] = coefficients.get(i, fmpq_poly([])) - factor * a
            rhs = rhs * shifted[level] - factor * _dense(whole.rhs, radix**level)
            bits = sum(map(_bits, (rhs, *coefficients.values())))
            if bits > _MAX_UNROLLED_BITS:
                return None
            budget.spend(bits // 16, _TASK)
    common = rhs
    for a in coefficients.values():
        common = common.gcd(a)
    reduced = {i: _sparse(a // common) for i, a in coefficients.items() if a}
    return Relation(reduced, _sparse(rhs // common))


def _bits(polynomial: fmpq_poly) -> int:
    return polynomial.length() * (polynomial.numer().height_bits() + 1)


def _dense(polynomial: Laurent, power: int = 1) -> fmpq_poly:
    terms = inflate(polynomial, power)
    return fmpq_poly([terms.get(e, fmpq(0)) for e in range(max(terms, default=-1) + 1)])


def _sparse(polynomial: fmpq_poly) -> Laurent:
    return {e: c for e, c in enumerate(polynomial.coeffs()) if c}
