"""Checks 4 and 5 in the ring rational: as many independent solutions as the equation has."""

from itertools import pairwise
from typing import Any

from certify.checker.data.comparing import difference
from certify.checker.data.decoding import as_list
from certify.checker.data.errors import Rejected
from certify.checker.data.reading_systems import Findings, System, read_system_answer
from certify.checker.forms.operator import Operator
from certify.checker.rational import Quotient, read_rational_answer, residual, shown


def check_quotients(
    top: dict[str, object],
    witness: dict[str, object],
    system: System,
    scalar: dict[str, Any],
    operator: Operator,
) -> Findings:
    """`scalar` has been accepted, so its answer is true."""
    ring, known = system.ring, scalar["answer"]
    answer = read_system_answer(top["answer"], system, read_rational_answer)
    count = len(known["basis"])
    has_particular = bool(known["particular"] if operator.rhs else system.has_rhs)
    vectors = [
        [_read(system, y) for y in as_list(entry, "a solution", len(system.rows))]
        for entry in as_list(witness["solutions"], "witness.solutions", count + has_particular)
    ]
    for number, vector in enumerate(vectors):
        for row in system.rows:
            terms = ((a, system.power(i), vector[k]) for (i, k), a in row.terms.items())
            if residual(terms, row.rhs if number == count else ring.zero):
                raise Rejected(4, f"solution {number + 1} does not solve the system", "system")
    if not all(any(p for p, _ in vector) for vector in vectors[:count]):
        raise Rejected(4, "a solution of the basis is 0", "system")
    places = [min((p.valuation, k) for k, (p, _) in enumerate(y) if p) for y in vectors[:count]]
    if any(first >= second for first, second in pairwise(places)):
        raise Rejected(4, "the leading places do not ascend", "system")
    valuations = [str(exponent) for exponent, _ in places]
    is_complete = answer["no_others"] == "checked"
    expected = {"format": 2, "unknowns": system.unknowns, "dimension": count}
    expected |= {"valuations": valuations, "basis": [list(map(shown, y)) for y in vectors[:count]]}
    expected["no_others"] = known["no_others"] if is_complete else "unchecked"
    if system.has_rhs:
        expected["particular"] = list(map(shown, vectors[-1])) if has_particular else None
    if reason := difference(answer, expected, "answer"):
        raise Rejected(5, reason, "system")
    return Findings("rational", count, valuations, has_particular, is_complete=is_complete)


def _read(system: System, data: object) -> Quotient:
    p, q = (system.ring.read(part, "an entry") for part in as_list(data, "an entry", 2))
    if not q or q.valuation != 0:
        raise Rejected(4, "a denominator must have the valuation 0", "system")
    return p, q
