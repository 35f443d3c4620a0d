"""Any form of input, as an equation or a system, and as the definition of a sequence."""

from contextlib import suppress
from dataclasses import dataclass

from refimpl.algebra.budget import charging
from refimpl.algebra.definition import Definition
from refimpl.algebra.equation import Equation
from refimpl.algebra.errors import InputError
from refimpl.algebra.field import Field
from refimpl.algebra.operator import require_radix
from refimpl.algebra.problem import Ring
from refimpl.algebra.series import Series
from refimpl.algebra.system import System
from refimpl.reading.equations import Reading, read_source, read_text
from refimpl.reading.limits import Work
from refimpl.reading.prose import set_prose_aside
from refimpl.reading.sequences.formulas import pointing
from refimpl.reading.sequences.initial_values import given_by, take_initial_values
from refimpl.reading.sequences.lead_ins import end_of_lead_in
from refimpl.reading.sequences.morphisms import Morphism, morphism_from_json, read_morphism
from refimpl.reading.sequences.recognition import form_of
from refimpl.reading.sequences.recurrences import read_recurrence
from refimpl.reading.sequences.representations import read_representation, spelled
from refimpl.reading.sequences.sums import read_generating_function
from refimpl.reading.sequences.walnut import read_automaton
from refimpl.reading.source import Source
from refimpl.reductions import recurrences, representations, sums


@dataclass(frozen=True)
class Reader:
    """`offset` is None unless the user gave one."""

    field: Field
    radix: int | None
    ring: Ring
    offset: int | None

    def __post_init__(self) -> None:
        if self.radix is not None:
            require_radix(self.radix)

    def text(self, text: str, coding: object = None) -> Reading:
        source, work = Source(text), Work()
        form, offset = form_of(text), self.offset or 0
        if coding is not None and form != "morphism":
            raise InputError('"coding" goes with a morphism')
        if form == "equation":
            return self._equation(source, work)
        set_prose_aside(source, end_of_lead_in)
        if form == "recurrence":
            return self._recurrence(source, work)
        with charging(work.spend), pointing(source):
            if form == "sum":
                series = read_generating_function(source, self.field, work)
                definition = sums.definition_of(series, offset, self.radix)
            elif form == "morphism":
                definition = self._of_morphism(read_morphism(source, coding, offset), work)
            else:
                automaton, lines = read_automaton(source, self.field, work)
                definition = representations.definition_of(
                    automaton.representation(),
                    lines,
                    automaton.terms,
                    offset=offset,
                    radix=self.radix,
                )
        return _reading(definition, source.notes)

    def morphism(self, images: object, coding: object) -> Reading:
        work = Work()
        with charging(work.spend):
            return _reading(self._of_morphism(morphism_from_json(images, coding), work))

    def representation(self, data: object) -> Reading:
        work = Work()
        with charging(work.spend):
            read = read_representation(data, self.field, work)
            definition = representations.definition_of(
                read, spelled(read), read.terms, offset=self.offset or 0, radix=self.radix
            )
        return _reading(definition)

    def bare(self, equation: Equation | System) -> Reading:
        """An equation or a system that came without text."""
        if self.offset is None:
            return Reading(equation)
        lines = tuple(str(equation).splitlines())
        return Reading(equation, (), Definition(_as_system(equation), lines, self.offset))

    def _equation(self, source: Source, work: Work) -> Reading:
        set_prose_aside(source)
        values = take_initial_values(source)
        if values and "=" not in source.visible and not source.visible.strip(" \n\t\r$,;."):
            raise source.error(values[0].place, "a condition needs an equation or a rule beside it")
        equation = read_source(source, self.field, self.radix, self.ring, work)
        if not values and self.offset is None:
            return Reading(equation, source.notes)
        system = _as_system(equation)
        given, conditions = given_by(source, values, system, work)
        lines = (*str(equation).splitlines(), *conditions)
        return Reading(equation, source.notes, Definition(system, lines, self.offset or 0, given))

    def _recurrence(self, source: Source, work: Work) -> Reading:
        # a(n) = n^2 is also an equation of order 0 in the variable n, and stays one for `solve`.
        plain = None
        with suppress(InputError):
            plain = read_text(source.text, field=self.field, radix=self.radix, ring=self.ring)
        try:
            with charging(work.spend), pointing(source):
                recurrence = read_recurrence(source, self.field, self.offset or 0, work)
                reading = _reading(recurrences.definition_of(recurrence, self.radix), source.notes)
        except InputError:
            if plain is None:
                raise
            doubt = "this is read as an equation for a series, and not as a formula for its terms"
            return Reading(
                plain.equation, (*plain.notes, doubt), self.bare(plain.equation).definition
            )
        return Reading(plain.equation, plain.notes, reading.definition) if plain else reading

    def _of_morphism(self, morphism: Morphism, work: Work) -> Definition:
        automaton, offset = morphism.automaton(self.field, work), self.offset or 0
        return representations.definition_of(
            automaton.representation(),
            morphism.spelled(automaton),
            automaton.fixed_point,
            offset=offset,
            radix=self.radix,
            shift=offset,
        )


def _as_system(equation: Equation | System) -> System:
    return equation if isinstance(equation, System) else System.of(equation)


def _reading(definition: Definition, notes: tuple[str, ...] = ()) -> Reading:
    """A system of one unknown is an equation, for which the commands can do more."""
    system = definition.system
    if len(system.rows) > 1:
        return Reading(system, notes, definition)
    (row,), zero = system.rows, Series(system.field)
    coefficients = tuple(row.terms.get((i, 0), zero) for i in range(max(row.terms)[0] + 1))
    equation = Equation(system.radix, coefficients, row.rhs, system.unknowns[0], system.variable)
    return Reading(equation, notes, definition)
