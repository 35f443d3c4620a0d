"""The library's entry points, which mirror the subcommands."""

from collections.abc import Iterable
from typing import Literal, overload

from refimpl.algebra.budget import DEFAULT_BUDGET, Budget
from refimpl.algebra.field import Field
from refimpl.algebra.problem import Problem, Ring
from refimpl.api.answers import Answer, FullAnswer
from refimpl.api.computation import Computation, Method
from refimpl.api.exponent_sets import Exponent, ExponentChoice, as_exponents
from refimpl.api.findings import Inspection
from refimpl.api.inspection import inspect_equation
from refimpl.api.points import Number, as_point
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
) -> FullAnswer: ...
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
) -> Answer | FullAnswer:
    """Solve on the exponents `at`, or those of `height` (8 by default), or the grid `upto`.

    `equation`, `field`, `radix` and `rhs` are as for `read_equation`. The answer is not checked
    here: `certify.certificate_of` does that.
    """
    read = equation_for(ring, equation, field, radix, rhs)
    problem = Problem(read, ExponentChoice(at, height, upto, depth).exponents(read), ring)
    given = [*equation, rhs] if isinstance(equation, list | tuple) else [equation]
    sources = [part for part in given if isinstance(part, SympyObject)]
    computation = Computation(problem, method, Budget(budget), sources)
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
