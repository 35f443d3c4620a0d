"""The library's entry points for sequences, and what the commands share with them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import islice
from numbers import Rational

from refimpl.algebra.budget import DEFAULT_BUDGET, Budget
from refimpl.algebra.definition import Definition
from refimpl.algebra.equation import Equation
from refimpl.algebra.errors import InputError, LimitError
from refimpl.algebra.exponents import MAX_EXPONENTS
from refimpl.algebra.field import Element, Field
from refimpl.algebra.operator import require_radix
from refimpl.algebra.rationals import spell_rational
from refimpl.algebra.spelling import abridge
from refimpl.algebra.system import System
from refimpl.api.exponent_sets import Exponent, as_exponent, as_exponents
from refimpl.api.reading import EquationLike, as_field, read_equation
from refimpl.api.sequence_answers import Guess, SequenceEquation, Terms
from refimpl.reading.limits import Work
from refimpl.reading.problems import Defaults, Request, read_request
from refimpl.reading.sequences.definitions import Reader
from refimpl.reading.sequences.values import element_of, offset_of
from refimpl.reading.term_lists import TermList, read_terms
from refimpl.reductions.scalar import equation_of
from refimpl.sequences.choosing import Chosen, choose
from refimpl.sequences.guessing import guess_equation
from refimpl.sequences.least import derive
from refimpl.sequences.restating import Restated
from refimpl.sequences.solved import NotDetermined
from refimpl.sequences.terms import find_terms

DEFAULT_COUNT = 32

DefinitionLike = EquationLike | System | Mapping[str, object]
"""Text in any form, a JSON problem as a dict, or an equation."""
TermsLike = str | Iterable[object]


def terms(
    definition: DefinitionLike,
    upto: Exponent | None = None,
    *,
    at: Iterable[Exponent] | None = None,
    begins: TermsLike | None = None,
    offset: int | None = None,
    field: Field | str | None = None,
    radix: int | None = None,
    budget: int = DEFAULT_BUDGET,
) -> Terms:
    """The terms up to the index `upto`, or at the indices `at`; by default the first 32.

    `begins` are known terms from the offset on, and CheckError is raised if they disagree.
    """
    request = with_begins(request_for(definition, field, radix, offset), begins)
    return terms_of(request, upto, at, Budget(budget))


def equation(
    definition: DefinitionLike,
    *,
    begins: TermsLike | None = None,
    offset: int | None = None,
    field: Field | str | None = None,
    radix: int | None = None,
    budget: int = DEFAULT_BUDGET,
) -> SequenceEquation:
    """The Mahler equation of the least order found for the sequence's generating function."""
    request = with_begins(request_for(definition, field, radix, offset), begins)
    return least_equation(request, Budget(budget))


def guess(
    terms: TermsLike,
    *,
    offset: int | None = None,
    field: Field | str | None = None,
    radix: int | None = None,
    budget: int = DEFAULT_BUDGET,
) -> Guess:
    """An equation that fits the terms, or a b-file's text. CheckError is raised if none does."""
    over = as_field("QQ" if field is None else field)
    return guess_from(_term_list(terms, over), over, offset, radix, Budget(budget))


def request_for(
    definition: DefinitionLike, field: Field | str | None, radix: int | None, offset: int | None
) -> Request:
    if isinstance(definition, str | Mapping):
        data = {"equation": definition} if isinstance(definition, str) else dict(definition)
        name = None if field is None else as_field(field).name
        return read_request(data, Defaults(name, radix, None, offset))
    if not isinstance(definition, System):
        definition = read_equation(definition, field=field, radix=radix)
    reader = Reader(definition.field, radix, "hahn", None if offset is None else offset_of(offset))
    return Request(definition, None, "hahn", (), reader.bare(definition).definition)


def with_begins(request: Request, begins: TermsLike | None) -> Request:
    if begins is None:
        return request
    known, offset = _term_list(begins, request.equation.field), definition_of(request).offset
    if known.offset not in (None, offset):
        raise InputError(f"the known terms begin at index {known.offset}: give that as the offset")
    if any(a != b for a, b in zip(known.terms, request.begins, strict=False)):
        raise InputError('the problem has its own "begins", and the terms given differ from them')
    return replace(request, begins=max(tuple(known.terms), request.begins, key=len))


def _term_list(given: TermsLike, field: Field) -> TermList:
    if isinstance(given, str):
        return read_terms(given, field)
    if isinstance(given, Terms):
        indices = list(given)
        if indices and indices[-1] - indices[0] >= len(indices):
            raise InputError("the terms must have consecutive indices")
        return TermList(_term_list(given.values(), field).terms, min(indices, default=None))
    if not isinstance(given, Iterable) or isinstance(given, Mapping | bytes | set | frozenset):
        raise InputError('the terms must be a list, or text such as "0, 1, 1, 2"')
    values, work = list(islice(given, MAX_EXPONENTS + 1)), Work()
    if len(values) > MAX_EXPONENTS:
        raise LimitError(f"the list has more than {MAX_EXPONENTS:,} terms, which is the limit")

    def element(value: object) -> Element:
        if isinstance(value, Rational) and not isinstance(value, bool):
            return field.rational(Fraction(int(value.numerator), int(value.denominator)))
        return value if value in field else element_of(value, "a term", field, work)  # type: ignore[return-value]

    return TermList(list(map(element, values)))


def definition_of(request: Request) -> Definition:
    """A bare equation or system defines its solution in power series."""
    given = request.equation
    system = System.of(given) if isinstance(given, Equation) else given
    definition = request.definition or Definition(system, tuple(str(given).splitlines()))
    return replace(definition, refusal=request.doubt) if request.doubt else definition


def terms_of(
    request: Request, upto: Exponent | None, at: Iterable[Exponent] | None, budget: Budget
) -> Terms:
    definition = definition_of(request)
    if upto is None and at is None:
        at = request.exponents
    indices = _indices(upto, at, definition.offset)
    with budget.paying("finding the terms"):
        return Terms(find_terms(choose(definition, request.begins), indices), budget)


def _indices(upto: Exponent | None, at: Iterable[Exponent] | None, offset: int) -> Sequence[int]:
    def index(value: Fraction) -> int:
        if value.denominator != 1 or value < offset:
            shown = abridge(spell_rational(value))
            raise InputError(f"{shown} is no index: the indices are the integers from {offset} on")
        return value.numerator

    if at is not None:
        if upto is not None:
            raise InputError("choose the indices in one way only: at or upto")
        return list(map(index, as_exponents(at)))
    last = offset + DEFAULT_COUNT - 1 if upto is None else index(as_exponent(upto))
    if last - offset >= MAX_EXPONENTS:
        raise LimitError(
            f"that is more than {MAX_EXPONENTS:,} terms, which is the limit: "
            "ask for a far term alone, with --at"
        )
    return range(offset, last + 1)


def least_equation(request: Request, budget: Budget) -> SequenceEquation:
    definition = definition_of(request)
    is_bare = not (definition.given or request.begins)
    with budget.paying("finding the equation"):
        try:
            chosen = choose(definition, request.begins)
        except NotDetermined:
            if not is_bare:
                raise
            chosen = None
        # The power series 0 is no answer about a system whose solutions lie elsewhere.
        if chosen is None or (is_bare and not definition.first_violation and chosen.holds_zero):
            return SequenceEquation(Restated(equation_of(definition.system), definition.offset))
    return with_equation(chosen, definition.offset, budget)


def with_equation(chosen: Chosen, last: int, budget: Budget) -> SequenceEquation:
    """It comes with the terms up to the index `last`, and at least those that it begins with."""
    with budget.paying("finding the equation"):
        derived = derive(chosen)
        problem = derived.restated
        stop = max(problem.offset + len(problem.begins), last + 1)
        found = find_terms(derived.chosen, range(problem.offset, stop))
    return SequenceEquation(problem, derived, Terms(found, budget))


def guess_from(
    known: TermList, field: Field, offset: int | None, radix: int | None, budget: Budget
) -> Guess:
    if radix is not None:
        require_radix(radix)
    if offset is not None and known.offset not in (None, offset):
        raise InputError(f"the b-file begins at index {known.offset}, and the offset is {offset}")
    first = (known.offset or 0) if offset is None else offset_of(offset)
    with budget.paying("guessing"):
        return Guess(guess_equation(field, known.terms, first, radix))
