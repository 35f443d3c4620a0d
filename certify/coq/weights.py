"""Check 4 without elimination in Coq: how to combine the equations on R (theories/System.v).

A list of weights has one for each member of R, from the least on. The certificate may be false,
so nothing is assumed of it: where no weights exist, there are none, and Coq refuses.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field

from flint import fmpq

from certify.checker import Rejected
from certify.checker.data.fields import AnyField, Element
from certify.checker.polygon import Polygon
from certify.coq.claim import Claim

Vector = dict[int, Element]
"""The nonzero entries, by their position in R."""
RIGHT_SIDE = -1
"""g is carried as one more column, below the others."""


@dataclass
class Weights:
    for_seeds: list[list[Element]] = field(default_factory=list)
    """Each leaves only the coefficient at one slope seed that is no valuation."""
    for_no_solution: list[Element] = field(default_factory=list)
    """These leave 0 on the left side and not on the right."""


def find_weights(claim: Claim) -> Weights:
    certificate = claim.certificate
    try:
        polygon = Polygon(certificate)
    except Rejected:
        return Weights()
    if not polygon.slope_seeds:
        return Weights()
    # As in check 4, nothing above the greatest slope seed takes part.
    members = [r for r in certificate.members if r <= polygon.slope_seeds[-1]]
    columns = {r: position for position, r in enumerate(members)}
    if certificate.ring == "puiseux":
        mesh = _mesh(polygon)
        columns = {r: at for r, at in columns.items() if polygon.ruler.divides(mesh, r)}
    rows = list(_rows(claim, polygon, members, columns))
    scalars = certificate.equation.field

    weights = Weights()
    valuations = {v * certificate.denominator for v in claim.valuations}
    known = {RIGHT_SIDE} | {at for r, at in columns.items() if fmpq(r) in valuations}
    seeds = [columns[s] for s in polygon.slope_seeds if s in columns and columns[s] not in known]
    if seeds:
        echelon = _Echelon(scalars, rows, known)
        weights.for_seeds = [echelon.weights_of(seed) for seed in seeds]
    if claim.speaks_of_particular and claim.particular is None:
        weights.for_no_solution = _Echelon(scalars, rows, set()).weights_of(RIGHT_SIDE)
    return weights


def _mesh(polygon: Polygon) -> fmpq:
    """The step of the lattice of Puiseux solutions, as a numerator over D."""
    ruler = polygon.ruler
    m = ruler.common_denominator(polygon.powers).lcm(ruler.prime_to_radix(polygon.d))
    return fmpq(ruler.denominator, m * polygon.rows[0].scale)


def _rows(
    claim: Claim, polygon: Polygon, members: list[int], columns: dict[int, int]
) -> Iterator[Vector]:
    equation = claim.certificate.equation
    scalars = equation.field
    right_side = {seed: a for seed, (_, a) in zip(polygon.rhs_seeds, equation.rhs, strict=True)}
    for r in members:
        row: Vector = {RIGHT_SIDE: right_side[r]} if r in right_side else {}
        image = polygon.psi(r)
        for _, scale, powers, start in polygon.rows:
            for term, j in enumerate(powers, start):
                polygon.ruler.charge_lookup()
                source, rest = divmod(image - j, scale)
                if not rest and source in columns:
                    _add(scalars, row, scalars.one, {columns[source]: polygon.coefficients[term]})
        yield row


def _add(scalars: AnyField, total: Vector, factor: Element, vector: Vector) -> None:
    scalars.meter.charge(len(vector))
    for position, value in vector.items():
        total[position] = scalars.add_product(total.get(position, scalars.zero), factor, value)
        if not total[position]:
            del total[position]


class _Echelon:
    """Combinations of the rows, each with its weights, and each ending in another column.

    The system is triangular but for a few rows, so most rows are kept as they come.
    """

    def __init__(self, scalars: AnyField, rows: list[Vector], dropped: set[int]) -> None:
        self.scalars = scalars
        self.pivots: dict[int, tuple[Vector, Vector]] = {}
        for position, whole in enumerate(rows):
            row = {column: value for column, value in whole.items() if column not in dropped}
            weights: Vector = {position: scalars.one}
            if (last := self._reduce(row, weights)) is not None:
                self.pivots[last] = row, weights

    def weights_of(self, column: int) -> list[Element]:
        """Those that leave this column alone, if any do."""
        weights: Vector = {}
        if self._reduce({column: self.scalars.one}, weights) is not None:
            return []
        return [weights.get(position, self.scalars.zero) for position in range(max(weights) + 1)]

    def _reduce(self, row: Vector, weights: Vector) -> int | None:
        """Cancel the row from its end. Returns the column that cannot be cancelled, if one is."""
        scalars, column = self.scalars, max(row, default=RIGHT_SIDE)
        while row:
            scalars.meter.charge(1)
            if column in row:
                if column not in self.pivots:
                    return column
                pivot, its_weights = self.pivots[column]
                factor = scalars.negative(scalars.quotient(row[column], pivot[column]))
                _add(scalars, row, factor, pivot)
                _add(scalars, weights, factor, its_weights)
            column -= 1
        return None
