"""What is left when a solution, restricted to R, is put into its equation."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from math import comb

from refimpl.algebra.equation import Equation
from refimpl.algebra.field import Element, Field
from refimpl.algebra.problem import FullSpace, TwistedSeries
from refimpl.algebra.series import Series
from refimpl.fast import Witness

# Past this many steps a residual is not expanded: it would only hold up the page.
_MAX_STEPS = 6_000_000


@dataclass(frozen=True)
class Residual:
    """That of solution `index`, beside binomial(l, log) in the ring full."""

    index: int | str
    log: int | None
    size: int
    on_image_of_members: int
    lowest_terms: Series


def residuals(equation: Equation, witness: Witness, shown: int) -> list[Residual] | None:
    """None if they are too large. One term more than `shown` is kept, to tell that it goes on."""
    terms = sum(len(a.terms) for a in equation.coefficients)
    if terms * len(witness.members) > _MAX_STEPS // 10:
        return None
    substitution = _Substitution(equation, witness, shown + 1)
    space = witness.on_members()
    if isinstance(space, FullSpace):
        costs = (_steps(s.parts.values()) * (max(s.parts) + 1) for s in space.basis)
        if terms * sum(costs) > _MAX_STEPS:
            return None
        return [r for k, s in enumerate(space.basis, 1) for r in substitution.twisted(k, s)]
    solutions: dict[int | str, Series] = {} if space.particular is None else {"p": space.particular}
    solutions.update(enumerate(space.basis, 1))
    if terms * _steps(solutions.values()) > _MAX_STEPS:
        return None
    return [substitution.plain(index, series) for index, series in solutions.items()]


def _steps(series: Iterable[Series]) -> int:
    return sum(3 + f.field.cost(c) for f in series for c in f.terms.values())


class _Substitution:
    """Exponents are numerators over the witness's denominator."""

    def __init__(self, equation: Equation, witness: Witness, kept: int) -> None:
        self._equation, self._unit, self._kept = equation, witness.denominator, kept
        self._rows = [
            (i, equation.radix**i, self._numerators(a))
            for i, a in enumerate(equation.coefficients)
            if a
        ]
        lowest = [(power, min(a)) for _, power, a in self._rows]
        self._images = {min(power * r + j for power, j in lowest) for r in witness.members}

    def plain(self, index: int | str, series: Series) -> Residual:
        total = self._numerators(-self._equation.rhs) if index == "p" else {}
        terms = self._numerators(series)
        for _, power, a in self._rows:
            _add_product(total, a, power, terms)
        return self._residual(index, None, series.field, total)

    def twisted(self, index: int, solution: TwistedSeries) -> Iterator[Residual]:
        """φ^i turns e_c·binomial(l, j) into c^i·e_c·Σ_s binomial(i, s)·binomial(l, j − s)."""
        root, field = solution.root, solution.root.field
        parts = {j: self._numerators(series) for j, series in solution.parts.items()}
        for log in range(max(parts) + 1):
            total: dict[int, Element] = {}
            for i, power, a in self._rows:
                for j in (j for j in parts if log <= j <= log + i):
                    factor = root.value**i * field.integer(comb(i, j - log))
                    scaled = {e: root.embed(c) * factor for e, c in a.items()}
                    _add_product(total, scaled, power, parts[j])
            yield self._residual(index, log, field, total)

    def _numerators(self, series: Series) -> dict[int, Element]:
        return {e.numerator * (self._unit // e.denominator): c for e, c in series.terms.items()}

    def _residual(
        self, index: int | str, log: int | None, field: Field, total: Mapping[int, Element]
    ) -> Residual:
        support = sorted(e for e, c in total.items() if c)
        lowest = Series(field, ((Fraction(e, self._unit), total[e]) for e in support[: self._kept]))
        return Residual(index, log, len(support), len(self._images.intersection(support)), lowest)


def _add_product(
    total: dict[int, Element], a: Mapping[int, Element], power: int, f: Mapping[int, Element]
) -> None:
    """Add a(z)·f(z^power)."""
    for j, a_j in a.items():
        for v, c in f.items():
            exponent = power * v + j
            total[exponent] = total[exponent] + a_j * c if exponent in total else a_j * c
