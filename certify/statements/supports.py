"""Instances for section 4: the set V, and the chains in it."""

from collections.abc import Callable
from fractions import Fraction
from itertools import pairwise
from math import gcd

from hypothesis import strategies as st

from certify.statements.drawing import (
    Draw,
    Instance,
    any_point,
    bound_on_gap,
    chain_in_receptacle,
    generates,
    instance,
    lattice_point,
    member,
    one_of,
    point_in_piece,
    rarely,
    size,
)
from certify.statements.profiles import (
    COMPOSITE_RADIX,
    FRACTIONAL_SLOPE,
    ORDER_0,
    TERMS_OF_TAU,
    Case,
    Seen,
)
from certify.statements.shapes import bent, of_any_shape, slow_chain, small, straight, with_a_slope
from certify.statements.solving import nearby_point
from refimpl import paper
from refimpl.algebra.operator import Operator
from refimpl.algebra.rationals import INFINITY, Extended
from refimpl.algebra.series import Series
from refimpl.paper.polygon import polygon_of
from refimpl.paper.section4_receptacle import shortest_chain


def _beginning(operator: Operator, seed: Fraction, terms: int) -> Series:
    """z^seed, continued by cancelling the lowest term of its image; 0 if it cannot begin one.

    Nothing of V is used, so that Theorem 17 has something to say about the result.
    """
    polygon, field = polygon_of(operator), operator.field
    f = Series(field, [(seed, field.one)])
    rest = operator(f)
    if rest.valuation == polygon.psi(seed):
        return Series(field)
    for _ in range(terms - 1):
        if not rest or polygon.pi(lowest := rest.support[0]) in polygon.seeds:
            break
        term = Series(field, [(polygon.pi(lowest), field.one)])
        term = term.scale(rest.coefficient(lowest) / operator(term).coefficient(lowest))
        f, rest = f - term, rest - operator(term)
    return f


def _chain_in_piece(
    draw: Draw, operator: Operator, steps: int
) -> tuple[int, Fraction, list[Fraction]]:
    """k, θ, and a chain in [−μ_k + θ, −μ_{k−1}). There is always a step that stays in it."""
    polygon = polygon_of(operator)
    k, v = point_in_piece(draw, operator)
    if rarely(draw):
        # Just above a seed are the steps that gain less than the spacing and do not raise h.
        v = polygon.seed(k) + polygon.spacing / polygon.radix ** draw(st.integers(3, 4))
    theta = min(bound_on_gap(draw, operator, polygon.seed(k)), v - polygon.seed(k))
    chain = [v]
    for _ in range(steps):
        higher = sorted(polygon.successors(chain[-1]))[1:]
        chain.append(one_of(draw, [w for w in higher if w < polygon.seed_above(k)]))
    return k, theta, chain


def _h(x: Seen, v: Fraction) -> int:
    return x.polygon.depth(v) or 0


def _some_step(holds: Callable[[Seen, Fraction, Fraction], object]) -> Case:
    return lambda x: any(holds(x, v, w) for v, w in pairwise(x.chain))


def _in_one_piece(x: Seen, v: Fraction, w: Fraction) -> bool:
    return x.polygon.piece(v) == x.polygon.piece(w)


def _steps_to(x: Seen) -> int:
    return len(shortest_chain(x.operator, x.v)) - 1


def _in_range(x: Seen) -> bool:
    return bool(x.seeds) and x.polygon.depth(x.v) is not None and x.v >= x.seeds[0]


_TWO_STEPS: tuple[str, Case] = ("a chain of two steps or more", lambda x: len(x.chain) > 2)
_UNDECIDED: tuple[str, Case] = (
    "v is in Z_{d,ℓ}, is above −μ_κ and is no seed",
    lambda x: _in_range(x) and x.v not in x.seeds,
)
_MEMBERSHIP: dict[str, Case] = {
    "v is outside Z_{d,ℓ}": lambda x: x.polygon.depth(x.v) is None,
    "v < −μ_κ": lambda x: x.seeds and x.v < x.seeds[0],
    "v is a seed": lambda x: x.v in x.seeds,
    "v is in V, two steps or more from the seeds": lambda x: _steps_to(x) >= 2,
    "v is in Z_{d,ℓ} and above −μ_κ, but not in V": lambda x: _in_range(x) and not x.is_member(x.v),
}


@generates(
    "Theorem 17",
    nontrivial=("V_2 is more than V_1", lambda x: len(x.result.layers) > 2),
    cases={
        "there is a ceiling": lambda x: x.ceiling is not INFINITY,
        "there is none": lambda x: x.ceiling is INFINITY,
        "the sets stop growing": lambda x: len(x.result.layers) <= x.index,
        "a solution begins with three terms or more": lambda x: any(
            len(f.terms) >= 3 for f in x.beginnings
        ),
        "a solution has an exponent with h ≥ 2": lambda x: any(
            _h(x, gamma) >= 2 for f in x.beginnings for gamma in f.terms
        ),
        **ORDER_0,
    },
)
def _(draw: Draw) -> Instance:
    operator = of_any_shape(draw)
    beginnings = [_beginning(operator, seed, 4) for seed in polygon_of(operator).seeds]
    ceiling: Extended = any_point(draw, operator) if draw(st.integers(0, 2)) else INFINITY
    index = size(draw, 2, 2 if ceiling is INFINITY else 4)
    return instance(paper.receptacle, operator, index, ceiling, beginnings)


@generates(
    "Lemma 20",
    nontrivial=("κ ≥ 2", lambda x: x.polygon.kappa >= 2),
    cases={
        "κ = 1": lambda x: x.polygon.kappa == 1,
        "κ ≥ 3": lambda x: x.polygon.kappa >= 3,
        "−μ_κ < 0": lambda x: x.result < 0,
        "−μ_κ > 0": lambda x: x.result > 0,
    },
)
def _(draw: Draw) -> Instance:
    return instance(paper.least_member, with_a_slope(draw))


@generates(
    "Lemma 21",
    nontrivial=("a chain of two steps or more", lambda x: len(x.result) > 2),
    cases={
        "M = 0": lambda x: len(x.result) == 1,
        "M = 1": lambda x: len(x.result) == 2,
        "the chain passes a seed": lambda x: not _in_one_piece(x, x.result[0], x.v),
        "it starts at a higher seed": lambda x: x.result[0] > x.seeds[0],
    },
)
def _(draw: Draw) -> Instance:
    operator = with_a_slope(draw)
    return instance(paper.chain_from_seed, operator, member(draw, operator))


@generates(
    "Proposition 22",
    nontrivial=_UNDECIDED,
    cases={**_MEMBERSHIP, **TERMS_OF_TAU},
    bounds={"first index ≤ ι(v)": lambda x: (_steps_to(x), x.result) if x.is_member(x.v) else None},
    climb="first index ≤ ι(v)",
)
def _(draw: Draw) -> Instance:
    if rarely(draw):
        operator, chain = slow_chain(draw)
        return instance(paper.membership_index, operator, chain[-1])
    operator = with_a_slope(draw)
    return instance(paper.membership_index, operator, any_point(draw, operator))


@generates(
    "Algorithm 23", nontrivial=_UNDECIDED, cases={**_MEMBERSHIP, **FRACTIONAL_SLOPE, **ORDER_0}
)
def _(draw: Draw) -> Instance:
    operator = small(draw, min_order=0)
    return instance(paper.is_member, operator, nearby_point(draw, operator))


def _greatest_fall(x: Seen) -> int:
    return _h(x, x.v) - min(_h(x, w) for w in x.result)


@generates(
    "Lemma 24",
    nontrivial=("a step changes h", lambda x: len(set(x.result.values())) >= 2),
    cases={
        "a step raises h": lambda x: max(x.result.values()) > _h(x, x.v),
        "a step lowers h": lambda x: _greatest_fall(x) > 0,
        "a step lowers h by n": lambda x: _greatest_fall(x) == x.operator.order > 0,
        **FRACTIONAL_SLOPE,
        "d and ℓ share a factor": lambda x: gcd(x.polygon.d, x.operator.radix) > 1,
        **COMPOSITE_RADIX,
    },
    bounds={"h(v) − h(w) ≤ n": lambda x: (_greatest_fall(x), x.operator.order)},
)
def _(draw: Draw) -> Instance:
    operator = of_any_shape(draw)
    deeper = Fraction(draw(st.booleans()), operator.radix ** draw(st.integers(1, 5)))
    return instance(paper.depths_of_successors, operator, lattice_point(draw, operator) + deeper)


def _alphas(x: Seen) -> tuple[int, int]:
    """The α of the point that takes v to w, and α_{k−1}."""
    point = next(point for point, lower in x.polygon.preimages(x.w) if lower == x.v)
    return x.polygon.powers[point.abscissa], x.polygon.powers[x.polygon.vertices[x.k - 1].abscissa]


@generates(
    "Lemma 26",
    nontrivial=(
        "one of the alternatives is false",
        lambda x: x.w - x.v < max(x.theta, x.polygon.spacing) or _h(x, x.w) <= _h(x, x.v),
    ),
    cases={
        "α = α_{k−1}": lambda x: _alphas(x)[0] == _alphas(x)[1],
        "α > α_{k−1}": lambda x: _alphas(x)[0] > _alphas(x)[1],
        "α < α_{k−1} and h(v) > α": lambda x: _alphas(x)[0] < min(_alphas(x)[1], _h(x, x.v)),
        "α < α_{k−1} and h(v) ≤ α": lambda x: _h(x, x.v) <= _alphas(x)[0] < _alphas(x)[1],
        "only h(w) > h(v) is true": lambda x: x.w - x.v < min(x.theta, x.polygon.spacing),
        "only w ≥ v + θ is true": lambda x: (
            x.w - x.v < x.polygon.spacing and _h(x, x.w) <= _h(x, x.v)
        ),
        "only w ≥ v + 1/(d·ℓ^n) is true": lambda x: (
            x.w - x.v < x.theta and _h(x, x.w) <= _h(x, x.v)
        ),
        **FRACTIONAL_SLOPE,
    },
    bounds={
        "θ ≤ w − v": lambda x: (x.theta, x.w - x.v) if x.result is paper.Step.PAST_THETA else None,
        "1/(d·ℓ^n) ≤ w − v": lambda x: (
            (x.polygon.spacing, x.w - x.v) if x.result is paper.Step.PAST_SPACING else None
        ),
    },
)
def _(draw: Draw) -> Instance:
    if rarely(draw):
        # Only in a wide piece can a step under θ keep h: the last few before the higher seed.
        wide = bent(draw, radices=(2,), orders=(2,), most=12)
        operator = Operator(2, tuple(a.restrict(a.support[:1]) for a in wide.coefficients))
        low, high = polygon_of(operator).seeds
        v = max(high - draw(st.integers(1, 2)), (low + high) / 2)
        theta = bound_on_gap(draw, operator, low)
        return instance(paper.kind_of_step, operator, 2, theta, v, (v + high) / 2)
    operator = with_a_slope(draw)
    k, theta, (v, w) = _chain_in_piece(draw, operator, 1)
    return instance(paper.kind_of_step, operator, k, theta, v, w)


@generates(
    "Lemma 27",
    nontrivial=_TWO_STEPS,
    cases={
        "a step raises h": _some_step(lambda x, v, w: _h(x, w) > _h(x, v)),
        "a step keeps h": _some_step(lambda x, v, w: _h(x, w) == _h(x, v)),
        "a step lowers h": _some_step(lambda x, v, w: _h(x, w) < _h(x, v)),
        "θ < 1/(d·ℓ^n)": lambda x: x.theta < x.polygon.spacing,
        "θ > 1/(d·ℓ^n)": lambda x: x.theta > x.polygon.spacing,
        **FRACTIONAL_SLOPE,
    },
    bounds={"M < the bound": lambda x: (len(x.chain) - 1, x.result)},
    climb="M < the bound",
)
def _(draw: Draw) -> Instance:
    if rarely(draw):
        operator, (seed, *chain) = slow_chain(draw)
        theta = bound_on_gap(draw, operator, seed)
        return instance(paper.chain_bound_in_piece, operator, 2, theta, chain)
    operator = with_a_slope(draw)
    k, theta, chain = _chain_in_piece(draw, operator, size(draw, 2, 8))
    return instance(paper.chain_bound_in_piece, operator, k, theta, chain)


@generates(
    "Lemma 28",
    nontrivial=_TWO_STEPS,
    cases={
        "a step between seeds (1.1)": _some_step(
            lambda x, v, w: _in_one_piece(x, v, w) and v not in x.seeds
        ),
        "a step from a seed, short of the next (1.2)": _some_step(
            lambda x, v, w: _in_one_piece(x, v, w) and v in x.seeds
        ),
        "a step onto a seed (2.1)": _some_step(lambda x, v, w: w in x.seeds),
        "a step over a seed (2.2)": _some_step(lambda x, v, w: any(v < s < w for s in x.seeds)),
        **TERMS_OF_TAU,
    },
    bounds={"M ≤ the bound": lambda x: (len(x.chain) - 1, x.result)},
    climb="M ≤ the bound",
)
def _(draw: Draw) -> Instance:
    if rarely(draw):
        return instance(paper.chain_bound, *slow_chain(draw))
    operator = with_a_slope(draw, straight)
    chain = chain_in_receptacle(draw, operator, 8)
    return instance(paper.chain_bound, operator, chain[len(chain) // 2 if rarely(draw) else 0 :])
