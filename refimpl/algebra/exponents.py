"""Finite sets E of exponents, always held as ascending sequences without repeats."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import ceil, floor, isqrt
from typing import overload

from refimpl.algebra.errors import InputError, LimitError
from refimpl.algebra.rationals import spell_integer, spell_rational
from refimpl.algebra.spelling import spell_progression

MAX_EXPONENTS = 5_000_000
# Height N has about 1.2·N² elements, and each is an object of its own.
MAX_HEIGHT = isqrt(MAX_EXPONENTS // 5)


def require_count(size: int | Fraction) -> None:
    if size > MAX_EXPONENTS:
        raise LimitError(f"E would have more than {MAX_EXPONENTS:,} exponents, which is the limit")


@dataclass(frozen=True)
class Grid(Sequence[Fraction]):
    """Consecutive multiples of 1/denominator, which take no memory."""

    numerators: range
    denominator: int

    @staticmethod
    def between(lowest: Fraction, highest: Fraction, denominator: int) -> Grid:
        first, last = ceil(lowest * denominator), floor(highest * denominator)
        require_count(last + 1 - first)
        return Grid(range(first, max(first, last + 1)), denominator)

    def __len__(self) -> int:
        return len(self.numerators)

    def __iter__(self) -> Iterator[Fraction]:
        return (Fraction(numerator, self.denominator) for numerator in self.numerators)

    def __contains__(self, exponent: object) -> bool:
        if not isinstance(exponent, Fraction | int):
            return False
        numerator = exponent * self.denominator
        return numerator.denominator == 1 and numerator.numerator in self.numerators

    @overload
    def __getitem__(self, index: int) -> Fraction: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Fraction]: ...
    def __getitem__(self, index: int | slice) -> Fraction | Sequence[Fraction]:
        if isinstance(index, slice):
            return [Fraction(numerator, self.denominator) for numerator in self.numerators[index]]
        return Fraction(self.numerators[index], self.denominator)


def listed(exponents: Iterable[Fraction]) -> tuple[Fraction, ...]:
    ascending = sorted(exponents)
    require_count(len(ascending))
    return tuple(e for k, e in enumerate(ascending) if k == 0 or e != ascending[k - 1])


def of_height(height: int) -> tuple[Fraction, ...]:
    """E_N of the paper: every a/b with max(|a|, |b|) ≤ N."""
    if height < 0:
        raise InputError(f"the height cannot be negative, and is {spell_integer(height)}")
    if height > MAX_HEIGHT:
        raise LimitError(f"the height is past the limit of {MAX_HEIGHT:,}")
    if height == 0:
        return ()
    # The Farey sequence comes out in order, so nothing has to be sorted.
    farey = []
    a, b, c, d = 0, 1, 1, height
    while c < d:
        farey.append((c, d))
        k = (height + b) // d
        a, b, c, d = c, d, k * c - a, k * d - b
    positive = [*farey, (1, 1), *((d, c) for c, d in reversed(farey))]
    negative = [(-c, d) for c, d in reversed(positive)]
    return tuple(Fraction(c, d) for c, d in (*negative, (0, 1), *positive))


def is_of_height(exponents: Sequence[Fraction]) -> bool:
    """Whether this is E_N, for N its last element."""
    last = exponents[-1] if exponents else 0
    return 0 < last <= min(isqrt(len(exponents)), MAX_HEIGHT) and exponents == of_height(int(last))


def spell_exponents(exponents: Sequence[Fraction]) -> list[str]:
    if isinstance(exponents, Grid):
        count, step = len(exponents), Fraction(1, exponents.denominator)
        return list(spell_progression(exponents.numerators.start * step, step, range(count), count))
    return [spell_rational(exponent) for exponent in exponents]
