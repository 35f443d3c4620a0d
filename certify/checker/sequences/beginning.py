"""Checks 2 and 3: the series begin a solution that meets the conditions, and no other does."""

from collections import defaultdict

from flint import fmpq

from certify.checker.data.fields import Element
from certify.checker.data.reading_sequences import FREE, Place, SequenceCertificate
from certify.checker.data.spelling import show
from certify.checker.sequences.solved import Solved, is_whole, rejected
from certify.checker.sequences.span import Span


def check_existence(read: SequenceCertificate, solved: Solved) -> None:
    field, through = read.ring.field, fmpq(read.through)
    if read.through <= solved.threshold:
        raise rejected(2, f"`through` must exceed the threshold, {show(solved.threshold)}")
    for k, f in enumerate(read.series):
        if f and (not is_whole(f) or f.valuation < read.lowest or f.above(through)):
            raise rejected(2, f"series {k} must have whole powers, from `lowest` to `through`")
    for k, (row, f) in enumerate(zip(solved.rows, read.series, strict=True)):
        if rest := solved.q.times(f, through) - solved.value(row, read.series, through):
            raise rejected(2, f"the equation of unknown {k} fails at z^{show(rest.valuation)}")
    for number, (weights, value) in enumerate(read.conditions, 1):
        total = field.zero
        for (n, k), weight in weights.items():
            if not read.lowest <= n <= read.through:
                raise rejected(2, f"condition {number} must lie from `lowest` to `through`")
            total = field.add_product(total, weight, read.series[k][fmpq(n)])
        if total != value:
            raise rejected(2, f"condition {number} does not hold")


def check_uniqueness(read: SequenceCertificate, solved: Solved) -> int:
    """The homogeneous equations and conditions up to `deciding` have full rank."""
    field, lowest, top = read.ring.field, read.lowest, read.deciding
    if top < solved.threshold:
        raise rejected(3, f"`deciding` must be at least the threshold, {show(solved.threshold)}")
    size = len(read.rows) * (top - lowest + 1)
    field.meter.require(size)
    equations: dict[Place, dict[Place, Element]] = defaultdict(dict)
    for k, row in enumerate(solved.rows):
        for (i, j), a in (row | {(0, k): -solved.q}).items():
            power = int(solved.power(i).p)
            for e, c in a.upto(fmpq(top - power * lowest)).terms() if (i, j) != FREE else ():
                shift = int(e.p)
                stop = (top - shift) // power + 1
                field.meter.charge((stop - lowest) * (1 + (shift.bit_length() >> 6)))
                for n in range(lowest, stop):
                    equation = equations[shift + power * n, k]
                    earlier = equation.get((n, j))
                    equation[n, j] = field.add_product(earlier, field.one, c) if earlier else c
    span = Span[Place](field)
    for weights, _ in read.conditions:
        if all(n <= top for n, _ in weights):
            span.add(weights)
    for place in sorted(equations):
        span.add(equations[place])
    if span.rank < size:
        raise rejected(3, f"{size - span.rank} of the coefficients up to `deciding` remain free")
    return size
