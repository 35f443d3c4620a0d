"""All n solutions e_c·Σ f_j·binomial(l, j).

With m the multiplicity of c, the jet Σ f_j·x^(m−1−j) solves the equation in which φ^i is replaced
by (c·(1 + x))^i·φ^i. V, R and U are those of the equation itself.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import comb

from refimpl.algebra.budget import Budget
from refimpl.algebra.field import Element
from refimpl.algebra.linear import kernel
from refimpl.algebra.problem import FullSpace, Root, TwistedSeries
from refimpl.algebra.roots import roots_of
from refimpl.algebra.series import Series
from refimpl.fast.gaps import Gaps, Member
from refimpl.fast.jets import expand, jet
from refimpl.fast.polygon import Polygon
from refimpl.fast.triangular import Column, Weights, with_ancestors

_TASK = "finding the solutions with e_c and l"


@dataclass(frozen=True)
class _Solution:
    root: Root
    top_log: int
    valuation: Fraction
    column: Column

    def coefficient(self, log: int, member: Member) -> Element:
        return expand(self.column.values[member])[-1 - log]


class FullBasis:
    """For each root c, as many solutions over K[c] as its multiplicity, with 0 on the right."""

    def __init__(self, polygon: Polygon, gaps: Gaps, budget: Budget) -> None:
        field = polygon.form.operator.field
        self._polygon = polygon
        self._budget = budget
        self._seeds = [gaps.seeds[seed] for seed in polygon.slope_seeds]
        with budget.paying("factoring an edge's polynomial"):
            roots = roots_of(field, map(polygon.characteristic_polynomial, polygon.slope_seeds))
        self._solutions = [solution for root in roots for solution in self._solve(root)]
        self.columns = [solution.column for solution in self._solutions]

    def _weights(self, root: Root) -> Weights:
        field, size = root.field, root.multiplicity
        self._budget.spend(
            (len(self._polygon.terms) + 4 * size**2) * size * field.cost(root.value), _TASK
        )
        of_term = []
        for term in self._polygon.terms:
            order = term.order + self._polygon.form.skipped
            a = root.embed(term.coefficient) * root.value**order
            of_term.append(jet([a * field.integer(comb(order, s)) for s in range(size)]))

        def cost(value: Element) -> int:
            return 12 + size * sum(map(field.cost, expand(value)))

        return Weights(of_term, jet([field.zero] * size), cost)

    def _solve(self, root: Root) -> Iterator[_Solution]:
        """Unknown s·κ + k is the coefficient of x^s at the k-th slope seed."""
        polygon, seeds, field, size = self._polygon, self._seeds, root.field, root.multiplicity
        weights, count = self._weights(root), len(seeds)

        def column(unknowns: Mapping[int, Element]) -> Column:
            values = {
                seed: jet([unknowns.get(s * count + k, field.zero) for s in range(size)])
                for k, seed in enumerate(seeds)
            }
            return Column(weights, values, {}, self._budget)

        constrained = with_ancestors(seeds)
        equations: list[dict[int, Element]] = [{} for _ in range(size * count)]
        for k, slope_seed in enumerate(polygon.slope_seeds):
            unit = column({k: field.one})
            unit.extend(constrained)
            entries = [unit.shortfall(seed) for seed in seeds]
            for term in polygon.edge(slope_seed):
                entries[k] -= weights.of_term[term]
            for row, entry in enumerate(entries):
                for power, coefficient in enumerate(expand(entry)):
                    for s in range(size - power):
                        equations[(s + power) * count + row][s * count + k] = coefficient
        solutions = kernel(field, equations, size * count)
        for pivot in sorted(solutions, key=lambda pivot: (-(pivot // count), pivot)):
            s, k = divmod(pivot, count)
            valuation = polygon.slope_seeds[k] / polygon.form.scale
            yield _Solution(root, size - 1 - s, valuation, column(solutions[pivot]))

    def restrict(self, members: Sequence[tuple[Fraction, Member]]) -> FullSpace:
        """The answer on these ascending exponents, which the columns must have reached."""
        basis = []
        for solution in self._solutions:
            parts = {}
            for log in range(solution.top_log + 1):
                terms = ((e, solution.coefficient(log, member)) for e, member in members)
                series = Series.of(solution.root.field, terms)
                if series or log == solution.top_log:
                    parts[log] = series
            basis.append(TwistedSeries(solution.root, parts, solution.valuation))
        return FullSpace(tuple(basis))

    def witness(self, members: Sequence[Member]) -> dict[str, object]:
        """The keys of a certificate's witness that hold the solutions."""
        basis = []
        for solution in self._solutions:
            root, field = solution.root, solution.root.field
            entry: dict[str, object] = {"c": field.data(root.value)}
            if extension := root.extension:
                modulus = extension.modulus.coeffs()
                entry = {"minimal_polynomial": [extension.base.data(c) for c in modulus]}
            entry["parts"] = [
                [field.data(solution.coefficient(log, member)) for member in members]
                for log in range(solution.top_log + 1)
            ]
            basis.append(entry)
        return {"basis": basis}
