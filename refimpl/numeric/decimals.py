"""From a ball to decimal digits that are right for every number in it."""

from flint import arb, fmpz

from refimpl.numeric.precision import working_precision

# Smaller numbers are written with an exponent.
_LEAST_PLAIN_EXPONENT = -5


def rounded(ball: arb, digits: int) -> str | None:
    """The nearest number with so many significant digits, if it is the same all over the ball."""
    if ball.is_zero():
        return "0"
    if ball.contains(0):
        return None
    size, limit = abs(ball), fmpz(10) ** digits
    exponent = _exponent_at_most(size.lower())
    scaled = size * arb(10) ** (digits - 1 - exponent)
    while scaled > limit:
        scaled, exponent = scaled / 10, exponent + 1
    halfway = scaled + arb(0.5)
    mantissa = None if halfway.contains_integer() else halfway.floor().unique_fmpz()
    if mantissa is None or mantissa < limit // 10:
        return None
    if mantissa == limit:
        mantissa, exponent = limit // 10, exponent + 1
    return ("-" if ball < 0 else "") + _placed(str(mantissa), exponent)


def undecided(ball: arb, digits: int) -> str | None:
    """A true statement about a narrow ball that holds 0, or a point halfway between two roundings.

    The first is 0 to so many decimal places, and the second has one more digit.
    """
    if not ball.contains(0):
        return rounded(ball, digits + 1)
    if not ball.is_finite():
        return None
    places = _exponent_at_most((1 / (2 * ball.abs_upper())).lower())
    return f"0e-{places}" if places >= digits else None


def _exponent_at_most(positive: arb) -> fmpz:
    """⌊log₁₀⌋ of an exact number, or one less."""
    _, binary = positive.man_exp()
    with working_precision(128 + binary.bit_length()):
        return positive.log_base(10).lower().floor().fmpz()


def _placed(figures: str, exponent: fmpz) -> str:
    if _LEAST_PLAIN_EXPONENT <= exponent < 0:
        return "0." + "0" * int(-exponent - 1) + figures
    is_plain = 0 <= exponent < len(figures)
    point = int(exponent) + 1 if is_plain else 1
    number = f"{figures[:point]}.{figures[point:]}".removesuffix(".")
    return number if is_plain else f"{number}e{'+' if exponent > 0 else ''}{exponent}"
