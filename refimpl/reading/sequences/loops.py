"""Each system's spelling of a sum or a product over an index, as `SUM {limits} body`."""

from lark import Token

from refimpl.reading.limits import Work
from refimpl.reading.source import Source
from refimpl.reading.tokens import partners, span, token

_RELATIONS = ("EQUALS", "LT", "LE", "GT", "GE")
SPELLING = "write a sum or a product as in Sum_{k>=0} x^(2^k), or Product_{j=0..k} (1 - x^(2^j))"


def with_plain_loops(source: Source, tokens: list[Token], work: Work) -> list[Token]:
    if not any(found.type in ("SUM", "PRODUCT") for found in tokens):
        return tokens
    work.spend(4 * len(tokens))
    closing = partners(source, tokens)
    result: list[Token] = []
    index = 0
    while index < len(tokens):
        head = tokens[index]
        index += 1
        if head.type not in ("SUM", "PRODUCT"):
            result.append(head)
            continue
        if index not in closing:
            raise source.error(span(head)[0], SPELLING)
        first, *others = _arguments(
            with_plain_loops(source, tokens[index + 1 : closing[index]], work)
        )
        last = tokens[closing[index]]
        index = closing[index] + 1
        if others:
            limits, body = _of_call(source, head, [first, *others], work)
            loop = [head, *_bracketed(limits, head, head), *_bracketed(body, head, last)]
            result += _bracketed(loop, head, last)
            continue
        if index + 1 < len(tokens) and tokens[index].type == "POWER":
            end = closing.get(index + 1, index + 1) + 1
            first += [_made("THROUGH", last), *tokens[index + 1 : end]]
            index, last = end, tokens[end - 1]
        result += [head, *_bracketed(first, head, last)]
    return result


def substituted(tokens: list[Token], name: Token, value: list[Token], work: Work) -> list[Token]:
    """The tokens with the value, in brackets, in place of the name."""
    result = []
    for found in tokens:
        is_name = found.type == "NAME" and found == name
        for new in _bracketed(value, found, found) if is_name else [found]:
            work.count_token()
            result.append(token(new.type, new, *span(found)))
    return result


def _made(kind: str, beside: Token) -> Token:
    return token(kind, {"THROUGH": "..", "EQUALS": "=", "GE": ">="}[kind], *span(beside))


def _bracketed(tokens: list[Token], first: Token, last: Token) -> list[Token]:
    start, end = span(first)[0], span(last)[1]
    return [token("OPEN", "(", start, start), *tokens, token("CLOSE", ")", end, end)]


def _arguments(tokens: list[Token]) -> list[list[Token]]:
    arguments: list[list[Token]] = [[]]
    depth = 0
    for found in tokens:
        depth += (found.type == "OPEN") - (found.type == "CLOSE")
        if found.type == "COMMA" and not depth:
            arguments.append([])
        else:
            arguments[-1].append(found)
    return arguments


def _is_limits(tokens: list[Token]) -> bool:
    return len(tokens) > 2 and tokens[1].type in _RELATIONS


def _of_call(
    source: Source, head: Token, arguments: list[list[Token]], work: Work
) -> tuple[list[Token], list[Token]]:
    """The limits and the body of the OEIS's, PARI's, Maple's, SymPy's and Mathematica's calls."""
    through = _made("THROUGH", head)
    match arguments:
        case [[name, equals, *value], body] if head.endswith("inf") and equals.type == "EQUALS":
            return [name, _made("GE", equals), *value], body
        case _ if head.endswith("inf"):
            raise source.error(span(head)[0], SPELLING)
        case [limits, body] if _is_limits(limits):
            return limits, body
        case [limits, body, [name, equals, *value]] if (
            _is_limits(limits) and (name.type, equals.type) == ("NAME", "EQUALS") and value
        ):
            return limits, substituted(body, name, value, work)
        case [limits, last, body] if _is_limits(limits):
            return [*limits, through, *last], body
        case [body, limits] if _is_limits(limits):
            return limits, body
        case [body, [opening, *inside, _]] if opening.type == "OPEN":
            arguments = [body, *_arguments(inside)]
    if len(arguments) != 4:
        raise source.error(span(head)[0], SPELLING)
    body, index, first, last = arguments
    return [*index, _made("EQUALS", head), *first, through, *last], body
