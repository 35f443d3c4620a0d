"""Formulas as MathML, which browsers typeset without scripts or a network."""

import html
import re
from collections.abc import Iterable
from itertools import pairwise
from xml.etree.ElementTree import Element, tostring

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
    nodes = list(tree.iter())
    for node in nodes:
        # The library leaves character references in its texts; writing the tree escapes them all.
        node.text = node.text and html.unescape(node.text)
        if node.tag == "mrow" and not len(node):
            node.tag = "mi"
    for before, node in pairwise(nodes):
        if _is_tight(before, node):
            node.attrib.update(lspace="0", rspace="0")
    return Markup(tostring(tree, encoding="unicode", short_empty_elements=False))


def _is_tight(before: Element, node: Element) -> bool:
    """Whether a browser would space this sign as an operation, and TeX would not."""
    is_negation = node.text == "−" and before.text in ("(", "=")
    return node.tag == "mo" and (node.text in ("/", "(", ")") or is_negation)
