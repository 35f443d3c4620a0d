"""Polynomials with rational exponents: dense where they are dense, and sparse elsewhere.

A polynomial is a list of blocks z^start·x(z^unit), with one unit for the whole ring. No two blocks
share an exponent, and each has a term at its start. The unit changes the cost, and never a result.
"""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from itertools import chain, compress, starmap, tee
from operator import itemgetter
from typing import SupportsInt

from flint import fmpq

from certify.checker.data.decoding import as_list, as_rational
from certify.checker.data.errors import Malformed
from certify.checker.data.fields import AnyField, Element
from certify.checker.data.meter import Meter, flint_steps, python_steps
from certify.checker.data.vectors import Vector, vectors_over

# So many zeros in a vector cost less than one more block.
_GAP = 64

Block = tuple[fmpq, Vector]
_Placed = tuple[int, Vector]
"""A vector and its offset, in units, within its class of exponents modulo the unit."""


def read_exponent(data: object, where: str, meter: Meter) -> fmpq:
    meter.charge(8)
    return fmpq(*as_rational(data, where, meter))


def charge_exponents(meter: Meter, *exponents: fmpq) -> None:
    """Charge for a few operations on these exponents."""
    meter.charge(10, flint_steps(sum(map(fmpq.height_bits, exponents))))


class Polynomials:
    """The ring of those over one field."""

    def __init__(self, field: AnyField, unit: fmpq) -> None:
        self.field, self.meter, self.unit = field, field.meter, unit
        self.vectors = vectors_over(field)
        self.zero = Polynomial(self, [])
        self.one = self.monomial(fmpq(0), field.one)

    def read(self, data: object, where: str) -> "Polynomial":
        blocks: list[Block] = []
        for run in as_list(data, where):
            start, step, entries = as_list(run, f"a run of {where}", 3)
            first = read_exponent(start, f"a start in {where}", self.meter)
            if (spacing := read_exponent(step, f"a step in {where}", self.meter)) <= 0:
                raise Malformed(f"a step in {where} must be positive")
            blocks += self.blocks(first, spacing, self.vectors.read(entries, f"a run of {where}"))
        return self.gather(blocks)

    def monomial(self, exponent: fmpq, coefficient: Element) -> "Polynomial":
        return self.from_terms([(exponent, coefficient)])

    def from_terms(self, terms: Iterable[tuple[fmpq, Element]]) -> "Polynomial":
        """The exponents must differ."""
        blocks = []
        for residue, placed in self._classes(term for term in terms if term[1]):
            for cluster in _clusters(placed, lambda _: 1):
                first = cluster[0][0]
                entries = [self.field.zero] * (cluster[-1][0] - first + 1)
                for offset, coefficient in cluster:
                    entries[offset - first] = coefficient
                blocks.append((residue + first * self.unit, self.vectors.make(entries)))
        return Polynomial(self, sorted(blocks, key=itemgetter(0)))

    def sum(self, polynomials: Iterable["Polynomial"]) -> "Polynomial":
        summands = [polynomial for polynomial in polynomials if polynomial]
        self.meter.charge(4)
        if len(summands) == 1:
            return summands[0]
        return self.gather(block for summand in summands for block in summand.blocks)

    def gather(self, blocks: Iterable[Block]) -> "Polynomial":
        """The sum of blocks that may overlap, or begin with zeros."""
        gathered = []
        for residue, placed in self._classes(blocks):
            for cluster in _clusters(placed, self.vectors.length):
                offset, vector = self._merge(cluster)
                gathered.append((residue + offset * self.unit, vector))
        return self.tidy(gathered)

    def tidy(self, blocks: Iterable[Block]) -> "Polynomial":
        """The sum of blocks that share no exponent, and may begin with zeros."""
        vectors, kept = self.vectors, []
        for start, vector in blocks:
            if length := vectors.length(vector):
                zeros = vectors.first(vector)
                self.meter.charge(4, zeros)
                rest = vectors.cut(vector, zeros, length) if zeros else vector
                kept.append((start + zeros * self.unit, rest))
        return Polynomial(self, sorted(kept, key=itemgetter(0)))

    def blocks(self, start: fmpq, step: fmpq, vector: Vector) -> Iterator[Block]:
        """Blocks whose sum is z^start·vector(z^step)."""
        vectors, length = self.vectors, self.vectors.length(vector)
        charge_exponents(self.meter, start, step, self.unit)
        ratio = step / self.unit
        stride, count = int(ratio.p), min(int(ratio.q), length)
        pieces = vectors.deal(vector, count, range(count)) if count > 1 else [vector]
        for number, piece in enumerate(pieces):
            charge_exponents(self.meter, start, step, self.unit)
            first, size = start + number * step, (vectors.length(piece) - 1) * stride
            if stride == 1 or size <= 0:
                yield first, piece
            elif size <= _GAP or size <= _GAP * vectors.weight(piece):
                yield first, vectors.spread(piece, stride)
            else:
                yield from self.from_terms(self.terms(first, stride * self.unit, piece)).blocks

    def terms(self, start: fmpq, step: fmpq, vector: Vector) -> Iterator[tuple[fmpq, Element]]:
        for position, coefficient in enumerate(self.vectors.elements(vector)):
            if coefficient:
                charge_exponents(self.meter, start, step)
                yield start + position * step, coefficient

    def place(self, exponent: fmpq) -> tuple[fmpq, int]:
        """Its residue modulo the unit, and the number of units that it lies above that."""
        charge_exponents(self.meter, exponent, self.unit)
        offset = (exponent / self.unit).floor()
        return exponent - offset * self.unit, int(offset)

    def _classes(self, blocks: Iterable[Block]) -> Iterable[tuple[fmpq, list[_Placed]]]:
        # The keys are strings, whose hashes a certificate cannot make collide.
        classes: dict[str, tuple[fmpq, list[_Placed]]] = {}
        for start, vector in blocks:
            residue, offset = self.place(start)
            classes.setdefault(str(residue), (residue, []))[1].append((offset, vector))
        return classes.values()

    def _merge(self, cluster: list[_Placed]) -> _Placed:
        """By halves, so that a long vector is not copied once for each short one."""
        if len(cluster) == 1:
            return cluster[0]
        half = len(cluster) // 2
        (low, x), (high, y) = self._merge(cluster[:half]), self._merge(cluster[half:])
        return low, self.vectors.add(x, high - low, y)


def _clusters(placed: list[_Placed], length: Callable[[Vector], int]) -> list[list[_Placed]]:
    """In ascending order, parted wherever the gap is wide."""
    clusters: list[list[_Placed]] = []
    end = 0
    for offset, vector in sorted(placed, key=itemgetter(0)):
        if not clusters or offset > end + _GAP:
            clusters.append([])
            end = offset
        clusters[-1].append((offset, vector))
        end = max(end, offset + length(vector))
    return clusters


class Polynomial:
    def __init__(self, ring: Polynomials, blocks: list[Block]) -> None:
        self.ring, self.blocks = ring, blocks

    def __bool__(self) -> bool:
        return bool(self.blocks)

    @property
    def valuation(self) -> fmpq:
        return self.blocks[0][0]

    @property
    def size(self) -> int:
        """How many coefficients are held, zeros among them."""
        self.ring.meter.charge(len(self.blocks))
        return sum(self.ring.vectors.length(vector) for _, vector in self.blocks)

    def __getitem__(self, exponent: fmpq) -> Element:
        ring = self.ring
        residue, offset = ring.place(exponent)
        placed = self._index.get(str(residue), [])
        if before := bisect_right(placed, offset, key=itemgetter(0)):
            first, vector = placed[before - 1]
            if offset - first < ring.vectors.length(vector):
                return ring.vectors.at(vector, offset - first)
        return ring.field.zero

    def __add__(self, other: "Polynomial") -> "Polynomial":
        return self.ring.sum([self, other])

    def __neg__(self) -> "Polynomial":
        return self.multiple(self.ring.field.negative(self.ring.field.one))

    def __sub__(self, other: "Polynomial") -> "Polynomial":
        return self + -other

    def __mul__(self, other: "Polynomial") -> "Polynomial":
        """The whole product: the bound lies past every block."""
        if not (self and other):
            return self.ring.zero
        ends = (f.blocks[-1][0] + f.size * f.ring.unit for f in (self, other))
        return self.times(other, sum(ends, fmpq(0)))

    def multiple(self, factor: Element) -> "Polynomial":
        ring, vectors = self.ring, self.ring.vectors
        if factor == ring.field.one or not self:
            return self
        constant = vectors.make([factor])
        return ring.tidy(
            (start, vectors.multiply(constant, x, vectors.length(x))) for start, x in self.blocks
        )

    def times(self, other: "Polynomial", upto: fmpq) -> "Polynomial":
        """The terms of the product with an exponent at most `upto`."""
        ring, products = self.ring, []
        for start, x in self.blocks if other else ():
            for other_start, y in other.blocks:
                charge_exponents(ring.meter, start, other_start, upto, ring.unit)
                if (first := start + other_start) > upto:
                    break
                length = int(((upto - first) / ring.unit).floor()) + 1
                products.append((first, ring.vectors.multiply(x, y, length)))
        return ring.gather(products)

    def shifted(self, exponent: fmpq) -> "Polynomial":
        """Times z^exponent."""
        for start, _ in self.blocks:
            charge_exponents(self.ring.meter, start, exponent)
        return Polynomial(self.ring, [(start + exponent, x) for start, x in self.blocks])

    def inflated(self, factor: fmpq, into: Polynomials | None = None) -> "Polynomial":
        """At z^factor, for factor > 0. `into` is a ring over the same field."""
        ring, step = into or self.ring, factor * self.ring.unit
        return ring.gather(
            block for start, x in self.blocks for block in ring.blocks(start * factor, step, x)
        )

    def upto(self, bound: fmpq) -> "Polynomial":
        return self._cut(bound, lambda units, length: (0, units.floor() + 1))

    def below(self, bound: fmpq) -> "Polynomial":
        return self._cut(bound, lambda units, length: (0, units.ceil()))

    def above(self, bound: fmpq) -> "Polynomial":
        return self._cut(bound, lambda units, length: (units.floor() + 1, length))

    def at_least(self, bound: fmpq) -> "Polynomial":
        return self._cut(bound, lambda units, length: (units.ceil(), length))

    def section(self, residue: fmpq, modulus: fmpq) -> "Polynomial":
        """The terms whose exponent lies in residue + modulus·Z."""
        ring = self.ring
        blocks: list[Block] = []
        charge_exponents(ring.meter, modulus, ring.unit)
        ratio = ring.unit / modulus
        stride = int(ratio.q)
        ring.meter.charge(arithmetic=16 * python_steps(ratio.height_bits(), ratio.height_bits()))
        inverse = pow(int(ratio.p), -1, stride)
        for start, x in self.blocks:
            # The position m is kept when m·ratio.p ≡ wanted modulo the stride.
            charge_exponents(ring.meter, start, residue, modulus, ratio)
            wanted = (residue - start) / modulus * stride
            first = int(wanted.p * inverse % stride)
            if wanted.q == 1 and first < (length := ring.vectors.length(x)):
                [kept] = ring.vectors.deal(x, min(stride, length), [first]) if stride > 1 else [x]
                blocks += ring.blocks(start + first * ring.unit, stride * ring.unit, kept)
        return ring.gather(blocks)

    def terms(self) -> Iterator[tuple[fmpq, Element]]:
        for start, vector in self.blocks:
            yield from self.ring.terms(start, self.ring.unit, vector)

    def spelled(self) -> Iterator[tuple[str, str]]:
        """The exponent and the coefficient of each term."""
        return chain.from_iterable(starmap(self._spell_block, self.blocks))

    def _spell_block(self, start: fmpq, vector: Vector) -> Iterable[tuple[str, str]]:
        ring, unit = self.ring, self.ring.unit
        length, bits = ring.vectors.length(vector), start.height_bits() + unit.height_bits()
        ring.meter.charge(10, length * (2 + flint_steps(bits)))
        exponents: Iterable[object] = (start + m * unit for m in range(length))
        if start.q == unit.q == 1 and bits < 600:
            exponents = range(int(start.p), int(start.p + length * unit.p), int(unit.p))
        values, copy = tee(ring.vectors.spell(vector))
        return compress(zip(map(str, exponents), values, strict=True), map("0".__ne__, copy))

    @cached_property
    def _index(self) -> dict[str, list[_Placed]]:
        index = defaultdict(list)
        for start, vector in self.blocks:
            residue, offset = self.ring.place(start)
            index[str(residue)].append((offset, vector))
        return index

    def _cut(
        self, bound: fmpq, window: Callable[[fmpq, int], tuple[SupportsInt, SupportsInt]]
    ) -> "Polynomial":
        """`window` gives the positions to keep, from the units between a start and the bound."""
        ring, blocks = self.ring, []
        for start, x in self.blocks:
            charge_exponents(ring.meter, start, bound, ring.unit)
            length = ring.vectors.length(x)
            first, stop = map(int, window((bound - start) / ring.unit, length))
            first, stop = max(0, first), min(length, stop)
            if first < stop:
                kept = x if stop - first == length else ring.vectors.cut(x, first, stop)
                blocks.append((start + first * ring.unit, kept))
        return ring.tidy(blocks)
