"""Solves an equation once in closed form, and then answers for any bound or set of exponents."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from math import floor
from typing import cast

from refimpl.algebra.closed_form import ClosedForm, ClosedSpace
from refimpl.algebra.equation import Equation
from refimpl.algebra.errors import InputError
from refimpl.algebra.exponents import Grid
from refimpl.algebra.extension import Extension
from refimpl.algebra.field import Element, Field
from refimpl.algebra.problem import FullSpace, Ring, SeriesSpace, Space, TwistedSeries
from refimpl.algebra.series import Series
from refimpl.closed.beginnings import Beginnings, rescaled, with_xi, without_xi
from refimpl.closed.classes import Classes
from refimpl.closed.expansion import expanded
from refimpl.closed.far import Far
from refimpl.closed.witness import ClosedWitness
from refimpl.fast.polygon import Polygon

# How far past the last valuation a closed form goes if nobody says.
_TERMS_SHOWN = 5
# A particular solution that starts further than this after the basis is not waited for.
_LONGEST_WAIT = 16
# One step towards a far coefficient costs about as much as this many terms of an expansion.
_TERMS_PER_FAR_STEP = 100


class OnlyInClosedForm(InputError):
    """An answer on a set of exponents has no way to name a larger field."""


class ClosedSolver:
    """Its work is charged to whoever pays for the algebra."""

    def __init__(self, equation: Equation, ring: Ring, polygon: Polygon, found: Beginnings) -> None:
        self._equation, self._ring = equation, ring
        self._scale = equation.normal_form.scale
        self._denominator = polygon.ramification * self._scale
        found = rescaled(found, Fraction(1, self._scale))
        self._found = found
        self._forms = [*found.basis, *([found.particular] if found.particular else [])]
        self._known = Fraction(found.known)
        seeds = polygon.slope_seeds
        # A certificate holds the solutions at least this far.
        self._least_bound = seeds[-1] / self._scale if seeds else self._known
        self._classes = Classes(found.xis, self._denominator)

    @staticmethod
    def without_xi(equation: Equation, ring: Ring, polygon: Polygon) -> ClosedSolver | None:
        found = without_xi(polygon, ring)
        return ClosedSolver(equation, ring, polygon, found) if found else None

    @staticmethod
    def with_xi(equation: Equation, ring: Ring, polygon: Polygon) -> ClosedSolver:
        """For an equation where `without_xi` has found nothing."""
        return ClosedSolver(equation, ring, polygon, with_xi(polygon, ring))

    @property
    def field(self) -> Field:
        return self._found.xis.field

    @property
    def reaches_far(self) -> bool:
        """Whether a far coefficient takes a number of steps logarithmic in its exponent."""
        has_xi = any(j for form in self._forms for j in form.parts[0])
        return self._ring != "full" and self.field == self._equation.field and not has_xi

    def _default_bound(self) -> Fraction:
        starts, particular = [form.valuation for form in self._found.basis], self._found.particular
        if particular and (not starts or particular.valuation <= max(starts) + _LONGEST_WAIT):
            starts.append(particular.valuation)
        return Fraction(floor(max(starts, default=0)) + _TERMS_SHOWN)

    def closed_space(self, upto: Fraction | None) -> ClosedSpace:
        upto = self._default_bound() if upto is None else upto
        forms, xis = self._through(upto), self._found.xis
        needed = xis.needed_by(part for form in self._forms for part in form.parts)
        count = len(self._found.basis)
        xis = replace(xis, rows=xis.rows[: max(needed, default=0)])
        return ClosedSpace(xis, upto, tuple(forms[:count]), next(iter(forms[count:]), None))

    def space(self, exponents: Sequence[Fraction]) -> Space:
        """The solutions restricted to these ascending exponents."""
        if self._ring == "full" and self.field != self._equation.field:
            raise OnlyInClosedForm(
                f"these solutions need the field {self.field}, so they are given only in closed "
                "form: use solve --closed-form"
            )
        bound, near, far = self._divided(exponents)
        forms, count = self._through(bound), len(self._found.basis)
        restricted = [
            [self._classes.restrict(form.root.field, part, near) for part in form.parts]
            for form in forms
        ]
        if self._ring == "full":
            twisted = list(map(_twisted, forms, restricted))
            return FullSpace(tuple(twisted[:count]), next(iter(twisted[count:]), None))
        series = [self._descended(parts[0]) for parts in restricted]
        if far:
            series = [f + tail for f, tail in zip(series, self._far_terms(bound, far), strict=True)]
        valuations = tuple(form.valuation for form in forms)
        particular = (series[count], valuations[count]) if len(forms) > count else ()
        return SeriesSpace(valuations[:count], tuple(series[:count]), *particular)

    def coefficient(self, index: int, log: int, exponent: Fraction) -> tuple[Field, Element]:
        """One coefficient of the form with this place in `ClosedSpace.forms`, and its field."""
        form = self._through(exponent)[index]
        part = form.parts[log] if log < len(form.parts) else {}
        field = form.root.field
        return field, self._classes.restrict(field, part, [exponent]).coefficient(exponent)

    def witness(self, question: Sequence[Fraction] | Fraction) -> ClosedWitness:
        """For a set of exponents, or for the closed form up to a bound."""
        found, far = self._found, None
        if isinstance(question, Fraction):
            bound = max(question, self._least_bound)
        else:
            bound, _, beyond = self._divided(question)
            if beyond:
                far = (
                    self._denominator // self._equation.radix**self._skipped,
                    self._far(bound, beyond).multipliers,
                )
        forms, count = self._through(bound), len(found.basis)
        return ClosedWitness(
            self._equation,
            found.xis,
            bound,
            forms[:count],
            next(iter(forms[count:]), None),
            [form.cut(found.xis, self._least_bound) for form in found.others],
            found.obstruction and found.obstruction.cut(found.xis, self._least_bound),
            far,
        )

    @property
    def _skipped(self) -> int:
        return self._equation.normal_form.skipped

    def _divided(
        self, exponents: Sequence[Fraction]
    ) -> tuple[Fraction, Sequence[Fraction], Sequence[Fraction]]:
        """How far to expand, the exponents up to there, and those to be reached one by one."""
        least = self._least_bound
        if not exponents or not self._forms:
            return least, exponents, ()
        if isinstance(exponents, Grid) or not self.reaches_far:
            return max(least, exponents[-1]), exponents, ()
        count, radix_bits = len(exponents), self._equation.radix.bit_length() - 1
        best, saved, ahead = count, Fraction(0), Fraction(0)
        for k in reversed(range(bisect_right(exponents, least), count)):
            # Leaving the exponents from k on to the far steps saves this many terms.
            terms = (exponents[k] - max(least, exponents[k - 1] if k else least)) * self._scale
            steps = 1 + floor((exponents[k] - least) * self._denominator).bit_length() // radix_bits
            ahead += terms - steps * _TERMS_PER_FAR_STEP
            if ahead > saved:
                best, saved = k, ahead
        return max([least, *exponents[best - 1 : best]]), exponents[:best], exponents[best:]

    def _through(self, bound: Fraction) -> list[ClosedForm]:
        xis, count = self._found.xis, len(self._found.basis)
        if bound > self._known:
            self._forms = [
                expanded(form, xis, *self._over(form, is_particular=k == count), self._known, bound)
                for k, form in enumerate(self._forms)
            ]
            self._known = bound
        return [form.cut(xis, bound) for form in self._forms]

    def _over(self, form: ClosedForm, *, is_particular: bool) -> tuple[list[Series], Series]:
        """The normal form in the user's exponents, over the field of this form."""
        normal, field = self._equation.normal_form, form.root.field
        parts = [
            *normal.operator.coefficients,
            normal.rhs if is_particular else Series(normal.rhs.field),
        ]
        if field != self._equation.field:
            parts = [a.mapped(field, lambda c: cast(Extension, field).element([c])) for a in parts]
        *coefficients, rhs = (a.inflate(Fraction(1, self._scale)) for a in parts)
        return coefficients, rhs

    def _descended(self, series: Series) -> Series:
        """The canonical solutions lie over the equation's field, though their ξ may not."""
        if (field := series.field) == self._equation.field:
            return series
        return series.mapped(
            self._equation.field, lambda c: cast(Extension, field).coordinates(c)[0]
        )

    def _far(self, bound: Fraction, exponents: Sequence[Fraction]) -> Far:
        normal, lattice = self._equation.normal_form, self._denominator // self._scale
        coefficients = [a.inflate(lattice) for a in normal.operator.coefficients]
        unit = self._denominator
        return Far(self._equation.radix, coefficients, bound * unit, floor(exponents[-1] * unit))

    def _far_terms(self, bound: Fraction, exponents: Sequence[Fraction]) -> list[Series]:
        field, unit = self._equation.field, self._denominator
        far, rhs = self._far(bound, exponents), self._equation.normal_form.rhs
        whole = [e for e in exponents if not unit % e.denominator]
        series = []
        for k, form in enumerate(self._through(bound)):
            beginning = form.parts[0].get(0, Series(field)).inflate(unit)
            side = (
                rhs.inflate(unit // self._scale) if k == len(self._found.basis) else Series(field)
            )
            terms = ((e, far.coefficient(beginning, side, int(e * unit))) for e in whole)
            series.append(Series.of(field, terms))
        return series


def _twisted(form: ClosedForm, parts: Sequence[Series]) -> TwistedSeries:
    shown = {log: f for log, f in enumerate(parts) if f or log == len(parts) - 1}
    return TwistedSeries(form.root, shown, form.valuation)
