"""What follows from the equation alone: ψ, π, the seeds and d.

Here and in the checks, an exponent is held as its numerator over the witness's denominator D.
"""

from itertools import groupby
from typing import NamedTuple

from flint import fmpq

from certify.checker.data.reading import Certificate
from certify.checker.data.ruler import Ruler


class Row(NamedTuple):
    """The terms with one index i."""

    i: int
    scale: int  # ℓ^i
    powers: list[int]  # their j, ascending
    start: int  # the number of the first, counting through all the rows


class Polygon:
    def __init__(self, certificate: Certificate) -> None:
        equation = certificate.equation
        self.ruler = ruler = Ruler(certificate)
        self.coefficients = [a for _, _, a in equation.terms]
        self.rows: list[Row] = []
        self.powers: list[int] = []
        for i, terms in groupby(equation.terms, key=lambda term: term[0]):
            powers = [ruler.whole(ruler.scaled(j), "the power") for _, j, _ in terms]
            self.rows.append(Row(i, ruler.radix_power(i), powers, len(self.powers)))
            self.powers += powers
        self.corners = [(row.scale, row.powers[0]) for row in self.rows]
        rhs_powers = [ruler.whole(ruler.scaled(j), "the power") for j, _ in equation.rhs]
        self.powers += rhs_powers

        self.slope_seeds = self._slope_seeds()
        self.rhs_seeds = [ruler.whole(self.pi(j), "the seed") for j in rhs_powers]
        self.seeds = [seed for seed, _ in groupby(sorted(self.slope_seeds + self.rhs_seeds))]
        self.d = ruler.common_denominator(self.powers + self.seeds)

    def psi(self, v: int) -> int:
        return min([scale * v + j for scale, j in self.corners])

    def pi(self, q: int) -> fmpq:
        self.ruler.charge_fractions(len(self.corners))
        return max(fmpq(q - j, scale) for scale, j in self.corners)

    def _slope_seeds(self) -> list[int]:
        """Follow ψ up from −∞, where the last row gives it; each change of row is a seed."""
        seeds = []
        current = len(self.corners) - 1
        while current > 0:
            self.ruler.charge_fractions(current)
            scale, j = self.corners[current]
            seed, current = min(
                (fmpq(other_j - j, scale - other_scale), row)
                for row, (other_scale, other_j) in enumerate(self.corners[:current])
            )
            seeds.append(self.ruler.whole(seed, "the seed"))
        return seeds
