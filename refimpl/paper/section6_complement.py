"""Definition 45 and section 6.1: L maps series on Γ = V ∖ R onto series on Λ = ψ(Γ).

V is that of Theorem 17, and the parameter `inside` is R, which is finite.
"""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations

from refimpl.algebra.field import Element
from refimpl.algebra.operator import Operator
from refimpl.algebra.rationals import INFINITY, Extended, Infinity
from refimpl.algebra.series import Series
from refimpl.paper.contracts import definition, ensure, require, statement
from refimpl.paper.exact import exact_receptacle
from refimpl.paper.hypotheses import image, require_members, require_same_field
from refimpl.paper.ledger import remembered
from refimpl.paper.polygon import polygon_of
from refimpl.paper.section4_receptacle import receptacle


@remembered
def _has_star(operator: Operator, inside: frozenset[Fraction]) -> bool:
    polygon, exact = polygon_of(operator), exact_receptacle(operator)
    # V ∖ R is infinite, but by Lemma 34 a step from it into R is a step from some Δ(r).
    return inside.issuperset(polygon.seeds) and all(
        r in exact and all(v in inside or v not in exact for _, v in polygon.preimages(r))
        for r in inside
    )


@definition("Definition 45")
def has_star(operator: Operator, inside: Collection[Fraction]) -> bool:
    """R has ⋆_V when it lies between −S(L) and V, and π∘Ψ maps V ∖ R onto itself."""
    return _has_star(operator, frozenset(inside))


def require_star(operator: Operator, inside: Collection[Fraction]) -> None:
    require(has_star(operator, inside), "R has the property ⋆_V")


def _in_gamma(operator: Operator, inside: Collection[Fraction], *exponents: Fraction) -> bool:
    return all(v not in inside and v in exact_receptacle(operator) for v in exponents)


def _in_lambda(operator: Operator, inside: Collection[Fraction], *exponents: Fraction) -> bool:
    return _in_gamma(operator, inside, *map(polygon_of(operator).pi, exponents))


def _up_to(f: Series, end: Fraction) -> Series:
    return f.restrict({gamma for gamma in f.terms if gamma <= end})


@statement("Proposition 48")
def preimage_outside(
    operator: Operator, inside: Collection[Fraction], g: Series, terms: int
) -> Series:
    """Every series g on Λ is L(f) for a series f on Γ.

    Finite window: g has finite support, and only the first terms of f are built, one for each use
    of Lemma 51. The rest, and the limit steps of the transfinite induction, are left out.
    """
    require_star(operator, inside)
    require_same_field(operator, g)
    require(_in_lambda(operator, inside, *g.terms), "supp g ⊂ Λ")
    require(terms >= 0, "the number of terms is not negative")
    found: list[tuple[Fraction, Element]] = []
    while g and len(found) < terms:
        term = cancelling_term(operator, inside, g)
        found += term.terms.items()
        g -= image(operator, term)
    return Series(operator.field, found)


@preimage_outside.conclusion
def _(f: Series, operator: Operator, inside: Collection[Fraction], g: Series, terms: int) -> None:
    rest = g - image(operator, f)
    ensure(_in_gamma(operator, inside, *f.terms), "supp f ⊂ Γ")
    ensure(not rest or len(f.terms) == terms, "L(f) = g, or f has all the terms asked for")
    ensure(len(f.terms) <= terms, "f has no more terms than were asked for")
    ensure(_in_lambda(operator, inside, *rest.terms), "g − L(f) is on Λ", rest=rest)
    if f:
        reach = polygon_of(operator).psi(f.support[-1])
        ensure(rest.valuation > reach, "val(L(f) − g) > ψ(max supp f)", rest=rest)


@dataclass(frozen=True)
class Complement:
    """Parts of Γ and of Λ."""

    gammas: frozenset[Fraction]
    lambdas: frozenset[Fraction]


@statement("Lemma 49")
def complement(
    operator: Operator, inside: Collection[Fraction], window: Collection[Fraction]
) -> Complement:
    """Γ = π(Λ), Λ is the union of the Ψ(γ) over Γ, and Γ misses −S(L).

    Finite window: only the γ in a given finite part of V are examined. Their Ψ(γ) are tested
    against the whole of Λ.
    """
    require_star(operator, inside)
    require_members(operator, window)
    gammas = frozenset(window).difference(inside)
    return Complement(gammas, frozenset(map(polygon_of(operator).psi, gammas)))


@complement.conclusion
def _(
    found: Complement,
    operator: Operator,
    inside: Collection[Fraction],
    window: Collection[Fraction],
) -> None:
    polygon = polygon_of(operator)
    expected = {v for v in window if _in_gamma(operator, inside, v)}
    ensure(found.gammas == expected, "it is the part of Γ in the window")
    ensure(found.gammas == set(map(polygon.pi, found.lambdas)), "Γ = π(Λ)")
    union = {q for gamma in found.gammas for q in polygon.projections(gamma)}
    ensure(found.lambdas <= union, "Λ ⊂ ∪ Ψ(γ)")
    ensure(_in_lambda(operator, inside, *union), "∪ Ψ(γ) ⊂ Λ")
    ensure(found.gammas.isdisjoint(polygon.seeds), "Γ misses −S(L)")


@statement("Lemma 50")
def least_outside(
    operator: Operator, inside: Collection[Fraction], above: Fraction
) -> tuple[Extended, Extended]:
    """Γ and Λ are well-ordered.

    Returns the least element of Γ above a given v, and that of Λ above ψ(v).

    Finite window: of all subsets, only the parts above a point are given a least element, and no
    lower one is sought beyond V_3.
    """
    require_star(operator, inside)
    exact = exact_receptacle(operator)
    gamma = exact.next_above(above)
    while isinstance(gamma, Fraction) and gamma in inside:
        gamma = exact.next_above(gamma)
    return gamma, INFINITY if isinstance(gamma, Infinity) else polygon_of(operator).psi(gamma)


@least_outside.conclusion
def _(
    least: tuple[Extended, Extended],
    operator: Operator,
    inside: Collection[Fraction],
    above: Fraction,
) -> None:
    polygon, (gamma, lambda_) = polygon_of(operator), least
    if isinstance(gamma, Fraction):
        ensure(gamma > above and _in_gamma(operator, inside, gamma), "γ is in the tail of Γ")
        ensure(isinstance(lambda_, Fraction) and polygon.pi(lambda_) == gamma, "π(λ) = γ")
    else:
        ensure(lambda_ is INFINITY, "the tail of Λ is empty with that of Γ")
    for v in receptacle(operator, 3, gamma):
        if v > above and v not in inside:
            ensure(gamma <= v and lambda_ <= polygon.psi(v), "nothing in the tails is lower", v=v)


@statement("Lemma 51")
def cancelling_term(operator: Operator, inside: Collection[Fraction], g: Series) -> Series:
    """For g ≠ 0 on Λ, some term a·z^γ, with γ = π(val g) in Γ, has an image that begins like g.

    Returns a·z^γ.

    Finite window: g has finite support.
    """
    require_star(operator, inside)
    require_same_field(operator, g)
    require(bool(g), "g ≠ 0")
    require(_in_lambda(operator, inside, *g.terms), "supp g ⊂ Λ")
    polygon, first = polygon_of(operator), g.support[0]
    gamma = polygon.pi(first)
    abscissa, beta = polygon.vertices[polygon.piece(gamma) - 1]
    c = operator.coefficients[polygon.powers[abscissa]].coefficient(beta)
    return Series(operator.field, [(gamma, g.coefficient(first) / c)])


@cancelling_term.conclusion
def _(term: Series, operator: Operator, inside: Collection[Fraction], g: Series) -> None:
    lowest = [min(polygon_of(operator).projections(gamma)) for gamma in term.terms]
    ensure(lowest == [g.valuation], "it is one term, at γ = π(val g)")
    ensure(_in_gamma(operator, inside, *term.terms), "γ ∈ Γ")
    ensure((image(operator, term) - g).valuation > g.valuation, "val(L(a·z^γ) − g) > val g")


@statement("Lemma 52")
def source_not_below(
    operator: Operator, inside: Collection[Fraction], gamma: Fraction, lambda_: Fraction
) -> Fraction:
    """If λ in Λ exceeds ψ(x) for every x in Γ below γ, it is at least ψ(γ).

    Returns the proof's y = π(λ), an element of Γ that is not below γ.

    Finite window: of the infinitely many x, the hypothesis is tested on those in V_3 and on π(λ),
    the one that the proof uses.
    """
    require_star(operator, inside)
    require(_in_gamma(operator, inside, gamma), "γ ∈ Γ")
    require(_in_lambda(operator, inside, lambda_), "λ ∈ Λ")
    polygon = polygon_of(operator)
    y = polygon.pi(lambda_)
    for x in (*receptacle(operator, 3, gamma), y):
        if x < gamma and x not in inside:
            require(lambda_ > polygon.psi(x), "λ > ψ(x) for x < γ in Γ", x=x)
    return y


@source_not_below.conclusion
def _(
    y: Fraction,
    operator: Operator,
    inside: Collection[Fraction],
    gamma: Fraction,
    lambda_: Fraction,
) -> None:
    projections = polygon_of(operator).projections
    ensure(y >= gamma and _in_gamma(operator, inside, y), "y ∈ Γ and y ≥ γ")
    ensure(lambda_ == min(projections(y)), "λ = ψ(y)")
    ensure(lambda_ >= min(projections(gamma)), "λ ≥ ψ(γ)")


Approximation = tuple[Series, Fraction]
"""A series f on Γ and an element y of Γ, with val(L(f) − g) > ψ(y)."""


@statement("Lemma 53")
def common_beginning(
    operator: Operator,
    inside: Collection[Fraction],
    g: Series,
    first: Approximation,
    second: Approximation,
) -> Series:
    """Series on Γ whose images agree with g up to ψ(y) and ψ(y′) are equal up to min(y, y′).

    Returns the part that they share.

    Finite window: the series have finite support.
    """
    require_star(operator, inside)
    for f, y in (first, second):
        require_same_field(operator, f, g)
        require(_in_gamma(operator, inside, y, *f.terms), "y ∈ Γ and supp f ⊂ Γ", f=f, y=y)
        close = (image(operator, f) - g).valuation > polygon_of(operator).psi(y)
        require(close, "val(L(f) − g) > ψ(y)", f=f, y=y)
    return _up_to(first[0], min(first[1], second[1]))


@common_beginning.conclusion
def _(
    shared: Series,
    operator: Operator,
    inside: Collection[Fraction],
    g: Series,
    first: Approximation,
    second: Approximation,
) -> None:
    end = min(first[1], second[1])
    ensure(all(gamma <= end for gamma in shared.terms), "it stops at min(y, y′)")
    for f, _ in (first, second):
        ensure((f - shared).valuation > end, "both series begin with it", f=f)


@statement("Lemma 54")
def glued_series(
    operator: Operator, inside: Collection[Fraction], y: Extended, family: Mapping[Fraction, Series]
) -> Series:
    """Series f_x, for x in Γ below y, that agree wherever both are meant, are the beginnings of one
    series on Γ below y.

    Finite window: x runs over a finite part of Γ, which must hold the exponents up to x of each
    f_x.
    """
    require_star(operator, inside)
    require_same_field(operator, *family.values())
    require(isinstance(y, Infinity) or _in_gamma(operator, inside, y), "y ∈ Γ or y = +∞")
    for x, f in family.items():
        holds = x < y and _in_gamma(operator, inside, x, *f.terms)
        require(holds, "x < y, x ∈ Γ and supp f_x ⊂ Γ", x=x)
        require(_up_to(f, x).terms.keys() <= family.keys(), "the window holds f_x up to x", x=x)
    for low, high in combinations(sorted(family), 2):
        agree = (family[low] - family[high]).valuation > low
        require(agree, "f_x = f_x′ up to min(x, x′)", x=low, x_prime=high)
    return Series(operator.field, ((x, f.coefficient(x)) for x, f in family.items()))


@glued_series.conclusion
def _(
    glued: Series,
    operator: Operator,
    inside: Collection[Fraction],
    y: Extended,
    family: Mapping[Fraction, Series],
) -> None:
    below = all(gamma < y for gamma in glued.terms)
    ensure(below and _in_gamma(operator, inside, *glued.terms), "f is on Γ below y")
    for x, f in family.items():
        ensure((glued - f).valuation > x, "f = f_x up to x", x=x)
