"""The witness of a system, as docs/certificate-systems.md defines it."""

from collections.abc import Sequence
from fractions import Fraction
from typing import cast

from refimpl.algebra.quotients import Quotient
from refimpl.algebra.rationals import spell_rational
from refimpl.algebra.series import Series
from refimpl.algebra.system_space import SystemSpace
from refimpl.closed.witness import parts_data, polynomial_data
from refimpl.reductions.rows import diagonalizing
from refimpl.reductions.scalar import Reduction
from refimpl.reductions.solver import SystemSolver


def _all(polynomials: Sequence[Series]) -> list[object]:
    return list(map(polynomial_data, polynomials))


def reduction_data(reduction: Reduction) -> dict[str, object]:
    return {
        "steps": [
            [step.target, [[r, s, polynomial_data(c)] for r, (s, c) in step.summands.items()]]
            for step in reduction.steps
        ],
        "inverse": [_all(multipliers) for multipliers, _ in diagonalizing(reduction.rows, 0)],
        "combination": _all(reduction.combination),
        "denominator": polynomial_data(reduction.denominator),
        "recoveries": [_all([r.constant, *r.coefficients]) for r in reduction.recoveries],
    }


def solutions_data(solver: SystemSolver, through: Fraction) -> dict[str, object]:
    solutions = []
    for mixture, forms in zip(solver.mixtures, solver.through(through), strict=True):
        field = forms[0].root.field
        data: dict[str, object] = {
            "weights": [[t, field.data(weight)] for t, weight in sorted(mixture.weights.items())],
            "entries": list(map(parts_data, forms)),
        }
        if place := mixture.leading:
            data["leading"] = [spell_rational(place.exponent), place.unknown]
        solutions.append(data)
    return {"through": spell_rational(through), "solutions": solutions}


def quotients_data(space: SystemSpace) -> dict[str, object]:
    vectors = (cast("Sequence[Quotient]", solution.entries) for solution in space.solutions)
    return {"solutions": [[_all([y.numerator, y.denominator]) for y in ys] for ys in vectors]}
