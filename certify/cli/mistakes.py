"""An argument that is plainly another kind of thing than the command takes.

These are asked only once the argument has been refused, so no valid input is turned away.
"""

import os
import re
import shlex
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Literal

from refimpl.algebra.errors import InputError

Wanted = Literal["equation", "terms", "certificate"]

_FILE_NAME = r"[\w./-]*\w\.(?:txt|jsonl?|csv|tex|html)"
_JSON_OBJECT = r'\{\s*"\w+"\s*:'
_A_NUMBER = r"(?:https?://oeis\.org/)?A[0-9]{6}"
_OEIS_DATA = r"%[STU] A[0-9]{6} "
_TERMS = r"(?:[-−]?[0-9]+(?:,\s*|\s+)){3,}(?:[-−]?[0-9]+)?[.…]*"
_DEFINITION = r"\w\(.*=|->"


@contextmanager
def explaining(text: str, wanted: Wanted) -> Iterator[None]:
    """The reader's complaint about one character would lead nowhere."""
    try:
        yield
    except InputError:
        if advice := _advice(text.strip(), wanted):
            raise InputError(advice) from None
        raise


def _advice(text: str, wanted: Wanted) -> str | None:
    is_file = os.path.isfile(text)
    if wanted == "certificate":
        if is_file or not re.search(_DEFINITION, text):
            return None
        return (
            "this looks like an equation, where the file of a certificate is due: "
            "`mahler solve EQUATION --certificate FILE` writes one"
        )
    if is_file or re.fullmatch(_FILE_NAME, text):
        return f"this looks like the name of a file: to read it, write -f {shlex.quote(text)}"
    if wanted == "equation" and re.match(_JSON_OBJECT, text):
        return "a JSON problem is read from a file, with -f FILE, or from a pipe, with -f -"
    if re.fullmatch(_A_NUMBER, text):
        return (
            "nothing is looked up in the OEIS: paste the entry's formula into `mahler terms`, "
            "or its terms into `mahler guess`"
        )
    if label := re.match(_OEIS_DATA, text):
        return f"give the terms to `mahler guess` without labels such as '{label[0].strip()}'"
    if wanted == "equation" and re.fullmatch(_TERMS, text.strip("[]{}")):
        return "this is a list of terms: `mahler guess` looks for an equation that fits them"
    if wanted == "terms" and re.search(_DEFINITION, text):
        return "this is no list of terms: `mahler equation` derives the equation of a definition"
    return None
