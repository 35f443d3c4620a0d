"""From the solutions of a system to their certificate and the checker's verdict."""

from contextlib import suppress
from fractions import Fraction

from certify.certified import (
    CLOSED_FORM_SHARE,
    Certified,
    certified,
    certified_closed,
    question_of,
    verdict_on,
    within_budget,
)
from refimpl.algebra.errors import LimitError
from refimpl.algebra.rationals import spell_rational
from refimpl.algebra.system import System
from refimpl.algebra.system_space import SystemSpace
from refimpl.api.system_computation import SystemComputation
from refimpl.closed.witness import polynomial_data
from refimpl.printing.json_answer import radix_data
from refimpl.printing.rational import rational_data
from refimpl.printing.system_json import system_answer_data
from refimpl.reductions.witness import quotients_data, reduction_data, solutions_data


def certified_system(
    computation: SystemComputation, space: SystemSpace, *, is_checked: bool = True
) -> Certified:
    scalar, answer = computation.scalar, system_answer_data(space, verified=is_checked)
    certificate = {"format": 2, "system": _system_data(space.system), "ring": space.ring}
    if space.upto is not None:
        certificate["question"] = {"closed": spell_rational(space.upto)}
    elif space.exponents is not None:
        certificate["question"] = question_of(space.exponents)
    certificate["answer"] = answer
    certificate["witness"] = within_budget(scalar, lambda: _witness(computation, space))
    return Certified(answer, certificate, verdict_on(scalar, certificate, is_checked))


def optional_closed_system(
    computation: SystemComputation, *, is_checked: bool = True
) -> SystemSpace | None:
    """The closed form to show beside a restriction, unless it is past the budget."""
    with suppress(LimitError), computation.budget.share(CLOSED_FORM_SHARE):
        space = computation.closed_space(None)
        if is_checked:
            certified_system(computation, space)
        return space
    return None


def _witness(computation: SystemComputation, space: SystemSpace) -> dict[str, object]:
    scalar = computation.scalar
    if space.ring == "rational":
        inner, solutions = certified(scalar, is_checked=False).certificate, quotients_data(space)
        inner["answer"] = rational_data(scalar.problem, scalar.rational_space, verified=True)
    else:
        asked = [space.upto] if space.upto is not None else [*(space.exponents or ())[-1:]]
        through = max([*asked, *space.valuations], default=Fraction(0))
        solutions = computation.ask(lambda solver: solutions_data(solver, through))
        precision = computation.ask(lambda solver: solver.precision(through))
        # The answer about u is shown to nobody, so it is kept short.
        short = scalar.closed_space(min(precision, Fraction(0)))
        inner = certified_closed(scalar, short, is_checked=False, through=precision).certificate
    with computation.budget.paying("writing the reduction"):
        return {**reduction_data(computation.reduction), "scalar": inner, **solutions}


def _system_data(system: System) -> dict[str, object]:
    rows = [
        {
            "terms": [[i, k, polynomial_data(a)] for (i, k), a in row.ordered_terms],
            "rhs": polynomial_data(row.rhs),
        }
        for row in system.rows
    ]
    data: dict[str, object] = {"field": system.field.name, "radix": radix_data(system.radix)}
    return data | {"unknowns": list(system.unknowns), "rows": rows}
