"""Looks for a smaller problem that still shows a fault."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, product

from certify.crosscheck.generator import is_small
from certify.crosscheck.probes import posed, possible_valuations
from certify.crosscheck.recipes import normalised
from certify.crosscheck.scope import Scope
from refimpl.algebra.equation import Equation
from refimpl.algebra.field import Element, Field
from refimpl.algebra.problem import Problem
from refimpl.algebra.series import Series

# A table maps (i, j) to the coefficient of z^j in a_i; the right-hand side has the index _RHS.
_Table = dict[tuple[int, int], Element]
_RHS = -1


def shrink_equation(problem: Problem, scope: Scope, fails: Callable[[Problem], bool]) -> Problem:
    """The smallest problem found on which `fails` is true. It may end the search by raising."""
    tried = {problem.equation}

    def first_failure(equations: Iterator[Equation], current: Problem) -> Problem | None:
        for equation in equations:
            if equation not in tried and _size(equation) < _size(current.equation):
                tried.add(equation)
                # The fault may lie in an exponent of the first problem rather than in its equation.
                candidate = posed(equation, problem.ring, problem.exponents)
                if scope.holds(equation, problem.ring) and is_small(equation) and fails(candidate):
                    return candidate
        return None

    def descend(current: Problem) -> Problem:
        while smaller := first_failure(_neighbours(current.equation), current):
            current = smaller
        return current

    # A small change often destroys a solution, so descent alone gets stuck on a large equation.
    best = descend(problem)
    for radix in sorted({2, best.equation.radix}):
        best = descend(first_failure(_tiny(best.equation.field, radix), best) or best)
    return best


def _table(equation: Equation) -> _Table:
    parts = enumerate((equation.rhs, *equation.coefficients), start=_RHS)
    return {(i, int(j)): c for i, part in parts for j, c in part.terms.items()}


def _size(equation: Equation) -> tuple[int, ...]:
    """Order, terms, degree, radix, and then the finer points."""
    table = _table(equation)
    degrees = [j for _, j in table]
    spelled = [equation.field.spell(c) for c in table.values()]
    return (
        len(equation.coefficients),
        len(table),
        max(degrees),
        equation.radix,
        sum(degrees),
        sum(text not in ("1", "-1") for text in spelled),
        bool(equation.rhs),
        sum(map(len, spelled)),
    )


def _equations(field: Field, radix: int, tables: Iterator[_Table]) -> Iterator[Equation]:
    """The equation of each table that has one of order 1 or more, renumbered so that a_0 ≠ 0."""
    for table in tables:
        orders = {i for (i, _), c in table.items() if c and i != _RHS}
        if len(orders) > 1:
            rhs, *coefficients = (
                Series(field, ((j, c) for (i, j), c in table.items() if i == index))
                for index in (_RHS, *range(min(orders), max(orders) + 1))
            )
            yield normalised(radix, coefficients, rhs)


def _neighbours(equation: Equation) -> Iterator[Equation]:
    for radix in range(2, min(equation.radix, 11)):
        yield replace(equation, radix=radix)
    yield from _equations(equation.field, equation.radix, _edits(_table(equation), equation.field))


def _edits(table: _Table, field: Field) -> Iterator[_Table]:
    """The boldest changes first."""
    indices = sorted({i for i, _ in table})
    lowest = {index: min(j for i, j in table if i == index) for index in indices}
    yield {(i, j): c for (i, j), c in table.items() if j == lowest[i]}
    for index in indices:
        yield {(i, j): c for (i, j), c in table.items() if i != index}
    for place in table:
        yield {other: c for other, c in table.items() if other != place}
    yield {(i, j // 2): c for (i, j), c in table.items()}
    for index in indices:
        for step in (lowest[index], (lowest[index] + 1) // 2, 1):
            yield {(i, j - step * (i == index)): c for (i, j), c in table.items()}
    for (i, j), c in table.items():
        rest = {other: a for other, a in table.items() if other != (i, j)}
        yield from (rest | {(i, degree): c} for degree in (j // 2, j - 1) if degree >= 0)
        yield {other: a / c for other, a in table.items()}
        yield from (rest | {(i, j): field.integer(value)} for value in (1, -1, 2))


def _tiny(field: Field, radix: int) -> Iterator[Equation]:
    """Every equation of order and degree at most 2 with up to three terms ±z^j, smallest first."""
    places = list(product((2, 1, 0, _RHS), range(3)))
    tables = (
        dict(zip(chosen, map(field.integer, (1, *signs)), strict=True))
        for count in (2, 3)
        for chosen in combinations(places, count)
        if any(i == 0 for i, _ in chosen) and any(j == 0 for _, j in chosen)
        for signs in product((-1, 1), repeat=count - 1)
    )
    return iter(sorted(_equations(field, radix, tables), key=_size))


def shrink_exponents(
    problem: Problem, telling: Iterable[Fraction], fails: Callable[[Problem], bool]
) -> None:
    """Take ever shorter stretches out of E, the most complicated exponents first.

    The possible valuations stay, as the protocol promises, and so do those that are `telling`.
    """
    if not problem.exponents:
        return
    fixed = {*possible_valuations(problem.equation), *telling}
    spare = sorted(set(problem.exponents) - fixed, key=_height, reverse=True)
    length = len(spare)
    while length:
        start = 0
        while start < len(spare):
            kept = spare[:start] + spare[start + length :]
            if fails(replace(problem, exponents=tuple(sorted([*fixed, *kept])))):
                spare = kept
            else:
                start += length
        length //= 2


def _height(exponent: Fraction) -> tuple[int, Fraction]:
    return max(abs(exponent.numerator), exponent.denominator), exponent
