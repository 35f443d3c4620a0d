"""A system solved for its terms in z: q·Y_k = b_k + Σ B[i, j]·Y_j(z^(ℓ^i)), over i ≥ 1."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from refimpl.algebra.budget import charge
from refimpl.algebra.division import series_quotient
from refimpl.algebra.errors import InputError
from refimpl.algebra.field import Field
from refimpl.algebra.graffe import section
from refimpl.algebra.quotients import Quotient, over_common_denominator
from refimpl.algebra.series import Series
from refimpl.algebra.system import Row, System

Key = tuple[int, int]
Form = dict[Key, Series]
"""form[FREE] + Σ form[i, k]·Y_k(z^(ℓ^i)), without zero entries."""

FREE: Key = (0, -1)
# During the elimination, a row holds its multiple of the given row r under (_GIVEN, r).
_GIVEN = -1


class NotDetermined(InputError):
    """The definition singles out no one sequence."""


@dataclass(frozen=True)
class Solved:
    """q·Y_k − rows[k] is the combination `combinations[k]` of the rows of `system`; q(0) = 1."""

    system: System
    q: Series
    rows: tuple[Form, ...]
    combinations: tuple[Mapping[int, Series], ...]

    @property
    def field(self) -> Field:
        return self.q.field

    @property
    def radix(self) -> int:
        return self.system.radix

    @cached_property
    def _valuations(self) -> set[tuple[int, int]]:
        """ℓ^i and the valuation, for the entries of the B."""
        entries = (entry for row in self.rows for entry in row.items())
        return {(self.radix**i, int(a.lowest)) for (i, _), a in entries if i}

    def threshold(self, lowest: int) -> int:
        """Above this exponent, each coefficient is a function of earlier ones."""
        return max([lowest, *(-v // (power - 1) for power, v in self._valuations)])

    def value(self, form: Form, series: Sequence[Series], through: int) -> Series:
        parts = (
            a.through(through) if k < 0 else a.times(series[k].inflate(self.radix**i), through)
            for (i, k), a in form.items()
        )
        return Series.sum(self.field, parts)

    def extended(
        self, series: Sequence[Series], known: int, through: int, *, is_homogeneous: bool = False
    ) -> Sequence[Series]:
        """A solution from its terms up to `known`, which is at least the threshold."""
        rows = self.rows
        if is_homogeneous:
            rows = tuple({key: a for key, a in row.items() if key != FREE} for row in rows)
        while known < through:
            charge(50 * len(rows) + len(self._valuations))
            known = min([through, *(power * (known + 1) + v - 1 for power, v in self._valuations)])
            sums = [self.value(row, series, known) for row in rows]
            series = [series_quotient(total, self.q, known) for total in sums]
        return series

    def substituted(self, form: Form) -> Form:
        """q times the form, rewritten without the level 0."""
        products: list[tuple[Key, Series]] = []
        for (i, k), weight in form.items():
            charge(40)
            factors = {(i, k): self.q} if k < 0 or i else self.rows[k]
            products += ((key, weight * a) for key, a in factors.items())
        return collected(self.field, products)


def collected(field: Field, entries: Iterable[tuple[Key, Series]]) -> Form:
    summands: dict[Key, list[Series]] = {}
    for key, a in entries:
        summands.setdefault(key, []).append(a)
    return {key: total for key, parts in summands.items() if (total := Series.sum(field, parts))}


def section_of(form: Form, residue: int, radix: int) -> Form:
    """Of a form without the level 0: its part in z^residue·K((z^ℓ)), with z in place of z^ℓ."""
    parts = (((i and i - 1, k), section(a, residue, radix)) for (i, k), a in form.items())
    return {key: part for key, part in parts if part}


def solve_for_terms(system: System) -> Solved:
    """By Gauss and Jordan's elimination, on sparse rows."""
    system = _lowered(system)
    one = Series.monomial(system.field)
    given = ({**row.terms, FREE: -row.rhs, (_GIVEN, r): one} for r, row in enumerate(system.rows))
    waiting = [{key: Quotient.whole(a) for key, a in row.items() if a} for row in given]
    done: list[dict[Key, Quotient]] = []
    for k in range(len(waiting)):
        charge(5 * len(system.rows))
        holding = [r for r, row in enumerate(waiting) if (0, k) in row]
        if not holding:
            z = system.variable
            raise NotDetermined(
                f"this cannot be solved for {system.unknowns[k]}({z}) in terms of the values at "
                f"higher powers of {z}, so it does not give terms one after another"
            )
        chosen = waiting.pop(min(holding, key=lambda r: len(waiting[r])))
        inverse = chosen.pop((0, k)).inverse()
        chosen = {key: a * inverse for key, a in chosen.items()}
        for row in (*waiting, *done):
            if factor := row.pop((0, k), None):
                _subtract(row, factor, chosen)
        done.append(chosen)
    numerators, q = over_common_denominator([a for row in done for a in row.values()])
    cleared = iter(numerators)
    whole = [{key: next(cleared) for key in row} for row in done]
    rows = tuple({key: -a for key, a in row.items() if key[0] != _GIVEN} for row in whole)
    if any(a.lowest % 1 or a.step % 1 for a in (q, *(a for row in rows for a in row.values()))):
        raise NotDetermined(
            "the terms of a sequence belong to whole powers, and this has fractional ones: "
            "`mahler solve` takes those"
        )
    combinations = ({r: a for (i, r), a in row.items() if i == _GIVEN} for row in whole)
    return Solved(system, q, rows, tuple(combinations))


def _subtract(row: dict[Key, Quotient], factor: Quotient, other: dict[Key, Quotient]) -> None:
    for key, a in other.items():
        charge(40)
        row[key] = row[key] - factor * a if key in row else -(factor * a)
        if not row[key]:
            del row[key]


def _lowered(system: System) -> System:
    """Each row that is another one at z^ℓ, up to a power of z, is replaced by that one."""

    def lowered(row: Row) -> Row:
        if not row.terms or not (level := min(i for i, _ in row.terms)):
            return row
        shift, power = -next(iter(row.terms.values())).lowest, Fraction(1, system.radix**level)
        terms = {(i - level, k): a.shift(shift).inflate(power) for (i, k), a in row.terms.items()}
        return Row(terms, row.rhs.shift(shift).inflate(power))

    return replace(system, rows=tuple(map(lowered, system.rows)))
