"""The record of a cross-check, from which the summary and the page are written."""

from collections import Counter
from dataclasses import dataclass, field

from certify.crosscheck.findings import Finding, counted, excerpt, printable
from certify.crosscheck.judge import Judgement, Reference
from certify.crosscheck.systems import AnyProblem
from refimpl.algebra.errors import MahlerError


@dataclass(frozen=True)
class Failure:
    """`reference` is there for a disagreement; `problem` is None if no single one is to blame."""

    name: str
    finding: Finding
    problem: AnyProblem | None = None
    reply: str = ""
    reference: Reference | None = None
    shrinking: str = ""


@dataclass(frozen=True)
class Agreement:
    """Only a few facts are kept of a right answer, so that a long run takes little memory."""

    name: str
    equation: str
    field: str
    dimension: int
    caveat: str


def result_of(
    name: str, problem: AnyProblem, reply: object, judgement: Judgement
) -> Agreement | Failure:
    if judgement.finding:
        return Failure(name, judgement.finding, problem, excerpt(reply), judgement.reference)
    equation, field = printable(str(problem.equation)), printable(problem.equation.field.name)
    return Agreement(name, equation, field, judgement.reference.space.dimension, judgement.caveat)


@dataclass
class Outcome:
    """`unread` has the stored records that could not be judged, each with its name."""

    agreements: list[Agreement] = field(default_factory=list)
    unsupported: Counter[str] = field(default_factory=Counter)
    failures: list[Failure] = field(default_factory=list)
    unread: list[tuple[str, MahlerError]] = field(default_factory=list)

    def add(self, result: Agreement | Failure) -> None:
        if isinstance(result, Failure):
            self.failures.append(result)
        else:
            self.agreements.append(result)

    @property
    def passed(self) -> bool:
        return bool(self.agreements) and not (self.failures or self.unread)

    @property
    def verdict(self) -> str:
        """The reason for `passed`, as a phrase."""
        if len(self.failures) > 1:
            return f"{len(self.failures):,} answers are wrong"
        if self.failures:
            return self.failures[0].finding.fault.value
        if self.unread:
            return f"{counted(len(self.unread), 'record')} could not be judged"
        if not self.agreements:
            return "nothing was compared"
        return f"{counted(len(self.agreements), 'answer')} compared, and none is wrong"
