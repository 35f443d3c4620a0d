"""A formula in an index or a variable, as a tree: its one spelling, and its value at a point."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, cast

from flint import fmpq

from refimpl.algebra import tables
from refimpl.algebra.budget import charge
from refimpl.algebra.errors import InputError
from refimpl.algebra.field import Element, Field
from refimpl.algebra.prime_fields import QQ
from refimpl.algebra.spelling import abridge

Kind = Literal[
    "number", "name", "term", "add", "negative", "multiply", "inverse", "power",
    "floor", "ceiling", "mod", "test", "Sum", "Product",
]  # fmt: skip
RELATIONS: Mapping[str, Callable[[fmpq, int], bool]] = {
    "=": operator.eq, "!=": operator.ne,
    "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge,
}  # fmt: skip


@dataclass(frozen=True)
class Formula:
    """`name` is a letter, the sequence of a term, or the index of a Sum or a Product.

    A test is 1 if its two parts stand in the relation `name`, and otherwise 0.
    The parts of a Sum or a Product are the body, the first index and, unless it is ∞, the last.
    `place` is where the formula starts in the user's text.
    """

    kind: Kind
    place: int
    parts: tuple[Formula, ...] = ()
    name: str = ""
    number: fmpq = fmpq(0)  # noqa: RUF009

    def walk(self) -> Iterator[Formula]:
        yield self
        for part in self.parts:
            yield from part.walk()

    @cached_property
    def has_terms(self) -> bool:
        return self.kind == "term" or any(part.has_terms for part in self.parts)

    @cached_property
    def letters(self) -> set[str]:
        """The names that no Sum or Product binds."""
        if self.kind == "name":
            return {self.name}
        inner = {letter for part in self.parts for letter in part.letters}
        return inner - {self.name} if self.kind in ("Sum", "Product") else inner

    def at(self, letter: str, value: int) -> Formula:
        charge(60)
        if self.kind == "name" and self.name == letter:
            return number(value, self.place)
        return replace(self, parts=tuple(part.at(letter, value) for part in self.parts))

    def refusal(self, template: str) -> FormulaError:
        return FormulaError(template.replace("{}", abridge(str(self)), 1), self.place)

    def __str__(self) -> str:
        first = self.parts[0] if self.parts else self
        match self.kind:
            case "number":
                return str(self.number)
            case "name":
                return self.name
            case "term" | "floor" | "ceiling":
                return f"{self.name or self.kind}({first})"
            case "add":
                return first._within(0) + "".join(
                    f" - {p.parts[0]._within(1)}" if p.kind == "negative" else f" + {p._within(1)}"
                    for p in self.parts[1:]
                )
            case "negative":
                return f"-{first._within(1)}"
            case "multiply":
                return first._within(0 if first.kind == "negative" else 2) + "".join(
                    f"/{p.parts[0]._within(2)}" if p.kind == "inverse" else f"*{p._within(2)}"
                    for p in self.parts[1:]
                )
            case "inverse":
                return f"1/{first._within(2)}"
            case "power":
                return f"{first._within(3)}^{self.parts[1]._within(3)}"
            case "mod":
                return f"({first._within(2)} mod {self.parts[1]._within(3)})"
            case "test":
                return f"[{first} {self.name} {self.parts[1]}]"
        start, *end = self.parts[1:]
        limits = f"{self.name}={start}..{end[0]}" if end else f"{self.name}>={start}"
        return f"({self.kind}_{{{limits}}} {first._within(1)})"

    def _within(self, tightness: int) -> str:
        """The spelling, in brackets if it binds less tightly."""
        own = {"add": 0, "negative": 0, "multiply": 1, "inverse": 1, "power": 2}.get(self.kind, 3)
        if self.kind == "number" and (self.number < 0 or self.number.q != 1):
            own = 0
        return f"({self})" if own < tightness else str(self)


class FormulaError(InputError):
    """A refusal that knows its place in the text, which the reader then shows."""

    def __init__(self, message: str, place: int = 0) -> None:
        super().__init__(message)
        self.place = place


@dataclass(frozen=True)
class Comparison:
    left: Formula
    relation: str
    right: Formula

    @cached_property
    def difference(self) -> Formula:
        return difference(self.left, self.right)

    def __str__(self) -> str:
        return f"{self.left} {self.relation} {self.right}"


def number(value: int | fmpq, place: int) -> Formula:
    return Formula("number", place, number=fmpq(value))


def difference(left: Formula, right: Formula) -> Formula:
    return Formula("add", left.place, (left, Formula("negative", right.place, (right,))))


def embedded(formula: Formula, value: fmpq, field: Field) -> Element:
    """The rational value of the formula, as an element of the field."""
    if field is QQ:
        return cast(Element, value)
    if not (denominator := field.integer(int(value.q))):
        raise formula.refusal(f"division by zero: {{}} is not in {field}")
    return field.integer(int(value.p)) / denominator


def raised(formula: Formula, base: Element, exponent: fmpq, field: Field) -> Element:
    if exponent.q != 1:
        raise formula.refusal("the exponent of {} is not always whole")
    if exponent < 0 and not base:
        raise formula.refusal("division by zero in {}")
    if not base:
        return base if exponent else field.one
    return tables.power(field, base if exponent >= 0 else base**-1, abs(int(exponent.p)))


@dataclass(frozen=True)
class Point:
    """Values for the letters and for the terms of sequences. Indices and exponents are rational."""

    letters: Mapping[str, int]
    field: Field = QQ
    symbols: Mapping[str, Element] | None = None
    term: Callable[[str, int], Element] | None = None

    def rational(self, formula: Formula) -> fmpq:
        return cast(fmpq, Point(self.letters).value(formula))

    def whole(self, formula: Formula) -> int:
        if (value := self.rational(formula)).q != 1:
            raise formula.refusal("{} is not a whole number")
        return int(value.p)

    def value(self, formula: Formula) -> Element:
        charge(12)
        field, parts = self.field, formula.parts
        match formula.kind:
            case "number":
                return embedded(formula, formula.number, field)
            case "name" if formula.name in self.letters:
                return field.integer(self.letters[formula.name])
            case "name" if self.symbols and formula.name in self.symbols:
                return self.symbols[formula.name]
            case "term" if self.term:
                return self.term(formula.name, self.whole(parts[0]))
            case "add":
                return sum(map(self.value, parts), field.zero)
            case "negative":
                return -self.value(parts[0])
            case "multiply":
                product = field.one
                for part in parts:
                    product *= self.value(part)
                    charge(field.cost(product))
                return product
            case "inverse":
                return raised(formula, self.value(parts[0]), fmpq(-1), field)
            case "power":
                return raised(formula, self.value(parts[0]), self.rational(parts[1]), field)
            case "floor":
                return field.integer(int(self.rational(parts[0]).floor()))
            case "ceiling":
                return field.integer(int(self.rational(parts[0]).ceil()))
            case "mod":
                return field.integer(self.whole(parts[0]) % modulus(formula))
            case "test":
                holds = RELATIONS[formula.name](self.rational(difference(*parts)), 0)
                return field.one if holds else field.zero
        raise formula.refusal("a rational number is expected in place of {}")


def modulus(formula: Formula) -> int:
    if (value := Point({}).whole(formula.parts[1])) < 1:
        raise formula.refusal("the modulus in {} must be positive")
    return value
