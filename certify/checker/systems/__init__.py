"""The checks of a system: it is equivalent to one equation, whose certificate it holds.

docs/certificate-systems.md defines them, and proves that they suffice. Read rows (check 2),
gauge (3), then solutions or quotients (4, 5).
"""

from flint import fmpq

from certify.checker.data.decoding import as_object
from certify.checker.data.errors import Malformed, Rejected
from certify.checker.data.meter import Meter
from certify.checker.data.polynomials import Polynomials
from certify.checker.data.reading import read_equation, read_format
from certify.checker.data.reading_forms import read_forms
from certify.checker.data.reading_systems import read_reduction, read_system
from certify.checker.data.system_verdict import make_system_verdict
from certify.checker.data.verdict import Verdict
from certify.checker.forms import check_forms
from certify.checker.forms.operator import Operator
from certify.checker.rational import check_rational
from certify.checker.systems.gauge import check_gauge
from certify.checker.systems.quotients import check_quotients
from certify.checker.systems.rows import check_dimension
from certify.checker.systems.solutions import check_solutions

_REDUCTION = "steps inverse combination denominator recoveries scalar solutions"


def check_system(data: dict[str, object], meter: Meter) -> Verdict:
    is_rational = data.get("ring") == "rational"
    keys = "format system ring answer witness" + ("" if is_rational else " question")
    top = as_object(data, "the certificate", keys)
    witness = as_object(top["witness"], "witness", _REDUCTION + ("" if is_rational else " through"))
    scalar = as_object(
        witness["scalar"], "witness.scalar", "format equation ring answer witness", "question"
    )
    if read_format(scalar, "witness.scalar", newest=2) != 2 or scalar["ring"] != top["ring"]:
        raise Malformed("witness.scalar must have format 2, and the same ring")
    try:
        read = None if is_rational else read_forms(scalar, meter)
        inner = check_forms(read) if read else check_rational(scalar, meter)
    except Rejected as error:
        raise Rejected(1, str(error), "system") from None
    equation = read.equation if read else read_equation(scalar["equation"], meter)
    ring = read.base if read else Polynomials(equation.field, fmpq(1))
    system, operator = read_system(top["system"], equation, ring), Operator(equation, ring)
    reduction = read_reduction(witness, system, operator.rows[-1].i)
    check_dimension(system, reduction, operator)
    check_gauge(system, reduction, operator)
    if read:
        found = check_solutions(top, witness, system, reduction, read, operator)
    else:
        found = check_quotients(top, witness, system, scalar, operator)
    return make_system_verdict(system, reduction, inner, found)
