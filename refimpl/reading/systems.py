"""Read a system from the statements of a text, or from its matrix."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from lark import Token

from refimpl.algebra.budget import charging
from refimpl.algebra.errors import InputError
from refimpl.algebra.field import Field
from refimpl.algebra.operator import require_radix
from refimpl.algebra.prime_fields import QQ
from refimpl.algebra.problem import Ring
from refimpl.algebra.quotients import Quotient
from refimpl.algebra.rationals import Exponent, exponent_bits, simplest
from refimpl.algebra.series import Series
from refimpl.algebra.spelling import abridge
from refimpl.algebra.system import Row, System
from refimpl.reading.evaluation import FREE, Evaluator, Form, has_unknown
from refimpl.reading.fonts import require_one_font
from refimpl.reading.limits import (
    Work,
    cleared_within_limits,
    require_exponent_digits,
    require_unknowns,
)
from refimpl.reading.names import Names, names_of_system
from refimpl.reading.radix import fit_radix
from refimpl.reading.scalars import read_scalars
from refimpl.reading.source import Source
from refimpl.reading.statements import Statement, require_one_equation
from refimpl.reading.syntax import Node, parse
from refimpl.reading.tokens import partners, span, token


def without_list_brackets(source: Source, tokens: list[Token]) -> list[Token]:
    """Maple, Mathematica and Python write a system as a list of equations."""
    if not tokens or tokens[0].type != "OPEN" or tokens[-1].type != "CLOSE":
        return tokens
    is_list = sum(found.type == "EQUALS" or found.value == "Eq" for found in tokens) > 1
    return tokens[1:-1] if is_list and partners(source, tokens)[0] == len(tokens) - 1 else tokens


class _SystemEvaluator(Evaluator):
    """The key of a form is the number of a pair (unknown, k), which stands for unknown(z^k)."""

    def __init__(self, source: Source, names: Names, work: Work, radix: int | None) -> None:
        super().__init__(source, names, work, radix)
        self.calls: dict[Exponent, tuple[str, Exponent]] = {}
        self._keys: dict[tuple[str, Exponent], int] = {}

    def _key(self, unknown: str, power: Exponent) -> int:
        require_exponent_digits(exponent_bits(power))
        key = self._keys.setdefault((unknown, power), len(self._keys) + 1)
        self.calls[key] = unknown, power
        return key

    def _call(self, node: Node, argument: Form) -> Form:
        return {
            self._key(node.text, power): a for power, a in super()._call(node, argument).items()
        }

    def inflate(self, form: Form, power: Exponent) -> Form:
        def moved(key: Exponent) -> Exponent:
            unknown, k = self.calls[key]
            return self._key(unknown, simplest(k * power))

        return {key and moved(key): a.inflate(power) for key, a in form.items()}


def system_from_statements(
    source: Source,
    found: Sequence[Statement],
    field: Field,
    radix: int | None,
    ring: Ring,
    work: Work,
) -> System | None:
    """None if the statements have fewer than two unknown functions among them."""
    require_unknowns(len(found))
    # A statement that begins with a bracket must not look like an argument of the one before.
    tokens = [t for s in found for t in (token("STOP", ";", s.start, s.start), *s.tokens)]
    names = names_of_system(source, tokens, field)
    if names is None:
        return None
    unknowns = (names.function, *names.others)
    require_unknowns(len(unknowns))
    require_one_font([(source, tokens)], names)
    evaluator = _SystemEvaluator(source, names, work, radix)
    forms = [_form(statement, evaluator) for statement in found]
    evaluator.remark_frobenius(is_series=ring != "full")
    if len(forms) != len(unknowns):
        raise InputError(
            f"a system needs as many equations as unknowns, and this one has {len(forms)} "
            f"equations for the {len(unknowns)} unknowns {abridge(', '.join(unknowns))}"
        )
    calls, places = evaluator.calls, {name: k for k, name in enumerate(unknowns)}
    fit = fit_radix({calls[k][1] for form in forms for k in form if k}, radix, names.variable)
    require_exponent_digits(max(fit.indices.values()) * (fit.radix.bit_length() - 1))
    rows = []
    for form in forms:
        moved = {key: a.inflate(1 / Fraction(fit.unit)) for key, a in form.items()}
        rhs = -moved.pop(FREE, evaluator.zero)
        terms = {(fit.indices[calls[k][1]], places[calls[k][0]]): a for k, a in moved.items()}
        rows.append(_row(terms, rhs, work))
    return System(fit.radix, unknowns, tuple(rows), names.variable)


def _form(statement: Statement, evaluator: Evaluator) -> Form:
    source, names, tokens = evaluator.source, evaluator.names, statement.tokens
    require_one_equation(source, tokens, names.holds_unknown)
    tree, start = parse(source, tokens, names, evaluator.work), span(tokens[0])[0]
    if tree.kind != "equation" and len(tokens) < 9:
        # Such as the "F(z), G(z)" of a sentence that names the unknowns.
        raise source.error(start, "this may be no equation of the system: write its = 0")
    form = evaluator.evaluate(tree)
    if not has_unknown(form):
        raise source.error(
            start, "no unknown is left in this equation, so the system does not determine them"
        )
    return form


def system_from_matrix(
    matrix: Sequence[Sequence[str]],
    *,
    radix: int,
    rhs: Sequence[str] | None = None,
    field: Field = QQ,
) -> System:
    """Y(z^radix) = matrix·Y(z) + rhs."""
    require_radix(radix)
    size = len(matrix)
    require_unknowns(size)
    if not size:
        raise InputError("the matrix is empty")
    for number, row in enumerate(matrix, 1):
        if len(row) != size:
            raise InputError(
                f"the matrix must be square: it has {size} rows, "
                f"and row {number} has the length {len(row)}"
            )
    if rhs is not None and len(rhs) != size:
        raise InputError(f"rhs needs one entry for each of the {size} rows, and has {len(rhs)}")
    sources = [
        Source(text, f"row {r}, entry {k}" if k <= size else f"rhs, entry {r}")
        for r, row in enumerate(matrix, 1)
        for k, text in enumerate([*row, rhs[r - 1] if rhs else "0"], 1)
    ]
    work = Work()
    values, names = read_scalars(sources, field, radix, work)
    one, rows = Quotient.whole(Series.monomial(field)), []
    with charging(work.spend):
        for r in range(size):
            *entries, side = values[r * (size + 1) : (r + 1) * (size + 1)]
            terms = {(0, k): -a for k, a in enumerate(entries) if a}
            rows.append(_row(terms | {(1, r): one}, side, work))
    stem = next(s for s in "yf" if not any(name.startswith(s) for name in field.symbols))
    unknowns = tuple(f"{stem}{k}" for k in range(1, size + 1))
    return System(radix, unknowns, tuple(rows), names.variable)


def _row(terms: Mapping[tuple[int, int], Quotient], rhs: Quotient, work: Work) -> Row:
    *left, right = cleared_within_limits([*terms.values(), rhs], work)
    return Row(dict(zip(terms, left, strict=True)), right)
