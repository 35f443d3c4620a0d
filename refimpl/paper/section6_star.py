"""Section 6: the property ⋆_V, and the solutions as seen on a set R that has it.

The paper allows any V with Hypothesis 1 and any R. Here V is that of Theorem 17, and R is finite.
"""

from collections.abc import Collection, Sequence
from fractions import Fraction

from refimpl.algebra.linear import Vector, kernel, reduced_echelon
from refimpl.algebra.operator import Operator
from refimpl.algebra.series import Series
from refimpl.paper.contracts import definition, ensure, require, statement
from refimpl.paper.hypotheses import image, require_solutions
from refimpl.paper.ledger import remembered, spend
from refimpl.paper.polygon import polygon_of
from refimpl.paper.section4_receptacle import ComputableSet
from refimpl.paper.section6_complement import preimage_outside, require_star

_TASK = "solving the linear system on R"


@definition("Hypothesis 1")
def is_receptacle(
    operator: Operator,
    candidate: ComputableSet,
    window: Collection[Fraction],
    solutions: Sequence[Series] = (),
) -> bool:
    """A set is well-ordered, is closed under π∘Ψ, and holds −S(L) and every solution's support.

    Finite window: closure is tested from −S(L) and the given exponents, and supports for the given
    solutions. Well-ordering is not tested.
    """
    require_solutions(operator, solutions)
    polygon = polygon_of(operator)
    needed = [*polygon.seeds, *(gamma for f in solutions for gamma in f.support)]
    for v in (*polygon.seeds, *window):
        if v in candidate:
            needed += polygon.successors(v)
    return all(v in candidate for v in needed)


def _solve_ascending(operator: Operator, exponents: list[Fraction]) -> tuple[Series, ...]:
    """The canonical basis of C_R, from the equations F_δ = 0 of Theorem 62 in ascending order.

    That of δ = ψ(γ) gives f_γ from lower coefficients, unless γ is a seed: then it constrains them.
    """
    field, polygon = operator.field, polygon_of(operator)
    multipliers = [a_ij for a in operator.coefficients for a_ij in a.terms.values()]
    # Each coefficient is held as a linear form in those at the seeds.
    forms: dict[Fraction, Vector] = {}
    constraints = []
    for gamma in exponents:
        own, lower = field.zero, Vector()
        if gamma in polygon.seeds:
            forms[gamma] = {polygon.seeds.index(gamma): field.one}
        polygon.charge(3, gamma, _TASK)
        for a_ij, (_, v) in zip(multipliers, polygon.preimages(gamma), strict=True):
            if v == gamma:
                own += a_ij
            for seed, entry in forms.get(v, {}).items():
                spend(10 + 2 * field.cost(entry), _TASK)
                lower[seed] = lower.get(seed, field.zero) + a_ij * entry
        if gamma in forms:
            constraints.append(lower)
        else:
            forms[gamma] = {seed: -entry / own for seed, entry in lower.items() if entry}

    def series(values: Vector) -> Series:
        terms = (
            (gamma, entry * values[seed])
            for gamma, form in forms.items()
            for seed, entry in form.items()
            if seed in values
        )
        return Series(field, terms)

    return tuple(map(series, kernel(field, constraints, polygon.kappa).values()))


@remembered
def basis_by_elimination(operator: Operator, exponents: frozenset[Fraction]) -> tuple[Series, ...]:
    """The canonical basis of C_R for contracts: general elimination on the matrix of L."""
    field, polygon = operator.field, polygon_of(operator)
    # The elimination looks at every pair of rows.
    spend(len(exponents) ** 2 // 8, _TASK)
    columns = sorted(exponents)
    rows: dict[Fraction, Vector] = {polygon.psi(gamma): {} for gamma in columns}
    for column, gamma in enumerate(columns):
        for delta, entry in image(operator, Series(field, [(gamma, field.one)])).terms.items():
            if delta in rows:
                rows[delta][column] = entry
    return tuple(
        Series(field, ((columns[column], entry) for column, entry in vector.items()))
        for vector in kernel(field, rows.values(), len(columns)).values()
    )


def rank(family: Sequence[Series]) -> int:
    columns = {gamma: k for k, gamma in enumerate({gamma for f in family for gamma in f.terms})}
    rows = ({columns[e]: c for e, c in f.terms.items()} for f in family)
    return len(reduced_echelon(family[0].field, rows)) if family else 0


@statement("Theorem 46")
def solutions_on_star_set(
    operator: Operator,
    exponents: Collection[Fraction],
    solutions: Sequence[Series] = (),
    terms: int = 0,
) -> tuple[Series, ...]:
    """If R has ⋆_V, restriction to R maps the solutions isomorphically onto C_R, the series f on R
    for which L(f) has no exponent in ψ(R).

    Returns the canonical basis of C_R, for R = `exponents`.

    Finite window: R is finite. That restriction is injective and lands in C_R is checked on the
    given finite solutions; that it is onto, by continuing each basis element for a given number of
    terms with Proposition 48.
    """
    require_star(operator, exponents)
    require_solutions(operator, solutions)
    require(terms >= 0, "the number of terms is not negative")
    return _solve_ascending(operator, sorted(set(exponents)))


@solutions_on_star_set.conclusion
def _(
    basis: tuple[Series, ...],
    operator: Operator,
    exponents: Collection[Fraction],
    solutions: Sequence[Series] = (),
    terms: int = 0,
) -> None:
    polygon, inside = polygon_of(operator), frozenset(exponents)
    forbidden = set(map(polygon.psi, inside))
    for f in basis:
        residual = image(operator, f)
        ensure(inside.issuperset(f.terms), "supp f ⊂ R", f=f)
        ensure(forbidden.isdisjoint(residual.terms), "supp L(f) misses ψ(R)", f=f)
        if terms:
            continued = f + preimage_outside(operator, inside, -residual, terms)
            ensure(continued.restrict(inside) == f, "f is the restriction of its continuation", f=f)
    expected = basis_by_elimination(operator, inside)
    ensure(basis == expected, "it is the canonical basis of C_R", expected=expected)
    if solutions:
        restricted = [f.restrict(inside) for f in solutions]
        ensure(rank(restricted) == rank(solutions), "restriction is injective on the solutions")
        ensure(rank([*basis, *restricted]) == len(basis), "the solutions restrict into C_R")
