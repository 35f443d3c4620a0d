"""Equations from SymPy expressions, which are taken apart node by node.

Importing this module imports SymPy, which is slow: import it only where it is used.
"""

import re
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import sympy
from sympy.core.function import AppliedUndef

from refimpl.algebra.equation import Equation
from refimpl.algebra.errors import InputError
from refimpl.algebra.field import Field
from refimpl.algebra.prime_fields import QQ
from refimpl.algebra.rationals import spell_integer
from refimpl.algebra.spelling import abridge
from refimpl.reading.equations import read_equation
from refimpl.reading.limits import Work, require_digits
from refimpl.reading.names import field_symbols, unknown_symbol

_PLAIN_NAME = re.compile(r"[A-Za-zα-ωΑ-Ω][A-Za-z0-9_]*")


class _Name(NamedTuple):
    """A symbol or an undefined function, at a place in the text."""

    value: Any
    is_function: bool = False
    is_in_argument: bool = False


def equation_from_sympy(
    expression: object, *, field: Field = QQ, radix: int | None = None
) -> Equation:
    """An `Eq`, or an expression that is to be zero, in one undefined function.

    It is written out in the syntax of `read_equation`, whose limits and refusals it then shares.
    """
    pieces = list(_pieces(expression))
    names = [piece for piece in pieces if isinstance(piece, _Name)]
    functions = list(dict.fromkeys(name.value for name in names if name.is_function))
    if len(functions) != 1:
        found = abridge(" and ".join(function.__name__ for function in functions)) or "none"
        raise InputError(
            f"the equation needs one unknown function, such as Function('y'), and has {found}"
        )
    symbols = field_symbols(field)
    if "I" in pieces and "I" not in symbols:
        raise InputError(unknown_symbol("I", field))
    arguments = [name.value for name in names if name.is_in_argument and not name.is_function]
    if not arguments:
        raise InputError(f"the arguments of {abridge(functions[0].__name__)} have no variable")
    variable = min(arguments, key=lambda symbol: symbol.name in symbols)
    if variable.name in symbols:
        raise InputError(
            f"{variable.name} is both the variable and an element of {field}: rename one of them"
        )
    y, z = _readable_names(functions[0].__name__, variable.name, field)
    for name in names:
        if not (name.is_function or name.value.name in (variable.name, *symbols)):
            raise InputError(unknown_symbol(abridge(name.value.name), field))
    text = _text(pieces, {functions[0]: y, variable: z})
    return read_equation(text, field=field, radix=radix)


def sympy_text(expression: object) -> str:
    """A coefficient, as `equation_from_coefficients` reads it."""
    pieces = list(_pieces(expression))
    for piece in pieces:
        if isinstance(piece, _Name) and piece.is_function:
            raise InputError(f"a coefficient cannot hold {abridge(piece.value.__name__)}(...)")
        if isinstance(piece, _Name) and not _PLAIN_NAME.fullmatch(piece.value.name):
            raise InputError(f"a coefficient cannot hold the symbol '{abridge(piece.value.name)}'")
    return _text(pieces, {})


def _readable_names(function: str, variable: str, field: Field) -> tuple[str, str]:
    """The names that SymPy has, unless they would read as something else: it allows any text."""
    if re.fullmatch(r"\w{1,100} \w{1,100}", f"{function} {variable}"):
        try:
            trial = read_equation(f"{function}({variable}) = 1", field=field)
        except InputError:
            pass
        else:
            if (trial.function, trial.variable) == (function, variable):
                return function, variable
    return "f" if "y" in field.symbols else "y", "x" if "z" in field.symbols else "z"


def _text(pieces: Sequence[str | _Name], renamed: dict[Any, str]) -> str:
    symbols: dict[str, Any] = {}
    for piece in pieces:
        if isinstance(piece, str) or piece.is_function:
            continue
        if symbols.setdefault(piece.value.name, piece.value) != piece.value:
            raise InputError(f"two different symbols are named {abridge(piece.value.name)}")
    return "".join(
        piece if isinstance(piece, str) else renamed.get(piece.value) or piece.value.name
        for piece in pieces
    )


def _pieces(expression: object) -> Iterator[str | _Name]:
    """The text from left to right, on an explicit stack, since a tree may be deep or vast."""
    if isinstance(expression, sympy.Poly):
        expression = expression.as_expr()
    if expression is sympy.true or expression is sympy.false:
        raise InputError(f"SymPy has already reduced this equation to {expression}")
    if not isinstance(expression, sympy.Basic):
        raise InputError(f"a SymPy expression is expected, not {type(expression).__name__}")
    sides = expression.args if isinstance(expression, sympy.Equality) else [expression]
    pending: list[tuple[Any, bool]] = [(part, False) for part in _joined(sides, " = ")[::-1]]
    work = Work()
    while pending:
        node, is_in_argument = pending.pop()
        if isinstance(node, str):
            yield node
            continue
        work.count_token()
        if isinstance(node, sympy.Symbol) and node.is_commutative:
            yield _Name(node, is_in_argument=is_in_argument)
            continue
        if isinstance(node, AppliedUndef):
            yield _Name(node.func, is_function=True)
            is_in_argument = True
        pending += [(part, is_in_argument) for part in _parts(node, work)[::-1]]


def _parts(node: Any, work: Work) -> list[Any]:
    """The signs and the children of a node, in the order in which they are written."""
    if isinstance(node, sympy.Rational):
        bits = max(node.p.bit_length(), node.q.bit_length())
        require_digits(bits)
        work.spend(bits)
        return [spell_integer(int(node.p)) + (f"/{spell_integer(int(node.q))}" * (node.q != 1))]
    if isinstance(node, sympy.Add):
        return _joined(node.args, " + ")
    if isinstance(node, sympy.Mul | sympy.Pow):
        sign = "*" if isinstance(node, sympy.Mul) else "^"
        children = [[child] if _is_bare(child, sign) else ["(", child, ")"] for child in node.args]
        return [part for child in _joined(children, [sign]) for part in child]
    if isinstance(node, AppliedUndef):
        return ["(", *_joined(node.args, ", "), ")"]
    if isinstance(node, sympy.Float):
        raise InputError("a Float is not exact: write Rational(1, 10) in place of 0.1 or 1/10")
    if node is sympy.I:
        return ["I"]
    raise InputError(
        f"SymPy's {type(node).__name__} cannot be part of a linear Mahler equation, whose "
        "coefficients are rational functions of one commutative symbol"
    )


def _is_bare(child: Any, sign: str) -> bool:
    """Whether a factor, a base or an exponent needs no brackets."""
    if isinstance(child, sympy.Integer):
        return bool(child.p >= 0)
    is_tighter = sign == "*" and isinstance(child, sympy.Pow)
    return is_tighter or isinstance(child, sympy.Symbol | AppliedUndef)


def _joined(items: Sequence[Any], joint: Any) -> list[Any]:
    return [part for item in items for part in (joint, item)][1:]
