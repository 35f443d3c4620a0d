"""The solutions that are rational in a root of z. docs/rational.md has the method."""

from collections.abc import Sequence
from fractions import Fraction
from functools import reduce

from refimpl.algebra.closed_form import ClosedSpace
from refimpl.algebra.division import exact_quotient, gcd, normalized
from refimpl.algebra.equation import Equation
from refimpl.algebra.field import Field
from refimpl.algebra.graffe import cofactor
from refimpl.algebra.linear import Vector, kernel, plus_multiple, reduced_echelon
from refimpl.algebra.operator import Operator
from refimpl.algebra.problem import RationalSpace
from refimpl.algebra.quotients import Quotient, over_common_denominator
from refimpl.algebra.rationals import Exponent
from refimpl.algebra.series import Series
from refimpl.closed.solver import ClosedSolver
from refimpl.fast.polygon import Polygon

# Terms past the bound on the numerator. They sift out most candidates before any exact product.
_SPARE_TERMS = 16


def rational_space(equation: Equation, polygon: Polygon, puiseux: ClosedSolver) -> RationalSpace:
    """A rational solution is a Puiseux solution that is a polynomial over a known denominator."""
    form, field, shrink = polygon.form, equation.field, Fraction(1, polygon.form.scale)
    series = puiseux.closed_space(None)
    found: dict[int, tuple[Vector, Quotient]] = {}
    if series.forms:
        denominator = denominator_bound(form.operator)
        degree = denominator.highest + _greatest_degree(form.operator, form.rhs)
        last = max(degree, *polygon.slope_seeds, *polygon.seeds[:1]) + _SPARE_TERMS
        series = puiseux.closed_space(Fraction(last) * shrink)
        found = _rational_combinations(
            equation, series, denominator.inflate(shrink), degree * shrink
        )
    particular = found.pop(0, None)
    # A form of the canonical basis is rational exactly if the echelon basis has it alone.
    pure = {pivot for pivot, (vector, _) in found.items() if len(vector) == 1}
    others = [v for k, v in enumerate(series.valuations, 1) if k not in pure]
    is_established = not field.characteristic
    return RationalSpace(
        valuations=tuple(series.valuations[pivot - 1] for pivot in found),
        basis=tuple(solution for _, solution in found.values()),
        particular=particular[1] if particular else None,
        is_bound_reached=len(found) == len(polygon.resonant_seeds)
        and bool(particular) == bool(equation.rhs),
        transcendental=tuple(others) if is_established else (),
        is_particular_transcendental=is_established
        and bool(series.particular)
        and (not particular or len(particular[0]) > 1),
    )


def denominator_bound(operator: Operator) -> Series:
    """A multiple of each rational solution's denominator, up to a power of z.

    This is the bound of Chyzak, Dreyfus, Dumas and Mezzarobba (Math. Comp. 87, 2018).
    """
    radix, order = operator.radix, operator.order
    rest, bound = normalized(operator.coefficients[-1]), Series.monomial(operator.field)
    if not order:
        return rest
    while (factor := _common_section(rest, radix**order)).size > 1:
        images = [factor.inflate(radix**i) for i in range(order + 1)]
        multiple = reduce(lambda a, b: a * exact_quotient(b, gcd(a, b)), images[:-1])
        bound, rest = bound * factor, exact_quotient(rest, images[-1]) * multiple
    factor = _common_section(rest, radix ** (order - 1))
    return bound * (factor * cofactor(factor, radix)).inflate(Fraction(1, radix))


def _common_section(polynomial: Series, modulus: int) -> Series:
    """The greatest u, with the constant 1, such that u(z^modulus) divides the polynomial."""
    parts = sorted(polynomial.classes(modulus).values(), key=lambda part: part.size)
    return normalized(reduce(gcd, parts)).inflate(Fraction(1, modulus))


def _greatest_degree(operator: Operator, rhs: Series) -> Exponent:
    """At infinity, either two terms of the equation balance, or one balances the right side."""
    rows = [(operator.radix**i, a.highest) for i, a in enumerate(operator.coefficients) if a]
    power, top = rows[-1]
    degrees = [Fraction(other_top - top, power - other) for other, other_top in rows[:-1]]
    if rhs:
        degrees.append(min(Fraction(rhs.highest - j, other) for other, j in rows))
    return max(degrees)


def _rational_combinations(
    equation: Equation, series: ClosedSpace, denominator: Series, degree: Exponent
) -> dict[int, tuple[Vector, Quotient]]:
    """The echelon basis of them, where coordinate 0 multiplies the particular solution."""
    field, zero = equation.field, Series(equation.field)
    places = [*range(1, len(series.basis) + 1), 0]
    products = {
        place: denominator.times(form.parts[0].get(0, zero), series.upto)
        for place, form in zip(places, series.forms, strict=False)
    }

    def quotient(vector: Vector) -> Quotient:
        parts = (products[place].through(degree).scale(c) for place, c in vector.items())
        return Quotient.of(Series.sum(field, parts), denominator)

    sifted = _relations(field, {place: f.above(degree) for place, f in products.items()})
    candidates = [quotient(vector) for vector in sifted]
    residuals = [
        image_of(equation, y) - Quotient.whole(equation.rhs.scale(vector.get(0, field.zero)))
        for vector, y in zip(sifted, candidates, strict=True)
    ]
    if not any(residuals):
        return {min(vector): (vector, y) for vector, y in zip(sifted, candidates, strict=True)}
    exact: list[Vector] = []
    for relation in _relations(field, dict(enumerate(over_common_denominator(residuals)[0]))):
        exact.append({})
        for k, c in relation.items():
            exact[-1] = plus_multiple(field, exact[-1], c, sifted[k])
    return {p: (vector, quotient(vector)) for p, vector in reduced_echelon(field, exact).items()}


def image_of(equation: Equation, y: Quotient) -> Quotient:
    rows = enumerate(equation.coefficients)
    terms = [Quotient.whole(a) * y.inflate(equation.radix**i) for i, a in rows if a]
    return Quotient.sum(equation.field, terms)


def _relations(field: Field, polynomials: dict[int, Series]) -> Sequence[Vector]:
    """The echelon basis of the linear relations among these, by their keys."""
    rows: dict[Exponent, Vector] = {}
    for place, polynomial in polynomials.items():
        for exponent, c in polynomial.table.items():
            rows.setdefault(exponent, {})[place] = c
    found = kernel(field, rows.values(), max(polynomials) + 1)
    return [vector for pivot, vector in found.items() if pivot in polynomials]
