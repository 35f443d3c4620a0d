"""Check 5: the sequence satisfies the answer's equation, at every index."""

from collections import defaultdict
from collections.abc import Iterable

from flint import fmpq

from certify.checker.data.fields import Element
from certify.checker.data.meter import python_steps
from certify.checker.data.reading_sequences import FREE, Form, Key, SequenceCertificate
from certify.checker.sequences.solved import ZERO, Solved, is_whole, rejected
from certify.checker.sequences.span import Span

_Vector = dict[tuple[int, int, int], Element]
"""A form, with the coefficient of z^e·Y_k(z^(ℓ^i)) under (e, i, k)."""


def check_equation(read: SequenceCertificate, solved: Solved, equation: Form) -> dict[str, int]:
    """Its sections span a space that is closed under sections, and none has a term up to z^0."""
    if not all(map(is_whole, equation.values())):
        raise rejected(5, "the equation has a fractional power")
    order = max(i for i, _ in equation)
    span = Span[tuple[int, int, int]](read.ring.field)
    waiting = list(_sections(solved, equation, order))
    while waiting:
        if not span.add(vector := waiting.pop()):
            continue
        form = _form_of(solved, vector)
        for key, a in form.items():
            if key != FREE and a.valuation + solved.power(key[0]) * (read.through + 1) <= 0:
                raise rejected(5, "the series are too short for a section of the equation")
        if solved.value(form, read.series, ZERO):
            raise rejected(5, "the sequence does not satisfy the equation")
        waiting += _sections(solved, form, 1)
    return {"order": order, "independent sections": span.rank}


def _sections(solved: Solved, form: Form, depth: int) -> Iterable[_Vector]:
    """Those modulo ℓ^depth, once the lower levels are substituted."""
    for level in range(depth):
        form = solved.substitute(form, solved.rows, level)
    modulus = int(solved.power(depth).p)
    # The keys are strings, whose hashes a certificate cannot make collide.
    sections: dict[str, _Vector] = defaultdict(dict)
    for (i, k), a in form.items():
        for e, c in a.terms():
            solved.ring.meter.charge(2 * python_steps(e.height_bits(), modulus.bit_length()))
            exponent, residue = divmod(int(e.p), modulus)
            sections[hex(residue)][exponent, max(0, i - depth), k] = c
    return sections.values()


def _form_of(solved: Solved, vector: _Vector) -> Form:
    terms: dict[Key, list[tuple[fmpq, Element]]] = defaultdict(list)
    for (e, i, k), c in vector.items():
        terms[i, k].append((fmpq(e), c))
    return {key: solved.ring.from_terms(each) for key, each in terms.items()}
