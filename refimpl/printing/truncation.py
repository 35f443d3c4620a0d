"""When the restriction of a solution to E is also its truncation, so that "+ O(z^N)" is true."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise

from refimpl.algebra.equation import Equation
from refimpl.algebra.exponents import Grid
from refimpl.algebra.problem import Problem


def first_omitted(problem: Problem) -> Fraction | None:
    """The N such that E holds every exponent below N of every solution, or None.

    A Puiseux solution starts at a possible valuation, and has no denominators but theirs and the
    equation's. A Hahn series may have terms between the points of any grid.
    """
    grid, equation = problem.exponents, problem.equation
    if problem.ring != "puiseux" or not isinstance(grid, Grid):
        return None
    if grid.denominator % equation.normal_form.scale:
        return None
    for valuation in _possible_valuations(equation):
        place = valuation * grid.denominator
        if place.denominator != 1 or place < grid.numerators.start:
            return None
    return Fraction(grid.numerators.stop, grid.denominator)


def _possible_valuations(equation: Equation) -> Iterator[Fraction]:
    """The opposites of the slopes of the Newton polygon, and π(val rhs)."""
    points = [(equation.radix**i, a.support[0]) for i, a in enumerate(equation.coefficients) if a]
    if equation.rhs:
        lowest = equation.rhs.support[0]
        yield max((lowest - j) / power for power, j in points)
    # The width and the rise of each edge of the lower hull so far.
    edges: list[tuple[int, Fraction]] = []
    for (left, i), (right, j) in pairwise(points):
        width, rise = right - left, j - i
        while edges and edges[-1][1] * width >= rise * edges[-1][0]:
            earlier_width, earlier_rise = edges.pop()
            width, rise = width + earlier_width, rise + earlier_rise
        edges.append((width, rise))
    yield from (-rise / width for width, rise in edges)
