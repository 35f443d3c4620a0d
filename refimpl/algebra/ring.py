"""The ring K(z)[φ] of Mahler operators, in which φ·f(z) = f(z^ℓ)·φ."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Self, cast

from refimpl.algebra.budget import charge
from refimpl.algebra.elimination import first_relation, primitive
from refimpl.algebra.equation import Equation
from refimpl.algebra.errors import InputError
from refimpl.algebra.field import Field
from refimpl.algebra.operator import Operator, require_radix
from refimpl.algebra.quotients import Quotient, cleared, over_common_denominator
from refimpl.algebra.series import Series
from refimpl.algebra.spelling import spell_power, spell_sum


@dataclass(frozen=True, eq=False)
class SkewPolynomial:
    """Σ coefficients[i]·φ^i, without trailing zeros. `variable` matters for printing only."""

    field: Field
    radix: int
    coefficients: tuple[Quotient, ...]
    variable: str = "z"

    def __post_init__(self) -> None:
        require_radix(self.radix)
        length = max((i + 1 for i, a in enumerate(self.coefficients) if a), default=0)
        object.__setattr__(self, "coefficients", tuple(self.coefficients[:length]))

    @property
    def order(self) -> int:
        """The highest power of φ; −1 for the operator 0."""
        return len(self.coefficients) - 1

    def _with(self, coefficients: Iterable[Quotient]) -> Self:
        return replace(self, coefficients=tuple(coefficients))

    def _peer(self, other: Operand) -> Self:
        if isinstance(other, int | Fraction):
            other = Series(self.field, [(0, other)])
        if not isinstance(other, Series | Operator | SkewPolynomial):
            raise InputError(f"an operator does not combine with a {type(other).__name__}")
        if other.field != self.field:
            raise InputError(f"these operators mix the fields {self.field} and {other.field}")
        if isinstance(other, Series):
            return self._with([Quotient.whole(other)])
        if other.radix != self.radix:
            raise InputError("operators with different radices cannot be combined")
        if isinstance(other, Operator):
            return self._with(map(Quotient.whole, other.coefficients))
        return self._with(other.coefficients)

    def _total(self, terms: Iterable[tuple[int, Quotient]]) -> Self:
        summands: dict[int, list[Quotient]] = {}
        for power, coefficient in terms:
            summands.setdefault(power, []).append(coefficient)
        zero, powers = [Quotient.whole(Series(self.field))], range(max(summands, default=-1) + 1)
        charge(4 * len(powers))
        return self._with(Quotient.sum(self.field, summands.get(i, zero)) for i in powers)

    def _terms(self) -> Iterator[tuple[int, Quotient]]:
        return ((i, a) for i, a in enumerate(self.coefficients) if a)

    def __bool__(self) -> bool:
        return bool(self.coefficients)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, int | Fraction):
            try:
                other = self._peer(other)
            except InputError:  # The field has no such number, as GF(2) has no 1/2.
                return False
        if not isinstance(other, SkewPolynomial):
            return NotImplemented
        same_ring = (self.field, self.radix) == (other.field, other.radix)
        return same_ring and self.coefficients == other.coefficients

    def __hash__(self) -> int:
        # In GF(p) one constant equals many integers, so no hash could agree with those of numbers.
        return hash((self.field, self.radix, self.coefficients))

    def __add__(self, other: Operand) -> Self:
        return self._total([*self._terms(), *self._peer(other)._terms()])

    __radd__ = __add__

    def __neg__(self) -> Self:
        return self._with(-a for a in self.coefficients)

    def __sub__(self, other: Operand) -> Self:
        return self + -self._peer(other)

    def __rsub__(self, other: Operand) -> Self:
        return -self + other

    def __mul__(self, other: Operand) -> Self:
        right = list(self._peer(other)._terms())
        return self._total(
            (i + j, a * b.inflate(self.radix**i)) for i, a in self._terms() for j, b in right
        )

    def __rmul__(self, other: Operand) -> Self:
        return self._peer(other) * self

    def __pow__(self, exponent: int) -> Self:
        if not isinstance(exponent, int) or exponent < 0:
            raise InputError("the power of an operator must be 0, 1, 2, ...")
        power = self._peer(1)
        for _ in range(exponent):
            power = self * power
        return power

    def __divmod__(self, other: Operand) -> tuple[Self, Self]:
        """Q and R with self = Q·other + R, where R has a lower order than `other`."""
        divisor, quotient, rest = self._peer(other), self._with([]), self
        if not divisor:
            raise ZeroDivisionError("division by the operator 0")
        while (gap := rest.order - divisor.order) >= 0:
            leading = rest.coefficients[-1] / divisor.coefficients[-1].inflate(self.radix**gap)
            term = self._total([(gap, leading)])
            quotient, rest = quotient + term, rest - term * divisor
        return quotient, rest

    def __floordiv__(self, other: Operand) -> Self:
        return divmod(self, other)[0]

    def __mod__(self, other: Operand) -> Self:
        return divmod(self, other)[1]

    def monic(self) -> Self:
        """The multiple by a rational function, on the left, whose leading coefficient is 1."""
        return self._with(a / self.coefficients[-1] for a in self.coefficients)

    def gcrd(self, other: Operand) -> Self:
        """The monic greatest common right divisor. Its solutions are those that both have."""
        first, second = self.monic(), self._peer(other).monic()
        while second:
            first, second = second, (first % second).monic()
        return first

    def lclm(self, other: Operand) -> Self:
        """The monic least common left multiple. Its solutions are the sums of those of both."""
        first, second = self, self._peer(other)
        if not (first and second):
            return self._with([])
        if second.order == 0:
            return first.monic()
        # It is Σ c_k·φ^k·first, for the first relation among their remainders modulo `second`.
        phi = self._total([(1, Quotient.whole(Series.monomial(self.field)))])
        denominators: list[Series] = []

        def remainders() -> Iterator[list[Series]]:
            rest = first % second
            while True:
                zeros = [Quotient.whole(Series(self.field))] * (second.order - rest.order - 1)
                row, denominator = over_common_denominator([*rest.coefficients, *zeros])
                denominators.append(denominator)
                yield row
                rest = phi * rest % second

        relation = cast("list[Series]", first_relation(remainders()))
        cofactor = primitive([c * d for c, d in zip(relation, denominators, strict=True)])
        return (self._with(map(Quotient.whole, cofactor)) * first).monic()

    def equation(self) -> Equation:
        """L(y) = 0, with the denominators cleared."""
        coefficients = tuple(cleared(self.coefficients)) if self else ()
        return Equation(self.radix, coefficients, Series(self.field), variable=self.variable)

    def __str__(self) -> str:
        """Text that `read_operator` reads back."""
        z = self.variable
        phi = "M" if "phi" in self.field.symbols else "φ"

        return spell_sum((a.spell(z), spell_power(phi, i)) for i, a in [*self._terms()][::-1])

    def __repr__(self) -> str:
        return f"{self} (radix {self.radix}, over {self.field})"


Operand = SkewPolynomial | Operator | Series | int | Fraction
