"""Operators with the Newton polygons that the proofs are about.

Among random operators most have one slope, and then V has no accumulation point. Fewer than one
in a hundred has a gap at a seed under 1/(d·ℓ^n).
"""

from collections.abc import Callable, Sequence
from fractions import Fraction

from hypothesis import strategies as st

from certify.statements.drawing import Draw, one_of
from certify.strategies import fields, nonzero_elements, operators
from refimpl.algebra.field import Field
from refimpl.algebra.operator import Operator
from refimpl.algebra.series import Series
from refimpl.paper.exact import exact_receptacle
from refimpl.paper.polygon import polygon_of

_RADICES = (2, 3, 2, 4, 6, 2, 3, 5, 10)
# The degrees of a coefficient's other terms, above its valuation.
_TAILS = ((), (1,), (), (2,), (1, 2), (3,))

_ANY = operators(max_degree=2)
_OF_ORDER_0 = operators(min_order=0, max_order=0)


def _twisted(draw: Draw, radix: int, coefficients: Sequence[Series]) -> Operator:
    """L(z^m·y), which has the seeds of L moved by −m."""
    m = one_of(draw, (0, 0, 1, -1))
    moved = [a.shift(m * radix**i) for i, a in enumerate(coefficients)]
    lowest = min(a.support[0] for a in moved if a)
    return Operator(radix, tuple(a.shift(-lowest) for a in moved))


def _coefficient(draw: Draw, field: Field, i: int, valuation: int, tail: Sequence[int]) -> Series:
    """Lowest terms of alternating sign cancel along most edges, so there are solutions."""
    terms = [(valuation + j, draw(nonzero_elements(field))) for j in tail]
    return Series(field, [(valuation, field.integer((-1) ** i)), *terms])


def bent(
    draw: Draw, radices: Sequence[int] = _RADICES, orders: Sequence[int] = (2, 3), most: int = 4
) -> Operator:
    """Two slopes or three. Before the twist, the valuations are at most `most`."""
    field, radix, order = draw(fields()), one_of(draw, radices), one_of(draw, orders)
    first = draw(st.integers(0, most))
    middle = one_of(draw, [(0, 0), (0, 1), (1, 0), (0, most)]) if order == 3 else (0,)
    valuations = [first, *middle, draw(st.integers(0 if first else 1, most))]
    coefficients = [
        _coefficient(draw, field, i, valuation, one_of(draw, _TAILS))
        for i, valuation in enumerate(valuations)
    ]
    if draw(st.booleans()):
        # The higher seed then begins no solution, and the coefficient there is forced.
        coefficients[0] = coefficients[0].scale(draw(nonzero_elements(field)))
    return _twisted(draw, radix, coefficients)


def crowded(draw: Draw) -> Operator:
    """z^b·φ² − (1 + c·z)·φ + z^a, with a raised until V comes close above the higher seed."""
    field = draw(fields())
    a_1 = _coefficient(draw, field, 1, 0, (1,))
    a_2 = _coefficient(draw, field, 2, draw(st.integers(1, 4)), one_of(draw, _TAILS[:2]))
    least = draw(st.integers(1, 3))
    for a in range(least, least + 5):
        operator = Operator(2, (_coefficient(draw, field, 0, a, ()), a_1, a_2))
        if exact_receptacle(operator).tau < polygon_of(operator).spacing:
            break
    return _twisted(draw, 2, operator.coefficients)


def straight(draw: Draw) -> Operator:
    """All of P(L) lies on one line, so V is one point."""
    field, radix = draw(fields()), one_of(draw, _RADICES)
    last, slope = draw(st.integers(1, 3)), draw(st.integers(-4, 4))
    # A slope with the denominator ℓ^step − 1 meets the columns ℓ^i with i a multiple of the step.
    step = one_of(draw, (1, 2) if last < 3 else (1,))
    coefficients = [Series(field)] * (last * step + 1)
    for i in range(0, len(coefficients), step):
        ordinate = slope * (radix**i - 1) // (radix**step - 1)
        coefficients[i] = Series(field, [(ordinate, draw(nonzero_elements(field)))])
    return _twisted(draw, radix, coefficients)


def many_sided(draw: Draw) -> Operator:
    """Three edges, of which the last column hides none, some or all."""
    field = draw(fields())
    valuations = (14, 6, 2, 0, one_of(draw, (-2, 3, -5, -3, -20)))
    return _twisted(
        draw, 2, [_coefficient(draw, field, i, j, ()) for i, j in enumerate(valuations)]
    )


def _plain(draw: Draw) -> Operator:
    return draw(_ANY)


def of_order_0(draw: Draw) -> Operator:
    return draw(_OF_ORDER_0)


_WITH_A_SLOPE: tuple[Callable[[Draw], Operator], ...] = (bent, _plain, bent, crowded, bent, _plain)


def with_a_slope(draw: Draw, *others: Callable[[Draw], Operator]) -> Operator:
    """An operator of order 1 or more, mostly with several slopes, or now and then of `others`."""
    return one_of(draw, (*_WITH_A_SLOPE, *others))(draw)


def narrow(draw: Draw) -> Operator:
    """For the trees of section 5 and the sets R, which grow with the width of the polygon."""
    return (
        bent(draw, radices=(2, 3, 2, 4, 6), most=2) if draw(st.integers(0, 3)) < 3 else _plain(draw)
    )


def of_any_shape(draw: Draw) -> Operator:
    return with_a_slope(draw, straight, of_order_0)


def small(draw: Draw, min_order: int = 1) -> Operator:
    """For whatever builds V_M, which grows quickly with ℓ^n and with the width of the polygon."""
    if draw(st.integers(0, 2)) < 2:
        return bent(draw, radices=(2, 2, 2, 3), orders=(2,), most=1)
    shapes = [(2, 2, 2), (3, 2, 1), (4, 2, 1), (6, 1, 3), (2, 3, 1), (2, 0, 2)]
    radix, order, degree = one_of(draw, [shape for shape in shapes if shape[1] >= min_order])
    least = min(order, max(min_order, 1))
    return draw(operators(radix=radix, min_order=least, max_order=order, max_degree=degree))


def slow_chain(draw: Draw) -> tuple[Operator, list[Fraction]]:
    """A long chain from the lower of two seeds, which creeps up to the higher as h grows.

    Only along such a chain does the term h(v) of the bounds on its length matter.
    """
    operator = bent(draw, radices=(2, 2, 3), orders=(2,), most=2)
    polygon = polygon_of(operator)
    chain = [polygon.seeds[0]]
    for _ in range(draw(st.integers(2, 32))):
        chain.append(polygon.pi(polygon.vertices[0].project(chain[-1])))
    return operator, chain
