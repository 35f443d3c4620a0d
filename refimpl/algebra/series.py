"""Hahn series with finite support: polynomials, right-hand sides, restrictions of solutions."""

from __future__ import annotations

from collections.abc import Container, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import compress
from types import MappingProxyType
from typing import cast

from refimpl.algebra.errors import InputError
from refimpl.algebra.exponents import Grid
from refimpl.algebra.field import Element, Field
from refimpl.algebra.rationals import INFINITY, Extended, spell_rational
from refimpl.algebra.spelling import power_from_text, spell_sum


class Series:
    """An immutable sum of finitely many terms c·z^γ, with γ rational."""

    def __init__(self, field: Field, terms: Iterable[tuple[Fraction | int, object]] = ()) -> None:
        """A coefficient is an element or a rational. Like terms are added, and zeros dropped."""
        sums: dict[Fraction, Element] = {}
        for exponent, given in terms:
            if not isinstance(exponent, Fraction | int):
                raise InputError(f"the exponent {exponent!r} is not an exact rational")
            if given in field:
                coefficient = cast(Element, given)
            elif isinstance(given, Fraction | int):
                coefficient = field.rational(Fraction(given))
            else:
                raise InputError(f"the coefficient {given!r} is not an element of {field}")
            key = exponent if isinstance(exponent, Fraction) else Fraction(exponent)
            earlier = sums.get(key)
            sums[key] = coefficient if earlier is None else earlier + coefficient
        self.field = field
        self._terms = dict(sorted((term for term in sums.items() if term[1]), key=lambda t: t[0]))

    @staticmethod
    def ascending(field: Field, terms: Iterable[tuple[Fraction, Element]]) -> Series:
        """The same without the checks, for a solver's terms, whose exponents already ascend."""
        series = Series(field)
        series._terms = {exponent: coefficient for exponent, coefficient in terms if coefficient}
        return series

    @property
    def terms(self) -> Mapping[Fraction, Element]:
        """The nonzero coefficients, by ascending exponent."""
        return MappingProxyType(self._terms)

    @property
    def support(self) -> tuple[Fraction, ...]:
        return tuple(self.terms)

    @property
    def valuation(self) -> Extended:
        return next(iter(self.terms), INFINITY)

    def coefficient(self, exponent: Fraction) -> Element:
        return self.terms.get(exponent, self.field.zero)

    def restrict(self, exponents: Container[Fraction]) -> Series:
        return Series(self.field, ((e, c) for e, c in self.terms.items() if e in exponents))

    def scale(self, factor: Element) -> Series:
        return Series(self.field, ((e, c * factor) for e, c in self.terms.items()))

    def shift(self, exponent: Fraction | int) -> Series:
        """z^exponent · f(z)."""
        return Series(self.field, ((e + exponent, c) for e, c in self.terms.items()))

    def inflate(self, power: Fraction | int) -> Series:
        """f(z^power)."""
        return Series(self.field, ((e * power, c) for e, c in self.terms.items()))

    def __add__(self, other: Series) -> Series:
        return Series(self.field, (*self.terms.items(), *other.terms.items()))

    def __neg__(self) -> Series:
        return self.scale(-self.field.one)

    def __sub__(self, other: Series) -> Series:
        return self + -other

    def __mul__(self, other: Series) -> Series:
        left, right = self.terms.items(), other.terms.items()
        return Series(self.field, ((e + f, c * d) for e, c in left for f, d in right))

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Series) and (self.field, self.terms) == (other.field, other.terms)

    def __hash__(self) -> int:
        return hash((self.field, self.support))

    def spelled_terms(self) -> dict[str, str]:
        """The series as a JSON answer holds it."""
        return {spell_rational(e): self.field.spell(c) for e, c in self.terms.items()}

    def spell(self, variable: str = "z") -> str:
        return spell_sum((c, power_from_text(variable, e)) for e, c in self.spelled_terms().items())

    def __repr__(self) -> str:
        return self.spell()


class GridSeries(Series):
    """A long run of coefficients, kept as an array until a `Fraction` is asked for."""

    def __init__(self, field: Field, grid: Grid, values: Sequence[int | Element]) -> None:
        self.field = field
        self._grid = grid
        self._values = values

    @cached_property
    def terms(self) -> Mapping[Fraction, Element]:
        denominator = self._grid.denominator
        pairs = zip(self._grid.numerators, self._values, strict=True)
        integer = self.field.integer
        return MappingProxyType(
            {
                Fraction(k, denominator): integer(c) if isinstance(c, int) else c
                for k, c in pairs
                if c
            }
        )

    def spelled_terms(self) -> dict[str, str]:
        exponents = self._grid.spell(compress(self._grid.numerators, self._values))
        spell = self.field.spell
        coefficients = [str(c) if isinstance(c, int) else spell(c) for c in self._values if c]
        return dict(zip(exponents, coefficients, strict=True))
