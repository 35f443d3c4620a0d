"""Section 8.1: the solutions of L(y) = 0 on a finite set E of exponents."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from fractions import Fraction

from refimpl.algebra.operator import Operator
from refimpl.algebra.problem import SeriesSpace
from refimpl.algebra.series import Series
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
    expected = _restricted(basis_by_elimination(operator, inside), members)
    ensure(found.space == expected, "it is the basis of C_R restricted to E", expected=expected)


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
    expected = _restricted(basis_by_elimination(operator, frozenset(inside)), wanted)
    ensure(space == expected, "it is a basis of the solutions, restricted to E", expected=expected)
    ensure(space.dimension <= operator.order, "there are at most n of them")
    if wanted.issuperset(polygon_of(operator).seeds):
        at_seeds = [f.restrict(polygon_of(operator).seeds) for f in space.basis]
        ensure(rank(at_seeds) == space.dimension, "it is independent when −S(L) ⊂ E")
    for f in solutions:
        spanned = rank([*space.basis, f.restrict(wanted)]) == rank(space.basis)
        ensure(spanned, "it spans the restriction of a known solution", f=f)
