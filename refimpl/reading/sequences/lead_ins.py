"""The words that may stand before a sequence's definition. Any other may change its meaning."""

import re

from refimpl.reading.source import Source

_ITEM = re.compile(
    r"""[\s,:]*+(?:
        (?: o\.?)?g\.\s?f\b\.?+(?:\s*+=)?
      | [a-z]\(n\)\s++(?=is\ (?:defined|given)\ by|satisfies) | ogf\b
      | (?: recurrences? | recursion | recursive(?:ly)? | relations? | formula | definition
          | define[ds]? | the | this | sequence | satisf(?:y|ies|ying) | given | by | let | we
          | have | is | also | ordinary | generating | function | expansion | of | fixed | point
          | uniform | morphism | substitution | map(?:ping)? ) \b (?![(\[_]|\s*+(?:=|->))
    )(?:\s*+:(?!=))?""",
    re.VERBOSE | re.IGNORECASE,
)
_STRANGE = re.compile(r"[\s,]*+([^\W\d](?:[\w.'-]|\s(?![^\W\d]\w*+[(\[])){1,100}?):(?!=)")
_GUARD = re.compile(r"(?i:if|for|when|otherwise|else|thereafter)\b")


def end_of_lead_in(source: Source) -> int:
    end = 0
    while item := _ITEM.match(source.visible, end):
        end = item.end()
    if (strange := _STRANGE.match(source.visible, end)) and not _GUARD.match(strange[1]):
        raise source.error(
            strange.start(1),
            f"'{source.quote(*strange.span(1))}' before the definition may change its meaning: "
            "give the definition alone, or write # before a line of comment",
        )
    return end
