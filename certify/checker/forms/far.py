"""Coefficients above N, in a number of steps that is logarithmic in the exponent."""

from flint import fmpq

from certify.checker.data.errors import Rejected
from certify.checker.data.fields import Element
from certify.checker.data.polynomials import Polynomial, charge_exponents
from certify.checker.data.reading_forms import Far, Form, FormsCertificate
from certify.checker.forms.operator import Operator
from certify.checker.forms.xi import ZERO, Xi

ONE = fmpq(1)


def far_coefficients(
    read: FormsCertificate, far: Far, operator: Operator, xi: Xi, form: Form, exponents: list[fmpq]
) -> list[Element]:
    least, denominator = operator.rows[0], fmpq(far.denominator)
    scale, known = denominator * least.scale, form.parts[0][0].upto(read.through)
    coefficients = [row.a for row in operator.rows]
    if not all(_lies_on(f, 1 / denominator) for f in (*coefficients, operator.rhs)):
        raise Rejected(5, "the denominator of `far` does not clear the equation's powers")
    if not _lies_on(known, 1 / scale):
        raise Rejected(5, f"the denominator of `far` does not clear the powers of {form.name}")
    for number, c in enumerate(far.multipliers, 1):
        if not c or c.valuation != 0 or not _lies_on(c, ONE):
            raise Rejected(5, f"multiplier {number} must have whole exponents, and the least 0")
    m = fmpq((scale * read.through).floor() + 1)
    u = m + denominator * least.a.valuation
    b = {
        row.i - least.i: row.a.inflated(denominator, far.ring).shifted(
            row.scale / least.scale * m - u
        )
        for row in operator.rows
    }
    bound, rhs = operator.psi(max(exponents)), form is read.particular
    [[left]] = operator.residual(xi, [[known]], form.c, rhs, bound)
    r = -left.inflated(denominator, far.ring).shifted(-u)
    places = [scale * x - m for x in exponents]
    return [
        _coefficient(b, r, nu, far, operator.radix) if nu.q == 1 else far.ring.field.zero
        for nu in places
    ]


def _coefficient(
    b: dict[int, Polynomial], r: Polynomial, nu: fmpq, far: Far, radix: fmpq
) -> Element:
    """That of t^ν in the power series H with Σ b_i·H(t^(ℓ^i)) = r."""
    ring, field, multipliers = far.ring, far.ring.field, iter(far.multipliers)
    p, ps, q = ring.zero, [ring.one] + [ring.zero] * max(b), ring.one
    while nu > 0:
        charge_exponents(ring.meter, nu, radix)
        c = next(multipliers, ring.one)
        lead, first = c.times(b[0], nu), c.times(ps[0], nu)
        above = [lead.times(p, nu) + first.times(r, nu)]
        for i, f in enumerate(ps[1:], 1):
            above.append(lead.times(f, nu) - first.times(b.get(i, ring.zero), nu))
        if not _lies_on(q := lead.times(q, nu), radix):
            raise Rejected(5, "a multiplier leaves a denominator that is no polynomial in t^radix")
        digit = fmpq(nu.p % radix.p)
        p, *ps = (f.section(digit, radix).shifted(-digit).inflated(1 / radix) for f in above)
        ps, q, nu = [*ps, ring.zero], q.inflated(1 / radix), (nu - digit) / radix
    constant = field.quotient(r[ZERO], b[0][ZERO])
    return field.quotient(field.add_product(p[ZERO], ring.sum(ps)[ZERO], constant), q[ZERO])


def _lies_on(f: Polynomial, mesh: fmpq) -> bool:
    return not f - f.section(ZERO, mesh)
