"""The library's entry points, which mirror the subcommands."""

from collections.abc import Iterable
from typing import Literal, overload
from warnings import warn

from refimpl.algebra.budget import DEFAULT_BUDGET, Budget
from refimpl.algebra.field import Field
from refimpl.algebra.problem import Problem, Ring
from refimpl.algebra.system import System
from refimpl.api.answers import Answer, FullAnswer
from refimpl.api.any_answer import AnyAnswer
from refimpl.api.closed_answers import ClosedAnswer
from refimpl.api.computation import Computation, Method
from refimpl.api.exponent_sets import Exponent, ExponentChoice, as_exponents
from refimpl.api.findings import Inspection
from refimpl.api.points import Number, as_point
from refimpl.api.rational_answers import RationalAnswer
from refimpl.api.reading import (
    CoefficientLike,
    EquationLike,
    RhsLike,
    SystemLike,
    sympy_sources,
)
from refimpl.api.sequence_questions import evaluate_sequence, request_to_ask, to_solve
from refimpl.api.system_answers import SystemAnswer
from refimpl.api.system_computation import SystemComputation, evaluate_system
from refimpl.api.system_inspection import SystemInspection, inspection_of
from refimpl.numeric import DEFAULT_DIGITS, SystemValues, Values, evaluate_equation


@overload
def solve(
    equation: EquationLike,
    at: Iterable[Exponent] | None = None,
    *,
    height: int | None = None,
    upto: Exponent | None = None,
    depth: int | None = None,
    ring: Literal["hahn", "puiseux"] = "hahn",
    method: Method = "fast",
    field: Field | str | None = None,
    radix: int | None = None,
    rhs: CoefficientLike | None = None,
    budget: int = DEFAULT_BUDGET,
    closed_form: Literal[False] = False,
) -> Answer: ...
@overload
def solve(
    equation: EquationLike,
    at: Iterable[Exponent] | None = None,
    *,
    height: int | None = None,
    upto: Exponent | None = None,
    depth: int | None = None,
    ring: Literal["full"],
    method: Method = "fast",
    field: Field | str | None = None,
    radix: int | None = None,
    rhs: CoefficientLike | None = None,
    budget: int = DEFAULT_BUDGET,
    closed_form: Literal[False] = False,
) -> FullAnswer: ...
@overload
def solve(
    equation: EquationLike,
    *,
    ring: Literal["rational"],
    field: Field | str | None = None,
    radix: int | None = None,
    rhs: CoefficientLike | None = None,
    budget: int = DEFAULT_BUDGET,
) -> RationalAnswer: ...
@overload
def solve(
    equation: EquationLike,
    *,
    upto: Exponent | None = None,
    ring: Literal["hahn", "puiseux", "full"] = "hahn",
    field: Field | str | None = None,
    radix: int | None = None,
    rhs: CoefficientLike | None = None,
    budget: int = DEFAULT_BUDGET,
    closed_form: Literal[True],
) -> ClosedAnswer: ...
@overload
def solve(
    equation: System,
    at: Iterable[Exponent] | None = None,
    *,
    height: int | None = None,
    upto: Exponent | None = None,
    depth: int | None = None,
    ring: Ring = "hahn",
    budget: int = DEFAULT_BUDGET,
    closed_form: bool = False,
) -> SystemAnswer: ...
def solve(
    equation: EquationLike | SystemLike,
    at: Iterable[Exponent] | None = None,
    *,
    height: int | None = None,
    upto: Exponent | None = None,
    depth: int | None = None,
    ring: Ring = "hahn",
    method: Method = "fast",
    field: Field | str | None = None,
    radix: int | None = None,
    rhs: RhsLike | None = None,
    budget: int = DEFAULT_BUDGET,
    closed_form: bool = False,
) -> AnyAnswer | SystemAnswer:
    """Solve on the exponents `at`, or those of `height` (8 by default), or the grid `upto`.

    With `closed_form`, give the whole solutions, exact at every exponent up to `upto`.
    `equation`, `field`, `radix` and `rhs` are as for `read_equation` or `read_system`. The answer
    is not checked here: `certify.certificate_of` does that.
    """
    read = to_solve(request_to_ask(ring, equation, field, radix, rhs), budget)
    choice = ExponentChoice(at, height, upto, depth)
    sources = sympy_sources(equation, rhs)
    if isinstance(read, System):
        system = SystemComputation(read, ring, Budget(budget), method, sources)
        return SystemAnswer(system, choice, closed_form)
    problem = Problem(read, (ExponentChoice() if closed_form else choice).exponents(read), ring)
    computation = Computation(problem, method, Budget(budget), sources)
    if ring == "rational":
        return RationalAnswer(computation)
    if closed_form:
        return ClosedAnswer(computation, choice.bound())
    return FullAnswer(computation) if ring == "full" else Answer(computation)


@overload
def inspect(
    equation: EquationLike,
    at: Iterable[Exponent] = (),
    *,
    field: Field | str | None = None,
    radix: int | None = None,
    rhs: CoefficientLike | None = None,
    budget: int = DEFAULT_BUDGET,
) -> Inspection: ...
@overload
def inspect(equation: System, *, budget: int = DEFAULT_BUDGET) -> SystemInspection: ...
def inspect(
    equation: EquationLike | SystemLike,
    at: Iterable[Exponent] = (),
    *,
    field: Field | str | None = None,
    radix: int | None = None,
    rhs: RhsLike | None = None,
    budget: int = DEFAULT_BUDGET,
) -> Inspection | SystemInspection:
    """The Newton polygon, the exact gaps of V, and whether each exponent of `at` lies in V."""
    read = to_solve(request_to_ask("hahn", equation, field, radix, rhs), budget)
    return inspection_of(read, as_exponents(at), Budget(budget))


@overload
def evaluate(
    equation: EquationLike,
    z: Number,
    *,
    digits: int = DEFAULT_DIGITS,
    radix: int | None = None,
    rhs: CoefficientLike | None = None,
    budget: int = DEFAULT_BUDGET,
) -> Values: ...
@overload
def evaluate(
    equation: System, z: Number, *, digits: int = DEFAULT_DIGITS, budget: int = DEFAULT_BUDGET
) -> SystemValues: ...
def evaluate(
    equation: EquationLike | SystemLike,
    z: Number,
    *,
    digits: int = DEFAULT_DIGITS,
    radix: int | None = None,
    rhs: RhsLike | None = None,
    budget: int = DEFAULT_BUDGET,
) -> Values | SystemValues:
    """The values of the canonical Puiseux solutions over QQ at a point with 0 < |z| < 1.

    For a sequence, `particular` is the value of its generating function.
    """
    request = request_to_ask("hahn", equation, None, radix, rhs)
    if request.is_sequence:
        values, notes = evaluate_sequence(request, as_point(z), digits, Budget(budget))
        for note in notes:
            warn(note, stacklevel=2)
        return values
    if isinstance(read := request.equation, System):
        return evaluate_system(read, as_point(z), digits, Budget(budget))
    return evaluate_equation(read, as_point(z), digits, Budget(budget))
