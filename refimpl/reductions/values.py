"""The values of the canonical Puiseux solutions of a system, each unknown by its own equation."""

from dataclasses import dataclass
from fractions import Fraction
from math import lcm
from typing import Any

from refimpl.algebra.budget import Budget
from refimpl.algebra.prime_fields import QQ
from refimpl.algebra.series import Series
from refimpl.fast.polygon import Polygon
from refimpl.numeric import Point
from refimpl.numeric.expansion import Expansion, Relation
from refimpl.numeric.refinement import decimal_value
from refimpl.numeric.values import mpmath_number
from refimpl.reductions.scalar import Eliminator
from refimpl.reductions.solver import SystemSolver


@dataclass(frozen=True)
class SystemValues:
    """As `Values`, where each solution is a tuple with one decimal string for each unknown."""

    unknowns: tuple[str, ...]
    basis: tuple[tuple[str, ...], ...]
    particular: tuple[str, ...] | None
    valuations: tuple[Fraction, ...]
    left_out: int

    def to_mpmath(self) -> list[tuple[Any, ...]]:
        """`basis`, then `particular` if there is one, with every digit whatever `mp.dps` is."""
        solutions = filter(None, (*self.basis, self.particular))
        return [tuple(map(mpmath_number, solution)) for solution in solutions]


def decimal_vectors(
    solver: SystemSolver, point: Point, digits: int, budget: Budget
) -> list[tuple[str, ...]]:
    """The basis, and then the particular solution if there is one."""
    system, columns = solver.reduction.system, []
    eliminator, count = Eliminator(system), len(solver.valuations)
    for k, unknown in enumerate(system.unknowns):
        equation = eliminator.equation_of(k)
        seeds = Polygon(equation.normal_form).slope_seeds
        bound = seeds[-1] / equation.normal_form.scale if seeds else Fraction(0)
        root = lcm(solver.denominator, equation.exponent_denominator)
        operator = {i: a.inflate(root) for i, a in enumerate(equation.coefficients) if a}
        column = []
        for index, forms in enumerate(solver.through(bound)):
            beginning = forms[k].parts[0].get(0, Series(QQ)).inflate(root)
            rhs = equation.rhs.inflate(root) if index == count else Series(QQ)
            if not beginning and not rhs:
                column.append("0")
                continue
            expansion = Expansion.of(system.radix, root, Relation(operator, rhs), beginning)
            name = f"{unknown}_{'p' if index == count else index + 1}"
            column.append(decimal_value(expansion, point, digits, name, budget))
        columns.append(column)
    return list(zip(*columns, strict=True))
