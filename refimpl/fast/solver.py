"""Solves an equation once, and then answers for any exponents."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cached_property, partial
from math import floor, gcd, lcm
from operator import attrgetter

from refimpl.algebra.exponents import Grid
from refimpl.algebra.prime_fields import PrimeField
from refimpl.algebra.problem import Ring, SeriesSpace, Space
from refimpl.algebra.series import Series
from refimpl.fast.full_basis import FullBasis
from refimpl.fast.gaps import Member
from refimpl.fast.long_runs import is_long_run, long_run
from refimpl.fast.puiseux import off_lattice_members
from refimpl.fast.receptacle import Receptacle
from refimpl.fast.series_basis import SeriesBasis
from refimpl.fast.triangular import Column, with_ancestors
from refimpl.fast.witness import Witness


class Solver:
    """Keeps every gap and coefficient that it has found. R grows with each question."""

    def __init__(self, receptacle: Receptacle, ring: Ring) -> None:
        self.budget = budget = receptacle.budget
        self._field = receptacle.equation.field
        self._receptacle = receptacle
        self._polygon, self._gaps = receptacle.polygon, receptacle.gaps
        self._closure: set[Member] = set()
        vanishing = self._off_lattice if ring == "puiseux" else []
        with budget.paying("solving for the initial coefficients"):
            self._basis = (
                FullBasis(self._polygon, self._gaps, budget)
                if ring == "full"
                else SeriesBasis(self._polygon, self._gaps, vanishing, budget)
            )
        self._reach([*self._gaps.seeds.values(), *vanishing])

    def space(self, exponents: Sequence[Fraction]) -> Space:
        """The solutions restricted to these ascending exponents."""
        if not self._basis.columns:
            return self._basis.restrict([])
        if isinstance(exponents, Grid) and (space := self._long_run(exponents)):
            return space
        found = self._locate(exponents)
        self._reach(member for _, member in found)
        return self._basis.restrict(found)

    def witness(self, exponents: Sequence[Fraction]) -> Witness:
        if isinstance(exponents, Grid) and (denominator := self._normal_denominator(exponents)):
            self._reach(m for _, m in self._gaps.members_on(exponents.numerators, denominator))
        else:
            self._reach(member for _, member in self._locate(exponents))
        closure = sorted(self._closure, key=attrgetter("low"))
        return Witness(self._polygon, self._gaps, closure, self._basis)

    @cached_property
    def _off_lattice(self) -> list[Member]:
        return off_lattice_members(self._polygon, self._gaps, self.budget)

    def _reach(self, members: Iterable[Member]) -> None:
        added = with_ancestors(members, self._closure)
        with self.budget.paying("computing the coefficients"):
            for column in self._basis.columns:
                column.extend(added)
        self._closure.update(added)

    def _normal_denominator(self, grid: Grid) -> int | None:
        """The grid's denominator after the change of variable, if it is still a grid."""
        denominator, rest = divmod(grid.denominator, self._receptacle.scale)
        return None if rest else denominator

    def _locate(self, exponents: Sequence[Fraction]) -> list[tuple[Fraction, Member]]:
        """E ∩ V."""
        if isinstance(exponents, Grid) and (denominator := self._normal_denominator(exponents)):
            on_grid = self._gaps.members_on(exponents.numerators, denominator)
            return [(Fraction(k, exponents.denominator), member) for k, member in on_grid]
        ratios = [exponent.as_integer_ratio() for exponent in exponents]
        admitted = set(filter(self._receptacle.admits, {bottom for _, bottom in ratios}))
        self._gaps.admit(lcm(*admitted))
        scale, member_at = self._receptacle.scale, self._gaps.member
        return [
            (exponent, member)
            for exponent, (top, bottom) in zip(exponents, ratios, strict=True)
            if bottom in admitted and (member := member_at(top * scale, bottom))
        ]

    def _long_run(self, grid: Grid) -> SeriesSpace | None:
        basis, field, denominator = self._basis, self._field, self._normal_denominator(grid)
        if not (
            isinstance(basis, SeriesBasis)
            and isinstance(field, PrimeField)
            and grid
            and denominator
            and is_long_run(self._polygon, Fraction(grid.numerators[-1], denominator))
        ):
            return None
        self._reach(self._off_lattice)
        series, scale = [], self._receptacle.scale
        for k, column in enumerate(basis.columns):
            rhs = self._polygon.form.rhs if k == len(basis.valuations) else Series(field)
            beginning = partial(self._beginning, column)
            with self.budget.paying("expanding the series"):
                run = long_run(self._polygon, rhs, denominator, grid[-1] * scale, beginning)
                series.append(run.inflate(Fraction(1, scale)))
        return basis.assemble(series)

    def _beginning(self, column: Column, denominator: int, bound: Fraction) -> Series:
        if not any(column.values[member] for member in self._off_lattice):
            # V may be far richer than the support of a Puiseux solution.
            denominator = gcd(denominator, self._polygon.ramification)
        least = floor(self._polygon.seeds[0] * denominator)
        found = list(
            self._gaps.members_on(range(least, floor(bound * denominator) + 1), denominator)
        )
        self._reach(member for _, member in found)
        terms = ((Fraction(k, denominator), column.values[member]) for k, member in found)
        return Series.of(self._field, terms)
