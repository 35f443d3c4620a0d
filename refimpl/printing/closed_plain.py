"""Closed forms as plain text."""

from collections.abc import Iterator

from refimpl.algebra.closed_form import ClosedForm, ClosedSpace, Combination, Xis
from refimpl.algebra.equation import Equation
from refimpl.algebra.problem import Problem, Space
from refimpl.algebra.rationals import Exponent, spell_integer, spell_rational
from refimpl.algebra.series import Series
from refimpl.algebra.spelling import power_from_text, spell_power, spell_sum
from refimpl.printing import plain

_FIRST_TERMS = 3


def describe_closed(problem: Problem, space: ClosedSpace) -> str:
    equation, xis = problem.equation, space.xis
    y, z = equation.function, equation.variable

    def solution(index: int | str, form: ClosedForm) -> str:
        formula = plain.formula(f"{y}_{index} = {spell_form(form, z, space.upto)}")
        remarks = plain.remarks(problem, index, form.root, len(form.parts), form.valuation)
        return "\n".join([formula, *remarks])

    basis = [solution(index, form) for index, form in enumerate(space.basis, 1)]
    particular = solution("p", space.particular) if space.particular else None
    paragraphs = [
        plain.heading(problem),
        *plain.solutions(problem, space.dimension, basis, particular),
    ]
    if xis.rows:
        paragraphs += ["Here", "\n".join(definitions(equation, xis))]
    ending = []
    if space.forms and xis.field != equation.field:
        ending.append(f"The coefficients lie in {xis.field}.")
    if space.forms and problem.ring == "full":
        ending.append(plain.symbols(equation, space.forms[0].root))
    if space.forms:
        bound = spell_rational(space.upto)
        ending.append(
            f"Each solution is exact at every exponent up to {bound}"
            + (", the infinitely many of ξ included." if xis.rows else ".")
        )
    return "\n\n".join([*paragraphs, *(["\n".join(ending)] if ending else [])])


def describe_both(problem: Problem, closed: ClosedSpace, space: Space) -> str:
    """The closed form, and then the restriction to E if that shows terms of a ξ written out."""
    paragraphs = [describe_closed(problem, closed)]
    if closed.xis.rows:
        shown = plain.restricted_solutions(problem, space, with_remarks=False)
        paragraphs += ["Written out:", "\n".join(shown), plain.about_restriction(problem.exponents)]
    return "\n\n".join(paragraphs)


def spell_form(form: ClosedForm, variable: str, upto: Exponent) -> str:
    """o(z^N) stands for terms whose exponents are all above N."""
    rest = f"o({spell_power(variable, upto) or 1})"
    parts = {log: _spell_combination(part, variable) for log, part in enumerate(form.parts)}
    shown = {log: f"{text} + {rest}" if text != "0" else rest for log, text in parts.items()}
    return plain.spell_parts(form.root, shown)


def _spell_combination(combination: Combination, variable: str) -> str:
    """The ξ come first, since their terms do."""
    terms: list[tuple[str, str]] = []
    for j, f in sorted(combination.items())[::-1]:
        xi, spelled = [f"ξ_{j}"] if j else [], f.spelled_terms()
        if j and len(spelled) > 1:
            terms.append((f.spell(variable), xi[0]))
            continue
        powers = ((c, [power_from_text(variable, e), *xi]) for e, c in spelled.items())
        terms += ((c, "*".join(filter(None, factors))) for c, factors in powers)
    return spell_sum(terms)


def summation_index(equation: Equation, xis: Xis) -> str:
    taken = {equation.function, equation.variable, *xis.field.symbols}
    return next(letter for letter in "kjmni" if letter not in taken)


def first_terms(xis: Xis, i: int) -> Series | None:
    """The lowest terms of a ξ that is the sum over one power."""
    forcing, ratio = xis.forcing(i), xis.ratio(i)
    if set(forcing) != {0} or len(forcing[0].table) > 1:
        return None
    [(exponent, c)] = forcing[0].terms.items()
    terms = ((exponent / xis.radix ** (k + 1), c * ratio**k) for k in range(_FIRST_TERMS))
    return Series.of(xis.field, terms)


def definitions(equation: Equation, xis: Xis) -> Iterator[str]:
    z, k, field = equation.variable, summation_index(equation, xis), xis.field
    power = f"{spell_integer(xis.radix)}^{k}"

    def shrunk(exponent: Exponent) -> str:
        top, bottom = spell_integer(exponent.numerator), spell_integer(exponent.denominator)
        return f"{z}^({top}/{power if bottom == '1' else f'({bottom}*{power})'})"

    for i in range(1, len(xis.rows) + 1):
        summand = spell_sum(
            (field.spell(c), "*".join([shrunk(e)] * bool(e) + [f"ξ_{j}({shrunk(1)})"] * bool(j)))
            for j, theta in sorted(xis.forcing(i).items())[::-1]
            for e, c in theta.terms.items()
        )
        factors = [f"({summand})" if " " in summand else summand]
        if (ratio := field.spell(xis.ratio(i))) != "1":
            factors.insert(0, f"{ratio if ratio.isalnum() else f'({ratio})'}^({k}-1)")
        text = f"ξ_{i} = Σ_{{{k}>=1}} {'*'.join(factors)}"
        if beginning := first_terms(xis, i):
            text += f" = {beginning.spell(z)} + ..."
        yield plain.formula(text)
