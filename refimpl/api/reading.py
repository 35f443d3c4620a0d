"""An equation from whatever a Python user has: text, a list of coefficients, or SymPy."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Protocol, cast, runtime_checkable

from refimpl.algebra.equation import Equation
from refimpl.algebra.errors import InputError
from refimpl.algebra.field import Field
from refimpl.algebra.operator import Operator
from refimpl.algebra.prime_fields import QQ
from refimpl.algebra.problem import Ring
from refimpl.algebra.rationals import spell_rational
from refimpl.algebra.ring import SkewPolynomial
from refimpl.algebra.system import System
from refimpl.reading import equations
from refimpl.reading.fields import read_field
from refimpl.reading.systems import system_from_matrix


@runtime_checkable
class SympyObject(Protocol):
    """A SymPy expression or equation, recognised without importing SymPy."""

    @property
    def free_symbols(self) -> object: ...


CoefficientLike = str | int | Fraction | SympyObject
EquationLike = str | Sequence[CoefficientLike] | SympyObject | Equation | Operator | SkewPolynomial
MatrixLike = Sequence[Sequence[CoefficientLike]]
SystemLike = str | MatrixLike | Sequence[SympyObject] | SympyObject | System
RhsLike = CoefficientLike | Sequence[CoefficientLike]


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
    return equations.one_equation(equation_for("hahn", equation, field, radix, rhs))


def read_system(
    system: SystemLike,
    *,
    field: Field | str | None = None,
    radix: int | None = None,
    rhs: RhsLike | None = None,
) -> System:
    """Read text, a list of SymPy equations, or the matrix A of Y(z^radix) = A·Y(z) + rhs.

    A matrix is a list of rows, or SymPy's.
    """
    read = equation_for("hahn", system, field, radix, rhs)
    return read if isinstance(read, System) else System.of(read)


def equation_for(
    ring: Ring,
    equation: EquationLike | SystemLike,
    field: Field | str | None,
    radix: int | None,
    rhs: RhsLike | None,
) -> Equation | System:
    """The ring matters to y(z)^p, which is y(z^p) only for a series."""
    over = QQ if field is None else as_field(field)
    if (rows := _rows(equation)) is not None:
        return _from_matrix(rows, over, radix, rhs)
    if (
        rhs is None
        and isinstance(equation, list | tuple)
        and any(map(_is_sympy_equation, equation))
    ):
        from refimpl.reading.from_sympy import system_from_sympy

        return system_from_sympy(equation, field=over, radix=radix, ring=ring)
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
    if isinstance(equation, Equation | Operator | System):
        if radix not in (None, equation.radix) or (field is not None and over != equation.field):
            raise InputError("this equation already has another field or radix")
        return Equation.homogeneous(equation) if isinstance(equation, Operator) else equation
    if isinstance(equation, SympyObject):
        from refimpl.reading.from_sympy import equation_from_sympy

        return equation_from_sympy(equation, field=over, radix=radix, ring=ring)
    raise InputError(
        "an equation is text, a list of coefficients or a SymPy equation, "
        f"not a {type(equation).__name__}"
    )


def _rows(given: object) -> list[list[object]] | None:
    """Those of a SymPy matrix, or of a list of lists."""
    if isinstance(given, SympyObject) and hasattr(given, "tolist"):
        return cast("list[list[object]]", given.tolist())
    if (
        isinstance(given, list | tuple)
        and given
        and all(isinstance(r, list | tuple) for r in given)
    ):
        return list(map(list, given))
    return None


def _is_sympy_equation(given: object) -> bool:
    return isinstance(given, SympyObject) and bool(getattr(given, "is_Equality", False))


def _from_matrix(rows: list[list[object]], field: Field, radix: int | None, rhs: object) -> System:
    if radix is None:
        raise InputError("a matrix needs its radix")
    if (column := _rows(rhs)) is not None:
        rhs = [entry for row in column for entry in row]
    if not isinstance(rhs, list | tuple | None):
        raise InputError("beside a matrix, rhs must be a list with one entry for each row")
    texts = iter(_texts([entry for row in (*rows, rhs or ()) for entry in row], field))
    matrix = [[next(texts) for _ in row] for row in rows]
    side = None if rhs is None else list(texts)
    return system_from_matrix(matrix, radix=radix, rhs=side, field=field)


def sympy_sources(*given: object) -> list[SympyObject]:
    """The SymPy objects among the arguments, their entries and their rows' entries."""
    for _ in range(2):
        given = tuple(y for x in given for y in (x if isinstance(x, list | tuple) else [x]))
    return [part for part in given if isinstance(part, SympyObject)]


def _texts(coefficients: Sequence[object], field: Field) -> list[str]:
    symbolic = {i: a for i, a in enumerate(coefficients) if isinstance(a, SympyObject)}
    texts = {}
    if symbolic:
        from refimpl.reading.from_sympy import sympy_texts

        texts = dict(zip(symbolic, sympy_texts(list(symbolic.values()), field), strict=True))
    return [texts.get(i) or _text(a) for i, a in enumerate(coefficients)]


def _text(coefficient: object) -> str:
    if isinstance(coefficient, str):
        return coefficient
    if isinstance(coefficient, int | Fraction) and not isinstance(coefficient, bool):
        return spell_rational(Fraction(coefficient))
    raise InputError(
        "a coefficient is text, an int, a Fraction or a SymPy expression, "
        f"not a {type(coefficient).__name__}"
    )
