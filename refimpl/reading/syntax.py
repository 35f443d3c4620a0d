"""Parse tokens into a tree, by grammar.lark and clauses.lark."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from types import SimpleNamespace

from lark import Lark, Token, UnexpectedToken

from refimpl.reading.factors import with_clear_products
from refimpl.reading.limits import Work
from refimpl.reading.names import Names, resolve
from refimpl.reading.notation import misplaced, with_braced_arguments
from refimpl.reading.source import Source
from refimpl.reading.tokens import span, tokenize

_GRAMMARS = {"start": ["grammar.lark"], "clause": ["grammar.lark", "clauses.lark"]}


@dataclass(slots=True, eq=False, repr=False)
class Node:
    """`kind` is a rule of the grammar, and `start` and `end` are places in the text.

    `text` is the digits of a number or the letters of a name or of a function. `signs` has, for
    each child, the terminal just before it, or "" if there is none.
    """

    kind: str
    start: int
    end: int
    text: str = ""
    children: Sequence[Node] = ()
    signs: Sequence[str] = ()


def descendants(tree: Node) -> Iterator[Node]:
    """The node and all below it."""
    pending = [tree]
    while pending:
        node = pending.pop()
        yield node
        pending += node.children


def _leaf(kind: str, parts: list[Token]) -> Node:
    return Node(kind, *span(parts[0]), parts[0].value)


def _branch(kind: str, parts: list[Node | Token]) -> Node:
    children, signs, sign = [], [], ""
    for part in parts:
        if isinstance(part, Node):
            children.append(part)
            signs.append(sign)
        sign = "" if isinstance(part, Node) else part.type
    first, last = parts[0], parts[-1]
    start = first.start if isinstance(first, Node) else span(first)[0]
    end = last.end if isinstance(last, Node) else span(last)[1]
    return Node(kind, start, end, str(first) if kind == "call" else "", children, signs)


@cache
def _parser(start: str) -> Lark:
    rules = (
        "equation", "sum", "product", "signed", "power", "call", "root", "fraction", "group",
        "chain", "congruence", "span", "divides", "loop", "floor", "ceiling", "remainder",
        "iverson",
    )  # fmt: skip
    builders = SimpleNamespace(
        number=partial(_leaf, "number"),
        name=partial(_leaf, "name"),
        infinity=partial(_leaf, "infinity"),
        **{rule: partial(_branch, rule) for rule in rules},
    )
    files = map(Path(__file__).with_name, _GRAMMARS[start])
    grammar = "".join(file.read_text(encoding="utf-8") for file in files)
    return Lark(grammar, start=start, parser="lalr", lexer="basic", transformer=builders)


def expression_tokens(source: Source, work: Work) -> list[Token]:
    """The tokens of what is visible of the text, with every argument in its brackets."""
    return with_braced_arguments(source, tokenize(source, work), work)


def parse(source: Source, tokens: list[Token], names: Names, work: Work) -> Node:
    if not tokens:
        raise source.error(0, "the text is empty")
    return parse_resolved(source, resolve(source, tokens, names, work))


def parse_resolved(source: Source, tokens: list[Token], start: str = "start") -> Node:
    """The tree of tokens whose words have become NAME and FUNCTION, from this rule on."""
    tokens = with_clear_products(source, tokens)
    parser = _parser(start).parse_interactive("")
    try:
        for found in tokens:
            parser.feed_token(found)
        tree: Node = parser.feed_eof()  # type: ignore[no-untyped-call]
    except UnexpectedToken as error:
        if error.token.type == "$END":
            last = tokens[-1]
            raise source.error(span(last)[0], f"something must follow '{last}'") from None
        raise source.error(span(error.token)[0], misplaced(error.token)) from None
    return tree
