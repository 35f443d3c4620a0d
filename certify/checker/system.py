"""Checks 3 and 4 in rings `hahn` and `puiseux`: the linear system on R, and its solutions."""

from bisect import bisect_left

from certify.checker.data.errors import Rejected, shorten
from certify.checker.data.fields import Element
from certify.checker.data.reading import Certificate, Series
from certify.checker.polygon import Polygon
from certify.checker.stability import Links


class System:
    """One equation for each r in R: the coefficient of z^ψ(r) in L(f) is that in g.

    A member of R is named by its position. `tests` are those where a solution must vanish.
    """

    def __init__(self, read: Certificate, polygon: Polygon, links: Links, tests: list[int]) -> None:
        self.field, self.members = read.equation.field, read.members
        self.polygon, self.links, self.tests = polygon, links, tests
        self.unknowns = [bisect_left(self.members, seed) for seed in polygon.slope_seeds]
        self.zero: Series = [self.field.zero] * len(self.members)
        self.rhs = self.zero.copy()
        for seed, (_, coefficient) in zip(polygon.rhs_seeds, read.equation.rhs, strict=True):
            self.rhs[bisect_left(self.members, seed)] = coefficient

    def image(self, position: int, inputs: list[Series]) -> Element:
        """Σ_p a_p · f[T_p⁻¹(r)], where the term p reads its f from inputs[p]."""
        (terms, sources, starts), coefficients = self.links, self.polygon.coefficients
        total, links = self.field.zero, range(starts[position], starts[position + 1])
        self.field.meter.charge(1 + len(links))
        for link in links:
            if value := inputs[terms[link]][sources[link]]:
                total = self.field.add_product(total, coefficients[terms[link]], value)
        return total

    def inputs(self, by_row: list[Series]) -> list[Series]:
        self.field.meter.charge(len(self.polygon.coefficients))
        return [f for f, row in zip(by_row, self.polygon.rows, strict=True) for _ in row.powers]

    def show(self, position: int) -> str:
        return self.polygon.ruler.show(self.members[position])


def substitute(system: System, by_row: list[Series], rhs: Series, name: str) -> None:
    """Check 3: L(f restricted to R) − g has no term on ψ(R). Each row of L is given its own f."""
    if any(len(series) != len(rhs) for series in by_row):
        raise Rejected(3, f"{name} must have one coefficient for each member of R")
    inputs = system.inputs(by_row)
    for position, wanted in enumerate(rhs):
        if (found := system.image(position, inputs)) != wanted:
            left, right = (shorten(system.field.spell(x)) for x in (found, wanted))
            raise Rejected(3, f"at {system.show(position)}, {name} gives {left}, not {right}")


def check_solutions(system: System, read: Certificate) -> dict[str, int]:
    """Checks 3 and 4. Returns the counts of check 4."""
    field, unknowns, basis = system.field, system.unknowns, read.basis
    if read.speaks_of_particular != bool(read.equation.rhs):
        raise Rejected(3, "the witness must have `particular` exactly when there is an rhs")
    claims = [(f, system.zero, f"solution {number}") for number, f in enumerate(basis, 1)]
    if read.particular is not None:
        claims.append((read.particular, system.rhs, "the particular solution"))
    for series, rhs, name in claims:
        substitute(system, [series] * len(system.polygon.rows), rhs, name)
        for test in system.tests:
            if series[test]:
                raise Rejected(3, f"{name} has a term at the test exponent {system.show(test)}")

    columns = [_constraints(system, unknown, system.zero) for unknown in unknowns]
    rank = field.rank(columns)
    if len(basis) != (nullity := len(unknowns) - rank):
        raise Rejected(4, f"the dimension is {nullity}, but the witness lists {len(basis)}")
    if field.rank([[series[unknown] for unknown in unknowns] for series in basis]) < nullity:
        raise Rejected(4, "the solutions of the basis are not independent")
    # A particular solution that is given has passed check 3, so only its absence needs a proof.
    denied = read.speaks_of_particular and read.particular is None
    if denied and field.rank([*columns, _constraints(system, None, system.rhs)]) == rank:
        raise Rejected(4, "the equation has a solution, but the witness says it has none")
    return {"unknowns": len(unknowns), "rank": rank, "nullity": nullity}


def _constraints(system: System, unknown: int | None, rhs: Series) -> list[Element]:
    """One column of the constraints on the values at the slope seeds.

    Take the f that is 1 at the slope seed `unknown` and 0 at the others, and meets the equation of
    every other r. Return what it leaves in the equations of the slope seeds, then its values at
    the test exponents. All of these lie at or below the greatest slope seed.
    """
    field, links, unknowns = system.field, system.links, set(system.unknowns)
    count = max(unknowns) + 1 if unknowns else 0
    series = [field.one if position == unknown else field.zero for position in range(count)]
    inputs = system.inputs([series] * len(system.polygon.rows))
    column = []
    for position in range(count):
        # Away from the slope seeds f[r] is still 0, so the image sums the lower exponents only.
        missing = field.difference(rhs[position], system.image(position, inputs))
        if position in unknowns:
            column.append(missing)
        elif missing:
            # The one term with T_p⁻¹(r) = r.
            pivot = links.terms[links.sources.index(position, links.starts[position])]
            series[position] = field.quotient(missing, system.polygon.coefficients[pivot])
    return column + [series[position] for position in system.tests]
