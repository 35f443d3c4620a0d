"""The tokens of a sequence's definition: those of equations, with floors, relations and words."""

import re
from collections.abc import Container, Iterator
from functools import cache
from itertools import accumulate, pairwise

from lark import Token

from refimpl.algebra.errors import LimitError
from refimpl.algebra.spelling import abridge
from refimpl.reading.alphabet import LOWERED, SUBSCRIPTS
from refimpl.reading.limits import MAX_FORMULA_TOKENS, Work, require_depth
from refimpl.reading.notation import with_braced_arguments
from refimpl.reading.sequences.loops import with_plain_loops
from refimpl.reading.source import Source
from refimpl.reading.tokens import LETTER, lexicon, partners, span, token, tokenize

ENDS_EXPRESSION = ("NUMBER", "WORD", "NAME", "CLOSE")
TESTS = ("EQUALS", "LT", "LE", "GT", "GE", "NE", "DIVIDES", "DIVIDES_NOT", "EVEN", "ODD")
# In a cases environment, it takes the place of the & before a condition.
_CASE = "\ue000"


def _words(words: str, commands: str = "") -> str:
    return rf"(?:(?i:{words})|\\(?:{commands or '(?!)'}))(?![A-Za-z])"


# A subscript is an index, unless it has digits only and an argument follows.
_NUMBERED = rf"(?:(?:_[0-9]++|_\{{[0-9]++\}}|[{SUBSCRIPTS}]++)(?=\())?"
_TERMINALS = {
    "LAYOUT": r"\\(?:no)?limits(?![A-Za-z])",
    "IF": f"{_words('if|when(?:ever)?')}|{_CASE}",
    "FOR": _words(r"for(?:\s++(?:all|every|each|any))?(?:\s++integers?)?", "forall") + "|∀",
    "THEN": _words("then"),
    "OTHERWISE": _words("otherwise|else"),
    "THEREAFTER": _words("thereafter"),
    "AND": _words("and"),
    "WITH": _words(r"with|where|starting\s++(?:with|from)"),
    "OR": _words("or"),
    "EVEN": _words(r"(?:is\s++)?even"),
    "ODD": _words(r"(?:is\s++)?odd"),
    "SUM": _words("sum(?:inf)?", "sum") + r"|∑|Σ(?=_)|add(?=\()",
    "PRODUCT": _words("prod(?:uct|inf)?", "prod") + r"|∏|Π(?=_)|mul(?=\()",
    "INFINITY": _words("oo|inf(?:inity)?", "infty") + "|∞",
    "FLOOR": _words("floor"),
    "CEILING": _words("ceil(?:ing)?"),
    "FLOOR_OPEN": r"⌊|\\lfloor",
    "FLOOR_CLOSE": r"⌋|\\rfloor",
    "CEILING_OPEN": r"⌈|\\lceil",
    "CEILING_CLOSE": r"⌉|\\rceil",
    "FLOOR_OVER": rf"//|{_words('div')}|(?<=[\w)])\\(?=[0-9])",
    "MODULUS": r"\\pmod(?![A-Za-z])",
    "MOD": _words("mod(?:ulo)?", "b?mod") + r"|\\?%|modp(?=\()",
    "NE": r"!=|<>|≠|≢|\\not\s*+(?:\\equiv|=)|\\neq?(?![A-Za-z])",
    "LE": r"<=|[≤⩽]|\\le(?:q|qslant)?(?![A-Za-z])",
    "GE": r">=|[≥⩾]|\\ge(?:q|qslant)?(?![A-Za-z])",
    "LT": r"<|\\lt(?![A-Za-z])",
    "GT": r">|\\gt(?![A-Za-z])",
    "CONGRUENT": r"≡|\\equiv(?![A-Za-z])",
    "DIVIDES_NOT": r"∤|\\nmid(?![A-Za-z])",
    "DIVIDES": rf"[|∣]|{_words('divides', 'mid')}",
    "THROUGH": r"\.\.(?!\s?\.)|‥",
    "LOWER": "_",
    "LOWERED": f"[{SUBSCRIPTS}]++",
    "WORD": rf"[{LETTER}][{LETTER}0-9]*+{_NUMBERED}",
    "COMMAND": rf"\\[A-Za-z]++{_NUMBERED}",
}
_BRACKETS = {"FLOOR_OPEN": "⌊", "FLOOR_CLOSE": "⌋", "CEILING_OPEN": "⌈", "CEILING_CLOSE": "⌉"}
_WORDS_IN_TEX = re.compile(
    r"\\(?:text(?:rm|it)?|mbox|mathrm|operatorname)\s*+\{"
    r"(?=[^{}]*?\b(?i:if|when|for|and|with|otherwise|else|even|odd|mod|floor|ceil)\b)([^{}]*+)\}"
)
_CASES = re.compile(r"(\\begin\{d?cases\})(.*?)(\\end\{d?cases\}|\Z)", re.DOTALL)
_ALIGNMENT = re.compile(r"(?:,\s*+)?&\s*+(?=((?i:if|when|for|otherwise|else)\b)?)")

_MULTIPLE = re.compile(
    r"\b(?:is )?(not )?(?:divisible by|(?:a )?multiple of) ([0-9]++)(?=\s*+(?:[,;.:)]|[a-z]{4}|\Z))"
)
# n = 1, 2, … and i = 0, 1, 2 and i = 0, …, 9.
_LIST = re.compile(
    r"(?<![\w^{(\[])([a-z])\s*+=\s*+((?:[0-9]{1,9}+\s*+,\s*+){1,99})"
    r"(?:(\.\.\.|…|\\[lc]?dots)(?:\s*+,\s*+([0-9]{1,9}+))?|([0-9]{1,9}+))(?=\s*+(?:[,;.:$)]|\Z))"
)
_MEMBER = re.compile(
    r"(?<![\w^{(\[])([a-z])(?:\s++in\b|\s*+(?:∈|\\in\b))\s*+\\?\{((?:[0-9,.…\s]|\\[lc]?dots){1,400}+)\\?\}"
    r"(?=\s*+(?:[,;.:$)]|(?:and|for|if|then|else|otherwise)\b|\w[(\[_]|\Z))"
)
# A further condition, with the first letter that it asks about.
_THEN = re.compile(
    r"\s*+,\s*+(?:(?i:if|when|for|odd|even)\s++){0,2}+[-+*|<=(\s0-9]{0,40}+([a-z])(?![\w(\[])"
)


@cache
def _lexicon() -> re.Pattern[str]:
    return lexicon(_TERMINALS)


def sequence_tokens(source: Source, symbols: Container[str], work: Work) -> list[Token]:
    """The tokens of what is visible, with each word a FUNCTION or a NAME."""
    source.visible = _without_layout(source)
    typed = tokenize(source, work, _lexicon())
    if len(typed) > MAX_FORMULA_TOKENS:
        raise LimitError(
            f"the definition has more than {MAX_FORMULA_TOKENS:,} numbers, names and signs, "
            "which is the limit"
        )
    tokens = [new for found in typed for new in _plain(source, found)]
    partners(source, tokens)
    depths = accumulate((found.type == "OPEN") - (found.type == "CLOSE") for found in tokens)
    require_depth(max(depths, default=0))
    tokens = with_braced_arguments(source, _with_arguments(source, tokens), work)
    tokens = with_plain_loops(source, _resolved(source, tokens, symbols, work), work)
    for left, right in pairwise(tokens):
        if {left.type, right.type} == {"PLUS", "MINUS"} and span(left)[1] == span(right)[0]:
            raise source.error(span(left)[0], "+- and -+ may stand for ±: write each case out")
    return _with_tests(source, tokens)


def _with_tests(source: Source, tokens: list[Token]) -> list[Token]:
    """Mark Iverson's brackets, such as [n > 0]; [n odd] becomes [(n) mod 2 = 1]."""
    rewritten = [[found] for found in tokens]
    for first, last in partners(source, tokens).items():
        kinds = {found.type for found in tokens[first:last]} if tokens[first] == "[" else set()
        if not kinds & set(TESTS) or kinds & {"FUNCTION", "SUM", "PRODUCT"}:
            continue
        start, end, parity = span(tokens[first]), span(tokens[last]), tokens[last - 1].type
        rewritten[first] = [token("IVERSON", "[", *start), token("OPEN", "{", *start)]
        rewritten[last] = [token("CLOSE", "}", *end)]
        if parity in ("EVEN", "ODD"):
            rewritten[first].append(token("OPEN", "(", *start))
            made = ("CLOSE", "MOD", "NUMBER", "EQUALS", "NUMBER")
            texts = (")", "mod", "2", "=", "1" if parity == "ODD" else "0")
            rewritten[last - 1] = [token(k, x, *end) for k, x in zip(made, texts, strict=True)]
    return [found for group in rewritten for found in group]


def _without_layout(source: Source) -> str:
    def words(match: re.Match[str]) -> str:
        return f"{match[1]} ".rjust(len(match[0]))

    def alignment(match: re.Match[str]) -> str:
        return ("" if match[1] else _CASE).ljust(len(match[0]))

    def cases(match: re.Match[str]) -> str:
        if not match[3]:
            raise source.error(match.start(), r"these cases are never closed by \end{cases}")
        body = _ALIGNMENT.sub(alignment, match[2]).replace("\\\\", ", ").replace("\n", " ")
        return " " * len(match[1]) + body.replace(";", ",") + ";".ljust(len(match[3]))

    def bounds_of(match: re.Match[str], place: int) -> str:
        numbers = [int(x) for x in re.findall("[0-9]+", f"{match[2]} {match[5] or ''}")]
        if numbers != list(range(numbers[0], numbers[0] + len(numbers))):
            raise source.error(place, "these numbers are not in a row: write each case")
        last = match[4] or match[5]
        return match[1] + (f"={numbers[0]}‥{last}" if last else f"≥{numbers[0]}")

    def listed(match: re.Match[str]) -> str:
        bounds = bounds_of(match, match.start())
        if match[5] and (then := _THEN.match(match.string, match.end())) and then[1] == match[1]:
            raise source.error(
                match.start(5),
                "this may end the list, or be the value in the next case: write a range such as "
                "0..1, or a semicolon between the cases",
            )
        return bounds.ljust(len(match[0]))

    def member(match: re.Match[str]) -> str:
        as_list = _LIST.fullmatch(f"{match[1]}={match[2].strip()}")
        if as_list is None:
            raise source.error(match.start(), "write this set as in {0, 1, 2} or {0, ..., 9}")
        return bounds_of(as_list, match.start()).ljust(len(match[0]))

    if _CASE in source.visible:
        raise source.error(source.visible.index(_CASE), "the character U+E000 cannot be read")
    text = _CASES.sub(cases, _WORDS_IN_TEX.sub(words, source.visible))
    text = _MULTIPLE.sub(lambda m: f"{'!=' if m[1] else '='} 0 (mod {m[2]})".ljust(len(m[0])), text)
    text = _MEMBER.sub(member, text) if "{" in text else text
    return _LIST.sub(listed, text)


def _plain(source: Source, found: Token) -> Iterator[Token]:
    name, _, side = found.type.partition("_")
    if found.type in _BRACKETS:
        if side == "OPEN":
            yield token(name, found, *span(found))
        yield token(side, _BRACKETS[found.type], *span(found))
    elif found.type == "LOWERED":
        yield token("LOWER", "_", *span(found))
        yield token("NUMBER", found.translate(LOWERED), *span(found))
    elif found.type == "OR":
        raise source.error(span(found)[0], "'or' cannot be read: give each case its own rule")
    elif found.type in ("DEFINES", "CONGRUENT"):
        yield token("EQUALS", "=" if found.type == "DEFINES" else "≡", *span(found))
    elif found.type != "LAYOUT":
        yield found


def _with_arguments(source: Source, tokens: list[Token]) -> list[Token]:
    r"""a_n becomes a{n}; (mod 3) and \pmod 3 become MODULUS (3); mod(n, 2) has a REMAINDER."""
    result: list[Token] = []
    kinds = [*(found.type for found in tokens), "", ""]
    for k, found in enumerate(tokens):
        before, start, end = kinds[k - 1] if k else "", *span(found)
        if found.type == "LOWER":
            if before not in ("WORD", "SUM", "PRODUCT") or kinds[k + 1] not in (
                "OPEN",
                "WORD",
                "NUMBER",
            ):
                raise source.error(start, "unexpected '_': write an index as in a_n or a_{2n+1}")
        elif found.type == "MOD" and before == "OPEN" and kinds[k + 1] != "OPEN":
            result.insert(-1, token("MODULUS", found, start, end))
        elif found.type == "MOD" and before not in ENDS_EXPRESSION:
            result.append(token("REMAINDER", found, start, end))
        elif before in ("LOWER", "MODULUS") and found.type != "OPEN":
            goes_on = kinds[k + 1] == "WORD" and span(tokens[k + 1])[0] == end
            if (found.type == "WORD" and len(found) > 1) or (goes_on and before == "LOWER"):
                raise source.error(start, "put this index in braces, as in a_{2n}")
            result += [token("OPEN", "{", start, start), found, token("CLOSE", "}", end, end)]
        else:
            result.append(found)
    return result


def _resolved(
    source: Source, tokens: list[Token], symbols: Container[str], work: Work
) -> list[Token]:
    """A letter that stands anywhere without a bracket after it is a NAME; `nx` splits into such."""
    called = {k for k, found in enumerate(tokens[1:]) if found.type == "OPEN"}
    words = {k: str(found) for k, found in enumerate(tokens) if found.type == "WORD"}
    letters = {word for k, word in words.items() if len(word) == 1 and k not in called}
    functions = {word for k, word in words.items() if k in called} - letters
    result = []
    for k, found in enumerate(tokens):
        if found.type != "WORD":
            result.append(found)
            continue
        word, (start, end) = words[k], span(found)
        work.spend(len(word) ** 2 // 64)
        cut = 0
        while (
            word not in symbols
            and cut < len(word)
            and (word[cut] in letters or word[cut] in symbols)
        ):
            cut += 1
        rest = word[cut:]
        if rest and not (k in called and rest in functions):
            cut, rest = 0, word
        if rest and k not in called and rest not in symbols:
            raise source.error(start, f"the word '{abridge(word)}' cannot be read in a definition")
        for i in range(cut):
            work.count_token()
            result.append(token("NAME", word[i], min(start + i, end - 1), min(start + i + 1, end)))
        if rest:
            kind = "NAME" if rest in symbols else "FUNCTION"
            result.append(token(kind, rest, min(start + cut, end - 1), end))
    return result
