"""The three ways to name the finite set E."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import islice
from numbers import Rational

from refimpl.algebra.equation import Equation
from refimpl.algebra.errors import InputError
from refimpl.algebra.exponents import MAX_EXPONENTS, Grid, is_of_height, of_height, spell_exponents
from refimpl.algebra.rationals import spell_rational
from refimpl.fast import grid_up_to
from refimpl.reading.numbers import exponent_set, read_exponents, read_rational

DEFAULT_HEIGHT = 8

Exponent = Fraction | int | str
"""A rational, or its text such as "-1/2^40"."""


def as_exponent(value: Exponent) -> Fraction:
    if isinstance(value, str):
        return read_rational(value)
    if isinstance(value, Rational) and not isinstance(value, bool):
        return Fraction(int(value.numerator), int(value.denominator))
    raise InputError(
        f"an exponent must be exact, and a {type(value).__name__} is not: "
        'give an int, a Fraction or text such as "-1/2"'
    )


def as_exponents(values: Iterable[Exponent]) -> tuple[Fraction, ...]:
    if isinstance(values, str):
        return read_exponents(values)
    if not isinstance(values, Iterable):
        raise InputError('the exponents must be a list, or text such as "-1/2, 0"')
    # One past the limit is enough to refuse, and an endless iterable ends.
    return exponent_set(map(as_exponent, islice(values, MAX_EXPONENTS + 1)))


@dataclass(frozen=True)
class ExponentChoice:
    """At most one of `at`, `height` and `upto`."""

    at: Iterable[Exponent] | None = None
    height: int | None = None
    upto: Exponent | None = None
    depth: int | None = None

    def __post_init__(self) -> None:
        if sum(way is not None for way in (self.at, self.height, self.upto)) > 1:
            raise InputError("choose the exponents in one way only: at, height or upto")
        if self.depth is not None and self.upto is None:
            raise InputError("depth refines the exponents of upto, so it needs upto")
        for name, value in (("height", self.height), ("depth", self.depth)):
            if value is not None and not isinstance(value, int):
                raise InputError(f"the {name} must be a whole number")

    @property
    def is_default(self) -> bool:
        return self.at is None and self.height is None and self.upto is None

    def bound(self) -> Fraction | None:
        """How far a closed form is to go, if that was said."""
        if self.at is not None or self.height is not None or self.depth is not None:
            raise InputError(
                "a closed form holds every exponent up to a bound: give upto, "
                "and not at, height or depth"
            )
        return None if self.upto is None else as_exponent(self.upto)

    def exponents(self, equation: Equation) -> Sequence[Fraction]:
        return self.exponents_by(partial(grid_up_to, equation))

    def exponents_by(self, grid: Callable[[Fraction, int], Grid]) -> Sequence[Fraction]:
        """`grid` takes the last exponent and the depth."""
        if self.at is not None:
            return as_exponents(self.at)
        if self.upto is not None:
            return grid(as_exponent(self.upto), self.depth or 0)
        return of_height(DEFAULT_HEIGHT if self.height is None else self.height)


def flags_for(
    exponents: Sequence[Fraction], radix: int, grid: Callable[[Fraction, int], Grid]
) -> list[str]:
    """The shortest flags of the command line that name this set. `grid` is that of --upto."""
    if not exponents:
        return ["--at", ""]
    last = exponents[-1]
    if isinstance(exponents, Grid):
        depth, denominator = 0, grid(exponents[0], 0).denominator
        while denominator < exponents.denominator:
            depth, denominator = depth + 1, denominator * radix
        return ["--upto", spell_rational(last), "--depth", str(depth)]
    if is_of_height(exponents):
        return ["--height", spell_rational(last)]
    return ["--at", ",".join(spell_exponents(exponents))]
