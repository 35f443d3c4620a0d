"""One system, solved through its reduction to one equation."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from math import floor
from typing import TypeVar

from refimpl.algebra.budget import Budget
from refimpl.algebra.errors import InputError
from refimpl.algebra.exponents import Grid
from refimpl.algebra.problem import Problem, Ring, require_ring
from refimpl.algebra.system import System
from refimpl.algebra.system_space import SystemSpace
from refimpl.api.computation import Computation, Method
from refimpl.api.exponent_sets import ExponentChoice
from refimpl.api.reading import SympyObject
from refimpl.closed import ClosedSolver
from refimpl.fast.polygon import Polygon
from refimpl.numeric import Point, SystemValues
from refimpl.numeric.values import require_evaluable
from refimpl.reductions.rational import rational_solutions
from refimpl.reductions.scalar import Eliminator, Reduction
from refimpl.reductions.solver import SystemSolver
from refimpl.reductions.values import decimal_vectors

_Reply = TypeVar("_Reply")
# How far past the last valuation a closed form goes if nobody says.
_TERMS_SHOWN = 8


def reduction_of(system: System, budget: Budget) -> Reduction:
    with budget.paying("reducing the system to one equation"):
        return Eliminator(system).reduction()


class SystemComputation:
    """Each question has a whole budget. `scalar` is the computation on the one equation."""

    def __init__(
        self,
        system: System,
        ring: Ring,
        budget: Budget,
        method: Method = "fast",
        sources: Sequence[SympyObject] = (),
    ) -> None:
        require_ring(ring)
        if method != "fast":
            raise InputError(f"the method {method} serves no system: use the method fast")
        if system.variable in ("c", "r", "l", "L"):
            # These are the names of a root and of the logarithm.
            taken = (*system.unknowns, *system.field.symbols)
            system = replace(system, variable=next(z for z in [*"zxw", "z_0"] if z not in taken))
        self.system, self.ring, self.budget, self.sources = system, ring, budget, sources
        self.reduction = reduction_of(system, budget)
        self.scalar = Computation(Problem(self.reduction.equation, (), ring), method, budget)
        self._solver: SystemSolver | None = None

    def __reduce__(self) -> tuple[object, ...]:
        """A copy solves again, since a solver is full of FLINT's objects."""
        budget = Budget(self.budget.steps)
        return SystemComputation, (self.system, self.ring, budget, "fast", self.sources)

    def ask(self, question: Callable[[SystemSolver], _Reply]) -> _Reply:
        """A solver that was stopped halfway is never asked again."""
        idle, self._solver = self._solver, None

        def through(scalar: ClosedSolver) -> _Reply:
            solver = idle or SystemSolver(self.reduction, self.ring, scalar)
            reply = question(solver)
            self._solver = solver
            return reply

        self.budget.renew()
        return self.scalar.routes.by_closed_form(through)

    def solved(
        self, choice: ExponentChoice, given: Sequence[Fraction] | None = None, *, is_closed: bool
    ) -> SystemSpace:
        """`given` is the set E of a JSON problem, which goes before the flags of `choice`."""
        if self.ring == "rational":
            return self._rational_space
        if is_closed:
            upto = choice.bound()
            return self.closed_space(given[-1] if upto is None and given else upto)
        exponents = choice.exponents_by(self.grid) if given is None else given
        return self.ask(lambda solver: solver.space(exponents))

    def possible_valuations(self, unknown: int) -> list[Fraction]:
        """Ascending. An entry that is not 0 starts at a seed of that unknown's own equation."""
        self.budget.renew()
        with self.budget.paying("finding the equation of one unknown"):
            form = Eliminator(self.system).equation_of(unknown).normal_form
            return [seed / form.scale for seed in Polygon(form).seeds]

    def grid(self, highest: Fraction, depth: int) -> Grid:
        return self.ask(lambda solver: solver.grid(highest, depth))

    def closed_space(self, upto: Fraction | None) -> SystemSpace:
        def space(solver: SystemSolver) -> SystemSpace:
            default = Fraction(floor(max(solver.valuations, default=0)) + _TERMS_SHOWN)
            return solver.closed_space(default if upto is None else upto)

        return self.ask(space)

    @cached_property
    def _rational_space(self) -> SystemSpace:
        scalar = self.scalar.rational_space
        with self.budget.paying("carrying the rational solutions back to the system"):
            return rational_solutions(self.reduction, scalar)


def evaluate_system(system: System, point: Point, digits: int, budget: Budget) -> SystemValues:
    require_evaluable(system.field, digits)
    computation = SystemComputation(system, "puiseux", budget)
    valuations = computation.ask(lambda solver: solver.valuations)
    vectors = computation.ask(lambda solver: decimal_vectors(solver, point, digits, budget))
    equation, count = computation.reduction.equation, len(valuations)
    hahn = Computation(Problem(equation, (), "hahn"), "fast", budget).space
    left_out = len(hahn.solutions) + (system.has_rhs and not equation.rhs) - len(vectors)
    particular = next(iter(vectors[count:]), None)
    return SystemValues(system.unknowns, tuple(vectors[:count]), particular, valuations, left_out)
