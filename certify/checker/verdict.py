"""What an accepted certificate has proved, in words and from its own data."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from flint import fmpq

from certify.checker.decoding import Rational
from certify.checker.fields import Element
from certify.checker.polygon import Polygon
from certify.checker.reading import Certificate, Equation
from certify.checker.spelling import show, spell_power, spell_rational, spell_sum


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


def spell_equation(equation: Equation, polygon: Polygon) -> str:
    field = equation.field
    # The field's own name must not pass for the variable or the unknown.
    variable = "x" if field.name == "z" else "z"
    unknown = "f" if field.name == "y" else "y"

    def monomials(terms: Iterable[tuple[Rational, Element]]) -> list[tuple[str, str]]:
        ascending = sorted(terms, key=lambda term: polygon.scaled(term[0]))
        return [(field.spell(a), spell_power(variable, spell_rational(j))) for j, a in ascending]

    by_index: dict[int, list[tuple[Rational, Element]]] = {}
    for index, j, a in equation.terms:
        by_index.setdefault(index, []).append((j, a))
    left = []
    for row in reversed(polygon.rows):
        call = f"{unknown}({spell_power(variable, spell_rational((row.scale, 1)))})"
        terms = monomials(by_index[row.index])
        if len(terms) > 1:
            left.append((spell_sum(terms), call))
        else:
            [(coefficient, power)] = terms
            left.append((coefficient, f"{power}*{call}" if power else call))
    return f"{spell_sum(left)} = {spell_sum(monomials(equation.rhs))}"


def state_claim(certificate: Certificate, order: int, valuations: list[fmpq], size: int) -> str:
    """The claim in sentences; `size` is that of E."""
    listed = ", ".join(map(show, valuations))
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
