"""All solutions for a root, ξ included: factor L, straighten the factors, and read them off."""

from collections.abc import Sequence
from fractions import Fraction

from refimpl.algebra.closed_form import ClosedForm, Combination, Xis, combined
from refimpl.algebra.field import Element
from refimpl.algebra.linear import reduced_echelon
from refimpl.algebra.problem import Root
from refimpl.algebra.rationals import Exponent
from refimpl.algebra.roots import in_order, splitting, without_ones
from refimpl.closed.classes import Classes
from refimpl.closed.factors import factors
from refimpl.closed.lifting import Lifted, Pool, added, lifts
from refimpl.closed.straightening import Straightened, straightened
from refimpl.fast.polygon import Polygon

Found = tuple[Xis, Exponent, list[ClosedForm], ClosedForm | None]
"""The ξ, how far the forms are exact, the canonical basis, and the particular solution."""


def by_factoring(polygon: Polygon, *, is_full: bool) -> Found:
    """Outside the ring full, only the root 1, with l only if the edges leave room for doubt."""
    operator, rhs, seeds = polygon.form.operator, polygon.form.rhs, polygon.slope_seeds[::-1]
    edges = list(map(polygon.characteristic_polynomial, seeds))
    if not is_full and not rhs:
        # What follows the last root 1 adds no solution with c = 1, so its roots are not needed.
        seeds = seeds[: seeds.index(polygon.resonant_seeds[0]) + 1]
        last = edges[len(seeds) - 1]
        ones = len(last) - len(without_ones(operator.field, last))
        edges = [*edges[: len(seeds) - 1], *[[-operator.field.one, operator.field.one]] * ones]
        seeds += seeds[-1:] * (ones - 1)
    field, embed, found = splitting(operator.field, edges)
    roots = [(seed, c) for seed, on_edge in zip(seeds, found, strict=True) for c in on_edge]
    *coefficients, rhs = (
        a if field == operator.field else a.mapped(field, embed)
        for a in (*operator.coefficients, rhs)
    )
    floor = min([seeds[-1], *([polygon.pi(polygon.rhs_valuation)] if rhs else [])])
    margin = Fraction(2)
    while True:
        product = factors(
            operator.radix,
            coefficients,
            rhs,
            roots,
            ramification=polygon.ramification,
            floor=floor,
            through=seeds[0] + margin,
        )
        system = straightened(operator.radix, polygon.ramification, product)
        if system and (result := _read_off(polygon, system, is_full=is_full)):
            return result
        margin *= 4


def _read_off(polygon: Polygon, system: Straightened, *, is_full: bool) -> Found | None:
    """None if the system is not known past the greatest slope seed."""
    field, has_rhs = system.row[0].known.field, bool(polygon.form.rhs)
    pool, last = Pool(field, polygon.form.operator.radix), len(system.roots) - 1
    own = system.roots[: len(system.roots) - has_rhs]
    roots = [Root(field, c, 1, own.count(c)) for c in set(system.roots if is_full else [field.one])]
    lifted: list[tuple[Root, list[Lifted]]] = []
    for root in in_order(roots):
        lifted.append((root, []))
        for level in lifts(system, root.value, pool):
            lifted[-1][1].extend(level)
            is_solved = not has_rhs or any(last in solution.vector for solution in level)
            is_first = len(level) == len(lifted[-1][1])
            reaches_bound = len(level) - has_rhs == len(polygon.resonant_seeds)
            if not is_full and is_first and is_solved and reaches_bound:
                break
    xis = pool.xis
    columns = [column for _, found in lifted for y in found for column in y.columns]
    known = min(
        f.through + xis.floors[j]
        for column in columns
        for f, entry in zip(system.row, column, strict=True)
        for j in entry
    )
    if known <= polygon.slope_seeds[-1]:
        return None
    classes = Classes(xis, polygon.ramification)
    basis: list[ClosedForm] = []
    particular = None
    for root, found in lifted:
        solutions = [[xis.cut(_first_unknown(system, c), known) for c in y.columns] for y in found]
        sides = [y.vector.get(last, field.zero) if has_rhs else field.zero for y in found]
        forms, solution = _canonical(polygon, classes, root, solutions, sides)
        basis, particular = basis + forms, particular or solution
    return xis, known, basis, particular


def _first_unknown(system: Straightened, column: Sequence[Combination]) -> Combination:
    pairs = zip(system.row, column, strict=True)
    terms = ((j, f.known * x) for f, entry in pairs for j, x in entry.items())
    return combined(system.row[0].known.field, terms)


def _canonical(
    polygon: Polygon,
    classes: Classes,
    root: Root,
    solutions: Sequence[Sequence[Combination]],
    sides: Sequence[Element],
) -> tuple[list[ClosedForm], ClosedForm | None]:
    """The echelon form of the values at the slope seeds, with the highest power of l first.

    Solution k has sides[k] times g on the right.
    """
    field, seeds = root.field, polygon.slope_seeds
    levels = max(map(len, solutions))
    width = 1 + levels * len(seeds)
    rows = []
    for k, (parts, side) in enumerate(zip(solutions, sides, strict=True)):
        row = {0: side, width + k: field.one}
        for log, part in enumerate(parts):
            values = classes.restrict(field, part, seeds)
            start = 1 + (levels - 1 - log) * len(seeds)
            row |= {start + place: values.coefficient(seed) for place, seed in enumerate(seeds)}
        rows.append(row)

    def form(row: dict[int, Element]) -> ClosedForm:
        # A particular solution that is 0 at every slope seed starts where g makes it.
        level, place = divmod(min(set(row) - {0}) - 1, len(seeds))
        parts: list[Combination] = [{} for _ in range(max(1, levels - level))]
        for column in (column for column in row if column >= width):
            for log, part in enumerate(solutions[column - width][: len(parts)]):
                parts[log] = added(parts[log], row[column], part)
        starts = [seeds[place]] if level < levels else []
        if 0 in row and len(parts) == 1:
            starts.append(polygon.pi(polygon.rhs_valuation))
        return ClosedForm(root, tuple(parts), min(starts))

    reduced = reduced_echelon(field, rows)
    basis = sorted(
        (form(row) for pivot, row in reduced.items() if pivot), key=lambda y: len(y.parts)
    )
    return basis, form(reduced[0]) if 0 in reduced else None
