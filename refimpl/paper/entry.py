"""The paper's algorithms as the rest of the project calls them, with a budget."""

from collections.abc import Sequence
from fractions import Fraction

from refimpl.algebra.budget import Budget
from refimpl.algebra.errors import LimitError
from refimpl.algebra.operator import Operator
from refimpl.algebra.problem import SeriesSpace
from refimpl.paper.ledger import spending
from refimpl.paper.section5_algorithms import tau_bound
from refimpl.paper.section8_solving import restricted_solutions


def solve_by_paper(
    operator: Operator, exponents: Sequence[Fraction], budget: Budget | None = None
) -> SeriesSpace:
    """The canonical basis of the solutions of L(y) = 0, restricted to E, by Algorithm 61."""
    try:
        with spending(budget or Budget()):
            return restricted_solutions(operator, exponents)
    except LimitError as limit:
        raise LimitError(f"{limit}; or use --method fast, which does not build V_M") from None


def gap_bounds(
    operator: Operator, budget: Budget | None = None
) -> tuple[Fraction, dict[Fraction, Fraction]]:
    """τ̆ of Algorithm 44, and its lower bound on ε at each seed, by ascending seed."""
    with spending(budget or Budget()):
        found = tau_bound(operator)
    return found.tau, dict(found.thetas)
