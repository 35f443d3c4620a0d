"""An equation from whatever a Python user has: text, a list of coefficients, or SymPy."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Protocol, runtime_checkable

from refimpl.algebra.equation import Equation
from refimpl.algebra.errors import InputError
from refimpl.algebra.field import Field
from refimpl.algebra.operator import Operator
from refimpl.algebra.prime_fields import QQ
from refimpl.algebra.problem import Ring
from refimpl.algebra.rationals import spell_rational
from refimpl.algebra.ring import SkewPolynomial
from refimpl.reading import equations
from refimpl.reading.fields import read_field


@runtime_checkable
class SympyObject(Protocol):
    """A SymPy expression or equation, recognised without importing SymPy."""

    @property
    def free_symbols(self) -> object: ...


CoefficientLike = str | int | Fraction | SympyObject
EquationLike = str | Sequence[CoefficientLike] | SympyObject | Equation | Operator | SkewPolynomial


def as_field(field: Field | str) -> Field:
    if not isinstance(field, Field | str):
        raise InputError('a field is named by text, such as "QQ" or "GF(7)"')
    return read_field(field) if isinstance(field, str) else field


def read_equation(
    equation: EquationLike,
    *,
    field: Field | str | None = None,
    radix: int | None = None,
    rhs: CoefficientLike | None = None,
) -> Equation:
    """Read text, a SymPy equation, or the list a_0, …, a_n with its `radix` and `rhs`.

    The field is QQ by default, and the radix the largest that fits.
    """
    return equation_for("hahn", equation, field, radix, rhs)


def equation_for(
    ring: Ring,
    equation: EquationLike,
    field: Field | str | None,
    radix: int | None,
    rhs: CoefficientLike | None,
) -> Equation:
    """The ring matters to y(z)^p, which is y(z^p) only for a series."""
    over = QQ if field is None else as_field(field)
    if isinstance(equation, Sequence) and not isinstance(equation, str | bytes):
        if radix is None:
            raise InputError("a list of coefficients needs its radix")
        *texts, right = _texts([*equation, 0 if rhs is None else rhs], over)
        return equations.equation_from_coefficients(texts, radix=radix, rhs=right, field=over)
    if rhs is not None:
        raise InputError("rhs goes with a list of coefficients: an equation has its own")
    if isinstance(equation, str):
        return equations.read_text(equation, field=over, radix=radix, ring=ring).equation
    if isinstance(equation, SkewPolynomial):
        equation = equation.equation()
    if isinstance(equation, Equation | Operator):
        if radix not in (None, equation.radix) or (field is not None and over != equation.field):
            raise InputError("this equation already has another field or radix")
        return equation if isinstance(equation, Equation) else Equation.homogeneous(equation)
    if isinstance(equation, SympyObject):
        from refimpl.reading.from_sympy import equation_from_sympy

        return equation_from_sympy(equation, field=over, radix=radix, ring=ring)
    raise InputError(
        "an equation is text, a list of coefficients or a SymPy equation, "
        f"not a {type(equation).__name__}"
    )


def _texts(coefficients: Sequence[CoefficientLike], field: Field) -> list[str]:
    symbolic = {i: a for i, a in enumerate(coefficients) if isinstance(a, SympyObject)}
    texts = {}
    if symbolic:
        from refimpl.reading.from_sympy import sympy_texts

        texts = dict(zip(symbolic, sympy_texts(list(symbolic.values()), field), strict=True))
    return [texts.get(i) or _text(a) for i, a in enumerate(coefficients)]


def _text(coefficient: CoefficientLike) -> str:
    if isinstance(coefficient, str):
        return coefficient
    if isinstance(coefficient, int | Fraction) and not isinstance(coefficient, bool):
        return spell_rational(Fraction(coefficient))
    raise InputError(
        "a coefficient is text, an int, a Fraction or a SymPy expression, "
        f"not a {type(coefficient).__name__}"
    )
