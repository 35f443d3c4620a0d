"""Whether an equation is regular singular at 0: whether its n solutions need no ξ."""

from fractions import Fraction
from typing import NamedTuple

from refimpl.algebra.roots import require_separable, roots_of
from refimpl.closed.lattice import Lattice
from refimpl.fast.polygon import Polygon


class Regularity(NamedTuple):
    """Either a slope that rules it out, or the number of independent solutions without a ξ."""

    is_regular: bool
    slope: Fraction | None = None
    solutions: int | None = None


def regularity(polygon: Polygon) -> Regularity:
    """The right-hand side plays no part."""
    for seed in polygon.slope_seeds:
        if polygon.ramification % seed.denominator:
            return Regularity(False, slope=-seed / polygon.form.scale)
    operator = polygon.form.operator
    roots = roots_of(operator.field, map(polygon.characteristic_polynomial, polygon.slope_seeds))
    require_separable(roots)
    count = sum(
        root.degree * len(Lattice(polygon, root, root.multiplicity).solutions(with_rhs=False)[0])
        for root in roots
    )
    return Regularity(count == operator.order, solutions=count)
