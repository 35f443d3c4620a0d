"""The library's entry points, which mirror the subcommands."""

from collections.abc import Iterable
from typing import Literal, overload

from refimpl.algebra.budget import DEFAULT_BUDGET, Budget
from refimpl.algebra.field import Field
from refimpl.algebra.problem import Problem, Ring
from refimpl.api.answers import Answer, FullAnswer
from refimpl.api.closed_answers import ClosedAnswer
from refimpl.api.computation import Computation, Method
from refimpl.api.exponent_sets import Exponent, ExponentChoice, as_exponents
from refimpl.api.findings import Inspection
from refimpl.api.inspection import inspect_equation
from refimpl.api.points import Number, as_point
from refimpl.api.rational_answers import RationalAnswer
from refimpl.api.reading import (
    CoefficientLike,
    EquationLike,
    SympyObject,
    equation_for,
    read_equation,
)
from refimpl.fast import Receptacle
from refimpl.numeric import DEFAULT_DIGITS, Values, evaluate_equation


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
def solve(
    equation: EquationLike,
    at: Iterable[Exponent] | None = None,
    *,
    height: int | None = None,
    upto: Exponent | None = None,
    depth: int | None = None,
    ring: Ring = "hahn",
    method: Method = "fast",
    field: Field | str | None = None,
    radix: int | None = None,
    rhs: CoefficientLike | None = None,
    budget: int = DEFAULT_BUDGET,
    closed_form: bool = False,
) -> Answer | FullAnswer | ClosedAnswer | RationalAnswer:
    """Solve on the exponents `at`, or those of `height` (8 by default), or the grid `upto`.

    With `closed_form`, give the whole solutions, exact at every exponent up to `upto`.
    `equation`, `field`, `radix` and `rhs` are as for `read_equation`. The answer is not checked
    here: `certify.certificate_of` does that.
    """
    read = equation_for(ring, equation, field, radix, rhs)
    choice = ExponentChoice(at, height, upto, depth)
    problem = Problem(read, (ExponentChoice() if closed_form else choice).exponents(read), ring)
    given = [*equation, rhs] if isinstance(equation, list | tuple) else [equation]
    sources = [part for part in given if isinstance(part, SympyObject)]
    computation = Computation(problem, method, Budget(budget), sources)
    if ring == "rational":
        return RationalAnswer(computation)
    if closed_form:
        return ClosedAnswer(computation, choice.bound())
    return FullAnswer(computation) if ring == "full" else Answer(computation)


def inspect(
    equation: EquationLike,
    at: Iterable[Exponent] = (),
    *,
    field: Field | str | None = None,
    radix: int | None = None,
    rhs: CoefficientLike | None = None,
    budget: int = DEFAULT_BUDGET,
) -> Inspection:
    """The Newton polygon, the exact gaps of V, and whether each exponent of `at` lies in V."""
    read = read_equation(equation, field=field, radix=radix, rhs=rhs)
    return inspect_equation(Receptacle(read, Budget(budget)), as_exponents(at))


def evaluate(
    equation: EquationLike,
    z: Number,
    *,
    digits: int = DEFAULT_DIGITS,
    radix: int | None = None,
    rhs: CoefficientLike | None = None,
    budget: int = DEFAULT_BUDGET,
) -> Values:
    """The values of the canonical Puiseux solutions over QQ at a point with 0 < |z| < 1."""
    read = read_equation(equation, radix=radix, rhs=rhs)
    return evaluate_equation(read, as_point(z), digits, Budget(budget))
