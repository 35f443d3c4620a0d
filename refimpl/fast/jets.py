"""The ring K[x]/(x^m), in which the shift of the powers of the logarithm is multiplication by x."""

from __future__ import annotations

from collections.abc import Sequence
from typing import cast

from refimpl.algebra.field import Element


class Jet:
    """The coefficients of 1, x, …, x^(m−1). A divisor must have a nonzero constant term."""

    __slots__ = ("coefficients",)

    def __init__(self, coefficients: Sequence[Element]) -> None:
        self.coefficients = coefficients

    def __add__(self, other: Element) -> Element:
        return jet([a + b for a, b in zip(self.coefficients, expand(other), strict=True)])

    def __neg__(self) -> Element:
        return jet([-a for a in self.coefficients])

    def __sub__(self, other: Element) -> Element:
        return jet([a - b for a, b in zip(self.coefficients, expand(other), strict=True)])

    def __mul__(self, other: Element) -> Element:
        a, b = self.coefficients, expand(other)
        return jet([sum((a[i] * b[k - i] for i in range(k)), a[k] * b[0]) for k in range(len(a))])

    def __truediv__(self, other: Element) -> Element:
        divisor = expand(other)
        quotient: list[Element] = []
        for k, rest in enumerate(self.coefficients):
            for i, known in enumerate(quotient):
                rest -= known * divisor[k - i]
            quotient.append(rest / divisor[0])
        return jet(quotient)

    def __bool__(self) -> bool:
        return any(self.coefficients)


def expand(element: Element) -> Sequence[Element]:
    return cast(Jet, element).coefficients


def jet(coefficients: Sequence[Element]) -> Element:
    """The triangular solve uses only the operators that a `Jet` has."""
    return cast(Element, Jet(coefficients))
