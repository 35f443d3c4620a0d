"""Arithmetic in the fields built on QQ or GF(p): by a root, or by a parameter."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from flint import (
    fmpq_mat,
    fmpq_mpoly_ctx,
    fmpq_poly,
    fmpz_mod_mpoly_ctx,
    fq_default_ctx,
    fq_default_poly_ctx,
)

from certify.checker.data.decoding import as_object
from certify.checker.data.errors import Malformed
from certify.checker.data.fields import Field, Polynomial, PrimeField, Rationals, Residues
from certify.checker.data.meter import flint_steps

# On long coefficients FLINT's xgcd takes quadratic time. Up to this degree, elimination is faster.
_SMALL_DEGREE = 16


class Extension(Field[Polynomial]):
    """base[name]/(modulus); an element is its polynomial of least degree."""

    def __init__(self, base: Rationals | Residues, name: str, modulus: Polynomial) -> None:
        self.base = base
        self.name = name
        self.meter, self.characteristic = base.meter, base.characteristic
        self.modulus = modulus
        self.degree: int = modulus.degree()
        self.zero = 0 * modulus
        self.one = self.zero + 1
        self.modulus_height = base.height(modulus)

    def read(self, data: object, where: str) -> Polynomial:
        base: PrimeField[Any] = self.base
        self.meter.charge(10)
        coefficients = base.read_list(data, where)
        if len(coefficients) > self.degree:
            raise Malformed(f"{where} must have at most {self.degree} coefficients")
        return base.polynomial(coefficients)

    def join(self, coordinates: Iterable[Any]) -> Polynomial:
        """The element with these coefficients on 1, a, a², …"""
        return self.base.polynomial(coordinates)

    def split(self, x: Polynomial) -> Sequence[Any]:
        return self.base.coefficients(x)

    def spell(self, x: Polynomial) -> str:
        return self.base.spell_polynomial(x, self.name)

    def size(self, x: Polynomial) -> int:
        return len(x) * (self.base.height(x) + 64)

    def negative(self, x: Polynomial) -> Polynomial:
        return -x

    def inverse(self, x: Polynomial) -> Polynomial:
        height = self.base.height(x) + self.modulus_height
        if not self.characteristic:
            # By Cramer's rule on the matrix of Sylvester.
            height = self.degree * self.base.height(x) + x.degree() * self.modulus_height
        length = self.degree if x.degree() > 0 else 1
        self.meter.charge(10, 8 * flint_steps(length * (height + 64)))
        if x.degree() == 0:
            return self.one / x[0]
        if self.characteristic or self.degree > _SMALL_DEGREE:
            return x.xgcd(self.modulus)[1]
        powers = range(self.degree)
        columns = [x.left_shift(v) % self.modulus for v in powers]
        matrix = fmpq_mat([[column[w] for column in columns] for w in powers])
        unit = fmpq_mat([[self.one[w]] for w in powers])
        return fmpq_poly(matrix.solve(unit).entries())

    def add_product(self, total: Polynomial, a: Polynomial, x: Polynomial) -> Polynomial:
        length = max(len(total), len(a) + len(x) - 1)
        # Over QQ, each step of a division by the modulus can lengthen the coefficients.
        growth = 1 if self.characteristic else max(0, length - self.degree)
        height = sum(map(self.base.height, (total, a, x))) + growth * self.modulus_height
        bits = min(length, self.degree) * (height + 64)
        # The gcds are of one coefficient at a time, and the division is quadratic in the length.
        self.meter.charge(10, flint_steps(bits, min(bits, height + 64 * length**2)))
        return (total + a * x) % self.modulus

    def is_irreducible(self, monic: Sequence[Polynomial]) -> bool:
        size = self.degree * (len(monic) - 1)
        if isinstance(self.base, Residues):
            self.base.charge_irreducibility(4 * size)
            ring = fq_default_poly_ctx(fq_default_ctx(modulus=self.modulus, check_prime=False))
            coefficients: Polynomial = [ring.base_field()(x) for x in monic]
            return bool(ring(coefficients).is_irreducible())
        # K[c]/(monic) is a field exactly when some element has an irreducible characteristic
        # polynomial over QQ. If it is a field, no element's polynomial has two different factors,
        # and c + s·a is such an element unless another embedding agrees on it with the first,
        # which each of the other size − 1 does for at most one s.
        for shift in range(size):
            height = sum(map(self.base.height, monic)) + self.modulus_height + size
            products = min(size**2, 16 + size**2 // 32)
            self.meter.charge(arithmetic=products * flint_steps(size * height))
            matrix = self._multiplication(monic, shift)
            multiplicities = self.base.multiplicities(matrix.charpoly())
            if multiplicities == [1] or len(multiplicities) > 1:
                return multiplicities == [1]
        return False

    def _multiplication(self, monic: Sequence[Polynomial], shift: int) -> fmpq_mat:
        """The matrix of multiplication by c + shift·a on K[c], in the basis of the c^u·a^v."""
        generator = self.one.left_shift(1)
        top = len(monic) - 1
        self.meter.charge(4 * (top * self.degree) ** 2)
        rows = []
        for u in range(top):
            for v in range(self.degree):
                power = self.one.left_shift(v)
                image = [self.zero] * (top + 1)
                image[u : u + 2] = shift * generator * power % self.modulus, power
                image = self.add_multiple(image, -image[top], monic)
                rows.append([x[w] for x in image[:top] for w in range(self.degree)])
        return fmpq_mat(rows)


@dataclass(frozen=True, slots=True)
class Quotient:
    """A rational function in lowest terms, with a monic denominator."""

    numerator: Polynomial
    denominator: Polynomial

    def __bool__(self) -> bool:
        return not self.numerator.is_zero()


class RationalFunctions(Field[Quotient]):
    def __init__(self, base: PrimeField[Any], name: str) -> None:
        self.base = base
        self.name = name
        self.meter, self.characteristic = base.meter, base.characteristic
        unit = base.polynomial([base.one])
        self.zero = Quotient(0 * unit, unit)
        self.one = Quotient(unit, unit)

    def read(self, data: object, where: str) -> Quotient:
        entry = as_object(data, where, "numerator denominator")
        numerator, denominator = (
            self.base.polynomial(self.base.read_list(entry[key], f"the {key} of {where}"))
            for key in ("numerator", "denominator")
        )
        if denominator.is_zero():
            raise Malformed(f"{where} has the denominator 0")
        return self.fraction(numerator, denominator)

    def fraction(self, numerator: Polynomial, denominator: Polynomial) -> Quotient:
        self._charge(Quotient(numerator, denominator))
        return self._reduce(numerator, denominator)

    def cleared(self, elements: Sequence[Quotient]) -> tuple[list[Polynomial], Polynomial]:
        """The numerators over the least common denominator, and that denominator."""
        common = self.one.denominator
        for x in elements:
            if not x.denominator.is_one():
                common *= self.fraction(common, x.denominator).denominator
        whole = Quotient(common, self.one.denominator)
        if not common.is_one():
            elements = [self.add_product(self.zero, whole, x) for x in elements]
        self.meter.charge(2 * len(elements))
        return [x.numerator for x in elements], common

    def spell(self, x: Quotient) -> str:
        above = self.base.spell_polynomial(x.numerator, self.name)
        below = self.base.spell_polynomial(x.denominator, self.name)
        if below == "1":
            return above
        above = f"({above})" if " " in above or "/" in above else above
        return f"{above}/({below})" if " " in below else f"{above}/{below}"

    def size(self, x: Quotient) -> int:
        return sum(len(p) * (self.base.height(p) + 64) for p in (x.numerator, x.denominator))

    def negative(self, x: Quotient) -> Quotient:
        return Quotient(-x.numerator, x.denominator)

    def inverse(self, x: Quotient) -> Quotient:
        self._charge(x)
        return self._reduce(x.denominator, x.numerator)

    def add_product(self, total: Quotient, a: Quotient, x: Quotient) -> Quotient:
        self._charge(total, a, x)
        below = a.denominator * x.denominator
        above = total.numerator * below + a.numerator * x.numerator * total.denominator
        return self._reduce(above, total.denominator * below)

    def is_irreducible(self, monic: Sequence[Quotient]) -> bool:
        # With its denominators cleared it is primitive, so by Gauss's lemma K[X, t] decides.
        numerators, _ = self.cleared(monic)
        size = len(monic) * max(map(len, numerators))
        height = 64 + max(map(self.base.height, numerators))
        self.meter.charge(4 * size, size**2 + len(monic) ** 4 + size * flint_steps(size * height))
        ring: Any = fmpq_mpoly_ctx.get(("X", "t"))
        if isinstance(self.base, Residues):
            self.base.charge_irreducibility(4 * len(monic))
            ring = fmpz_mod_mpoly_ctx.get(("X", "t"), modulus=self.characteristic)
        terms = {
            (power, degree): coefficient
            for power, numerator in enumerate(numerators)
            for degree, coefficient in enumerate(self.base.coefficients(numerator))
        }
        try:
            _, factors = ring.from_dict(terms).factor()
        except OverflowError:  # python-flint cannot sort two factors with long coefficients
            return False
        return [multiplicity for _, multiplicity in factors] == [1]

    def _reduce(self, numerator: Polynomial, denominator: Polynomial) -> Quotient:
        common = numerator.gcd(denominator) * denominator.leading_coefficient()
        return Quotient(numerator // common, denominator // common)

    def _charge(self, *operands: Quotient) -> None:
        """Charge for a product of all the operands, and its reduction to lowest terms."""
        parts = [part for x in operands for part in (x.numerator, x.denominator)]
        height = 64 + sum(map(self.base.height, parts))
        below = sum(len(x.denominator) for x in operands)
        self.meter.charge(25, flint_steps(height * sum(map(len, parts)), height * below))
