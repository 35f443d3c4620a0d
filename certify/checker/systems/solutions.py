"""Checks 4 and 5: the entries are the recoveries of solutions u, and the answer shows them."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial
from itertools import zip_longest
from typing import Any, NamedTuple

from flint import fmpq

from certify.checker.data.comparing import difference
from certify.checker.data.decoding import as_list, as_object
from certify.checker.data.errors import Malformed, Rejected, shorten
from certify.checker.data.polynomials import Polynomial, Polynomials, read_exponent
from certify.checker.data.reading_forms import (
    Closed,
    Exponents,
    Form,
    FormsCertificate,
    Grid,
    Part,
    read_forms_answer,
    read_part,
    read_question,
)
from certify.checker.data.reading_systems import (
    Findings,
    Reduction,
    System,
    read_index,
    read_system_answer,
)
from certify.checker.data.spelling import show
from certify.checker.forms.answer import expected_answer
from certify.checker.forms.operator import Operator
from certify.checker.forms.xi import Xi
from certify.checker.systems.leading import Place, check_canonical


class Solution(NamedTuple):
    """Each form has the c and the number of parts of the scalar form in the same position."""

    u: Form
    entries: list[Form]
    leading: Place | None


def check_solutions(
    top: dict[str, object],
    witness: dict[str, object],
    system: System,
    reduction: Reduction,
    read: FormsCertificate,
    operator: Operator,
) -> Findings:
    meter, xi = system.ring.meter, Xi(read.xi, read.extended, operator.radix)
    question = read_question(top["question"], meter)
    through = read_exponent(witness["through"], "witness.through", meter)
    closed = isinstance(question, Closed)
    answer = read_system_answer(
        top["answer"], system, partial(read_forms_answer, ring=read.ring, closed=closed)
    )
    models = read.shown
    if system.has_rhs and not read.equation.rhs:
        ring = read.extended
        models = [*models, Form("the particular solution", ring, ring.field.one, [[ring.zero]])]
    given = as_list(witness["solutions"], "witness.solutions", len(models))
    solutions = [
        _read_solution(entry, model, read, len(system.rows), number < len(read.basis))
        for number, (entry, model) in enumerate(zip(given, models, strict=True))
    ]
    if solutions:
        _check_length(question, through, solutions, reduction, read, system)
    lift = cache(operator.lift)
    for solution in solutions:
        _check_entries(solution, reduction, xi, through, lift)
    check_canonical([(y.entries, y.leading) for y in solutions], reduction, operator, xi)

    valuations = [str(y.leading.exponent) for y in solutions if y.leading]
    entries = [entry for y in solutions for entry in y.entries]
    flat = replace(
        read, question=question, answer=answer, through=through, basis=entries, particular=None
    )
    expected: Any = expected_answer(flat, operator, xi, valuations)
    size, count = len(system.rows), len(valuations)
    vectors = [expected["basis"][k : k + size] for k in range(0, len(entries), size)]
    dimension = reduction.order if read.ring == "full" else count
    expected |= {"format": 2, "unknowns": system.unknowns, "dimension": dimension}
    expected["basis"] = vectors[:count]
    if read.extension_name and read.ring == "full":
        expected["field"] = read.extension_name
    if system.has_rhs:
        expected["particular"] = next(iter(vectors[count:]), None)
    if reason := difference(answer, expected, "answer"):
        raise Rejected(5, reason, "system")
    exactness = "Each series is exact on E: a coefficient left out there is 0."
    if isinstance(question, Closed):
        exactness = f"Each closed form is exact at every exponent up to {show(question.upto)}."
    if "field" in expected:
        exactness += f" Its coefficients lie in {shorten(read.extension_name)}."
    return Findings(read.ring, dimension, valuations, len(vectors) > count, exactness)


def _read_solution(
    data: object, model: Form, read: FormsCertificate, size: int, is_basis: bool
) -> Solution:
    entry = as_object(data, "a solution", "weights entries" + " leading" * is_basis)
    ring, length, leading = model.ring, len(model.parts), None
    summands = [] if is_basis else [model.parts]
    for pair in as_list(entry["weights"], "the weights of a solution"):
        index, weight = as_list(pair, "a weight", 2)
        other = read.basis[read_index(index, "the form of a weight", len(read.basis))]
        if other.minimal_polynomial != model.minimal_polynomial or other.c != model.c:
            raise Malformed("a weight must belong to a form with the same c")
        if len(other.parts) > length:
            raise Malformed("a weight must belong to a form with no more parts")
        factor = ring.field.read(weight, "a weight")
        ring.meter.charge(sum(map(len, other.parts)))
        summands.append([[f.multiple(factor) for f in part] for part in other.parts])
    parts = [
        _sum(ring, [summand[log] for summand in summands if log < len(summand)])
        for log in range(length)
    ]
    entries = [
        [read_part(part, "a part", ring, len(read.xi)) for part in as_list(y, "an entry", length)]
        for y in as_list(entry["entries"], "the entries of a solution", size)
    ]
    if is_basis:
        exponent, unknown = as_list(entry["leading"], "a leading place", 2)
        leading = Place(
            length - 1,
            read_exponent(exponent, "a leading exponent", ring.meter),
            read_index(unknown, "a leading unknown", size),
        )
    return Solution(
        replace(model, parts=parts), [replace(model, parts=y) for y in entries], leading
    )


def _sum(ring: Polynomials, parts: list[Part]) -> Part:
    return list(map(ring.sum, zip_longest([ring.zero], *parts, fillvalue=ring.zero)))


def _check_length(
    question: Closed | Exponents | Grid,
    through: fmpq,
    solutions: list[Solution],
    reduction: Reduction,
    read: FormsCertificate,
    system: System,
) -> None:
    needed = [y.leading.exponent for y in solutions if y.leading]
    if isinstance(question, Closed):
        needed.append(question.upto)
    elif isinstance(question, Exponents):
        needed += question.members.values()
    elif question.first <= question.last:
        needed.append(fmpq(question.last, question.denominator))
    if needed and max(needed) > through:
        raise Rejected(
            4, f"the entries go through {show(through)}, not {show(max(needed))}", "system"
        )
    top = through + reduction.denominator.valuation
    for recovery in reduction.recoveries if read.shown else ():
        for i, r in enumerate(recovery[1:]):
            if r and r.valuation + system.power(i) * read.through < top:
                raise Rejected(4, "the forms of witness.scalar are too short", "system")


def _check_entries(
    solution: Solution,
    reduction: Reduction,
    xi: Xi,
    through: fmpq,
    lift: Callable[[Polynomial, Polynomials], Polynomial],
) -> None:
    u, top = solution.u, through + reduction.denominator.valuation
    # How far φ^i(u) is needed, by its own coefficient or for a later one, from the last i down.
    reach: list[fmpq] = []
    for i in reversed(range(reduction.order)):
        own = [top - r[1 + i].valuation for r in reduction.recoveries if r[1 + i]]
        reach.append(max([*own, *(later / xi.radix for later in reach[-1:])], default=top))
    images = [u.parts]
    for needed in reach[-2::-1]:
        images.append(xi.phi(images[-1], u.c, needed))

    def times(a: Polynomial, part: Part) -> Part:
        pairs = zip(part, xi.floors, strict=False)
        return [lift(a, u.ring).times(f, top - floor) for f, floor in pairs]

    for k, (constant, *coefficients) in enumerate(reduction.recoveries):
        for log, part in enumerate(solution.entries[k].parts):
            terms = [times(r, image[log]) for r, image in zip(coefficients, images, strict=False)]
            if not solution.leading and not log:
                terms.append(times(constant, [u.ring.one]))
            terms.append([-f for f in times(reduction.denominator, part)])
            if any(_sum(u.ring, terms)):
                raise Rejected(4, f"entry {k + 1} of {u.name} is not its recovery", "system")
