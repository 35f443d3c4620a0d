"""Check 5: the sequence satisfies the answer's equation, at every index."""

from certify.checker.data.reading_sequences import FREE, Form, SequenceCertificate
from certify.checker.sequences.solved import ZERO, Solved, is_whole, rejected
from certify.checker.sequences.span import Span


def check_equation(read: SequenceCertificate, solved: Solved, form: Form) -> dict[str, int]:
    if not all(map(is_whole, form.values())):
        raise rejected(5, "the equation has a fractional power")
    if read.substitutions is None:
        return {"independent sections": _check_sections(read, solved, form)}
    for level in range(read.substitutions):
        form = solved.substitute(form, solved.rows, level)
    if form:
        raise rejected(5, f"{read.substitutions} substitutions do not turn the equation into 0")
    return {"substitutions": read.substitutions}


def _check_sections(read: SequenceCertificate, solved: Solved, first: Form) -> int:
    """The forms span a space that is closed under sections, and none has a term up to z^0."""
    span, waiting = Span[tuple[int, int, int]](read.ring.field), [first]
    while waiting:
        form = waiting.pop()
        if not span.add({(int(e.p), *key): c for key, a in form.items() for e, c in a.terms()}):
            continue
        for key, a in form.items():
            if key != FREE and a.valuation + solved.power(key[0]) * (read.through + 1) <= 0:
                raise rejected(5, "the series are too short for a section of the equation")
        if solved.value(form, read.series, ZERO):
            raise rejected(5, "the sequence does not satisfy the equation")
        above = solved.substitute(form, solved.rows)
        digits = {int(e.p) % solved.radix for a in above.values() for e, _ in a.terms()}
        waiting += (solved.section(above, digit) for digit in sorted(digits))
    return span.rank
