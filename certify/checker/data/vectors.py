"""Dense vectors of coefficients over each kind of field, with their products left to FLINT.

A vector stands for Σ x[m]·T^m. It has no zeros at its end, so only the zero vector has length 0.
"""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import islice, zip_longest
from typing import Any, TypeAlias

from flint import fmpq, fmpq_poly, fmpz, fmpz_poly, nmod_poly

from certify.checker.data.decoding import SHORT, as_list
from certify.checker.data.extensions import Extension, RationalFunctions
from certify.checker.data.fields import AnyField, Element, Rationals, Residues
from certify.checker.data.meter import flint_steps, product_steps
from certify.checker.data.roots import RootField
from certify.checker.data.spelling import spell_integer

Vector: TypeAlias = Any
"""What it is depends on the field. Only the `Vectors` that made it may look inside."""

# Of strings made of these characters, `int` takes exactly the integers of a certificate.
_DIGITS = re.compile("[-0-9]*")


class Vectors(ABC):
    def __init__(self, field: AnyField) -> None:
        self.field, self.meter = field, field.meter

    @abstractmethod
    def make(self, elements: Sequence[Element]) -> Vector: ...

    @abstractmethod
    def elements(self, x: Vector) -> list[Element]: ...

    @abstractmethod
    def at(self, x: Vector, position: int) -> Element:
        """The coefficient at a position from 0 on."""

    @abstractmethod
    def cut(self, x: Vector, start: int, stop: int) -> Vector:
        """x[start:stop]."""

    @abstractmethod
    def add(self, x: Vector, shift: int, y: Vector) -> Vector:
        """x + T^shift·y."""

    @abstractmethod
    def multiply(self, x: Vector, y: Vector, length: int) -> Vector:
        """x·y modulo T^length."""

    @abstractmethod
    def deal(self, x: Vector, stride: int, starts: Sequence[int]) -> list[Vector]:
        """x[start::stride], for each start."""

    @abstractmethod
    def spread(self, x: Vector, stride: int) -> Vector:
        """x(T^stride)."""

    @abstractmethod
    def weight(self, x: Vector) -> int:
        """The number of terms, or a lower bound that is not far off."""

    def length(self, x: Vector) -> int:
        return len(x)

    def first(self, x: Vector) -> int:
        """The least position at which x ≠ 0 has a term."""
        return next(position for position in range(len(x)) if x[position])

    def read(self, data: object, where: str) -> Vector:
        return self.make(self.field.read_list(data, where))

    def spell(self, x: Vector) -> Iterable[str]:
        return map(self.field.spell, self.elements(x))


def vectors_over(field: AnyField) -> Vectors:
    if isinstance(field, Rationals):
        return _RationalVectors(field)
    if isinstance(field, Residues):
        return _ResidueVectors(field)
    if isinstance(field, RationalFunctions):
        return _FunctionVectors(field)
    assert isinstance(field, Extension | RootField)
    return _ComponentVectors(field)


def _spread(entries: list[Any], zero: object, stride: int) -> list[Any]:
    wide = [zero] * ((len(entries) - 1) * stride + 1)
    wide[::stride] = entries
    return wide


class _PrimeVectors(Vectors):
    """Over QQ and GF(p), a vector is one of FLINT's polynomials."""

    @abstractmethod
    def _height(self, x: Vector) -> int: ...

    @abstractmethod
    def _unpack(self, x: Vector) -> list[Any]:
        """The coefficients, up to a factor that `_pack` takes from x again."""

    @abstractmethod
    def _pack(self, entries: list[Any], like: Vector) -> Vector: ...

    @abstractmethod
    def _from_integers(self, integers: list[int]) -> Vector:
        """Raises ValueError if one of them is no element."""

    def read(self, data: object, where: str) -> Vector:
        entries: list[Any] = as_list(data, where)
        self.meter.charge(10, 2 * len(entries))
        # Short integers are converted in bulk. All else is read, or refused, one by one.
        with suppress(TypeError, ValueError):
            if _DIGITS.fullmatch("".join(entries)) and max(map(len, entries)) <= 10 * SHORT:
                return self._from_integers(list(map(int, entries)))
        return super().read(entries, where)

    def cut(self, x: Vector, start: int, stop: int) -> Vector:
        self._charge(len(x), x)
        return x.truncate(stop).right_shift(start)

    def add(self, x: Vector, shift: int, y: Vector) -> Vector:
        self._charge(max(len(x), shift + len(y)), x, y)
        return x + y.left_shift(shift)

    def multiply(self, x: Vector, y: Vector, length: int) -> Vector:
        if not x or not y:
            return x * y
        length = min(length, len(x) + len(y) - 1)
        self._charge(length, x, y, factor=min(len(x), len(y), length))
        return x.mul_low(y, length)

    def deal(self, x: Vector, stride: int, starts: Sequence[int]) -> list[Vector]:
        self._charge(len(x), x)
        self.meter.charge(4 * len(starts), len(x))
        entries = self._unpack(x)
        return [self._pack(entries[start::stride], x) for start in starts]

    def spread(self, x: Vector, stride: int) -> Vector:
        self._charge(len(x) * stride, x)
        self.meter.charge(arithmetic=len(x) * stride)
        return self._pack(_spread(self._unpack(x), 0, stride), x)

    def weight(self, x: Vector) -> int:
        self._charge(len(x), x)
        self.meter.charge(arithmetic=len(x))
        return sum(map(bool, self._unpack(x)))

    def _charge(self, length: int, *operands: Vector, factor: int = 1) -> None:
        """For a result of this length; `factor` is the length of a product's shorter operand."""
        self.meter.charge(4, product_steps(length, sum(map(self._height, operands)), factor))


class _RationalVectors(_PrimeVectors):
    def make(self, elements: Sequence[Any]) -> Vector:
        self.meter.charge(4 + 2 * len(elements))
        common = fmpz(1)
        for x in elements:
            if x.q != 1:
                bits = x.q.bit_length()
                self.meter.charge(arithmetic=flint_steps(common.bit_length() + bits, bits) // 8)
                common = common.lcm(x.q)
        self.meter.charge(arithmetic=product_steps(len(elements), common.bit_length(), 1024))
        return fmpq_poly(fmpz_poly([x.p * (common // x.q) for x in elements]), common)

    def elements(self, x: Vector) -> list[Element]:
        gcd = flint_steps(self._height(x), x.denom().bit_length()) // 8
        self.meter.charge(len(x), len(x) * gcd)
        return list(x.coeffs())

    def at(self, x: Vector, position: int) -> Element:
        value: fmpq = x[position]
        bits = x.denom().bit_length()
        self.meter.charge(1, flint_steps(value.height_bits() + bits, bits))
        return value

    def first(self, x: Vector) -> int:
        return super().first(x.numer())

    def spell(self, x: Vector) -> Iterable[str]:
        if x.denom() != 1 or self._height(x) > 3 * SHORT:
            return super().spell(x)
        self.meter.charge(arithmetic=2 * len(x))
        return map(str, map(int, self._unpack(x)))

    def _height(self, x: Vector) -> int:
        return int(x.numer().height_bits() + x.denom().bit_length())

    def _unpack(self, x: Vector) -> list[Any]:
        return list(x.numer().coeffs())

    def _pack(self, entries: list[Any], like: Vector) -> Vector:
        return fmpq_poly(fmpz_poly(entries), like.denom())

    def _from_integers(self, integers: list[int]) -> Vector:
        return fmpq_poly(fmpz_poly(integers))


class _ResidueVectors(_PrimeVectors):
    field: Residues

    def make(self, elements: Sequence[Any]) -> Vector:
        self.meter.charge(4, len(elements))
        if self.field.bits < 64:
            return nmod_poly(list(elements), self.field.prime)
        return self.field.polynomial(elements)

    def elements(self, x: Vector) -> list[Element]:
        self.meter.charge(4, 2 * len(x))
        return list(map(int, x.coeffs()))

    def at(self, x: Vector, position: int) -> Element:
        return int(x[position])

    def first(self, x: Vector) -> int:
        return next(position for position in range(len(x)) if x[position] != 0)

    def spell(self, x: Vector) -> Iterable[str]:
        entries: list[Any] = self.elements(x)
        return map(str if self.field.bits < 3 * SHORT else spell_integer, entries)

    def _height(self, x: Vector) -> int:
        return self.field.bits

    def _unpack(self, x: Vector) -> list[Any]:
        return self.elements(x)

    def _pack(self, entries: list[Any], like: Vector) -> Vector:
        return self.make(entries)

    def _from_integers(self, integers: list[int]) -> Vector:
        if min(integers) < 0 or max(integers) >= self.field.prime:
            raise ValueError
        return self.make(integers)


class _FunctionVectors(Vectors):
    """Over K(t), a vector is the list of its elements."""

    field: RationalFunctions

    def __init__(self, field: RationalFunctions) -> None:
        super().__init__(field)
        self.base = vectors_over(field.base)

    def make(self, elements: Sequence[Element]) -> Vector:
        self.meter.charge(4, len(elements))
        entries = list(elements)
        while entries and not entries[-1]:
            entries.pop()
        return entries

    def elements(self, x: Vector) -> list[Element]:
        self.meter.charge(len(x))
        return list(x)

    def at(self, x: Vector, position: int) -> Element:
        return x[position] if position < len(x) else self.field.zero

    def cut(self, x: Vector, start: int, stop: int) -> Vector:
        return self.make(x[start:stop])

    def add(self, x: Vector, shift: int, y: Vector) -> Vector:
        field, end = self.field, shift + len(y)
        total = x + [field.zero] * (end - len(x))
        self.meter.charge(len(y))
        total[shift:end] = [
            field.add_product(a, field.one, b) if a and b else a or b
            for a, b in zip(total[shift:end], y, strict=True)
        ]
        return self.make(total)

    def multiply(self, x: Vector, y: Vector, length: int) -> Vector:
        """With the denominators cleared, T = t^width makes it one product in K[t]."""
        (xs, x_below), (ys, y_below) = (self.field.cleared(v[:length]) for v in (x, y))
        if not any(xs) or not any(ys):
            return []
        width = max(map(len, xs)) + max(map(len, ys)) - 1
        self.meter.charge(arithmetic=width * (len(xs) + len(ys)))
        packed = self._packed(xs, width), self._packed(ys, width)
        flat = self.base.elements(self.base.multiply(*packed, length * width))
        below, polynomial = x_below * y_below, self.field.base.polynomial
        pieces = (polynomial(flat[start : start + width]) for start in range(0, len(flat), width))
        return self.make([self.field.fraction(above, below) for above in pieces])

    def deal(self, x: Vector, stride: int, starts: Sequence[int]) -> list[Vector]:
        return [self.make(x[start::stride]) for start in starts]

    def spread(self, x: Vector, stride: int) -> Vector:
        self.meter.charge(arithmetic=len(x) * stride)
        return _spread(x, self.field.zero, stride)

    def weight(self, x: Vector) -> int:
        return sum(map(bool, self.elements(x)))

    def _packed(self, numerators: list[Any], width: int) -> Vector:
        base = self.field.base
        flat = [base.zero] * (width * len(numerators))
        for position, numerator in enumerate(numerators):
            start = position * width
            flat[start : start + len(numerator)] = base.coefficients(numerator)
        return self.base.make(flat)


class _ComponentVectors(Vectors):
    """Over base[c], a vector is the list of its components on 1, c, c², …, vectors over base."""

    field: Extension | RootField

    def __init__(self, field: Extension | RootField) -> None:
        super().__init__(field)
        self.base = base = vectors_over(field.base)
        self.zero = base.make([])
        # c^degree in terms of the lower powers.
        lower = islice(field.split(field.modulus), field.degree)
        self.reduction = [base.make([base.field.negative(a)]) for a in lower]

    def make(self, elements: Sequence[Any]) -> Vector:
        self.meter.charge(4 * len(elements), self.field.degree * len(elements))
        components = zip_longest(*map(self.field.split, elements), fillvalue=self.base.field.zero)
        made = list(map(self.base.make, components))
        return made + [self.zero] * (self.field.degree - len(made))

    def elements(self, x: Vector) -> list[Element]:
        self.meter.charge((4 + len(x)) * self.length(x))
        rows = zip_longest(*map(self.base.elements, x), fillvalue=self.base.field.zero)
        return list(map(self.field.join, rows))

    def at(self, x: Vector, position: int) -> Element:
        return self.field.join(self.base.at(component, position) for component in x)

    def length(self, x: Vector) -> int:
        self.meter.charge(arithmetic=len(x))
        return max(map(self.base.length, x))

    def first(self, x: Vector) -> int:
        return min(self.base.first(component) for _, component in self._nonzero(x))

    def cut(self, x: Vector, start: int, stop: int) -> Vector:
        return [self.base.cut(component, start, stop) for component in x]

    def add(self, x: Vector, shift: int, y: Vector) -> Vector:
        total = list(x)
        for power, component in self._nonzero(y):
            total[power] = self.base.add(total[power], shift, component)
        return total

    def multiply(self, x: Vector, y: Vector, length: int) -> Vector:
        base, total = self.base, [self.zero] * (2 * self.field.degree - 1)

        def add_multiple(start: int, factor: Vector, components: list[Vector]) -> None:
            for power, component in self._nonzero(components):
                product = base.multiply(factor, component, length)
                total[start + power] = base.add(total[start + power], 0, product)

        for power, component in self._nonzero(x):
            add_multiple(power, component, y)
        while len(total) > self.field.degree:
            if base.length(top := total.pop()):
                add_multiple(len(total) - self.field.degree, top, self.reduction)
        return total

    def deal(self, x: Vector, stride: int, starts: Sequence[int]) -> list[Vector]:
        dealt = (self.base.deal(component, stride, starts) for component in x)
        return list(map(list, zip(*dealt, strict=True)))

    def spread(self, x: Vector, stride: int) -> Vector:
        return [self.base.spread(component, stride) for component in x]

    def weight(self, x: Vector) -> int:
        return max(map(self.base.weight, x))

    def _nonzero(self, x: Vector) -> Iterator[tuple[int, Vector]]:
        self.meter.charge(len(x))
        return ((power, part) for power, part in enumerate(x) if self.base.length(part))
