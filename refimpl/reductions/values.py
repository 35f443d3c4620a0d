"""The values of the canonical Puiseux solutions of a system, each unknown by its own equation."""

from fractions import Fraction
from math import lcm

from refimpl.algebra.budget import Budget
from refimpl.algebra.prime_fields import QQ
from refimpl.algebra.series import Series
from refimpl.fast.polygon import Polygon
from refimpl.numeric import Point
from refimpl.numeric.expansion import Expansion, Relation
from refimpl.numeric.refinement import decimal_value
from refimpl.reductions.scalar import Eliminator
from refimpl.reductions.solver import SystemSolver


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
