"""The substitutions of PARI/GP and Maple, as calls of the unknown."""

from lark import Token

from refimpl.reading.limits import Work
from refimpl.reading.names import Names
from refimpl.reading.source import Source
from refimpl.reading.tokens import partners, span, token

_WORDS = ("subst", "subs")


def with_calls_for_substitutions(source: Source, tokens: list[Token], work: Work) -> list[Token]:
    """PARI's subst(A, x, x^2) and Maple's subs(x = x^2, A) become A(x^2), and a bare A is A(x)."""
    places = [index for index, found in enumerate(tokens[:-1]) if found in _WORDS]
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


def require_substitution_of_unknown(source: Source, tokens: list[Token], names: Names) -> None:
    """The tokens are those from before the rewriting, which took subst at its word."""
    for index, found in enumerate(tokens[:-1]):
        if found not in _WORDS:
            continue
        end = partners(source, tokens)[index + 1]
        function, variable = (index + 2, index + 4) if found == "subst" else (end - 1, index + 2)
        if (tokens[function].value, tokens[variable].value) != (names.function, names.variable):
            raise source.error(
                span(found)[0], f"{found} must replace {names.variable} in {names.function}"
            )
        # All the others have the same two names.
        return
