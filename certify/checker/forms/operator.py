"""The operator L, the length of the truncation (check 2), and substitution (check 3)."""

from collections.abc import Iterable
from functools import cache
from itertools import groupby, zip_longest
from typing import NamedTuple

from flint import fmpq

from certify.checker.data.errors import Rejected, shorten
from certify.checker.data.fields import Element
from certify.checker.data.meter import flint_steps
from certify.checker.data.polynomials import Polynomial, Polynomials, charge_exponents
from certify.checker.data.reading import Equation
from certify.checker.data.reading_forms import Closed, Exponents, FormsCertificate, Part
from certify.checker.data.spelling import show
from certify.checker.forms.xi import Xi


class Row(NamedTuple):
    """The term a(z)·y(z^scale), with scale = ℓ^i."""

    i: int
    scale: fmpq
    a: Polynomial

    def line(self, v: fmpq) -> fmpq:
        """The valuation of its image of z^v."""
        charge_exponents(self.a.ring.meter, self.scale, v, self.a.valuation)
        return self.scale * v + self.a.valuation


class Operator:
    def __init__(self, equation: Equation, ring: Polynomials) -> None:
        self.ring, self.radix, self.rows = ring, fmpq(equation.radix), []
        for i, terms in groupby(equation.terms, key=lambda term: term[0]):
            ring.meter.charge(arithmetic=flint_steps(8 * i * equation.radix.bit_length()))
            a = ring.from_terms((fmpq(*j), coefficient) for _, j, coefficient in terms)
            self.rows.append(Row(i, self.radix**i, a))
        self.rhs = ring.from_terms((fmpq(*j), coefficient) for j, coefficient in equation.rhs)
        self._lifted = cache(self.lift)
        # Follow ψ up from −∞. Below seeds[m], and above the seed before, it is edges[m].line.
        self.seeds: list[fmpq] = []
        self.edges = [row := self.rows[-1]]
        while lower := [other for other in self.rows if other.i < row.i]:
            meetings = [
                (other.line(fmpq(0)) - row.a.valuation) / (row.scale - other.scale)
                for other in lower
            ]
            charge_exponents(ring.meter, *meetings, *[row.scale] * len(lower))
            self.seeds.append(min(meetings))
            self.edges.append(row := lower[meetings.index(self.seeds[-1])])

    def psi(self, v: fmpq) -> fmpq:
        return min(row.line(v) for row in self.edges)

    def apply(self, xi: Xi, parts: list[Part], c: Element, bound: fmpq) -> list[Part]:
        """The parts of L of a form, truncated at the bound."""
        ring, rows = parts[0][0].ring, {row.i: row.a for row in self.rows}
        # How far φ^i of the form is needed, by its own row or a later one, from the last i down.
        reach = [bound - self.rows[-1].a.valuation]
        for i in reversed(range(self.rows[-1].i)):
            charge_exponents(ring.meter, reach[-1], self.radix)
            own = [bound - rows[i].valuation] if i in rows else []
            reach.append(max([reach[-1] / self.radix, *own]))
        images = []
        for i, needed in enumerate(reversed(reach)):
            parts = xi.phi(parts, c, needed) if i else parts
            if i in rows:
                a = self._lifted(rows[i], ring)
                images.append([_times(a, part, xi.floors, bound) for part in parts])
        return [
            list(map(ring.sum, zip_longest(*by_row, fillvalue=ring.zero)))
            for by_row in zip(*images, strict=True)
        ]

    def residual(self, xi: Xi, parts: list[Part], c: Element, rhs: bool, bound: fmpq) -> list[Part]:
        """As `apply`, less g if `rhs` is set."""
        images = self.apply(xi, parts, c, bound)
        if rhs:
            images[0][0] -= self._lifted(self.rhs, parts[0][0].ring).upto(bound)
        return images

    def lift(self, f: Polynomial, ring: Polynomials) -> Polynomial:
        """From K to K[c], unless the ring is still that over K."""
        return f if ring is self.ring else ring.from_terms((e, (a,)) for e, a in f.terms())


def _times(a: Polynomial, part: Part, floors: Iterable[fmpq], bound: fmpq) -> Part:
    return [a.times(f, bound - floor) for f, floor in zip(part, floors, strict=False)]


def check_length(read: FormsCertificate, operator: Operator) -> int:
    """Check 2. Returns the number of exponents of E that lie above N."""
    question, needed, far = read.question, operator.seeds[-1:], []
    if not read.forms:
        return 0
    if isinstance(question, Closed):
        needed.append(question.upto)
    elif isinstance(question, Exponents):
        for x in question.members.values():
            charge_exponents(read.base.meter, x, read.through)
            far += [x] if x > read.through else []
        plain = read.extended is read.base and all(len(y.parts[0]) == 1 for y in read.shown)
        needed += [] if read.far and plain and read.ring != "full" else far
    elif question.first <= question.last:
        needed.append(fmpq(question.last, question.denominator))
    if needed and max(needed) > read.through:
        raise Rejected(2, f"it goes through {show(read.through)}, not {show(max(needed))}", 2)
    return len(far)


def check_substitution(read: FormsCertificate, operator: Operator, xi: Xi) -> None:
    """Check 3."""
    for number, form in enumerate(read.forms):
        # Of the forms that are not shown, only the values at the slope seeds are used.
        is_shown = number < len(read.basis) + bool(read.particular)
        bound = operator.psi(
            read.through if is_shown else max(operator.seeds, default=read.through)
        )
        rhs = form is read.particular or form is read.obstruction
        for log, part in enumerate(operator.residual(xi, form.parts, form.c, rhs, bound)):
            for j, f in enumerate(part):
                if f:
                    value = shorten(form.ring.field.spell(f[f.valuation]))
                    where = f"the exponent {show(f.valuation)} (log {log}, xi {j})"
                    raise Rejected(3, f"{form.name} leaves {value} at {where}")
