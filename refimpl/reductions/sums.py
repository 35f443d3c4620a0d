"""A linear expression in infinite sums and products, as a Mahler system.

P = Π p(z^(ℓ^k)) satisfies P = p·φP, and S = Σ c^k·r(z^(ℓ^k))·Π_{j<k} p(z^(ℓ^j)) satisfies
S = r + c·p·φS. A factor k^d brings in the sums of lower degree, by the binomial formula.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from math import comb

from refimpl.algebra.budget import charge
from refimpl.algebra.definition import Definition
from refimpl.algebra.division import series_quotient
from refimpl.algebra.errors import InputError, LimitError
from refimpl.algebra.field import Element, Field
from refimpl.algebra.quotients import Quotient
from refimpl.algebra.series import Series
from refimpl.algebra.system import System
from refimpl.reductions.assembly import Entries, common_radix, distinct_names, row_of
from refimpl.reductions.formula import Formula, Point
from refimpl.reductions.summands import Endless, Expansion, constant_term

# The factor before a lone sum or product may vanish to this order, and still leave one unknown.
_MAX_VALUATION = 64
MAX_POLE = 10_000


@dataclass(frozen=True)
class GeneratingFunction:
    function: str
    variable: str
    formula: Formula
    field: Field
    symbols: Mapping[str, Element]

    def partial(self, formula: Formula, letters: Mapping[str, int], beyond: int) -> Quotient:
        """The value, with each infinite sum and product cut where its powers pass z^beyond."""
        field, parts = self.field, formula.parts
        if self.variable not in formula.letters:
            value = Point(letters, field, self.symbols).value(formula)
            return Quotient.whole(Series.of(field, [(0, value)]))
        if formula.kind == "name":
            return Quotient.whole(Series.monomial(field, 1))
        if formula.kind == "power":
            return self.partial(parts[0], letters, beyond) ** Point(letters).whole(parts[1])
        if formula.kind in ("Sum", "Product"):
            start = Point(letters).whole(parts[1])
            if len(parts) == 3:
                stop = Point(letters).whole(parts[2]) + 1
            else:
                stop = start + self._rounds(formula, beyond)
            points = ({**letters, formula.name: k} for k in range(start, stop))
            values = [self.partial(parts[0], point, beyond) for point in points]
        else:
            values = [self.partial(part, letters, beyond) for part in parts]
        match formula.kind:
            case "negative":
                return -values[0]
            case "inverse":
                return values[0].inverse()
            case "add" | "Sum":
                return Quotient.sum(field, values)
        product = Quotient.whole(Series.monomial(field))
        for factor in values:
            product *= factor
        return product

    def _rounds(self, formula: Formula, beyond: int) -> int:
        _, base = Expansion(self.field, self.symbols, self.variable).body(formula)
        rounds = 1
        # After k rounds, what is left out starts at z^(base^k), or at z^(1 + … + base^(k−1)).
        while base ** (rounds - 1) <= beyond:
            rounds += 1
        return rounds

    def expanded(self, through: int, pole: int) -> Series:
        """The series up to z^through, if no factor of a sum has a pole of an order above `pole`."""
        value = self.partial(self.formula, {}, through + pole)
        return series_quotient(value.numerator, value.denominator, through)


def definition_of(series: GeneratingFunction, offset: int, radix: int | None) -> Definition:
    field = series.field
    expansion = Expansion(field, series.symbols, series.variable)
    one, summands = expansion.unit.outer, expansion.value(series.formula)
    weights = {s.endless: s.outer for s in summands if s.endless}
    rational = next((s.outer for s in summands if not s.endless), one - one)
    radix, levels = common_radix({endless.base for endless in weights}, radix)
    pole = max([0, *(-int(weight.numerator.lowest) for weight in weights.values())])
    if pole > MAX_POLE or rational.numerator.valuation < -MAX_POLE:
        raise LimitError(f"a pole has an order above {MAX_POLE:,}, which is the limit")
    first = min(0, offset)
    if early := series.expanded(first - 1, pole):
        raise InputError(
            f"the series starts at {series.variable}^({early.lowest}): give that as the offset"
        )
    number: dict[Endless, int] = {}
    for endless in weights:
        for degree in range(endless.summand.degree + 1):
            number.setdefault(_of_degree(endless, degree), len(number) + 1)
    rows = [_entries(endless, number, levels[endless.base], expansion) for endless in number]
    valuation = max((int(weight.numerator.lowest) for weight in weights.values()), default=0)
    if len(number) == 1 and first <= valuation <= _MAX_VALUATION:
        # The lone sum or product is (Y − rational)/weight.
        (weight,) = weights.values()
        entries: Entries = []
        for key, a in rows[0]:
            power = radix ** key[0] if key else 1
            scaled = a * weight / weight.inflate(power) if key else a * weight
            entries.append((key and (key[0], 0), scaled))
            if key:
                entries.append((None, -scaled * rational.inflate(power)))
        rows, labels = [entries], [series.function]
        given = {(0, valuation): series.expanded(valuation, pole).coefficient(valuation)}
    else:
        total: Entries = [((0, number[endless]), -weight) for endless, weight in weights.items()]
        rows.insert(0, [((0, 0), one), (None, -rational), *total])
        labels = [series.function, *(f"{'SP'[e.is_product]}_{k}" for e, k in number.items())]
        given = {(k, 0): _at_zero(endless, field) for endless, k in number.items()}
    variable, names = distinct_names(labels, series.symbols, series.variable)

    def first_violation(found: Sequence[Sequence[Element]]) -> int | None:
        expected = series.expanded(first + len(found[0]) - 1, pole)
        return next(
            (n for n, x in enumerate(found[0], first) if x != expected.coefficient(n)), None
        )

    system = System(radix, names, tuple(row_of(field, entries) for entries in rows), variable)
    text = str(series.formula)
    bare = text[1:-1] if series.formula.kind in ("Sum", "Product") else text
    understood = f"{series.function}({series.variable}) = {bare}"
    return Definition(system, (understood,), offset, given, first_violation)


def _of_degree(endless: Endless, degree: int) -> Endless:
    return replace(endless, summand=replace(endless.summand, degree=degree))


def _at_zero(endless: Endless, field: Field) -> Element:
    if endless.is_product:
        return field.one
    return field.zero if endless.summand.degree else constant_term(endless.summand.inner)


def _entries(
    endless: Endless, number: Mapping[Endless, int], level: int, expansion: Expansion
) -> Entries:
    summand, field = endless.summand, expansion.field
    entries: Entries = [((0, number[endless]), expansion.unit.outer)]
    for degree in range(summand.degree + 1):
        charge(100)
        weight = expansion.constant(summand.ratio * field.integer(comb(summand.degree, degree)))
        entries.append(((level, number[_of_degree(endless, degree)]), -weight * summand.running))
    if not (endless.is_product or summand.degree):
        entries.append((None, -summand.inner))
    return entries
