"""Check 2: row operations bound the dimension of the system by the order of the equation."""

from collections import defaultdict

from certify.checker.data.errors import Rejected
from certify.checker.data.polynomials import Polynomial
from certify.checker.data.reading_systems import Reduction, Row, Step, System
from certify.checker.forms.operator import Operator


def check_dimension(system: System, reduction: Reduction, operator: Operator) -> None:
    ring, rows = system.ring, list(system.rows)
    for number, step in enumerate(reduction.steps, 1):
        rows[step.target] = row = _combined(system, rows, step)
        if not row.terms or min(row.terms)[0] < 0:
            raise Rejected(2, f"step {number} leaves no term, or one below φ^0", "system")
    ring.meter.charge(len(rows) ** 3)
    for r, multipliers in enumerate(reduction.inverse):
        for k in range(len(rows)):
            pairs = zip(multipliers, rows, strict=True)
            entry = ring.sum(c * row.terms[0, k] for c, row in pairs if (0, k) in row.terms)
            if bool(entry) != (r == k):
                raise Rejected(2, "`inverse` does not make the first matrix diagonal", "system")
    if (total := sum(max(row.terms)[0] for row in rows)) != reduction.order:
        raise Rejected(
            2, f"the orders of the rows add up to {total}, not {reduction.order}", "system"
        )
    if operator.rows[0].i:
        raise Rejected(2, "the equation has no term in u(z)", "system")
    if operator.rhs and not system.has_rhs:
        raise Rejected(2, "the equation has a right-hand side, and the system has none", "system")


def _combined(system: System, rows: list[Row], step: Step) -> Row:
    """Only its left side bears on the dimension."""
    sums: dict[tuple[int, int], list[Polynomial]] = defaultdict(list)
    for r, (shift, multiplier) in step.summands.items():
        power = system.power(shift)
        for (i, k), a in rows[r].terms.items():
            sums[i + shift, k].append(multiplier * a.inflated(power))
    terms = {place: total for place, parts in sums.items() if (total := system.ring.sum(parts))}
    return Row(terms, system.ring.zero)
