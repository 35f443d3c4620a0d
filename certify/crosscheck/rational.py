"""Judges an answer in the ring `rational`: whole functions, compared exactly."""

from collections.abc import Mapping, Sequence

from certify.crosscheck.claims import as_list, as_mapping, raise_refusal, read_number, read_series
from certify.crosscheck.findings import Fault, Finding, counted, one_line, printable
from refimpl.algebra.equation import Equation
from refimpl.algebra.errors import InputError, MahlerError
from refimpl.algebra.linear import reduced_echelon
from refimpl.algebra.problem import RationalSpace
from refimpl.algebra.quotients import Quotient, over_common_denominator
from refimpl.algebra.series import Series
from refimpl.closed.rational import image_of


def check_rational(equation: Equation, space: RationalSpace, reply: object) -> None:
    """Raise a Finding for the first thing that is wrong, or Unsupported."""
    try:
        answer = as_mapping(reply, "an answer")
        raise_refusal(answer)
        basis = [_quotient(entry, equation) for entry in as_list(answer.get("basis"), '"basis"')]
        given = answer.get("particular")
        particular = None if given is None else _quotient(given, equation)
        is_misstated = _is_misstated(answer, space)
    except MahlerError as error:
        raise Finding(Fault.GARBAGE, f"The answer cannot be read: {one_line(error)}") from None
    sides = [(y, Series(equation.field)) for y in basis]
    for y, rhs in sides + ([] if particular is None else [(particular, equation.rhs)]):
        if image_of(equation, y) != Quotient.whole(rhs):
            raise Finding(Fault.NO_SOLUTION, f"{printable(y.spell())} does not solve the equation.")
    if (rank := _rank(basis)) < len(basis):
        span = counted(rank, "dimension")
        raise Finding(Fault.DEPENDENT, f"The {len(basis)} functions of the basis span only {span}.")
    missing = [y for y in space.basis if _rank([*basis, y]) > rank]
    if space.particular and particular is None:
        missing.append(space.particular)
    if missing:
        shown = printable(missing[0].spell())
        raise Finding(Fault.MISSING, f"The answer does not give the solution {shown}.")
    if is_misstated:
        raise Finding(Fault.MISSTATED, "They are not those of the rational solutions.")


def _quotient(entry: object, equation: Equation) -> Quotient:
    parts = as_mapping(entry, "a rational solution")
    top, bottom = (
        read_series(parts.get(key), equation.field) for key in ("numerator", "denominator")
    )
    if not bottom:
        raise InputError("a denominator is 0")
    return Quotient.of(top, bottom)


def _is_misstated(answer: Mapping[object, object], space: RationalSpace) -> bool:
    dimension, valuations = answer.get("dimension"), answer.get("valuations")
    if dimension is not None and read_number(dimension) != space.dimension:
        return True
    listed = space.valuations if valuations is None else as_list(valuations, '"valuations"')
    return sorted(map(read_number, listed)) != list(space.valuations)


def _rank(functions: Sequence[Quotient]) -> int:
    if not functions:
        return 0
    numerators, _ = over_common_denominator(functions)
    column = {e: k for k, e in enumerate({e for numerator in numerators for e in numerator.table})}
    rows = ({column[e]: c for e, c in numerator.table.items()} for numerator in numerators)
    return len(reduced_echelon(functions[0].field, rows))
