"""What an accepted certificate of a system has proved, in words and from its own data."""

import re

from certify.checker.data.errors import CHECK_NAMES, shorten
from certify.checker.data.reading_systems import Findings, Reduction, Row, System
from certify.checker.data.spelling import show, spell_power, spell_sum
from certify.checker.data.verdict import Check, Verdict

_RINGS = {
    "hahn": "Hahn series",
    "puiseux": "Puiseux series",
    "full": "Hahn series with the symbols e_c and l",
    "rational": "rational functions of a root of the variable",
}


def make_system_verdict(
    system: System, reduction: Reduction, scalar: Verdict, found: Findings
) -> Verdict:
    z = "x" if system.ring.field.name == "z" else "z"
    names = stated_names(system.unknowns, system.ring.field.name)
    counts = (
        {key: count for check in scalar.checks[2:4] for key, count in check.counts.items()},
        {"row operations": len(reduction.steps), "order": reduction.order},
        {"equations": len(system.rows)},
        {"solutions": len(found.valuations) + found.has_particular},
        {"valuations": len(found.valuations)},
    )
    return Verdict(
        equation=",\n".join(_spell_row(system, row, names, z) for row in system.rows),
        field=system.field_text,
        claim=" ".join(
            [f"The unknowns are {', '.join(names)}, in this order.", *_state(system, found)]
        ),
        checks=tuple(map(Check, CHECK_NAMES["system"], counts)),
        steps=system.ring.meter.spent,
    )


def stated_names(unknowns: list[str], element: str | None) -> list[str]:
    """Those of the certificate, unless one of them could be read as something else."""
    taken = "".join(["x", "z", (element or "")[:1]])
    if all(re.fullmatch("[A-Za-z](_?[0-9]{1,9})?", y) and y[0] not in taken for y in unknowns):
        return unknowns
    stem = "f" if "y" in taken else "y"
    return [f"{stem}{k}" for k in range(1, len(unknowns) + 1)]


def _spell_row(system: System, row: Row, names: list[str], z: str) -> str:
    left = []
    for (i, k), a in sorted(row.terms.items(), key=lambda term: (-term[0][0], term[0][1])):
        call = f"{names[k]}({spell_power(z, str(system.power(i)))})"
        terms = [(c, spell_power(z, e)) for e, c in a.spelled()]
        c, power = terms[0] if len(terms) == 1 else (spell_sum(terms), "")
        left.append((c, f"{power}*{call}" if power else call))
    return f"{spell_sum(left)} = {spell_sum((c, spell_power(z, e)) for e, c in row.rhs.spelled())}"


def _state(system: System, found: Findings) -> list[str]:
    whose = "the homogeneous system" if system.has_rhs else "the system"
    ring = _RINGS[found.ring] + (f" of radix {show(system.radix)}" if found.ring == "full" else "")
    bound = "" if found.is_complete else "at least "
    sentences = [
        f"In {ring}, the solutions of {whose} form a space of dimension {bound}{found.dimension}."
    ]
    if found.valuations:
        what = "a basis" if found.is_complete else "independent solutions"
        conjugates = ", with their conjugates," if len(found.valuations) < found.dimension else ""
        where = " in their parts with the highest power of l" if found.ring == "full" else ""
        sentences.append(
            f"Those of the answer{conjugates} are {what}, with the valuations "
            f"{', '.join(map(shorten, found.valuations))}{where}."
        )
    if found.has_particular:
        sentences.append("The answer also gives a solution of the system itself.")
    elif system.has_rhs and found.is_complete:
        sentences.append("The system itself has no solution there.")
    if not found.is_complete:
        sentences.append("That there is no other solution is not checked.")
    has_solutions = found.valuations or found.has_particular
    return sentences + ([found.exactness] if has_solutions and found.exactness else [])
