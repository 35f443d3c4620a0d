"""What can be wrong with another implementation, in words that are safe to print."""

import json
from enum import Enum


class Fault(Enum):
    MISSING = "a solution is missing"
    NO_SOLUTION = "a series is no solution"
    COEFFICIENT = "a coefficient is wrong"
    DEPENDENT = "the series are not independent"
    MISSTATED = "the dimension or the valuations are wrong"
    REFUSED = "a valid problem got an error"
    RAISED = "the function raised an exception"
    GARBAGE = "the output is not an answer"
    CRASH = "the program crashed"
    HANG = "the program timed out"
    FLOOD = "the program flooded its output"

    @property
    def is_disagreement(self) -> bool:
        return not (self.ends_the_dialogue or self in (Fault.REFUSED, Fault.RAISED))

    @property
    def ends_the_dialogue(self) -> bool:
        """The implementation is gone, or its next line may not belong to the next problem."""
        return self in (Fault.GARBAGE, Fault.CRASH, Fault.HANG, Fault.FLOOD)


class Finding(Exception):
    """A fault, with the sentences that explain it. It never leaves this package."""

    def __init__(self, fault: Fault, explanation: str) -> None:
        super().__init__(explanation)
        self.fault = fault
        self.explanation = explanation


class Unsupported(Exception):
    """The implementation declined a problem; the message is its reason."""


def printable(text: str, limit: int = 200) -> str:
    """Foreign text on one line: cut short, and with nothing that a terminal would obey."""
    shown = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text[:limit])
    return shown + "…" if len(text) > limit else shown


def printable_value(value: object, limit: int = 200) -> str:
    """The same for any value of JSON, even a number that Python refuses to print."""
    try:
        return printable(str(value), limit)
    except (ValueError, RecursionError):
        return "a value too large to show"


def one_line(error: Exception) -> str:
    """A message of the reader, without the lines under it that point into the text."""
    return printable(str(error).partition("\n")[0], 400)


def excerpt(reply: object) -> str:
    """A decoded reply as JSON again, as far as it is JSON."""
    try:
        return printable(json.dumps(reply, default=str, ensure_ascii=False), 1000)
    except (TypeError, ValueError, RecursionError):
        return ""


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}" + "s" * (number != 1)
