"""Draws the pictures of background.md again: `python docs/pictures/draw.py`."""

import re
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path

import certify
import refimpl

HERE = Path(__file__).parent
EXAMPLE = "z*y(z^4) + (z-1)*y(z^2) - 2*y(z) = 0"


def save(name: str, svg: str, page: str) -> None:
    """With the report's own colours and rules, on a background that a dark theme keeps."""
    rules = "".join(re.findall(r":root \{.*?\}|^svg .*?\}", page, re.S | re.M))
    head, _, body = svg.partition(">")
    style = f"<style>{rules} text {{ font-family: serif; }}</style>"
    paper = '<rect width="100%" height="100%" fill="#fffefb"/>'
    text = f'{head} xmlns="http://www.w3.org/2000/svg">{style}{paper}{body}\n'
    (HERE / f"{name}.svg").write_text(text, "utf-8")


def stems() -> Iterator[str]:
    """A stroke for each term, whose height grows with the digits of its coefficient."""
    [y] = refimpl.solve(EXAMPLE, upto=3, depth=7).basis

    def place(exponent: Fraction) -> int:
        return round(130 + 160 * exponent)

    yield '<svg viewBox="0 0 640 200" role="img" aria-label="The terms of a Hahn series">'
    yield '<path class="axis" d="M20 90H620"/>'
    for exponent, c in y.terms.items():
        assert isinstance(c, Fraction)
        height = (1 if c > 0 else -1) * (8 * round(2 * abs(c)).bit_length() + 4)
        yield f'<path class="strokes" d="M{place(exponent)} 90v{-height}"/>'
    for tick in ("-1/2", "0", "1/2", "1", "2", "3"):
        label = tick.replace("-", "−")
        yield f'<text x="{place(Fraction(tick))}" y="192" text-anchor="middle">{label}</text>'
    yield "</svg>"


def main() -> None:
    page = certify.report_of(refimpl.solve(EXAMPLE, "-1/8, 3/4, 1"))
    polygon, line, *_ = re.findall(r"<svg.*?</svg>", page, re.S)
    for name, svg in (("terms", "".join(stems())), ("polygon", polygon), ("sets", line)):
        save(name, svg, page)


if __name__ == "__main__":
    main()
