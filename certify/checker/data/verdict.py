"""What an accepted certificate has proved, in words and from its own data."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import groupby

from flint import fmpz

from certify.checker.data.decoding import Rational
from certify.checker.data.errors import CHECK_NAMES, shorten
from certify.checker.data.fields import Element
from certify.checker.data.reading import Certificate, Equation
from certify.checker.data.spelling import show, spell_power, spell_rational, spell_sum


@dataclass(frozen=True)
class Check:
    """One of the five checks, and how much it looked at."""

    name: str
    counts: Mapping[str, int]


@dataclass(frozen=True)
class Verdict:
    equation: str
    field: str
    claim: str
    checks: tuple[Check, ...]
    steps: int
    """The work that was charged to the budget."""


def make_verdict(
    read: Certificate,
    seeds: int,
    links: int,
    completeness: Mapping[str, int],
    valuations: list[str],
    asked: int,
) -> Verdict:
    equation, size = read.equation, len(read.members)
    series = len(read.basis) + (read.particular is not None)
    series += sum(len(solution.parts) for solution in read.twisted)
    counts = (
        {"seeds": seeds, "intervals": len(read.intervals), "terms": len(equation.terms)},
        {"members of R": size, "preimages in R": links, "exponents of E": len(read.exponents)},
        {"series": series, "equations": series * size},
        completeness,
        {"valuations": len(valuations), "exponents of E in R": asked},
    )
    return Verdict(
        equation=_spell_equation(equation),
        field=equation.field_text,
        claim=_state_claim(read, valuations),
        checks=tuple(map(Check, CHECK_NAMES.values(), counts)),
        steps=equation.field.meter.spent,
    )


def _spell_equation(equation: Equation) -> str:
    field = equation.field
    # The field's own name must not pass for the variable or the unknown.
    variable = "x" if field.name == "z" else "z"
    unknown = "f" if field.name == "y" else "y"

    def monomials(terms: Iterable[tuple[Rational, Element]]) -> list[tuple[str, str]]:
        return [(field.spell(a), spell_power(variable, spell_rational(j))) for j, a in terms]

    left = []
    for index, row in groupby(equation.terms, key=lambda term: term[0]):
        call = f"{unknown}({spell_power(variable, str(fmpz(equation.radix) ** index))})"
        terms = monomials((j, a) for _, j, a in row)
        if len(terms) > 1:
            left.append((spell_sum(terms), call))
        else:
            [(coefficient, power)] = terms
            left.append((coefficient, f"{power}*{call}" if power else call))
    return f"{spell_sum(reversed(left))} = {spell_sum(monomials(equation.rhs))}"


def _state_claim(certificate: Certificate, valuations: list[str]) -> str:
    order, size = certificate.equation.order, len(certificate.exponents)
    listed = ", ".join(map(shorten, valuations))
    label = "valuation" if len(valuations) == 1 else "valuations"
    if certificate.ring == "full":
        radix = show(certificate.equation.radix)
        sentences = [
            f"In Hahn series with the symbols e_c and l of radix {radix}, the solutions form a "
            f"space of dimension {order}."
        ]
        if valuations:
            conjugates = ", with their conjugates," if len(valuations) < order else ""
            sentences.append(
                f"Those of the answer{conjugates} are a basis, and their parts with the highest "
                f"power of l have {label} {listed}."
            )
    else:
        ring = f"{certificate.ring.capitalize()} series"
        whose = "the homogeneous equation" if certificate.equation.rhs else "the equation"
        if valuations:
            sentences = [
                f"In {ring}, the solutions of {whose} form a space of dimension {len(valuations)}.",
                f"The answer gives its canonical basis, with {label} {listed}.",
            ]
        else:
            sentences = [f"In {ring}, the only solution of {whose} is 0."]
        if certificate.particular is not None:
            which = "the one that is 0 at each valuation" if valuations else "it"
            many = "solutions" if valuations else "exactly one solution"
            sentences.append(f"The equation itself has {many}, and the answer gives {which}.")
        elif certificate.equation.rhs:
            sentences.append(f"The equation itself has no solution in {ring}.")
    if valuations or certificate.particular is not None:
        exponents = "1 exponent" if size == 1 else f"{size} exponents"
        sentences.append(
            f"Each series is exact on the {exponents} of E: a coefficient left out there is 0."
        )
    return " ".join(sentences)
