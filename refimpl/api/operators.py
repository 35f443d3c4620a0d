"""The ring K(z)[φ] as the library offers it."""

from refimpl.algebra.errors import InputError
from refimpl.algebra.field import Field
from refimpl.algebra.prime_fields import QQ
from refimpl.algebra.ring import SkewPolynomial
from refimpl.api.reading import as_field
from refimpl.printing.latex import operator_latex
from refimpl.reading import equations


class MahlerOperator(SkewPolynomial):
    """An element of K(z)[φ]. It also combines with an int, a Fraction, a Series or an Operator."""

    def to_latex(self) -> str:
        return operator_latex(self)

    def _repr_latex_(self) -> str:
        return f"${self.to_latex()}$"


def read_operator(
    text: str, *, radix: int | None = None, field: Field | str | None = None
) -> MahlerOperator:
    """Read a polynomial in M or φ, such as "M^2 - 1/(1-z)*M + z". φ_2 names its own radix."""
    if not isinstance(text, str):
        raise InputError(f"an operator is read from text, not from a {type(text).__name__}")
    read = equations.read_operator(
        text, field=QQ if field is None else as_field(field), radix=radix
    )
    return MahlerOperator(read.field, read.radix, read.coefficients, variable=read.variable)
