"""Division of power series, which is quick where it leaves no remainder."""

from flint import fmpq

from certify.checker.data.polynomials import Polynomial
from certify.checker.sequences.solved import end_of


class Divisor:
    """A polynomial with whole powers and the lowest term 1."""

    def __init__(self, d: Polynomial) -> None:
        self._d = d
        # 1/d is `_inverse` below z^`_known`.
        self._inverse, self._known = d.ring.one, fmpq(1)

    def divide(self, f: Polynomial, upto: fmpq) -> Polynomial:
        """The terms of f/d up to z^upto, for an f with whole powers and no pole."""
        f, bound = f.upto(upto), end_of(f)
        while True:
            quotient = f.times(self._inverse_upto(min(bound, upto)), min(bound, upto))
            # Whatever led to the quotient, this test alone makes it right.
            if not quotient.times(self._d, upto) - f:
                return quotient
            bound = 2 * bound + 1

    def _inverse_upto(self, bound: fmpq) -> Polynomial:
        while self._known <= bound:
            self._known *= 2
            error = self._d.times(self._inverse, self._known - 1) - self._d.ring.one
            self._inverse -= self._inverse.times(error, self._known - 1)
        return self._inverse
