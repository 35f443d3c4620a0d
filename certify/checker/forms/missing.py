"""Check 4: no solution is missing, and the basis is the canonical one."""

from itertools import count, pairwise

from flint import fmpq, fmpz

from certify.checker.data.errors import Rejected
from certify.checker.data.fields import AnyField, Element
from certify.checker.data.reading_forms import Form, FormsCertificate
from certify.checker.data.spelling import show
from certify.checker.forms.lattice import check_lattice
from certify.checker.forms.operator import Operator
from certify.checker.forms.xi import Xi

Values = list[list[Element]]
"""F_s[v], by s and then by the slope seed v."""


def values_of(form: Form, operator: Operator, xi: Xi) -> Values:
    return [xi.coefficients(part, operator.seeds) for part in form.parts]


def valuation_of(form: Form, values: Values) -> int:
    """Its position among the slope seeds."""
    for position, value in enumerate(values[-1]):
        if value:
            return position
    raise Rejected(4, f"the last part of {form.name} is 0 at every slope seed")


def check_nothing_is_missing(
    read: FormsCertificate,
    operator: Operator,
    xi: Xi,
    values: dict[str, Values],
    leading: list[int],
) -> dict[str, int]:
    """`values` are by the name of the form, and `leading` has the valuations. Returns counts."""
    if read.ring == "full":
        return _check_all_solutions(read, values)
    _check_canonical(read, operator, values, leading)
    multiplicities = [multiplicity_of_one(operator, seed) for seed in operator.seeds]
    edges = sum(map(bool, multiplicities))
    if len(read.basis) == edges and not read.denies_particular:
        return {"edges with the root 1": edges}
    if read.ring == "puiseux":
        return check_lattice(read, operator, xi)
    listed, total = len(read.basis) + len(read.others), sum(multiplicities)
    if listed != total:
        raise Rejected(
            4, f"with logarithms the dimension is {total}, but the witness lists {listed}"
        )
    if read.denies_particular and not read.obstruction:
        raise Rejected(4, "the witness says that there is no solution, but has no obstruction")
    logarithmic = read.others + ([read.obstruction] if read.obstruction else [])
    if not _independent(read.extended.field, [values[form.name][1:] for form in logarithmic]):
        raise Rejected(4, "a combination of the solutions with logarithms has none")
    return {"multiplicity of the root 1": total, "solutions with logarithms": len(logarithmic)}


def _check_all_solutions(read: FormsCertificate, values: dict[str, Values]) -> dict[str, int]:
    order, listed = read.equation.order, sum(form.degree for form in read.basis)
    if listed != order:
        raise Rejected(4, f"the dimension is {order}, but the witness lists {listed}")
    families: dict[tuple[str, str], list[Form]] = {}
    for form in read.basis:
        key = form.minimal_polynomial, form.ring.field.spell(form.c)
        families.setdefault(key, []).append(form)
    for family in families.values():
        if not _independent(family[0].ring.field, [values[form.name] for form in family]):
            raise Rejected(4, f"those with the same c as {family[0].name} are not independent")
    return {"order": order, "constants": len(families)}


def _check_canonical(
    read: FormsCertificate, operator: Operator, values: dict[str, Values], leading: list[int]
) -> None:
    field = read.extended.field
    for lower, upper in pairwise(leading):
        if lower >= upper:
            raise Rejected(4, f"the valuation {show(operator.seeds[upper])} is out of order")
    for owner, position in zip(read.basis, leading, strict=True):
        for form in read.shown:
            wanted = field.one if form is owner else field.zero
            if values[form.name][0][position] != wanted:
                where = show(operator.seeds[position])
                raise Rejected(4, f"{form.name} must be {field.spell(wanted)} at {where}")


def multiplicity_of_one(operator: Operator, seed: fmpq) -> int:
    """As a root of χ_seed: the least s at which χ_seed(1 + X) has a term X^s."""
    field, least = operator.ring.field, operator.psi(seed)
    rows = [row for row in operator.rows if row.line(seed) == least]
    for s in count():
        total = field.zero
        for row in rows:
            field.meter.charge(10 + s)
            binomial = field.integer(fmpz.bin_uiui(row.i - rows[0].i, s))
            total = field.add_product(total, binomial, row.a[row.a.valuation])
        if total:
            break
    return s


def _independent(field: AnyField, family: list[Values]) -> bool:
    vectors = [[value for part in values for value in part] for values in family]
    length = max(map(len, vectors), default=0)
    return field.rank(x + [field.zero] * (length - len(x)) for x in vectors) == len(vectors)
