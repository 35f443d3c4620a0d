"""What a solver is asked, and what it returns."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from refimpl.algebra.equation import Equation
from refimpl.algebra.field import Element, Field
from refimpl.algebra.series import Series

Ring = Literal["hahn", "puiseux", "full"]
RINGS: tuple[Ring, ...] = ("hahn", "puiseux", "full")


@dataclass(frozen=True)
class Problem:
    """`exponents` is the set E, as the functions of `exponents.py` build it."""

    equation: Equation
    exponents: Sequence[Fraction]
    ring: Ring = "hahn"


@dataclass(frozen=True)
class SeriesSpace:
    """The canonical solutions in the ring `hahn` or `puiseux`, restricted to E.

    `particular` is None both for a homogeneous equation and for one without a solution.
    """

    valuations: tuple[Fraction, ...]
    basis: tuple[Series, ...]
    particular: Series | None = None

    @property
    def dimension(self) -> int:
        return len(self.basis)


@dataclass(frozen=True)
class Root:
    """A root c of the characteristic polynomials, with its total multiplicity.

    `field` is the equation's own if c lies in it and `degree` is 1. Otherwise it is the `Extension`
    that c generates, and c stands for its `degree` conjugates.
    """

    field: Field
    value: Element
    degree: int
    multiplicity: int

    @property
    def logarithm_name(self) -> str:
        """l is printed as L where the field has a symbol l."""
        return "L" if "l" in self.field.symbols else "l"


@dataclass(frozen=True)
class TwistedSeries:
    """e_c · Σ parts[j] · binomial(l, j), restricted to E, with ascending j.

    A part that is empty on E is left out, except the last, whose valuation is `valuation`.
    """

    root: Root
    parts: Mapping[int, Series]
    valuation: Fraction


@dataclass(frozen=True)
class FullSpace:
    """The solutions in the ring `full`."""

    basis: tuple[TwistedSeries, ...]

    @property
    def dimension(self) -> int:
        return sum(solution.root.degree for solution in self.basis)


Space = SeriesSpace | FullSpace
