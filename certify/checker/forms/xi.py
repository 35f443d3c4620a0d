"""The series ξ: that they exist (check 1), how φ acts on them, and their coefficients."""

from itertools import pairwise, zip_longest

from flint import fmpq

from certify.checker.data.errors import Rejected
from certify.checker.data.fields import Element
from certify.checker.data.polynomials import Polynomial, Polynomials, charge_exponents
from certify.checker.data.reading_forms import Part
from certify.checker.data.ruler import common_denominator, prime_to_radix

ZERO = fmpq(0)


class Xi:
    def __init__(self, rows: list[list[Polynomial]], ring: Polynomials, radix: fmpq) -> None:
        """Check 1. The rows are those of θ, from 1 on."""
        self.ring, self.radix, self.theta = ring, radix, [[ring.one], *rows]
        self.floors = [ZERO]
        for i, (*lower, diagonal) in enumerate(rows, 1):
            if diagonal.below(ZERO) or any(theta.above(ZERO) for theta in (*lower, diagonal)):
                raise Rejected(1, f"row {i} has a positive exponent, or ends in no constant", 2)
            if lower[0][ZERO]:
                raise Rejected(1, f"row {i} begins with a polynomial that has a constant term", 2)
            lowest = [f.valuation + mu for f, mu in zip(lower, self.floors, strict=True) if f]
            if not lowest:
                raise Rejected(1, f"row {i} is 0 before its last polynomial", 2)
            charge_exponents(ring.meter, radix, *lowest)
            self.floors.append(min(lowest) / radix)
        # The mesh is 1/D. As it divides the unit too, each block lies in one class modulo it.
        starts = [start for row in rows for theta in row for start, _ in theta.blocks]
        self.mesh = fmpq(1, common_denominator(ring.meter, [ring.unit, *starts]))
        self._known: dict[str, list[Polynomial]] = {}

    def truncated(self, part: Part, bound: fmpq) -> Part:
        """Without the terms f_j[e]·z^e·ξ_j that lie wholly above the bound."""
        self.ring.meter.charge(4 * len(part))
        return [f.upto(bound - floor) for f, floor in zip(part, self.floors, strict=False)]

    def phi(self, parts: list[Part], c: Element, bound: fmpq) -> list[Part]:
        """The parts of φ of a form, truncated at the bound."""
        ring, images = parts[0][0].ring, []
        short = [self.truncated(part, bound / self.radix) for part in parts]
        for part, following in pairwise([*short, []]):
            sums = (f + g for f, g in zip_longest(part, following, fillvalue=ring.zero))
            first, *rest = (f.multiple(c).inflated(self.radix) for f in sums)
            columns = [[first], *([] for _ in rest)]
            for f, row in zip(rest, self.theta[1:], strict=False):
                ring.meter.charge(len(row))
                for column, theta, floor in zip(columns, row, self.floors, strict=False):
                    column += [f.times(theta, bound - floor)] if f and theta else []
            images.append(list(map(ring.sum, columns)))
        return images

    def coefficients(self, part: Part, exponents: list[fmpq]) -> list[Element]:
        """Those of Σ f_j·ξ_j."""
        if len(part) == 1:
            return [part[0][x] for x in exponents]
        classes: dict[str, list[fmpq]] = {}
        for x in exponents:
            classes.setdefault(str(self._residue(x)), []).append(x)
        found: dict[str, Element] = {}
        for members in classes.values():
            terms, field = self.tail(part, min(members), max(members)), self.ring.field
            found |= {str(x): field.add_product(part[0][x], field.one, terms[x]) for x in members}
        return [found[str(x)] for x in exponents]

    def tail(self, part: Part, low: fmpq, high: fmpq) -> Polynomial:
        """Of Σ f_j·ξ_j over j ≥ 1, the terms in low + Z/D up to `high`, exact from `low` on."""
        products = []
        for j, f in enumerate(self.truncated(part, high)[1:], 1):
            for block in f.above(low).blocks:
                xi = self._terms(low - block[0], j)[j]
                products.append(Polynomial(self.ring, [block]).times(xi, high))
        return self.ring.sum(products)

    def _residue(self, exponent: fmpq) -> fmpq:
        charge_exponents(self.ring.meter, exponent, self.mesh, self.radix)
        return exponent - (exponent / self.mesh).floor() * self.mesh

    def _terms(self, exponent: fmpq, last: int) -> list[Polynomial]:
        """Those of ξ_0, …, ξ_last in exponent + Z/D."""
        ring, chain = self.ring, [self._residue(exponent)]
        if prime_to_radix(ring.meter, (chain[0] / self.mesh).q, self.radix.p) != 1:
            return [ring.zero] * (last + 1)
        # Multiplying by ℓ leads to the class of 0, which leads to itself.
        while chain[-1] and len(self._known.get(str(chain[-1]), ())) <= last:
            chain.append(self._residue(chain[-1] * self.radix))
        source = None
        for residue in reversed(chain):
            terms = self._known.setdefault(str(residue), [ring.zero if residue else ring.one])
            while (i := len(terms)) <= last:
                ring.meter.charge(4 * i)
                pairs = zip(self.theta[i], source or terms, strict=False)
                image = ring.sum(theta.times(xi, ZERO) for theta, xi in pairs if xi)
                pieces = [self._preimage(image, residue)]
                # In the class of 0 the image lacked λ_i·ξ_i, so add it piece by piece.
                while not residue and pieces[-1]:
                    pieces.append(self._preimage(pieces[-1].times(self.theta[i][i], ZERO), ZERO))
                terms.append(ring.sum(pieces))
            source = terms
        return terms

    def _preimage(self, image: Polynomial, residue: fmpq) -> Polynomial:
        """The terms of φ⁻¹(image) in residue + Z/D."""
        if not image:
            return image
        return image.section(residue * self.radix, self.mesh * self.radix).inflated(1 / self.radix)
