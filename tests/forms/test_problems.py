"""Sequences as JSON problems and as files."""

import io
import json
import re
from importlib.resources import files
from pathlib import Path

import pytest
from jsonschema import Draft202012Validator

from refimpl import InputError
from refimpl.reading.problems import Defaults, read_requests
from tests.forms.support import request, terms, texts

SCHEMA = Draft202012Validator(
    json.loads(files("certify").joinpath("schemas/problem-1.json").read_text("utf-8"))
)
PAGE = (Path(__file__).parents[2] / "docs" / "sequences.md").read_text("utf-8")
AUTOMATON = "lsd_2\n\n0 1\n0 -> 0\n1 -> 1\n\n1 -1\n0 -> 1\n1 -> 0\n"


def test_the_examples_of_the_page():
    blocks = re.findall(r"^```(?:json|text)\n(.*?)^```$", PAGE, re.M | re.S)
    morphisms, automaton, representation = blocks
    for problem in map(json.loads, morphisms.splitlines()):
        assert SCHEMA.is_valid(problem)
        assert terms(problem, 4) == texts([1, -1, -1, 1])
    assert terms(automaton, 6) == texts([0, 1, 0, 1, 0, 1])
    assert SCHEMA.is_valid(json.loads(representation))
    assert terms(json.loads(representation), 8) == texts([0, 1, 1, 2, 1, 2, 2, 3])


@pytest.mark.parametrize(
    "problem",
    [
        {"morphism": {}},
        {"morphism": {"0": "00"}, "equation": "0 -> 00"},
        {"morphism": {"0": "00"}, "rhs": "1"},
        {"morphism": {"0": "00"}, "offset": 0.5},
        {"morphism": {"0": "00"}, "begins": [None]},
        {"radix": 2, "coefficients": [1, -1], "coding": {"a": 1}},
        {"linear_representation": {"left": [1], "mu": [[[1]]], "right": [1]}},
        {"linear_representation": {"left": [1], "mu": [[[1]], [[1]]]}},
    ],
)
def test_the_schema_and_the_reader_refuse_the_same(problem):
    assert not SCHEMA.is_valid(problem)
    with pytest.raises(InputError):
        request(problem)


def test_an_offset_and_known_terms_go_with_coefficients():
    problem = {"radix": 2, "coefficients": ["z", "-1-z-z^2"], "offset": 1, "begins": ["1/2"]}
    assert SCHEMA.is_valid(problem)
    assert terms(problem, 3) == ["1/2", "1/2", "1"]


@pytest.mark.parametrize(
    "content",
    [
        AUTOMATON.encode(),
        AUTOMATON.replace("\n", "\r\n").encode("utf-16"),
        AUTOMATON.replace("\n", "\r").encode("utf-8-sig"),
        f"```\n{AUTOMATON}```\n".encode(),
        AUTOMATON.replace(" ", "\t").replace("\n\n", "  # next\n").encode(),
    ],
)
def test_an_automaton_as_editors_save_it(content):
    (read,) = read_requests(io.BytesIO(content), Defaults(offset=2))
    assert read.definition.understood == tuple(filter(None, AUTOMATON.splitlines()))
    assert read.definition.offset == 2


def test_a_note_says_when_the_order_of_the_keys_matters():
    (note,) = request({"morphism": {"1": "10", "0": "01"}}).notes
    assert "from 1, the first key" in note
    assert not request({"morphism": {"0": "01", "1": "00"}}).notes
