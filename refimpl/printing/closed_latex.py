"""Closed forms in LaTeX, as pieces between which a line may break."""

from collections.abc import Iterator

from refimpl.algebra.closed_form import ClosedForm, ClosedSpace, Combination, Xis
from refimpl.algebra.equation import Equation
from refimpl.algebra.problem import Problem
from refimpl.algebra.rationals import Exponent, spell_integer, spell_rational
from refimpl.printing import latex
from refimpl.printing.closed_plain import first_terms, summation_index
from refimpl.printing.latex import Term


def closed_latex(problem: Problem, space: ClosedSpace) -> str:
    """The equation and its solutions, as one `aligned` environment."""
    equation, xis = problem.equation, space.xis

    def solution(index: int | str, form: ClosedForm) -> list[str]:
        pieces = form_pieces(form, equation.variable, space.upto)
        label = latex.label(problem, index, is_restricted=False)
        return [*latex.broken([label, *pieces]), *latex.conjugates(form.root)]

    basis = [solution(index, form) for index, form in enumerate(space.basis, 1)]
    particular = solution("p", space.particular) if space.particular else None
    rows = list(latex.solution_rows(problem, space.dimension, basis, particular))
    rows += (row for pieces in definitions(equation, xis) for row in latex.broken(pieces))
    if space.forms and xis.field != equation.field:
        rows.append(rf"\text{{The coefficients lie in }} {latex.field_latex(xis.field)}.")
    if space.forms and problem.ring == "full":
        rows.append(latex.symbols(equation, space.forms[0].root))
    if space.forms:
        rows.append(
            rf"\text{{Each is exact at every exponent up to }} {spell_rational(space.upto)}."
        )
    return latex.aligned(equation, rows)


def form_pieces(
    form: ClosedForm, variable: str, upto: Exponent, most: int | None = None
) -> list[str]:
    rest = Term(False, f"o({latex.power_of(latex.name_of(variable), upto) or 1})")
    parts = {log: [*_terms(part, variable, most), rest] for log, part in enumerate(form.parts)}
    return latex.parts_pieces(form.root, parts)


def _terms(combination: Combination, variable: str, most: int | None) -> Iterator[Term]:
    for j, f in sorted(combination.items())[::-1]:
        terms = latex.series_terms(f, variable, most)
        if j and len(terms) > 1:
            # Brackets that are no pair let a line break between the terms.
            first, *middle, last = terms
            yield Term(False, rf"\bigl({'-' * first.is_negative}{first.body}")
            yield from middle
            yield Term(last.is_negative, rf"{last.body}\bigr) \xi_{{{j}}}")
        else:
            yield from latex.times(terms, rf"\xi_{{{j}}}" if j else "")


def definitions(equation: Equation, xis: Xis, most: int | None = None) -> Iterator[list[str]]:
    z, k, field = latex.name_of(equation.variable), summation_index(equation, xis), xis.field
    power = f"{spell_integer(xis.radix)}^{{{k}}}"

    def shrunk(exponent: Exponent) -> str:
        top, bottom = spell_integer(exponent.numerator), spell_integer(exponent.denominator)
        below = power if bottom == "1" else rf"({bottom} \cdot {power})"
        return f"{z}^{{{top}/{below}}}"

    for i in range(1, len(xis.rows) + 1):
        summand = [
            term
            for j, theta in sorted(xis.forcing(i).items())[::-1]
            for e, c in theta.terms.items()
            for term in latex.times(
                latex.element_terms(field, c),
                " ".join([shrunk(e)] * bool(e) + [rf"\xi_{{{j}}}({shrunk(1)})"] * bool(j)),
            )
        ]
        if most is not None and len(summand) > most:
            summand[most:] = [Term(False, r"\cdots")]
        pieces = latex.signed(summand)
        if len(summand) > 1 or summand[0].is_negative:
            pieces[0] = rf"\bigl({pieces[0]}"
            pieces[-1] += r"\bigr)"
        ratio = " ".join(latex.signed(latex.element_terms(field, xis.ratio(i))))
        base = rf"\left({ratio}\right)" if "frac" in ratio else f"({ratio})"
        base = ratio if ratio.isalnum() else base
        factor = "" if ratio == "1" else f"{base}^{{{k}-1}} "
        pieces[0] = rf"\xi_{{{i}}} = \sum_{{{k} \ge 1}} {factor}{pieces[0]}"
        if beginning := first_terms(xis, i):
            first, *others = latex.series_pieces(beginning, equation.variable)
            pieces += [f"= {first}", *others, r"+ \cdots"]
        yield pieces
