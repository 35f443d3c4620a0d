"""What a certificate of format 2 needs beyond the answer."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import cast

from refimpl.algebra.closed_form import ClosedForm, Combination, Xis
from refimpl.algebra.equation import Equation
from refimpl.algebra.extension import Extension
from refimpl.algebra.prime_fields import PrimeField
from refimpl.algebra.rationals import spell_integer, spell_rational
from refimpl.algebra.series import Series


@dataclass(frozen=True)
class ClosedWitness:
    """`others` and `obstruction` have powers of l, and show that no Hahn solution is missing."""

    equation: Equation
    xis: Xis
    through: Fraction
    basis: Sequence[ClosedForm]
    particular: ClosedForm | None
    others: Sequence[ClosedForm]
    obstruction: ClosedForm | None
    far: tuple[int, Sequence[Series]] | None

    def data(self) -> dict[str, object]:
        """The witness as docs/certificate-2.md defines it."""
        data: dict[str, object] = {"through": spell_rational(self.through)}
        if self.xis.field != self.equation.field:
            data["extension"] = _modulus(cast(Extension, self.xis.field))
        data["xi"] = [_polynomials(row, i + 1) for i, row in enumerate(self.xis.rows, 1)]
        data["basis"] = list(map(_form, self.basis))
        if self.equation.rhs:
            data["particular"] = self.particular and _form(self.particular)
        if self.others:
            data["others"] = list(map(_form, self.others))
        if self.obstruction:
            data["obstruction"] = _form(self.obstruction)
        if self.far:
            denominator, multipliers = self.far
            data["far"] = {
                "denominator": spell_integer(denominator),
                "multipliers": list(map(polynomial_data, multipliers)),
            }
        return data


def _modulus(field: Extension) -> list[object]:
    return [field.base.data(c) for c in field.modulus.coeffs()]


def _form(form: ClosedForm) -> dict[str, object]:
    root, data = form.root, dict[str, object]()
    if root.extension:
        data["minimal_polynomial"] = _modulus(root.extension)
    elif root.value != root.field.one:
        data["c"] = root.field.data(root.value)
    return data | {"parts": parts_data(form)}


def parts_data(form: ClosedForm) -> list[list[object]]:
    return [_polynomials(part, max(part, default=-1) + 1) for part in form.parts]


def _polynomials(combination: Combination, count: int) -> list[object]:
    return [polynomial_data(combination[j]) if j in combination else [] for j in range(count)]


def polynomial_data(series: Series) -> list[object]:
    """Its runs: one if it is dense, and otherwise one for each term."""
    field = series.field
    if not series.is_dense:
        terms = sorted(series.table.items(), key=lambda term: term[0])
        return [[spell_rational(e), "1", [field.data(c)]] for e, c in terms]
    is_spelled = isinstance(field, PrimeField)
    values = series.spelled_run if is_spelled else list(map(field.data, series.run.dense.coeffs()))
    return [[spell_rational(series.lowest), spell_rational(series.step), values]]
