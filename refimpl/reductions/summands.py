"""The value of a formula in z under a sum over k ≥ 0, with t = z^(base^k)."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import cast

from flint import fmpq

from refimpl.algebra.budget import charge
from refimpl.algebra.field import Element, Field
from refimpl.algebra.prime_fields import QQ
from refimpl.algebra.quotients import Quotient
from refimpl.algebra.series import Series
from refimpl.reductions.formula import Formula, Point, raised
from refimpl.reductions.progressions import Progression, TooCoarse


@dataclass(frozen=True)
class Summand:
    """outer(z) · k^degree · ratio^k · inner(t) · Π_{j<k} running(z^(base^j)).

    Outside every sum, k is 0 and t is z: then a summand with an `endless` is outer times that.
    """

    outer: Quotient
    inner: Quotient
    running: Quotient
    ratio: Element
    degree: int = 0
    endless: Endless | None = None

    @property
    def shape(self) -> tuple[object, ...]:
        return self.running, self.ratio, self.degree, self.endless


@dataclass(frozen=True)
class Endless:
    """The sum of the summand over k ≥ 0, or the product of its `running`."""

    is_product: bool
    base: int
    summand: Summand


def constant_term(value: Quotient) -> Element:
    """The value at 0 of a function without a pole there."""
    return value.numerator.coefficient(0)


def _as_constant(value: Quotient) -> Element | None:
    is_constant = value.is_whole and not set(value.numerator.table) - {0}
    return constant_term(value) if is_constant else None


@dataclass
class Expansion:
    """Evaluates formulas at the index k + start. An empty `index` is outside every sum."""

    field: Field
    symbols: Mapping[str, Element]
    variable: str
    index: str = ""
    start: int = 0
    base: int | None = None

    def constant(self, value: Element, power: int = 0) -> Quotient:
        return Quotient.whole(Series.of(self.field, [(power, value)]))

    @property
    def unit(self) -> Summand:
        one = self.constant(self.field.one)
        return Summand(one, one, one, self.field.one)

    def value(self, formula: Formula) -> list[Summand]:
        charge(300)
        unit, parts = self.unit, formula.parts
        if self.variable not in formula.letters:
            return self._coefficient(formula)
        match formula.kind:
            case "name":
                return [replace(unit, outer=self.constant(self.field.one, 1))]
            case "add":
                return self.merged(summand for part in parts for summand in self.value(part))
            case "negative":
                return [replace(summand, outer=-summand.outer) for summand in self.value(parts[0])]
            case "multiply":
                product = [unit]
                for part in parts:
                    product = self._times(formula, product, self.value(part))
                return product
            case "inverse":
                return self._power(formula, -1)
            case "power" if self.index not in parts[1].letters:
                return self._power(formula, Point({}).whole(parts[1]))
            case "power":
                return [self._monomial(formula)]
            case "Sum" | "Product" if len(parts) == 2 and not self.index:
                return self._endless(formula)
            case "Product" if len(parts) == 3 and self.index:
                return [self._partial_product(formula)]
            case "Sum" | "Product":
                raise formula.refusal(
                    "{} cannot be read here: inside an infinite sum, only a product up to its index"
                )
        raise formula.refusal(f"{{}} is not a rational function of {self.variable}")

    def merged(self, summands: Iterable[Summand]) -> list[Summand]:
        """The sum, in few summands: those that differ in one factor become one."""
        result: list[Summand] = []
        for new in summands:
            for k, old in enumerate(result):
                charge(50)
                if old.shape != new.shape:
                    continue
                if scale := _as_constant(new.inner / old.inner):
                    result[k] = replace(old, outer=old.outer + new.outer * self.constant(scale))
                elif scale := _as_constant(new.outer / old.outer):
                    result[k] = replace(old, inner=old.inner + new.inner * self.constant(scale))
                else:
                    continue
                if not (result[k].outer and result[k].inner):
                    del result[k]
                break
            else:
                result.append(new)
        return result

    def _along(self) -> Progression:
        return Progression(self.index, 1, self.start, self.field, self.symbols)

    def _coefficient(self, formula: Formula) -> list[Summand]:
        if any(part.kind in ("Sum", "Product") for part in formula.walk()):
            raise formula.refusal(f"{{}} is no series: it does not have {self.variable}")
        along = _Exponential(self.index, 1, self.start, self.field, self.symbols)
        try:
            growth = along.free(formula, self.field)
        except TooCoarse:
            growth = None
        if growth is None or along.settled:
            raise formula.refusal(f"{{}} is not a polynomial in {self.index} times c^{self.index}")
        return [
            replace(self.unit, outer=self.constant(x), ratio=c, degree=d)
            for (c, d), x in growth.items()
        ]

    def _times(self, formula: Formula, left: list[Summand], right: list[Summand]) -> list[Summand]:
        charge(500 * len(left) * len(right))
        return self.merged(
            Summand(
                a.outer * b.outer,
                a.inner * b.inner,
                a.running * b.running,
                a.ratio * b.ratio,
                a.degree + b.degree,
                self._joined(formula, a.endless, b.endless),
            )
            for a in left
            for b in right
        )

    def _joined(self, formula: Formula, a: Endless | None, b: Endless | None) -> Endless | None:
        if a is None or b is None:
            return a or b
        if not (a.is_product and b.is_product):
            raise formula.refusal("{} is not linear in its infinite sums")
        if a.base != b.base:
            raise formula.refusal("{} has two radices: give its products the same one")
        return replace(a, summand=replace(a.summand, running=a.summand.running * b.summand.running))

    def _power(self, formula: Formula, exponent: int) -> list[Summand]:
        base = self.value(formula.parts[0])
        if not base and exponent < 0:
            raise formula.refusal("division by zero in {}")
        if len(base) == 1 and not base[0].degree:
            a, endless = base[0], base[0].endless
            if endless and exponent != 1:
                if not endless.is_product:
                    raise formula.refusal("{} is not linear in its infinite sums")
                running = endless.summand.running**exponent
                endless = replace(endless, summand=replace(endless.summand, running=running))
            ratio = raised(formula, a.ratio, fmpq(exponent), self.field)
            outer, inner, running = (f**exponent for f in (a.outer, a.inner, a.running))
            return [Summand(outer, inner, running, ratio, 0, endless)]
        if exponent < 0:
            z, k = self.variable, self.index
            raise formula.refusal(
                f"the divisor in {{}} must be a function of {z} times one of {z}^(l^{k})"
                if k
                else "{} is not linear in its infinite sums and products"
            )
        result = [self.unit]
        for _ in range(exponent if base else min(exponent, 1)):
            result = self._times(formula, result, base)
        return result

    def _monomial(self, formula: Formula) -> Summand:
        """z^(A·base^k + B) is z^B·t^A, or else z^(A + B) times a product up to k."""
        below, above = formula.parts
        z, k, one = self.variable, self.index, self.field.one
        value = self.value(below)
        plain = value[0].outer if len(value) == 1 else self.unit.outer
        if plain.numerator.size > 1 or value != [
            replace(self.unit, outer=self.constant(one, power := int(plain.numerator.lowest)))
        ]:
            raise formula.refusal(
                f"{{}} has {k} in its exponent: only a power of {z}, or a constant, may be raised "
                "to such a power"
            )
        try:
            growth = self._along().free(above, QQ)
        except TooCoarse:
            growth = {(QQ.one, 1): QQ.one}
        shift = cast(fmpq, growth.pop((QQ.one, 0), QQ.zero)) * power
        if not growth and shift.q == 1:
            return replace(self.unit, outer=self.constant(one, int(shift.p)))
        (ratio, degree), scale = next(iter(growth.items()), ((QQ.one, 1), QQ.one))
        base, stretch = cast(fmpq, ratio), cast(fmpq, scale) * power
        if len(growth) != 1 or degree or base.q != 1 or base < 2:
            raise formula.refusal(
                f"the exponent of {{}} is not like 2^{k} or 3*2^{k} - 1, as in a Mahler series"
            )
        for count, exponent in enumerate((shift + stretch, shift + stretch * base), self.start):
            if exponent.q != 1:
                raise formula.refusal(f"{{}} is not a whole power of {z} at {k} = {count}")
        self._use(int(base.p), formula)
        if stretch.q != 1:
            first, step = (int(e.p) for e in (shift + stretch, stretch * (base - 1)))
            outer, running = self.constant(one, first), self.constant(one, step)
            return replace(self.unit, outer=outer, running=running)
        outer, inner = self.constant(one, int(shift.p)), self.constant(one, int(stretch.p))
        return replace(self.unit, outer=outer, inner=inner)

    def _use(self, base: int, formula: Formula) -> None:
        if self.base not in (None, base):
            raise formula.refusal("{} brings in a second base: one sum cannot have two radices")
        self.base = base

    def body(self, formula: Formula) -> tuple[list[Summand], int]:
        start = Point({}).whole(formula.parts[1])
        inner = Expansion(self.field, self.symbols, self.variable, formula.name, start)
        summands = inner.value(formula.parts[0])
        if inner.base is None:
            raise formula.refusal(
                f"{{}} has no power such as {self.variable}^(2^{formula.name}), "
                "as the terms of a Mahler series do"
            )
        return summands, inner.base

    def _factor(self, formula: Formula) -> tuple[Quotient, int]:
        """The factor of a product, as a function of t, and the base."""
        summands, base = self.body(formula)
        if len(summands) == 1 and summands[0].shape == self.unit.shape:
            (summand,) = summands
            if _as_constant(summand.outer):
                return summand.inner * summand.outer, base
        raise formula.refusal(
            f"each factor of {{}} must be one rational function of {self.variable}^(l^"
            f"{formula.name}): put anything else before the product"
        )

    def _partial_product(self, formula: Formula) -> Summand:
        """A product of k + count factors: the first k run, and the others are a function of t."""
        factor, base = self._factor(formula)
        self._use(base, formula)
        try:
            slope, last = self._along().line(formula.parts[2], formula)
        except TooCoarse:
            slope = last = fmpq(0)
        count = last - Point({}).whole(formula.parts[1]) + 1
        if slope != 1 or count.q != 1:
            raise formula.refusal(f"{{}} must end at {self.index}, or a fixed distance from it")
        if count < 0:
            raise formula.refusal(
                f"at {self.index} = {self.start}, {{}} runs backwards, which may mean 1 or a "
                f"quotient: start the sum at {self.start - int(count.p)}, and write the earlier "
                "terms out"
            )
        inner = self.unit.inner
        for _ in range(int(count.p)):
            inner = factor * inner.inflate(base)
        return replace(self.unit, inner=inner, running=factor)

    def _endless(self, formula: Formula) -> list[Summand]:
        unit = self.unit
        if formula.kind == "Product":
            factor, base = self._factor(formula)
            if factor.numerator.lowest or constant_term(factor) != self.field.one:
                raise formula.refusal("{} does not converge: its factors must start with 1")
            return [replace(unit, endless=Endless(True, base, replace(unit, running=factor)))]
        summands, base = self.body(formula)
        for summand in summands:
            first, step = summand.inner.numerator.lowest, summand.running.numerator.lowest
            if step < 0 < first:
                raise formula.refusal(f"write the powers of {self.variable} in {{}} as one")
            if min(first, step) < 0 or not (first or step):
                raise formula.refusal(
                    f"{{}} does not converge as a power series: its terms must tend to 0 "
                    f"in powers of {self.variable}"
                )
        return [
            replace(unit, outer=s.outer, endless=Endless(False, base, replace(s, outer=unit.outer)))
            for s in summands
        ]


class _Exponential(Progression):
    """Keeps (−1)^k as a power, where a recurrence would split it into cases."""

    def order(self, value: Element, field: Field) -> int:
        return 0
