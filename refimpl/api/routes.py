"""The default method: closed forms or the search of V, whichever is cheaper for the question."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cached_property, partial
from typing import TypeVar

from refimpl.algebra.budget import Budget
from refimpl.algebra.equation import Equation
from refimpl.algebra.errors import InputError, LimitError
from refimpl.algebra.exponents import Grid
from refimpl.algebra.function_field import FunctionField
from refimpl.algebra.prime_fields import PrimeField
from refimpl.algebra.problem import RationalSpace, Ring, Space
from refimpl.closed import ClosedSolver
from refimpl.closed.rational import rational_space
from refimpl.fast import Receptacle, Solver
from refimpl.fast.long_runs import is_long_run
from refimpl.fast.polygon import Polygon

_Reply = TypeVar("_Reply")

# A first try of the lattice, and one of the search, gets the budget divided by this.
_LATTICE_SHARE = 10
_SEARCH_SHARE = 100
# The search descends to an exponent with a denominator this large several times faster.
_DEEP, _DEEP_SEARCH_SHARE = 1 << 64, 5
# An expansion is worth it for this many terms, and for so many more with each exponent asked for.
_NEAR, _NEAR_FOR_EACH = 1000, 20
# Past this size of exponent, the search is the quicker of two logarithmic routes where it works.
_FAR_BITS = 512


class Routes:
    """Keeps both solvers between questions. One that was stopped halfway is never asked again."""

    def __init__(self, equation: Equation, ring: Ring, budget: Budget) -> None:
        self._equation, self._budget = equation, budget
        # The rational solutions are found among the Puiseux ones.
        self._ring: Ring = "puiseux" if ring == "rational" else ring
        self._search: tuple[Receptacle, Solver] | None = None
        self._closed: ClosedSolver | None = None
        self._needs_xi = False
        self.can_search = ring != "full" or not (
            equation.rhs or isinstance(equation.field, FunctionField)
        )
        self.has_searched = False

    @cached_property
    def _polygon(self) -> Polygon:
        return Polygon(self._equation.normal_form)

    def by_search(self, question: Callable[[Solver], _Reply]) -> _Reply:
        idle, self._search = self._search, None
        receptacle = idle[0] if idle else Receptacle(self._equation, self._budget)
        solver = idle[1] if idle else Solver(receptacle, self._ring)
        reply = question(solver)
        self._search = receptacle, solver
        return reply

    def take_receptacle(self) -> Receptacle:
        """The gaps found so far, for a caller who searches on, and may be stopped halfway."""
        idle, self._search = self._search, None
        return idle[0] if idle else Receptacle(self._equation, self._budget)

    def by_closed_form(self, question: Callable[[ClosedSolver], _Reply]) -> _Reply:
        solver = self._closed or self._without_xi()
        if solver is None:
            with self._budget.paying("factoring the operator"):
                solver = ClosedSolver.with_xi(self._equation, self._ring, self._polygon)
        self._closed = None
        with self._budget.paying("expanding the series"):
            reply = question(solver)
        self._closed = solver
        return reply

    def rational_space(self) -> RationalSpace:
        return self.by_closed_form(partial(rational_space, self._equation, self._polygon))

    def _without_xi(self) -> ClosedSolver | None:
        if not self._needs_xi:
            with self._budget.paying("finding the Puiseux solutions"):
                self._closed = ClosedSolver.without_xi(self._equation, self._ring, self._polygon)
            self._needs_xi = self._closed is None
        return self._closed

    def space(self, exponents: Sequence[Fraction]) -> Space:
        """A route that runs out of budget leaves a whole budget to the next."""
        closed = partial(self.by_closed_form, lambda solver: solver.space(exponents))
        search = partial(self.by_search, lambda solver: solver.space(exponents))
        self.has_searched = False
        if not self.can_search:
            return closed()
        if not self._closed and self._may_need_no_xi():
            with suppress(LimitError), self._budget.share(_LATTICE_SHARE):
                self._without_xi()
        if self._is_same_expansion(exponents):
            return closed()
        if self._suits_closed_form(exponents):
            if not self._closed:
                is_deep = len(exponents) < _NEAR and any(e.denominator > _DEEP for e in exponents)
                share = _DEEP_SEARCH_SHARE if is_deep else _SEARCH_SHARE
                with suppress(LimitError), self._budget.share(share):
                    space, self.has_searched = search(), True
                    return space
            # An InputError tells of a root that cannot be had, and the search needs none.
            with suppress(LimitError, InputError):
                return closed()
            self._budget.renew()
        try:
            space, self.has_searched = search(), True
            return space
        except LimitError as error:
            if self._suits_closed_form(exponents) or not self._may_reach(exponents[-1]):
                raise
            # Only its words are kept, so that the memory of the search is freed.
            refusal = LimitError(str(error))
        self._budget.renew()
        with suppress(LimitError, InputError):
            return closed()
        raise refusal

    def _may_reach(self, exponent: Fraction) -> bool:
        """Without far steps, each unit of exponent takes a step of the budget at least."""
        span = exponent * self._equation.normal_form.scale - self._polygon.seeds[0]
        return span < self._budget.steps or bool(self._closed and self._closed.reaches_far)

    def _may_need_no_xi(self) -> bool:
        """A solution that starts off the lattice of the Puiseux solutions has a ξ."""
        polygon = self._polygon
        starts = polygon.resonant_seeds if self._ring == "hahn" else polygon.slope_seeds
        is_on_lattice = all(not polygon.ramification % seed.denominator for seed in starts)
        return self._ring == "puiseux" or is_on_lattice

    def _is_same_expansion(self, exponents: Sequence[Fraction]) -> bool:
        """Whether the search would only repeat the closed route's products of polynomials."""
        if not (isinstance(exponents, Grid) and exponents and self._closed):
            return False
        last = exponents[-1] * self._equation.normal_form.scale
        is_prime = isinstance(self._equation.field, PrimeField)
        return is_prime and self._closed.reaches_far and is_long_run(self._polygon, last)

    def _suits_closed_form(self, exponents: Sequence[Fraction]) -> bool:
        if not exponents or not self._polygon.seeds or isinstance(exponents, Grid):
            return True
        span = exponents[-1] * self._equation.normal_form.scale - self._polygon.seeds[0]
        if span <= _NEAR + _NEAR_FOR_EACH * len(exponents):
            return True
        return bool(self._closed and self._closed.reaches_far) and span < 1 << _FAR_BITS
