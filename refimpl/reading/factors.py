"""Factors side by side, and signs side by side: the forms that docs/equations.md lists.

Whatever else stands next to a factor may be a label, a citation or a stray line, and is refused.
"""

import re

from lark import Token

from refimpl.reading.source import Source
from refimpl.reading.spacing import Gap, between, gap, leaves_formula
from refimpl.reading.tokens import partners, span, token

_ENDS_FACTOR = ("NUMBER", "NAME", "CLOSE")
_STARTS_FACTOR = (
    "NUMBER", "NAME", "FUNCTION", "OPEN", "FRACTION", "ROOT", "NTH_ROOT", "RATIONAL",
    "FLOOR", "CEILING", "REMAINDER", "IVERSON", "SUM", "PRODUCT",
)  # fmt: skip
_TAKES_TWO = ("FRACTION", "NTH_ROOT", "SUM", "PRODUCT")
_GOES_ON = (*_STARTS_FACTOR, "TIMES", "OVER", "POWER")
_SIGNS = ("PLUS", "MINUS")
_BRACKETED_NUMBER = ["OPEN", "NUMBER", "CLOSE"]
_MONOMIALS = (["NAME"], ["NAME", "POWER", "NUMBER"])
# What a label holds. The further a bracket stands from a factor, the more may be one.
_NUMBERING = r"[0-9.]++(?:-[0-9.]++)*+"
_LABEL = rf"{_NUMBERING}|[0-9.]*+[a-h]|(?i:[ivx]{{2,}}|[iv])"
_FINAL_LABEL = rf"{_LABEL}|[0-9]++/[0-9]++"
_LOOSE_LABEL = rf"{_LABEL}|[-+*/^0-9.]++|(?:{_NUMBERING})?[^\W\d]++"
_MONOMIAL = r"[^\W\d]++(?:(?:\^|\*\*)[({]?-?[0-9/]++[)}]?)?"
_MAX_LABEL_TOKENS = 24
_LABEL_OR_FACTOR = (
    "this bracket may be a factor, a label or a citation: "
    "write * beside a factor, and remove anything else"
)


def with_clear_products(source: Source, tokens: list[Token]) -> list[Token]:
    """Insert * where a space means a product beyond doubt, and refuse the doubtful neighbours."""
    text = _Neighbours(source, tokens)
    text.require_no_lone_label()
    result = tokens[:1]
    # For each open bracket, whether it is the first argument of \frac, \sqrt[n] or \sum.
    first_arguments: list[bool] = []
    for index in range(1, len(tokens)):
        left, right = tokens[index - 1], tokens[index]
        start = span(right)[0]
        if left.type == "OPEN":
            first_arguments.append(index > 1 and tokens[index - 2].type in _TAKES_TWO)
        if left.type == "CLOSE" and first_arguments.pop():
            pass
        elif left.type in _ENDS_FACTOR and right.type in _STARTS_FACTOR:
            if doubt := text.doubt_on_factor(index, is_enclosed=bool(first_arguments)):
                raise source.error(start, doubt)
            if text.ends_divisor(index):
                result.append(token("TIMES", "*", start, start))
        elif left.type in _SIGNS and right.type in _SIGNS and (doubt := text.doubt_on_sign(index)):
            raise source.error(start, doubt)
        result.append(right)
    return result


class _Neighbours:
    """Each method is about the token at `index` and the one before it. A doubt is a message."""

    def __init__(self, source: Source, tokens: list[Token]) -> None:
        self.source = source
        self.tokens = tokens
        self.kinds = [found.type for found in tokens]
        self.closing = partners(source, tokens)
        self.has_equals = "EQUALS" in self.kinds or "EQUATION" in self.kinds
        self.is_mathematica = any(
            kind == "FUNCTION" and tokens[index + 1].value == "["
            for index, kind in enumerate(self.kinds)
        )

    def gap(self, index: int) -> Gap:
        """The two ends of the text count as the ends of lines."""
        if not 0 < index < len(self.tokens):
            return Gap.LINE
        return gap(self.source, self.tokens[index - 1], self.tokens[index])

    def kind(self, index: int) -> str:
        return self.kinds[index] if 0 <= index < len(self.kinds) else ""

    def ends_divisor(self, index: int) -> bool:
        """In 1/2 z, and in Mathematica's 1/a b, the space closes the denominator."""
        space = between(self.source, self.tokens[index - 1], self.tokens[index])
        after_number = (self.kind(index - 2), self.kind(index - 1)) == ("OVER", "NUMBER")
        return bool(space) and (self.is_mathematica or (after_number and space.isspace()))

    def doubt_on_factor(self, index: int, *, is_enclosed: bool) -> str:
        if doubt := self._doubt_on_distance(index, is_enclosed):
            return doubt
        match self.kinds[index]:
            case "NUMBER":
                return self._doubt_on_number(index)
            case "OPEN":
                return self._doubt_on_bracket(index, is_enclosed)
            case "FRACTION" if self._is_mixed_number(index):
                return "a number before a fraction may be a sum or a product: write + or *"
            case "NAME" if (
                self.gap(index) >= Gap.WIDE and self.kinds[index : index + 4] in _MONOMIALS
            ):
                return "this is too far from the equation to be a factor: write * before it"
        return ""

    def _doubt_on_distance(self, index: int, is_enclosed: bool) -> str:
        width = self.gap(index)
        if width is Gap.NONE or is_enclosed:
            return ""
        if leaves_formula(self.source, self.tokens[index - 1], self.tokens[index]):
            return (
                "this stands outside the formula before it: write * before a factor, or remove it"
            )
        if width is Gap.PARAGRAPH or (width is Gap.LINE and not self.has_equals):
            return "give one equation; if it goes on here, put a sign first"
        is_alone = self.kinds[index - 1] == "NUMBER" and self.gap(index - 1) >= Gap.LINE
        if is_alone and (width is Gap.LINE or (width is Gap.WIDE and index == 1)):
            return "the number before this may be a factor, a label or an exponent: write * or ^"
        return ""

    def _doubt_on_number(self, index: int) -> str:
        if self.kinds[index - 1] == "NUMBER":
            return "two numbers in a row: join the digits, or put a sign between them"
        if self.is_mathematica and self.gap(index) is Gap.SPACE:
            return ""
        if self.is_mathematica and self.gap(index) and self._goes_on(index + 1):
            return ""
        return "a number after a factor: write * before it for a product, or ^ for a power"

    def _doubt_on_bracket(self, index: int, is_enclosed: bool) -> str:
        bracket, inside = self.tokens[index].value, self._inside(index)
        if bracket == "(" and self.kinds[index : index + 3] == _BRACKETED_NUMBER:
            return (
                "a number in brackets may be a factor, a label or a repeating decimal: "
                "write * before a factor, and remove a label"
            )
        width, after = self.gap(index), self.closing[index] + 1
        ends_line = not is_enclosed and self.gap(after) >= Gap.LINE
        if bracket == "[":
            labels = _LOOSE_LABEL if width and ends_line else _LABEL
        elif self._goes_on(after):
            return ""
        elif ends_line and width >= Gap.WIDE:
            labels = _LOOSE_LABEL
        elif width:
            labels = _FINAL_LABEL if ends_line else _LABEL
        else:
            labels = _NUMBERING
        return _LABEL_OR_FACTOR if re.fullmatch(labels, inside) else ""

    def _is_mixed_number(self, index: int) -> bool:
        is_whole = self.kinds[index - 1] == "NUMBER" and self.kind(index - 2) != "POWER"
        return is_whole and self.kinds[index + 1 : index + 7] == _BRACKETED_NUMBER * 2

    def _goes_on(self, index: int) -> bool:
        """Whether the product goes on at `index`, on the same line."""
        return self.kind(index) in _GOES_ON and self.gap(index) < Gap.LINE

    def _inside(self, index: int) -> str:
        """What the bracket holds, without spaces; nothing if that is too long for a label."""
        end = self.closing[index]
        if end - index > _MAX_LABEL_TOKENS:
            return ""
        while self.closing.get(index + 1) == end - 1:
            index, end = index + 1, end - 1
        return "".join(self.tokens[index + 1 : end])

    def _is_extraction(self, index: int) -> bool:
        """[x^2] A(x) is a coefficient of A."""
        return (
            self.tokens[index].value == "["
            and self.kind(index - 1) not in ("FUNCTION", "ROOT", "NTH_ROOT", "POWER")
            and self.kind(self.closing[index] + 1) in _STARTS_FACTOR
            and bool(re.fullmatch(_MONOMIAL, self._inside(index)))
        )

    def require_no_lone_label(self) -> None:
        """Refuse a bracket that follows no factor, where it may be something else than one."""
        for index, end in self.closing.items():
            start = span(self.tokens[index])[0]
            if self._is_extraction(index):
                raise self.source.error(
                    start, "this bracket may take a coefficient out: for a factor, write * after it"
                )
            if self._is_leading_label(index, end) or self._is_citation(index, end):
                raise self.source.error(start, _LABEL_OR_FACTOR)

    def _is_citation(self, index: int, end: int) -> bool:
        """[12] as a term of its own, or raised as in ^{[12]}."""
        return (
            self.tokens[index].value == "["
            and self.kind(index - 1) in (*_SIGNS, "OPEN")
            and not self._goes_on(end + 1)
            and bool(re.fullmatch(_NUMBERING, self._inside(index)))
        )

    def _is_leading_label(self, index: int, end: int) -> bool:
        is_square = self.tokens[index].value == "["
        if self.kind(index - 1) not in (("", "EQUALS", *_SIGNS) if is_square else ("",)):
            return False
        inside, width, after = self._inside(index), self.gap(end + 1), self.kind(end + 1)
        if after in _STARTS_FACTOR:
            # As a factor or as a label, (1) changes nothing.
            may_be_label = inside != "1" and bool(width or is_square)
        else:
            may_be_label = not index and after == "MINUS" and bool(width)
        pattern = _LOOSE_LABEL if width >= Gap.WIDE and not index else _LABEL
        return may_be_label and bool(re.fullmatch(pattern, inside))

    def doubt_on_sign(self, index: int) -> str:
        width, both_minus = self.gap(index), self.kinds[index - 1] == self.kinds[index] == "MINUS"
        if both_minus and width >= Gap.LINE:
            return "a minus on both sides of a line break: keep one"
        if width or not (self.gap(index + 1) or self.kind(index + 1) in _SIGNS):
            return ""
        if both_minus:
            return "dashes in a row may be a fraction bar or start a remark: write one sign, or /"
        if self.kinds[index - 1] != self.kinds[index]:
            return "+- and -+ may stand for ±: choose one sign"
        return ""
