"""Polynomials in rational powers of z: coefficients, right-hand sides, restrictions of solutions.

A `Series` is a table of its terms or a `Run`, and each operation takes the cheaper form. So a long
product goes to FLINT, and 1 + z^(10^18) stays two terms. All work is charged (budget.py).
"""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import compress
from types import MappingProxyType
from typing import cast

from refimpl.algebra import tables
from refimpl.algebra.budget import charge
from refimpl.algebra.errors import InputError
from refimpl.algebra.field import Element, Field
from refimpl.algebra.rationals import (
    INFINITY,
    Exponent,
    Extended,
    common_step,
    simplest,
    spell_rational,
)
from refimpl.algebra.runs import Run, product_price
from refimpl.algebra.spelling import power_from_text, spell_progression, spell_sum

# A sum stays an array while it has at most this many places for each term.
_PLACES_PER_TERM = 32
# Below this many pairs of terms, building arrays costs more than it saves.
_FEW_PAIRS = 24
# The bookkeeping round any operation on arrays.
_STEPS_PER_RUN = 200


class Series:
    """An immutable sum of finitely many terms c·z^γ, with γ rational.

    `size` bounds the number of terms, and is 0 only for the series 0.
    """

    field: Field
    size: int
    _run: Run | None = None

    def __init__(self, field: Field, terms: Iterable[tuple[Fraction | int, object]] = ()) -> None:
        """A coefficient is an element or a rational. Like terms are added, and zeros dropped."""
        sums: tables.Table = {}
        for exponent, given in terms:
            if not isinstance(exponent, Fraction | int):
                raise InputError(f"the exponent {exponent!r} is not an exact rational")
            if given in field:
                coefficient = cast(Element, given)
            elif isinstance(given, Fraction | int):
                coefficient = field.rational(Fraction(given))
            else:
                raise InputError(f"the coefficient {given!r} is not an element of {field}")
            earlier = sums.get(key := simplest(exponent))
            sums[key] = coefficient if earlier is None else earlier + coefficient
        self.field, self.table = field, {e: c for e, c in sums.items() if c}
        self.size = len(self.table)

    @staticmethod
    def of(field: Field, terms: Iterable[tuple[Exponent, Element]]) -> Series:
        """The same without the checks, for elements of the field at different exponents."""
        return Series._of_table(field, {simplest(e): c for e, c in terms if c})

    @staticmethod
    def monomial(field: Field, exponent: Exponent = 0) -> Series:
        return Series._of_table(field, {simplest(exponent): field.one})

    @staticmethod
    def _of_table(field: Field, table: tables.Table) -> Series:
        series = Series.__new__(Series)
        series.field, series.table, series.size = field, table, len(table)
        if series.size == 1:
            # Reading a long text makes several of these for each term.
            [series.lowest] = [series.highest] = table
            series.step = 0
        return series

    @staticmethod
    def of_run(run: Run, size: int | None = None) -> Series:
        charge(_STEPS_PER_RUN)
        run = run.trimmed()
        if run.length < 2:
            return Series.of(run.field, [(run.start, run.dense[0])])
        series = Series.__new__(Series)
        series.field, series._run = run.field, run
        series.size = min(run.length, size or run.length)
        series.lowest, series.step = run.start, run.step
        series.highest = simplest(run.start + (run.length - 1) * run.step)
        return series

    @cached_property
    def table(self) -> tables.Table:
        """The terms in no order, with whole exponents as `int`. Never change it."""
        table = cast(Run, self._run).terms()
        self.size = len(table)
        return table

    @cached_property
    def run(self) -> Run:
        """The array of a nonzero series."""
        return self._run or Run.of(self.field, self.table, self.lowest, self.step or 1, self.height)

    @cached_property
    def terms(self) -> Mapping[Fraction, Element]:
        """The nonzero coefficients, by ascending exponent."""
        return MappingProxyType({Fraction(e): self.table[e] for e in sorted(self.table)})

    @property
    def support(self) -> tuple[Fraction, ...]:
        return tuple(self.terms)

    @property
    def valuation(self) -> Extended:
        return Fraction(self.lowest) if self else INFINITY

    @cached_property
    def lowest(self) -> Exponent:
        """This and `highest` are the extreme exponents of a nonzero series."""
        return min(self.table)

    @cached_property
    def highest(self) -> Exponent:
        return max(self.table)

    @cached_property
    def step(self) -> Exponent:
        """The exponents differ by multiples of this, which is 0 for a single term."""
        charge(self._price)
        return common_step([exponent - self.lowest for exponent in self.table])

    @cached_property
    def height(self) -> int:
        """The bits of the largest coefficient, once all are over a common denominator."""
        return self._run.height if self._run else self.field.height_of(self.table.values())

    @cached_property
    def bits(self) -> int:
        """Roughly the memory that its coefficients take."""
        return sum(map(self.field.bits, self.table.values()))

    @cached_property
    def _price(self) -> int:
        """The steps of one pass over the table."""
        if self._run:
            first = tables.price(self.field, self.lowest + self.step, self.field.one)
            return self.size * (first + (self.height >> 5))
        return tables.total_price(self.field, self.table)

    def coefficient(self, exponent: Exponent) -> Element:
        if not self._run or "table" in vars(self):
            return self.table.get(exponent, self.field.zero)
        place, rest = divmod(exponent - self.lowest, self.step)
        return (
            self._run.dense[place]
            if 0 <= place < self._run.length and not rest
            else self.field.zero
        )

    def restrict(self, exponents: Container[Fraction]) -> Series:
        return Series.of(self.field, ((e, c) for e, c in self.terms.items() if e in exponents))

    def where(self, is_kept: Callable[[Exponent], bool]) -> Series:
        charge(self._price)
        return Series._of_table(self.field, {e: c for e, c in self.table.items() if is_kept(e)})

    def through(self, bound: Exponent) -> Series:
        """The terms whose exponent is at most `bound`."""
        return self._cut(simplest(bound), is_lower=True)

    def above(self, bound: Exponent) -> Series:
        """The other terms."""
        return self._cut(simplest(bound), is_lower=False)

    def _cut(self, bound: Exponent, *, is_lower: bool) -> Series:
        if not self or not self.lowest <= bound < self.highest:
            return self if self and (self.highest <= bound) == is_lower else Series(self.field)
        if not (self._run or (self.size > _FEW_PAIRS and self.is_dense)):
            return self.where(lambda exponent: (exponent <= bound) == is_lower)
        place = (bound - self.lowest) // self.step + 1
        part = self.run.part(0, place) if is_lower else self.run.part(place, self.run.length)
        return Series.of_run(part, self.size)

    def classes(self, modulus: Exponent) -> dict[Exponent, Series]:
        """The parts whose exponents agree modulo `modulus`, by their least residue from 0 on."""
        if not self or not self.step % modulus:
            return {simplest(self.lowest % modulus): self} if self else {}
        charge(self._price)
        parts: dict[Exponent, tables.Table] = {}
        for exponent, coefficient in self.table.items():
            parts.setdefault(simplest(exponent % modulus), {})[exponent] = coefficient
        return {residue: Series._of_table(self.field, part) for residue, part in parts.items()}

    def section(self, residue: Exponent, modulus: Exponent) -> Series:
        """The terms whose exponent is `residue` modulo `modulus`."""
        if self._run and (stride := simplest(Fraction(modulus, self.step))).denominator == 1:
            first, rest = divmod((residue - self.lowest) % modulus, self.step)
            return (
                Series(self.field) if rest else Series.of_run(self._run.every(first, int(stride)))
            )
        return self.where(lambda exponent: not (exponent - residue) % modulus)

    def mapped(self, field: Field, image: Callable[[Element], Element]) -> Series:
        """The series over `field` with the image of each coefficient."""
        charge(self._price + self.size * field.cost(field.one))
        return Series.of(field, ((e, image(c)) for e, c in self.table.items()))

    def scale(self, factor: Element) -> Series:
        return self * Series(self.field, [(0, factor)])

    def shift(self, exponent: Fraction | int) -> Series:
        """z^exponent · f(z)."""
        return self._moved(1, exponent) if exponent else self

    def inflate(self, power: Fraction | int) -> Series:
        """f(z^power)."""
        if power <= 0:
            return Series(self.field, ((e * power, c) for e, c in self.table.items()))
        return self if power == 1 else self._moved(power, 0)

    def _moved(self, power: Exponent, shift: Exponent) -> Series:
        if not isinstance(power + shift, Fraction | int):
            raise InputError(f"the exponent {power + shift!r} is not an exact rational")
        each = tables.price(self.field, power + shift, self.field.one)
        if self._run:
            charge(10 * each)
            run = self._run.at(self.lowest * power + shift, self.step * power)
            return Series.of_run(run, self.size)
        charge(self._price + each * self.size)
        return Series.of(self.field, ((e * power + shift, c) for e, c in self.table.items()))

    @staticmethod
    def sum(field: Field, summands: Iterable[Series]) -> Series:
        parts = [part for part in summands if part]
        if any(part.field is not field and part.field != field for part in parts):
            raise InputError(f"a series is not over {field}")
        if len(parts) < 2:
            return parts[0] if parts else Series(field)
        charge(30 + 4 * len(parts))
        runs = [part for part in parts if part._run]
        loose = [part.table for part in parts if not part._run]
        rest = Series._of_table(field, tables.total(field, loose))
        if not runs:
            return rest
        parts = [*runs, rest] if rest else runs
        lowest, size = min(part.lowest for part in parts), sum(part.size for part in parts)
        step = common_step([x for part in parts for x in (part.step, part.lowest - lowest)])
        if (max(part.highest for part in parts) - lowest) // step > _PLACES_PER_TERM * size:
            return Series._of_table(field, tables.total(field, [part.table for part in parts]))
        run = parts[0].run
        for part in parts[1:]:
            run = run.plus(part.run, step)
        return Series.of_run(run, size)

    def __add__(self, other: Series) -> Series:
        return Series.sum(self.field, (self, other))

    def __neg__(self) -> Series:
        if self._run:
            return Series.of_run(self._run.negative(), self.size)
        charge(self._price)
        return Series._of_table(self.field, {e: -c for e, c in self.table.items()})

    def __sub__(self, other: Series) -> Series:
        return self + -other

    def __mul__(self, other: Series) -> Series:
        return self.times(other) if isinstance(other, Series) else NotImplemented

    def times(self, other: Series, through: Exponent | None = None) -> Series:
        """The product, without its terms above `through`."""
        field, a, b = self.field, self, other
        if other.field is not field and other.field != field:
            raise InputError(f"a series is not over {field}")
        if a and b and through is not None:
            a, b = a.through(through - b.lowest), b.through(through - a.lowest)
        a, b = (a, b) if a.size <= b.size else (b, a)
        if not a:
            return a
        if b.size == 1:
            (e, c), (f, d) = *a.table.items(), *b.table.items()
            charge(2 * tables.price(field, e, c) + 2 * tables.price(field, f, d))
            return Series._of_table(field, {simplest(e + f): c * d})
        if a.size == 1 and a.table[a.lowest] == field.one:
            return b.shift(a.lowest)
        charge(60)
        price = a._price * b.size + b._price * a.size
        if b._run or (a.size > 1 and a.size * b.size > _FEW_PAIRS):
            step, top = common_step([a.step, b.step]), a.highest + b.highest
            length = (
                min(top, top if through is None else through) - a.lowest - b.lowest
            ) // step + 1
            overhead = length * (field.cost(field.one) // 2)
            if overhead + product_price(length, length, a.height + b.height) < price or a.size == 1:
                return Series.of_run(a.run.times(b.run, step, length), a.size * b.size)
            if price > 100 * _FEW_PAIRS**2 and step % 1:
                # A fine lattice is often a few classes modulo 1, each of them dense.
                pairs = [(x, y) for x in a.classes(1).values() for y in b.classes(1).values()]
                if 1 < len(pairs) < a.size * b.size // _FEW_PAIRS:
                    return Series.sum(field, (x.times(y, through) for x, y in pairs))
        charge(price)
        product = Series._of_table(field, tables.product(field, a.table, b.table))
        return product if through is None else product.through(through)

    def __pow__(self, exponent: int) -> Series:
        if not isinstance(exponent, int) or exponent < 0:
            raise InputError("the power of a series must be 0, 1, 2, ...")
        if self.size == 1:
            power = tables.power(self.field, self.table[self.lowest], exponent)
            charge(tables.price(self.field, self.lowest, power) + (exponent.bit_length() >> 6))
            return Series._of_table(self.field, {simplest(self.lowest * exponent): power})
        result = Series.monomial(self.field)
        for bit in f"{exponent:b}":
            result = result * result * self if bit == "1" else result * result
            if self.field.characteristic:
                # Frobenius keeps powers sparse, which only a count of the terms shows.
                result = Series._of_table(self.field, result.table)
        return result

    def __bool__(self) -> bool:
        return self.size > 0

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Series) or self.field != other.field:
            return False
        return not self - other if self._run and other._run else self.table == other.table

    def __hash__(self) -> int:
        return hash((self.field, frozenset(self.table)))

    @property
    def is_dense(self) -> bool:
        return (
            self.size > 1
            and (self.highest - self.lowest) // self.step < _PLACES_PER_TERM * self.size
        )

    @cached_property
    def spelled_run(self) -> list[str]:
        """Each coefficient of `run`, zeros included."""
        spell = self.field.spell
        return [str(c) if isinstance(c, int) else spell(c) for c in self._values]

    @cached_property
    def _values(self) -> Sequence[int | Element]:
        return self.run.values()

    def spelled_terms(self) -> dict[str, str]:
        """The series as a JSON answer holds it."""
        spell = self.field.spell
        if not self._run:
            return {spell_rational(e): spell(self.table[e]) for e in sorted(self.table)}
        places = compress(range(len(self._values)), self._values)
        exponents = spell_progression(self.lowest, self.step, places, self._run.length)
        return dict(zip(exponents, compress(self.spelled_run, self._values), strict=True))

    def spell(self, variable: str = "z") -> str:
        return spell_sum((c, power_from_text(variable, e)) for e, c in self.spelled_terms().items())

    def __repr__(self) -> str:
        return self.spell()
