"""Set aside what stands round an equation, in the forms that docs/equations.md lists.

Each part is overwritten with spaces, so that columns stay in place, and is named in a note. Words
that could change the meaning of the equation are set aside only in a comment.
"""

import re
from collections.abc import Callable

from refimpl.reading.source import Source
from refimpl.reading.spacing import is_latex

# "%F A000120" starts a formula in the OEIS's own format, and "%1 =" a result of PARI/GP.
_TAG = r"[A-Za-z][ ]A[0-9]{6}\b|[0-9]+[ ]="
_COMMENT_LINE = rf"[ \t]*+(?:#|%(?!{_TAG})|//)"
_FENCE_LINE = r"[ \t]*+(?:`{3,}+|~{3,}+)[ \t]*+(?:[A-Za-z][\w+/-]*+|\{\.?\w++\})?[ \t\r]*+$"
SKIPPED_LINE = re.compile(f"{_COMMENT_LINE}|{_FENCE_LINE}")
"""Matches a line that is a comment or a fence of Markdown."""

_FENCE = re.compile(f"^{_FENCE_LINE}", re.MULTILINE)
_STAR = r"\(\*\)"
_COMMENTS = (
    rf"^{_COMMENT_LINE}.*|\#.*|%[ \t]*+[A-Za-z]{{3}}.*"
    rf"|(?!{_STAR})\(\*(?s:.*?)(?:\*\)|\Z)|/\*(?s:.*?)(?:\*/|\Z)"
)
_COMMENT = re.compile(_COMMENTS, re.MULTILINE)
_COMMENT_IN_PARI = rf"(?m){_COMMENTS}|\\\\.*"
_WORDS_OF_PARI = re.compile(r"\\\\[ \t]*+(?!sqrt)[A-Za-z]{3,}+(?![(\[*^]).*")
_PARI = re.compile(r"\bsubst\(|\A\s*+(?:\?|gp ?>|%[0-9]++ =)")
_LABEL = re.compile(rf"\\(?:label|tag\*?)\{{[^{{}}]*+\}}|\A\s*+{_STAR}|{_STAR}(?=[\s.,$]*+\Z)")
_QUOTES = (("```", "```"), ("``", "``"), ("`", "`"), ('"', '"'), ("'", "'"), ("“", "”"))
_PROMPT = re.compile(
    rf"\A\s*+(?:>>>|(?:gp[ ]?)?>|\?|In[ ]?\[[0-9]+\]:=?|Out\[[0-9]+\][=:]|%(?:{_TAG}))"
)
# The module before a name of SymPy, and the blank of Mathematica's f[x_].
_DECORATION = re.compile(
    r"\b(?:sympy|sp|sym)\.(?=Eq|Rational|Integer|sqrt|S\()|(?<=\[[A-Za-z])_(?=\][ ]*:?=)"
)
_LEAD_ITEM = re.compile(
    r"""[\s,$]*+(?:
        (?P<last> (?:(?:[oe]\.?)?g\.\s?f\b\.?+
          | (?:satisf(?:y|ies|ying)|obeys|solves|that|where|equation|relation|identity|have|let
              |then|by|solve)\b)(?![(\[]) )
      | (?P<call> \\?\w++[(\[]\w++[)\]] )
      | (?P<word> [^\W\d]\w*+(?:[-'.][^\W\d]{2,}+)*+\.? | \([A-Za-z]{3}[\w\ .,]*+\) )
      | (?P<colon> :(?!=) )
    )""",
    re.VERBOSE | re.IGNORECASE,
)
_LEAD_LENGTH = 400
_CHANGES_MEANING = r"""(?x)\b(?:
        (?i: mod | modul(?:o|us) | congruen\w++ | over | char | characteristic | fields?
           | not | never | cannot | false | fails? | unless | except | inequality
           | approx\w*+ | asymptotically | up\ to | (?:multipl|divid)[\w\ ]{1,40}\ by\Z )\b
      | GF\([0-9pq]+\) | (?:GF|FF?|Z)_?[0-9pq₀-₉]+\b(?!\() | \w+\(0\) )"""
# In "Equation 3 y(z) = 1" and "by 3 y(z) = 1", the number may belong to the words.
_TAKES_A_NUMBER = (
    r"(?i)(?:\A|\b(?:by|from|in|see|of)\s)\s*+(?:equation|relation|identity)\Z|\A\s*+by\Z"
)
_NUMBER_APART = re.compile(r"\s++[0-9.]++(?:-[0-9]++)?\s++[^\s*/+=^]")
_NAMES_A_SERIES = re.compile(r"g\.\s?f\b|generating", re.IGNORECASE)
_MARKED_NAME = r"_(?=[^_]*[^\W\d_]{2})[^_\n=+*/^]{1,60}_"
_NAME = rf"(?:{_MARKED_NAME}|[A-Z][^\W\d]*+\.?(?:[ '-][^\W\d]++\.?){{1,5}})"
_DATE = r",?[ ][A-Z][a-z]{2,8}\.?[ ][0-9]{1,2},?[ ][0-9]{4}"
_SIGNATURE = re.compile(
    rf"""(?:\s-\s?(?:{_NAME}{_DATE}|{_MARKED_NAME})
         | \[(?:From\s|-\s|[A-Za-z]+ed\sby\s)?{_NAME}{_DATE}\]
         | (?<=\.)\s\[{_NAME}\]
         | \(End\))[\s.]*+(?:\(End\)\s*)?\Z""",
    re.VERBOSE,
)
_SIGNATURE_LENGTH = 200


def set_prose_aside(source: Source, lead_in: Callable[[Source], int] | None = None) -> None:
    """Leave only the mathematics in `source.visible`. `lead_in` finds where a sequence's ends."""
    fences = [fence.span() for fence in _FENCE.finditer(source.visible)]
    if fences:
        _hide_each(source, _FENCE, "a fence of Markdown")
    _hide_comments(source)
    source.visible = source.visible.rstrip()
    _hide_quotes(source)
    _hide_each(source, _PROMPT, "a prompt")
    source.visible = _DECORATION.sub(lambda match: _blank(match[0]), source.visible)
    text = source.visible
    if signature := _SIGNATURE.search(text, max(0, len(text) - _SIGNATURE_LENGTH)):
        _hide(source, *signature.span(), "a signature")
    _hide_each(source, _LABEL, "a label", _require_same_meaning)
    if lead_in is None:
        _hide_lead_in(source)
    elif end := lead_in(source):
        _hide(source, 0, end, "a lead-in")
    _require_inside(source, fences)


def without_comments(text: str) -> str:
    """For a first look at a text: its comments and fences as spaces, with no note or refusal."""
    return _COMMENT.sub(lambda match: _blank(match[0]), _FENCE.sub("", text))


def _blank(text: str) -> str:
    if "\n" not in text:
        return " " * len(text)
    return "\n".join(" " * len(line) for line in text.split("\n"))


def _hide(source: Source, start: int, end: int, what: str = "") -> None:
    text = source.visible
    if what:
        source.note_set_aside(end - len(text[start:end].lstrip()), end, what)
    source.visible = text[:start] + _blank(text[start:end]) + text[end:]


def _hide_each(
    source: Source,
    pattern: re.Pattern[str],
    what: str,
    require: Callable[[Source, int, int], None] | None = None,
) -> None:
    def hidden(match: re.Match[str]) -> str:
        if require:
            require(source, *match.span())
        source.note_set_aside(match.end() - len(match[0].lstrip()), match.end(), what)
        return _blank(match[0])

    source.visible = pattern.sub(hidden, source.visible)


def _hide_comments(source: Source) -> None:
    is_pari = "\\\\" in source.visible and _PARI.search(_COMMENT.sub("", source.visible))
    comment = re.compile(_COMMENT_IN_PARI) if is_pari else _COMMENT
    _hide_each(source, comment, "a comment", _require_closed)
    if not is_latex(source.visible):
        _hide_each(source, _WORDS_OF_PARI, "a comment", _require_same_meaning)


def _require_closed(source: Source, start: int, end: int) -> None:
    comment = source.visible[start:end]
    closing = {"(*": "*)", "/*": "*/"}.get(comment[:2], "")
    if not comment[2:].endswith(closing):
        raise source.error(start, f"this comment is never closed by {closing}")


def _require_same_meaning(source: Source, start: int, end: int) -> None:
    # The name that \label gives is never printed.
    is_printed = not source.visible.startswith(r"\label", start)
    if is_printed and (word := re.compile(_CHANGES_MEANING).search(source.visible, start, end)):
        raise source.error(
            word.start(),
            f"'{source.quote(*word.span())}' beside the equation may change its meaning: "
            "give the equation alone, and any field with --field",
        )


def _hide_quotes(source: Source) -> None:
    text = source.visible
    start = len(text) - len(text.lstrip())
    for opening, closing in _QUOTES:
        if text.startswith(opening, start) and text[start + len(opening) :].endswith(closing):
            source.visible = text[: -len(closing)]
            _hide(source, start, start + len(opening))
            return


def _hide_lead_in(source: Source) -> None:
    text = source.visible
    end = _end_of_lead_in(text)
    if not end:
        return
    _require_same_meaning(source, len(text) - len(text.lstrip()), end)
    if _NAMES_A_SERIES.search(text, 0, end) and "=" not in text and "Eq" not in text:
        raise source.error(end, "this is a formula for a series: an equation needs its '='")
    if _NUMBER_APART.match(text, end) and re.search(_TAKES_A_NUMBER, text[:end].lstrip()):
        raise source.error(
            end + 1, "this number may be a factor or a label: write * after it, or remove it"
        )
    source.lead_in = text[:end].strip()
    _hide(source, 0, end, "a lead-in")


def _end_of_lead_in(text: str) -> int:
    position = len(text) - len(text.lstrip())
    end, limit, has_words, after_call = 0, position + _LEAD_LENGTH, False, False
    while item := _LEAD_ITEM.match(text, position):
        position = item.end()
        if position > limit:
            break
        has_words = has_words or len(item["last"] or item["word"] or "") > 1
        # A colon after mere symbols, or spaced out after y(z), could be a division.
        may_divide = not has_words or (after_call and not end and item[0] != ":")
        if item["last"] or (item["colon"] and not may_divide):
            end = position
        after_call = bool(item["call"])
    return end


def _require_inside(source: Source, fences: list[tuple[int, int]]) -> None:
    if not fences:
        return
    if len(fences) == 1:
        raise source.error(fences[0][0], "this fence is never closed: is the text cut short?")
    if len(fences) > 2:
        raise source.error(fences[2][0], "a second fence: give one equation")
    for start, end in ((0, fences[0][0]), (fences[1][1], len(source.visible))):
        if stray := re.compile(r"\S").search(source.visible, start, end):
            raise source.error(stray.start(), "this stands outside the fence: remove it")
