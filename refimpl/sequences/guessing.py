"""An equation from terms alone. Nothing here is proved of the terms that were not given."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from refimpl.algebra.budget import attempt
from refimpl.algebra.errors import CheckError, InputError
from refimpl.algebra.field import Element, Field
from refimpl.algebra.prime_fields import PrimeField
from refimpl.algebra.series import Series
from refimpl.sequences.fitting import Fit, Sample, Shape
from refimpl.sequences.restating import Restated, restated

RADICES = range(2, 17)
MOST_ORDER = 6
# Unknown coefficients, in rounds. Once an equation fits, later rounds seek only lower orders.
_UNKNOWNS = (16, 56, 200)
_UNKNOWNS_WITHOUT_FLINT = (12, 32)
# The search begins on so many terms, and takes the others if those mislead it.
_FIRST_TERMS = 480
_FEWEST_SPARE = 6
_STEPS_FOR_A_SHAPE = 3_000_000


@dataclass(frozen=True)
class Guessed:
    """The equation reproduces all `count` terms, and `spare` of them did not go into it."""

    restated: Restated
    count: int
    spare: int


def guess_equation(
    field: Field, terms: Sequence[Element], offset: int, radix: int | None
) -> Guessed:
    last, radices = offset + len(terms) - 1, RADICES if radix is None else [radix]
    if len(terms) <= _FEWEST_SPARE or last < 0:
        raise InputError(
            f"a guess needs more than {_FEWEST_SPARE} terms, which reach the index 0; "
            "40 or more are advisable"
        )
    series = Series.of(field, enumerate(terms, offset))
    whole, first = Sample(series, last), Sample(series, min(last, max(0, offset) + _FIRST_TERMS))
    rounds = _UNKNOWNS if isinstance(field, PrimeField) else _UNKNOWNS_WITHOUT_FLINT
    rounds = sorted({min(unknowns, len(terms) - _FEWEST_SPARE + 1) for unknowns in rounds})
    best: Guessed | None = None
    for unknowns in rounds:
        orders = len(best.restated.equation.coefficients) - 1 if best else MOST_ORDER + 1
        for order in range(orders):
            shapes = _shapes(radices, order, unknowns, len(terms), last)
            fits = filter(None, (_fit(shape, first, whole) for shape in shapes))
            if found := _first_that_reproduces(list(fits), whole, offset, len(terms)):
                best = found
                break
    if best is None:
        tried = f"the radix {radix}" if radix else f"the radices {RADICES[0]} to {RADICES[-1]}"
        raise CheckError(
            f"no equation fits these {len(terms):,} terms with enough of them to spare. The search "
            f"tried {tried}, the orders up to {MOST_ORDER} that the terms can test, and up to "
            f"{rounds[-1]} unknown coefficients, with and without a right-hand side"
        )
    return best


def _shapes(
    radices: Sequence[int], order: int, unknowns: int, count: int, last: int
) -> Iterator[Shape]:
    """An irregular start needs a long right-hand side, which may take a quarter of the terms."""
    for radix in radices if order else radices[:1]:
        if order and radix**order > last:
            return
        for lead in (None, 0, min(count, _FIRST_TERMS) // 4):
            room = min(unknowns, count - _FEWEST_SPARE + 1 - (lead or 0))
            if (degree := room // (order + 1 + (lead is not None)) - 1) >= 0:
                yield Shape(radix, order, degree, lead)


def _fit(shape: Shape, first: Sample, whole: Sample) -> Fit | None:
    def search() -> Fit | None:
        fit, _ = first.fit(shape)
        return whole.fit(shape)[0] if fit and first.through < whole.through else fit

    fit = attempt(search, _STEPS_FOR_A_SHAPE + 100 * whole.through)
    return fit if fit and fit.spare >= _FEWEST_SPARE + fit.used // 4 else None


def _first_that_reproduces(
    fits: list[Fit], whole: Sample, offset: int, count: int
) -> Guessed | None:
    for fit in sorted(fits, key=lambda fit: (len(fit.equation.coefficients), fit.used)):
        if problem := restated(fit.equation, whole.series, whole.through, offset):
            return Guessed(problem, count, min(fit.spare, count - len(problem.begins)))
    return None
