"""Join each form's reader to its translation into a system, under one count of work."""

from refimpl.algebra.budget import charging
from refimpl.algebra.definition import Definition
from refimpl.algebra.field import Field
from refimpl.algebra.spelling import abridge
from refimpl.reading.limits import Work
from refimpl.reading.prose import set_prose_aside
from refimpl.reading.sequences.formulas import pointing
from refimpl.reading.sequences.lead_ins import end_of_lead_in
from refimpl.reading.sequences.morphisms import Morphism, morphism_from_json, read_morphism
from refimpl.reading.sequences.recognition import Form
from refimpl.reading.sequences.recurrences import read_recurrence
from refimpl.reading.sequences.representations import read_representation, spelled
from refimpl.reading.sequences.sums import read_generating_function
from refimpl.reading.sequences.walnut import read_automaton
from refimpl.reading.source import Source
from refimpl.reductions import recurrences, representations, sums


def of_text(
    form: Form, source: Source, coding: object, field: Field, radix: int | None, offset: int
) -> Definition:
    set_prose_aside(source, end_of_lead_in)
    work = Work()
    with charging(work.spend), pointing(source):
        if form == "recurrence":
            return recurrences.definition_of(read_recurrence(source, field, offset, work), radix)
        if form == "sum":
            return sums.definition_of(read_generating_function(source, field, work), offset, radix)
        if form == "morphism":
            return _fixed_point(read_morphism(source, coding, offset), field, radix, offset, work)
        automaton, lines = read_automaton(source, field, work)
        return representations.definition_of(
            automaton.representation(), lines, automaton.terms, offset=offset, radix=radix
        )


def of_morphism(
    images: object, coding: object, field: Field, radix: int | None, offset: int
) -> tuple[Definition, tuple[str, ...]]:
    """With a note if the order of the keys matters, since many programs sort them."""
    work, morphism = Work(), morphism_from_json(images, coding)
    with charging(work.spend):
        definition = _fixed_point(morphism, field, radix, offset, work)
    first, *others = (abridge(x) for x, image in morphism.images.items() if image[0] == x)
    notes = (
        f"the fixed point from {first}, the first key, is meant; {x} has one too" for x in others
    )
    return definition, tuple(notes)[:1]


def of_representation(data: object, field: Field, radix: int | None, offset: int) -> Definition:
    work = Work()
    with charging(work.spend):
        read = read_representation(data, field, work)
        return representations.definition_of(
            read, spelled(read), read.terms, offset=offset, radix=radix
        )


def _fixed_point(
    morphism: Morphism, field: Field, radix: int | None, offset: int, work: Work
) -> Definition:
    """Its first letter has the offset for its index."""
    automaton = morphism.automaton(field, work)
    return representations.definition_of(
        automaton.representation(),
        morphism.spelled(automaton),
        automaton.fixed_point,
        offset=offset,
        radix=radix,
        shift=offset,
    )
