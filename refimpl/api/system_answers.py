"""What `refimpl.solve` returns for a system."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, cast

from refimpl.algebra.closed_form import ClosedForm, Xis
from refimpl.algebra.errors import InputError
from refimpl.algebra.field import Field
from refimpl.algebra.problem import Ring, TwistedSeries
from refimpl.algebra.quotients import Quotient
from refimpl.algebra.rationals import INFINITY, Extended
from refimpl.algebra.series import Series
from refimpl.algebra.system import System
from refimpl.algebra.system_space import SystemSpace
from refimpl.api.answers import Coefficient, Indexed, Presented, exported, require_log
from refimpl.api.exponent_sets import Exponent, ExponentChoice, as_exponent
from refimpl.api.rational_answers import coefficient_of
from refimpl.api.system_computation import SystemComputation
from refimpl.printing.system_json import system_answer_data
from refimpl.printing.systems import describe_system, entry_pieces, spell_entry, system_latex
from refimpl.reductions.solver import SystemSolver

if TYPE_CHECKING:
    from refimpl.printing.to_sympy import Expression


class SystemAnswer(Presented[SystemSpace]):
    """The canonical solutions of a system: on E, in closed form, or rational."""

    def __init__(
        self, computation: SystemComputation, choice: ExponentChoice, is_closed: bool
    ) -> None:
        self._computation, self._question = computation, (choice, is_closed)
        self._space = computation.solved(choice, is_closed=is_closed)

    @property
    def system(self) -> System:
        """The system as it was understood."""
        return self._space.system

    @property
    def unknowns(self) -> tuple[str, ...]:
        return self.system.unknowns

    @property
    def ring(self) -> Ring:
        return self._space.ring

    @property
    def field(self) -> Field:
        """That of the coefficients: the system's, unless the ξ need a root outside it."""
        return self._space.field

    @property
    def exponents(self) -> Sequence[Fraction] | None:
        """The set E of a restriction."""
        return self._space.exponents

    @property
    def upto(self) -> Fraction | None:
        """A closed form is exact at every exponent up to this one."""
        return self._space.upto

    @cached_property
    def basis(self) -> tuple[SystemSolution, ...]:
        return tuple(SystemSolution(self, k) for k in range(len(self._space.basis)))

    @cached_property
    def particular(self) -> SystemSolution | None:
        return SystemSolution(self, len(self._space.basis)) if self._space.particular else None

    def to_json(self) -> dict[str, object]:
        """The data that `mahler solve --json` prints."""
        return system_answer_data(self._space, verified=bool(self.certificate))

    def to_latex(self) -> str:
        return system_latex(self._space)

    def __reduce__(self) -> tuple[object, ...]:
        choice, is_closed = self._question
        # An iterator of exponents has been used up.
        again = choice if choice.at is None else ExponentChoice(self.exponents)
        return SystemAnswer, (self._computation, again, is_closed)

    def __repr__(self) -> str:
        return describe_system(self._space)


class SystemSolution:
    """One entry for each unknown, by its name or by its position."""

    def __init__(self, answer: SystemAnswer, index: int) -> None:
        self._answer, self._index = answer, index
        self._root = answer._space.solutions[index].root

    @property
    def c(self) -> Coefficient:
        """Every entry has the factor e_c. Outside the ring full, c is 1."""
        return exported(self._root.field, self._root.value)

    @property
    def minimal_polynomial(self) -> str | None:
        return self._root.minimal_polynomial

    @cached_property
    def valuation(self) -> Extended:
        """The least of its entries', in the part with the highest power of l."""
        if self._index < len(self._answer.valuations):
            return self._answer.valuations[self._index]
        return min(entry._leading for entry in self)[1]

    def __len__(self) -> int:
        return len(self._answer.unknowns)

    def __iter__(self) -> Iterator[SystemEntry]:
        return (self[k] for k in range(len(self)))

    def __getitem__(self, unknown: str | int) -> SystemEntry:
        names = self._answer.unknowns
        advice = f"a coefficient is y[{names[0]!r}][exponent]"
        if isinstance(unknown, int):
            if not -len(names) <= unknown < len(names):
                raise IndexError(f"no unknown has the position {unknown}: {advice}")
            return SystemEntry(self._answer, self._index, unknown % len(names))
        if unknown not in names:
            raise InputError(
                f"the unknowns are {', '.join(names)}, and {unknown!r} is none: {advice}"
            )
        return self[names.index(unknown)]

    def to_sympy(self) -> Expression:
        """A column."""
        import sympy

        return sympy.Matrix([entry.to_sympy() for entry in self])

    def __reduce__(self) -> tuple[object, ...]:
        return SystemSolution, (self._answer, self._index)

    def __repr__(self) -> str:
        return f"({', '.join(map(repr, self))})"


class SystemEntry(Indexed):
    """One unknown of one solution."""

    def __init__(self, answer: SystemAnswer, index: int, unknown: int) -> None:
        self._answer, self._index, self._unknown = answer, index, unknown
        self._value = answer._space.solutions[index].entries[unknown]

    @property
    def terms(self) -> Mapping[Fraction, Coefficient]:
        """Of a restriction, the nonzero coefficients on E of the series without l."""
        if not isinstance(self._value, TwistedSeries):
            raise InputError("only a restriction to E has a list of terms: use coefficient")
        series = self._value.parts.get(0, Series(self._value.root.field))
        return {e: exported(series.field, c) for e, c in series.terms.items()}

    @property
    def valuation(self) -> Extended:
        """Its least exponent, shown or not, in its own part with the highest power of l."""
        return self._leading[1]

    @cached_property
    def _leading(self) -> tuple[int, Extended]:
        """Minus the power of l, and the exponent. The entry 0 comes after every other."""
        value = self._value
        if isinstance(value, Quotient):
            return 0, value.numerator.valuation
        highest = len(value.parts) - 1 if isinstance(value, ClosedForm) else max(value.parts)
        starts = self._answer._computation.possible_valuations(self._unknown)
        places = ((-log, start) for log in range(highest, -1, -1) for start in starts)
        return next(((k, v) for k, v in places if self.coefficient(v, -k)), (0, INFINITY))

    def coefficient(self, exponent: Exponent, log: int = 0) -> Coefficient:
        """That of z^exponent·e_c·binomial(l, log), whether or not the answer shows it."""
        require_log(log)
        place, value, computation = as_exponent(exponent), self._value, self._answer._computation

        def part(solver: SystemSolver) -> Series:
            entries = solver.space([place]).solutions[self._index].entries
            entry = cast(TwistedSeries, entries[self._unknown])
            return entry.parts.get(log, Series(entry.root.field))

        if isinstance(value, Quotient):
            quotient = Quotient.whole(Series(value.field)) if log else value
            return coefficient_of(quotient, place, computation.budget)
        series = computation.ask(part)
        return exported(series.field, series.coefficient(place))

    def to_sympy(self) -> Expression:
        from refimpl.printing import to_sympy

        value, space = self._value, self._answer._space
        z = space.system.variable
        if isinstance(value, ClosedForm):
            expression = to_sympy.closed_to_sympy(value, cast(Xis, space.xis), z)
        elif isinstance(value, Quotient):
            expression = to_sympy.series_to_sympy(value.numerator, z)
            expression /= to_sympy.series_to_sympy(value.denominator, z)
        else:
            expression = to_sympy.twisted_to_sympy(value, z)
        return to_sympy.in_symbols_of(self._answer._computation.sources, expression)

    def to_latex(self) -> str:
        return " ".join(entry_pieces(self._answer._space, self._value))

    def _repr_latex_(self) -> str:
        return f"${self.to_latex()}$"

    def __reduce__(self) -> tuple[object, ...]:
        return SystemEntry, (self._answer, self._index, self._unknown)

    def __repr__(self) -> str:
        return spell_entry(self._answer._space, self._value)


def solved_system(answer: SystemAnswer) -> tuple[SystemComputation, SystemSpace]:
    """For `certify`, which builds the certificate and the report from them."""
    return answer._computation, answer._space
