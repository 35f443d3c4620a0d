"""What an accepted certificate has proved, in words and from its own data."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import groupby

from flint import fmpz

from certify.checker.data.decoding import Rational
from certify.checker.data.errors import CHECK_NAMES, shorten
from certify.checker.data.fields import Element
from certify.checker.data.reading import Certificate, Equation
from certify.checker.data.reading_forms import Closed, Exponents, FormsCertificate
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
    sentences = _state_solutions(equation, read.ring, valuations, read.particular is not None)
    if valuations or read.particular is not None:
        sentences.append(_state_restriction(len(read.exponents)))
    return _verdict(equation, 1, sentences, counts)


def make_forms_verdict(
    read: FormsCertificate,
    seeds: int,
    far: int,
    completeness: Mapping[str, int],
    valuations: list[str],
) -> Verdict:
    equation, question = read.equation, read.question
    polynomials = [f for form in read.forms for part in form.parts for f in part if f]
    answer = {"valuations": len(valuations)}
    sentences = _state_solutions(equation, read.ring, valuations, read.particular is not None)
    if isinstance(question, Closed):
        exactness = (
            "Each closed form agrees with its solution at every exponent up to "
            f"{show(question.upto)}, and says nothing of those above."
        )
        if read.extension_name:
            exactness += f" Its coefficients lie in {shorten(read.extension_name)}."
    else:
        if isinstance(question, Exponents):
            size = len(question.members)
        else:
            size = max(0, question.last - question.first + 1)
        # A grid may have more exponents than a count can show.
        answer |= {"exponents of E": size} if size < 2**63 else {}
        exactness = _state_restriction(size)
    counts = (
        {"series xi": len(read.xi)},
        {"slope seeds": seeds, "far exponents": far},
        {"forms": len(read.forms), "coefficients": sum(f.size for f in polynomials)},
        completeness,
        answer,
    )
    return _verdict(equation, 2, sentences + ([exactness] if read.shown else []), counts)


def make_rational_verdict(
    equation: Equation, valuations: list[str], has_particular: bool, is_complete: bool
) -> Verdict:
    whose = "the homogeneous equation" if equation.rhs else "the equation"
    sentences = [
        f"The answer's basis spans a space of dimension {len(valuations)} of solutions of {whose}, "
        "each rational in a root of the variable."
    ]
    if has_particular:
        sentences.append("Its particular solution is one too, of the equation itself.")
    sentences.append(
        "They give every solution, even in Hahn series."
        if is_complete
        else "That there is no other rational solution is not checked."
    )
    solutions = {"solutions": len(valuations) + has_particular}
    counts = solutions, solutions, {"valuations": len(valuations)}, {"claims": int(is_complete)}
    return _verdict(equation, "rational", sentences, (*counts, solutions))


def _verdict(
    equation: Equation, format: int | str, sentences: list[str], counts: Iterable[Mapping[str, int]]
) -> Verdict:
    return Verdict(
        equation=_spell_equation(equation),
        field=equation.field_text,
        claim=" ".join(sentences),
        checks=tuple(map(Check, CHECK_NAMES[format], counts)),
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


def _state_solutions(
    equation: Equation, ring: str, valuations: list[str], has_particular: bool
) -> list[str]:
    listed = ", ".join(map(shorten, valuations))
    label = "valuation" if len(valuations) == 1 else "valuations"
    whose = "the homogeneous equation" if equation.rhs else "the equation"
    if ring == "full":
        solutions = f"the solutions of {whose}" if equation.rhs else "the solutions"
        sentences = [
            f"In Hahn series with the symbols e_c and l of radix {show(equation.radix)}, "
            f"{solutions} form a space of dimension {equation.order}."
        ]
        if valuations:
            conjugates = ", with their conjugates," if len(valuations) < equation.order else ""
            sentences.append(
                f"Those of the answer{conjugates} are a basis, and their parts with the highest "
                f"power of l have {label} {listed}."
            )
        if has_particular:
            sentences.append("The answer also gives a solution of the equation itself.")
        return sentences
    series = f"{ring.capitalize()} series"
    if valuations:
        sentences = [
            f"In {series}, the solutions of {whose} form a space of dimension {len(valuations)}.",
            f"The answer gives its canonical basis, with {label} {listed}.",
        ]
    else:
        sentences = [f"In {series}, the only solution of {whose} is 0."]
    if has_particular:
        which = "the one that is 0 at each valuation" if valuations else "it"
        many = "solutions" if valuations else "exactly one solution"
        sentences.append(f"The equation itself has {many}, and the answer gives {which}.")
    elif equation.rhs:
        sentences.append(f"The equation itself has no solution in {series}.")
    return sentences


def _state_restriction(size: int) -> str:
    exponents = "1 exponent" if size == 1 else f"{show(size)} exponents"
    return f"Each series is exact on the {exponents} of E: a coefficient left out there is 0."
