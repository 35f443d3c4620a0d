"""The certification report on the rational solutions of one equation."""

from certify.certificate_files import sealed
from certify.certified import Certified
from certify.report.mathml import formula
from certify.report.rendering import render
from certify.report.solution import about_the_problem
from refimpl.api.computation import Computation
from refimpl.printing import latex
from refimpl.printing.rational import numbered, transcendence

_TERMS_SHOWN = 40


def rational_page(computation: Computation, certified: Certified, *, command: str) -> str:
    problem, space = computation.problem, computation.rational_space
    z = problem.equation.variable
    solutions = [
        [
            latex.label(problem, index, is_restricted=False),
            rf"\displaystyle {latex.quotient_latex(y, z, _TERMS_SHOWN)}",
        ]
        for index, y in numbered(space)
    ]
    page = render(
        "rational.html",
        **about_the_problem(problem, certified, command),
        solutions=list(map(formula, solutions)),
        is_complete=space.is_bound_reached,
        transcendence=transcendence(problem, space),
    )
    return sealed(page)
