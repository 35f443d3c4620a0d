"""Equations from SymPy expressions, which are taken apart node by node.

Importing this module imports SymPy, which is slow: import it only where it is used.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import sympy
from sympy.core.function import AppliedUndef

from refimpl.algebra.equation import Equation
from refimpl.algebra.errors import InputError
from refimpl.algebra.field import Field
from refimpl.algebra.prime_fields import QQ
from refimpl.algebra.problem import Ring
from refimpl.algebra.rationals import spell_integer
from refimpl.algebra.spelling import abridge
from refimpl.algebra.system import System
from refimpl.reading.equations import one_equation, read_equation, read_text
from refimpl.reading.limits import Work, require_digits
from refimpl.reading.names import field_symbols, unknown_symbol


class _Name(NamedTuple):
    """A symbol or an undefined function, at a place in the text."""

    value: Any
    is_function: bool = False
    is_in_argument: bool = False


def equation_from_sympy(
    expression: object, *, field: Field = QQ, radix: int | None = None, ring: Ring = "hahn"
) -> Equation:
    """An `Eq`, or an expression that is to be zero, in one undefined function.

    It is written out in the syntax of `read_equation`, whose limits and refusals it then shares.
    """
    pieces = list(_pieces(expression, field))
    names = [piece for piece in pieces if isinstance(piece, _Name)]
    functions = list(dict.fromkeys(name.value for name in names if name.is_function))
    if len(functions) != 1:
        found = abridge(" and ".join(function.__name__ for function in functions)) or "none"
        raise InputError(
            f"the equation needs one unknown function, such as Function('y'), and has {found}"
        )
    variable = _variable(names, functions[0], field)
    y, z = _readable_names(functions[0].__name__, variable.name, field)
    _require_known_symbols(pieces, field, [variable.name])
    text = _text(pieces, {functions[0]: y, variable: z})
    return one_equation(read_text(text, field=field, radix=radix, ring=ring).equation)


def system_from_sympy(
    equations: Sequence[object], *, field: Field, radix: int | None, ring: Ring
) -> System:
    """A list of `Eq`, in as many undefined functions."""
    each = [list(_pieces(equation, field)) for equation in equations]
    pieces = [piece for some in each for piece in some]
    names = [piece for piece in pieces if isinstance(piece, _Name)]
    functions = list(dict.fromkeys(name.value for name in names if name.is_function))
    unknowns = tuple(function.__name__ for function in functions)
    if len(functions) != len(each):
        raise InputError(
            "a system needs as many equations as unknowns, and this one has "
            f"{len(each)} for {abridge(', '.join(unknowns)) or 'none'}"
        )
    if len(set(unknowns)) < len(unknowns):
        raise InputError("two different functions have the same name")
    variable = _variable(names, functions[0], field)
    _require_known_symbols(pieces, field, [variable.name])
    z = _readable_names("f" if "y" in field.symbols else "y", variable.name, field)[1]
    stem = next(s for s in "yfg" if not any(name.startswith(s) for name in (z, *field.symbols)))
    renamed = {variable: z} | {function: f"{stem}{k}" for k, function in enumerate(functions, 1)}
    text = ", ".join(_text(some, renamed) + ("" if " = " in some else " = 0") for some in each)
    read = read_text(text, field=field, radix=radix, ring=ring).equation
    system = read if isinstance(read, System) else System.of(read)
    is_plain = all(_readable_names(name, z, field) == (name, z) for name in unknowns)
    return replace(system, unknowns=unknowns) if is_plain else system


def _variable(names: Sequence[_Name], function: Any, field: Field) -> Any:
    symbols = field_symbols(field)
    arguments = [name.value for name in names if name.is_in_argument and not name.is_function]
    if not arguments:
        raise InputError(f"the arguments of {abridge(function.__name__)} have no variable")
    variable = min(arguments, key=lambda symbol: symbol.name in symbols)
    if variable.name in symbols:
        raise InputError(
            f"{variable.name} is both the variable and an element of {field}: rename one of them"
        )
    return variable


def sympy_texts(expressions: Sequence[object], field: Field) -> list[str]:
    """The coefficients of one equation, as `equation_from_coefficients` reads them."""
    each = [list(_pieces(expression, field)) for expression in expressions]
    pieces = [piece for some in each for piece in some]
    for piece in pieces:
        if isinstance(piece, _Name) and piece.is_function:
            raise InputError(f"a coefficient cannot hold {abridge(piece.value.__name__)}(...)")
    _require_known_symbols(pieces, field, ["z", "x"])
    return [_text(some, {}) for some in each]


def _require_known_symbols(
    pieces: Sequence[str | _Name], field: Field, variables: Sequence[str]
) -> None:
    """Each symbol is a variable or the field's, whole: as text, zz would be z times z."""
    elements = field_symbols(field)
    if "I" in pieces and elements.get("I", field.zero) ** 2 != -field.one:
        raise InputError(
            unknown_symbol("I", field)
            if "I" not in elements
            else f"SymPy's I is a square root of -1, and the I of {field} is not"
        )
    seen: dict[object, Any] = {}
    for piece in pieces:
        if isinstance(piece, str) or piece.is_function:
            continue
        name = piece.value.name
        if name not in elements and name not in variables:
            raise InputError(unknown_symbol(abridge(name), field))
        # alpha and α are two symbols, but name the same element.
        other = seen.setdefault(elements.get(name, name), piece.value)
        if other != piece.value:
            both = " and ".join(dict.fromkeys(map(abridge, (other.name, name))))
            raise InputError(f"two different symbols are named {both}")


def _require_domain(polynomial: Any, field: Field) -> None:
    """A Poly's domain is lost in its expression, so the field has to agree with it."""
    domain = polynomial.domain
    while domain.is_PolynomialRing or domain.is_FractionField:
        domain = domain.domain
    if domain.is_FiniteField:
        if domain.mod != field.characteristic:
            modulus = abridge(spell_integer(int(domain.mod)))
            raise InputError(
                f"a Poly has the modulus {modulus}, and the field is {field}: "
                f'give field="GF({modulus})", or a Poly without a modulus'
            )
    elif not (domain.is_Numerical or domain.is_EX or domain.is_EXRAW):
        raise InputError(
            f"a Poly over {abridge(str(domain))} cannot be read: give its expression, and the field"
        )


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
    return "".join(
        piece if isinstance(piece, str) else renamed.get(piece.value) or piece.value.name
        for piece in pieces
    )


def _pieces(expression: object, field: Field) -> Iterator[str | _Name]:
    """The text from left to right, on an explicit stack, since a tree may be deep or vast."""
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
        if isinstance(node, sympy.Poly):
            _require_domain(node, field)
            node = node.as_expr()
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
