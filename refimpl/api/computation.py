"""One problem solved by either method, with what a certificate needs on request."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from typing import Literal, cast

from refimpl.algebra.budget import Budget
from refimpl.algebra.closed_form import ClosedSpace
from refimpl.algebra.errors import InputError
from refimpl.algebra.field import Element, Field
from refimpl.algebra.problem import Problem, RationalSpace, SeriesSpace, Space, require_ring
from refimpl.algebra.series import Series
from refimpl.api.reading import SympyObject
from refimpl.api.routes import Routes
from refimpl.closed import ClosedWitness
from refimpl.fast import Witness

Method = Literal["fast", "paper"]
METHODS: tuple[Method, ...] = ("fast", "paper")


class Computation:
    """Each question has a whole budget. `space` comes from the method asked for."""

    def __init__(
        self, problem: Problem, method: Method, budget: Budget, sources: Sequence[SympyObject] = ()
    ) -> None:
        """`sources` are the SymPy objects, if any, that the equation was read from."""
        if method not in METHODS:
            raise InputError(f"the method must be fast or paper, not {method!r}")
        require_ring(problem.ring)
        self.problem = _with_free_variable(problem) if problem.ring == "full" else problem
        self.method = method
        self.sources = sources
        self.budget = budget
        self.routes = Routes(self.problem.equation, problem.ring, budget)

    def __reduce__(self) -> tuple[type["Computation"], tuple[object, ...]]:
        """A copy solves again, since a solver is full of FLINT's objects."""
        return Computation, (self.problem, self.method, Budget(self.budget.steps), self.sources)

    @cached_property
    def space(self) -> Space:
        """The solutions restricted to E."""
        self.budget.renew()
        if self.method == "fast":
            return self.routes.space(self.problem.exponents)
        with self.budget.paying("solving"):
            return _by_paper(self.problem, self.budget)

    @cached_property
    def rational_space(self) -> RationalSpace:
        self._require_fast("rational solutions")
        self.budget.renew()
        return self.routes.rational_space()

    def _require_fast(self, what: str) -> None:
        if self.method != "fast":
            raise InputError(f"the method paper gives no {what}: use the method fast")

    def further(self, exponent: Fraction) -> Space:
        """The same solutions at one more exponent."""
        self.budget.renew()
        return self.routes.space([exponent])

    def closed_space(self, upto: Fraction | None) -> ClosedSpace:
        """Without `upto`, it goes a few terms past the last valuation."""
        self._require_fast("closed form")
        self.budget.renew()
        space = self.routes.by_closed_form(lambda solver: solver.closed_space(upto))
        if space.xis.field != self.problem.equation.field:
            self.problem = _with_free_variable(self.problem)
        return space

    def closed_coefficient(self, index: int, log: int, exponent: Fraction) -> tuple[Field, Element]:
        if self.problem.ring == "full" or log:
            self.budget.renew()
            return self.routes.by_closed_form(lambda s: s.coefficient(index, log, exponent))
        series = self.further(exponent).solutions[index]
        return self.problem.equation.field, cast(Series, series).coefficient(exponent)

    def witness(self) -> Witness:
        """For a certificate of format 1."""
        self.budget.renew()
        return self.routes.by_search(lambda solver: solver.witness(self.problem.exponents))

    def closed_witness(self, upto: Fraction | None = None) -> ClosedWitness:
        """For a certificate of format 2: of the closed form up to `upto`, or else of `space`."""
        self.budget.renew()
        question = self.problem.exponents if upto is None else upto
        return self.routes.by_closed_form(lambda solver: solver.witness(question))


def _with_free_variable(problem: Problem) -> Problem:
    """A root and the logarithm are printed by names that the variable must not have."""
    equation = problem.equation
    if equation.variable not in ("c", "r", "l", "L"):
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
