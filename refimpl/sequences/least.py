"""The equation of the least order that can be found and proved for a sequence."""

from dataclasses import dataclass, replace
from functools import partial

from refimpl.algebra.budget import attempt
from refimpl.algebra.equation import Equation
from refimpl.algebra.errors import CheckError
from refimpl.algebra.graffe import section
from refimpl.algebra.prime_fields import PrimeField
from refimpl.algebra.system import System
from refimpl.reductions.scalar import equation_of
from refimpl.sequences.choosing import Chosen
from refimpl.sequences.fitting import Sample, Shape, tidied
from refimpl.sequences.proving import annihilates, form_of, reach_of_proof
from refimpl.sequences.restating import Restated, restated
from refimpl.sequences.shrinking import shrunk
from refimpl.sequences.solved import solve_for_terms

# Unknown coefficients in a guess: before any elimination, below a known order, and there again
# if that many settle the question.
_FIRST_UNKNOWNS, _LOWER_UNKNOWNS, _SETTLING_UNKNOWNS = 72, 240, 640
# Without FLINT's matrices, those numbers are divided by this.
_SLOW_FIELD = 6
_FIRST_ORDERS = 5
# Terms for each unknown. A sparse sequence needs more.
_OVERSAMPLING = (2, 8, 32)
_STEPS_FOR_A_GUESS = 5_000_000


@dataclass(frozen=True)
class Derived:
    """The terms up to `threshold`, which `chosen` holds, determine the others by the equation."""

    restated: Restated
    is_least: bool
    chosen: Chosen
    threshold: int


class _Search:
    """Keeps the terms that the guesses have needed so far."""

    def __init__(self, chosen: Chosen) -> None:
        self._chosen = chosen

    def proved(self, order: int, degree: int) -> tuple[Equation | None, bool]:
        """An equation within these bounds, and whether it is certain that there is none."""
        shape = Shape(self._chosen.family.solved.radix, order, degree)
        return attempt(partial(self._proved, shape), _STEPS_FOR_A_GUESS) or (None, False)

    def _proved(self, shape: Shape) -> tuple[Equation | None, bool]:
        for factor in _OVERSAMPLING:
            through = max(0, self._chosen.deciding) + factor * len(shape.columns) + 16
            self._chosen = self._chosen.reaching(through)
            fit, is_none = Sample(self._chosen.family.particular[0], through).fit(shape)
            if is_none or (fit and annihilates(self._chosen, form_of(fit.equation))):
                return fit.equation if fit else None, is_none
        return None, False


def derive(chosen: Chosen) -> Derived:
    solved, search = chosen.family.solved, _Search(chosen)
    share = 1 if isinstance(solved.field, PrimeField) else _SLOW_FIELD
    # No elimination gives a higher order than this.
    levels = {k: i for i, k in sorted(key for row in solved.rows for key in row) if i}
    orders = range(min(_FIRST_ORDERS, sum(levels.values()) + (len(solved.rows) > 1)))
    guesses = (search.proved(r, _FIRST_UNKNOWNS // share // (r + 2))[0] for r in orders)
    equation = next(filter(None, guesses), None) or _eliminated(chosen)
    is_least = True
    while order := len(equation.coefficients) - 1:
        # If there is an equation of lower order, then there is one of at most this degree.
        parts = filter(None, (*equation.coefficients, equation.rhs))
        bound = int(max(a.highest for a in parts)) // (solved.radix - 1)
        can_settle = (order + 1) * (bound + 1) <= _SETTLING_UNKNOWNS // share
        degree = bound if can_settle else _LOWER_UNKNOWNS // share // (order + 1)
        lower, is_none = search.proved(order - 1, degree)
        if lower is None:
            is_least = is_none and degree >= bound
            break
        equation = lower
    system = chosen.definition.system
    equation = replace(equation, function=system.unknowns[0], variable=system.variable)
    threshold = solve_for_terms(System.of(equation)).threshold(chosen.lowest)
    offset = chosen.definition.offset
    chosen = chosen.reaching(max(threshold, offset, reach_of_proof(solved)))
    problem = restated(equation, chosen.family.particular[0], max(threshold, offset), offset)
    if problem is None:
        raise CheckError(
            "the equation found does not give the sequence back. "
            "This is a fault in hahn-mahler; please report it with the definition"
        )
    return Derived(problem, is_least, chosen, threshold)


def _eliminated(chosen: Chosen) -> Equation:
    solved = chosen.family.solved
    equation = equation_of(attempt(partial(shrunk, chosen), _STEPS_FOR_A_GUESS) or solved.system)
    if (level := next(i for i, a in enumerate(equation.coefficients) if a)) > 0:
        # The solution has whole powers, so each section of the equation holds.
        power = solved.radix**level
        residue = int(equation.coefficients[level].lowest) % power
        parts = (*equation.coefficients[level:], equation.rhs)
        *left, right = (section(a, residue, power) for a in parts)
        equation = Equation(solved.radix, tuple(left), right)
    return tidied(solved.radix, equation.coefficients, equation.rhs)
