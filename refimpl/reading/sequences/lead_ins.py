"""The words that may stand before a sequence's definition. Any other may change its meaning."""

import re

from refimpl.algebra.spelling import abridge
from refimpl.reading.source import Source

_ITEM = r"""(?xi)[\s,:]*+(?:
        (?: o\.?)?g\.\s?f\b\.?+(?:\s*+=)?
      | from\ _[^_\n]{1,60}_,\ \w{3}\ [0-9]{1,2}\ [0-9]{4}:\ \(start\)
      | [a-z]\([a-z]\)\s++(?=is\ (?:defined|given)\ by|satisfies) | ogf\b
      | (?: recurrences? | recursion | recursive(?:ly)? | relations? | formula | definition
          | define[ds]? | the | this | sequence | satisf(?:y|ies|ying) | given | by | let | we
          | have | is | also | ordinary | generating | function | expansion | of | fixed | point
          | uniform | morphism | substitution | map(?:ping)? ) \b (?![(\[_]|\s*+(?:=|->))
    )(?:\s*+:(?!=))?"""
# These too, before an equation.
_OF_AN_EQUATION = r"""(?xi)[\s,:.$]*+(?:
      (?: an? | be | conjectured? | denotes? | empirical | equations? | following | for | formal
        | functional | gf | hence | identity | if | it | its | linear | mahler(?:ian)? | obeys
        | power | series | solution | solves? | such | system | that | then | thus | to | unique
        | where | which ) \b | \Z )"""
_STRANGE = r"[\s,]*+([^\W\d](?:[\w.'-]|\s(?![^\W\d]\w*+[(\[])){1,100}?):(?!=)"
_GUARD = r"(?i:if|for|when|otherwise|else|thereafter)\b"


def end_of_lead_in(source: Source) -> int:
    end = 0
    while item := re.compile(_ITEM).match(source.visible, end):
        end = item.end()
    strange = re.compile(_STRANGE).match(source.visible, end)
    if strange and not re.match(_GUARD, strange[1]):
        raise source.error(
            strange.start(1),
            f"'{source.quote(*strange.span(1))}' before the definition may change its meaning: "
            "give the definition alone, or write # before a line of comment",
        )
    named = re.search(r"\b([A-Za-z])\([a-z]\)", source.visible[:end])
    defined = named and re.search(r"\b([A-Za-z])[(\[_][^=]{0,40}=", source.visible[end:])
    if named and defined and named[1] != defined[1]:
        raise source.error(named.start(), f"{named[1]} is named here: give its definition first")
    return end


def doubt_about(lead_in: str, unknown: str, variable: str) -> str:
    """After `E.g.f.:` an equation is still true of its series, but that has other terms."""
    own = rf"\b{re.escape(unknown)}[(\[][^\W\d][)\]]|\b(?:of|for) a\(n\)"
    words, end = re.sub(own, " ", lead_in), 0
    patterns = (
        () if re.search(r"[(\[]", words) else (re.compile(_ITEM), re.compile(_OF_AN_EQUATION))
    )
    while end < len(words):
        item = next(filter(None, (pattern.match(words, end) for pattern in patterns)), None)
        if item is None:
            return (
                f"the words '{abridge(lead_in)}' may mean other terms than the coefficients of "
                f"{abridge(unknown)}({abridge(variable)}): give the equation alone"
            )
        end = item.end()
    return ""
