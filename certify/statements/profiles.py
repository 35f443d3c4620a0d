"""What an instance shows: whether it is nontrivial, its cases, and how near it is to a bound."""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from refimpl.algebra.operator import Operator
from refimpl.algebra.rationals import Extended, Infinity
from refimpl.paper.exact import exact_receptacle
from refimpl.paper.polygon import polygon_of


class Seen:
    """A call that held. Its arguments are attributes, under the names of the parameters."""

    def __init__(
        self, function: Callable[..., object], arguments: tuple[object, ...], result: object
    ) -> None:
        call = inspect.signature(function).bind(*arguments)
        call.apply_defaults()
        self._arguments = call.arguments
        self.result: Any = result
        self.operator: Operator = call.arguments["operator"]
        self.polygon = polygon_of(self.operator)
        self.seeds = self.polygon.seeds

    def __getattr__(self, name: str) -> Any:
        return self._arguments[name]

    def is_member(self, v: Fraction) -> bool:
        return v in exact_receptacle(self.operator)

    def gap(self, v: Fraction) -> Extended:
        return exact_receptacle(self.operator).gap(v)

    @property
    def exact_tau(self) -> Fraction:
        return exact_receptacle(self.operator).tau


Case = Callable[[Seen], object]
"""True of the instances in a case."""
Bound = Callable[[Seen], tuple[Extended | int, Extended | int] | None]
"""The lesser side of an inequality and the greater, or None where it does not apply."""


@dataclass(frozen=True)
class Observation:
    """`ratios` has the lesser side over the greater, so that 1 is a bound attained."""

    nontrivial: bool
    cases: frozenset[str]
    ratios: Mapping[str, Fraction]


@dataclass(frozen=True)
class Profile:
    """`climb` names a bound that random instances stay far from, for Hypothesis to approach."""

    nontrivial: tuple[str, Case]
    cases: Mapping[str, Case]
    bounds: Mapping[str, Bound]
    climb: str | None

    def observe(self, seen: Seen) -> Observation:
        nontrivial = bool(self.nontrivial[1](seen))
        cases = frozenset(name for name, holds in self.cases.items() if holds(seen))
        ratios = {}
        # A trivial instance attains most bounds, and that says nothing of how sharp they are.
        for name, sides in self.bounds.items() if nontrivial else ():
            lesser, greater = sides(seen) or (0, 0)
            if not isinstance(lesser, Infinity) and not isinstance(greater, Infinity) and greater:
                ratios[name] = Fraction(lesser) / greater
        return Observation(nontrivial, cases, ratios)


PROFILES: dict[str, Profile] = {}

FRACTIONAL_SLOPE: dict[str, Case] = {"d > 1": lambda x: x.polygon.d > 1}
TERMS_OF_TAU: dict[str, Case] = {
    **FRACTIONAL_SLOPE,
    "a seed has a gap under 1/(d·ℓ^n)": lambda x: x.exact_tau < x.polygon.spacing,
}
ORDER_0: dict[str, Case] = {"n = 0": lambda x: x.operator.order == 0}
COMPOSITE_RADIX: dict[str, Case] = {
    "ℓ is composite": lambda x: any(x.operator.radix % p == 0 for p in range(2, x.operator.radix))
}
