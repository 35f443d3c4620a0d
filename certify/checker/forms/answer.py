"""Check 5: print the answer from the witness, and compare it with the one that is claimed."""

from typing import Any

from flint import fmpq

from certify.checker.data.comparing import difference
from certify.checker.data.errors import Rejected
from certify.checker.data.extensions import RationalFunctions
from certify.checker.data.polynomials import Polynomial
from certify.checker.data.reading_forms import Closed, Exponents, Form, FormsCertificate, Grid, Part
from certify.checker.forms.far import far_coefficients
from certify.checker.forms.operator import Operator
from certify.checker.forms.xi import Xi


def check_answer(read: FormsCertificate, operator: Operator, xi: Xi, valuations: list[str]) -> None:
    if reason := difference(read.answer, expected_answer(read, operator, xi, valuations), "answer"):
        raise Rejected(5, reason)


def expected_answer(
    read: FormsCertificate, operator: Operator, xi: Xi, valuations: list[str]
) -> dict[str, object]:
    question, equation, full = read.question, read.equation, read.ring == "full"
    widths = [1]

    def show_part(form: Form, part: Part) -> object:
        if isinstance(question, Closed):
            series = xi.truncated(part, question.upto)
            while series and not series[-1]:
                series.pop()
            widths.append(len(series))
            return series
        if isinstance(question, Exponents):
            restriction = _on_exponents(read, operator, xi, form, part, question)
        else:
            restriction = on_grid(xi, part, question)
        if read.extended is read.base or full:
            return restriction
        # A canonical solution lies over K, so each element has one coordinate.
        terms: Any = restriction.terms()
        return read.base.from_terms((x, value) for x, (value,) in terms)

    def show(form: Form) -> object:
        parts = [show_part(form, part) for part in form.parts]
        if not full:
            return parts[0]
        constant = {"c": form.ring.field.spell(form.c)}
        if form.minimal_polynomial:
            constant["minimal_polynomial"] = form.minimal_polynomial
        return [
            {**constant, "log": log, "series": series}
            for log, series in enumerate(parts)
            if series or log == len(parts) - 1
        ]

    is_new = full and (equation.rhs or isinstance(equation.field, RationalFunctions))
    expected: dict[str, object] = {
        "format": 2 if is_new or isinstance(question, Closed) else 1,
        "dimension": equation.order if full else len(read.basis),
        "valuations": valuations,
        "basis": list(map(show, read.basis)),
    }
    if equation.rhs:
        expected["particular"] = read.particular and show(read.particular)
    if isinstance(question, Closed):
        claimed: Any = read.answer["xi"]
        expected |= {
            "upto": str(question.upto),
            "xi": read.xi[: max(len(claimed), max(widths) - 1)],
        }
        if read.extension_name:
            expected["field"] = read.extension_name
    return expected


def _on_exponents(
    read: FormsCertificate, operator: Operator, xi: Xi, form: Form, part: Part, question: Exponents
) -> Polynomial:
    near = [x for x in question.members.values() if x <= read.through]
    far = [x for x in question.members.values() if x > read.through]
    values = xi.coefficients(part, near)
    if far and read.far:
        values += far_coefficients(read, read.far, operator, xi, form, far)
    return form.ring.from_terms(zip(near + far, values, strict=True))


def on_grid(xi: Xi, part: Part, grid: Grid) -> Polynomial:
    step = fmpq(1, grid.denominator)
    low, high = grid.first * step, grid.last * step
    # The first exponents of the grid lie in all of its classes modulo 1/D, one in each.
    classes = min(int((step / xi.mesh).q), grid.last - grid.first + 1) if len(part) > 1 else 0
    xi.ring.meter.require(classes)
    tails = (xi.tail(part, low + number * step, high) for number in range(classes))
    terms = part[0] + part[0].ring.sum(tails)
    return terms.at_least(low).upto(high).section(low, step)
