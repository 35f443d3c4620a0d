"""A recurrence as a Mahler system.

Let F_r be the part of a sequence's series on the indices ≡ r modulo the period. The case of r makes
F_r a sum of monomials times parts at powers of z, plus a rational function for the forcing term,
plus a polynomial that mends the first indices. Classes that all rules treat alike are added up.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product

from refimpl.algebra.budget import charge
from refimpl.algebra.definition import Definition, Relation
from refimpl.algebra.errors import LimitError
from refimpl.algebra.field import Element
from refimpl.algebra.linear import Vector
from refimpl.algebra.quotients import Quotient
from refimpl.algebra.series import Series
from refimpl.algebra.system import Row, System
from refimpl.algebra.tables import power
from refimpl.reductions.assembly import Entries, common_radix, distinct_names, row_of
from refimpl.reductions.cases import Case, Cases, cases_of
from refimpl.reductions.first_terms import MAX_FIRST_TERMS, Affine, Term, first_terms
from refimpl.reductions.progressions import Growth
from refimpl.reductions.rules import Recurrence
from refimpl.reductions.running_sums import with_running_sums

Part = tuple[str, int]
"""A sequence, and a residue of its indices."""
Sources = dict[tuple[int, str, int], Series]
"""The coefficient of F(z^(ℓ^i)), by i and the part that F is."""
Rest = dict[Term | None, Quotient]
"""What a part has beyond its sources: a multiple of each free term, and under None of 1."""


@dataclass(frozen=True)
class _Unknowns:
    """The numbers of the unknowns. A sequence's whole series stands for its part of residue 0.

    A term that the recurrence leaves free, and that a row needs, is a constant unknown C = φC.
    """

    modulus: int
    parts: dict[Part, int]
    constants: dict[Term, int]

    @staticmethod
    def of(sequences: Sequence[str], modulus: int, free: Sequence[Term]) -> _Unknowns:
        parts = {part: k for k, part in enumerate(product(sequences, range(modulus)))}
        return _Unknowns(modulus, parts, {term: k for k, term in enumerate(free, len(parts))})

    @property
    def labels(self) -> list[str]:
        labels = [f"{name}_{residue}" if residue else name for name, residue in self.parts]
        labels += [f"{name}_at_{n}".replace("-", "minus") for name, n in self.constants]
        return [label[0].upper() + label[1:] for label in labels]


def definition_of(recurrence: Recurrence, radix: int | None) -> Definition:
    recurrence = with_running_sums(recurrence)
    cases = cases_of(recurrence)
    slopes = {slope for case in cases.table.values() for _, slope, _ in case.weights if slope}
    radix, levels = common_radix({cases.period // slope for slope in slopes}, radix)
    return _Translation(recurrence, cases, radix, levels).definition()


@dataclass(frozen=True)
class _Translation:
    recurrence: Recurrence
    cases: Cases
    radix: int
    # For each quotient of a left index by a right one, its logarithm to the radix.
    levels: Mapping[int, int]

    def __post_init__(self) -> None:
        if self.cases.start - self.earliest > MAX_FIRST_TERMS:
            raise LimitError(
                f"the given values, ranges and shifts span more than {MAX_FIRST_TERMS:,} indices, "
                "which is the limit"
            )

    @cached_property
    def earliest(self) -> int:
        """No case, applied at a lower index, reaches a term from the offset on."""
        period, offset = self.cases.period, self.recurrence.offset
        reached = (
            residue - period * ((shift - offset) // slope)
            for (_, residue), case in self.cases.table.items()
            for _, slope, shift in case.weights
            if slope
        )
        return min(0, offset, *reached)

    def _arguments(self, residue: int) -> range:
        """The q of the indices before the cases hold."""
        period = self.cases.period
        return range(
            -((residue - self.earliest) // period), -((residue - self.cases.start) // period)
        )

    @cached_property
    def reach(self) -> int:
        """Applied at those indices, the cases refer to no term from this index on."""
        ends = (
            slope * (self._arguments(residue).stop - 1) + shift + 1
            for (_, residue), case in self.cases.table.items()
            for _, slope, shift in case.weights
        )
        return max([self.cases.start, *ends])

    def definition(self) -> Definition:
        recurrence = self.recurrence
        first = first_terms(recurrence, self.cases, self.reach)
        sources = {part: self._sources(part[1], case) for part, case in self.cases.table.items()}
        rests = {part: self._rest(part, first.values) for part in self.cases.table}
        modulus = next(d for d in range(1, self.cases.period + 1) if self._merges(sources, d))
        free = sorted({term for rest in rests.values() for term in rest if term})
        unknowns = _Unknowns.of(recurrence.sequences, modulus, free)
        variable, names = distinct_names(unknowns.labels, recurrence.symbols)
        system = System(self.radix, names, self._rows(unknowns, sources, rests), variable)
        given, relations = self._conditions(unknowns, first.values)

        def first_violation(series: Sequence[Sequence[Element]]) -> int | None:
            terms = {name: series[unknowns.parts[name, 0]] for name in recurrence.sequences}
            return recurrence.first_violation(terms, first.below)

        understood = tuple(rule.spell(recurrence.offset) for rule in recurrence.rules)
        return Definition(system, understood, recurrence.offset, given, first_violation, relations)

    def _rows(
        self, unknowns: _Unknowns, sources: Mapping[Part, Sources], rests: Mapping[Part, Rest]
    ) -> tuple[Row, ...]:
        field, parts, modulus = self.recurrence.field, unknowns.parts, unknowns.modulus
        one, rows = Quotient.whole(Series.monomial(field)), []
        for (name, residue), k in parts.items():
            step = modulus if residue else 1
            members = [(name, r) for r in range(residue, self.cases.period, step)]
            entries: Entries = [((0, k), one)]
            for (i, other, r), a in _added(sources, members).items():
                if r < modulus:
                    entries.append(((i, parts[other, r]), Quotient.whole(-a)))
                # The part of residue 0 is the whole series less the other parts.
                for s in () if r else range(1, modulus):
                    entries.append(((i, parts[other, s]), Quotient.whole(a)))
            for term, value in (item for member in members for item in rests[member].items()):
                entries.append((term and (0, unknowns.constants[term]), -value))
            rows.append(row_of(field, entries))
        for k in unknowns.constants.values():
            rows.append(row_of(field, [((0, k), one), ((1, k), -one)]))
        return tuple(rows)

    def _conditions(
        self, unknowns: _Unknowns, values: Mapping[Term, Affine]
    ) -> tuple[dict[tuple[int, int], Element], tuple[Relation, ...]]:
        """What the first terms say of the first coefficients of the unknowns."""
        field, offset = self.recurrence.field, self.recurrence.offset
        coefficients: dict[tuple[int, int], Affine] = {}
        for (name, residue), k in unknowns.parts.items():
            charge(20 * len(indices := range(min(0, offset), self.reach)))
            for n in indices:
                is_member = n >= offset and (not residue or n % unknowns.modulus == residue)
                coefficients[k, n] = values[name, n] if is_member else {}
        coefficients |= {(k, 0): {term: field.one} for term, k in unknowns.constants.items()}
        given, relations = {}, []
        for key, value in coefficients.items():
            weights = {(unknowns.parts[t[0], 0], t[1]): -x for t, x in value.items() if t}
            if not weights:
                given[key] = value.get(None, field.zero)
            elif key not in weights:
                relations.append(Relation({key: field.one} | weights, value.get(None, field.zero)))
        return given, tuple(relations)

    def _sources(self, residue: int, case: Case) -> Sources:
        period, field = self.cases.period, self.recurrence.field
        terms: dict[tuple[int, str, int], list[tuple[int, Element]]] = {}
        for (name, slope, shift), weight in case.weights.items():
            if slope:
                ratio = period // slope
                charge(40 * ratio)
                for r in range(shift % slope, period, slope):
                    key = (self.levels[ratio], name, r)
                    terms.setdefault(key, []).append((residue - ratio * shift, weight))
        return {key: Series.of(field, monomials) for key, monomials in terms.items()}

    def _merges(self, sources: Mapping[Part, Sources], modulus: int) -> bool:
        """Whether the rows, added up by classes modulo this, see only such classes."""
        period = self.cases.period
        if period % modulus:
            return False
        for name in self.recurrence.sequences:
            for residue in range(modulus):
                total = _added(sources, [(name, r) for r in range(residue, period, modulus)])
                for (i, other, r), a in total.items():
                    if total.get((i, other, (r + modulus) % period)) != a:
                        return False
        return True

    def _rest(self, part: Part, values: Mapping[Term, Affine]) -> Rest:
        (name, residue), case, period = part, self.cases.table[part], self.cases.period
        field, offset = self.recurrence.field, self.recurrence.offset
        arguments = self._arguments(residue)
        tails: dict[Term | None, list[Quotient]] = {None: [self._series(case.forcing, part)]}
        mends: dict[Term | None, Vector] = {}
        for (other, slope, shift), weight in case.weights.items():
            for key, x in () if slope else values[other, shift].items():
                tails.setdefault(key, []).append(self._series({(field.one, 0): weight * x}, part))
        for q in arguments:
            index = period * q + residue
            terms = [((name, index), field.one)]
            terms += [
                ((b, slope * q + shift), -w)
                for (b, slope, shift), w in case.weights.items()
                if slope
            ]
            for term, weight in terms:
                for key, x in values[term].items() if term[1] >= offset else ():
                    charge(4 + field.cost(x))
                    mend = mends.setdefault(key, {})
                    mend[index] = mend.get(index, field.zero) + weight * x
        for key, mend in mends.items():
            tails.setdefault(key, []).append(Quotient.whole(Series.of(field, mend.items())))
        return {key: total for key, tail in tails.items() if (total := Quotient.sum(field, tail))}

    def _series(self, growth: Growth, part: Part) -> Quotient:
        """Σ growth(q)·z^(period·q + residue), over the indices at which the case holds."""
        field, first = self.recurrence.field, self._arguments(part[1]).stop
        denominator = Series.monomial(field)
        for ratio in {c for c, _ in growth}:
            degree = max(d for c, d in growth if c == ratio)
            denominator *= Series.of(field, [(0, field.one), (1, -ratio)]) ** (degree + 1)
        length = int(denominator.highest)
        start = Series(
            field,
            (
                (k, x * power(field, c, first + k) * field.integer((first + k) ** d))
                for k in range(length)
                for (c, d), x in growth.items()
            ),
        )
        period, numerator = self.cases.period, start.times(denominator, length - 1).shift(first)
        return Quotient.of(numerator.inflate(period).shift(part[1]), denominator.inflate(period))


def _added(sources: Mapping[Part, Sources], members: Sequence[Part]) -> Sources:
    summands: dict[tuple[int, str, int], list[Series]] = {}
    for member in members:
        charge(10 * len(sources[member]))
        for key, a in sources[member].items():
            summands.setdefault(key, []).append(a)
    return {key: total for key, a in summands.items() if (total := Series.sum(a[0].field, a))}
