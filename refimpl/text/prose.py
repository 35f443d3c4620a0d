"""Set aside the words round an equation: comments, a lead-in, a signature.

They are overwritten with spaces, so columns stay in place. Words that could change the meaning of
the equation are never set aside.
"""

import re

from refimpl.text.source import Source

COMMENT_LINE = re.compile(r"[ \t]*(?:#|%|//)")
_COMMENT = re.compile(
    r"^[ \t]*(?:%|//).*|\#.*|%[ \t]*[A-Za-z]{3}.*|\(\*(?s:.*?)(?:\*\)|\Z)|/\*(?s:.*?)(?:\*/|\Z)",
    re.MULTILINE,
)
_LEAD_ITEM = re.compile(
    r"""[\s,$]*+(?:
        (?P<last> (?:[oe]\.?)?g\.\s?f\b\.?
          | (?:satisf(?:y|ies|ying)|obeys|solves|that|where|equation|relation|identity|have|let
              |then|by|solve)\b(?![(\[]) )
      | (?P<call> \\?\w+[(\[]\w+[)\]] )
      | (?P<word> [^\W\d]\w*+(?:[-'.][^\W\d]{2,}+)*+\.? )
      | (?P<colon> :(?!=) )
    )""",
    re.VERBOSE | re.IGNORECASE,
)
_LEAD_LENGTH = 400
_CHANGES_MEANING = re.compile(r"\b(?:mod|modulo|over|characteristic|GF(?=\([0-9])|not|\w+\(0\))")
_NAME = r"(?:_[^_\n=]{1,60}_|[A-Z][^\W\d]*\.?(?:[ '-][^\W\d]+\.?){1,5})"
_DATE = r",? [A-Z][a-z]{2,8}\.? [0-9]{1,2},? [0-9]{4}"
_SIGNATURE = re.compile(
    rf"""(?:\s-\s?(?:{_NAME}{_DATE.replace(" ", "[ ]")}|_[^_\n=]{{1,60}}_)
         | \[(?:From\s|-\s)?{_NAME}{_DATE.replace(" ", "[ ]")}\]
         | \(End\))[\s.]*(?:\(End\)\s*)?\Z""",
    re.VERBOSE,
)
_SIGNATURE_LENGTH = 200


def _blank(text: str) -> str:
    return "\n".join(" " * len(line) for line in text.split("\n"))


def without_prose(source: Source, text: str) -> str:
    """`text`, which has the columns of `source`, with only its mathematics left."""

    def comment(match: re.Match[str]) -> str:
        closing = {"(*": "*)", "/*": "*/"}.get(match[0][:2], "")
        if not match[0][2:].endswith(closing):
            raise source.error(match.start(), f"this comment is never closed by {closing}")
        return _blank(match[0])

    text = _COMMENT.sub(comment, text).rstrip()
    if signature := _SIGNATURE.search(text, max(0, len(text) - _SIGNATURE_LENGTH)):
        text = text[: signature.start()]
    end = _end_of_lead_in(text)
    if word := _CHANGES_MEANING.search(text, 0, end):
        raise source.error(
            word.start(),
            f"'{word[0]}' before the equation may change its meaning: give the equation alone, "
            "and any field with --field",
        )
    return _blank(text[:end]) + text[end:]


def _end_of_lead_in(text: str) -> int:
    position = len(text) - len(text.lstrip())
    end, limit, has_words = 0, position + _LEAD_LENGTH, False
    while position < limit and (item := _LEAD_ITEM.match(text, position)):
        position = item.end()
        has_words = has_words or len(item["last"] or item["word"] or "") > 1
        # A colon after mere symbols could be a division.
        if item["last"] or (item["colon"] and has_words):
            end = position
    return end
