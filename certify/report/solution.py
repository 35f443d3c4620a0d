"""The certification report on one equation."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, cast

from markupsafe import Markup

from certify.certificate_files import embedded, sealed
from certify.certified import Certified, optional_closed_form
from certify.report.canvas import WIDTH, short
from certify.report.line_plot import line_plots
from certify.report.mathml import formula
from certify.report.polygon_plot import polygon_plot
from certify.report.rendering import render
from certify.report.residual import residuals
from refimpl.algebra.closed_form import ClosedForm, ClosedSpace
from refimpl.algebra.errors import InputError, LimitError
from refimpl.algebra.problem import FullSpace, Problem, Root, Space, TwistedSeries
from refimpl.algebra.rationals import spell_integer
from refimpl.algebra.series import Series
from refimpl.api.computation import Computation
from refimpl.api.findings import spell_roots
from refimpl.api.inspection import inspect_equation
from refimpl.fast.polygon import Polygon
from refimpl.printing import latex
from refimpl.printing.closed_latex import definitions, form_pieces
from refimpl.printing.plain import RING_NAMES, numbered, outline

_TERMS_SHOWN = 40
_RESIDUAL_TERMS_SHOWN = 3
_ROWS_SHOWN = 40
# Where format 1 was past the budget, the table of gaps gets the budget divided by this.
_SEARCH_SHARE = 10


@dataclass(frozen=True)
class _Shown:
    formula: Markup
    note: str


def solution_page(computation: Computation, certified: Certified, *, command: str) -> str:
    """With a certificate of format 2, the page has no R, and V only if that fits the budget."""
    space, witness = computation.space, certified.witness
    closed = optional_closed_form(computation) if space.solutions else None
    problem, budget = computation.problem, computation.budget
    equation, inspection, lines = problem.equation, None, []
    with suppress(LimitError), budget.share(1 if witness else _SEARCH_SHARE):
        receptacle = computation.routes.take_receptacle()
        inspection = inspect_equation(receptacle)
        lines = line_plots(receptacle, witness) if witness else []
    left_over = witness and residuals(equation, witness, _RESIDUAL_TERMS_SHOWN)

    def lowest_terms(series: Series) -> Markup:
        return formula(latex.series_pieces(series, equation.variable, _RESIDUAL_TERMS_SHOWN))

    page = render(
        "solution.html",
        **about_the_problem(problem, certified, command),
        logarithm=_logarithm(space),
        closed=closed if isinstance(closed, ClosedSpace) else None,
        closed_forms=list(_closed_forms(problem, closed))
        if isinstance(closed, ClosedSpace)
        else [],
        why_not_closed=str(closed) if isinstance(closed, InputError) else "it is past the budget",
        solutions=list(_solutions(problem, space)),
        exponents=outline(problem.exponents, short, dots="…", at_most="≤"),
        inspection=inspection,
        polygon=polygon_plot(equation, Polygon(equation.normal_form).slopes),
        lines=lines,
        members=len(witness.members) if witness else None,
        residuals=left_over,
        rows_shown=_ROWS_SHOWN,
        width=WIDTH,
        short=short,
        spell_roots=spell_roots,
        lowest_terms=lowest_terms,
    )
    return sealed(page)


def about_the_problem(problem: Problem, certified: Certified, command: str) -> dict[str, Any]:
    """What certified.html needs."""
    equation = problem.equation
    return {
        "title": "Certification report",
        "passed": True,
        "command": command,
        "verdict": certified.verdict,
        "equation": equation,
        "typeset_equation": formula(latex.equation_pieces(equation, _TERMS_SHOWN)),
        "field": formula([latex.field_latex(equation.field)]),
        "radix": spell_integer(equation.radix),
        "ring": RING_NAMES[problem.ring],
        "certificate": Markup(embedded(certified.certificate)),
    }


def _logarithm(space: Space) -> str | None:
    is_twisted = isinstance(space, FullSpace) and space.solutions
    return cast(FullSpace, space).solutions[0].root.logarithm_name if is_twisted else None


def _note(
    problem: Problem, index: int | str, root: Root | None, parts: int, valuation: Fraction
) -> str:
    note = f"{'Its last series has valuation' if parts > 1 else 'Valuation'} {short(valuation)}."
    if problem.equation.rhs:
        note = (
            f"A {'particular solution' if index == 'p' else 'solution with 0 on the right'}. {note}"
        )
    if root and root.extension:
        c = root.extension.generator_name
        note += f" Each root {c} of {root.minimal_polynomial} gives one solution."
    return note


def _closed_forms(problem: Problem, space: ClosedSpace) -> Iterator[_Shown]:
    equation = problem.equation
    particular: list[tuple[int | str, ClosedForm]] = (
        [("p", space.particular)] if space.particular else []
    )
    for index, form in [*particular, *enumerate(space.basis, 1)]:
        first, *rest = form_pieces(form, equation.variable, space.upto, _TERMS_SHOWN)
        pieces = [f"{latex.label(problem, index, is_restricted=False)} {first}", *rest]
        yield _Shown(
            formula(pieces), _note(problem, index, form.root, len(form.parts), form.valuation)
        )
    for pieces in definitions(equation, space.xis, _TERMS_SHOWN):
        yield _Shown(formula(pieces), "")


def _solutions(problem: Problem, space: Space) -> Iterator[_Shown]:
    z = problem.equation.variable
    for index, solution, valuation in sorted(numbered(space), key=lambda found: found[0] != "p"):
        if isinstance(solution, TwistedSeries):
            root, parts = solution.root, list(solution.parts.values())
            first, *rest = latex.twisted_pieces(solution, z, _TERMS_SHOWN)
        else:
            root, parts = None, [solution]
            first, *rest = latex.series_pieces(solution, z, _TERMS_SHOWN)
        note, counts = (
            _note(problem, index, root, len(parts), valuation),
            [len(f.table) for f in parts],
        )
        if max(counts) > _TERMS_SHOWN:
            note += (
                f" It has {sum(counts):,} terms on E; each series shows its first {_TERMS_SHOWN}."
            )
        elif not any(counts):
            note += " It is not 0, but has no term on E."
        yield _Shown(formula([f"{latex.label(problem, index)} {first}", *rest]), note)
