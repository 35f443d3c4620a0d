"""The checks of a certificate of a sequence. docs/certificate-sequences.md defines and proves them.

Read solved (check 1), beginning (2, 3), terms (4), then equation (5).
"""

from certify.checker.data.primes import prove_prime
from certify.checker.data.reading_sequences import SequenceCertificate
from certify.checker.data.verdict import Verdict
from certify.checker.sequences.beginning import check_existence, check_uniqueness
from certify.checker.sequences.equation import check_equation
from certify.checker.sequences.solved import Solved
from certify.checker.sequences.statement import sequence_verdict
from certify.checker.sequences.terms import check_terms


def check_sequence(read: SequenceCertificate) -> Verdict:
    solved = Solved(read)
    check_existence(read, solved)
    counts = [
        {"unknowns": len(read.rows)},
        {"coefficients": sum(f.size for f in read.series), "conditions": len(read.conditions)},
        {"rank": check_uniqueness(read, solved)},
        {"terms": len(read.terms), "far terms": check_terms(read, solved)},
    ]
    if read.equation is not None:
        counts.append(check_equation(read, solved, read.equation))
    if prime := read.ring.field.characteristic:
        prove_prime(prime)
    return sequence_verdict(read, counts)
