"""Find the radix from the arguments z^k of the unknown, and the change of variable they need."""

from collections.abc import Collection
from dataclasses import dataclass

from flint import fmpq, fmpz

from refimpl.algebra.errors import InputError
from refimpl.algebra.rationals import Exponent, spell_integer
from refimpl.algebra.spelling import abridge, spell_power
from refimpl.reading.limits import require_order


@dataclass(frozen=True)
class Fit:
    """Each argument z^k has k = unit · radix^indices[k]."""

    radix: int
    unit: Exponent
    indices: dict[Exponent, int]


def fit_radix(powers: Collection[Exponent], radix: int | None, variable: str) -> Fit:
    """The given radix, or else the largest; the variable is changed only if none fits as it is."""
    require_order(len(powers) - 1)
    exact = {k: fmpq(k.numerator, k.denominator) for k in powers}
    for unit in dict.fromkeys((1, min(powers, key=exact.__getitem__))):
        ratios = {k: value / fmpq(unit.numerator, unit.denominator) for k, value in exact.items()}
        if any(ratio.q != 1 for ratio in ratios.values()):
            continue
        base = fmpz(radix or 1)
        for ratio in ratios.values() if radix is None else ():
            base = base and _common_base(base, ratio.p)
        base = fmpz(2) if base == 1 else base
        if base:
            divided = {k: _divide_out(ratio.p, base) for k, ratio in ratios.items()}
            if all(rest == 1 for _, rest in divided.values()):
                require_order(max(index for index, _ in divided.values()))
                return Fit(int(base), unit, {k: index for k, (index, _) in divided.items()})
    shown = sorted(powers, key=exact.__getitem__)[:8]
    arguments = abridge(", ".join(spell_power(variable, k) for k in shown))
    if radix is not None:
        raise InputError(
            f"the radix {abridge(spell_integer(radix))} does not fit the arguments {arguments}"
        )
    raise InputError(
        f"the arguments {arguments} have no common radix: a Mahler equation has one radix l, "
        f"and the arguments {variable}, {variable}^l, {variable}^(l^2), ..., not two radices"
    )


def first_misfit(powers: Collection[Exponent], radix: int | None) -> Exponent:
    """The least argument that does not fit with the two least, or else the greatest."""
    ascending = sorted(powers)
    for count, k in enumerate(ascending):
        try:
            fit_radix([*ascending[: min(count, 2)], k], radix, "z")
        except InputError:
            break
    return k


def is_power(number: int, base: int) -> bool:
    """Whether the number is 1, base, base^2, …; never for a base below 2."""
    return number > 0 and base > 1 and _divide_out(fmpz(number), fmpz(base))[1] == 1


def _divide_out(number: fmpz, base: fmpz) -> tuple[int, fmpz]:
    """(i, r) with number = base^i · r and r not divisible by base, which is at least 2."""
    if number % base:
        return 0, number
    half, rest = _divide_out(number // base, base * base)
    return (2 * half + 1, rest) if rest % base else (2 * half + 2, rest // base)


def _common_base(first: fmpz, second: fmpz) -> fmpz:
    """The largest integer of which both are powers, or 0: Euclid's algorithm on the exponents."""
    while first > 1 and second > 1:
        first, second = min(first, second), max(first, second)
        count, second = _divide_out(second, first)
        if not count:
            return fmpz(0)
    return max(first, second)
