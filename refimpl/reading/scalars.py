"""Several rational functions of one problem: its coefficients, or the entries of its matrix."""

from collections.abc import Sequence

from flint import fmpq

from refimpl.algebra.field import Field
from refimpl.algebra.quotients import Quotient
from refimpl.reading.evaluation import Evaluator
from refimpl.reading.fonts import require_one_font
from refimpl.reading.limits import Work
from refimpl.reading.names import Names, usual_variable
from refimpl.reading.source import Source
from refimpl.reading.syntax import expression_tokens, parse


def read_scalars(
    sources: Sequence[Source], field: Field, radix: int, work: Work
) -> tuple[list[Quotient], Names]:
    texts = [(source, expression_tokens(source, work)) for source in sources]
    words = (found for _, tokens in texts for found in tokens if found.type == "WORD")
    names = Names(field, usual_variable(words, field))
    require_one_font(texts, names)
    values = []
    radicands: set[fmpq | None] = set()
    for source, tokens in texts:
        evaluator = Evaluator(source, names, work, radix)
        evaluator.radicands = radicands
        values.append(evaluator.scalar(parse(source, tokens, names, work)))
    return values, names
