"""Read a uniform morphism and its coding, from text or from JSON."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from refimpl.algebra.errors import InputError
from refimpl.algebra.field import Field
from refimpl.algebra.spelling import abridge
from refimpl.reading.limits import Work, require_transitions
from refimpl.reading.sequences.recognition import ARROW
from refimpl.reading.sequences.values import element_of, text_of
from refimpl.reading.source import Source
from refimpl.reductions.automata import Automaton

_LETTER = r"-?+[^\W_]++"
_HEAD = re.compile(rf"(?<![\w-])({_LETTER})\s*+(?:{ARROW})")
_LAYOUT = re.compile(r"[$&~]|\\(?:[\\,; ()\[\]]|q?quad\b)")
_NAME = re.compile(r"\A\s*+(?:[^\W\d]|\\[a-z]++)\s*+:")
_TAIL = re.compile(r"(?:[\s,;.]|\band\b)*+\Z")
_START = re.compile(
    rf"\b(?:(?:start(?:ing|ed)|iterated|beginning)\s++(?:with|from|at|on)|from)\s++"
    rf"(?:[a-z]\((-?[0-9]{{1,9}})\)\s*+=\s*+)?({_LETTER})[\s.]*+\Z"
)
_TRAJECTORY = re.compile(
    rf"(?i:\s*+trajectory of )({_LETTER}) under (?:the )?(?:morphism|map(?:ping)?|substitution)\b:?"
)
_CODING = re.compile(r"\b(?:(?:with|and)\s++)?(?:the\s++)?coding\b:?", re.IGNORECASE)
_BRACKETS = ("()", "[]", "{}")
_SPELLING = "write a morphism as in 0 -> 01, 1 -> 10"


@dataclass(frozen=True)
class Morphism:
    """The first letter starts the fixed point. Without a coding, each letter is its own value."""

    images: Mapping[str, Sequence[str]]
    coding: Mapping[str, object] | None

    def automaton(self, field: Field, work: Work) -> Automaton:
        number = {letter: k for k, letter in enumerate(self.images)}
        (first, start), *_ = self.images.items()
        require_transitions(sum(map(len, self.images.values())))
        for letter, image in self.images.items():
            for other in image:
                if other not in number:
                    raise InputError(
                        f"the image of {abridge(letter)} has '{abridge(other)}', which has no "
                        f"rule: {_SPELLING}, with nothing after it"
                    )
            if len(image) != len(start):
                raise InputError(
                    f"the morphism is not uniform: the image of {abridge(first)} has length "
                    f"{len(start)}, and that of {abridge(letter)} has length {len(image)}"
                )
        if len(start) < 2:
            raise InputError("the morphism has no infinite fixed point: its images are too short")
        if start[0] != first:
            others = [letter for letter, image in self.images.items() if image[0] == letter]
            raise InputError(
                f"the morphism has no fixed point from {abridge(first)}, whose image starts with "
                f"{abridge(start[0])}: "
                + (
                    f"put the rule of {abridge(others[0])} first"
                    if others
                    else "give a power of it"
                )
            )
        coding = self.coding or {x: x for x in number if re.fullmatch("-?[0-9]+", x)}
        for letter in (*number, *coding):
            if letter not in number:
                raise InputError(f"the coding has '{abridge(letter)}', which the morphism has not")
            if letter not in coding:
                raise InputError(
                    f"the letter {abridge(letter)} has no value: give every letter one, as in "
                    "'a -> ab, b -> ba; coding a -> 0, b -> 1', or in \"coding\""
                )
            if self.coding and re.fullmatch("0[0-9]+", str(coding[letter])):
                raise InputError(
                    f"the coding takes {abridge(letter)} to a word: give each letter one number"
                )
        outputs = [element_of(coding[x], f"the value of {abridge(x)}", field, work) for x in number]
        moves = [[number[letter] for letter in image] for image in self.images.values()]
        return Automaton(field, moves, outputs, most_significant_first=True)

    def spelled(self, automaton: Automaton) -> list[str]:
        join = "" if all(len(letter) == 1 for letter in self.images) else " "
        lines = [f"{letter} -> {join.join(image)}" for letter, image in self.images.items()]
        if self.coding:
            values = zip(self.images, map(automaton.field.spell, automaton.outputs), strict=True)
            lines.append("coding " + ", ".join(f"{letter} -> {x}" for letter, x in values))
        return lines


def read_morphism(source: Source, coding: object, offset: int) -> Morphism:
    text = _LAYOUT.sub(lambda match: " " * len(match[0]), source.visible).replace("\\{", " {")
    text = _NAME.sub(lambda match: " " * len(match[0]), text)
    text, first = text.replace("\\}", "} "), None
    if start := _TRAJECTORY.match(text):
        text, first = text[start.end() :].rjust(len(text)), start[1]
    elif start := _START.search(text, max(0, len(text) - 200)):
        if start[1] and int(start[1]) != offset:
            raise source.error(
                start.start(1), f"the first index is {start[1]}: give it as the offset"
            )
        text, first = text[: start.start()], start[2]
    if marker := _CODING.search(text):
        if coding is not None:
            raise source.error(marker.start(), 'the text has a coding, and so has "coding"')
        text, coding = text[: marker.start()], _arrows(source, text, marker.end())
    images = _arrows(source, text, 0)
    if first is not None:
        if first not in images:
            raise InputError(f"the letter '{abridge(first)}' has no image: {_SPELLING}")
        images = {first: images[first]} | images
    return morphism_from_json(images, coding)


def _arrows(source: Source, text: str, start: int) -> dict[str, str]:
    """What follows each `letter ->`, up to the next."""
    heads = list(_HEAD.finditer(text, start))
    require_transitions(len(heads))
    stray = re.compile(r"\S").search(text, start, heads[0].start() if heads else len(text))
    if stray or not heads:
        raise source.error(stray.start() if stray else start, f"this cannot be read: {_SPELLING}")
    found = {}
    for head, end in zip(heads, [*(head.start() for head in heads[1:]), len(text)], strict=True):
        if head[1] in found:
            raise source.error(head.start(), f"the letter {abridge(head[1])} has two rules")
        tail = _TAIL.search(text, max(head.end(), end - 100), end)
        found[head[1]] = text[head.end() : tail.start() if tail else end].strip()
    return found


def morphism_from_json(images: object, coding: object) -> Morphism:
    if not (isinstance(images, dict) and images):
        raise InputError('"morphism" must be an object, such as {"0": "01", "1": "10"}')
    if not (coding is None or (isinstance(coding, dict) and coding)):
        raise InputError('"coding" must be an object, such as {"a": 0, "b": 1}')
    images, coding = _with_text_keys(images), coding and _with_text_keys(coding)
    for letter in images:
        if not re.fullmatch(_LETTER, letter):
            raise InputError(f"'{abridge(letter)}' is no letter: use letters and digits")
    is_short = all(len(letter) == 1 for letter in images)
    return Morphism({x: _word(image, is_short) for x, image in images.items()}, coding)


def _with_text_keys(table: Mapping[object, object]) -> dict[str, object]:
    """A dict of Python may have integers for letters."""
    spelled = {text_of(letter, "a letter"): value for letter, value in table.items()}
    if len(spelled) < len(table):
        raise InputError("a letter is given twice, as a number and as text")
    return spelled


def _word(image: object, has_short_letters: bool) -> list[str]:
    if isinstance(image, list):
        return [text_of(letter, "a letter") for letter in image]
    if not isinstance(image, str):
        raise InputError('the image of a letter must be a string or a list, such as "01" or [0, 1]')
    if image[:1] + image[-1:] in _BRACKETS:
        image = image[1:-1]
    if re.search(r"\betc\b|\.\.|…|dots", image):
        raise InputError("the morphism must be finite: write the rule of every letter out")
    letters = re.split(r"\s*+,\s*+|\s++", image.strip())
    return list(letters[0]) if has_short_letters and len(letters) == 1 else letters
