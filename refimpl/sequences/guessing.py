"""An equation from terms alone. Nothing here is proved of the terms that were not given."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from heapq import nsmallest

from refimpl.algebra.budget import attempt
from refimpl.algebra.definition import Definition
from refimpl.algebra.equation import Equation
from refimpl.algebra.errors import CheckError, InputError
from refimpl.algebra.field import Element, Field
from refimpl.algebra.prime_fields import PrimeField
from refimpl.algebra.series import Series
from refimpl.algebra.system import System
from refimpl.sequences.choosing import choose
from refimpl.sequences.fitting import Evidence, Fit, Sample, Shape, tidied
from refimpl.sequences.least import derive
from refimpl.sequences.restating import Restated, restated

RADICES = range(2, 17)
MOST_ORDER = 6
# Unknown coefficients, in rounds.
_UNKNOWNS = (16, 56, 200)
_UNKNOWNS_WITHOUT_FLINT = (12, 24)
# The search begins on so many terms, and takes more if those mislead it.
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
    if len(terms) <= _FEWEST_SPARE:
        raise InputError(
            f"a guess needs more than {_FEWEST_SPARE} terms, separated by commas or spaces, and "
            f"this list has {len(terms)}; 40 or more are advisable"
        )
    if last < 0:
        raise InputError(f"a guess needs terms that reach the index 0, and these end at {last}")
    whole = Sample(Series.of(field, enumerate(terms, offset)), last)
    sizes = _UNKNOWNS if isinstance(field, PrimeField) else _UNKNOWNS_WITHOUT_FLINT
    rounds = sorted({min(unknowns, len(terms) - _FEWEST_SPARE + 1) for unknowns in sizes})
    search = _Search(whole, offset, radices)
    fits = (search.best(order, unknowns) for unknowns in rounds for order in range(MOST_ORDER + 1))
    if not (found := next(filter(None, fits), None) or search.polynomial()):
        tried = f"the radix {radix}" if radix else f"the radices {RADICES[0]} to {RADICES[-1]}"
        raise CheckError(
            f"no equation fits these {len(terms):,} terms with enough of them to spare. The search "
            f"tried {tried}, the orders up to {MOST_ORDER} that the terms can test, and up to "
            f"{rounds[-1]} unknown coefficients, with and without a right-hand side. "
            "More terms may show one"
        )
    lowered = attempt(partial(_lowered, found.restated), _STEPS_FOR_A_SHAPE)
    return replace(found, restated=lowered or found.restated)


def _lowered(guess: Restated) -> Restated:
    """The guess defines a sequence, whose least equation may be too large for the terms to show."""
    lowered = derive(choose(Definition(System.of(guess.equation), (), guess.offset), guess.begins))
    is_lower = len(lowered.restated.equation.coefficients) < len(guess.equation.coefficients)
    return lowered.restated if is_lower else guess


class _Search:
    def __init__(self, whole: Sample, offset: int, radices: Sequence[int]) -> None:
        self._whole, self._offset, self._radices = whole, offset, radices
        self._count = whole.through + 1 - offset
        # The index of the second term that is not 0.
        self._second = max([1, *map(int, nsmallest(2, whole.series.table))])
        self._take(max(0, offset) + _FIRST_TERMS)

    def _take(self, through: int) -> None:
        self._first = Sample(self._whole.series, min(self._whole.through, through))
        self._later = len(self._whole.series.above(through).table)

    def best(self, order: int, unknowns: int) -> Guessed | None:
        """The one that takes the fewest terms to find."""
        fits = (_fit(self._first, shape) for shape in self._shapes(order, unknowns))
        for fit, evidence in sorted(filter(None, fits), key=lambda pair: pair[1].rank):
            evidence = replace(evidence, spare=evidence.spare + self._later)
            if not _convinces(fit, evidence):
                continue
            if guessed := self._confirmed(fit.equation, evidence.spare):
                return guessed
            if self._first.through < self._whole.through:
                self._take(4 * self._first.through)
                return self.best(order, unknowns)
        return None

    def polynomial(self) -> Guessed | None:
        """Zeros confirm nothing else, but three quarters of all terms confirm that it ends."""
        series = self._whole.series
        zeros = self._whole.through - int(series.highest) if series else self._count
        equation = tidied(self._radices[0], [Series.monomial(series.field)], series)
        return self._confirmed(equation, zeros) if 4 * zeros >= 3 * self._count else None

    def _shapes(self, order: int, unknowns: int) -> Iterator[Shape]:
        for radix in self._radices if order else self._radices[:1]:
            # Where the highest level shows one term, it is only a longer right-hand side.
            if order and radix**order * self._second > self._whole.through:
                return
            # An irregular start needs a long right-hand side.
            leads = (0, None, min(self._count, _FIRST_TERMS) // 4)
            is_likely = radix <= max(3, self._radices[0]) or unknowns <= _UNKNOWNS[1]
            for lead in leads if is_likely else leads[:1]:
                room = min(unknowns, self._count - _FEWEST_SPARE + 1 - (lead or 0))
                if (degree := room // (order + 1 + (lead is not None)) - 1) >= 0:
                    yield Shape(radix, order, degree, lead)

    def _confirmed(self, equation: Equation, spare: int) -> Guessed | None:
        problem = restated(equation, self._whole.series, self._whole.through, self._offset)
        if problem is None:
            return None
        return Guessed(problem, self._count, min(spare, self._count - len(problem.begins)))


def _fit(sample: Sample, shape: Shape) -> tuple[Fit, Evidence] | None:
    def search() -> tuple[Fit, Evidence] | None:
        fit, _ = sample.fit(shape)
        return (fit, sample.evidence(fit)) if fit else None

    return attempt(search, _STEPS_FOR_A_SHAPE)


def _convinces(fit: Fit, evidence: Evidence) -> bool:
    # A run of equal terms at the end is common, and would pass for a rational function.
    share = 8 if len(fit.equation.coefficients) > 1 else 2
    # In a small field, a term agrees by chance more often.
    for_chance = 8 // prime if (prime := fit.equation.field.characteristic) else 0
    weight = evidence.spare + evidence.for_gaps
    if evidence.spare < 2 or weight < _FEWEST_SPARE + for_chance + evidence.rank // share:
        return False
    # An automatic sequence repeats its blocks, and an equation that fits one fits its copies.
    return weight >= evidence.rank or 8 * evidence.new >= evidence.rank
