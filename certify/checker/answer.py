"""Check 5: print the answer from the witness, and compare it with the one that is claimed."""

from collections.abc import Iterable
from itertools import pairwise

from certify.checker.data.errors import Rejected, first_difference
from certify.checker.data.reading import Certificate, Series, Twisted
from certify.checker.data.spelling import spell_polynomial
from certify.checker.system import System


def check_answer(system: System, read: Certificate, asked: dict[str, int]) -> list[str]:
    """Returns the valuations. `asked` has the positions of the exponents of E that lie in R."""
    expected: dict[str, object] = {}
    if read.ring == "full":
        leading = [min(_first(f) for f in y.parts[-1] if any(f)) for y in read.twisted]
        expected["dimension"] = read.equation.order
        expected["basis"] = [_parts(system, solution, asked) for solution in read.twisted]
    else:
        leading = [_first(series) for series in read.basis]
        _check_canonical(system, read, leading)
        expected["dimension"] = len(read.basis)
        expected["basis"] = [_restriction(system, series, asked) for series in read.basis]
    if read.speaks_of_particular:
        expected["particular"] = read.particular and _restriction(system, read.particular, asked)
    valuations = [system.polygon.ruler.spell(system.members[position]) for position in leading]
    expected["valuations"] = valuations
    if read.answer != expected:
        raise Rejected(5, first_difference(read.answer, expected, "answer"))
    return valuations


def _first(values: Iterable[object]) -> int:
    return next(position for position, value in enumerate(values) if value)


def _check_canonical(system: System, read: Certificate, leading: list[int]) -> None:
    field = system.field
    for lower, upper in pairwise(leading):
        if lower >= upper:
            raise Rejected(5, f"the valuation {system.show(upper)} is out of order")
    for owner, position in enumerate(leading, 1):
        for number, series in enumerate(read.basis, 1):
            if series[position] != (wanted := field.one if number == owner else field.zero):
                where = system.show(position)
                raise Rejected(5, f"solution {number} must be {field.spell(wanted)} at {where}")
        if read.particular and read.particular[position]:
            raise Rejected(5, f"the particular solution must be 0 at {system.show(position)}")


def _restriction(system: System, series: Series, asked: dict[str, int]) -> dict[str, str]:
    spell = system.field.spell
    return {key: spell(series[position]) for key, position in asked.items() if series[position]}


def _parts(system: System, solution: Twisted, asked: dict[str, int]) -> list[object]:
    field, root = system.field, system.field.root_name
    constant = {"c": root, "minimal_polynomial": solution.spelled}
    if solution.degree == 1:
        constant = {"c": field.spell(field.negative(solution.minimal_polynomial[0]))}
    parts: list[object] = []
    for log, components in enumerate(solution.parts):
        if solution.degree == 1:
            series = _restriction(system, components[0], asked)
        else:
            series = {
                key: spell_polynomial([field.spell(f[position]) for f in components], root)
                for key, position in asked.items()
                if any(f[position] for f in components)
            }
        if series or log == len(solution.parts) - 1:
            parts.append({**constant, "log": log, "series": series})
    return parts
