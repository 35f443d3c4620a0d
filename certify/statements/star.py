"""Input for section 6: a set R with ⋆_V, and series on Γ = V ∖ R and on Λ = ψ(Γ)."""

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
    series_on,
    several,
    step_from,
)
from certify.statements.solving import some_members, with_solutions
from certify.strategies import operators
from refimpl import paper
from refimpl.algebra.operator import Operator
from refimpl.algebra.rationals import INFINITY, Extended
from refimpl.algebra.series import Series
from refimpl.paper.polygon import polygon_of


@dataclass(frozen=True)
class _Setting:
    """An operator and a set R with ⋆_V."""

    draw: Draw
    operator: Operator
    inside: frozenset[Fraction]

    def gamma(self) -> Fraction:
        """An element of Γ, which is empty only if V is one seed."""
        v = member(self.draw, self.operator)
        while v in self.inside:
            lower, v = v, step_from(self.draw, self.operator, v)
            assume(v > lower)
        return v

    def gammas(self, least: int, most: int) -> list[Fraction]:
        return sorted(set(several(self.draw, least, most, self.gamma)))

    def on_lambda(self, least: int) -> Series:
        support = map(polygon_of(self.operator).psi, self.gammas(least, 3))
        return series_on(self.draw, self.operator, support)

    def on_gamma_above(self, y: Fraction) -> Series:
        return series_on(self.draw, self.operator, [v for v in self.gammas(0, 2) if v > y])


def _star_set(draw: Draw, operator: Operator) -> frozenset[Fraction]:
    return frozenset(paper.star_closure(operator, some_members(draw, operator)))


def _setting(draw: Draw) -> _Setting:
    operator = draw(operators(max_degree=2))
    return _Setting(draw, operator, _star_set(draw, operator))


@generates("Theorem 46")
def _(draw: Draw) -> Instance:
    operator, solutions = draw(with_solutions())
    inside, terms = _star_set(draw, operator), draw(st.integers(1, 3))
    return instance(paper.solutions_on_star_set, operator, inside, solutions, terms)


@generates("Proposition 48")
def _(draw: Draw) -> Instance:
    given = _setting(draw)
    g, terms = given.on_lambda(1), draw(st.integers(1, 5))
    return instance(paper.preimage_outside, given.operator, given.inside, g, terms)


@generates("Lemma 49")
def _(draw: Draw) -> Instance:
    given = _setting(draw)
    window = {*given.inside, *given.gammas(1, 4)}
    return instance(paper.complement, given.operator, given.inside, window)


@generates("Lemma 50")
def _(draw: Draw) -> Instance:
    given = _setting(draw)
    above = any_point(draw, given.operator)
    return instance(paper.least_outside, given.operator, given.inside, above)


@generates("Lemma 51")
def _(draw: Draw) -> Instance:
    given = _setting(draw)
    return instance(paper.cancelling_term, given.operator, given.inside, given.on_lambda(1))


@generates("Lemma 52")
def _(draw: Draw) -> Instance:
    given = _setting(draw)
    gammas = given.gammas(2, 2)
    lambda_ = polygon_of(given.operator).psi(gammas[-1])
    return instance(paper.source_not_below, given.operator, given.inside, gammas[0], lambda_)


@generates("Lemma 53")
def _(draw: Draw) -> Instance:
    given = _setting(draw)
    g = given.on_lambda(1)

    def approximation() -> tuple[Series, Fraction]:
        f = paper.preimage_outside(given.operator, given.inside, g, draw(st.integers(1, 3)))
        return f + given.on_gamma_above(f.support[-1]), f.support[-1]

    first, second = approximation(), approximation()
    return instance(paper.common_beginning, given.operator, given.inside, g, first, second)


@generates("Lemma 54")
def _(draw: Draw) -> Instance:
    given = _setting(draw)
    window = given.gammas(1, 4)
    y: Extended = window.pop() if draw(st.booleans()) else INFINITY
    whole = series_on(draw, given.operator, window)
    family = {
        x: whole.restrict(window[: place + 1]) + given.on_gamma_above(x)
        for place, x in enumerate(window)
    }
    return instance(paper.glued_series, given.operator, given.inside, y, family)
