"""Check 4 by the lattice: the Puiseux solutions, from a triangular system."""

from flint import fmpq

from certify.checker.data.errors import Rejected
from certify.checker.data.polynomials import Polynomial
from certify.checker.data.reading_forms import FormsCertificate
from certify.checker.data.ruler import common_denominator, prime_to_radix
from certify.checker.forms.operator import Operator
from certify.checker.forms.xi import Xi


def check_lattice(read: FormsCertificate, operator: Operator, xi: Xi) -> dict[str, int]:
    """Returns the counts of check 4."""
    ring, equation, seeds = operator.ring, read.equation, operator.seeds
    solvable = "the equation has a solution, but the witness says it has none"
    if not seeds:
        raise Rejected(4, solvable)
    powers = [fmpq(*j) for _, j, _ in equation.terms] + [fmpq(*j) for j, _ in equation.rhs]
    unramified = prime_to_radix(ring.meter, common_denominator(ring.meter, seeds), equation.radix)
    mesh = 1 / (common_denominator(ring.meter, powers).lcm(unramified) * operator.rows[0].scale)
    last = operator.psi(seeds[-1])

    def image(f: Polynomial) -> Polynomial:
        return operator.apply(xi, [[f]], ring.field.one, last)[0][0]

    def remainder(r: Polynomial) -> Polynomial:
        """Between two slope seeds one row leads, so a division cancels a stretch of terms."""
        for number, (row, seed) in enumerate(zip(operator.edges, seeds, strict=False)):
            j, step = row.a.valuation, mesh * row.scale
            divisor = Divisor(row.a.shifted(-j).section(fmpq(0), step), step)
            while True:
                terms = r.above(row.line(seeds[number - 1])) if number else r
                if not (terms := terms.below(row.line(seed)).section(j, step).shifted(-j)):
                    break
                w = terms.valuation / row.scale
                end = min(other.line(w) for other in operator.rows if other is not row)
                r -= image(
                    divisor.first_quotient(terms.below(end - j), end - j).inflated(1 / row.scale)
                )
        return r

    kept: list[Polynomial] = []

    def is_new(r: Polynomial) -> bool:
        """Whether its remainder is outside the span of those before."""
        r = remainder(r)
        for other in kept:
            r -= other.multiple(ring.field.quotient(r[other.valuation], other[other.valuation]))
        kept.extend([r] if r else [])
        return bool(r)

    unknowns = [seed for seed in seeds if (seed / mesh).q == 1]
    rank = sum(is_new(image(ring.monomial(seed, ring.field.one))) for seed in unknowns)
    if len(read.basis) != (nullity := len(unknowns) - rank):
        raise Rejected(4, f"the dimension is {nullity}, but the witness lists {len(read.basis)}")
    if read.denies_particular and not is_new(operator.rhs.upto(last)):
        raise Rejected(4, solvable)
    return {"unknowns": len(unknowns), "rank": rank, "nullity": nullity}


class Divisor:
    """Division by a polynomial in z^step that has a constant term, to a growing length."""

    def __init__(self, divisor: Polynomial, step: fmpq) -> None:
        ring = divisor.ring
        self.divisor, self.known, self.done = divisor, step, 0
        self.inverse = ring.monomial(fmpq(0), ring.field.inverse(divisor[fmpq(0)]))

    def first_quotient(self, dividend: Polynomial, end: fmpq) -> Polynomial:
        """The first terms of the quotient: at least one, and none from `end` on."""
        # Newton's step doubles the length. It waits until the quotients have been as long as the
        # inverse, which may be dense where they are sparse.
        while self.known < end - dividend.valuation and self.inverse.size <= self.done:
            self.known *= 2
            error = self.divisor.times(self.inverse, self.known) - self.divisor.ring.one
            self.inverse = (self.inverse - self.inverse.times(error, self.known)).below(self.known)
        end = min(end, dividend.valuation + self.known)
        quotient = dividend.times(self.inverse, end).below(end)
        self.done += quotient.size
        return quotient
