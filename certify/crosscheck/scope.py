"""The problems that an implementation has agreed to be asked."""

from collections.abc import Iterable
from dataclasses import dataclass

from refimpl.algebra.equation import Equation
from refimpl.algebra.errors import InputError
from refimpl.algebra.field import Field
from refimpl.algebra.function_field import FunctionField
from refimpl.algebra.problem import Ring, require_ring
from refimpl.algebra.system import System
from refimpl.reading.fields import read_field


def require_servable(ring: Ring, field: Field, *, has_rhs: bool) -> None:
    if ring == "full" and (has_rhs or isinstance(field, FunctionField)):
        raise InputError(
            "the ring full is cross-checked only for homogeneous equations, "
            "over a field without a parameter"
        )


def require_system_ring(ring: Ring) -> None:
    if ring not in ("hahn", "puiseux"):
        raise InputError("systems are cross-checked in the rings hahn and puiseux")


@dataclass(frozen=True)
class Scope:
    fields: tuple[Field, ...]
    ring: Ring
    homogeneous: bool
    systems: bool = False

    def __post_init__(self) -> None:
        require_ring(self.ring)
        if self.systems:
            require_system_ring(self.ring)
        if not self.fields:
            raise InputError("at least one field is needed")
        for field in self.fields:
            require_servable(self.ring, field, has_rhs=False)

    @staticmethod
    def read(
        fields: Iterable[str], ring: Ring, homogeneous: bool, systems: bool = False
    ) -> "Scope":
        return Scope(tuple(dict.fromkeys(map(read_field, fields))), ring, homogeneous, systems)

    @property
    def allows_rhs(self) -> bool:
        return not self.homogeneous and self.ring != "full"

    def holds(self, stated: Equation | System, ring: Ring) -> bool:
        has_rhs = stated.has_rhs if isinstance(stated, System) else bool(stated.rhs)
        return (
            stated.field in self.fields
            and (ring, isinstance(stated, System)) == (self.ring, self.systems)
            and (self.allows_rhs or not has_rhs)
        )
