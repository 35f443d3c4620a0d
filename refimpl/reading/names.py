"""Decide which word is the function, which is the variable, and how `zy` or `tz` splits."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

from lark import Token

from refimpl.algebra.errors import InputError
from refimpl.algebra.field import Element, Field
from refimpl.algebra.prime_fields import PrimeField
from refimpl.algebra.spelling import GREEK, abridge
from refimpl.reading.limits import Work
from refimpl.reading.source import Source
from refimpl.reading.tokens import REFUSED_WORDS, partners, span, token

RADIX_NAME = "ℓ"
OPERATOR = re.compile(r"(?:M|φ|phi)(?:_(?:[0-9]{1,18}|ℓ|l|p))?")
_BUILT_IN = {"sqrt": "ROOT", "Sqrt": "ROOT", "Rational": "RATIONAL", "Eq": "EQUATION"}
_TRANSCENDENTAL = re.compile(r"(?i:exp|log|ln|abs|floor|ceil|(?:arc|a)?(?:sin|cos|tan)h?)")
_MAX_NAME = 100


def is_reserved(name: str) -> bool:
    return name in _BUILT_IN or name.partition("_")[0] in REFUSED_WORDS


def field_symbols(field: Field) -> dict[str, Element]:
    """The field's own symbols; alpha may also be written α, and a root i of −1 also I."""
    symbols = dict(field.symbols)
    for name, value in field.symbols.items():
        stem, bar, subscript = name.partition("_")
        symbols[GREEK.get(stem, stem) + bar + subscript] = value
        if name in ("i", "I") and value * value == -field.one:
            symbols[name.swapcase()] = value
    return symbols


@dataclass(frozen=True)
class Names:
    """What the words of a text stand for. An empty name is one that the text does not use."""

    field: Field
    variable: str = ""
    function: str = ""
    operator: str = ""
    # The further unknowns of a system.
    others: tuple[str, ...] = ()

    @cached_property
    def symbols(self) -> Mapping[str, Element]:
        return field_symbols(self.field)

    @cached_property
    def pattern(self) -> re.Pattern[str]:
        """Matches any one name, the longest first."""
        names = {self.variable, self.function, self.operator, RADIX_NAME, *self.symbols} - {""}
        ordered = [*sorted({*names, *self.others}, key=len, reverse=True), *_BUILT_IN]
        return re.compile("|".join(map(re.escape, sorted(ordered, key=len, reverse=True))))

    def holds_unknown(self, found: Token) -> bool:
        """Whether the token is a word with the function or the operator in it."""
        unknowns = {self.function or self.operator, *self.others}
        return found.type == "WORD" and not unknowns.isdisjoint(self.pattern.findall(found))

    def after_known_prefix(self, word: str) -> str:
        position = 0
        while known := self.pattern.match(word, position):
            position = known.end()
        return word[position:]


@dataclass(frozen=True)
class _Call:
    """A word before a bracket; `base` is v if the bracket holds v, v^k or sqrt(v)."""

    word: Token
    base: str
    first_word: str


def _calls(source: Source, tokens: list[Token]) -> Iterator[_Call]:
    closing = partners(source, tokens)
    for opening, end in sorted(closing.items()):
        word = tokens[opening - 1]
        if opening == 0 or word.type != "WORD" or word in _BUILT_IN:
            continue
        if len(word) > _MAX_NAME:
            raise source.error(span(word)[0], f"a name has at most {_MAX_NAME} characters")
        outer: list[Token] = []
        index = opening + 1
        while closing.get(index) == end - 1:
            index, end = index + 1, end - 1
        inside = tokens[index : min(end, index + 12)]
        while index < end and len(outer) < 12:
            outer.append(tokens[index])
            index = closing.get(index, index) + 1
        if any(found.type == "COMMA" for found in outer):
            raise source.error(
                span(word)[0],
                f"{word}(...) has a comma: the only function is the unknown, with one argument",
            )
        words = [str(found) for found in inside if found.type == "WORD" and found not in _BUILT_IN]
        shape = " ".join("ROOT" if found in _BUILT_IN else found.type for found in outer)
        is_power = re.fullmatch(r"(WORD|\w*ROOT( OPEN)+|OPEN)( POWER( MINUS)? \w+)*", shape)
        first = words[0] if words else ""
        is_sum = (
            any(found.type in ("PLUS", "MINUS") for found in inside) and outer[0].type != "WORD"
        )
        yield _Call(word, first if is_power and not is_sum else "", first)


def names_of_equation(source: Source, tokens: list[Token], field: Field) -> Names:
    """The names of an equation in a function, or of an operator."""
    calls = list(_calls(source, tokens))
    for call in calls:
        if _TRANSCENDENTAL.fullmatch(call.word):
            raise source.error(span(call.word)[0], _not_rational(call.word))
    powers = [call for call in calls if call.base and not OPERATOR.fullmatch(call.base)]
    words = [found for found in tokens if found.type == "WORD"]
    if not powers and (operator := _operator(words, field)):
        return Names(field, usual_variable(words, field), operator=operator)

    known = Names(field, _variable(calls, powers, field))
    function = _function(source, powers or calls, known)
    _require_no_called_element(source, powers, known)
    return Names(field, known.variable, function)


def names_of_system(source: Source, tokens: list[Token], field: Field) -> Names | None:
    """The names, with the unknowns in order of first appearance; None for fewer than two."""
    calls = list(_calls(source, tokens))
    powers = [call for call in calls if call.base and not OPERATOR.fullmatch(call.base)]
    if not powers:
        return None
    known = Names(field, _variable(calls, powers, field))
    named = [c for c in powers if c.base == known.variable and known.after_known_prefix(c.word)]
    words = {str(call.word) for call in named}
    functions: dict[str, None] = {}
    for call in named:
        if _TRANSCENDENTAL.fullmatch(call.word):
            raise source.error(span(call.word)[0], _not_rational(call.word))
        # zG is z times G only where G is called by itself as well.
        rest = known.after_known_prefix(call.word)
        functions[rest if rest in words else str(call.word)] = None
    if len(functions) < 2:
        return None
    for call in named:
        if call.word in functions:
            _function(source, [call], known)
    _require_no_called_element(source, powers, known)
    first, *others = functions
    return Names(field, known.variable, first, others=tuple(others))


def _variable(calls: list[_Call], powers: list[_Call], field: Field) -> str:
    symbols = field_symbols(field)
    votes = Counter(call.base for call in powers) or Counter(
        call.first_word for call in calls if call.first_word
    )
    if not votes:
        raise InputError(
            "there is no unknown function: write an equation such as y(z) = (1+z)*y(z^2), "
            "or an operator in M"
        )
    variable = min(votes, key=lambda name: (name in symbols, len(name), -votes[name]))
    if variable in symbols:
        raise _clash(variable, "variable", field)
    if len(variable) > _MAX_NAME or variable == RADIX_NAME:
        raise InputError(f"{abridge(variable)} cannot be the name of the variable")
    return variable


def _require_no_called_element(source: Source, powers: list[_Call], known: Names) -> None:
    field, variable = known.field, known.variable
    for call in powers:
        if call.word in known.symbols and call.base == variable:
            raise source.error(
                span(call.word)[0],
                f"{call.word} is an element of {field}, and looks like a function here: "
                f"write {call.word}*{variable} for a product",
            )


def _operator(words: list[Token], field: Field) -> str:
    """The name of the Mahler operator, if it is the only name besides x, z and the field's."""
    known = [*field_symbols(field), "x", "z"]
    for word in dict.fromkeys(words):
        found = OPERATOR.search(word)
        is_alone = found and (found[0] == word or any(name in word for name in known))
        if found and is_alone and found[0] not in known:
            return found[0]
    return ""


def usual_variable(words: Iterable[str], field: Field) -> str:
    """z, or else x, for text that does not show its variable: any other may be a parameter."""
    letters = Names(field).pattern.sub(" ", " ".join(set(words)))
    if "x" in letters and "z" not in letters:
        return "x"
    if "z" in field.symbols:
        raise _clash("z", "variable", field)
    return "z"


def _function(source: Source, calls: list[_Call], known: Names) -> str:
    words = {call.word: known.after_known_prefix(call.word) for call in calls}
    candidates = [word for word, rest in words.items() if rest]
    if not candidates:
        word = calls[0].word
        if word in known.symbols:
            raise _clash(word, "function", known.field)
        raise source.error(
            span(word)[0], f"there is no unknown function: {word} reads as a factor here"
        )
    shortest = min(candidates, key=len)
    rest = words[shortest]
    if rest == shortest or all(word.endswith(shortest) for word in candidates):
        # The factor in front never changes, so it may be a part of the name, as z is of zeta.
        is_name = rest == shortest or shortest in GREEK or re.match("[a-z]{2}|[0-9_]", rest)
        if not is_name:
            factor = shortest.removesuffix(rest)
            raise source.error(
                span(shortest)[0],
                f"{shortest} may be one name or a product: write {factor}*{rest}, "
                f"or give the function a name that does not begin with {factor}",
            )
        return str(shortest)
    return rest if rest[0].isalpha() else str(shortest)


def _clash(name: str, role: str, field: Field) -> InputError:
    return InputError(f"{name} is both the {role} and an element of {field}: rename one of them")


def _not_rational(name: str) -> str:
    return f"{name}(...) is not a rational function, as the coefficients must be"


def resolve(source: Source, tokens: list[Token], names: Names, work: Work) -> list[Token]:
    """Replace each WORD by the names that it is made of."""
    result = []
    has_e = any(names.pattern.fullmatch(letter) for letter in "eE")
    for index, found in enumerate(tokens):
        if found.type != "WORD":
            if has_e and found.type == "NUMBER" and "e" in found.lower():
                raise source.error(
                    span(found)[0], "e may be a name or a power of ten here: write * or 10^"
                )
            result.append(found)
            continue
        is_called = index + 1 < len(tokens) and tokens[index + 1].type == "OPEN"
        if _is_exact_integer(tokens[index : index + 6], names):
            continue
        start, end = span(found)
        position = 0
        while position < len(found):
            here = min(start + position, end - 1)
            known = names.pattern.match(found, position)
            if not known:
                before = [earlier.type for earlier in tokens[max(0, index - 2) : index]]
                if not position and (before[-1:] == ["POWER"] or before == ["POWER", "OPEN"]):
                    raise source.error(here, _in_exponent(found))
                raise source.error(here, _unknown(found, position, is_called, names))
            if position:
                work.count_token()
            name, position = known[0], known.end()
            is_unknown = name == names.function or name in names.others
            kind = "FUNCTION" if is_unknown else _BUILT_IN.get(name, "NAME")
            if kind != "NAME" and not (is_called and position == len(found)):
                if names.after_known_prefix(found):
                    raise source.error(start, _unknown(found, 0, is_called, names))
                raise source.error(here, _without_argument(name, names))
            result.append(token(kind, name, here, min(start + position, end)))
    return result


def _is_exact_integer(tokens: list[Token], names: Names) -> bool:
    """Whether the tokens start with SymPy's Integer(2) or S(1)/2, whose word can be dropped."""
    if tokens[0] not in ("S", "Integer") or names.pattern.fullmatch(tokens[0]):
        return False
    shape = " ".join(found.type for found in tokens[1:])
    return bool(re.match("OPEN (MINUS )?NUMBER CLOSE" + " OVER" * (tokens[0] == "S"), shape))


def _in_exponent(name: str) -> str:
    return (
        f"an exponent must be a rational number, and this one has {abridge(name)}: "
        r"write its value, or \ell for a radix given with --radix"
    )


def _without_argument(name: str, names: Names) -> str:
    if name in _BUILT_IN:
        return f"{name} needs its argument in brackets"
    return (
        f"{name} needs its argument right after it, as in {name}({names.variable}); "
        "a power or an iterate of it is not linear"
    )


def _unknown(word: str, position: int, is_called: bool, names: Names) -> str:
    field, rest = names.field, word[position:]
    if _TRANSCENDENTAL.fullmatch(rest):
        return _not_rational(rest)
    if rest[0].isdigit() and position:
        stem, digits = word[:position], re.sub("[^0-9].*", "", rest)
        return f"unknown symbol {abridge(word)}: for a power, write {abridge(f'{stem}^{digits}')}"
    # In cx or cA, the letter c is the stranger; in a longer word, the whole word is.
    is_one_letter = len(rest) > 1 and not names.after_known_prefix(rest[1:])
    name = abridge(rest[0] if is_one_letter and word not in GREEK else word if word[1:] else rest)
    if len(rest) == 1 and word not in GREEK:
        name = rest
    if OPERATOR.fullmatch(name) and names.function:
        return (
            f"{name} occurs beside the function {names.function}: give the operator alone, "
            f"or write each {names.function}({names.variable}^k) out"
        )
    if name == "O" and is_called:
        return "an O(...) term cannot be read: the equation must be exact"
    if names.operator or OPERATOR.fullmatch(names.function):
        return (
            f"unknown symbol {name}: an operator is written in x or z, without the function that "
            f"it acts on; {_advice(name, field)}"
        )
    if is_called and names.function and not names.others and word.endswith(name):
        return (
            f"{name} would be a second unknown function, beside {names.function}, and a system "
            "needs as many equations as unknowns: add an equation, or write it out if "
            f"it is known; {_advice(name, field)} and write {name}*(...)"
        )
    return unknown_symbol(name, field, names.variable)


def unknown_symbol(name: str, field: Field, variable: str = "") -> str:
    aside = f" (the variable is {variable})" if variable else ""
    return f"unknown symbol {name}{aside}: {_advice(name, field)}"


def _advice(name: str, field: Field) -> str:
    """Suggest the field that has the symbol."""
    ascii_name = next((spelled for spelled, letter in GREEK.items() if letter == name), name)
    if not isinstance(field, PrimeField) or not re.fullmatch(r"[A-Za-z]\w*", ascii_name, re.ASCII):
        return f"the field {field} does not have it"
    if name in ("i", "I") and field.characteristic % 4 in (0, 3):
        return f"for a square root of -1, use the field {field}[{name}]/({name}^2+1)"
    return f"if it is a parameter, use the field {field}({ascii_name})"
