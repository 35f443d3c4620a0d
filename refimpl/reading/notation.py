"""The conventions that depend on a token's neighbours: TeX's arguments, and side-by-side factors.

Where people disagree on what a spelling means, it is refused.
"""

from lark import Token

from refimpl.reading.limits import Work
from refimpl.reading.source import Source
from refimpl.reading.tokens import CONDITION, span, token

_ENDS_FACTOR = ("NUMBER", "NAME", "CLOSE")
_STARTS_FACTOR = ("NUMBER", "NAME", "FUNCTION", "OPEN", "FRACTION", "ROOT", "NTH_ROOT", "RATIONAL")


def without_final_stop(source: Source, tokens: list[Token]) -> list[Token]:
    """Drop the punctuation that ends a sentence or a statement; nothing may follow it."""
    end = len(tokens)
    while end and tokens[end - 1].type in ("STOP", "COMMA"):
        end -= 1
    depth = 0
    for index, found in enumerate(tokens[:end]):
        depth += (found.type == "OPEN") - (found.type == "CLOSE")
        if found.type == "STOP" or (found.type == "COMMA" and not depth):
            start, stop = span(found)
            if source.text[stop : stop + 1].isspace() and index:
                raise source.error(start, CONDITION)
            raise source.error(start, misplaced(found))
    return tokens[:end]


def misplaced(found: Token) -> str:
    if found.type == "COMMA":
        return "unexpected comma: write 1000 for 1,000 and 1.5 for 1,5, and one argument only"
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


def with_clear_products(source: Source, tokens: list[Token]) -> list[Token]:
    """Insert * where a space means a product beyond doubt, and refuse the doubtful neighbours."""
    kinds = [found.type for found in tokens]
    is_mathematica = any(
        kind == "FUNCTION" and tokens[index + 1].value == "[" for index, kind in enumerate(kinds)
    )
    has_equals = "EQUALS" in kinds or "EQUATION" in kinds
    result = tokens[:1]
    # For each open bracket, whether it is the first of the two arguments of \frac or \sqrt[n].
    first_arguments: list[bool] = []
    for index in range(1, len(tokens)):
        left, right = tokens[index - 1], tokens[index]
        if left.type == "OPEN":
            first_arguments.append(index > 1 and kinds[index - 2] in ("FRACTION", "NTH_ROOT"))
        if left.type == "CLOSE" and first_arguments.pop():
            pass
        elif left.type in _ENDS_FACTOR and right.type in _STARTS_FACTOR:
            start = span(right)[0]
            gap = _gap(source, left, right)
            if "\n" in gap and not has_equals and not first_arguments:
                raise source.error(start, "give one equation; if it goes on here, put a sign first")
            is_product = bool(gap) and is_mathematica
            if doubt := _doubt(tokens, kinds, index, gap, is_product):
                raise source.error(start, doubt)
            after_number = index > 1 and kinds[index - 2 : index] == ["OVER", "NUMBER"]
            if is_product or (gap.isspace() and after_number):
                result.append(token("TIMES", "*", start, start))
        elif left.type == right.type == "MINUS" and "\n" in _gap(source, left, right):
            raise source.error(span(right)[0], "a minus on both sides of a line break: keep one")
        result.append(right)
    return result


def _gap(source: Source, left: Token, right: Token) -> str:
    return source.text[span(left)[1] : span(right)[0]]


def _doubt(tokens: list[Token], kinds: list[str], index: int, gap: str, is_product: bool) -> str:
    """Why the factor that starts at `index` may be something else than a factor."""
    if kinds[index] == "NUMBER" and kinds[index - 1] == "NUMBER":
        return "two numbers in a row: join the digits, or put a sign between them"
    if kinds[index] == "NUMBER" and not is_product:
        return "a number after a factor: write * before it for a product, or ^ for a power"
    bracketed_number = ["OPEN", "NUMBER", "CLOSE"]
    if kinds[index : index + 3] == bracketed_number and tokens[index].value == "(":
        return (
            "a number in brackets may be a factor, a label or a repeating decimal: "
            "write * before a factor, and remove a label"
        )
    if gap and index == 3 and kinds[:3] == bracketed_number and tokens[1].value != "1":
        return "the number in brackets may be a factor or a label: write * after it, or remove it"
    is_whole_number = kinds[index - 1] == "NUMBER" and (index < 2 or kinds[index - 2] != "POWER")
    if is_whole_number and kinds[index : index + 7] == ["FRACTION", *bracketed_number * 2]:
        return "a number before a fraction may be a sum or a product: write + or * between them"
    return ""
