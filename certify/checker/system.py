"""Checks 3 and 4 in rings `hahn` and `puiseux`: the linear system on R, and its solutions."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence

from certify.checker.errors import Rejected, shorten
from certify.checker.fields import AnyField, Element
from certify.checker.polygon import Polygon
from certify.checker.reading import Series
from certify.checker.stability import Links


class System:
    """One equation for each r in R: the coefficient of z^ψ(r) in L(f) is that in g.

    A member of R is named by its position. `tests` are those where a solution must vanish.
    """

    def __init__(
        self, field: AnyField, polygon: Polygon, members: list[int], links: Links, tests: list[int]
    ) -> None:
        self.field = field
        self.polygon = polygon
        self.members = members
        self.links = links
        self.tests = tests
        self.unknowns = [bisect_left(members, seed) for seed in polygon.slope_seeds]
        self.zero: Series = [field.zero] * len(members)
        self.rhs = self.zero.copy()
        for seed, (_, coefficient) in zip(polygon.rhs_seeds, polygon.rhs, strict=True):
            self.rhs[bisect_left(members, seed)] = coefficient

    def image(self, position: int, inputs: Sequence[Series]) -> Element:
        """Σ_p a_p · f[T_p⁻¹(r)], where the term p reads its f from inputs[p]."""
        links, coefficients = self.links, self.polygon.coefficients
        add_product, total = self.field.add_product, self.field.zero
        start, stop = links.starts[position], links.starts[position + 1]
        for term, source in zip(links.terms[start:stop], links.sources[start:stop], strict=True):
            if value := inputs[term][source]:
                total = add_product(total, coefficients[term], value)
        return total

    def charge_pass(self, count: int) -> None:
        """Charge for evaluating the first `count` equations."""
        steps = 2 * count + 2 * self.links.starts[count] + len(self.polygon.coefficients)
        self.field.meter.charge(steps)

    def inputs(self, series: Series) -> list[Series]:
        return [series] * len(self.polygon.coefficients)

    def show(self, position: int) -> str:
        return self.polygon.show(self.members[position])


def check_equations(system: System, inputs: Sequence[Series], rhs: Series, name: str) -> None:
    """Check 3: L(f restricted to R) − g has no term on ψ(R)."""
    system.charge_pass(len(rhs))
    for position, wanted in enumerate(rhs):
        found = system.image(position, inputs)
        if found != wanted:
            power = system.polygon.show(system.polygon.psi(system.members[position]))
            left, right = (shorten(system.field.spell(x)) for x in (found, wanted))
            raise Rejected(
                3,
                f"{name} breaks the equation of {system.show(position)} in R: the coefficient "
                f"of z^({power}) is {left} on the left and {right} on the right",
            )


def check_solution(system: System, series: Series, rhs: Series, name: str) -> None:
    """Check 3 for one series, with the test exponents."""
    check_equations(system, system.inputs(series), rhs, name)
    for position in system.tests:
        if series[position]:
            raise Rejected(
                3, f"{name} is no Puiseux series: it has a term at {system.show(position)}"
            )


def check_completeness(system: System, basis: list[Series], particular: Series | None) -> int:
    """Check 4: the basis spans, and "no solution" is true. Returns the rank of the constraints."""
    field, unknowns = system.field, system.unknowns
    columns = [_constraints(system, unknown, system.zero) for unknown in unknowns]
    constraints = rank(field, columns)
    nullity = len(unknowns) - constraints
    if len(basis) != nullity:
        raise Rejected(
            4, f"the solutions have dimension {nullity}, but the witness lists {len(basis)}"
        )
    if rank(field, ([series[unknown] for unknown in unknowns] for series in basis)) < nullity:
        raise Rejected(4, "the solutions of the basis are not independent")
    # A particular solution that is given has passed check 3, so the equations are consistent.
    if system.polygon.rhs and particular is None:
        columns.append(_constraints(system, None, system.rhs))
        if rank(field, columns) == constraints:
            raise Rejected(4, "the equation has a solution, but the witness says it has none")
    return constraints


def _constraints(system: System, unknown: int | None, rhs: Series) -> list[Element]:
    """One column of the constraints on the values at the slope seeds.

    Take the f that is 1 at the slope seed `unknown` and 0 at the others, and meets the equation of
    every other r. Return what it leaves in the equations of the slope seeds, then its values at
    the test exponents. All of these lie at or below the greatest slope seed.
    """
    field, links, unknowns = system.field, system.links, set(system.unknowns)
    count = max(unknowns, default=-1) + 1
    system.charge_pass(count)
    field.meter.charge(4 * count)
    series = [field.one if position == unknown else field.zero for position in range(count)]
    inputs = system.inputs(series)
    minus_one = field.negative(field.one)
    column = []
    for position in range(count):
        # Away from the slope seeds f[r] is still 0, so this sums the lower exponents only.
        missing = field.add_product(rhs[position], minus_one, system.image(position, inputs))
        if position in unknowns:
            column.append(missing)
        elif missing:
            # The one term with T_p⁻¹(r) = r.
            pivot = links.terms[links.sources.index(position, links.starts[position])]
            series[position] = field.product(
                field.inverse(system.polygon.coefficients[pivot]), missing
            )
    return column + [series[position] for position in system.tests]


def rank(field: AnyField, vectors: Iterable[list[Element]]) -> int:
    """By Gaussian elimination; each vector that is kept has −1 at its pivot."""
    kept: list[tuple[int, list[Element]]] = []
    for vector in vectors:
        field.meter.charge(len(kept) + len(vector))
        for pivot, other in kept:
            if vector[pivot]:
                vector = field.add_multiple(vector, vector[pivot], other)
        if any(vector):
            pivot = first_nonzero(vector)
            factor = field.negative(field.inverse(vector[pivot]))
            kept.append((pivot, field.add_multiple([field.zero] * len(vector), factor, vector)))
    return len(kept)


def first_nonzero(values: Iterable[object]) -> int:
    return next(position for position, value in enumerate(values) if value)
