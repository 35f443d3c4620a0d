"""Instances for section 6: a set R with ⋆_V, and series on Γ = V ∖ R and on Λ = ψ(Γ)."""

from dataclasses import dataclass
from fractions import Fraction

from hypothesis import assume
from hypothesis import strategies as st

from certify.statements.drawing import (
    Draw,
    Instance,
    any_point,
    generates,
    instance,
    member,
    one_of,
    rarely,
    series_on,
    several,
    size,
    step_from,
)
from certify.statements.profiles import Case, Seen
from certify.statements.shapes import narrow, straight
from certify.statements.solving import some_members
from certify.strategies import planted_operators
from refimpl import paper
from refimpl.algebra.operator import Operator
from refimpl.algebra.rationals import INFINITY, Extended
from refimpl.algebra.series import Series
from refimpl.paper.polygon import polygon_of

_PLANTED = planted_operators(max_degree=1)

_SIZES_OF_R: dict[str, Case] = {
    "R = −S(L)": lambda x: len(x.inside) == len(x.seeds),
    "R is larger": lambda x: len(x.inside) > len(x.seeds),
}


@dataclass(frozen=True)
class _Setting:
    """An operator and a set R with ⋆_V."""

    draw: Draw
    operator: Operator
    inside: frozenset[Fraction]

    def gamma(self) -> Fraction:
        """An element of Γ, which is empty only if V is one seed."""
        v = member(self.draw, self.operator)
        for _ in self.inside:
            if v in self.inside:
                v = step_from(self.draw, self.operator, v)
        assume(v not in self.inside)
        return v

    def gammas(self, least: int, most: int) -> list[Fraction]:
        return sorted(set(several(self.draw, least, most, self.gamma)))

    def on_lambda(self, least: int) -> Series:
        support = map(polygon_of(self.operator).psi, self.gammas(least, least + 1))
        return series_on(self.draw, self.operator, support)

    def on_gamma_above(self, y: Fraction) -> Series:
        """A step from Γ stays in it."""
        steps = [step_from(self.draw, self.operator, y) for _ in range(size(self.draw, 1, 2))]
        return series_on(self.draw, self.operator, steps)


def _star_set(draw: Draw, operator: Operator) -> frozenset[Fraction]:
    return frozenset(paper.star_closure(operator, some_members(draw, operator)))


def _setting(draw: Draw) -> _Setting:
    operator = narrow(draw)
    return _Setting(draw, operator, _star_set(draw, operator))


@generates(
    "Theorem 46",
    nontrivial=(
        "a solution has two terms or more on R",
        lambda x: any(len(f.terms) >= 2 for f in x.result),
    ),
    cases={
        "0 is the only solution": lambda x: not x.result,
        "the dimension is 2 or more": lambda x: len(x.result) >= 2,
        "a seed begins a solution, and another does not": lambda x: (
            0 < len(x.result) < len(x.seeds)
        ),
        "a solution is not 0 at two seeds": lambda x: any(
            len(f.restrict(x.seeds).terms) >= 2 for f in x.result
        ),
        "a solution goes on outside R": lambda x: any(map(x.operator, x.result)),
        "a solution is known in full": lambda x: x.solutions,
    },
)
def _(draw: Draw) -> Instance:
    operator, solutions = draw(_PLANTED) if draw(st.integers(0, 2)) == 2 else (narrow(draw), ())
    inside, terms = _star_set(draw, operator), draw(st.integers(1, 3))
    return instance(paper.solutions_on_star_set, operator, inside, solutions, terms)


@generates(
    "Proposition 48",
    nontrivial=("f has two terms or more", lambda x: len(x.result.terms) >= 2),
    cases={
        "L(f) = g": lambda x: x.operator(x.result) == x.g,
        "f goes on": lambda x: x.operator(x.result) != x.g,
        "f has a term below a seed": lambda x: x.result.valuation < x.seeds[-1],
        **_SIZES_OF_R,
    },
)
def _(draw: Draw) -> Instance:
    given = _setting(draw)
    g, terms = given.on_lambda(1), size(draw, 2, 4)
    if rarely(draw):
        g = given.operator(series_on(draw, given.operator, given.gammas(1, 2)))
    return instance(paper.preimage_outside, given.operator, given.inside, g, terms)


@generates(
    "Lemma 49",
    nontrivial=("two elements of Γ or more", lambda x: len(x.result.gammas) >= 2),
    cases={
        "an element of Γ lies below one of R": lambda x: min(x.result.gammas) < max(x.inside),
        "an element of Γ is a step from R": lambda x: any(
            x.polygon.successors(r) & x.result.gammas for r in x.inside
        ),
        **_SIZES_OF_R,
    },
)
def _(draw: Draw) -> Instance:
    given = _setting(draw)
    window = given.inside.union(given.gammas(2, 3))
    return instance(paper.complement, given.operator, given.inside, window)


def _passed_over(x: Seen) -> int:
    return sum(x.above < r < x.result[0] for r in x.inside)


@generates(
    "Lemma 50",
    nontrivial=("Γ has an element above v", lambda x: x.result[0] is not INFINITY),
    cases={
        "Γ is empty": lambda x: x.result[0] is INFINITY,
        "the next element of V is in Γ": lambda x: (
            x.result[0] is not INFINITY and not _passed_over(x)
        ),
        "two elements of R or more come first": lambda x: _passed_over(x) >= 2,
        "v is in Γ": lambda x: x.is_member(x.above) and x.above not in x.inside,
    },
)
def _(draw: Draw) -> Instance:
    operator = straight(draw) if rarely(draw) else narrow(draw)
    inside = _star_set(draw, operator)
    above = one_of(draw, [any_point(draw, operator), min(inside) - 1, member(draw, operator)])
    return instance(paper.least_outside, operator, inside, above)


@generates(
    "Lemma 51",
    nontrivial=("g has two terms or more", lambda x: len(x.g.terms) >= 2),
    cases={
        "γ lies between two seeds": lambda x: x.result.valuation < x.seeds[-1],
        "γ lies above every seed": lambda x: x.result.valuation > x.seeds[-1],
        "c ≠ 1": lambda x: x.result.coefficient(x.result.valuation) != x.g.terms[x.g.valuation],
    },
)
def _(draw: Draw) -> Instance:
    given = _setting(draw)
    return instance(paper.cancelling_term, given.operator, given.inside, given.on_lambda(2))


@generates(
    "Lemma 52",
    nontrivial=(
        "Γ has an element below γ",
        lambda x: paper.least_outside(x.operator, x.inside, x.seeds[0])[0] < x.gamma,
    ),
    cases={
        "λ = ψ(γ)": lambda x: x.result == x.gamma,
        "λ > ψ(γ)": lambda x: x.result > x.gamma,
        **_SIZES_OF_R,
    },
)
def _(draw: Draw) -> Instance:
    given = _setting(draw)
    gammas = given.gammas(1, 2)
    lambda_ = polygon_of(given.operator).psi(gammas[-1])
    return instance(paper.source_not_below, given.operator, given.inside, gammas[0], lambda_)


@generates(
    "Lemma 53",
    nontrivial=("f ≠ f′", lambda x: x.first[0] != x.second[0]),
    cases={
        "y < y′": lambda x: x.first[1] < x.second[1],
        "y = y′": lambda x: x.first[1] == x.second[1],
        "y > y′": lambda x: x.first[1] > x.second[1],
        "they share two terms or more": lambda x: len(x.result.terms) >= 2,
    },
)
def _(draw: Draw) -> Instance:
    given = _setting(draw)
    g = given.on_lambda(1)

    def approximation() -> tuple[Series, Fraction]:
        f = paper.preimage_outside(given.operator, given.inside, g, draw(st.integers(1, 3)))
        return f + given.on_gamma_above(f.support[-1]), f.support[-1]

    first, second = approximation(), approximation()
    return instance(paper.common_beginning, given.operator, given.inside, g, first, second)


@generates(
    "Lemma 54",
    nontrivial=("two different series or more", lambda x: len(set(x.family.values())) >= 2),
    cases={
        "y = +∞": lambda x: x.y is INFINITY,
        "y is in Γ": lambda x: x.y is not INFINITY,
        "some f_x differs from f above x": lambda x: any(
            f.restrict(x.result.terms) != f for f in x.family.values()
        ),
    },
)
def _(draw: Draw) -> Instance:
    given = _setting(draw)
    window = given.gammas(2, 3)
    y: Extended = step_from(draw, given.operator, window[-1]) if draw(st.booleans()) else INFINITY
    whole = series_on(draw, given.operator, window)
    family = {
        x: whole.restrict(window[: place + 1]) + given.on_gamma_above(x)
        for place, x in enumerate(window)
    }
    return instance(paper.glued_series, given.operator, given.inside, y, family)
