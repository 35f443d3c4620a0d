"""The value of a formula along an arithmetic progression n = step·q + start, for all large q."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from math import lcm
from typing import cast

from flint import fmpq

from refimpl.algebra.budget import charge
from refimpl.algebra.errors import LimitError
from refimpl.algebra.field import Element, Field
from refimpl.algebra.prime_fields import QQ
from refimpl.reductions.formula import RELATIONS, Formula, difference, embedded, modulus, raised

MAX_DEGREE = 64
# A root of unity of up to this order counts as periodic.
_MAX_ROOT_ORDER = 12

Growth = dict[tuple[Element, int], Element]
"""The nonzero coefficients of c^q·q^d, by (c, d)."""
Reference = tuple[str, int, int]
"""(a, α, β) is the term a(α·q + β)."""
Linear = dict[Reference | None, Growth]
"""The nonzero coefficient of each term. The key None has the rest."""


class TooCoarse(Exception):
    """The formula takes one shape only on progressions whose step is `factor` times as long."""

    def __init__(self, factor: int) -> None:
        self.factor = factor


def collected(terms: Iterable[tuple[tuple[Element, int], Element]]) -> Growth:
    sums: Growth = {}
    for key, value in terms:
        # Hashing an element takes far longer than adding two.
        charge(40)
        sums[key] = sums[key] + value if key in sums else value
    return {key: value for key, value in sums.items() if value}


def product(field: Field, left: Growth, right: Growth) -> Growth:
    price = sum(20 + field.cost(x) + field.cost(c) for (c, _), x in left.items())
    charge(price * len(right) + len(left) * sum(map(field.cost, right.values())))
    result = collected(
        ((b * c, d + e), x * y) for (b, d), x in left.items() for (c, e), y in right.items()
    )
    if len(result) > MAX_DEGREE + 1 or any(degree > MAX_DEGREE for _, degree in result):
        raise LimitError(
            f"a formula in the index has more than degree {MAX_DEGREE}, or more than "
            f"{MAX_DEGREE + 1} terms, which is the limit"
        )
    return result


def constant_of(field: Field, growth: Growth) -> Element | None:
    return None if set(growth) - {(field.one, 0)} else growth.get((field.one, 0), field.zero)


@dataclass
class Progression:
    """A step of 0 is one index. What is evaluated holds for q ≥ `settled`."""

    letter: str
    step: int
    start: int
    field: Field
    symbols: Mapping[str, Element]
    settled: int = 0

    def linear(self, formula: Formula, field: Field | None = None) -> Linear:
        field = field or self.field
        charge(80)
        match formula.kind:
            case "term" if field is self.field:
                return {(formula.name, *self._index(formula)): {(field.one, 0): field.one}}
            case "add":
                return self._sum([self.linear(part, field) for part in formula.parts])
            case "negative":
                minus = {(field.one, 0): -field.one}
                return self._scaled(self.linear(formula.parts[0], field), minus, field)
            case "multiply":
                return self._product(formula, field)
        growth = self._growth(formula, field)
        return {None: growth} if growth else {}

    def free(self, formula: Formula, field: Field, within: Formula | None = None) -> Growth:
        """The value of a formula that must hold no term of a sequence."""
        if formula.has_terms:
            advice = "; to work modulo a prime p, give the field GF(p)"
            raise (within or formula).refusal(
                "the recurrence is not linear, because of {}"
                + (advice if within and within.kind == "mod" else "")
            )
        if field is QQ and (strangers := formula.letters & set(self.symbols)):
            raise formula.refusal(f"{{}} must be a rational number, and has {min(strangers)}")
        return self.linear(formula, field).get(None, {})

    def polynomial(self, formula: Formula, within: Formula) -> dict[int, fmpq]:
        growth = self.free(formula, QQ, within)
        if any(base != QQ.one for base, _ in growth):
            raise within.refusal(
                f"{{}} cannot be read: it needs a polynomial in {self.letter} where it has a power"
            )
        return {degree: cast(fmpq, value) for (_, degree), value in growth.items()}

    def line(self, formula: Formula, within: Formula) -> tuple[fmpq, fmpq]:
        """The slope and the value at q = 0."""
        polynomial = self.polynomial(formula, within)
        if max(polynomial, default=0) > 1:
            raise within.refusal(f"{{}} cannot be read: it must be linear in {self.letter}")
        return polynomial.get(1, fmpq(0)), polynomial.get(0, fmpq(0))

    def _index(self, term: Formula) -> tuple[int, int]:
        slope, start = self.line(term.parts[0], term)
        if slope.q != 1 or start.q != 1:
            raise term.refusal(
                "the index of {} is not always whole: write floor(...) or ceiling(...), "
                f"or give the case, as in 'if {self.letter or 'n'} is even'"
            )
        if slope < 0:
            raise term.refusal(f"the index of {{}} falls as {self.letter} grows")
        return int(slope.p), int(start.p)

    def _sum(self, values: list[Linear]) -> Linear:
        terms: dict[Reference | None, list[tuple[tuple[Element, int], Element]]] = {}
        for value in values:
            for key, growth in value.items():
                terms.setdefault(key, []).extend(growth.items())
        return {key: total for key, parts in terms.items() if (total := collected(parts))}

    def _scaled(self, value: Linear, factor: Growth, field: Field) -> Linear:
        return {key: g for key, growth in value.items() if (g := product(field, growth, factor))}

    def _product(self, formula: Formula, field: Field) -> Linear:
        carriers = [part for part in formula.parts if part.has_terms]
        if len(carriers) > 1:
            raise formula.refusal("the recurrence is not linear: {} multiplies terms together")
        main = carriers[0] if carriers else formula.parts[0]
        factor: Growth = {(field.one, 0): field.one}
        for part in formula.parts:
            if part is not main:
                factor = product(field, factor, self.linear(part, field).get(None, {}))
        return self._scaled(self.linear(main, field), factor, field)

    def _growth(self, formula: Formula, field: Field) -> Growth:
        one, parts = field.one, formula.parts
        match formula.kind:
            case "number":
                return collected([((one, 0), embedded(formula, formula.number, field))])
            case "name" if formula.name == self.letter:
                return self._embedded(formula, {1: fmpq(self.step), 0: fmpq(self.start)}, field)
            case "name" if formula.name in self.symbols:
                return collected([((one, 0), self.symbols[formula.name])])
            case "inverse":
                return self._power(formula, self.free(parts[0], field, formula), -1, field)
            case "power":
                return self._exponential(formula, field)
            case "floor" | "ceiling":
                polynomial = self._whole_steps(self.polynomial(parts[0], formula), 1)
                start = polynomial.get(0, fmpq(0))
                rounded = start.floor() if formula.kind == "floor" else start.ceil()
                return self._embedded(formula, polynomial | {0: fmpq(rounded)}, field)
            case "mod":
                residue = self._residue(parts[0], modulus(formula), formula)
                return self._embedded(formula, {0: fmpq(residue)}, field)
            case "test":
                slope, value = self.line(difference(*parts), formula)
                if slope:
                    self.settled = max(self.settled, int((-value / slope).floor()) + 1)
                return {(one, 0): one} if RELATIONS[formula.name](slope or value, 0) else {}
            case "Sum" | "Product":
                raise formula.refusal(
                    "{} cannot be read in a recurrence: its limits must be numbers, or, for a sum "
                    f"with no {self.letter or 'index'} in its terms, at least the lower one"
                )
        raise formula.refusal("unknown symbol {}")

    def _embedded(self, formula: Formula, polynomial: dict[int, fmpq], field: Field) -> Growth:
        return collected(
            ((field.one, d), embedded(formula, x, field)) for d, x in polynomial.items()
        )

    def _whole_steps(self, polynomial: dict[int, fmpq], unit: int) -> dict[int, fmpq]:
        """The polynomial, if it changes by multiples of the unit."""
        factor = lcm(*(int((x / unit).q) for degree, x in polynomial.items() if degree))
        if factor > 1:
            raise TooCoarse(factor)
        return polynomial

    def _residue(self, formula: Formula, unit: int, within: Formula) -> int:
        start = self._whole_steps(self.polynomial(formula, within), unit).get(0, fmpq(0))
        if start.q != 1:
            raise within.refusal("{} needs a whole number where it has a fraction: write a floor")
        return int(start.p) % unit

    def _power(self, formula: Formula, base: Growth, exponent: int, field: Field) -> Growth:
        if not base:
            return collected([((field.one, 0), raised(formula, field.zero, fmpq(exponent), field))])
        if len(base) == 1 and not next(iter(base))[1]:
            (((ratio, _), value),) = base.items()
            ratio, value = (raised(formula, x, fmpq(exponent), field) for x in (ratio, value))
            return {(ratio, 0): value}
        if exponent < 0:
            raise formula.refusal(
                f"{{}} divides by a function of {self.letter}, which no Mahler equation does"
            )
        result: Growth = {(field.one, 0): field.one}
        for _ in range(exponent):
            result = product(field, result, base)
        return result

    def _exponential(self, formula: Formula, field: Field) -> Growth:
        below, above = formula.parts
        base, exponent = self.free(below, field, formula), self.polynomial(above, formula)
        if not max(exponent, default=0):
            if (power := exponent.get(0, fmpq(0))).q != 1:
                raise formula.refusal("the exponent of {} is not always whole")
            return self._power(formula, base, int(power.p), field)
        if (value := constant_of(field, base)) is None:
            raise formula.refusal(f"{{}} has {self.letter} both in its base and in its exponent")
        if order := self.order(value, field):
            return {(field.one, 0): value ** self._residue(above, order, formula)}
        slope, start = self.line(above, formula)
        if not value and slope > 0:
            self.settled = max(self.settled, int((-start / slope).floor()) + 1)
            return {}
        return {(raised(formula, value, slope, field), 0): raised(formula, value, start, field)}

    def order(self, value: Element, field: Field) -> int:
        """The order of a small root of unity, and otherwise 0."""
        power = value
        for order in range(1, _MAX_ROOT_ORDER + 1):
            if power == field.one:
                return order
            charge(field.cost(power))
            power *= value
        return 0
