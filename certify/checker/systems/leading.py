"""Check 4, continued: the leading terms, which make the basis independent and canonical."""

from typing import NamedTuple

from flint import fmpq

from certify.checker.data.errors import Rejected
from certify.checker.data.polynomials import Polynomial
from certify.checker.data.reading_forms import Form, Grid, Part
from certify.checker.data.reading_systems import Reduction
from certify.checker.data.ruler import common_denominator
from certify.checker.forms.answer import on_grid
from certify.checker.forms.operator import Operator
from certify.checker.forms.xi import Xi


class Place(NamedTuple):
    log: int
    exponent: fmpq
    unknown: int


def check_canonical(
    solutions: list[tuple[list[Form], Place | None]],
    reduction: Reduction,
    operator: Operator,
    xi: Xi,
) -> None:
    """Each solution is its entries, and in the basis its leading place."""
    polynomials = [reduction.denominator, *(row.a for row in operator.rows)]
    polynomials += (r for recovery in reduction.recoveries for r in recovery[1:])
    powers = [start for f in polynomials for start, _ in f.blocks]
    families: dict[tuple[str, str], list[tuple[list[Form], Place | None]]] = {}
    for entries, place in solutions:
        key = entries[0].minimal_polynomial, entries[0].ring.field.spell(entries[0].c)
        families.setdefault(key, []).append((entries, place))
        if place:
            _check_nothing_is_lower(entries, place, reduction.order, powers, xi)
    for family in families.values():
        places = [place for _, place in family if place]
        xi.ring.meter.charge(10 * len(family) * len(places))
        if len(set(places)) < len(places):
            raise Rejected(4, "two solutions have the same leading place", "system")
        if not any(place.log for place in places) and places != sorted(places):
            raise Rejected(4, "the leading places do not ascend", "system")
        for entries, own in family:
            for place in places:
                form = entries[place.unknown]
                part = form.parts[place.log] if place.log < len(form.parts) else [form.ring.zero]
                wanted = form.ring.field.one if place == own else form.ring.field.zero
                if xi.coefficients(part, [place.exponent]) != [wanted]:
                    reason = f"{form.name} must be 1 at its leading place, and 0 at the others"
                    raise Rejected(4, reason, "system")


def _check_nothing_is_lower(
    entries: list[Form], place: Place, order: int, powers: list[fmpq], xi: Xi
) -> None:
    """A valuation is at most m − 1 powers of ℓ deep, so φ^(m − 1) brings it onto a lattice."""
    for k, form in enumerate(entries):
        part, bound = xi.truncated(form.parts[-1], place.exponent), place.exponent
        terms = part[0]
        if any(part[1:]):
            for _ in range(order - 1):
                bound *= xi.radix
                [part] = xi.phi([part], form.ring.field.one, bound)
            terms = _on_the_lattice(part, bound, powers, xi)
        if terms.upto(bound) if k < place.unknown else terms.below(bound):
            raise Rejected(4, f"{form.name} has a term before its leading place", "system")


def _on_the_lattice(part: Part, bound: fmpq, powers: list[fmpq], xi: Xi) -> Polynomial:
    """Its terms up to the bound, on a lattice that holds these powers and its own."""
    starts = [start for f in part for start, _ in f.blocks]
    d = common_denominator(xi.ring.meter, [xi.mesh, *starts, *powers])
    floors = [f.valuation + floor for f, floor in zip(part, xi.floors, strict=False) if f]
    first, last = (min([bound, *floors]) * d).ceil(), (bound * d).floor()
    return on_grid(xi, part, Grid(int(first), int(last), int(d)))
