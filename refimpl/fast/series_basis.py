"""The canonical Hahn or Puiseux solutions, as columns of the triangular system."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from refimpl.algebra.budget import Budget
from refimpl.algebra.field import Element
from refimpl.algebra.linear import kernel
from refimpl.algebra.problem import SeriesSpace
from refimpl.algebra.series import Series
from refimpl.fast.gaps import Gaps, Member
from refimpl.fast.polygon import Polygon
from refimpl.fast.triangular import Column, Weights, with_ancestors


class SeriesBasis:
    """The solutions that vanish on `vanishing`. `columns` ends with the particular one, if any."""

    def __init__(
        self, polygon: Polygon, gaps: Gaps, vanishing: Sequence[Member], budget: Budget
    ) -> None:
        form = polygon.form
        field = form.operator.field
        weights = Weights([term.coefficient for term in polygon.terms], field.zero, field.cost)
        seeds = [gaps.seeds[seed] for seed in polygon.slope_seeds]
        rhs = {gaps.seeds[polygon.pi(q)]: c for q, c in form.rhs.terms.items()}

        # Unknown 0 multiplies the right-hand side, and unknown k is the value at the k-th slope
        # seed. In this order the echelon basis of the kernel is the canonical answer.
        def column(unknowns: Mapping[int, Element]) -> Column:
            values = {seed: unknowns.get(k, field.zero) for k, seed in enumerate(seeds, 1)}
            return Column(weights, values, rhs if 0 in unknowns else {}, budget)

        constrained = with_ancestors([*seeds, *vanishing])
        equations: list[dict[int, Element]] = [{} for _ in (*seeds, *vanishing)]
        for k in range(0 if rhs else 1, len(seeds) + 1):
            unit = column({k: field.one})
            unit.extend(constrained)
            entries = [unit.shortfall(seed) for seed in seeds]
            if k:
                edge = polygon.edge(polygon.slope_seeds[k - 1])
                entries[k - 1] -= sum((weights.of_term[term] for term in edge), field.zero)
            entries += (unit.values[member] for member in vanishing)
            for equation, entry in zip(equations, entries, strict=True):
                equation[k] = entry
        solutions = kernel(field, equations, len(seeds) + 1)
        particular = solutions.pop(0, None)

        self.valuations = tuple(polygon.slope_seeds[k - 1] / form.scale for k in solutions)
        self.columns = [column(unknowns) for unknowns in solutions.values()]
        if rhs and particular:
            self.columns.append(column(particular))
            starts = [polygon.slope_seeds[k - 1] for k in particular if k]
            self._particular_valuation = (
                min([polygon.pi(polygon.rhs_valuation), *starts]) / form.scale
            )
        self._field = field
        self._has_rhs = bool(rhs)

    def assemble(self, series: Sequence[Series]) -> SeriesSpace:
        """The answer, from one series for each column."""
        dimension = len(self.valuations)
        particular = (series[-1], self._particular_valuation) if len(series) > dimension else ()
        return SeriesSpace(self.valuations, tuple(series[:dimension]), *particular)

    def restrict(self, members: Sequence[tuple[Fraction, Member]]) -> SeriesSpace:
        """The answer on these ascending exponents, which the columns must have reached."""
        return self.assemble(
            [
                Series.of(self._field, ((e, column.values[m]) for e, m in members))
                for column in self.columns
            ]
        )

    def witness(self, members: Sequence[Member]) -> dict[str, object]:
        """The keys of a certificate's witness that hold the solutions."""
        data = self._field.data
        rows = [[data(column.values[member]) for member in members] for column in self.columns]
        dimension = len(self.valuations)
        if not self._has_rhs:
            return {"basis": rows}
        return {"basis": rows[:dimension], "particular": next(iter(rows[dimension:]), None)}
