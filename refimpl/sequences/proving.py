"""Deciding whether the chosen solution of a system satisfies an equation."""

from refimpl.algebra.budget import charge
from refimpl.algebra.equation import Equation
from refimpl.algebra.linear import Vector, plus_multiple
from refimpl.sequences.choosing import Chosen
from refimpl.sequences.solved import FREE, Form, Solved, section_of


def form_of(equation: Equation) -> Form:
    """Its left side less its right, for the first unknown."""
    form = {(i, 0): a for i, a in enumerate(equation.coefficients)} | {FREE: -equation.rhs}
    return {key: a for key, a in form.items() if a}


def substitutions_to_zero(solved: Solved, form: Form, most: int) -> int | None:
    """If the rows turn the form into 0, level by level, then every solution annihilates it."""
    for level in range(most):
        if not (form := solved.substituted(form, level)):
            return level + 1
    return None


def reach_of_proof(solved: Solved) -> int:
    """How far `annihilates` needs the solution, for a form without negative powers."""
    return 1 - int(min([0, *(a.lowest for row in solved.rows for (i, _), a in row.items() if i)]))


def annihilates(chosen: Chosen, form: Form) -> bool:
    """Whether the chosen solution makes the form 0.

    Substituting and taking sections leads to finitely many independent forms. If none of them has
    a term up to z^0, then their least valuation v has v ≥ ℓ·v, so they all vanish.
    """
    solved, field = chosen.family.solved, chosen.family.solved.field
    series = chosen.family.reaching(reach_of_proof(solved)).particular
    columns: dict[tuple[int, int, object], int] = {}
    basis: dict[int, Vector] = {}
    waiting = [form]
    while waiting:
        form = waiting.pop()
        vector = {
            columns.setdefault((*key, e), len(columns)): c
            for key, a in form.items()
            for e, c in a.table.items()
        }
        charge(4 * len(vector))
        while vector and (pivot := max(vector)) in basis:
            vector = plus_multiple(field, vector, -vector[pivot], basis[pivot])
        if not vector:
            continue
        basis[pivot] = plus_multiple(field, {}, vector[pivot] ** -1, vector)
        if solved.value(form, series, 0):
            return False
        above = solved.substituted(form)
        residues = {residue for a in above.values() for residue in a.classes(solved.radix)}
        waiting += (section_of(above, int(residue), solved.radix) for residue in sorted(residues))
    return True
