"""What `solve`, `inspect` and `evaluate` make of a sequence, or of an equation with conditions."""

from dataclasses import replace
from warnings import warn

from refimpl.algebra.budget import Budget
from refimpl.algebra.equation import Equation
from refimpl.algebra.field import Field
from refimpl.algebra.problem import Ring
from refimpl.algebra.system import System
from refimpl.api.reading import EquationLike, RhsLike, SystemLike, as_field, equation_for
from refimpl.api.sequences import definition_of, least_equation, terms_of
from refimpl.numeric import Point, Values
from refimpl.numeric.values import evaluate_solution
from refimpl.reading.problems import Request
from refimpl.reading.sequences.definitions import Reader
from refimpl.reductions.scalar import equation_of
from refimpl.sequences.choosing import choose, run_naively
from refimpl.sequences.least import derive
from refimpl.sequences.solved import NotDetermined

_TERMS_SHOWN = 8


def request_to_ask(
    ring: Ring,
    equation: EquationLike | SystemLike,
    field: Field | str | None,
    radix: int | None,
    rhs: RhsLike | None,
) -> Request:
    """Text may have any form."""
    if not isinstance(equation, str) or rhs is not None:
        return Request(equation_for(ring, equation, field, radix, rhs), None, ring)
    reading = Reader(as_field("QQ" if field is None else field), radix, ring, None).text(equation)
    return Request(
        reading.equation, None, ring, reading.notes, reading.definition, (), reading.doubt
    )


def for_all_solutions(request: Request, budget: Budget) -> tuple[Request, str]:
    """The equation or system to solve, and a remark on what becomes of the first terms."""
    definition = definition_of(request)
    try:
        first = terms_of(request, definition.offset + _TERMS_SHOWN - 1, None, budget)
    except NotDetermined as error:
        is_single, remark = False, f"No first terms are imposed, since {error}."
    else:
        is_single = True
        remark = f"The one defined begins {first}, and `mahler terms` gives more of it."
        remark += "".join(f" Note that {note}" for note in first.notes)
    if definition.first_violation is None:
        return request, f"The answer is about all solutions, whatever their first terms. {remark}"
    if is_single:
        equation = least_equation(request, budget).equation
    else:
        with budget.paying("finding the equation"):
            equation = equation_of(definition.system)
    what = "The answer is about all solutions of the generating function's equation."
    return replace(request, equation=equation), f"{what} {remark}"


def to_solve(request: Request, budget: int) -> Equation | System:
    """The same for the library, where the remark is a warning."""
    if request.is_sequence:
        request, remark = for_all_solutions(request, Budget(budget))
        warn(remark, stacklevel=3)
    return request.equation


def evaluate_sequence(
    request: Request, point: Point, digits: int, budget: Budget
) -> tuple[Values, tuple[str, ...]]:
    """The generating function at the point, as the `particular` value, and what was assumed."""
    with budget.paying("finding the equation"):
        chosen, _ = run_naively(choose(definition_of(request), request.begins))
        derived = derive(chosen)
    beginning = derived.chosen.family.particular[0].through(derived.threshold)
    values = evaluate_solution(derived.restated.equation, beginning, point, digits, budget)
    return values, chosen.notes
