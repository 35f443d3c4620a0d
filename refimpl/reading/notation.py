"""The arguments of TeX's commands, and the words for a token that is out of place."""

from lark import Token

from refimpl.reading.limits import Work
from refimpl.reading.source import Source
from refimpl.reading.tokens import span, token


def misplaced(found: Token) -> str:
    if found.type == "COMMA":
        return "unexpected comma: a function has one argument; write 1000 for 1,000, 1.5 for 1,5"
    if found.type == "STOP":
        return f"unexpected '{found}': write * for a product and / for a quotient"
    if found.type in ("EQUALS", "DEFINES"):
        return "unexpected '=': an equation has one, with something on each side"
    return f"unexpected '{found}'"


def with_braced_arguments(source: Source, tokens: list[Token], work: Work) -> list[Token]:
    r"""Supply the braces that TeX lets one omit: an argument of \frac or \sqrt is one character."""
    if not any(found.type in ("FRACTION", "ROOT") for found in tokens):
        return tokens
    result: list[Token] = []
    pending = tokens[::-1]
    # The arguments still due, at each depth of brackets.
    due = [0]
    while pending:
        found = pending.pop()
        start, end = span(found)
        if due[-1] and found.type in ("NUMBER", "WORD"):
            is_whole = result[-1].value == "√" and found.type == "NUMBER"
            if len(found) > 1 and not is_whole and source.text[start] != "\\":
                rest = found[1:]
                if not rest.isalnum() or (rest[0].isdigit() and not rest.isdigit()):
                    raise source.error(start, "put this argument in braces")
                work.count_token()
                work.spend(len(rest))
                pending.append(token("NUMBER" if rest.isdigit() else "WORD", rest, start + 1, end))
                found, end = token(found.type, found[0], start, start + 1), start + 1
            result += [token("OPEN", "{", start, end), found, token("CLOSE", "}", start, end)]
            due[-1] -= 1
            continue
        if found.type == "OPEN":
            due[-1] = max(0, due[-1] - 1)
            due.append(0)
        elif found.type == "CLOSE":
            due.pop()
        elif found.type == "ROOT" and found.value != "√" and pending and pending[-1].value == "[":
            found, due[-1] = token("NTH_ROOT", found, start, end), 2
        else:
            due[-1] = {"FRACTION": 2, "ROOT": 1}.get(found.type, 0)
        result.append(found)
    return result
