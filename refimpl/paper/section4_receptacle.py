"""Sections 4 to 4.2: the set V, which holds the support of every solution."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import islice, pairwise
from typing import Protocol

from refimpl.algebra.operator import Operator
from refimpl.algebra.rationals import INFINITY, Extended
from refimpl.algebra.series import Series
from refimpl.paper.contracts import DEFINED, ensure, require, statement
from refimpl.paper.exact import exact_receptacle
from refimpl.paper.hypotheses import image, require_members, require_same_field, require_slope
from refimpl.paper.layers import Key, Layers, key
from refimpl.paper.ledger import charge
from refimpl.paper.polygon import polygon_of

# The exact recursion is asked about this many elements of a window, the earliest found.
_SAMPLE = 16


class ComputableSet(Protocol):
    """A set of rationals is computable when an algorithm decides what belongs to it."""

    def __contains__(self, q: object, /) -> bool: ...


DEFINED["Definition 16"] = ComputableSet


@statement("Theorem 17")
def receptacle(
    operator: Operator, index: int, ceiling: Extended = INFINITY, beginnings: Sequence[Series] = ()
) -> Layers:
    """The V_i grow, and their union V is well-ordered, computable, closed under π∘Ψ, and holds
    −S(L) and the support of every solution.

    Returns V_0, …, V_index, each cut at `ceiling` as in section 9.5.

    Finite window: the sets stop at an index and a ceiling. Supports are checked for the given
    beginnings of solutions, the finite f with val L(f) > ψ(max supp f). Of well-ordering and
    computability, there remains that the exact recursion ends on the first 16 elements, accepts
    them, and finds above each a gap that the others avoid.
    """
    polygon = polygon_of(operator)
    require(index >= 0, "the index is not negative")
    require_same_field(operator, *beginnings)
    for f in filter(None, beginnings):
        solved = image(operator, f).valuation > polygon.psi(f.support[-1])
        require(solved, "val L(f) > ψ(max supp f)", f=f)

    project, search = polygon.projections_within(ceiling), len(polygon.points).bit_length()
    layers = [[seed for seed in polygon.seeds if seed <= ceiling]]
    seen = set(map(key, layers[0]))
    while len(layers) <= index:
        # By Lemma 15, only what the last set added, and nothing above the ceiling, can add more.
        added = []
        for v in layers[-1]:
            projections = project(v)
            # This pays for the conclusion too, so a hopeless set is refused in half the time.
            charge(2 * search + 11 * len(projections), v, "building the sets V_i")
            for w in map(polygon.pi, projections):
                if key(w) not in seen:
                    seen.add(key(w))
                    added.append(w)
        if not added:
            break
        layers.append(added)
    return Layers(layers)


@receptacle.conclusion
def _(
    sets: Layers,
    operator: Operator,
    index: int,
    ceiling: Extended = INFINITY,
    beginnings: Sequence[Series] = (),
) -> None:
    polygon, exact = polygon_of(operator), exact_receptacle(operator)
    ensure(sets[0] == {seed for seed in polygon.seeds if seed <= ceiling}, "V_0 = −S(L)")
    ensure(len(sets.layers) <= index + 1, "the sets stop at the index")
    ensure(sum(map(len, sets.layers)) == len(sets), "each V_i adds only new elements")

    # The recursion is checked under ψ, where it needs no π: ψ(V_{i+1}) = ∪ Ψ(V_i).
    project = polygon.projections_within(ceiling)
    levels = {key(polygon.psi(v)): i for i, layer in enumerate(sets.layers) for v in layer}
    reached: set[Key] = set()
    for i, layer in enumerate(sets.layers[:index]):
        for v in layer:
            for q in map(key, project(v)):
                ensure(levels.get(q, i + 2) <= i + 1, "π(Ψ(V_i)) ⊂ V_{i+1}", i=i, v=v)
                if levels.get(q) == i + 1:
                    reached.add(q)
    ensure(len(reached) + len(sets[0]) == len(sets), "V_{i+1} ⊂ π(Ψ(V_i))")

    sample = sorted(islice(sets, _SAMPLE))
    for v in sample:
        ensure(v in exact, "the exact recursion finds the element in V", v=v)
        ensure(v <= ceiling, "the sets stop at the ceiling", v=v)
        # Above, the body's own shortcut chose the steps that stay under the ceiling.
        if (sets.level(v) or 0) < index:
            kept = all(w in sets for w in polygon.successors(v) if w <= ceiling)
            ensure(kept, "only what is above the ceiling is left out", v=v)
    for v, w in pairwise(sample):
        ensure(v < exact.next_above(v) <= w, "V has a least element above v", v=v, w=w)
    for f in beginnings:
        ensure(all(gamma in exact for gamma in f.support), "supp f ⊂ V", f=f)


@statement("Lemma 20")
def least_member(operator: Operator) -> Fraction:
    """The least element of V is −μ_κ.

    Finite window: no lower element is sought beyond V_2.
    """
    return -require_slope(operator).slopes[-1]


@least_member.conclusion
def _(least: Fraction, operator: Operator) -> None:
    sets = receptacle(operator, 2)
    ensure(least == min(sets[0]), "it is min V_0")
    ensure(least == min(sets), "it is min V_2")


def shortest_chain(operator: Operator, v: Fraction) -> tuple[Fraction, ...]:
    """A shortest chain from −S(L) to v, searched backward inside V. It is empty if v ∉ V."""
    polygon, exact = polygon_of(operator), exact_receptacle(operator)
    following: dict[Fraction, Fraction] = {}
    queue = [v] if v in exact else []
    for w in queue:
        if w in polygon.seeds:
            chain = [w]
            while chain[-1] != v:
                chain.append(following[chain[-1]])
            return tuple(chain)
        for _, lower in polygon.preimages(w):
            if lower != w and lower not in following and lower in exact:
                following[lower] = w
                queue.append(lower)
    return ()


@statement("Lemma 21")
def chain_from_seed(operator: Operator, v: Fraction) -> tuple[Fraction, ...]:
    """An element that first occurs in V_M is reached from −S(L) by M increasing steps of π∘Ψ.

    Returns the chain v_0, …, v_M.
    """
    require_members(operator, [v])
    return shortest_chain(operator, v)


@chain_from_seed.conclusion
def _(chain: tuple[Fraction, ...], operator: Operator, v: Fraction) -> None:
    polygon = polygon_of(operator)
    ensure(chain[-1:] == (v,), "v_M = v")
    ensure(chain[0] in polygon.seeds, "v_0 ∈ −S(L)")
    for low, high in pairwise(chain):
        holds = low < high and high in polygon.successors(low)
        ensure(holds, "v_i < v_{i+1} and v_{i+1} ∈ π(Ψ(v_i))", v_i=low)
    first = receptacle(operator, len(chain) - 1, v).level(v)
    ensure(first == len(chain) - 1, "M is the least index with v ∈ V_M", least=first)
