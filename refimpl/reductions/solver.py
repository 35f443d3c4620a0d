"""The solutions of a system, from the closed forms of the one equation that it was reduced to."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from math import ceil, floor, lcm
from typing import cast

from refimpl.algebra.closed_form import ClosedForm, Combination, combined
from refimpl.algebra.division import series_quotient
from refimpl.algebra.exponents import Grid
from refimpl.algebra.extension import Extension
from refimpl.algebra.field import Field
from refimpl.algebra.linear import Vector
from refimpl.algebra.problem import Ring, Root, TwistedSeries
from refimpl.algebra.rationals import common_denominator
from refimpl.algebra.series import Series
from refimpl.algebra.system_space import SolutionVector, SystemSpace
from refimpl.closed import ClosedSolver
from refimpl.closed.classes import Classes
from refimpl.closed.expansion import phi_of_parts
from refimpl.fast import grid_up_to
from refimpl.fast.polygon import Polygon
from refimpl.reductions.canonical import Place, Terms, canonical, in_order
from refimpl.reductions.scalar import Reduction

Forms = tuple[ClosedForm, ...]
"""One for each unknown."""


@dataclass(frozen=True)
class Mixture:
    """Its u is Σ weights[t]·basis[t], plus the particular u if it has no leading place."""

    weights: Vector
    leading: Place | None


class SystemSolver:
    """Its work is charged to whoever pays for the algebra."""

    def __init__(self, reduction: Reduction, ring: Ring, scalar: ClosedSolver) -> None:
        self.reduction, self.ring, self.scalar = reduction, ring, scalar
        self._system, form = reduction.system, reduction.equation.normal_form
        polygon = Polygon(form)
        self._least_seed = polygon.seeds[0] / form.scale if polygon.seeds else Fraction(0)
        # It clears the powers in every θ and in every f_j.
        self.denominator = lcm(polygon.ramification * form.scale, reduction.ramification)
        self._start = scalar.closed_space(self._least_seed)
        self.xis = self._start.xis
        self._classes = Classes(self.xis, self.denominator)
        self._known: tuple[Fraction, list[Forms]] | None = None

    @cached_property
    def mixtures(self) -> list[Mixture]:
        """For the basis, and then for the particular solution if there is one."""
        # u has no lower term than Y, so the solutions differ by the last valuation of a u.
        bound, basis = max(self._start.valuations, default=self._least_seed), self._start.basis
        forms = self._scalars(bound)
        terms = [
            self._terms(self._lifted(u, k >= len(basis), bound), bound) for k, u in enumerate(forms)
        ]
        found = {len(basis): Mixture({}, None)} if len(forms) > len(basis) else {}
        families: dict[tuple[Field, object], list[int]] = {}
        for k, form in enumerate(basis):
            families.setdefault((form.root.field, form.root.value), []).append(k)
        for (field, c), members in families.items():
            has_particular = len(forms) > len(basis) and field == self.xis.field and c == field.one
            given = {k: terms[k] for k in members}
            weights, correction = canonical(field, given, terms[-1] if has_particular else {})
            members.sort(key=lambda k: len(basis[k].parts))
            for k, place in zip(members, in_order([*weights]), strict=True):
                found[k] = Mixture(weights[place], place)
            if has_particular:
                found[len(basis)] = Mixture(correction, None)
        return [found[k] for k in range(len(forms))]

    @property
    def valuations(self) -> tuple[Fraction, ...]:
        return tuple(mixture.leading.exponent for mixture in self.mixtures if mixture.leading)

    def precision(self, bound: Fraction, power: int = 0) -> Fraction:
        """How far φ^power(u) must be known for Y up to `bound`."""
        top, radix = bound + self.reduction.denominator.lowest, self._system.radix
        needs = (
            Fraction(top - r.lowest, radix**i)
            for recovery in self.reduction.recoveries
            for i, r in enumerate(recovery.coefficients[power:])
            if r
        )
        return max(needs, default=self._least_seed)

    def through(self, bound: Fraction) -> list[Forms]:
        """The canonical solutions, exact up to the bound."""
        if self._known is None or self._known[0] < bound:
            forms = self._scalars(bound)
            self._known = (
                bound,
                [
                    self._lifted(_mixed(forms, k, mixture), not mixture.leading, bound)
                    for k, mixture in enumerate(self.mixtures)
                ],
            )
        return [tuple(form.cut(self.xis, bound) for form in forms) for forms in self._known[1]]

    def closed_space(self, upto: Fraction) -> SystemSpace:
        solutions = tuple(SolutionVector(forms[0].root, forms) for forms in self.through(upto))
        return SystemSpace(
            self._system,
            self.ring,
            self.xis.field,
            self.valuations,
            solutions,
            xis=self.xis,
            upto=upto,
        )

    def space(self, exponents: Sequence[Fraction]) -> SystemSpace:
        """The solutions restricted to these ascending exponents."""
        solutions = []
        for forms in self.through(exponents[-1] if exponents else self._least_seed):
            entries = tuple(self._restricted(form, exponents) for form in forms)
            solutions.append(SolutionVector(entries[0].root, entries))
        field = self.xis.field if self.ring == "full" else self._system.field
        return SystemSpace(
            self._system, self.ring, field, self.valuations, tuple(solutions), exponents
        )

    def _series(self, form: ClosedForm, log: int, exponents: Sequence[Fraction]) -> Series:
        """The terms of one part at these exponents, over the field of the form."""
        part = form.parts[log]
        return self._classes.restrict(form.root.field, part, exponents)

    def grid(self, highest: Fraction, depth: int) -> Grid:
        """Every multiple of 1/(d·ℓ^depth), from where the solutions may start."""
        finer = grid_up_to(self.reduction.equation, self._least_seed, depth).denominator
        coarser = grid_up_to(self.reduction.equation, self._least_seed, 0).denominator
        d = lcm(self.denominator, common_denominator(self.valuations))
        floors = self._floors(p for forms in self.through(highest) for y in forms for p in y.parts)
        return Grid.between(min(floors, default=highest + 1), highest, d * finer // coarser)

    def _floors(self, parts: Iterable[Combination]) -> Iterator[Fraction]:
        return (Fraction(f.lowest + self.xis.floors[j]) for p in parts for j, f in p.items())

    def _scalars(self, bound: Fraction) -> list[ClosedForm]:
        forms = list(self.scalar.closed_space(self.precision(bound)).forms)
        if self._system.has_rhs and not self.reduction.equation.rhs:
            field = self.xis.field
            forms.append(ClosedForm(Root(field, field.one, 1, 0), ({},), bound))
        return forms

    def _lifted(self, u: ClosedForm, is_particular: bool, bound: Fraction) -> Forms:
        field, reduction = u.root.field, self.reduction
        xis, top = replace(self.xis, field=field), bound + reduction.denominator.lowest
        images: list[Sequence[Combination]] = [u.parts]
        for i in range(1, reduction.order):
            images.append(phi_of_parts(xis, images[-1], self.precision(bound, i)))
        floors = [min(self._floors(image), default=None) for image in images]
        all_sums = []
        for recovery in reduction.recoveries:
            sums: list[list[tuple[int, Series]]] = [[] for _ in u.parts]
            for i, r in enumerate(recovery.coefficients):
                if (low := floors[i]) is None:
                    continue
                # The recoveries are far longer than what a short answer needs of them.
                factor = _over(field, r.through(top - low)).scale(u.root.value**i)
                for total, part in zip(sums, images[i], strict=True):
                    total += ((j, factor.times(f, top - xis.floors[j])) for j, f in part.items())
            if is_particular:
                sums[0].append((0, _over(field, recovery.constant.through(top))))
            all_sums.append([combined(field, total) for total in sums])
        lowest = min(self._floors(part for sums in all_sums for part in sums), default=top)
        denominator = reduction.denominator
        denominator = _over(field, denominator.through(denominator.lowest + top - lowest))

        def divided(part: Combination) -> Combination:
            return {
                j: series_quotient(f, denominator, bound - xis.floors[j]) for j, f in part.items()
            }

        return tuple(
            replace(u, parts=tuple(map(divided, sums))).cut(xis, bound) for sums in all_sums
        )

    def _terms(self, forms: Forms, bound: Fraction) -> Terms:
        """Those that can lead: an equation of order m has valuations at most m − 1 powers deep."""
        d = self.denominator * self._system.radix ** max(0, self.reduction.order - 1)
        lowest = min(self._floors(part for form in forms for part in form.parts), default=bound)
        grid = Grid(range(ceil(lowest * d), floor(bound * d) + 1), d)
        return {
            Place(-log, exponent, k): c
            for k, form in enumerate(forms)
            for log in range(len(form.parts))
            for exponent, c in self._series(form, log, grid).terms.items()
        }

    def _restricted(self, form: ClosedForm, exponents: Sequence[Fraction]) -> TwistedSeries:
        last, root, base = len(form.parts) - 1, form.root, self._system.field
        parts = {log: self._series(form, log, exponents) for log in range(last + 1)}
        if self.ring != "full" and self.xis.field != base:
            # The canonical solutions lie over the system's field, though their ξ may not.
            coordinates = cast(Extension, root.field).coordinates
            parts = {0: parts[0].mapped(base, lambda c: coordinates(c)[0])}
            root = replace(root, field=base, value=base.one)
        shown = {log: f for log, f in parts.items() if f or log == last}
        return TwistedSeries(root, shown, form.valuation)


def _over(field: Field, series: Series) -> Series:
    if series.field == field:
        return series
    return series.mapped(field, lambda c: cast(Extension, field).element([c]))


def _mixed(forms: Sequence[ClosedForm], index: int, mixture: Mixture) -> ClosedForm:
    own, field = forms[index], forms[index].root.field
    weights = mixture.weights if mixture.leading else mixture.weights | {index: field.one}
    parts = tuple(
        combined(
            field,
            (
                (j, f.scale(weight))
                for t, weight in weights.items()
                for part in forms[t].parts[log : log + 1]
                for j, f in part.items()
            ),
        )
        for log in range(len(own.parts))
    )
    return ClosedForm(
        own.root, parts, mixture.leading.exponent if mixture.leading else own.valuation
    )
