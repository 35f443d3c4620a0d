"""Checks 3 and 4 in ring `full`.

A series over K[c] is held as its components on 1, c, c², …, each a series over K. The only
operation of K[c] that the checks need is multiplication by c.
"""

from itertools import pairwise

from certify.checker.data.errors import Rejected, quote
from certify.checker.data.fields import AnyField, Element
from certify.checker.data.reading import Certificate, Series, Twisted
from certify.checker.system import System, substitute


def check_twisted_solutions(system: System, read: Certificate) -> dict[str, int]:
    """Checks 3 and 4. Returns the counts of check 4."""
    order, count = read.equation.order, sum(solution.degree for solution in read.twisted)
    # φ is applied `order` times to each component, so a few digits could ask for any work at all.
    components = sum(len(solution.parts) * solution.degree for solution in read.twisted)
    system.field.meter.require(order * components * (4 + len(system.members)))
    if count != order:
        raise Rejected(4, f"the dimension is {order}, but the witness lists {count}")
    families: dict[str, list[Twisted]] = {}
    for number, solution in enumerate(read.twisted, 1):
        if not any(map(any, solution.parts[-1])):
            raise Rejected(4, f"the last part of solution {number} is 0")
        # No solution has more than order/degree parts, so a longer one fails at its end, cheaply.
        if (surplus := len(solution.parts) - order // solution.degree - 1) > 0:
            _substitute(system, solution, f"solution {number}", first_log=surplus)
        _substitute(system, solution, f"solution {number}")
        families.setdefault(solution.spelled, []).append(solution)
    for spelled, family in families.items():
        minimal = family[0].minimal_polynomial
        if not minimal[0] or (family[0].degree > 1 and not system.field.is_irreducible(minimal)):
            raise Rejected(4, f"{quote(spelled)} is not the minimal polynomial of a nonzero number")
        if not _independent(system, family):
            raise Rejected(4, f"the solutions for a root of {quote(spelled)} are not independent")
    return {"order": order, "constants": len(families)}


def _substitute(system: System, solution: Twisted, name: str, first_log: int = 0) -> None:
    """Check 3, for each power of l from `first_log` on, and each power of c."""
    if any(len(part[0]) != len(system.members) for part in solution.parts):
        raise Rejected(3, f"{name} must have one coefficient for each member of R")
    # φ^k is invertible, so the least index k may count as 0.
    images = [parts := solution.parts[first_log:]]
    for lower, upper in pairwise(system.polygon.rows):
        for _ in range(upper.i - lower.i):
            parts = _apply_phi(system.field, solution.minimal_polynomial, parts)
        images.append(parts)
    for log in range(len(parts)):
        for power in range(solution.degree):
            by_row = [image[log][power] for image in images]
            substitute(system, by_row, system.zero, f"{name} (log {first_log + log})")


def _independent(system: System, family: list[Twisted]) -> bool:
    """Vectors are independent over K[c] when their multiples by 1, c, c², … are so over K."""
    field, logs = system.field, max(len(solution.parts) for solution in family)
    vectors = []
    for solution in family:
        components = [
            [part[power][seed] for part in solution.parts for seed in system.unknowns]
            + [field.zero] * (logs - len(solution.parts)) * len(system.unknowns)
            for power in range(solution.degree)
        ]
        for _ in range(solution.degree):
            vectors.append([value for component in components for value in component])
            components = _times_c(field, solution.minimal_polynomial, components)
    return field.rank(vectors) == len(vectors)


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
    shifted = [[field.zero] * len(top), *lower]
    return [field.add_multiple(f, field.negative(minimal[u]), top) for u, f in enumerate(shifted)]
