"""An equation with as many first terms as it takes to give a sequence back."""

from dataclasses import dataclass

from refimpl.algebra.definition import Definition
from refimpl.algebra.equation import Equation
from refimpl.algebra.field import Element
from refimpl.algebra.series import Series
from refimpl.algebra.system import System
from refimpl.sequences.choosing import candidates
from refimpl.sequences.solved import NotDetermined


@dataclass(frozen=True)
class Restated:
    equation: Equation
    offset: int = 0
    begins: tuple[Element, ...] = ()


def restated(equation: Equation, series: Series, through: int, offset: int) -> Restated | None:
    """None unless exactly one solution agrees with the series, which is known up to z^through."""
    # A term below the offset would be taken as 0.
    offset = min(offset, int(series.lowest)) if series else offset
    try:
        chosen = candidates(Definition(System.of(equation), (), offset)).starting_at(offset)
    except NotDetermined:
        return None
    family, last = chosen.family, offset - 1
    while family.basis:
        last = min(int(y.lowest) for [y] in family.basis)
        if last > through:
            return None
        family = family.fixed((0, last), series.coefficient(last))
    if family.reaching(through).particular[0].through(through) != series.through(through):
        return None
    return Restated(equation, offset, tuple(map(series.coefficient, range(offset, last + 1))))
