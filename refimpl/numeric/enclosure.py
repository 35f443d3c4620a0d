"""A ball round F(t): bound the tail very near 0, and come back through the equation.

Where the first coefficient vanishes on the way, t moves to t·exp(ε), and every value becomes the
beginning of a Laurent series in ε. The terms with a negative power at the end tell of a pole.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import count
from math import log

from flint import acb, arb

from refimpl.algebra.prime_fields import QQ
from refimpl.algebra.series import Series
from refimpl.numeric.expansion import Expansion, Relation
from refimpl.numeric.orbit import Level, Meter, orbit
from refimpl.numeric.point import Point


@dataclass(frozen=True)
class Jet:
    """ε^(−poles) · Σ terms[k]·ε^k, as far as it goes. Some of the poles may be absent."""

    poles: int
    terms: list[acb]


def depth_of(expansion: Expansion, point: Point, precision: int) -> int:
    """A level k from which |t^(ℓ^k)| is below the working precision, and the tail bound holds."""
    if not expansion.whole.order:
        return 1
    halvings = precision + expansion.contraction_bits
    multiplier = (halvings * expansion.root / point.decay).ceil()
    return 1 + int(log(int(multiplier)) / log(expansion.radix))


class Descent:
    """One evaluation at one working precision, which must be FLINT's at the time."""

    def __init__(self, expansion: Expansion, point: Point, meter: Meter) -> None:
        self._expansion = expansion
        self._meter = meter
        self._depth = depth_of(expansion, point, meter.precision)
        whole = expansion.whole
        meter.require(self._depth * sum(len(a.table) for a in whole.polynomials))
        self.levels = orbit(
            point, expansion.root, expansion.radix, self._depth + whole.order, meter
        )
        # A zero of the first coefficient does no harm at a level that is stepped over.
        needed = {0}
        for k in range(self._depth):
            if k in needed:
                needed.update(k + i for i in whole.coefficients)
        self._needed = sorted(needed, reverse=True)

    def last_singular_level(self) -> int:
        """The last level at which the first or the last coefficient may vanish, or 0."""
        whole = self._expansion.whole
        ends = (whole.coefficients[0], whole.coefficients[whole.order])
        levels = reversed(list(enumerate(self.levels[: self._depth])))
        return next((k for k, level in levels if any(level.value(a).contains(0) for a in ends)), 0)

    def enclose(self) -> Jet | None:
        """F up to its constant term in ε, or None if a zero on the way is undecided."""
        zeros = {}
        for k in self._needed:
            if k < self._depth:
                multiplicity = self._multiplicity(self.levels[k])
                if multiplicity is None:
                    return None
                zeros[k] = multiplicity
        length = 1 + sum(zeros.values())
        wholes: dict[int, Jet] = {}
        tails: dict[int, Jet] = {}
        for k in self._needed:
            level = self.levels[k]
            if k not in zeros:
                tails[k] = self._bounded_tail(level, length)
                wholes[k] = self._from_tail(level, tails[k])
                continue
            # The equation of F cancels where F is nearly P, and that of H where F is far below P.
            tails[k] = self._step(self._expansion.tail, k, tails, zeros[k], length)
            direct = self._step(self._expansion.whole, k, wholes, zeros[k], length)
            pairs = zip(direct.terms, self._from_tail(level, tails[k]).terms, strict=True)
            wholes[k] = Jet(direct.poles, [min(pair, key=acb.rad) for pair in pairs])
        return Jet(wholes[0].poles, wholes[0].terms[: wholes[0].poles + 1])

    def _multiplicity(self, level: Level) -> int | None:
        first = self._expansion.whole.coefficients[0]
        derivatives = ((k, level.taylor(first, k)) for k in count())
        k, leading = next((k, ball) for k, ball in derivatives if not ball.is_zero())
        return None if leading.contains(0) else k

    def _bounded_tail(self, level: Level, length: int) -> Jet:
        """Cauchy's inequality on the disc |multiplier·ε| ≤ 1."""
        is_real = level.power(1).imag.is_zero()
        unit = acb(arb(0, 1), arb(0, 0 if is_real else 1)) * self._expansion.tail_bound
        return Jet(0, [unit * level.multiplier**k for k in range(length)])

    def _from_tail(self, level: Level, tail: Jet) -> Jet:
        total = self._expand(level, self._expansion.beginning, tail.poles, len(tail.terms))
        self._add_product(total, level, Series.monomial(QQ, self._expansion.cut), tail.terms, 0, 1)
        return Jet(tail.poles, total)

    def _step(
        self, relation: Relation, k: int, known: Mapping[int, Jet], zeros: int, length: int
    ) -> Jet:
        level = self.levels[k]
        deeper = [(a, known[k + i]) for i, a in relation.coefficients.items() if i]
        poles = max((jet.poles for _, jet in deeper), default=0)
        total = self._expand(level, relation.rhs, poles, length)
        for a, jet in deeper:
            self._add_product(total, level, a, jet.terms, poles - jet.poles, -1)
        divisor = [level.taylor(relation.coefficients[0], zeros + j) for j in range(length)]
        self._meter.spend(length * (length + 3))
        for j in range(length):
            for i in range(j):
                total[j] -= total[i] * divisor[j - i]
            total[j] /= divisor[0]
        return Jet(poles + zeros, total)

    def _expand(self, level: Level, polynomial: Series, delay: int, length: int) -> list[acb]:
        """ε^delay · polynomial."""
        return [acb(0)] * delay + [level.taylor(polynomial, j) for j in range(length - delay)]

    def _add_product(
        self, total: list[acb], level: Level, a: Series, terms: list[acb], delay: int, sign: int
    ) -> None:
        self._meter.spend(len(total) * (len(total) + 1))
        for i, factor in enumerate(self._expand(level, a, 0, len(total) - delay), delay):
            for j in range(len(total) - i):
                total[i + j] += sign * factor * terms[j]
