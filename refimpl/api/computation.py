"""One problem solved by either method, with what a certificate needs on request."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Literal, TypeVar

from refimpl.algebra.budget import Budget
from refimpl.algebra.errors import InputError
from refimpl.algebra.problem import Problem, SeriesSpace, Space, require_ring
from refimpl.api.reading import SympyObject
from refimpl.fast import Receptacle, Solver, Witness

Method = Literal["fast", "paper"]
METHODS: tuple[Method, ...] = ("fast", "paper")
_Reply = TypeVar("_Reply")


class Computation:
    """`space` comes from the method asked for; the witness always comes from the fast one."""

    def __init__(
        self, problem: Problem, method: Method, budget: Budget, sources: Sequence[SympyObject] = ()
    ) -> None:
        """`sources` are the SymPy objects, if any, that the equation was read from."""
        if method not in METHODS:
            raise InputError(f"the method must be fast or paper, not {method!r}")
        require_ring(problem.ring)
        self.problem = _with_free_variable(problem)
        self.method = method
        self.sources = sources
        self.budget = budget
        self._idle_solver: Solver | None = None
        with budget.paying("solving"):
            self.space: Space = (
                self._ask(Solver.space, problem.exponents)
                if method == "fast"
                else _by_paper(problem, budget)
            )

    def __reduce__(self) -> tuple[type["Computation"], tuple[object, ...]]:
        """A copy solves again, since a solver is full of FLINT's objects."""
        return Computation, (self.problem, self.method, Budget(self.budget.steps), self.sources)

    def further(self, exponent: Fraction) -> Space:
        """The same solutions at one more exponent, on a fresh budget."""
        self.budget.renew()
        return self._ask(Solver.space, [exponent])

    def witness(self) -> Witness:
        return self._ask(Solver.witness, self.problem.exponents)

    def _ask(
        self,
        question: Callable[[Solver, Sequence[Fraction]], _Reply],
        exponents: Sequence[Fraction],
    ) -> _Reply:
        # A solver stopped halfway, by Ctrl-C in a notebook say, is never asked again.
        solver, self._idle_solver = self._idle_solver, None
        if solver is None:
            self.receptacle = Receptacle(self.problem.equation, self.budget)
            solver = Solver(self.receptacle, self.problem.ring)
        reply = question(solver, exponents)
        self._idle_solver = solver
        return reply


def _with_free_variable(problem: Problem) -> Problem:
    """The ring full prints its root and its logarithm by names that the variable must not have."""
    equation = problem.equation
    if problem.ring != "full" or equation.variable not in ("c", "r", "l", "L"):
        return problem
    name = next(name for name in "zxw" if name not in (equation.function, *equation.field.symbols))
    return replace(problem, equation=replace(equation, variable=name))


def _by_paper(problem: Problem, budget: Budget) -> SeriesSpace:
    if problem.ring != "hahn" or problem.equation.rhs:
        raise InputError(
            "the method paper serves homogeneous equations in the ring hahn: use the method fast"
        )
    # The default method starts sooner without this package.
    from refimpl.paper import solve_by_paper

    form = problem.equation.normal_form
    scale = form.scale
    if scale == 1:
        return solve_by_paper(form.operator, problem.exponents, budget)
    budget.spend(10 * len(problem.exponents), "changing the variable")
    space = solve_by_paper(form.operator, [e * scale for e in problem.exponents], budget)
    return SeriesSpace(
        tuple(valuation / scale for valuation in space.valuations),
        tuple(series.inflate(Fraction(1, scale)) for series in space.basis),
    )
