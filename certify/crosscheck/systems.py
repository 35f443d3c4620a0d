"""Systems as problems for another solver: drawing them, and judging the answers."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import cycle
from random import Random

from certify.crosscheck.claims import as_list, as_mapping, raise_refusal, read_number, read_series
from certify.crosscheck.findings import Fault, Finding, one_line, printable
from certify.crosscheck.generator import dealt, is_small
from certify.crosscheck.probes import posed
from certify.crosscheck.recipes import Recipes
from certify.crosscheck.scope import Scope
from refimpl.algebra.budget import Budget
from refimpl.algebra.equation import Equation
from refimpl.algebra.errors import InputError, LimitError, MahlerError
from refimpl.algebra.exponents import listed, spell_exponents
from refimpl.algebra.linear import reduced_echelon
from refimpl.algebra.problem import Problem, Ring, TwistedSeries
from refimpl.algebra.quotients import Quotient
from refimpl.algebra.series import Series
from refimpl.algebra.system import System
from refimpl.algebra.system_space import SolutionVector, SystemSpace
from refimpl.api.exponent_sets import ExponentChoice
from refimpl.api.system_computation import SystemComputation
from refimpl.printing.json_answer import problem_data, radix_data
from refimpl.reading.problems import Defaults, read_request

_MAX_STEPS = 1_000_000
_Vector = Sequence[Series]


@dataclass(frozen=True)
class SystemProblem:
    """`given` is the JSON problem that states the system."""

    equation: System
    exponents: Sequence[Fraction]
    ring: Ring
    given: Mapping[str, object]

    def solved(self, budget: Budget) -> tuple[SystemComputation, SystemSpace]:
        computation = SystemComputation(self.equation, self.ring, budget)
        return computation, computation.solved(ExponentChoice(), self.exponents, is_closed=False)


AnyProblem = Problem | SystemProblem


def data_of(problem: AnyProblem) -> dict[str, object]:
    """The problem as it is sent."""
    if isinstance(problem, Problem):
        return problem_data(problem)
    return {**problem.given, "ring": problem.ring, "exponents": spell_exponents(problem.exponents)}


def generate_systems(scope: Scope, seed: int) -> Iterator[SystemProblem]:
    """Companion systems of order 2 and 3, each hidden by a gauge transformation."""
    random = Random(f"{seed:x}")
    fields, radices = dealt(random, scope.fields), dealt(random, (2, 2, 3, 4))
    with_rhs = [Recipes.driven, Recipes.planted] if scope.allows_rhs else []
    for recipe in cycle([Recipes.product, Recipes.casoratian, Recipes.sparse, *with_rhs]):
        equation = recipe(Recipes(random, next(fields), next(radices)))
        if len(equation.coefficients) < 3 or not is_small(equation):
            continue
        given = _gauged_companion(equation, random)
        system = read_request(given, Defaults()).equation
        assert isinstance(system, System)
        problem = SystemProblem(system, posed(equation, scope.ring).exponents, scope.ring, given)
        try:
            valuations = problem.solved(Budget(_MAX_STEPS))[1].valuations
        except LimitError:
            continue
        yield SystemProblem(system, listed([*problem.exponents, *valuations]), scope.ring, given)


def _gauged_companion(equation: Equation, random: Random) -> dict[str, object]:
    """The system of (y, φy, …), after Y_i has gained ±z^k·Y_j."""
    field, size = equation.field, len(equation.coefficients) - 1
    *lower, leading = equation.coefficients
    zero, one = Quotient.whole(Series(field)), Quotient.whole(Series.monomial(field))
    # The right-hand side is the last column.
    rows = [[one if k == i + 1 else zero for k in range(size + 1)] for i in range(size - 1)]
    rows.append([Quotient.of(a, leading) for a in (*(-a for a in lower), equation.rhs)])
    i, j = random.sample(range(size), 2)
    gain = Quotient.whole(Series(field, [(random.randint(-1, 2), random.choice((1, -1)))]))
    rows[i] = [a + gain.inflate(equation.radix) * b for a, b in zip(rows[i], rows[j], strict=True)]
    for row in rows:
        row[j] -= row[i] * gain
    spelled = [[entry.spell("x" if "z" in field.symbols else "z") for entry in row] for row in rows]
    head = {"radix": radix_data(equation.radix), "field": field.name}
    return head | {"matrix": [row[:-1] for row in spelled], "rhs": [row[-1] for row in spelled]}


def check_system(problem: SystemProblem, space: SystemSpace, reply: object) -> None:
    """Compare the spans on E. Raise a Finding for the first thing that is wrong, or Unsupported."""
    try:
        answer = as_mapping(reply, "an answer")
        raise_refusal(answer)
        basis = [_read(entry, problem) for entry in as_list(answer.get("basis"), '"basis"')]
        given, dimension = answer.get("particular"), answer.get("dimension")
        particular = None if given is None else _read(given, problem)
        stated = len(basis) if dimension is None else read_number(dimension)
    except MahlerError as error:
        raise Finding(Fault.GARBAGE, f"The answer cannot be read: {one_line(error)}") from None
    truth = list(map(_series_of, space.basis))
    if particular is not None:
        if problem.equation.has_rhs and not space.particular:
            raise Finding(Fault.NO_SOLUTION, "The system has no solution, but the answer has one.")
        true = _series_of(space.particular) if space.particular else [f - f for f in particular]
        if not _is_spanned([a - b for a, b in zip(particular, true, strict=True)], truth):
            raise Finding(
                Fault.NO_SOLUTION, f"No particular solution is {_spell(particular)} on E."
            )
    for vector in basis:
        if not _is_spanned(vector, truth):
            raise Finding(Fault.NO_SOLUTION, f"No solution is {_spell(vector)} on E.")
    missing = [vector for vector in truth if not _is_spanned(vector, basis)]
    if space.particular and particular is None:
        missing.append(_series_of(space.particular))
    if missing or len(basis) < len(truth):
        raise Finding(Fault.MISSING, f"On E it is {_spell((missing or truth)[-1])}.")
    if len(basis) > len(truth):
        raise Finding(Fault.DEPENDENT, f"The solutions have dimension {len(truth)}.")
    if stated != len(truth):
        raise Finding(Fault.MISSTATED, f"The dimension is {len(truth)}.")


def _read(entry: object, problem: SystemProblem) -> _Vector:
    system, asked = problem.equation, frozenset(problem.exponents)
    vector = [read_series(series, system.field) for series in as_list(entry, "a solution")]
    if len(vector) != len(system.unknowns):
        raise InputError(f"a solution needs {len(system.unknowns)} series, one for each unknown")
    if any(exponent not in asked for series in vector for exponent in series.table):
        raise InputError("a solution of a system must be restricted to E")
    return vector


def _series_of(solution: SolutionVector) -> _Vector:
    return [entry.parts[0] for entry in solution.entries if isinstance(entry, TwistedSeries)]


def _spell(vector: _Vector) -> str:
    return printable(f"({', '.join(series.spell() for series in vector)})")


def _is_spanned(vector: _Vector, others: Sequence[_Vector]) -> bool:
    tables = [
        {(k, e): c for k, series in enumerate(y) for e, c in series.table.items()}
        for y in (*others, vector)
    ]
    column = {place: n for n, place in enumerate({place for table in tables for place in table})}
    rows = [{column[place]: c for place, c in table.items()} for table in tables]
    field = vector[0].field
    return len(reduced_echelon(field, rows)) == len(reduced_echelon(field, rows[:-1]))
