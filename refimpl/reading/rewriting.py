"""Two forms that are linear Mahler equations only once they are rewritten."""

from lark import Token

from refimpl.reading.limits import Work
from refimpl.reading.source import Source
from refimpl.reading.syntax import Node
from refimpl.reading.tokens import partners, span, token


def with_calls_for_substitutions(source: Source, tokens: list[Token], work: Work) -> list[Token]:
    """PARI's subst(A, x, x^2) and Maple's subs(x = x^2, A) become A(x^2), and a bare A is A(x)."""
    places = [index for index, found in enumerate(tokens[:-1]) if found in ("subst", "subs")]
    if not places:
        return tokens
    closing = partners(source, tokens)
    heads: dict[int, Token] = {}
    dropped: set[int] = set()
    names = set()
    for index in places:
        end = closing.get(index + 1, index)
        kinds = [found.type for found in tokens[index + 2 : min(end, index + 6)]]
        ending = [found.type for found in tokens[end - 2 : end]]
        if tokens[index] == "subst" and kinds == ["WORD", "COMMA", "WORD", "COMMA"]:
            function, variable = tokens[index + 2], tokens[index + 4]
            dropped.update(range(index + 2, index + 6))
        elif kinds[:2] == ["WORD", "EQUALS"] and ending == ["COMMA", "WORD"]:
            function, variable = tokens[end - 1], tokens[index + 2]
            dropped.update((index + 2, index + 3, end - 2, end - 1))
        else:
            raise source.error(
                span(tokens[index])[0], "write A(x^2), subst(A, x, x^2) or subs(x = x^2, A)"
            )
        names.add((str(function), str(variable)))
        if len(names) > 1:
            raise source.error(
                span(tokens[index])[0], "there can be only one unknown function and one variable"
            )
        heads[index] = token("WORD", function, *span(tokens[index]))
    result = []
    for index, found in enumerate(tokens):
        if index in dropped:
            continue
        result.append(heads.get(index, found))
        if found == function and index + 1 not in closing:
            for kind, text in (("OPEN", "("), ("WORD", variable), ("CLOSE", ")")):
                work.count_token()
                result.append(token(kind, text, *span(found)))
    return result


def cross_multiplied(tree: Node) -> Node:
    """A(x)/A(x^2) = r becomes A(x) = r·A(x^2), where r is free of the unknown."""
    if tree.kind != "equation":
        return tree
    for side, other in (tree.children, tree.children[::-1]):
        while side.kind == "group":
            side = side.children[0]
        if side.kind not in ("fraction", "product"):
            continue
        *factors, divisor = side.children
        is_quotient = side.kind == "fraction" or side.signs[-1] == "OVER"
        if is_quotient and _has_call(divisor) and not _has_call(other):
            left = Node("product", side.start, factors[-1].end, "", factors, side.signs[:-1])
            divisor = Node("divisor", divisor.start, divisor.end, "", (divisor,))
            right = Node("product", divisor.start, divisor.end, "", (other, divisor), ("", "TIMES"))
            return Node("equation", tree.start, tree.end, "", (left, right), tree.signs)
    return tree


def _has_call(tree: Node) -> bool:
    pending = [tree]
    while pending:
        node = pending.pop()
        if node.kind == "call":
            return True
        pending += node.children
    return False
