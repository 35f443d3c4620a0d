"""What the generators of input share. Each draws the arguments of one statement."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import ParamSpec, Protocol, TypeVar

from hypothesis import assume
from hypothesis import strategies as st

from certify.strategies import exponents, nonzero_elements
from refimpl.algebra.operator import Operator
from refimpl.algebra.series import Series
from refimpl.paper import Statement
from refimpl.paper.exact import exact_receptacle
from refimpl.paper.polygon import polygon_of

P = ParamSpec("P")
T = TypeVar("T")

_SHARES = (Fraction(1), Fraction(1, 2), Fraction(2, 3))


class Draw(Protocol):
    def __call__(self, strategy: st.SearchStrategy[T], /) -> T: ...


@dataclass(frozen=True)
class Instance:
    """A call of a statement that has not been made yet."""

    name: str
    arguments: tuple[object, ...]
    run: Callable[[], object]


def instance(statement: Statement[P, T], *args: P.args, **kwargs: P.kwargs) -> Instance:
    return Instance(statement.name, (*args, *kwargs.values()), lambda: statement(*args, **kwargs))


Generator = Callable[[Draw], Instance]
GENERATORS: dict[str, Generator] = {}


def generates(name: str) -> Callable[[Generator], Generator]:
    """Mark the generator of the statement that the paper calls `name`."""
    return lambda generator: GENERATORS.setdefault(name, generator)


def one_of(draw: Draw, choices: Sequence[T]) -> T:
    """One of `choices`; if there is none, the example is given up."""
    assume(choices)
    return choices[draw(st.integers(0, len(choices) - 1))]


def several(draw: Draw, least: int, most: int, make: Callable[[], T]) -> list[T]:
    return [make() for _ in range(draw(st.integers(least, most)))]


def series_on(draw: Draw, operator: Operator, support: Iterable[Fraction]) -> Series:
    elements = nonzero_elements(operator.field)
    return Series(operator.field, [(gamma, draw(elements)) for gamma in sorted(set(support))])


def step_from(draw: Draw, operator: Operator, v: Fraction) -> Fraction:
    """One of the lowest elements of π(Ψ(v)) above v, where V is densest, or v if there is none."""
    higher = sorted(polygon_of(operator).successors(v))[1:]
    return one_of(draw, higher[:3]) if higher else v


def chain_in_receptacle(draw: Draw, operator: Operator, most: int = 4) -> list[Fraction]:
    chain = [one_of(draw, polygon_of(operator).seeds)]
    for _ in range(draw(st.integers(0, most))):
        chain.append(step_from(draw, operator, chain[-1]))
    return sorted(set(chain))


def member(draw: Draw, operator: Operator) -> Fraction:
    return chain_in_receptacle(draw, operator)[-1]


def lattice_point(draw: Draw, operator: Operator) -> Fraction:
    """An element of Z_{d,ℓ} near a seed, in V or not."""
    polygon = polygon_of(operator)
    if polygon.kappa > 0 and draw(st.booleans()):
        return member(draw, operator)
    step = Fraction(1, polygon.d * polygon.radix ** draw(st.integers(0, 3)))
    return one_of(draw, polygon.seeds or [Fraction(0)]) + draw(st.integers(-4, 6)) * step


def any_point(draw: Draw, operator: Operator) -> Fraction:
    """A rational, mostly in Z_{d,ℓ}."""
    if draw(st.integers(0, 3)) == 3:
        return draw(exponents(max_height=5))
    return lattice_point(draw, operator)


def point_in_piece(draw: Draw, operator: Operator) -> tuple[int, Fraction]:
    """k, and a v in Z_{d,ℓ} with −μ_k < v < −μ_{k−1}."""
    polygon = polygon_of(operator)
    k = draw(st.integers(1, polygon.kappa))
    width = polygon.seed(k - 1) - polygon.seed(k) if k > 1 else Fraction(2)
    parts = polygon.radix ** draw(st.integers(1, 3))
    return k, polygon.seed(k) + width * Fraction(draw(st.integers(1, parts - 1)), parts)


def share_of(draw: Draw, bound: Fraction) -> Fraction:
    """A positive number up to `bound`, often `bound` itself."""
    return bound * one_of(draw, _SHARES)


def bound_on_gap(draw: Draw, operator: Operator, w: Fraction) -> Fraction:
    gap = exact_receptacle(operator).gap(w)
    return share_of(draw, gap if isinstance(gap, Fraction) else Fraction(3))
