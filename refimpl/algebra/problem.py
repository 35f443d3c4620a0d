"""What a solver is asked, and what it returns."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from refimpl.algebra.equation import Equation
from refimpl.algebra.errors import InputError
from refimpl.algebra.exponents import Grid
from refimpl.algebra.extension import Extension
from refimpl.algebra.field import Element, Field
from refimpl.algebra.quotients import Quotient
from refimpl.algebra.series import Series

Ring = Literal["hahn", "puiseux", "full", "rational"]
RINGS: tuple[Ring, ...] = ("hahn", "puiseux", "full", "rational")


def require_ring(ring: Ring) -> None:
    if ring not in RINGS:
        raise InputError(f"the ring must be one of {', '.join(RINGS)}, not {ring!r}")


@dataclass(frozen=True)
class Problem:
    """`exponents` is the set E, as the functions of `exponents.py` build it."""

    equation: Equation
    exponents: Sequence[Fraction]
    ring: Ring = "hahn"

    @property
    def first_omitted(self) -> Fraction | None:
        """The N for which "+ O(z^N)" is true of each solution restricted to E, if there is one.

        A `Grid` holds every exponent that a Puiseux solution can have, up to its end. A Hahn
        series may have terms between the points of any grid.
        """
        if self.ring != "puiseux" or not isinstance(grid := self.exponents, Grid):
            return None
        return Fraction(grid.numerators.stop, grid.denominator)


@dataclass(frozen=True)
class SeriesSpace:
    """The canonical solutions in the ring `hahn` or `puiseux`, restricted to E.

    `particular` is None both for a homogeneous equation and for one without a solution.
    """

    valuations: tuple[Fraction, ...]
    basis: tuple[Series, ...]
    particular: Series | None = None
    particular_valuation: Fraction | None = None

    @property
    def dimension(self) -> int:
        return len(self.basis)

    @property
    def solutions(self) -> tuple[Series, ...]:
        """The basis, and then the particular solution if there is one."""
        return (*self.basis, *([] if self.particular is None else [self.particular]))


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
    def extension(self) -> Extension | None:
        """The field that c generates, or None if c lies in the equation's own."""
        return self.field if self.degree > 1 and isinstance(self.field, Extension) else None

    @property
    def minimal_polynomial(self) -> str | None:
        """Its spelling, for a c outside the equation's field."""
        if not (field := self.extension):
            return None
        return field.base.spell_polynomial(field.modulus.coeffs(), field.generator_name)

    def embed(self, element: Element) -> Element:
        """An element of the equation's field, as one of `field`."""
        return self.extension.element([element]) if self.extension else element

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
    particular: TwistedSeries | None = None

    @property
    def dimension(self) -> int:
        return sum(solution.root.degree for solution in self.basis)

    @property
    def valuations(self) -> tuple[Fraction, ...]:
        return tuple(solution.valuation for solution in self.basis)

    @property
    def solutions(self) -> tuple[TwistedSeries, ...]:
        return (*self.basis, *([self.particular] if self.particular else []))


@dataclass(frozen=True)
class RationalSpace:
    """The solutions in the ring `rational`, canonical as the series are.

    `is_bound_reached` says that the Newton polygon alone leaves room for no other. The last two
    are about the canonical Puiseux solutions, by valuation, and say nothing in characteristic p.
    """

    valuations: tuple[Fraction, ...]
    basis: tuple[Quotient, ...]
    particular: Quotient | None
    is_bound_reached: bool
    transcendental: tuple[Fraction, ...]
    is_particular_transcendental: bool

    @property
    def dimension(self) -> int:
        return len(self.basis)


Space = SeriesSpace | FullSpace
