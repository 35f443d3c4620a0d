"""A page of tables under a verdict, for `mahler statements` and `mahler crosscheck`."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from certify.report.rendering import render

_QUANTITY = re.compile(r"[-−–]?[\d,./]*( ?(%|ms|s))?")


@dataclass(frozen=True)
class Section:
    """A heading with any of a text, a table and a listing, in that order. All are plain text."""

    heading: str
    text: str = ""
    columns: Sequence[str] = ()
    rows: Sequence[Sequence[str]] = ()
    code: str = ""


def _numeric_columns(section: Section) -> set[int]:
    cells = [(k, cell) for row in section.rows for k, cell in enumerate(row)]
    return {k for k, _ in cells} - {k for k, cell in cells if not _QUANTITY.fullmatch(cell)}


def table_page(
    *, title: str, passed: bool, verdict: str, sections: Sequence[Section], command: str
) -> str:
    return render(
        "tables.html",
        title=title,
        passed=passed,
        verdict=verdict,
        sections=[(section, _numeric_columns(section)) for section in sections],
        command=command,
    )
