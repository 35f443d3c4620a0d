"""What `refimpl.inspect` returns for a system."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from refimpl.algebra.budget import Budget
from refimpl.algebra.equation import Equation
from refimpl.algebra.errors import InputError
from refimpl.algebra.rationals import spell_integer, spell_rational
from refimpl.algebra.system import System
from refimpl.api.findings import Edge, Inspection, edge_data, edge_lines, regularity_line
from refimpl.api.inspection import edges_of, inspect_equation, regularity_of
from refimpl.api.system_computation import reduction_of
from refimpl.fast import Receptacle
from refimpl.fast.polygon import Polygon
from refimpl.printing.systems import spell_combination

# A longer equation is left to `mahler equation`.
_MOST_TERMS = 60


@dataclass(frozen=True)
class SystemInspection:
    """`equation` is that of `combination`, which determines every unknown.

    The edges are those of its Newton polygon. `regular_singular` does not depend on this choice.
    """

    system: System
    combination: str
    equation: Equation
    edges: tuple[Edge, ...]
    regular_singular: bool | None
    why_regular_singular: str

    @property
    def order(self) -> int:
        """The dimension of the solutions in the ring full."""
        return len(self.equation.coefficients) - 1

    @property
    def slopes(self) -> tuple[Fraction, ...]:
        return tuple(edge.slope for edge in self.edges)

    def to_json(self) -> dict[str, object]:
        """The data that `mahler inspect --json` prints."""
        return {
            "format": 2,
            "unknowns": list(self.system.unknowns),
            "combination": self.combination,
            "order": self.order,
            "slopes": list(map(spell_rational, self.slopes)),
            "edges": list(map(edge_data, self.edges)),
            "regular_singular": self.regular_singular,
        }

    def __str__(self) -> str:
        system, equation, u = self.system, self.equation, self.equation.function
        size = sum(len(a.table) for a in (*equation.coefficients, equation.rhs))
        subject = u if u == self.combination else f"{u} = {self.combination}"
        return "\n".join(
            [
                f"{system}\nover {system.field}, radix {spell_integer(system.radix)}\n",
                f"{subject} determines every unknown. Its equation has order {self.order}"
                + (f":\n  {equation}" if size <= _MOST_TERMS else f", and {size:,} terms."),
                *edge_lines(self.edges),
                regularity_line(self.regular_singular, self.why_regular_singular),
            ]
        )


def inspect_system(system: System, at: Sequence[Fraction], budget: Budget) -> SystemInspection:
    if at:
        raise InputError("the set V belongs to one equation, so a system takes no exponents here")
    reduction = reduction_of(system, budget)
    polygon = Polygon(reduction.equation.normal_form)
    return SystemInspection(
        system,
        spell_combination(system, reduction.combination),
        reduction.equation,
        edges_of(polygon, budget),
        *regularity_of(polygon, budget),
    )


def inspection_of(
    read: Equation | System, at: Sequence[Fraction], budget: Budget
) -> Inspection | SystemInspection:
    if isinstance(read, System):
        return inspect_system(read, at, budget)
    return inspect_equation(Receptacle(read, budget), at)
