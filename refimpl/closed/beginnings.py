"""The canonical solutions up to just past the greatest slope seed, by the cheapest way there is."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import cast

from refimpl.algebra.closed_form import ClosedForm, Combination, Xis
from refimpl.algebra.errors import InputError
from refimpl.algebra.extension import Extension
from refimpl.algebra.field import Element, Field
from refimpl.algebra.problem import Ring, Root
from refimpl.algebra.rationals import Exponent
from refimpl.algebra.roots import multiplicity_of_one, require_separable, roots_of
from refimpl.closed.gauge import by_factoring
from refimpl.closed.lattice import Lattice
from refimpl.fast.polygon import Polygon


@dataclass(frozen=True)
class Beginnings:
    """They are exact up to `known`. The last two have powers of l, and serve the ring hahn."""

    xis: Xis
    known: Exponent
    basis: Sequence[ClosedForm]
    particular: ClosedForm | None = None
    others: Sequence[ClosedForm] = ()
    obstruction: ClosedForm | None = None


def without_xi(polygon: Polygon, ring: Ring) -> Beginnings | None:
    """The solutions in the ring, if Puiseux series, e_c and l show them to be complete."""
    operator, has_rhs = polygon.form.operator, bool(polygon.form.rhs)
    field, edges = operator.field, list(map(polygon.characteristic_polynomial, polygon.slope_seeds))
    xis = Xis(field, operator.radix)
    # No Puiseux solution has an exponent strictly between two points of the lattice.
    last = max(polygon.slope_seeds or [polygon.seeds[0] - 1 if polygon.seeds else Fraction(0)])
    known = last + Fraction(1, 2 * polygon.ramification)
    one = Root(field, field.one, 1, sum(multiplicity_of_one(field, edge) for edge in edges))
    if ring == "full":
        basis, particular = list[ClosedForm](), None
        roots = roots_of(field, edges)
        require_separable(roots)
        for root in [one] * (has_rhs and not one.multiplicity) + roots:
            with_rhs = has_rhs and root == one
            lattice = Lattice(polygon, root, root.multiplicity + with_rhs)
            found, solution = lattice.solutions(with_rhs=with_rhs)
            if len(found) < root.multiplicity or (with_rhs and not solution):
                return None
            basis, particular = [*basis, *found], particular or solution
        return Beginnings(xis, known, basis, particular)
    if not one.multiplicity and not has_rhs:
        return Beginnings(xis, known, [])
    basis, particular = Lattice(polygon, one, 1).solutions(with_rhs=has_rhs)
    is_complete = len(basis) == len(polygon.resonant_seeds) and bool(particular) == has_rhs
    if ring == "puiseux" or is_complete:
        return Beginnings(xis, known, basis, particular)
    if (levels := one.multiplicity + has_rhs) > 1:
        basis, particular = Lattice(polygon, one, levels).solutions(with_rhs=has_rhs)
    if len(basis) == one.multiplicity and bool(particular) == has_rhs:
        return _apart_from_logarithms(Beginnings(xis, known, basis, particular))
    return None


def with_xi(polygon: Polygon, ring: Ring) -> Beginnings:
    """The solutions in the ring hahn or full, over a field that holds the roots that they need."""
    found = Beginnings(*by_factoring(polygon, is_full=ring == "full"))
    if ring == "full":
        return _pruned(found)
    found = _pruned(_apart_from_logarithms(found))
    base, field = polygon.form.operator.field, found.xis.field
    if field == base:
        return found

    def descended(element: Element) -> Element:
        first, *rest = cast(Extension, field).coordinates(element)
        if rest:
            raise InputError(f"{element} is not in {base}")
        return first

    try:
        return _mapped(found, base, descended)
    except InputError:
        return found


def _apart_from_logarithms(found: Beginnings) -> Beginnings:
    is_hahn = not found.particular or len(found.particular.parts) == 1
    return replace(
        found,
        basis=[form for form in found.basis if len(form.parts) == 1],
        others=[form for form in found.basis if len(form.parts) > 1],
        particular=found.particular if is_hahn else None,
        obstruction=None if is_hahn else found.particular,
    )


def _pruned(found: Beginnings) -> Beginnings:
    """Without the ξ that no form needs, and with those of the answer first."""

    def needed(forms: Iterable[ClosedForm | None]) -> list[int]:
        return found.xis.needed_by(part for form in forms if form for part in form.parts)

    order = needed([*found.basis, found.particular]) + needed([*found.others, found.obstruction])
    place = {old: new for new, old in enumerate(dict.fromkeys([0, *order]))}
    kept = replace(found.xis, rows=tuple(found.xis.rows[old - 1] for old in place if old))
    return _changed(
        replace(found, xis=kept), lambda c: dict(sorted((place[j], f) for j, f in c.items()))
    )


def _mapped(found: Beginnings, field: Field, image: Callable[[Element], Element]) -> Beginnings:
    return _changed(
        replace(found, xis=replace(found.xis, field=field)),
        lambda combination: {j: f.mapped(field, image) for j, f in combination.items()},
        lambda root: replace(root, field=field, value=image(root.value)),
    )


def rescaled(found: Beginnings, power: Fraction) -> Beginnings:
    """The same with z^power in place of z."""
    changed = _changed(found, lambda c: {j: f.inflate(power) for j, f in c.items()}, scale=power)
    return replace(changed, known=found.known * power)


def _changed(
    found: Beginnings,
    combination: Callable[[Combination], Combination],
    root: Callable[[Root], Root] = lambda root: root,
    scale: Exponent = 1,
) -> Beginnings:
    def form(y: ClosedForm) -> ClosedForm:
        return ClosedForm(root(y.root), tuple(map(combination, y.parts)), y.valuation * scale)

    return Beginnings(
        replace(found.xis, rows=tuple(map(combination, found.xis.rows))),
        found.known,
        list(map(form, found.basis)),
        found.particular and form(found.particular),
        list(map(form, found.others)),
        found.obstruction and form(found.obstruction),
    )
