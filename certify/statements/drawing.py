"""What the generators of input share. Each draws the arguments of one statement."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import ParamSpec, Protocol, TypeVar, cast

from hypothesis import assume
from hypothesis import strategies as st

from certify.statements.profiles import PROFILES, Bound, Case, Profile
from certify.strategies import exponents, nonzero_elements
from refimpl.algebra.operator import Operator
from refimpl.algebra.series import Series
from refimpl.paper import Statement
from refimpl.paper.exact import exact_receptacle
from refimpl.paper.polygon import polygon_of

P = ParamSpec("P")
T = TypeVar("T")

_SHARES = (Fraction(1), Fraction(1, 2), Fraction(1), Fraction(2, 3), Fraction(1, 5))
_OFFSETS = (1, -1, 3, 2, 5, -3, 7)


class Draw(Protocol):
    def __call__(self, strategy: st.SearchStrategy[T], /) -> T: ...


@dataclass(frozen=True)
class Instance:
    """A call of a statement that has not been made yet."""

    statement: Statement[..., object]
    arguments: tuple[object, ...]

    @property
    def name(self) -> str:
        return self.statement.name

    def run(self) -> object:
        return self.statement(*self.arguments)


def instance(statement: Statement[P, T], *args: P.args, **kwargs: P.kwargs) -> Instance:
    """The arguments are given in the order of the parameters."""
    return Instance(cast("Statement[..., object]", statement), (*args, *kwargs.values()))


Generator = Callable[[Draw], Instance]
GENERATORS: dict[str, Generator] = {}


def generates(
    name: str,
    *,
    nontrivial: tuple[str, Case],
    cases: Mapping[str, Case],
    bounds: Mapping[str, Bound] | None = None,
    climb: str | None = None,
) -> Callable[[Generator], Generator]:
    """Mark the generator of the statement that the paper calls `name`, and say what it aims at."""
    PROFILES[name] = Profile(nontrivial, cases, bounds or {}, climb)
    return lambda generator: GENERATORS.setdefault(name, generator)


def one_of(draw: Draw, choices: Sequence[T]) -> T:
    """One of `choices`; if there is none, the example is given up."""
    assume(choices)
    return choices[draw(st.integers(0, len(choices) - 1))]


def rarely(draw: Draw) -> bool:
    return draw(st.integers(0, 7)) == 7


def size(draw: Draw, least: int, most: int) -> int:
    """From `least` to `most`, but rarely less, down to 0."""
    return draw(st.integers(0, least) if rarely(draw) else st.integers(least, most))


def several(draw: Draw, least: int, most: int, make: Callable[[], T]) -> list[T]:
    return [make() for _ in range(draw(st.integers(least, most)))]


def series_on(draw: Draw, operator: Operator, support: Iterable[Fraction]) -> Series:
    elements = nonzero_elements(operator.field)
    return Series(operator.field, [(gamma, draw(elements)) for gamma in sorted(set(support))])


def step_from(draw: Draw, operator: Operator, v: Fraction) -> Fraction:
    """One of the lowest elements of π(Ψ(v)) above v, where V is densest, or v if there is none."""
    polygon = polygon_of(operator)
    higher = sorted(polygon.successors(v))[1:]
    # Far above the seeds V is so thick that most instances would be too large.
    near = [w for w in higher[:3] if w <= polygon.seeds[-1] + 2]
    return one_of(draw, near or higher[:1] or [v])


def chain_in_receptacle(draw: Draw, operator: Operator, most: int = 4) -> list[Fraction]:
    seeds = polygon_of(operator).seeds
    chain = [one_of(draw, (*seeds[:1], *seeds))]
    for _ in range(size(draw, 2, most)):
        chain.append(step_from(draw, operator, chain[-1]))
    return sorted(set(chain))


def member(draw: Draw, operator: Operator) -> Fraction:
    """An element of V, at the end of a chain or of its part that stays near the seeds."""
    chain, top = chain_in_receptacle(draw, operator), polygon_of(operator).seeds[-1] + 4
    return max(v for v in chain if v <= top)


def lattice_point(draw: Draw, operator: Operator) -> Fraction:
    """An element of Z_{d,ℓ} near a seed, in V or not."""
    polygon = polygon_of(operator)
    kind = draw(st.integers(0, 5)) if polygon.seeds else 2
    if kind < 2:
        return member(draw, operator)
    if kind == 5:
        return one_of(draw, polygon.seeds[::-1])
    step = Fraction(1, polygon.d * polygon.radix ** draw(st.integers(0, 3)))
    return one_of(draw, polygon.seeds or [Fraction(0)]) + one_of(draw, _OFFSETS) * step


def any_point(draw: Draw, operator: Operator) -> Fraction:
    """A rational, mostly in Z_{d,ℓ}."""
    if rarely(draw):
        v = draw(exponents(max_height=5))
        return v + one_of(draw, (Fraction(1, 11), Fraction(0)))
    return lattice_point(draw, operator)


def point_in_piece(draw: Draw, operator: Operator) -> tuple[int, Fraction]:
    """k, and a v in Z_{d,ℓ} with −μ_k < v < −μ_{k−1}."""
    polygon = polygon_of(operator)
    # V accumulates only below the highest seed, where k > 1.
    k = one_of(draw, [*range(2, polygon.kappa + 1), *range(1, polygon.kappa + 1)])
    width = polygon.seed(k - 1) - polygon.seed(k) if k > 1 else Fraction(2)
    step = Fraction(1, polygon.d * polygon.radix ** draw(st.integers(0, 3)))
    while step >= width:
        step /= polygon.radix
    return k, polygon.seed(k) + width - step * draw(st.integers(1, int(width / step) - 1))


def share_of(draw: Draw, bound: Fraction) -> Fraction:
    """A positive number up to `bound`, often `bound` itself."""
    return bound * one_of(draw, _SHARES)


def bound_on_gap(draw: Draw, operator: Operator, w: Fraction) -> Fraction:
    gap = exact_receptacle(operator).gap(w)
    return share_of(draw, gap if isinstance(gap, Fraction) else Fraction(3))
