"""Read a generating function that is written with infinite sums and products."""

import re

from lark import Token

from refimpl.algebra.errors import InputError
from refimpl.algebra.field import Field
from refimpl.reading.limits import Work
from refimpl.reading.names import field_symbols, unknown_symbol
from refimpl.reading.sequences.formulas import Formulas
from refimpl.reading.sequences.loops import substituted
from refimpl.reading.sequences.vocabulary import sequence_tokens
from refimpl.reading.source import Source
from refimpl.reading.statements import statements
from refimpl.reductions.sums import GeneratingFunction


def read_generating_function(source: Source, field: Field, work: Work) -> GeneratingFunction:
    symbols = field_symbols(field)
    variable = ""
    if named := re.search(r"\sin powers of ([a-z])(?=[\s.]*+\Z)", source.visible):
        source.visible, variable = source.visible[: named.start()], named[1]
    tokens = sequence_tokens(source, symbols, work)
    if not (found := statements(source, _without_abbreviation(tokens, work))):
        raise InputError("the formula for the series is missing")
    first, *others = found
    if others:
        raise source.error(others[0].start, "a sum or a product stands alone: remove the rest")
    formulas = Formulas(source, first.tokens, has_indices=False)
    tree, function = formulas.tree, "A"
    if tree.kind == "chain":
        left = formulas.of(tree.children[0])
        is_named = left.kind == "term" and left.parts[0].kind == "name"
        if not is_named or list(tree.signs[1:]) != ["EQUALS"]:
            raise formulas.refusal(
                tree.children[0 if not is_named else -1],
                "{} cannot be read: give one formula for the series, alone or after A(x) =",
            )
        if variable not in ("", left.parts[0].name):
            raise left.refusal(f"{{}} is not in powers of {variable}")
        tree, function, variable = tree.children[1], left.name, left.parts[0].name
    formula = formulas.of(tree)
    indices = {part.name for part in formula.walk() if part.kind in ("Sum", "Product")}
    letters = formula.letters - set(symbols)
    # Without a sum to show the variable, a letter such as e or n may mean a number.
    candidates = letters - indices if indices else letters.intersection("xzqt")
    variable = variable or min(candidates or {"x"}, key=lambda x: (x not in "xzq", x))
    for part in formula.walk():
        if part.kind == "term":
            raise part.refusal(
                "{} cannot stand beside a sum or a product over an index: write a rational "
                "function out, and an equation or a recurrence without Sum and Product"
            )
        if part.kind in ("Sum", "Product") and (part.name == variable or part.name in symbols):
            raise part.refusal(f"the index {part.name} of {{}} is in use: rename it")
    for stranger in sorted(letters - {variable}):
        part = [p for p in formula.walk() if p.kind == "name" and p.name == stranger][-1]
        raise part.refusal(
            "{} stands outside its sum or product: put what belongs to that in brackets"
            if stranger in indices
            else unknown_symbol(stranger, field, variable)
        )
    if variable in symbols or variable not in letters:
        raise formula.refusal(f"{{}} is no series in a variable {variable}")
    return GeneratingFunction(function, variable, formula, field, symbols)


def _without_abbreviation(tokens: list[Token], work: Work) -> list[Token]:
    """Put in a final `, t = x^2^k` or `where t = x^2^k`."""
    kinds = [found.type for found in tokens]
    last = max((k for k, kind in enumerate(kinds) if kind == "EQUALS"), default=0)
    if last < 3 or kinds[last - 2] not in ("COMMA", "WITH") or kinds[last - 1] != "NAME":
        return tokens
    body, name = tokens[: last - 2], tokens[last - 1]
    value = tokens[last + 1 : -1 if kinds[-1] == "STOP" else None]
    # Only a name for a power that runs with the index: `, x = 1/2` asks for a value.
    if not any(found.type == "NAME" for found in value) or name in value or name not in body:
        return tokens
    return substituted(body, name, value, work)
