"""What is asked about a system, and its solutions."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from refimpl.algebra.closed_form import ClosedForm, Xis
from refimpl.algebra.field import Field
from refimpl.algebra.problem import Ring, Root, TwistedSeries
from refimpl.algebra.quotients import Quotient
from refimpl.algebra.system import System

Entry = ClosedForm | TwistedSeries | Quotient
"""One unknown: in closed form, restricted to E, or rational. Its `valuation` is the vector's."""


@dataclass(frozen=True)
class SolutionVector:
    root: Root
    entries: tuple[Entry, ...]


@dataclass(frozen=True)
class SystemSpace:
    """The canonical solutions. A closed form has `xis` and `upto`, and a restriction `exponents`.

    A vector's valuation is the least of its entries', in the part with the highest power of l.
    `field` holds the coefficients, and extends the system's where the ξ need a root outside it.
    `is_complete` is false where the checker cannot tell that no rational solution is missing.
    """

    system: System
    ring: Ring
    field: Field
    valuations: tuple[Fraction, ...]
    solutions: tuple[SolutionVector, ...]
    exponents: Sequence[Fraction] | None = None
    xis: Xis | None = None
    upto: Fraction | None = None
    is_complete: bool = True

    @property
    def basis(self) -> tuple[SolutionVector, ...]:
        return self.solutions[: len(self.valuations)]

    @property
    def particular(self) -> SolutionVector | None:
        return next(iter(self.solutions[len(self.valuations) :]), None)

    @property
    def dimension(self) -> int:
        return sum(solution.root.degree for solution in self.basis)
