"""The certification report on a system."""

from certify.certificate_files import sealed
from certify.certified import Certified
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
    system, reduction, problem = space.system, computation.reduction, systems.as_one_unknown(space)
    solutions = [
        [*systems.solution_pieces(space, index, solution, _TERMS_SHOWN)]
        + [[row] for row in latex.conjugates(solution.root)]
        for index, solution in systems.numbered(space)
    ]
    xi = closed_latex.definitions(problem.equation, space.xis, _TERMS_SHOWN) if space.xis else ()
    page = render(
        "system.html",
        **about_the_problem(problem, certified, command),
        equations=list(map(formula, systems.system_pieces(system, _TERMS_SHOWN))),
        solutions=[list(map(formula, entries)) for entries in solutions],
        xi=list(map(formula, xi)),
        remarks=list(systems.remarks(space)),
        is_complete=space.is_complete,
        unknown=reduction.equation.function,
        combination=systems.spell_combination(system, reduction.combination),
        order=reduction.order,
        reduced=formula(latex.equation_pieces(reduction.equation, _TERMS_SHOWN // 4)),
    )
    return sealed(page)
