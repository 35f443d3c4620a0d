"""What an accepted certificate of a sequence has proved, in words and from its own data."""

from collections.abc import Iterable, Mapping

from flint import fmpz

from certify.checker.data.errors import CHECK_NAMES, shorten
from certify.checker.data.polynomials import Polynomial
from certify.checker.data.reading_sequences import FREE, Condition, Form, SequenceCertificate
from certify.checker.data.spelling import show, spell_integer, spell_power, spell_sum
from certify.checker.data.verdict import Check, Verdict

_TERMS_SHOWN = 8


def sequence_verdict(read: SequenceCertificate, counts: Iterable[Mapping[str, int]]) -> Verdict:
    speller = _Speller(read)
    name, conditions = speller.names[0], ", ".join(map(speller.condition, read.conditions))
    sentences = [
        f"In series with whole powers from {speller.variable}^{show(read.lowest)} on, there is "
        + (f"exactly one solution with {conditions}" if conditions else "exactly one solution")
        + (f", where [n] is the coefficient of {speller.variable}^n." if conditions else ".")
    ]
    if terms := read.terms:
        pairs = zip(terms.items(), range(_TERMS_SHOWN), strict=False)
        shown = ", ".join(f"{name}[{shorten(n)}] = {shorten(c)}" for (n, c), _ in pairs)
        more = f", and so on for all {len(terms):,}" if len(terms) > _TERMS_SHOWN else ""
        sentences.append(f"The answer gives coefficients of it: {shown}{more}.")
    if read.equation is not None:
        sentences.append(
            f"It satisfies {speller.form(read.equation)} exactly. "
            "Whether an equation of lower order exists was not checked."
        )
    sentences.append(
        "If this system was translated from a recurrence, a sum, a product or an automaton, "
        "the translation was not checked."
    )
    return Verdict(
        equation=",\n".join(map(speller.form, read.rows)),
        field=read.field_text,
        claim=" ".join(sentences),
        checks=tuple(map(Check, CHECK_NAMES["sequence"], counts)),
        steps=read.ring.meter.spent,
    )


class _Speller:
    def __init__(self, read: SequenceCertificate) -> None:
        self._field, self._radix = read.ring.field, read.radix
        # The field's own name must not pass for the variable or an unknown.
        self.variable = "x" if self._field.name == "z" else "z"
        letter = "f" if self._field.name.startswith("y") else "y"
        count = len(read.rows)
        self.names = [f"{letter}{k}" for k in range(count)] if count > 1 else [letter]

    def _polynomial(self, f: Polynomial) -> str:
        return spell_sum((c, spell_power(self.variable, e)) for e, c in f.spelled())

    def form(self, form: Form) -> str:
        left = [
            (self._polynomial(a), f"{self.names[k]}({self._argument(i)})")
            for (i, k), a in sorted(form.items(), key=lambda entry: (-entry[0][0], entry[0][1]))
            if (i, k) != FREE
        ]
        return f"{spell_sum(left)} = {self._polynomial(-form[FREE]) if FREE in form else 0}"

    def _argument(self, level: int) -> str:
        return spell_power(self.variable, str(fmpz(self._radix) ** level))

    def condition(self, condition: Condition) -> str:
        (weights, value), spell = condition, self._field.spell
        left = ((spell(c), f"{self.names[k]}[{spell_integer(n)}]") for (n, k), c in weights.items())
        return f"{spell_sum(left)} = {spell(value)}"
