"""Check 5: print the answer from the witness, and compare it with the one that is claimed."""

from collections.abc import Mapping
from itertools import pairwise

from certify.checker.errors import Rejected, quote
from certify.checker.reading import Certificate, Series, Twisted
from certify.checker.spelling import show, spell_polynomial
from certify.checker.system import System, first_nonzero
from certify.checker.twisted import root_name, spell_minimal_polynomial


def check_answer(system: System, certificate: Certificate, asked: Mapping[str, int]) -> list[int]:
    """Returns the positions of the valuations. `asked` has those of the exponents of E in R."""
    expected: dict[str, object] = {}
    if certificate.ring == "full":
        entries = certificate.twisted
        valuations = [first_nonzero(map(any, zip(*f.parts[-1], strict=True))) for f in entries]
        basis: list[object] = [_twisted_parts(system, entry, asked) for entry in entries]
        expected["dimension"] = system.polygon.order
    else:
        valuations = [first_nonzero(series) for series in certificate.basis]
        _check_canonical(system, certificate, valuations)
        basis = [_restriction(system, series, asked) for series in certificate.basis]
        expected["dimension"] = len(basis)
    expected["valuations"] = [str(system.polygon.exponent(system.members[v])) for v in valuations]
    expected["basis"] = basis
    if certificate.equation.rhs:
        particular = certificate.particular
        expected["particular"] = particular and _restriction(system, particular, asked)
    claimed = certificate.answer
    _compare(
        {k: claimed[k] for k in claimed if k not in ("format", "verified")}, expected, "answer"
    )
    return valuations


def _check_canonical(system: System, certificate: Certificate, valuations: list[int]) -> None:
    field = system.field
    for lower, upper in pairwise(valuations):
        if lower >= upper:
            raise Rejected(5, f"the valuation {system.show(upper)} follows {system.show(lower)}")
    for owner, valuation in enumerate(valuations):
        where = f"at the valuation {system.show(valuation)}"
        for number, series in enumerate(certificate.basis):
            wanted = field.one if number == owner else field.zero
            if series[valuation] != wanted:
                raise Rejected(5, f"solution {number + 1} must be {field.spell(wanted)} {where}")
        if certificate.particular and certificate.particular[valuation]:
            raise Rejected(5, f"the particular solution must be 0 {where}")


def _restriction(system: System, series: Series, asked: Mapping[str, int]) -> dict[str, str]:
    system.field.meter.charge(2 * len(asked))
    spell = system.field.spell
    return {key: spell(series[position]) for key, position in asked.items() if series[position]}


def _twisted_parts(system: System, solution: Twisted, asked: Mapping[str, int]) -> list[object]:
    field = system.field
    name = root_name(field)
    if solution.degree == 1:
        constant = {"c": field.spell(field.negative(solution.minimal_polynomial[0]))}
    else:
        constant = {"c": name, "minimal_polynomial": spell_minimal_polynomial(field, solution)}
    parts: list[object] = []
    for log, components in enumerate(solution.parts):
        spelled = [_restriction(system, component, asked) for component in components]
        if solution.degree == 1:
            series = spelled[0]
        else:
            field.meter.charge(4 * len(asked) * solution.degree)
            series = {
                key: spell_polynomial([component.get(key, "0") for component in spelled], name)
                for key in asked
                if any(key in component for component in spelled)
            }
        if series or log == len(solution.parts) - 1:
            parts.append({**constant, "log": log, "series": series})
    return parts


def _compare(claimed: object, expected: object, where: str) -> None:
    """Reject unless the two are equal, naming the first place where they differ."""
    if claimed == expected:
        return
    if isinstance(claimed, dict) and isinstance(expected, dict):
        for key in {**expected, **claimed}:
            if claimed.get(key, ...) != expected.get(key, ...):
                place = f"{where}.{key}" if key in _FIELDS else f"{where}[{quote(key)}]"
                _compare(claimed.get(key, ...), expected.get(key, ...), place)
    if isinstance(claimed, list) and isinstance(expected, list) and len(claimed) == len(expected):
        for number, pair in enumerate(zip(claimed, expected, strict=True)):
            _compare(*pair, f"{where}[{number}]")
    raise Rejected(5, f"{where} is {_describe(claimed)}, but should be {_describe(expected)}")


_FIELDS = ("dimension", "valuations", "basis", "particular", "c", "log", "series")


def _describe(value: object) -> str:
    if isinstance(value, str):
        return quote(value)
    if isinstance(value, int):
        return show(value)
    if isinstance(value, list):
        return f"a list of {len(value)}"
    if isinstance(value, dict):
        return "a series"
    return "null" if value is None else "absent"
