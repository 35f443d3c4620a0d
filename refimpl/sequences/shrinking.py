"""A smaller system for the chosen solution, from the linear relations among its unknowns.

The series of an automaton's states, for example, add up to 1/(1 − z).
"""

from collections.abc import Iterator

from refimpl.algebra.budget import charge
from refimpl.algebra.elimination import primitive
from refimpl.algebra.linear import Vector, kernel
from refimpl.algebra.series import Series
from refimpl.algebra.system import Row, System
from refimpl.sequences.choosing import Chosen
from refimpl.sequences.proving import annihilates
from refimpl.sequences.solved import FREE, Form, collected

_MOST_UNKNOWNS = 240
_TERMS_PER_UNKNOWN = 8


def shrunk(chosen: Chosen) -> System:
    """Each relation that is guessed and then proved removes an unknown other than the first."""
    solved = chosen.family.solved
    rows = {k: row | {(0, k): -solved.q} for k, row in enumerate(solved.rows)}
    removed: list[tuple[int, Form]] = []
    for guessed in _guessed_relations(chosen):
        relation = guessed
        for k, earlier in removed:
            relation = _without(relation, k, earlier, solved.radix)
        others = [k for _, k in relation if k > 0]
        if others and annihilates(chosen, guessed):
            k = min(reversed(others), key=lambda k: relation[0, k].size)
            removed.append((k, relation))
            rows = {
                j: _without(row, k, relation, solved.radix) for j, row in rows.items() if j != k
            }
    place, zero = {k: number for number, k in enumerate(rows)}, Series(solved.field)
    kept = tuple(
        Row({(i, place[k]): a for (i, k), a in row.items() if k >= 0}, -row.get(FREE, zero))
        for row in rows.values()
    )
    return System(solved.radix, tuple(solved.system.unknowns[k] for k in rows), kept)


def _guessed_relations(chosen: Chosen) -> Iterator[Form]:
    """Those of low degree first. Taking sections brings any relation down to the degree tried."""
    solved, count = chosen.family.solved, len(chosen.family.particular)
    entries = [solved.q, *(a for row in solved.rows for a in row.values())]
    span = max(a.highest for a in entries) - min(a.lowest for a in entries)
    degree = min(int(span) // (solved.radix - 1), _MOST_UNKNOWNS // (count + 1) - 1)
    if count < 2 or degree < 0:
        return
    columns = [(k, d) for d in range(degree, -1, -1) for k in range(-1, count)]
    through = max(0, chosen.deciding) + _TERMS_PER_UNKNOWN * len(columns)
    series = [*chosen.family.reaching(through).particular, Series.monomial(solved.field)]
    equations: dict[object, Vector] = {}
    for place, (k, d) in enumerate(columns):
        charge(series[k].size)
        for e, c in series[k].through(through - d).table.items():
            equations.setdefault(e + d, {})[place] = c
    # An automaton repeats most of its equations.
    distinct = {tuple(equation.items()): equation for equation in equations.values()}
    for vector in reversed(kernel(solved.field, distinct.values(), len(columns)).values()):
        terms = ((columns[place], c) for place, c in vector.items())
        monomials = (((0, k), Series.of(solved.field, [(d, c)])) for (k, d), c in terms)
        yield collected(solved.field, monomials)


def _without(form: Form, k: int, relation: Form, radix: int) -> Form:
    for level in [i for i, j in form if j == k]:
        moved = {key: a.inflate(radix**level) for key, a in relation.items()}
        pivot, factor = moved[0, k], -form[level, k]
        added = ((key if key == FREE else (level, key[1]), a * factor) for key, a in moved.items())
        form = collected(pivot.field, [*((key, a * pivot) for key, a in form.items()), *added])
    return dict(zip(form, primitive(list(form.values())), strict=True)) if form else form
