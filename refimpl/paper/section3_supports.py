"""Sections 3.5 and 3.6: what L does to valuations and supports."""

from collections.abc import Mapping
from fractions import Fraction

from refimpl.algebra.operator import Operator
from refimpl.algebra.rationals import INFINITY, Extended
from refimpl.algebra.series import Series
from refimpl.paper.contracts import ensure, require, statement
from refimpl.paper.hypotheses import image, require_same_field
from refimpl.paper.polygon import polygon_of


@statement("Lemma 11")
def valuation_of_image(operator: Operator, f: Series) -> Extended:
    """val L(f) is at least ψ(val f), and equals it unless val f is in −S(L).

    Finite window: f has finite support.
    """
    require_same_field(operator, f)
    return image(operator, f).valuation


@valuation_of_image.conclusion
def _(valuation: Extended, operator: Operator, f: Series) -> None:
    polygon = polygon_of(operator)
    psi = polygon.psi(f.support[0]) if f else INFINITY
    ensure(valuation >= psi, "val L(f) ≥ ψ(val f)", ψ=psi)
    if f.valuation not in polygon.seeds:
        ensure(valuation == psi, "val L(f) = ψ(val f) away from −S(L)", ψ=psi)
    else:
        expected = min(image(operator, f).terms, default=INFINITY)
        ensure(valuation == expected, "it is the least exponent of L(f)", expected=expected)


@statement("Lemma 12")
def possible_valuations(operator: Operator, rhs: Series, f: Series) -> frozenset[Extended]:
    """A solution f of L(y) = rhs has its valuation in −S(L) or at π(val rhs).

    Returns the set of these values.

    Finite window: f has finite support.
    """
    require_same_field(operator, rhs, f)
    require(image(operator, f) == rhs, "L(f) = rhs")
    polygon = polygon_of(operator)
    return frozenset({polygon.pi(rhs.support[0]) if rhs else INFINITY, *polygon.seeds})


@possible_valuations.conclusion
def _(possible: frozenset[Extended], operator: Operator, rhs: Series, f: Series) -> None:
    polygon = polygon_of(operator)
    ensure(f.valuation in possible, "val f is one of them")
    for v in possible:
        psi = min(polygon.projections(v)) if isinstance(v, Fraction) else INFINITY
        ensure(v in polygon.seeds or psi == rhs.valuation, "each is in −S(L) or π(val rhs)", v=v)
    ensure(possible.issuperset(polygon.seeds), "all of −S(L) is among them")
    images = {polygon.psi(v) if isinstance(v, Fraction) else INFINITY for v in possible}
    ensure(rhs.valuation in images, "π(val rhs) is among them")


@statement("Corollary 13")
def separating_seed(operator: Operator, rhs: Series, f: Series, g: Series) -> Fraction | None:
    """Two solutions of L(y) = rhs are equal exactly when they agree on −S(L).

    Returns the least element of −S(L) at which they differ, if there is one.

    Finite window: f and g have finite support.
    """
    require_same_field(operator, rhs, f, g)
    require(image(operator, f) == rhs == image(operator, g), "L(f) = L(g) = rhs")
    seeds = polygon_of(operator).seeds
    return next((seed for seed in seeds if f.coefficient(seed) != g.coefficient(seed)), None)


@separating_seed.conclusion
def _(seed: Fraction | None, operator: Operator, rhs: Series, f: Series, g: Series) -> None:
    ensure((seed is None) == (f == g), "f = g exactly when no seed separates them")
    if seed is not None:
        ensure(seed in polygon_of(operator).seeds, "it is in −S(L)")
        ensure(seed == (f - g).valuation, "f and g first differ there")


@statement("Lemma 14")
def sources_of_image(operator: Operator, f: Series) -> Mapping[Fraction, Fraction]:
    """Each exponent of L(f) lies in Ψ(γ) for some exponent γ of f.

    Returns such a γ for each exponent of L(f).

    Finite window: f has finite support.
    """
    require_same_field(operator, f)
    points = polygon_of(operator).points
    return {
        q: point.unproject(q)
        for q in image(operator, f).support
        for point in points
        if point.unproject(q) in f.terms
    }


@sources_of_image.conclusion
def _(sources: Mapping[Fraction, Fraction], operator: Operator, f: Series) -> None:
    polygon = polygon_of(operator)
    ensure(sources.keys() == image(operator, f).terms.keys(), "each exponent of L(f) has a source")
    for q, gamma in sources.items():
        holds = gamma in f.terms and q in polygon.projections(gamma)
        ensure(holds, "γ ∈ supp f and q ∈ Ψ(γ)", q=q, γ=gamma)


@statement("Lemma 15")
def successors(operator: Operator, v: Fraction) -> tuple[Fraction, ...]:
    """The least element of π(Ψ(v)) is v itself.

    Returns π(Ψ(v)), ascending.
    """
    return tuple(sorted(polygon_of(operator).successors(v)))


@successors.conclusion
def _(found: tuple[Fraction, ...], operator: Operator, v: Fraction) -> None:
    polygon = polygon_of(operator)
    polygon.charge(20, v, "computing π(Ψ(v))")
    projections = sorted(set(polygon.projections(v)))
    ensure(found[:1] == (v,), "v = min π(Ψ(v))")
    ensure([polygon.psi(w) for w in found] == projections, "ψ maps them onto Ψ(v), in order")
    ensure(polygon.pi(projections[0]) == polygon.pi(polygon.psi(v)) == v, "π(min Ψ(v)) = v")
