"""Formulas as MathML, which browsers typeset without scripts or a network."""

import html
import re
from collections.abc import Iterable
from xml.etree.ElementTree import tostring

from latex2mathml.converter import convert_to_element
from markupsafe import Markup

_LONG_NUMBER = re.compile(r"(\d{12})\d{12,}(\d{12})")
_LONGEST_PIECE = 1500


def formula(pieces: Iterable[str]) -> Markup:
    """Browsers never break a line inside <math>, so each piece of LaTeX gets its own."""
    # After an empty group, a leading sign is spaced as an operation.
    return Markup("<wbr>").join(
        _typeset("{}" + piece if k else piece) for k, piece in enumerate(pieces)
    )


def _typeset(latex: str) -> Markup:
    latex = _LONG_NUMBER.sub(r"\1\\ldots \2", latex)
    if len(latex) > _LONGEST_PIECE:
        return Markup('<span class="note"> [a term too long to show] </span>')
    tree = convert_to_element(latex.replace(r"\bigl", "").replace(r"\bigr", ""))
    del tree.attrib["xmlns"]
    for node in tree.iter():
        # The library leaves character references in its texts; writing the tree escapes them all.
        node.text = node.text and html.unescape(node.text)
        if node.tag == "mrow" and not len(node):
            node.tag = "mi"
        if node.tag == "mo" and node.text in ("/", "(", ")"):
            node.attrib.update(lspace="0", rspace="0")
    return Markup(tostring(tree, encoding="unicode", short_empty_elements=False))
