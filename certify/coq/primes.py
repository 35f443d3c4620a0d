"""The steps of a proof that p is prime, by the criterion of theories/Primes.v."""

from itertools import count
from math import gcd, prod
from typing import NamedTuple

from flint import fmpz

from certify.checker import TooLarge
from certify.checker.data.spelling import show

# Factors of about so many bits are sought, in turn. The last takes some seconds to give up.
_FACTOR_BITS = (16, 32, 48, 60)
# A composite of this size is split in about a second, whatever its factors.
_ALWAYS_FACTORED_BITS = 170


class Step(NamedTuple):
    prime: int
    base: int
    factors: list[int]
    """Primes whose product F divides prime − 1, with (F + 1)² > prime."""


def primality_proof(prime: int) -> list[Step]:
    """Descending, so that each step needs only later ones."""
    steps: dict[int, Step] = {}
    wanted = [prime]
    while wanted:
        if (n := wanted.pop()) not in steps:
            factors = _enough_factors(n)
            steps[n] = Step(n, _base(n, factors), factors)
            wanted += factors
    return sorted(steps.values(), reverse=True)


def _enough_factors(n: int) -> list[int]:
    """The least prime factors of n − 1 that will do, as small primes have short proofs."""
    primes: list[int] = []
    composites = [fmpz(n - 1)]
    for bits in _FACTOR_BITS:
        parts = [factor for composite in composites for factor in _split(composite, bits)]
        primes += [int(part) for part in parts if part.is_probable_prime()]
        composites = [part for part in parts if not part.is_probable_prime()]
        primes.sort()
        for length in range(len(primes) + 1):
            if (prod(primes[:length]) + 1) ** 2 > n:
                return primes[:length]
    raise TooLarge(f"to prove p prime in Coq, {show(n - 1)} must be factored, which is too hard")


def _split(composite: fmpz, bits: int) -> list[fmpz]:
    is_small = composite.bit_length() <= _ALWAYS_FACTORED_BITS
    factors = composite.factor() if is_small else composite.factor_smooth(bits)
    return [factor for factor, times in factors for _ in range(times)]


def _base(n: int, factors: list[int]) -> int:
    """An element of order F modulo n."""
    order = prod(factors)
    powers = (pow(a, (n - 1) // order, n) for a in count(1))
    return next(
        a for a in powers if all(gcd(pow(a, order // q, n) - 1, n) == 1 for q in {*factors})
    )
