"""The JSON form of the solutions of a system."""

from refimpl.algebra.closed_form import ClosedForm
from refimpl.algebra.quotients import Quotient
from refimpl.algebra.rationals import spell_rational
from refimpl.algebra.system_space import Entry, SystemSpace
from refimpl.printing.json_answer import combination_data, form_data, twisted_data
from refimpl.printing.rational import quotient_data


def system_answer_data(space: SystemSpace, *, verified: bool) -> dict[str, object]:
    def entry(y: Entry) -> object:
        if isinstance(y, Quotient):
            return quotient_data(y)
        if isinstance(y, ClosedForm):
            return form_data(y, space.ring)
        return twisted_data(y) if space.ring == "full" else y.parts[0].spelled_terms()

    data: dict[str, object] = {"format": 2, "unknowns": list(space.system.unknowns)}
    data["dimension"] = space.dimension
    data["valuations"] = list(map(spell_rational, space.valuations))
    if space.field != space.system.field:
        data["field"] = space.field.name
    if space.xis and space.upto is not None:
        data["upto"] = spell_rational(space.upto)
        data["xi"] = list(map(combination_data, space.xis.rows))
    data["basis"] = [list(map(entry, solution.entries)) for solution in space.basis]
    if space.system.has_rhs:
        data["particular"] = space.particular and list(map(entry, space.particular.entries))
    if space.ring == "rational":
        data["no_others"] = "checked" if verified and space.is_complete else "unchecked"
    return data | {"verified": verified}
