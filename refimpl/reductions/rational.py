"""The rational solutions of a system: Y is rational exactly when u is."""

from collections.abc import Sequence
from fractions import Fraction

from refimpl.algebra.division import series_quotient
from refimpl.algebra.linear import Vector
from refimpl.algebra.problem import RationalSpace, Root
from refimpl.algebra.quotients import Quotient
from refimpl.algebra.series import Series
from refimpl.algebra.system_space import SolutionVector, SystemSpace
from refimpl.reductions.canonical import Place, Terms, canonical
from refimpl.reductions.scalar import Reduction


def rational_solutions(reduction: Reduction, scalar: RationalSpace) -> SystemSpace:
    system, field = reduction.system, reduction.system.field
    zero, bound = Quotient.whole(Series(field)), max(scalar.valuations, default=Fraction(0))
    basis = [_lifted(reduction, u, is_particular=False) for u in scalar.basis]
    is_solvable = scalar.particular or (system.has_rhs and not reduction.equation.rhs)
    particular = [zero] * len(system.unknowns)
    if is_solvable:
        particular = _lifted(reduction, scalar.particular or zero, is_particular=True)
    terms = {k: _terms(vector, bound) for k, vector in enumerate(basis)}
    weights, correction = canonical(field, terms, _terms(particular, bound))

    def mixed(start: Sequence[Quotient], row: Vector) -> SolutionVector:
        factors = [(Quotient.whole(Series(field, [(0, w)])), basis[t]) for t, w in row.items()]
        entries = (
            Quotient.sum(field, [entry, *(w * vector[k] for w, vector in factors)])
            for k, entry in enumerate(start)
        )
        return SolutionVector(Root(field, field.one, 1, 0), tuple(entries))

    solutions = [mixed([zero] * len(particular), row) for row in weights.values()]
    solutions += [mixed(particular, correction)] if is_solvable else []
    valuations = tuple(place.exponent for place in weights)
    return SystemSpace(
        system, "rational", field, valuations, tuple(solutions), is_complete=scalar.is_bound_reached
    )


def _lifted(reduction: Reduction, u: Quotient, *, is_particular: bool) -> list[Quotient]:
    radix, vector = reduction.system.radix, []
    for recovery in reduction.recoveries:
        terms = [
            Quotient.whole(r) * u.inflate(radix**i) for i, r in enumerate(recovery.coefficients)
        ]
        terms += [Quotient.whole(recovery.constant)] * is_particular
        vector.append(Quotient.sum(u.field, terms) / Quotient.whole(reduction.denominator))
    return vector


def _terms(vector: Sequence[Quotient], bound: Fraction) -> Terms:
    return {
        Place(0, exponent, k): c
        for k, entry in enumerate(vector)
        for exponent, c in series_quotient(entry.numerator, entry.denominator, bound).terms.items()
    }
