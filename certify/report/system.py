"""The certification report on a system."""

from certify.certificate_files import sealed
from certify.certified import Certified
from certify.certified_systems import optional_closed_system
from certify.report.mathml import formula
from certify.report.rendering import render
from certify.report.solution import about_the_problem
from refimpl.algebra.system_space import SystemSpace
from refimpl.api.system_computation import SystemComputation
from refimpl.printing import closed_latex, latex, systems

_TERMS_SHOWN = 40


def system_page(
    computation: SystemComputation, space: SystemSpace, certified: Certified, *, command: str
) -> str:
    closed = None if space.ring == "rational" else optional_closed_system(computation)
    system, reduction, problem = space.system, computation.reduction, systems.as_one_unknown(space)
    page = render(
        "system.html",
        **about_the_problem(problem, certified, command),
        equations=list(map(formula, systems.system_pieces(system, _TERMS_SHOWN))),
        views=[_view(shown) for shown in (closed, space) if shown],
        is_complete=space.is_complete,
        unknown=reduction.equation.function,
        combination=systems.spell_combination(system, reduction.combination),
        order=reduction.order,
        reduced=formula(latex.equation_pieces(reduction.equation, _TERMS_SHOWN // 4)),
    )
    return sealed(page)


def _view(space: SystemSpace) -> dict[str, object]:
    """The solutions in closed form, on E, or as quotients."""
    rows: list[list[str]] = []
    for index, solution in systems.numbered(space):
        rows += systems.solution_pieces(space, index, solution, _TERMS_SHOWN)
        rows += ([row] for row in latex.conjugates(solution.root))
    if space.xis:
        equation = systems.as_one_unknown(space).equation
        rows += closed_latex.definitions(equation, space.xis, _TERMS_SHOWN)
    return {
        "is_closed": space.xis is not None,
        "formulas": list(map(formula, rows)),
        "remarks": list(systems.remarks(space)),
    }
