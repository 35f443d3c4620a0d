"""The Newton polygon: the points (ℓ^i, j) of an equation and their lower hull."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from certify.report.canvas import WIDTH, Axis, Label
from refimpl.algebra.equation import Equation

Position = tuple[float, float]
TOP, BOTTOM = 16, 196


@dataclass(frozen=True)
class PolygonPlot:
    points: list[Position]
    vertices: list[Position]
    columns: list[Label]
    rows: list[Label]
    left: int
    top: int = TOP
    bottom: int = BOTTOM


def polygon_plot(equation: Equation, slopes: Sequence[Fraction]) -> PolygonPlot:
    columns = {
        Fraction(equation.radix**i): a.support for i, a in enumerate(equation.coefficients) if a
    }
    lowest = [(x, degrees[0]) for x, degrees in columns.items()]
    # Each edge begins at the first point that a line of its slope meets from below.
    vertices = [_first_met(lowest, slope) for slope in slopes] + lowest[-1:]
    ends = min(j for _, j in lowest), max(degrees[-1] for degrees in columns.values())
    up = Axis(*ends, BOTTOM, TOP)
    rows = up.labels([*ends, *(j for _, j in vertices)], spacing=20)
    left = 36 + 9 * max(len(label.text) for label in rows)
    across = Axis(lowest[0][0], lowest[-1][0], left, WIDTH - 60)
    points = {(across(x), round(up(j))) for x, degrees in columns.items() for j in degrees}
    return PolygonPlot(
        points=sorted(points),
        vertices=[(across(x), round(up(j))) for x, j in vertices],
        columns=across.labels([lowest[0][0], *reversed(columns)]),
        rows=rows,
        left=left,
    )


def _first_met(
    points: Sequence[tuple[Fraction, Fraction]], slope: Fraction
) -> tuple[Fraction, Fraction]:
    return min(points, key=lambda point: point[1] - slope * point[0])
