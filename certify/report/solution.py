"""The certification report on one equation."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from markupsafe import Markup

from certify.certificate_files import embedded, sealed
from certify.certified import Certified
from certify.report.canvas import WIDTH, short
from certify.report.line_plot import line_plots
from certify.report.mathml import formula
from certify.report.polygon_plot import polygon_plot
from certify.report.rendering import render
from certify.report.residual import residuals
from refimpl.algebra.budget import Budget
from refimpl.algebra.problem import FullSpace, Problem, Space
from refimpl.algebra.rationals import spell_integer
from refimpl.algebra.series import Series
from refimpl.api.findings import spell_roots
from refimpl.api.inspection import inspect_equation
from refimpl.fast import Receptacle
from refimpl.printing import latex
from refimpl.printing.plain import RING_NAMES, outline

_TERMS_SHOWN = 40
_RESIDUAL_TERMS_SHOWN = 3
_ROWS_SHOWN = 40


@dataclass(frozen=True)
class _Shown:
    formula: Markup
    note: str


def solution_page(certified: Certified, *, command: str, steps: int) -> str:
    """`steps` is the budget within which the problem was solved."""
    problem, witness = certified.problem, certified.witness
    equation = problem.equation
    inspection = inspect_equation(Receptacle(equation, Budget(steps)))
    left_over = residuals(equation, witness, _RESIDUAL_TERMS_SHOWN)

    def lowest_terms(series: Series) -> Markup:
        return formula(latex.series_pieces(series, equation.variable, _RESIDUAL_TERMS_SHOWN))

    page = render(
        "solution.html",
        title="Certification report",
        passed=True,
        command=command,
        verdict=certified.verdict,
        equation=equation,
        typeset_equation=formula(latex.equation_pieces(equation, _TERMS_SHOWN)),
        field=formula([latex.field_latex(equation.field)]),
        radix=spell_integer(equation.radix),
        ring=RING_NAMES[problem.ring],
        logarithm=_logarithm(certified.space),
        solutions=list(_solutions(problem, certified.space)),
        exponents=outline(problem.exponents, short, dots="…", at_most="≤"),
        inspection=inspection,
        polygon=polygon_plot(equation, inspection.slopes),
        lines=line_plots(equation, witness, steps),
        members=len(witness.members),
        residuals=left_over,
        rows_shown=_ROWS_SHOWN,
        width=WIDTH,
        short=short,
        spell_roots=spell_roots,
        lowest_terms=lowest_terms,
        certificate=Markup(embedded(certified.certificate)),
    )
    return sealed(page)


def _logarithm(space: Space) -> str | None:
    return (
        space.basis[0].root.logarithm_name if isinstance(space, FullSpace) and space.basis else None
    )


def _solutions(problem: Problem, space: Space) -> Iterator[_Shown]:
    z = problem.equation.variable

    def shown(index: int | str, pieces: list[str], parts: Sequence[Series], note: str) -> _Shown:
        if any(len(part.terms) > _TERMS_SHOWN for part in parts):
            count = sum(len(part.terms) for part in parts)
            note += f" It has {count:,} terms on E; each series shows its first {_TERMS_SHOWN}."
        first, *rest = pieces
        return _Shown(formula([f"{latex.label(problem, index)} {first}", *rest]), note)

    if isinstance(space, FullSpace):
        for index, solution in enumerate(space.basis, 1):
            root = solution.root
            whose = "Its last series has valuation" if len(solution.parts) > 1 else "Valuation"
            note = f"{whose} {short(solution.valuation)}."
            if root.extension:
                c = root.extension.generator_name
                note += f" Each root {c} of {root.minimal_polynomial} gives one solution."
            pieces = latex.twisted_pieces(solution, z, _TERMS_SHOWN)
            yield shown(index, pieces, list(solution.parts.values()), note)
        return
    if space.particular is not None:
        pieces = latex.series_pieces(space.particular, z, _TERMS_SHOWN)
        yield shown("p", pieces, [space.particular], "A particular solution.")
    whose = "A solution with 0 on the right, of valuation" if problem.equation.rhs else "Valuation"
    for index, (series, valuation) in enumerate(zip(space.basis, space.valuations, strict=True), 1):
        pieces = latex.series_pieces(series, z, _TERMS_SHOWN)
        yield shown(index, pieces, [series], f"{whose} {short(valuation)}.")
