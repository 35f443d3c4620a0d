"""Section 7: a finite set R that contains E and has ⋆_V, for the V of Theorem 17."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from fractions import Fraction
from math import floor

from refimpl.algebra.errors import LimitError
from refimpl.algebra.operator import Operator
from refimpl.algebra.rationals import spell_integer
from refimpl.paper import printed
from refimpl.paper.contracts import definition, ensure, require, statement
from refimpl.paper.exact import exact_receptacle
from refimpl.paper.hypotheses import require_depth, require_members, require_slope
from refimpl.paper.layers import Layers, key
from refimpl.paper.ledger import charge, remembered
from refimpl.paper.polygon import Polygon, polygon_of
from refimpl.paper.section4_receptacle import ComputableSet, receptacle
from refimpl.paper.section6_complement import has_star

_TASK = "building the sets R_i"


@definition("Definition 55")
def has_star_over(
    operator: Operator, exponents: Collection[Fraction], inside: Collection[Fraction]
) -> bool:
    """R has ⋆_{E,V} when it contains E and has ⋆_V."""
    return set(exponents) <= set(inside) and has_star(operator, inside)


def _descend(polygon: Polygon, exponents: Iterable[Fraction], members: ComputableSet) -> Layers:
    """R_0 = (E ∪ −S(L)) ∩ members and R_{i+1} = ∪ ℓ^(−α)·(ψ(R_i) − β) ∩ members."""
    layers = [sorted(v for v in {*exponents, *polygon.seeds} if v in members)]
    seen = set(map(key, layers[0]))
    while True:
        added = []
        for r in layers[-1]:
            polygon.charge(2, r, _TASK)
            for _, v in polygon.preimages(r):
                if key(v) not in seen and v in members:
                    seen.add(key(v))
                    added.append(v)
        if not added:
            return Layers(layers)
        layers.append(added)


@statement("Theorem 56")
def star_closure(operator: Operator, exponents: Collection[Fraction]) -> Layers:
    """From E ∪ −S(L), adding the elements of V that π∘Ψ sends into the set ends in a finite R with
    ⋆_{E,V}.

    Returns the R_i, for the V of Theorem 17. The paper allows any V with Hypothesis 1.
    """
    require_members(operator, exponents)
    return _descend(polygon_of(operator), exponents, exact_receptacle(operator))


@star_closure.conclusion
def _(sets: Layers, operator: Operator, exponents: Collection[Fraction]) -> None:
    # The body follows the second form of the recursion; this follows the first.
    polygon = polygon_of(operator)
    ensure(sets[0] == {*exponents, *polygon.seeds}, "R_0 = E ∪ −S(L)")
    ensure(sum(map(len, sets.layers)) == len(sets), "each R_i adds only new elements")
    for i, layer in enumerate(sets.layers[1:], 1):
        for v in layer:
            met = {sets.level(w) for w in polygon.successors(v)}
            first = min(level for level in met if level is not None)
            ensure(first == i - 1, "v enters R_{i+1} when π(Ψ(v)) first meets R_i", v=v)
    ensure(has_star_over(operator, exponents, sets), "R has the property ⋆_{E,V}")


@remembered
def exact_closure(operator: Operator, exponents: frozenset[Fraction]) -> Layers:
    """The R_i of E ∩ V, for contracts."""
    exact = exact_receptacle(operator)
    return star_closure(operator, [v for v in exponents if v in exact])


def _require_limits(
    operator: Operator, exponents: Collection[Fraction], depth: int, ceiling: Fraction
) -> Polygon:
    polygon = require_slope(operator)
    require(depth >= 0, "H ≥ 0")
    for v in (*exponents, *polygon.seeds):
        charge(8, v, _TASK)
        require(require_depth(polygon, v) <= depth, "d·ℓ^H·E ⊂ Z", v=v)
        require(v <= ceiling, "N bounds E ∪ −S(L)", v=v)
    return polygon


def rounds(polygon: Polygon, depth: int, ceiling: Fraction, tau: Fraction) -> int:
    """⌊(n + 1)·(N + μ_κ)/τ⌋ + H."""
    return floor((polygon.order + 1) * (ceiling - polygon.seeds[0]) / tau) + depth


@statement("Proposition 58")
def closure_bound(
    operator: Operator, exponents: Collection[Fraction], depth: int, ceiling: Fraction
) -> int:
    """The R_i are constant from c = ⌊(n + 1)·(N + μ_κ)/τ⌋ + H on.

    Returns c, for H = `depth` and N = `ceiling`.

    Corrected: N may be negative, as it is in Algorithm 61.
    """
    polygon = _require_limits(operator, exponents, depth, ceiling)
    require_members(operator, exponents)
    return rounds(polygon, depth, ceiling, exact_receptacle(operator).tau)


@closure_bound.conclusion
def _(
    c: int, operator: Operator, exponents: Collection[Fraction], depth: int, ceiling: Fraction
) -> None:
    last = len(star_closure(operator, exponents).layers) - 1
    ensure(last <= c, "R_c = R", constant_from=last)


@closure_bound.formula
def _(
    c: int, operator: Operator, exponents: Collection[Fraction], depth: int, ceiling: Fraction
) -> None:
    expected = printed.rounds(operator, depth, ceiling, printed.tau(operator))
    ensure(c == expected, "c = ⌊(n + 1)·(N + μ_κ)/τ⌋ + H", expected=expected)


@statement("Lemma 59")
def closure_maximum(operator: Operator, exponents: Collection[Fraction]) -> Fraction:
    """R reaches no higher than E ∪ −S(L).

    Returns max R.
    """
    polygon = require_slope(operator)
    require_members(operator, exponents)
    return max([*exponents, *polygon.seeds])


@closure_maximum.conclusion
def _(highest: Fraction, operator: Operator, exponents: Collection[Fraction]) -> None:
    expected = max(star_closure(operator, exponents))
    ensure(highest == expected, "it is max R", expected=expected)


@dataclass(frozen=True)
class BoundedClosure:
    """`index` is M, `window` the V_i up to V_M cut at N, and `sets` the R_i found inside."""

    index: int
    window: Layers
    sets: Layers


def _spell_index(index: int) -> str:
    digits = spell_integer(index)
    return f"M = {digits}" if len(digits) <= 30 else f"M > 10^{len(digits) - 1}"


@statement("Proposition 60")
def closure_in_window(
    operator: Operator,
    exponents: Collection[Fraction],
    depth: int,
    ceiling: Fraction,
    tau: Fraction,
) -> BoundedClosure:
    """The R_i can be computed in V_M instead of V, for M = (n + 1)·(⌊(n + 1)·(N + μ_κ)/τ̆⌋ + H).

    V_M is cut at N = `ceiling`, which Lemma 59 allows.

    Corrected: N may be negative, and E need only lie in Z_{d,ℓ}, both as in Algorithm 61. The R_i
    are then those of E ∩ V.
    """
    polygon = _require_limits(operator, exponents, depth, ceiling)
    require(0 < tau <= exact_receptacle(operator).tau, "0 < τ̆ ≤ τ")
    index = (polygon.order + 1) * rounds(polygon, depth, ceiling, tau)
    try:
        window = receptacle(operator, index, ceiling)
    except LimitError as limit:
        raise LimitError(f"V_M is too large, with {_spell_index(index)}: {limit}") from None
    return BoundedClosure(index, window, _descend(polygon, exponents, window))


@closure_in_window.conclusion
def _(
    found: BoundedClosure,
    operator: Operator,
    exponents: Collection[Fraction],
    depth: int,
    ceiling: Fraction,
    tau: Fraction,
) -> None:
    expected = exact_closure(operator, frozenset(exponents))
    ensure(found.sets == expected, "they are the R_i of Theorem 56", expected=expected)
    for r in expected:
        level = found.window.level(r)
        ensure(level is not None and level <= found.index, "R ⊂ V_M", r=r)
    # Theorem 17 checks the steps of the window. It remains to see where they end.
    layers = found.window.layers
    ensure(len(layers) <= found.index + 1, "the window stops at V_M")
    ensure(all(v <= ceiling for v in found.window), "the window stops at N")
    if len(layers) <= found.index:
        following = (w for v in layers[-1] for w in polygon_of(operator).successors(v))
        closed = all(w in found.window for w in following if w <= ceiling)
        ensure(closed, "the window reaches V_M")


@closure_in_window.formula
def _(
    found: BoundedClosure,
    operator: Operator,
    exponents: Collection[Fraction],
    depth: int,
    ceiling: Fraction,
    tau: Fraction,
) -> None:
    expected = len(operator.coefficients) * printed.rounds(operator, depth, ceiling, tau)
    ensure(found.index == expected, "M = (n + 1)·(⌊(n + 1)·(N + μ_κ)/τ̆⌋ + H)", expected=expected)
