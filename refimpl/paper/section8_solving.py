"""Section 8.1: the solutions of L(y) = 0 on a finite set E of exponents."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from fractions import Fraction

from refimpl.algebra.operator import Operator
from refimpl.algebra.problem import SeriesSpace
from refimpl.algebra.series import Series
from refimpl.paper import printed
from refimpl.paper.contracts import ensure, statement
from refimpl.paper.exact import exact_receptacle
from refimpl.paper.hypotheses import require_solutions
from refimpl.paper.layers import Layers
from refimpl.paper.ledger import charge
from refimpl.paper.polygon import polygon_of
from refimpl.paper.section5_algorithms import tau_bound
from refimpl.paper.section6_star import basis_by_elimination, rank, solutions_on_star_set
from refimpl.paper.section7_closure import (
    BoundedClosure,
    closure_in_window,
    exact_closure,
    has_star_over,
)


@dataclass(frozen=True)
class Computation:
    """The values that Algorithm 61 passes through: τ̆, H, N, then M, V_M and R, then its output."""

    tau: Fraction
    depth: int
    ceiling: Fraction
    closure: BoundedClosure
    space: SeriesSpace


def _restricted(basis: Sequence[Series], exponents: Collection[Fraction]) -> SeriesSpace:
    wanted = frozenset(exponents)
    return SeriesSpace(tuple(f.support[0] for f in basis), tuple(f.restrict(wanted) for f in basis))


def _ensure_restriction(
    space: SeriesSpace, basis: Sequence[Series], exponents: frozenset[Fraction], condition: str
) -> None:
    """Term by term, since a slip in `_restricted` would be on both sides of a comparison."""
    found = [(f.field, dict(f.terms)) for f in space.basis]
    expected = [(f.field, {e: c for e, c in f.terms.items() if e in exponents}) for f in basis]
    homogeneous = space == SeriesSpace(space.valuations, space.basis)
    ensure(found == expected and homogeneous, condition, basis=basis)
    valuations = [min(f.terms) for f in basis]
    ensure(list(space.valuations) == valuations, "the valuations are those of the whole solutions")


@statement("Algorithm 61")
def compute_solutions(operator: Operator, exponents: Collection[Fraction]) -> Computation:
    """Computes the restrictions to E of a basis of the solutions, through τ̆, V_M, R and C_R.

    Corrected: the exponents outside Z_{d,ℓ} are dropped before H ≥ 0 and N are chosen, and an
    operator of order 0 has only the solution 0.
    """
    polygon = polygon_of(operator)
    tau = tau_bound(operator).tau
    if not polygon.seeds:
        nothing = BoundedClosure(0, Layers([()]), Layers([()]))
        return Computation(tau, 0, Fraction(0), nothing, SeriesSpace((), ()))
    depths = {}
    for v in exponents:
        # This pays for the later passes over E as well.
        charge(20, v, "reading the exponents")
        if (h := polygon.depth(v)) is not None:
            depths[v] = h
    depth = max(depths.values(), default=0)
    ceiling = max([*depths, *polygon.seeds])
    closure = closure_in_window(operator, depths.keys(), depth, ceiling, tau)
    basis = solutions_on_star_set(operator, closure.sets)
    return Computation(tau, depth, ceiling, closure, _restricted(basis, depths))


@compute_solutions.conclusion
def _(found: Computation, operator: Operator, exponents: Collection[Fraction]) -> None:
    exact, inside = exact_receptacle(operator), frozenset(found.closure.sets)
    members = [v for v in exponents if v in exact]
    ensure(has_star_over(operator, members, inside), "R has the property ⋆_{E∩V,V}")
    basis, wanted = basis_by_elimination(operator, inside), frozenset(exponents)
    _ensure_restriction(found.space, basis, wanted, "it is the basis of C_R restricted to E")
    ensure(0 < found.tau <= printed.tau(operator), "0 < τ̆ ≤ τ")
    fits = found.depth >= 0 and all(
        (polygon_of(operator).depth(v) or 0) <= found.depth for v in members
    )
    ensure(fits, "H ≥ 0 and d·ℓ^H·(E ∩ V) ⊂ Z")
    ensure(all(r <= found.ceiling for r in inside), "N bounds R")
    ensure(all(r in found.closure.window for r in inside), "R ⊂ V_M")


@compute_solutions.formula
def _(found: Computation, operator: Operator, exponents: Collection[Fraction]) -> None:
    polygon = polygon_of(operator)
    if not polygon.seeds:
        ensure(
            found.depth == found.ceiling == found.closure.index == 0, "in order 0, H = N = M = 0"
        )
        return
    depths = {v: h for v in (*exponents, *polygon.seeds) if (h := polygon.depth(v)) is not None}
    ensure(found.depth == max(depths.values()), "H is least")
    ensure(found.ceiling == max(depths), "N = max E ∪ −S(L)")
    rounds = printed.rounds(operator, found.depth, found.ceiling, found.tau)
    ensure(found.closure.index == len(operator.coefficients) * rounds, "M is that of τ̆, H and N")


@statement("Theorem 62")
def restricted_solutions(
    operator: Operator, exponents: Collection[Fraction], solutions: Sequence[Series] = ()
) -> SeriesSpace:
    """Algorithm 61 ends, and its output spans the restrictions to E of the solutions; it is a basis
    of them if E contains −S(L).

    Finite window: the true solutions are known through Theorem 46, on an R found without V_M, and
    through the finite solutions given.
    """
    require_solutions(operator, solutions)
    return compute_solutions(operator, exponents).space


@restricted_solutions.conclusion
def _(
    space: SeriesSpace,
    operator: Operator,
    exponents: Collection[Fraction],
    solutions: Sequence[Series] = (),
) -> None:
    wanted = frozenset(exponents)
    inside = exact_closure(operator, wanted)
    basis = basis_by_elimination(operator, frozenset(inside))
    _ensure_restriction(space, basis, wanted, "it is a basis of the solutions, restricted to E")
    ensure(space.dimension <= operator.order, "there are at most n of them")
    if wanted.issuperset(polygon_of(operator).seeds):
        at_seeds = [f.restrict(polygon_of(operator).seeds) for f in space.basis]
        ensure(rank(at_seeds) == space.dimension, "it is independent when −S(L) ⊂ E")
    for f in solutions:
        spanned = rank([*space.basis, f.restrict(wanted)]) == rank(space.basis)
        ensure(spanned, "it spans the restriction of a known solution", f=f)
