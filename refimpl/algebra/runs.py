"""The dense form of a `Series`: an array on a lattice of exponents. Each operation pays first."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

from flint import fmpq

from refimpl.algebra.budget import charge
from refimpl.algebra.errors import LimitError
from refimpl.algebra.field import Dense, Element, Field
from refimpl.algebra.rationals import Exponent, simplest

# FLINT aborts the process when memory runs out, so no budget buys a larger array.
MAX_ARRAY_BITS = 1 << 34
# FLINT multiplies term by term when one array is this short.
_SHORT = 6
_BLOCK = 64


def pay(steps: int, length: int, bits: int) -> None:
    charge(steps)
    if length * (64 + bits) > MAX_ARRAY_BITS:
        raise LimitError(
            f"a polynomial would take more than {MAX_ARRAY_BITS >> 33} GiB, which is the limit"
        )


def _pay_for_pass(length: int, bits: int) -> None:
    pay(40 + length * (64 + bits) // 512 + (bits >> 2), length, bits)


def product_price(length: int, shorter: int, bits: int) -> int:
    """For a product of this length, whose factors' heights add up to `bits`."""
    packed = length * (bits + 24) * (length * bits).bit_length() // 512
    if shorter <= _SHORT:
        return 100 + min(packed, length * shorter * (64 + bits + (bits * bits >> 11)) // 1024)
    return 100 + packed


class Run:
    """Σ dense[k]·z^(start + k·step), with a positive step."""

    def __init__(self, field: Field, start: Exponent, step: Exponent, dense: Dense) -> None:
        self.field = field
        self.start = start
        self.step = step
        self.dense = dense
        self.length = dense.degree() + 1

    @staticmethod
    def of(
        field: Field, terms: Mapping[Exponent, Element], start: Exponent, step: Exponent, bits: int
    ) -> Run:
        places = [(exponent - start) // step for exponent in terms]
        length = max(places) + 1
        pay(2 * length + len(terms) * (4 + (bits >> 5)), length, bits)
        coefficients = [field.zero] * length
        for place, coefficient in zip(places, terms.values(), strict=True):
            coefficients[place] = coefficient
        return Run(field, start, step, field.polynomial(coefficients))

    @cached_property
    def height(self) -> int:
        return self.field.height(self.dense)

    def at(self, start: Exponent, step: Exponent) -> Run:
        """The same array at other exponents."""
        moved = Run(self.field, simplest(start), simplest(step), self.dense)
        if "height" in vars(self):
            moved.height = self.height
        return moved

    def _with(self, dense: Dense, places: int = 0) -> Run:
        return Run(self.field, simplest(self.start + places * self.step), self.step, dense)

    def values(self) -> Sequence[int | Element]:
        charge(self.length * (2 + (self.height >> 9)))
        return self.field.listed(self.dense)

    def terms(self) -> dict[Exponent, Element]:
        start, step, integer = self.start, self.step, self.field.integer
        found = [(k, c) for k, c in enumerate(self.values()) if c]
        charge(len(found) * (4 if isinstance(start + step, int) else 30))
        return {
            simplest(start + k * step): integer(c) if isinstance(c, int) else c for k, c in found
        }

    def trimmed(self) -> Run:
        """The same without leading zeros, found by doubling and halving."""
        if not self.dense or self.dense[0]:
            return self
        zeros, beyond = 1, 2
        while not self.dense.truncate(beyond):
            zeros, beyond = beyond, 2 * beyond
        while beyond - zeros > 1:
            middle = (zeros + beyond) // 2
            zeros, beyond = (zeros, middle) if self.dense.truncate(middle) else (middle, beyond)
        return self.part(zeros, self.length)

    def part(self, first: int, stop: int) -> Run:
        _pay_for_pass(stop - first, self.height)
        dense = self.dense.truncate(stop) if stop < self.length else self.dense
        return self._with(dense.right_shift(first) if first else dense, first)

    def every(self, first: int, stride: int) -> Run:
        charge(40 + self.length * (2 + (self.height >> 7)))
        dense = self.field.every(self.dense, first, stride)
        return Run(self.field, simplest(self.start + first * self.step), self.step * stride, dense)

    def refined(self, step: Exponent, start: Exponent | None = None) -> Dense:
        """The array on a lattice that holds this one, from `start` on."""
        spread = self.step // step if self.length > 1 else 1
        places = 0 if start is None else (self.start - start) // step
        if spread == 1 and not places:
            return self.dense
        _pay_for_pass(places + self.length * spread, 0)
        _pay_for_pass(self.length, self.height)
        dense = self.field.inflate(self.dense, spread) if spread > 1 else self.dense
        return dense.left_shift(places) if places else dense

    def negative(self) -> Run:
        _pay_for_pass(self.length, self.height)
        return self._with(-self.dense)

    def plus(self, other: Run, step: Exponent) -> Run:
        start = min(self.start, other.start)
        _pay_for_pass(self.length + other.length, self.height + other.height)
        return Run(self.field, start, step, self.refined(step, start) + other.refined(step, start))

    def over(self, divisor: Run, length: int) -> Run:
        """The first places of a quotient of polynomials over the integers, term by term.

        The divisor starts with the constant 1, and its lattice holds this one.
        """
        field, spread = self.field, self.step // divisor.step if self.length > 1 else 1
        weights: list[tuple[int, Any]] = [
            (k, -c) for k, c in enumerate(divisor.values()) if k and c
        ]
        pay(length, length, 0)
        terms: list[Any] = [0] * length
        terms[: self.length * spread : spread] = self.values()
        terms += [0] * divisor.length
        for first in range(0, length, _BLOCK):
            for place in range(first, min(first + _BLOCK, length)):
                if value := terms[place]:
                    for k, weight in weights:
                        terms[place + k] += weight * value
            bits = max(fmpq(terms[place + k]).height_bits() for k, _ in [(0, 0), *weights])
            pay(_BLOCK * (1 + len(weights)) * (1 + (bits >> 10)), place, bits)
        return Run(field, self.start, divisor.step, field.polynomial(terms[:length]))

    def times(self, other: Run, step: Exponent, length: int) -> Run:
        """The first `length` places of the product."""
        left, right = self.refined(step), other.refined(step)
        bits, shorter = self.height + other.height, min(left.degree(), right.degree()) + 1
        pay(product_price(length, shorter, bits), length, bits)
        is_whole = length > left.degree() + right.degree()
        product = left * right if is_whole else left.mul_low(right, length)
        return Run(self.field, simplest(self.start + other.start), step, product)
