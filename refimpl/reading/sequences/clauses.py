"""Cut a recurrence into clauses: equations, conditions, and the words and signs between them."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal

from lark import Token

from refimpl.reading.notation import misplaced
from refimpl.reading.sequences.vocabulary import ENDS_EXPRESSION, TESTS
from refimpl.reading.source import Source
from refimpl.reading.spacing import Gap, gap
from refimpl.reading.tokens import partners, span, token

_JOINS = ("COMMA", "STOP", "AND", "WITH", "THEN", "LINE")
_KEYWORDS = ("IF", "FOR", "OTHERWISE", "THEREAFTER")
_ENDS_CLAUSE = (*ENDS_EXPRESSION, "EVEN", "ODD", "OTHERWISE")


@dataclass
class Clause:
    """A formula has no left side of its own, as in `…, 0 otherwise`.

    `before` and `after` are what joins it to its neighbours: ",", ":", "AND", "THEN", "LINE", …
    """

    kind: Literal["equation", "formula", "condition", "OTHERWISE", "THEREAFTER"]
    start: int
    tokens: list[Token]
    keyword: str = ""
    before: set[str] = field(default_factory=set)
    after: set[str] = field(default_factory=set)


def sentences(source: Source, tokens: list[Token]) -> list[list[Clause]]:
    """The clauses, in groups that end at a semicolon or a full stop."""
    found: list[list[Clause]] = [[]]
    joins: set[str] = set()
    keyword: Token | None = None
    pieces = list(_pieces(source, _with_line_ends(source, _unbracketed(source, tokens))))
    for piece in _with_conditions_first(pieces):
        first = piece[0]
        if keyword and first.type in (*_JOINS, *_KEYWORDS):
            raise source.error(span(keyword)[0], f"a condition must follow '{keyword}'")
        if first.type in _JOINS:
            joins.add(first.value if first.type in ("COMMA", "STOP") else first.type)
            if first.value in (";", ".") and found[-1]:
                found.append([])
                joins = set()
        elif first.type in ("IF", "FOR"):
            keyword = first
        else:
            for clause in _clauses(source, piece, keyword):
                clause.before, joins = joins, clause.after
                found[-1].append(clause)
            keyword = None
    if keyword:
        raise source.error(span(keyword)[0], f"a condition must follow '{keyword}'")
    return [sentence for sentence in found if sentence]


def _with_conditions_first(pieces: list[list[Token]]) -> Iterator[list[Token]]:
    """`a(n) = if C then X` becomes `if C then a(n) = X`."""
    for k, piece in enumerate(pieces):
        kinds = [following[0].type for following in pieces[k + 1 : k + 5]]
        if piece[-1].type == "EQUALS" and len(kinds) == 4 and kinds[::2] == ["IF", "THEN"]:
            pieces[k + 4] = piece + pieces[k + 4]
        else:
            yield piece


def _unbracketed(source: Source, tokens: list[Token]) -> list[Token]:
    """`(n > 0)` and `(for n > 0)` become `for n > 0,`."""
    closing, index = partners(source, tokens), 0
    result: list[Token] = []
    while index < len(tokens):
        end = closing.get(index, index)
        inside, opening = tokens[index + 1 : end], tokens[index]
        is_argument = index and tokens[index - 1].type in ("FUNCTION", "SUM", "PRODUCT")
        outer = [piece for piece in _outside_brackets(inside) if piece.type in (*TESTS, *_KEYWORDS)]
        if opening.value == "(" and outer and not is_argument:
            follows_keyword = result and result[-1].type in ("IF", "FOR", "AND")
            if inside[0].type not in _KEYWORDS and not follows_keyword:
                result.append(token("FOR", "(", *span(opening)))
            result += inside
            if end + 1 < len(tokens) and tokens[end + 1].type not in (*_JOINS, *_KEYWORDS):
                if not follows_keyword and gap(source, tokens[end], tokens[end + 1]) < Gap.LINE:
                    raise source.error(
                        span(opening)[0], "a condition is no factor: give each case its own rule"
                    )
                result.append(token("COMMA", ",", *span(tokens[end])))
        else:
            result += tokens[index : end + 1]
        index = end + 1
    return result


def _outside_brackets(tokens: list[Token]) -> Iterator[Token]:
    depth = 0
    for found in tokens:
        depth -= found.type == "CLOSE"
        if not depth:
            yield found
        depth += found.type == "OPEN"


def _with_line_ends(source: Source, tokens: list[Token]) -> list[Token]:
    """Put LINE before each line that starts a clause, and refuse one that may or may not."""
    outer = list(_outside_brackets(tokens))
    ends = set()
    # Whether a test or a keyword comes first on the rest of the line.
    ahead = ""
    for left, right in reversed(list(pairwise(outer))):
        if right.type in (*_JOINS, *_KEYWORDS, *TESTS):
            ahead = right.type
        width = gap(source, left, right)
        if width < Gap.LINE or left.type == "OPEN":
            continue
        starts_clause = right.type in _KEYWORDS or (ahead in TESTS and right.type not in TESTS)
        if left.type in _JOINS or (left.type in _ENDS_CLAUSE and starts_clause):
            ends.add(id(right))
        elif (
            left.type in _ENDS_CLAUSE
            and right.type not in (*_JOINS, *TESTS)
            and (width is Gap.PARAGRAPH or right.type not in ("PLUS", "MINUS", "TIMES", "OVER"))
        ):
            raise source.error(
                span(right)[0],
                "this may be a new rule, or the rest of the last: end the line before with a "
                "comma, or with its sign",
            )
        ahead = ""
    result = []
    for found in tokens:
        if id(found) in ends:
            result.append(token("LINE", "", *span(found)))
        result.append(found)
    return result


def _pieces(source: Source, tokens: list[Token]) -> Iterator[list[Token]]:
    """Each join and keyword alone, and the mathematics between them."""
    outer, piece = set(map(id, _outside_brackets(tokens))), []
    for found in tokens:
        if id(found) not in outer or found.type not in (*_JOINS, *_KEYWORDS):
            piece.append(found)
            continue
        start, end = span(found)
        before, after = source.visible[start - 1 : start], source.visible[end : end + 1]
        in_number = before.isdigit() and after.isdigit()
        if found.type in ("COMMA", "STOP") and (in_number or (found == "." and after.isalnum())):
            raise source.error(start, misplaced(found))
        yield from [piece, [found]] if piece else [[found]]
        piece = []
    if piece:
        yield piece


def _clauses(source: Source, tokens: list[Token], keyword: Token | None) -> Iterator[Clause]:
    start = span(keyword or tokens[0])[0]
    if tokens[0].type in ("OTHERWISE", "THEREAFTER"):
        yield Clause("OTHERWISE" if tokens[0].type == "OTHERWISE" else "THEREAFTER", start, [])
        return
    kinds = [found.type for found in tokens]
    tests = [found.type for found in _outside_brackets(tokens) if found.type in TESTS]
    call = kinds.index("FUNCTION") if "FUNCTION" in kinds else None
    if call is None:
        if keyword or tests:
            yield Clause("condition", start, tokens, keyword.type if keyword else "")
        else:
            yield Clause("formula", start, tokens)
    elif keyword:
        # As in "for n > 0 a(n) = …".
        is_apart = (
            call and kinds[call - 1] in _ENDS_CLAUSE and gap(source, *tokens[call - 1 : call + 1])
        )
        if not (is_apart and set(kinds[:call]) & set(TESTS) and "EQUALS" in kinds[call:]):
            raise source.error(
                start, "the recurrence is not linear: a condition may ask about the index only"
            )
        yield Clause("condition", start, tokens[:call], keyword.type, after={":"})
        yield from _clauses(source, tokens[call:], None)
    else:
        if tests and kinds[0] == "MINUS" and gap(source, *tokens[:2]):
            raise source.error(start, "this dash may be a bullet or a minus sign: remove it")
        yield Clause("equation" if tests else "formula", start, tokens)
