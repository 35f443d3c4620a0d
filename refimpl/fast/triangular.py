"""The triangular system: each coefficient of a solution follows from those of its parents."""

from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from dataclasses import dataclass
from operator import attrgetter

from refimpl.algebra.budget import Budget
from refimpl.algebra.field import Element
from refimpl.fast.gaps import Member

_TASK = "computing the coefficients"


def with_ancestors(members: Iterable[Member], known: Container[Member] = ()) -> list[Member]:
    """What `members` add to a set R that is closed under taking parents, in ascending order."""
    pending = [member for member in members if member not in known]
    found = set(pending)
    while pending:
        for _, parent in pending.pop().parents:
            if parent not in found and parent not in known:
                found.add(parent)
                pending.append(parent)
    return sorted(found, key=attrgetter("low"))


@dataclass(frozen=True)
class Weights:
    """What each term of the polygon multiplies a coefficient by, in some commutative ring."""

    of_term: Sequence[Element]
    zero: Element
    cost: Callable[[Element], int]


class Column:
    """The series that has given values at the slope seeds and solves every other equation."""

    def __init__(
        self,
        weights: Weights,
        at_slope_seeds: Mapping[Member, Element],
        rhs: Mapping[Member, Element],
        budget: Budget,
    ) -> None:
        """`rhs` has the coefficient of z^ψ(w) in the right-hand side under the member w."""
        self.values = dict(at_slope_seeds)
        self._weights = weights
        self._rhs = rhs
        self._budget = budget

    def shortfall(self, member: Member) -> Element:
        """What the lower exponents leave of the right-hand side at z^ψ(member)."""
        weights, values = self._weights.of_term, self.values
        total = self._rhs.get(member, self._weights.zero)
        for term, parent in member.parents:
            if value := values[parent]:
                total -= weights[term] * value
        return total

    def extend(self, ascending: Iterable[Member]) -> None:
        weights, values = self._weights, self.values
        for member in ascending:
            if member not in values:
                value = self.shortfall(member)
                if value:
                    value /= weights.of_term[member.pivot]
                self._budget.spend(8 + (1 + len(member.parents)) * (1 + weights.cost(value)), _TASK)
                values[member] = value
