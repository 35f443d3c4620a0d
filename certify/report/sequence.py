"""The report on a sequence: its definition, its equation and a plot of its terms."""

from dataclasses import dataclass
from fractions import Fraction

from markupsafe import Markup

from certify.certificate_files import embedded, sealed
from certify.certified import Certified
from certify.certified_sequences import status_of
from certify.report.canvas import WIDTH, Axis, Label
from certify.report.mathml import formula
from certify.report.rendering import render
from refimpl.algebra.rationals import spell_integer
from refimpl.algebra.spelling import abridge
from refimpl.api.sequence_answers import SequenceEquation, Terms, found_of
from refimpl.printing import latex

_TOP, _BOTTOM = 16, 216
_TERMS_LISTED, _TERMS_PLOTTED, _TERMS_TYPESET = 128, 4096, 40
# Positive terms that spread over so many bits are drawn by their number of bits.
_WIDE = 40


@dataclass(frozen=True)
class TermPlot:
    points: list[tuple[float, float]]
    columns: list[Label]
    rows: list[Label]
    left: int
    is_logarithmic: bool
    top: int = _TOP
    bottom: int = _BOTTOM


def term_plot(terms: Terms) -> TermPlot | None:
    """None over a field whose elements are no numbers."""
    pairs = zip(terms.items(), range(_TERMS_PLOTTED), strict=False)
    values = {n: Fraction(term) for (n, term), _ in pairs if isinstance(term, int | Fraction)}
    if not values:
        return None
    sizes = {n: Fraction(int(value).bit_length()) for n, value in values.items()}
    is_wide = min(values.values()) >= 0 and max(sizes.values()) - min(sizes.values()) > _WIDE
    heights = sizes if is_wide else values
    low, high = min(heights.values()), max(heights.values())
    up = Axis(low, high, _BOTTOM, _TOP)
    rows = up.labels([high, low, *([Fraction(0)] if low < 0 < high else [])], spacing=20)
    left = 24 + 9 * max(len(label.text) for label in rows)
    first, last = min(values), max(values)
    across = Axis(Fraction(first), Fraction(last), left + 8, WIDTH - 30)
    marks = (first, last, *(first + (last + 1 - first) * k // 4 for k in (2, 1, 3)))
    points = [(across(Fraction(n)), up(height)) for n, height in heights.items()]
    return TermPlot(points, across.labels(map(Fraction, marks)), rows, left, is_wide)


def sequence_page(
    terms: Terms, equation: SequenceEquation | None, certified: Certified, *, command: str
) -> str:
    found, spelled, _ = found_of(terms)
    definition = found.chosen.definition
    listed = zip(spelled.values(), range(_TERMS_LISTED), strict=False)
    page = render(
        "sequence.html",
        title="Report on a sequence",
        passed=True,
        command=command,
        verdict=certified.verdict,
        certificate=Markup(embedded(certified.certificate)),
        status=status_of(equation or terms, is_checked=True),
        definition=definition,
        notes=terms.notes,
        field=formula([latex.field_latex(terms.field)]),
        radix=spell_integer(definition.system.radix),
        equation=equation,
        typeset_equation=equation
        and formula(latex.equation_pieces(equation.equation, _TERMS_TYPESET)),
        first=min(terms, default=definition.offset),
        listed=", ".join(abridge(term) for term, _ in listed),
        plot=term_plot(terms),
        width=WIDTH,
    )
    return sealed(page)
