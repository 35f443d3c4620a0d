"""The checks of format 2: truncated solutions are substituted into the equation.

docs/certificate-2.md defines them, and docs/soundness-2.md proves that they suffice. Read xi
(check 1), operator (2, 3), missing and lattice (4), then answer and far (5).
"""

from certify.checker.data.primes import prove_prime
from certify.checker.data.reading_forms import FormsCertificate
from certify.checker.data.verdict import Verdict, make_forms_verdict
from certify.checker.forms.answer import check_answer
from certify.checker.forms.missing import check_nothing_is_missing, valuation_of, values_of
from certify.checker.forms.operator import Operator, check_length, check_substitution
from certify.checker.forms.xi import Xi


def check_forms(read: FormsCertificate) -> Verdict:
    operator = Operator(read.equation, read.base)
    xi = Xi(read.xi, read.extended, operator.radix)
    far = check_length(read, operator)
    check_substitution(read, operator, xi)
    values = {form.name: values_of(form, operator, xi) for form in read.forms}
    leading = [valuation_of(form, values[form.name]) for form in read.basis]
    completeness = check_nothing_is_missing(read, operator, xi, values, leading)
    valuations = [str(operator.seeds[position]) for position in leading]
    check_answer(read, operator, xi, valuations)
    if prime := read.equation.field.characteristic:
        prove_prime(prime)
    return make_forms_verdict(read, len(operator.seeds), far, completeness, valuations)
