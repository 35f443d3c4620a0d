"""That the characteristic is prime: a quick test before the checks, and a proof after them."""

from functools import lru_cache

from flint import fmpz

from certify.checker.data.errors import Malformed
from certify.checker.data.meter import Meter
from certify.checker.data.spelling import show


def proof_steps(number: int) -> int:
    """The cost of FLINT's proof, which is far less if half of n − 1 or n + 1 is a power of 2."""
    bits = number.bit_length()
    twos = max((n & -n).bit_length() - 1 for n in (number - 1, number + 1))
    general = bits**4 // 200_000
    return min(general, bits**3 // 6000) if 2 * twos > bits else general


def screen_prime(number: int, meter: Meter) -> None:
    """Pays for the proof too, so that a hopeless one is refused at once."""
    meter.charge(arithmetic=proof_steps(number))
    if not fmpz(number).is_probable_prime():
        raise _composite(number)


@lru_cache(maxsize=32)
def prove_prime(number: int) -> None:
    if not fmpz(number).is_prime():
        raise _composite(number)


def _composite(number: int) -> Malformed:
    return Malformed(f"equation.field is no field: {show(number)} is not prime")
