"""The certificate of a sequence as JSON data, as docs/certificate-sequences.md defines it."""

from collections.abc import Mapping

from refimpl.algebra.definition import Relation
from refimpl.algebra.rationals import spell_integer
from refimpl.algebra.system import Row, System
from refimpl.closed.witness import polynomial_data
from refimpl.printing.json_answer import field_data, radix_data
from refimpl.sequences.choosing import Chosen
from refimpl.sequences.least import Derived
from refimpl.sequences.terms import Found


def certificate_data(
    found: Found, terms: Mapping[str, str], derived: Derived | None, *, verified: bool
) -> dict[str, object]:
    """`terms` are those found, spelled."""
    chosen, family = found.chosen, found.chosen.family
    answer: dict[str, object] = {"terms": terms, "verified": verified}
    witness: dict[str, object] = {
        "combinations": [
            [[r, polynomial_data(a)] for r, a in row.items()] for row in family.solved.combinations
        ],
        "deciding": spell_integer(chosen.deciding),
        "through": spell_integer(family.through),
        "series": list(map(polynomial_data, family.particular)),
    }
    if found.steps:
        witness["multipliers"] = list(map(polynomial_data, found.steps.multipliers))
        if found.steps.divisors:
            witness["divisors"] = list(map(polynomial_data, found.steps.divisors))
    if derived:
        answer["equation"] = _row_data(System.of(derived.restated.equation).rows[0])
    return {"format": 2, "sequence": _sequence_data(chosen), "answer": answer, "witness": witness}


def _sequence_data(chosen: Chosen) -> dict[str, object]:
    system = chosen.family.solved.system
    field = system.field
    given = (Relation({place: field.one}, value) for place, value in chosen.conditions.items())
    return field_data(field) | {
        "radix": radix_data(system.radix),
        "rows": list(map(_row_data, system.rows)),
        "lowest": spell_integer(chosen.lowest),
        "conditions": [
            [
                [[k, spell_integer(n), field.data(c)] for (k, n), c in relation.weights.items()],
                field.data(relation.value),
            ]
            for relation in (*chosen.definition.relations, *given)
        ],
    }


def _row_data(row: Row) -> dict[str, object]:
    terms = [[i, k, polynomial_data(a)] for (i, k), a in row.terms.items()]
    return {"terms": terms, "rhs": polynomial_data(row.rhs)}
