"""Arithmetic in K[c], over any field K of a certificate."""

from collections.abc import Iterable, Sequence

from certify.checker.data.errors import Malformed
from certify.checker.data.fields import AnyField, Element, Field
from certify.checker.data.spelling import spell_polynomial

Coordinates = tuple[Element, ...]
"""The coefficients on 1, c, c², …, without zeros at the end."""


class RootField(Field[Coordinates]):
    """base[c]/(modulus), for a monic irreducible modulus."""

    def __init__(self, base: AnyField, modulus: list[Element]) -> None:
        self.base, self.modulus, self.degree = base, modulus, len(modulus) - 1
        self.meter, self.characteristic = base.meter, base.characteristic
        self.name = base.root_name
        self.zero, self.one, self.root = (), (base.one,), (base.zero, base.one)

    def join(self, coordinates: Iterable[Element]) -> Coordinates:
        entries = list(coordinates)
        while entries and not entries[-1]:
            entries.pop()
        return tuple(entries)

    def split(self, x: Sequence[Element]) -> Sequence[Element]:
        return x

    def read(self, data: object, where: str) -> Coordinates:
        coefficients = self.base.read_list(data, where)
        if len(coefficients) > self.degree:
            raise Malformed(f"{where} must have at most {self.degree} coefficients")
        return self.join(coefficients)

    def spell(self, x: Sequence[Element]) -> str:
        self.meter.charge(4 * len(x))
        return spell_polynomial(list(map(self.base.spell, x)), self.name)

    def size(self, x: Coordinates) -> int:
        return sum(map(self.base.size, x))

    def negative(self, x: Coordinates) -> Coordinates:
        return tuple(map(self.base.negative, x))

    def inverse(self, x: Coordinates) -> Coordinates:
        # Euclid's algorithm, a leading term at a time. In each pair, remainder = factor·x in K[c].
        base = self.base
        (larger, its_factor), (smaller, factor) = (tuple(self.modulus), self.zero), (x, self.one)
        while len(smaller) > 1:
            while (shift := len(larger) - len(smaller)) >= 0:
                multiple = base.negative(base.quotient(larger[-1], smaller[-1]))
                larger = self._add_shifted(larger, multiple, shift, smaller)
                its_factor = self._add_shifted(its_factor, multiple, shift, factor)
            larger, its_factor, smaller, factor = smaller, factor, larger, its_factor
        return self._add_shifted(self.zero, base.inverse(smaller[0]), 0, factor)

    def add_product(self, total: Coordinates, a: Coordinates, x: Coordinates) -> Coordinates:
        for power, coefficient in enumerate(a):
            total = self._add_shifted(total, coefficient, power, x)
        while (shift := len(total) - len(self.modulus)) >= 0:
            total = self._add_shifted(total, self.base.negative(total[-1]), shift, self.modulus)
        return total

    def is_irreducible(self, monic: Sequence[Coordinates]) -> bool:
        raise Malformed("a certificate may extend its field only once")

    def _add_shifted(
        self, total: Coordinates, a: Element, shift: int, x: Sequence[Element]
    ) -> Coordinates:
        """total + a·c^shift·x, not reduced."""
        end = shift + len(x)
        self.meter.charge(4 + end)
        entries = [*total, *[self.base.zero] * (end - len(total))]
        entries[shift:end] = self.base.add_multiple(entries[shift:end], a, x)
        return self.join(entries)
