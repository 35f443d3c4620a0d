"""Set aside the words round an equation: comments, a prompt, a lead-in, a signature.

They are overwritten with spaces, so columns stay in place. Words that could change the meaning of
the equation are never set aside.
"""

import re

from refimpl.reading.source import Source

# "%F A000120" starts a formula in the OEIS's own format, and "%1 =" a result of PARI/GP.
_TAG = r"[A-Za-z][ ]A[0-9]{6}\b|[0-9]+[ ]="
COMMENT_LINE = re.compile(rf"[ \t]*+(?:#|%(?!{_TAG})|//)")
_COMMENT = re.compile(
    rf"^{COMMENT_LINE.pattern}.*|\#.*|%[ \t]*+[A-Za-z]{{3}}.*"
    r"|\(\*(?s:.*?)(?:\*\)|\Z)|/\*(?s:.*?)(?:\*/|\Z)",
    re.MULTILINE,
)
_PROMPT = re.compile(
    rf"\s*+(?:>>>|(?:gp[ ]?)?>|\?|In[ ]?\[[0-9]+\]:=?|Out\[[0-9]+\][=:]|%(?:{_TAG}))"
)
# The module before a name of SymPy, and the blank of Mathematica's f[x_].
_DECORATION = re.compile(
    r"\b(?:sympy|sp|sym)\.(?=Eq|Rational|Integer|sqrt|S\()|(?<=\[[A-Za-z])_(?=\][ ]*:?=)"
)
_QUOTES = ('""', "''", "``", "“”")
_LEAD_ITEM = re.compile(
    r"""[\s,$]*+(?:
        (?P<last> (?:[oe]\.?)?g\.\s?f\b\.?
          | (?:satisf(?:y|ies|ying)|obeys|solves|that|where|equation|relation|identity|have|let
              |then|by|solve)\b(?![(\[]) )
      | (?P<call> \\?\w++[(\[]\w++[)\]] )
      | (?P<word> [^\W\d]\w*+(?:[-'.][^\W\d]{2,}+)*+\.? | \([A-Za-z]{3}[\w\ .,]*+\) )
      | (?P<colon> :(?!=) )
    )""",
    re.VERBOSE | re.IGNORECASE,
)
_LEAD_LENGTH = 400
_CHANGES_MEANING = re.compile(
    r"\b(?:(?i:mod|modulo|over|char|characteristic|field|not|never)\b"
    r"|GF\([0-9p]+\)|(?:GF|F|Z)_?[0-9p₀-₉]+\b(?!\()|\w+\(0\))"
)
_NAMES_A_SERIES = re.compile(r"g\.\s?f\b|generating", re.IGNORECASE)
_NAME = r"(?:_[^_\n=]{1,60}_|[A-Z][^\W\d]*+\.?(?:[ '-][^\W\d]++\.?){1,5})"
_DATE = r",?[ ][A-Z][a-z]{2,8}\.?[ ][0-9]{1,2},?[ ][0-9]{4}"
_SIGNATURE = re.compile(
    rf"""(?:\s-\s?(?:{_NAME}{_DATE}|_[^_\n=]{{1,60}}_)
         | \[(?:From\s|-\s)?{_NAME}{_DATE}\]
         | \(End\))[\s.]*+(?:\(End\)\s*)?\Z""",
    re.VERBOSE,
)
_SIGNATURE_LENGTH = 200


def _blank(text: str) -> str:
    return "\n".join(" " * len(line) for line in text.split("\n"))


def _from(text: str, start: int) -> str:
    return _blank(text[:start]) + text[start:]


def without_prose(source: Source, text: str) -> str:
    """`text`, which has the columns of `source`, with only its mathematics left."""

    def comment(match: re.Match[str]) -> str:
        closing = {"(*": "*)", "/*": "*/"}.get(match[0][:2], "")
        if not match[0][2:].endswith(closing):
            raise source.error(match.start(), f"this comment is never closed by {closing}")
        return _blank(match[0])

    text = _COMMENT.sub(comment, text).rstrip()
    first = len(text) - len(text.lstrip())
    if text[first : first + 1] + text[first + 1 :][-1:] in _QUOTES:
        text = _from(text[:-1], first + 1)
    if prompt := _PROMPT.match(text):
        text = _from(text, prompt.end())
    text = _DECORATION.sub(lambda match: _blank(match[0]), text)
    if signature := _SIGNATURE.search(text, max(0, len(text) - _SIGNATURE_LENGTH)):
        text = text[: signature.start()]
    end = _end_of_lead_in(text)
    if word := _CHANGES_MEANING.search(text, 0, end):
        raise source.error(
            word.start(),
            f"'{source.quote(*word.span())}' before the equation may change its meaning: "
            "give the equation alone, and any field with --field",
        )
    if _NAMES_A_SERIES.search(text, 0, end) and "=" not in text and "Eq" not in text:
        raise source.error(end, "this is a formula for a series: an equation needs its '='")
    return _from(text, end)


def _end_of_lead_in(text: str) -> int:
    position = len(text) - len(text.lstrip())
    end, limit, has_words = 0, position + _LEAD_LENGTH, False
    while item := _LEAD_ITEM.match(text, position):
        position = item.end()
        if position > limit:
            break
        has_words = has_words or len(item["last"] or item["word"] or "") > 1
        # A colon after mere symbols could be a division.
        if item["last"] or (item["colon"] and has_words):
            end = position
    return end
