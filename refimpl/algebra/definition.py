"""A sequence as its user defined it, brought to one form."""

import dataclasses
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from refimpl.algebra.field import Element
from refimpl.algebra.system import System


@dataclass(frozen=True)
class Relation:
    """Σ weights[k, n]·(the coefficient of z^n in unknown k) = value."""

    weights: Mapping[tuple[int, int], Element]
    value: Element


@dataclass(frozen=True)
class Definition:
    """The sequence's terms are the coefficients of the system's first unknown.

    Every unknown is a series in whole powers of z, from z^min(0, offset) on.
    """

    system: System
    # The definition as it was understood, a line for each rule, in a spelling that reads back.
    understood: tuple[str, ...]
    # The first index.
    offset: int = 0
    # The coefficient of z^n in unknown k, under (k, n), where the definition fixes it.
    given: Mapping[tuple[int, int], Element] = dataclasses.field(default_factory=dict)
    # Runs the user's own rule, apart from the system, on the first coefficients of each unknown
    # (from z^min(0, offset) on). It gives the first index at which they break it, or None.
    first_violation: Callable[[Sequence[Sequence[Element]]], int | None] | None = None
    # What the definition asks of first coefficients that it does not fix.
    relations: tuple[Relation, ...] = ()
    # Why a text that is a sound equation, such as a(n) = 1/(n+1), defines no terms.
    refusal: str = ""
