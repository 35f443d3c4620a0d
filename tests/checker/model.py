"""Checks 1 and 2 word for word as docs/certificate.md states them, with no care for speed."""

from fractions import Fraction
from itertools import combinations, pairwise
from math import ceil, floor, gcd, inf, lcm


class Model:
    def __init__(self, certificate):
        equation, witness = certificate["equation"], certificate["witness"]
        self.radix, unit = equation["radix"], Fraction(1, int(witness["denominator"]))
        self.points = [(self.radix**i, Fraction(j)) for i, j, _ in equation["terms"]]
        self.rhs = [Fraction(j) for j, _ in equation["rhs"]]
        self.members = [int(r) * unit for r in witness["R"]]
        self.intervals = [
            (-inf if a is None else int(a) * unit, inf if b is None else int(b) * unit)
            for a, b in witness["U"]
        ]
        self.exponents = [Fraction(e) for e in certificate["exponents"]]
        self.ring = certificate["ring"]
        crossings = [
            ((k - j) / (s - t), s, j) for (s, j), (t, k) in combinations(self.points, 2) if s != t
        ]
        self.slope_seeds = {v for v, s, j in crossings if s * v + j == self.psi(v)}
        self.seeds = self.slope_seeds | set(map(self.pi, self.rhs))
        self.powers = self.rhs + [j for _, j in self.points]
        self.d = lcm(*(x.denominator for x in [*self.seeds, *self.powers]))

    def psi(self, v):
        return min(s * v + j for s, j in self.points)

    def pi(self, q):
        return max((q - j) / s for s, j in self.points)

    def preimages(self, w):
        return [(self.psi(w) - j) / s for s, j in self.points]

    def free(self, w):
        return any(a < w < b for a, b in self.intervals)

    def covered(self, w):
        return w in self.members or self.free(w)

    def test_exponents(self):
        if self.ring != "puiseux" or not self.slope_seeds:
            return set()
        prime_part = self.d // gcd(self.d, self.radix**64)
        m = lcm(prime_part, *(j.denominator for j in self.powers))
        low, high = self.psi(min(self.seeds)), self.psi(max(self.slope_seeds))
        found = {self.pi(Fraction(q, m)) for q in range(ceil(low * m), floor(high * m) + 1)}
        return {w for w in found | self.seeds if (w * m * min(self.points)[0]).denominator > 1}

    def failing_check(self):
        """1, 2, or None."""
        intervals, members = self.intervals, self.members
        if not (
            intervals[:1] == [(-inf, min(self.seeds, default=inf))]
            and all(b <= c < d for (_, b), (c, d) in pairwise(intervals))
            and not any(map(self.free, self.seeds))
            and all(
                any(a <= low and high <= b for a, b in intervals)
                for ends in intervals
                for low, high in zip(*map(self.preimages, ends), strict=True)
            )
        ):
            return 1
        if not (
            members == sorted(set(members))
            and self.seeds <= set(members)
            and all(self.covered(w) for r in members for w in self.preimages(r))
            and all(
                r in self.seeds or any(w < r and w in members for w in self.preimages(r))
                for r in members
            )
            and all(
                self.covered(e) or self.d * self.radix**64 % e.denominator for e in self.exponents
            )
            and all(map(self.covered, self.test_exponents()))
        ):
            return 2
        return None
