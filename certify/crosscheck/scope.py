"""The problems that an implementation has agreed to be asked."""

from collections.abc import Iterable
from dataclasses import dataclass

from refimpl.algebra.errors import InputError
from refimpl.algebra.field import Field
from refimpl.algebra.function_field import FunctionField
from refimpl.algebra.problem import Problem, Ring, require_ring
from refimpl.reading.fields import read_field


def require_servable(ring: Ring, field: Field, *, has_rhs: bool) -> None:
    if ring == "full" and (has_rhs or isinstance(field, FunctionField)):
        raise InputError(
            "the ring full is cross-checked only for homogeneous equations, "
            "over a field without a parameter"
        )


@dataclass(frozen=True)
class Scope:
    fields: tuple[Field, ...]
    ring: Ring
    homogeneous: bool

    def __post_init__(self) -> None:
        require_ring(self.ring)
        if not self.fields:
            raise InputError("at least one field is needed")
        for field in self.fields:
            require_servable(self.ring, field, has_rhs=False)

    @staticmethod
    def read(fields: Iterable[str], ring: Ring, homogeneous: bool) -> "Scope":
        return Scope(tuple(dict.fromkeys(map(read_field, fields))), ring, homogeneous)

    @property
    def allows_rhs(self) -> bool:
        return not self.homogeneous and self.ring != "full"

    def __contains__(self, problem: Problem) -> bool:
        return (
            problem.equation.field in self.fields
            and problem.ring == self.ring
            and (self.allows_rhs or not problem.equation.rhs)
        )
