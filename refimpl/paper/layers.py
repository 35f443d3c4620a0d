"""Growing sequences of finite sets of exponents, such as the V_i and the R_i."""

from collections.abc import Collection, Iterable, Iterator
from fractions import Fraction
from itertools import chain

Key = tuple[int, int, int]


def key(v: Fraction) -> Key:
    """What stands for v in a large set: Python gives all the 1/2^k only 61 different hashes."""
    return v.numerator, v.denominator, v.denominator.bit_length()


class Layers(Collection[Fraction]):
    """X_0 ⊂ X_1 ⊂ …, held as what each set adds. As a collection it is their union."""

    def __init__(self, layers: Iterable[Iterable[Fraction]]) -> None:
        self.layers = tuple(map(tuple, layers))
        self._levels = {key(v): i for i, layer in enumerate(self.layers) for v in layer}

    def __getitem__(self, i: int) -> frozenset[Fraction]:
        """X_i. The sequence is constant after its last layer."""
        return frozenset(chain.from_iterable(self.layers[: i + 1]))

    def level(self, v: Fraction) -> int | None:
        """The least i with v in X_i."""
        return self._levels.get(key(v))

    def __contains__(self, v: object) -> bool:
        return isinstance(v, Fraction | int) and key(Fraction(v)) in self._levels

    def __iter__(self) -> Iterator[Fraction]:
        return chain.from_iterable(self.layers)

    def __len__(self) -> int:
        return len(self._levels)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Layers) and self._levels == other._levels

    def __repr__(self) -> str:
        return f"<{len(self)} exponents in {len(self.layers)} layers>"
