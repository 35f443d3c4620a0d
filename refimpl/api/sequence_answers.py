"""What `terms`, `equation` and `guess` return."""

from collections.abc import Iterator, Mapping
from functools import cached_property

from refimpl.algebra.budget import Budget
from refimpl.algebra.definition import Definition
from refimpl.algebra.equation import Equation
from refimpl.algebra.field import Field
from refimpl.algebra.rationals import spell_integer
from refimpl.api.answers import Coefficient, exported
from refimpl.printing.json_answer import radix_data
from refimpl.printing.plain import wrapped
from refimpl.sequences.guessing import Guessed
from refimpl.sequences.least import Derived
from refimpl.sequences.restating import Restated
from refimpl.sequences.terms import Found

_LINES_SHOWN, _WIDTH_SHOWN = 30, 400


def heading(definition: Definition) -> list[str]:
    """The definition as it was understood; a long one is cut."""
    lines, system = definition.understood, definition.system
    shown = [f"{line[:_WIDTH_SHOWN]}{' ...' * (len(line) > _WIDTH_SHOWN)}" for line in lines]
    if len(lines) > _LINES_SHOWN:
        shown[_LINES_SHOWN - 10 :] = [f"... and {len(lines) - _LINES_SHOWN + 10:,} more lines"]
    radix = spell_integer(system.radix)
    where = f"over {system.field}, radix {radix}, from index {definition.offset}"
    if len(system.unknowns) > 1 and definition.first_violation is None:
        where += f"; the sequence is that of {system.unknowns[0]}"
    return [*shown, where]


class Terms(Mapping[int, Coefficient]):
    """The terms of a sequence, by ascending index. `certify.certificate_of` checks them."""

    def __init__(self, found: Found, budget: Budget) -> None:
        self._found, self._budget = found, budget

    @property
    def field(self) -> Field:
        return self._found.chosen.family.solved.field

    @property
    def definition(self) -> tuple[str, ...]:
        """The lines of the definition, as it was understood."""
        return self._found.chosen.definition.understood

    @property
    def notes(self) -> tuple[str, ...]:
        return self._found.chosen.notes

    def __getitem__(self, index: int) -> Coefficient:
        return exported(self.field, self._found.terms[index])

    def __iter__(self) -> Iterator[int]:
        return iter(self._found.terms)

    def __len__(self) -> int:
        return len(self._found.terms)

    @cached_property
    def _spelled(self) -> dict[str, str]:
        spell = self.field.spell
        return {spell_integer(n): spell(term) for n, term in self._found.terms.items()}

    def to_json(self, *, verified: bool = False) -> dict[str, object]:
        return {"definition": list(self.definition), "terms": self._spelled, "verified": verified}

    def to_b_file(self) -> str:
        """A line `index term` for each term, after the definition as comments."""
        comments = (f"# {line}\n" for line in heading(self._found.chosen.definition))
        return "".join([*comments, *(f"{n} {term}\n" for n, term in self._spelled.items())])

    def __str__(self) -> str:
        return ", ".join(self._spelled.values())

    def __repr__(self) -> str:
        return f"<Terms {self}>" if len(self) <= 40 else f"<{len(self):,} terms>"


class _Problem:
    """An equation, with the first terms that single out the sequence."""

    def __init__(self, restated: Restated) -> None:
        self._restated = restated

    @property
    def equation(self) -> Equation:
        return self._restated.equation

    @property
    def order(self) -> int:
        return len(self.equation.coefficients) - 1

    @property
    def offset(self) -> int:
        return self._restated.offset

    @property
    def begins(self) -> tuple[Coefficient, ...]:
        return tuple(exported(self.equation.field, term) for term in self._restated.begins)

    def to_json(self) -> dict[str, object]:
        """A problem, from which `terms` gives the sequence back."""
        equation, field = self.equation, self.equation.field
        z = "x" if "z" in field.symbols else "z"
        optional = {
            "field": field.name != "QQ" and field.name,
            "rhs": bool(equation.rhs) and equation.rhs.spell(z),
            "offset": self.offset,
            "begins": list(map(field.spell, self._restated.begins)),
        }
        coefficients = [a.spell(z) for a in equation.coefficients]
        needed = {key: value for key, value in optional.items() if value}
        return {"radix": radix_data(equation.radix), "coefficients": coefficients, **needed}

    def __str__(self) -> str:
        lines, first = [str(self.equation)], self.offset
        begins = list(map(self.equation.field.spell, self._restated.begins))
        if len(begins) == 1:
            lines.append(f"where the term at index {first} is {begins[0]}")
        elif begins:
            indices = f"{first} {'and' if len(begins) == 2 else 'to'} {first + len(begins) - 1}"
            lines.append(f"where the terms at the indices {indices} are {', '.join(begins)}")
        elif first:
            lines.append(f"where the sequence starts at index {first}")
        return "\n".join(lines)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.equation}>"

    def _repr_latex_(self) -> str:
        from refimpl.printing.latex import equation_latex

        return f"${equation_latex(self.equation)}$"


class SequenceEquation(_Problem):
    """An equation that is proved to hold. `terms` is None if no sequence was singled out.

    It then holds for the first unknown of every solution.
    """

    def __init__(
        self, restated: Restated, derived: Derived | None = None, terms: Terms | None = None
    ) -> None:
        super().__init__(restated)
        self._derived, self.terms = derived, terms

    @property
    def is_least(self) -> bool:
        """Whether it is proved that the sequence has no equation of lower order in this radix."""
        return self._derived is not None and self._derived.is_least

    @property
    def about_order(self) -> str:
        if self._derived is None:
            return (
                "No one sequence is singled out, so this holds for every solution. "
                f"Its order, {self.order}, is the least that elimination gives; "
                "a particular solution may have a lower one."
            )
        if not self.order:
            return "The order is 0: the generating function is rational."
        if self.is_least:
            return f"The order, {self.order}, is proved least in this radix."
        return f"The order, {self.order}, is the least found, but is not proved least."


class Guess(_Problem):
    """An equation that fits the terms given. Nothing is proved of any other term."""

    def __init__(self, guessed: Guessed) -> None:
        super().__init__(guessed.restated)
        self._guessed = guessed

    @property
    def spare(self) -> int:
        """The terms that confirm it, beyond those that it took to find it."""
        return self._guessed.spare

    @property
    def caveat(self) -> str:
        return (
            f"This is a guess, not a proof: it fits all {self._guessed.count:,} terms, "
            f"and {self.spare:,} spare terms confirm it."
        )

    def to_json(self) -> dict[str, object]:
        return {"name": f"a guess, confirmed by {self.spare} spare terms", **super().to_json()}

    def __str__(self) -> str:
        where = f"over {self.equation.field}, radix {spell_integer(self.equation.radix)}"
        return f"Guess: {super().__str__()}\n{where}\n\n{wrapped(self.caveat)}"


def found_of(terms: Terms) -> tuple[Found, Mapping[str, str], Budget]:
    """What the certificate needs."""
    return terms._found, terms._spelled, terms._budget


def derived_of(answer: SequenceEquation) -> Derived | None:
    return answer._derived
