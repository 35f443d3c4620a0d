"""Files as editors save them."""

import json

import pytest

from tests.support import run

PROBLEM = {"radix": 2, "coefficients": ["-1", "1+z/2"], "exponents": ["0", "1"]}
BASIS = [{"0": "1", "1": "1/2"}]
LINE = json.dumps(PROBLEM)


def answers(content, *flags):
    result = run("solve", "-f", "-", "--json", *flags, stdin=content)
    return result.exit_code, list(map(json.loads, result.stdout.splitlines()))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "text",
    [
        LINE,
        f"\n# a remark\n{LINE}\n\n",
        json.dumps(PROBLEM, indent=2),
        '{"radix": "2", "coefficients": [-1, "1+z/2"], "exponents": [0, 1.0], "format": 1}',
        '{"equation": "y(z) = (1+z/2)*y(z^2)"}',
        "# a remark\n\ny(z) = y(z²)\n   + z/2·y(z²)\n",
        "```\ny(z) = (1+z/2)*y(z^2)\n```\n",
        f"```json\n{json.dumps(PROBLEM, indent=2)}\n```\n",
        f"~~~\n{LINE}\n~~~",
        json.dumps(PROBLEM | {"name": "a product", "ring": "Puiseux"}),
    ],
)
def test_a_saved_problem(text, ending, encoding):
    status, [answer] = answers(text.replace("\n", ending).encode(encoding), "--at", "0,1")
    assert (status, answer["basis"]) == (0, BASIS)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (LINE.replace("{", '{"radix": 3, '), 'duplicate key "radix"'),
        (LINE.replace("exponents", "exponent"), 'unknown key "exponent": did you mean'),
        (LINE.replace("{", '{"format": 2, '), '"format" must be 1'),
        (LINE.replace("{", '{"equation": "y(z)", '), "only one of them"),
        (LINE.replace('"radix": 2', '"radix": true'), '"radix"'),
        (LINE.replace("{", '{"name": [], '), '"name"'),
        (LINE.replace("{", '{"ring": "Laurent", '), '"ring"'),
        (LINE.replace('"-1"', "NaN"), "NaN"),
        (LINE[:-1], "not valid JSON"),
        ('{"coefficients": ["1"]}', "radix"),
        ("", "empty|no problem"),
        (b"y(z) = y(z\xb2)", "UTF-8"),
    ],
)
def test_a_refused_file(text, words):
    status, [answer] = answers(text)
    assert (status, answer["error"]["kind"]) == (2, "input")
    assert any(part in answer["error"]["message"] for part in words.split("|"))


def test_the_problems_after_a_refused_one_go_on():
    too_large = '{"equation": "y(z) = (1+z)^(10^9)*y(z^2)"}'
    status, found = answers("\n".join([LINE, LINE[:20], too_large, LINE]))
    assert status == 2
    assert [a.get("basis") or a["error"]["kind"] for a in found] == [BASIS, "input", "limit", BASIS]


def test_json_lines_in_a_fence():
    status, found = answers(f"```jsonl\n{LINE}\n{LINE}\n```\n")
    assert (status, [answer["basis"] for answer in found]) == (0, [BASIS, BASIS])


def test_flags_fill_in_only_what_is_absent():
    over_five = json.dumps(PROBLEM | {"field": "GF(5)"})
    _, found = answers(f"{LINE}\n{over_five}", "--field", "GF(3)", "--radix", "7", "--at", "9")
    assert [answer["basis"] for answer in found] == [[{"0": "1", "1": c}] for c in "23"]


def test_a_decimal_in_json_is_exact():
    _, [answer] = answers('{"radix": 2, "coefficients": [1], "rhs": 0.1, "exponents": [0]}')
    assert answer["particular"] == {"0": "1/10"}
