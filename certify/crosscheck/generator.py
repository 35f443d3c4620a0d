"""An endless, reproducible stream of problems on which a faulty solver goes wrong."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import cycle
from random import Random
from typing import TypeVar

from certify.crosscheck.probes import lattice_size, posed, possible_valuations
from certify.crosscheck.recipes import Recipes
from certify.crosscheck.scope import Scope
from certify.crosscheck.solutions import series_of
from refimpl.algebra.budget import Budget
from refimpl.algebra.equation import Equation
from refimpl.algebra.errors import LimitError
from refimpl.algebra.problem import FullSpace, Problem, SeriesSpace, Space
from refimpl.algebra.rationals import common_denominator
from refimpl.fast import Receptacle
from refimpl.fast.solver import Solver

# What a slow program can take: these bound the equation, its linear system and our own work.
MAX_TERMS = 24
MAX_DEGREE = 120
MAX_LATTICE = 150
_MAX_STEPS = 100_000
# Some goals are out of reach in some fields; the last draw is then used as it is.
_DRAWS_PER_GOAL = 60
_RADICES = (2, 2, 2, 3, 3, 4, 5, 6, 7, 8, 9, 10)

_Item = TypeVar("_Item")


def is_small(equation: Equation) -> bool:
    parts = [part for part in (*equation.coefficients, equation.rhs) if part]
    return (
        sum(len(part.terms) for part in parts) <= MAX_TERMS
        and max(part.support[-1] for part in parts) <= MAX_DEGREE
        and lattice_size(equation) <= MAX_LATTICE
    )


def _solve(problem: Problem) -> Space:
    return Solver(Receptacle(problem.equation, Budget(_MAX_STEPS)), problem.ring).space(
        problem.exponents
    )


def _several(problem: Problem, space: Space) -> bool:
    return len(space.basis) > 1


def _solvable(problem: Problem, space: Space) -> bool:
    if problem.equation.rhs:
        return isinstance(space, SeriesSpace) and space.particular is not None
    return bool(space.basis)


def _unsolvable(problem: Problem, space: Space) -> bool:
    return not _solvable(problem, space)


def _deep(problem: Problem, space: Space) -> bool:
    """A solution has a term three or more powers of the radix below the possible valuations.

    In the ring `puiseux` it is a Hahn solution, which must be left out.
    """
    if problem.ring == "puiseux":
        space = _solve(replace(problem, ring="hahn"))
    radix = problem.equation.radix
    shallow = common_denominator(possible_valuations(problem.equation)) * radix**2
    return any(
        shallow % exponent.denominator and exponent.denominator % radix**3 == 0
        for series in series_of(space)
        for exponent in series.support
    )


def _ramified(problem: Problem, space: Space) -> bool:
    return any(series.support[0].denominator > 1 for series in series_of(space) if series)


def _logarithm(problem: Problem, space: Space) -> bool:
    return isinstance(space, FullSpace) and any(max(y.parts) for y in space.basis)


def _irrational(problem: Problem, space: Space) -> bool:
    return isinstance(space, FullSpace) and any(y.root.degree > 1 for y in space.basis)


@dataclass(frozen=True)
class _Goal:
    recipe: Callable[[Recipes], Equation]
    traits: tuple[Callable[[Problem, Space], bool], ...]


def _goals(scope: Scope) -> list[_Goal]:
    """The kinds of problem, the most telling first, so that a short run bites too."""
    if scope.ring == "full":
        return [
            _Goal(Recipes.twisted, (_deep,)),
            _Goal(Recipes.twisted, (_logarithm,)),
            _Goal(Recipes.sparse, (_irrational,)),
            _Goal(Recipes.product, ()),
            _Goal(Recipes.sparse, (_deep,)),
        ]
    if scope.ring == "rational":
        recipes = (Recipes.quotient, Recipes.casoratian, Recipes.quotient, Recipes.product)
        return [_Goal(recipe, ()) for recipe in (*recipes, Recipes.planted, Recipes.sparse)]
    goals = [
        _Goal(Recipes.product, (_deep,) if scope.ring == "puiseux" else (_several, _deep)),
        _Goal(Recipes.planted, (_solvable,)),
        _Goal(Recipes.casoratian, (_several,)),
        _Goal(Recipes.driven, (_deep,)),
        _Goal(Recipes.sparse, (_ramified,)),
        _Goal(Recipes.sparse, (_deep,) if scope.ring == "hahn" else (_solvable,)),
        _Goal(Recipes.driven, (_unsolvable,)),
        _Goal(Recipes.product, (_several,)),
        _Goal(Recipes.twisted, (_solvable,)),
        _Goal(Recipes.driven, (_solvable,)),
        _Goal(Recipes.sparse, (_unsolvable,)),
    ]
    with_rhs = (Recipes.planted, Recipes.driven)
    return [goal for goal in goals if scope.allows_rhs or goal.recipe not in with_rhs]


def dealt(random: Random, deck: Sequence[_Item]) -> Iterator[_Item]:
    """Every item comes once before any comes again, which independent draws would not ensure."""
    while True:
        yield from random.sample(deck, len(deck))


def _draw(goal: _Goal, recipes: Recipes, scope: Scope) -> Problem:
    draws = 0
    while True:
        equation = goal.recipe(recipes)
        if not is_small(equation):
            continue
        problem = posed(equation, scope.ring)
        if scope.ring == "rational":
            if scope.holds(equation, scope.ring):
                return problem
            goal = _Goal(Recipes.quotient, ())
            continue
        try:
            space = _solve(problem)
            draws += 1
            if draws == _DRAWS_PER_GOAL or all(trait(problem, space) for trait in goal.traits):
                return problem
        except LimitError:
            continue


def generate(scope: Scope, seed: int) -> Iterator[Problem]:
    # Seeded by text, since Random would take −1 and 1 for the same seed.
    random = Random(f"{seed:x}")
    fields, radices = dealt(random, scope.fields), dealt(random, _RADICES)
    for goal in cycle(_goals(scope)):
        yield _draw(goal, Recipes(random, next(fields), next(radices)), scope)
