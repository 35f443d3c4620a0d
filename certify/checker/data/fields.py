"""Arithmetic in QQ and GF(p), and what the checker asks of any field.

Elements are kept in a normal form: equal elements compare equal, and only zero is false.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from typing import Any, Generic, TypeAlias, TypeVar

from flint import fmpq, fmpq_poly, fmpz, fmpz_mod_poly_ctx, nmod_poly

from certify.checker.data.decoding import as_integer, as_list, as_rational
from certify.checker.data.errors import Malformed
from certify.checker.data.meter import Meter, flint_steps, memory_steps, python_steps
from certify.checker.data.primes import screen_prime
from certify.checker.data.spelling import show, spell_integer, spell_polynomial

_SHORT_POLYNOMIAL = 128

E = TypeVar("E")

Element: TypeAlias = object
"""An element of the certificate's field, which the checks pass on without looking inside."""

Polynomial: TypeAlias = Any
"""FLINT's fmpq_poly or fmpz_mod_poly, which have the same methods and no common type."""


class Field(ABC, Generic[E]):
    zero: E
    one: E
    meter: Meter
    characteristic = 0
    name = ""  # of the generator or the parameter

    @abstractmethod
    def read(self, data: object, where: str) -> E: ...

    @abstractmethod
    def spell(self, x: E) -> str: ...

    @abstractmethod
    def size(self, x: E) -> int:
        """About how many bits it takes."""

    @abstractmethod
    def negative(self, x: E) -> E: ...

    @abstractmethod
    def inverse(self, x: E) -> E: ...

    @abstractmethod
    def add_product(self, total: E, a: E, x: E) -> E:
        """total + a·x, with the cost of large operands charged."""

    @abstractmethod
    def is_irreducible(self, monic: Sequence[E]) -> bool: ...

    @property
    def root_name(self) -> str:
        """The name of a constant c that lies outside the field."""
        return "r" if self.name == "c" else "c"

    def integer(self, number: fmpz) -> E:
        """The image of a natural number, by doubling."""
        total = self.zero
        for digit in f"{int(number):b}":
            self.meter.charge(2)
            total = self.add_product(total, self.one, total)
            total = self.add_product(total, self.one, self.one if digit == "1" else self.zero)
        return total

    def difference(self, x: E, y: E) -> E:
        return self.add_product(x, self.negative(self.one), y)

    def quotient(self, x: E, y: E) -> E:
        return self._keep(self.add_product(self.zero, x, self.inverse(y)))

    def add_multiple(self, totals: Sequence[E], a: E, xs: Sequence[E]) -> list[E]:
        """totals + a·xs, for vectors."""
        self.meter.charge(4 + len(xs))
        pairs = zip(totals, xs, strict=True)
        return [self._keep(self.add_product(t, a, x)) if x else t for t, x in pairs]

    def rank(self, vectors: Iterable[list[E]]) -> int:
        """By Gaussian elimination; each vector that is kept has −1 at its pivot."""
        kept: list[tuple[int, list[E]]] = []
        for vector in vectors:
            self.meter.charge(len(kept) + len(vector))
            for pivot, other in kept:
                if vector[pivot]:
                    vector = self.add_multiple(vector, vector[pivot], other)
            for pivot, value in enumerate(vector):
                if value:
                    factor, zeros = self.negative(self.inverse(value)), [self.zero] * len(vector)
                    kept.append((pivot, self.add_multiple(zeros, factor, vector)))
                    break
        return len(kept)

    def read_list(self, data: object, where: str) -> list[E]:
        entries = as_list(data, where)
        self.meter.charge(2 + 3 * len(entries))
        where = f"an entry of {where}"
        return [self.read(entry, where) for entry in entries]

    def _keep(self, x: E) -> E:
        self.meter.charge(4, memory_steps(self.size(x)))
        return x


AnyField: TypeAlias = Field[Any]


class PrimeField(Field[E]):
    """QQ or GF(p), with the polynomials over it."""

    @abstractmethod
    def polynomial(self, coefficients: Iterable[E]) -> Polynomial: ...

    @abstractmethod
    def coefficients(self, polynomial: Polynomial) -> list[E]: ...

    @abstractmethod
    def height(self, polynomial: Polynomial) -> int:
        """The bits of the largest coefficient."""

    def spell_polynomial(self, polynomial: Polynomial, name: str) -> str:
        self.meter.charge(4 * len(polynomial))
        return spell_polynomial([self.spell(x) for x in self.coefficients(polynomial)], name)


class Rationals(PrimeField[fmpq]):
    zero = fmpq(0)
    one = fmpq(1)

    def __init__(self, meter: Meter) -> None:
        self.meter = meter

    def read(self, data: object, where: str) -> fmpq:
        return self.zero if data == "0" else fmpq(*as_rational(data, where, self.meter))

    def spell(self, x: fmpq) -> str:
        return str(x)

    def size(self, x: fmpq) -> int:
        return x.height_bits()

    def negative(self, x: fmpq) -> fmpq:
        return -x

    def inverse(self, x: fmpq) -> fmpq:
        return 1 / x

    def add_product(self, total: fmpq, a: fmpq, x: fmpq) -> fmpq:
        bits = total.height_bits() + a.height_bits() + x.height_bits()
        if bits > 512:
            # Only long denominators, or two long factors, make it worse than linear.
            smaller = min(a.height_bits(), x.height_bits())
            smaller += min(total.q.bit_length(), a.q.bit_length() + x.q.bit_length())
            self.meter.charge(2, flint_steps(bits, smaller))
        return total + a * x

    def is_irreducible(self, monic: Sequence[fmpq]) -> bool:
        return self.multiplicities(self.polynomial(monic)) == [1]

    def multiplicities(self, polynomial: fmpq_poly) -> list[int]:
        """Those of the irreducible factors."""
        length = len(polynomial)
        lifting = flint_steps(length * self.height(polynomial))
        if length <= _SHORT_POLYNOMIAL:
            self.meter.charge(arithmetic=length**4 // 256 + length * lifting)
        else:
            # The work is to lift the factors modulo a prime, and to find which belong together.
            self.meter.charge(arithmetic=length**2 + lifting)
            share = min(length - 1, 16 + 2 * _local_factors(polynomial))
            self.meter.charge(arithmetic=(length * share) ** 2 // 256 + share * lifting)
        return [multiplicity for _, multiplicity in polynomial.factor()[1]]

    def polynomial(self, coefficients: Iterable[fmpq]) -> Polynomial:
        # FLINT brings them to one denominator, which may be the product of all theirs.
        entries = list(coefficients)
        common = fmpz(1)
        for x in entries:
            self.meter.charge(
                arithmetic=flint_steps(common.bit_length() + x.height_bits(), x.height_bits())
            )
            common = common.lcm(x.q)
        self.meter.charge(arithmetic=len(entries) * memory_steps(common.bit_length()))
        return fmpq_poly(entries)

    def coefficients(self, polynomial: Polynomial) -> list[fmpq]:
        self.meter.charge(arithmetic=len(polynomial) * flint_steps(self.height(polynomial)))
        return list(polynomial.coeffs())

    def height(self, polynomial: Polynomial) -> int:
        return int(polynomial.numer().height_bits() + polynomial.denom().bit_length())


def _local_factors(polynomial: fmpq_poly) -> int:
    """The factors modulo the first prime at which FLINT can start, or a bound on their number."""
    for prime in (n for n in range(2, 2000) if fmpz(n).is_prime()):
        image = nmod_poly(polynomial.numer(), prime)
        if len(image) == len(polynomial) and image[0] and image.gcd(image.derivative()).is_one():
            return len(image.factor()[1])
    return len(polynomial)


class Residues(PrimeField[int]):
    zero = 0
    one = 1

    def __init__(self, prime: int, meter: Meter) -> None:
        self.bits = prime.bit_length()
        screen_prime(prime, meter)
        self.prime = self.characteristic = prime
        self.meter = meter
        self.polynomials = fmpz_mod_poly_ctx(prime)
        self.surcharge = python_steps(3 * self.bits, 3 * self.bits) - 1

    def read(self, data: object, where: str) -> int:
        residue = as_integer(data, where, self.meter)
        if not 0 <= residue < self.prime:
            raise Malformed(f"{where} must be from 0 to {show(self.prime - 1)}")
        return residue

    def spell(self, x: int) -> str:
        return spell_integer(x)

    def size(self, x: int) -> int:
        return self.bits

    def negative(self, x: int) -> int:
        return -x % self.prime

    def inverse(self, x: int) -> int:
        self.meter.charge(arithmetic=self.bits // 4)
        return pow(x, -1, self.prime)

    def add_product(self, total: int, a: int, x: int) -> int:
        if self.surcharge:
            self.meter.charge(arithmetic=self.surcharge)
        return (total + a * x) % self.prime

    def is_irreducible(self, monic: Sequence[int]) -> bool:
        self.charge_irreducibility(len(monic))
        return bool(self.polynomial(monic).is_irreducible())

    def charge_irreducibility(self, degree: int) -> None:
        self.meter.charge(arithmetic=(degree + self.bits) * flint_steps(degree * (self.bits + 64)))

    def polynomial(self, coefficients: Iterable[int]) -> Polynomial:
        return self.polynomials(list(coefficients))

    def coefficients(self, polynomial: Polynomial) -> list[int]:
        return [int(x) for x in polynomial.coeffs()]

    def height(self, polynomial: Polynomial) -> int:
        return self.bits
