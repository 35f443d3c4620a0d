"""Any form of input, as an equation or a system, and as the definition of a sequence.

The readers of the forms are imported when they are needed, so that an equation does not wait.
"""

import re
from contextlib import suppress
from dataclasses import dataclass, replace

from refimpl.algebra.definition import Definition
from refimpl.algebra.equation import Equation
from refimpl.algebra.errors import InputError, LimitError
from refimpl.algebra.field import Field
from refimpl.algebra.operator import require_radix
from refimpl.algebra.problem import Ring
from refimpl.algebra.series import Series
from refimpl.algebra.system import System
from refimpl.reading.equations import Reading, read_source
from refimpl.reading.limits import Work
from refimpl.reading.prose import set_prose_aside
from refimpl.reading.sequences.lead_ins import doubt_about
from refimpl.reading.sequences.recognition import INDEX_LETTERS, Form, form_of
from refimpl.reading.source import Source

_AT_ZERO = re.compile(r"[(\[]\s*+0\s*+[)\]\\]")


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
        source, form = Source(text), form_of(text)
        if coding is not None and form != "morphism":
            raise InputError('"coding" goes with a morphism')
        if form == "equation":
            return self._equation(source)
        # A first look may be misled by a lead-in, or by a parameter k.
        with suppress(InputError):
            plain = self._equation(Source(text))
            system = _as_system(plain.equation)
            is_formula = not any(i for row in system.rows for i, _ in row.terms)
            if not (form == "recurrence" and is_formula and system.variable in INDEX_LETTERS):
                return plain
            return replace(plain, definition=self._beside_equation(source, system))
        return _reading(self._definition(form, source, coding), source.notes)

    def morphism(self, images: object, coding: object) -> Reading:
        from refimpl.reading.sequences.forms import of_morphism

        return _reading(*of_morphism(images, coding, self.field, self.radix, self.offset or 0))

    def representation(self, data: object) -> Reading:
        from refimpl.reading.sequences.forms import of_representation

        return _reading(of_representation(data, self.field, self.radix, self.offset or 0))

    def bare(self, equation: Equation | System) -> Reading:
        """An equation or a system without conditions."""
        if self.offset is None:
            return Reading(equation)
        lines = tuple(str(equation).splitlines())
        return Reading(equation, (), Definition(_as_system(equation), lines, self.offset))

    def _definition(self, form: Form, source: Source, coding: object = None) -> Definition:
        from refimpl.reading.sequences.forms import of_text

        return of_text(form, source, coding, self.field, self.radix, self.offset or 0)

    def _equation(self, source: Source) -> Reading:
        set_prose_aside(source)
        work, values = Work(), []
        if _AT_ZERO.search(source.visible):
            from refimpl.reading.sequences.initial_values import given_by, take_initial_values

            values = take_initial_values(source, work)
        equation = read_source(source, self.field, self.radix, self.ring, work)
        system = _as_system(equation)
        doubt = source.lead_in and doubt_about(source.lead_in, system.unknowns[0], system.variable)
        if not values:
            return replace(self.bare(equation), notes=source.notes, doubt=doubt)
        given, conditions = given_by(source, values, system, work)
        lines = (*str(equation).splitlines(), *conditions)
        definition = Definition(system, lines, self.offset or 0, given)
        return Reading(equation, source.notes, definition, doubt)

    def _beside_equation(self, source: Source, system: System) -> Definition:
        """a(n) = n^2 is an equation in the variable n for `solve`, and a formula for its terms."""
        try:
            return self._definition("recurrence", source)
        except (InputError, LimitError) as error:
            return Definition(system, (str(system),), self.offset or 0, refusal=str(error))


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
