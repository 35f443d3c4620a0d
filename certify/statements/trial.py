"""What the instances of one statement came to."""

from collections import Counter
from dataclasses import dataclass, field
from fractions import Fraction
from statistics import median_low

from certify.statements.profiles import PROFILES, Observation

# So many instances may be too large before any holds.
_GRACE = 25


@dataclass(frozen=True)
class Sharpness:
    """The lesser side of a bound over the greater, on the nontrivial instances that it bounds."""

    measured: int
    attained: int
    closest: Fraction
    median: Fraction


@dataclass
class Trial:
    """`held` counts the distinct instances checked before any failure.

    `too_large` counts those set aside, and `uncounted` those that held but were left out in favour
    of a nontrivial one or a missing case. `refused` counts the near misses that were.
    """

    name: str
    held: int = 0
    nontrivial: int = 0
    too_large: int = 0
    uncounted: int = 0
    refused: int = 0
    counterexample: str | None = None
    _cases: Counter[str] = field(default_factory=Counter)
    _ratios: dict[str, list[Fraction]] = field(default_factory=dict)

    def count(self, observation: Observation, refused: int) -> None:
        self.held += 1
        self.nontrivial += observation.nontrivial
        self.refused += refused
        self._cases.update(observation.cases)
        for bound, ratio in observation.ratios.items():
            self._ratios.setdefault(bound, []).append(ratio)

    @property
    def cases(self) -> dict[str, int]:
        return {case: self._cases[case] for case in PROFILES[self.name].cases}

    @property
    def unreached(self) -> list[str]:
        return [case for case, count in self.cases.items() if not count]

    @property
    def bounds(self) -> dict[str, Sharpness]:
        return {
            bound: Sharpness(
                len(ratios), ratios.count(Fraction(1)), max(ratios), median_low(ratios)
            )
            for bound in PROFILES[self.name].bounds
            if (ratios := self._ratios.get(bound))
        }

    @property
    def mostly_too_large(self) -> bool:
        """A sign that the statement does not end, which a budget cannot tell from slowness."""
        return self.too_large > _GRACE + self.held + self.uncounted

    @property
    def passed(self) -> bool:
        return self.verdict == "holds"

    @property
    def verdict(self) -> str:
        if self.counterexample is not None:
            return "FAILS"
        exercised = 0 < self.held <= 2 * self.nontrivial and not self.mostly_too_large
        return "holds" if exercised else "NOT EXERCISED"
