"""What every translation into a system needs: a radix, names, and rows without denominators."""

from collections.abc import Collection, Container, Sequence

from flint import fmpz

from refimpl.algebra.budget import charge
from refimpl.algebra.errors import InputError
from refimpl.algebra.field import Field
from refimpl.algebra.quotients import Quotient, cleared
from refimpl.algebra.series import Series
from refimpl.algebra.spelling import abridge
from refimpl.algebra.system import Row

Entries = list[tuple[tuple[int, int] | None, Quotient]]
"""Summands that add up to 0: a coefficient of Y_k(z^(ℓ^i)) under (i, k), or a term under None."""


def row_of(field: Field, entries: Entries) -> Row:
    summands: dict[tuple[int, int] | None, list[Quotient]] = {None: [Quotient.whole(Series(field))]}
    for key, value in entries:
        summands.setdefault(key, []).append(value)
    charge(20 * len(entries))
    sums = [Quotient.sum(field, values) for values in summands.values()]
    is_whole = all(value.is_whole for value in sums)
    free, *rest = [value.numerator for value in sums] if is_whole else cleared(sums)
    keys = [key for key in summands if key]
    return Row({key: a for key, a in zip(keys, rest, strict=True) if a}, -free)


def common_radix(ratios: Collection[int], radix: int | None) -> tuple[int, dict[int, int]]:
    """The radix given, or else the largest of which all are powers; and their logarithms."""
    base = radix or 1
    for ratio in () if radix else ratios:
        # Euclid's algorithm on the exponents.
        while base > 1 and ratio > 1 and not max(base, ratio) % min(base, ratio):
            charge(ratio.bit_length() + base.bit_length())
            base, ratio = min(base, ratio), max(base, ratio) // min(base, ratio)
        base = max(base, ratio)
    base, levels = max(base, 2), {}
    for ratio in ratios:
        level, rest = 0, ratio
        while not rest % base:
            charge(rest.bit_length())
            level, rest = level + 1, rest // base
        if rest > 1:
            shown = abridge(" and ".join(str(fmpz(r)) for r in sorted(ratios) if r > 1))
            raise InputError(
                f"the radix given does not fit a definition in {shown}"
                if radix
                else f"the definition has two radices: {shown} are not powers of one number"
            )
        levels[ratio] = level
    return base, levels


def distinct_names(
    labels: Sequence[str], taken: Container[str], variable: str = "z"
) -> tuple[str, tuple[str, ...]]:
    """The variable and the unknowns, renamed where they clash with each other or the field."""
    names: dict[str, None] = {}
    for label in (variable if variable not in taken else "x", *labels):
        while label in names or label in taken:
            label += "_1"
        names[label] = None
    variable, *unknowns = names
    return variable, tuple(unknowns)
