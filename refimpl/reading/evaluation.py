"""Turn a syntax tree into a linear form in the unknown, or into a Mahler operator."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from typing import cast

from flint import fmpq

from refimpl.algebra.budget import charging
from refimpl.algebra.errors import InputError, LimitError
from refimpl.algebra.field import Element
from refimpl.algebra.prime_fields import QQ, PrimeField
from refimpl.algebra.quotients import Quotient
from refimpl.algebra.rationals import Exponent, exponent_bits, simplest, spell_integer
from refimpl.algebra.ring import SkewPolynomial
from refimpl.algebra.series import Series
from refimpl.algebra.spelling import abridge
from refimpl.reading.limits import (
    Work,
    require_exponent_digits,
    require_order,
    require_power,
    require_size,
)
from refimpl.reading.literals import as_exponent, read_decimal
from refimpl.reading.names import RADIX_NAME, Names
from refimpl.reading.radix import is_power
from refimpl.reading.roots import definite_root, field_with_root, generator_as_root
from refimpl.reading.source import Source
from refimpl.reading.syntax import Node, descendants

Form = dict[Exponent, Quotient]
"""The nonzero coefficients of y(z^k) by k, or of M^i by i. The key FREE has what is left."""
FREE = 0


class Evaluator:
    """Evaluates the trees of one text. Exponents go to a second evaluator, over QQ."""

    def __init__(self, source: Source, names: Names, work: Work, radix: int | None = None) -> None:
        self.source = source
        self.names = names
        self.work = work
        self.radix = radix
        self.field = names.field
        self.zero = Quotient.whole(Series(self.field))
        self.one = Quotient.whole(Series.monomial(self.field))
        # For each argument z^k of the unknown, the place where it first occurs.
        self.places: dict[Exponent, int] = {}
        # The first power of the unknown, which was read as a substitution.
        self.frobenius: Node | None = None
        # The numbers, as written, whose root was taken to be the field's generator.
        self.radicands: set[fmpq | None] = set()

    @cached_property
    def exponents(self) -> Evaluator:
        return _ExponentEvaluator(self.source, Names(QQ), self.work, self.radix)

    def evaluate(self, tree: Node) -> Form:
        with charging(self.work.spend):
            return self._evaluate(tree)

    def _evaluate(self, tree: Node) -> Form:
        """Children first, on an explicit stack, so that no depth meets Python's recursion limit."""
        values: list[Form] = []
        pending = [(tree, self, False)]
        while pending:
            node, evaluator, is_ready = pending.pop()
            if node.children and not is_ready:
                pending.append((node, evaluator, True))
                exponent = _exponent_child(node)
                for child in reversed(node.children):
                    owner = evaluator.exponents if child is exponent else evaluator
                    pending.append((child, owner, False))
                continue
            first = len(values) - len(node.children)
            try:
                values[first:] = [evaluator._apply(node, values[first:])]
                if node.children:
                    require_size(values[-1].values())
            except LimitError as error:
                raise LimitError(self.source.point(node.start, str(error))) from None
        return values[0]

    def scalar(self, tree: Node) -> Quotient:
        """The value of a text that has neither a function nor an operator."""
        if tree.kind == "equation":
            raise self.source.error(tree.children[0].end, "an expression is expected, without '='")
        return self.evaluate(tree).get(FREE, self.zero)

    def remark_frobenius(self, *, is_series: bool) -> None:
        """Say that a power of the unknown was read as a substitution, or refuse it."""
        if not self.frobenius:
            return
        y, z = self.names.function, self.names.variable
        p = abridge(spell_integer(self.field.characteristic))
        if not is_series:
            raise self.source.error(
                self.frobenius.start,
                f"the equation is not linear in the ring full: {y}({z})^{p} is {y}({z}^{p}) "
                "only for a series",
            )
        self.source.remark(f"over {self.field}, {y}({z})^{p} is read as {y}({z}^{p})")

    def inflate(self, form: Form, power: Exponent) -> Form:
        """The linear form with z^power in place of z."""
        if power == 1:
            return form
        power = simplest(power)
        require_exponent_digits(max(map(exponent_bits, form), default=0) + exponent_bits(power) - 1)
        return {simplest(k * power): a.inflate(power) for k, a in form.items()}

    def _apply(self, node: Node, values: list[Form]) -> Form:
        match node.kind:
            case "number":
                return self._constant(node, read_decimal(node.text))
            case "name":
                return self._name(node)
            case "product":
                return self._product(node, values)
            case "power":
                return self._power(node, values[0], self._exponent(values[1]))
            case "root":
                index = self._exponent(values[0]) if len(values) == 2 else 2
                if not index:
                    raise self._refusal(node, "division by zero in {}")
                return self._power(node, values[-1], simplest(1 / Fraction(index)))
            case "call":
                return self._call(node, values[0])
            case "fraction":
                return self._divide(node.children[1], values[0], values[1])
            case "group":
                return values[0]
            case "equation":
                return self.sum(values, ("PLUS", "MINUS"))
            case _:
                return self.sum(values, node.signs)

    def _refusal(self, node: Node, template: str) -> InputError:
        quoted = self.source.quote(node.start, node.end)
        return self.source.error(node.start, template.replace("{}", quoted, 1))

    def _monomial(self, exponent: Exponent, coefficient: Element) -> Form:
        monomial = Series.of(self.field, [(exponent, coefficient)])
        return {FREE: Quotient(monomial, self.one.denominator)} if coefficient else {}

    def _constant(self, node: Node, number: fmpq) -> Form:
        self.work.spend(number.height_bits() >> 4)
        if self.field is QQ:
            return self._monomial(0, cast(Element, number))
        value = self.field.integer(int(number.p))
        if number.q != 1:
            denominator = self.field.integer(int(number.q))
            if not denominator:
                raise self._refusal(node, f"division by zero: {{}} is not in {self.field}")
            value /= denominator
        return self._monomial(0, value)

    def _name(self, node: Node) -> Form:
        if node.text == self.names.variable:
            return self._monomial(1, self.field.one)
        if node.text == self.names.operator:
            return {1: self.one}
        if node.text != RADIX_NAME:
            return self._monomial(0, self.names.symbols[node.text])
        if self.radix is None:
            raise self._refusal(node, "{} stands for the radix: give that with --radix")
        return self._constant(node, fmpq(self.radix))

    def _exponent(self, value: Form) -> Exponent:
        if not value:
            return 0
        number = cast(fmpq, value[FREE].numerator.coefficient(0))
        if number.height_bits() < 64 and number.q == 1:
            return int(number.p)
        return simplest(as_exponent(number, self.work))

    def sum(self, values: Sequence[Form], signs: Sequence[str]) -> Form:
        summands: dict[Exponent, list[Quotient]] = {}
        for value, sign in zip(values, signs, strict=True):
            self.work.spend(4 * len(value))
            for key, part in value.items():
                signed = -part if sign == "MINUS" else part
                summands.setdefault(key, []).append(signed)
        sums = ((key, Quotient.sum(self.field, parts)) for key, parts in summands.items())
        return {key: total for key, total in sums if total}

    def _product(self, node: Node, values: list[Form]) -> Form:
        if self.names.operator:
            self._require_coefficients_first(node, values)
        result = values[0]
        for k in range(1, len(values)):
            if node.signs[k] == "OVER":
                self._require_clear_division(node, k, values)
                result = self._divide(node.children[k], result, values[k])
            else:
                result = self.multiply(node, result, values[k])
        return result

    def _require_coefficients_first(self, node: Node, values: list[Form]) -> None:
        """Refuse M*z: it is z^ℓ·M, but a system that lets them commute prints z·M that way."""
        last = max((k for k, value in enumerate(values) if has_unknown(value)), default=None)
        for k in range(len(values) if last is None else last + 1, len(values)):
            if not _is_constant(values[k]):
                raise self._refusal(
                    node.children[k],
                    f"{{}} after {self.names.operator} is ambiguous, as they do not commute: "
                    "write each coefficient on the left",
                )

    def _require_clear_division(self, node: Node, k: int, values: list[Form]) -> None:
        """Refuse a/bc and z^1/2. In a/b y(z), only one reading is linear, so that one is taken."""
        before, divisor = node.children[k - 1 : k + 1]
        quote = self.source.quote
        if k + 1 < len(values) and not node.signs[k + 1] and not has_unknown(values[k + 1]):
            after = node.children[k + 1]
            a, b = quote(node.start, before.end), quote(divisor.start, divisor.end)
            c = quote(after.start, after.end)
            raise self.source.error(
                after.start, f"this is ambiguous: write ({a}/{b})*{c} or {a}/({b}*{c})"
            )
        while before.kind == "signed":
            before = before.children[0]
        if before.kind == "power" and divisor.kind == "number":
            base, exponent = before.children
            is_superscript = base.end == exponent.start and exponent.kind == "group"
            is_one = exponent.text == "1" or (
                is_superscript and quote(exponent.start, exponent.end) == "¹"
            )
            if is_one or exponent.kind == "signed":
                a, b = quote(base.start, base.end), quote(exponent.start, exponent.end)
                c = quote(divisor.start, divisor.end)
                raise self.source.error(
                    exponent.start, f"this is ambiguous: write {a}^({b}/{c}) or ({a}^{b})/{c}"
                )

    def multiply(self, node: Node, left: Form, right: Form) -> Form:
        if not has_unknown(left):
            return {k: left[FREE] * b for k, b in right.items()} if left else {}
        if self.names.operator:
            return self._compose(left, right)
        if has_unknown(right):
            raise self._not_linear(node, "multiplies the unknown by itself")
        return {k: a * right[FREE] for k, a in left.items()} if right else {}

    def operator(self, form: Form) -> SkewPolynomial:
        coefficients = tuple(form.get(i, self.zero) for i in range(int(max(form, default=-1)) + 1))
        radix, variable = cast(int, self.radix), self.names.variable
        return SkewPolynomial(self.field, radix, coefficients, variable=variable)

    def _compose(self, left: Form, right: Form) -> Form:
        require_order(int(max(left) + max(right, default=0)))
        require_exponent_digits(int(max(left)) * (cast(int, self.radix).bit_length() - 1))
        self.work.spend(100 * len(left) * len(right))
        product = self.operator(left) * self.operator(right)
        return {i: a for i, a in enumerate(product.coefficients) if a}

    def _divide(self, divisor: Node, left: Form, right: Form) -> Form:
        inverse = self._inverse(divisor, right)
        if self.names.operator and has_unknown(left) and not _is_constant(right):
            raise self._refusal(
                divisor,
                "an operator over {} is ambiguous, as they do not commute: "
                "multiply it by the inverse, on the left or on the right",
            )
        return self.multiply(divisor, left, inverse)

    def _inverse(self, node: Node, value: Form) -> Form:
        if not value:
            raise self.zero_divisor(node)
        if has_unknown(value):
            if self.names.operator:
                raise self._refusal(node, "the operator cannot be in a denominator, as in {}")
            raise self._not_linear(node, "puts the unknown in a denominator")
        return {FREE: value[FREE].inverse()}

    def zero_divisor(self, node: Node) -> InputError:
        if node.text == "0":
            return self._refusal(node, "division by zero")
        return self._refusal(node, f"division by zero: {{}} is 0 in {self.field}")

    def _not_linear(self, node: Node, cause: str) -> InputError:
        return self._refusal(node, f"the equation is not linear: {{}} {cause}")

    def _power(self, node: Node, base: Form, exponent: Exponent) -> Form:
        if exponent == 1:
            return base
        if has_unknown(base):
            if not self.names.operator:
                return self._frobenius(node, base, exponent)
            if not isinstance(exponent, int) or exponent < 0:
                raise self._refusal(node, "{} is no operator: the exponent must be 0, 1, 2, ...")
            require_order(exponent * int(max(base)))
            result: Form = {FREE: self.one}
            for _ in range(exponent):
                result = self._compose(base, result)
            return result
        if not exponent:
            return {FREE: self.one}
        if base and not isinstance(exponent, int):
            base = {FREE: self._root(node, base[FREE], exponent.denominator)}
        if exponent < 0:
            base = self._inverse(node.children[0], base)
        if not base:
            return {}
        require_power(base[FREE], abs(exponent.numerator))
        return {FREE: base[FREE] ** abs(exponent.numerator)}

    def _frobenius(self, node: Node, base: Form, exponent: Exponent) -> Form:
        """f(z)^p = f(z^p) for a series over GF(p), whose coefficients all have c^p = c."""
        p = self.field.characteristic
        if not (is_power(exponent.numerator, p) and is_power(exponent.denominator, p)):
            raise self._not_linear(node, "is a power of the unknown")
        if not isinstance(self.field, PrimeField):
            raise self._not_linear(
                node, f"is a power of the unknown, which is a substitution only over GF({p}) itself"
            )
        self.frobenius = self.frobenius or node
        if not isinstance(exponent, int) or exponent.bit_length() > 64:
            self.work.spend(len(base) * exponent_bits(exponent))
        inflated = self.inflate(base, exponent)
        for k in inflated.keys() - {FREE}:
            self.places.setdefault(k, node.start)
        return inflated

    def _root(self, node: Node, base: Quotient, index: int) -> Quotient:
        if not base.is_whole or base.numerator.size > 1:
            raise self._refusal(
                node, "{} is not a rational function: only the variable may have a fractional power"
            )
        ((power, value),) = base.numerator.table.items()
        radicand = node.children[0 if node.kind == "power" else -1]
        written = value if isinstance(value, fmpq) else self._before_reducing(radicand, power)
        root = definite_root(self.field, value, index, written)
        if root is None and (root := generator_as_root(self.field, value, index, self.work)):
            # Modulo 3, both 2 and 8 are a^2, but the root of 8 is twice that of 2.
            self.radicands.add(written)
            if self.field.characteristic and len(self.radicands) > 1:
                raise self._refusal(node, "{} may be any of several roots: write its value")
            radical = f"({self.field.spell(value)})^(1/{index})"
            self.source.remark(f"{radical} is read as {self.field.spell(root)}")
        if root is None:
            raise self._refusal(
                node,
                "{} takes a root of a constant: write the root that you mean, in a field with a "
                f"name for it if need be, such as {field_with_root(self.field, value, index)}",
            )
        return self._monomial(Fraction(power, index), root)[FREE]

    def _before_reducing(self, radicand: Node, power: Exponent) -> fmpq | None:
        """The coefficient of z^power over QQ, if the radicand has a value there that starts so."""
        for node in descendants(radicand):
            # Each enclosing root evaluates it once more.
            self.work.spend(100)
            if node.kind == "name" and node.text not in (self.names.variable, RADIX_NAME):
                return None
        names = replace(self.names, field=QQ)
        try:
            terms = Evaluator(self.source, names, self.work, self.radix).scalar(radicand).numerator
        except InputError:
            return None
        return cast(fmpq, terms.coefficient(power)) if terms and terms.lowest == power else None

    def _call(self, node: Node, argument: Form) -> Form:
        if has_unknown(argument):
            raise self._not_linear(node, "has the unknown in its own argument")
        value = argument.get(FREE, self.zero)
        if value.is_whole and value.numerator.size == 1:
            ((power, coefficient),) = value.numerator.table.items()
            if power > 0 and coefficient == self.field.one:
                self.places.setdefault(power, node.start)
                return {power: self.one}
        z = self.names.variable
        raise self._refusal(
            node, f"the argument of {{}} is not a positive power of {z}, such as {z} or {z}^2"
        )


class _ExponentEvaluator(Evaluator):
    """Exponents are rational numbers, whatever the field of the coefficients."""

    @cached_property
    def exponents(self) -> Evaluator:
        return self

    def _name(self, node: Node) -> Form:
        if node.text != RADIX_NAME:
            raise self._refusal(node, "an exponent must be a rational number, and this one has {}")
        return super()._name(node)

    def _call(self, node: Node, argument: Form) -> Form:
        raise self._not_linear(node, "is in an exponent")


def has_unknown(value: Form) -> bool:
    return len(value) > (FREE in value)


def _is_constant(value: Form) -> bool:
    return FREE not in value or (value[FREE].is_whole and set(value[FREE].numerator.table) == {0})


def _exponent_child(node: Node) -> Node | None:
    if node.kind == "power":
        return node.children[1]
    return node.children[0] if node.kind == "root" and len(node.children) == 2 else None
