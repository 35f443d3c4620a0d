"""Checks 3 and 4 in ring `full`.

A series over K[c] is held as its coefficients on 1, c, c², …, each a series over K. The only
operation of K[c] that the checks need is multiplication by c.
"""

from itertools import pairwise

from certify.checker.errors import Rejected, quote
from certify.checker.fields import AnyField, Element
from certify.checker.reading import Series, Twisted
from certify.checker.spelling import spell_polynomial
from certify.checker.system import System, check_equations, rank


def check_twisted_solution(system: System, solution: Twisted, name: str) -> None:
    """Check 3, for each power of l and each power of c."""
    field, rows = system.field, system.polygon.rows
    # φ^k is invertible and commutes with φ, so the least index k may count as 0.
    images = [solution.parts]
    for _ in range(system.polygon.order):
        images.append(_apply_phi(field, solution.minimal_polynomial, images[-1]))
    for log in range(len(solution.parts)):
        for power in range(solution.degree):
            inputs = [
                images[row.index - rows[0].index][log][power] for row in rows for _ in row.powers
            ]
            check_equations(system, inputs, system.zero, f"{name} (log {log})")


def check_count(system: System, solutions: list[Twisted]) -> int:
    """Check 4: there are n independent solutions. Returns the number of different constants."""
    field, order = system.field, system.polygon.order
    count = sum(solution.degree for solution in solutions)
    if count != order:
        raise Rejected(4, f"the solutions have dimension {order}, but the witness lists {count}")
    families: dict[str, list[Twisted]] = {}
    for number, solution in enumerate(solutions, 1):
        if not solution.minimal_polynomial[0]:
            raise Rejected(4, f"0 is a root of the minimal polynomial of solution {number}")
        if not any(map(any, solution.parts[-1])):
            raise Rejected(4, f"the last part of solution {number} is 0")
        families.setdefault(spell_minimal_polynomial(field, solution), []).append(solution)
    for spelled, family in families.items():
        minimal = family[0].minimal_polynomial
        if family[0].degree > 1 and not field.is_irreducible(minimal):
            raise Rejected(4, f"the minimal polynomial {quote(spelled)} is not irreducible")
        # Vectors are independent over K[c] when their multiples by 1, c, c², … are over K.
        logs = max(len(solution.parts) for solution in family)
        vectors = []
        for solution in family:
            components = [
                _at_slope_seeds(system, [part[power] for part in solution.parts], logs)
                for power in range(solution.degree)
            ]
            for _ in range(solution.degree):
                vectors.append([value for component in components for value in component])
                components = _times_c(field, minimal, components)
        if rank(field, vectors) < len(vectors):
            raise Rejected(
                4, f"the solutions with c a root of {quote(spelled)} are not independent"
            )
    return len(families)


def root_name(field: AnyField) -> str:
    return "r" if field.name == "c" else "c"


def spell_minimal_polynomial(field: AnyField, solution: Twisted) -> str:
    return spell_polynomial(list(map(field.spell, solution.minimal_polynomial)), root_name(field))


def _at_slope_seeds(system: System, parts: list[Series], logs: int) -> list[Element]:
    padded = parts + [system.zero] * (logs - len(parts))
    system.field.meter.charge(logs * len(system.unknowns))
    return [series[unknown] for series in padded for unknown in system.unknowns]


def _apply_phi(
    field: AnyField, minimal: list[Element], parts: list[list[Series]]
) -> list[list[Series]]:
    """What φ does besides z ↦ z^ℓ: f_j becomes c·(f_j + f_(j+1))."""
    sums = [
        [field.add_multiple(f, field.one, g) for f, g in zip(part, following, strict=True)]
        for part, following in pairwise(parts)
    ]
    return [_times_c(field, minimal, part) for part in [*sums, parts[-1]]]


def _times_c(field: AnyField, minimal: list[Element], components: list[Series]) -> list[Series]:
    *lower, top = components
    field.meter.charge(10 * len(components))
    shifted = [[field.zero] * len(top), *lower]
    return [
        field.add_multiple(series, field.negative(coefficient), top)
        for series, coefficient in zip(shifted, minimal[:-1], strict=True)
    ]
