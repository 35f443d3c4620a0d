"""Whatever the file, `mahler verify` ends with a message and a documented exit status."""

import json
from random import Random

import pytest
from click.testing import CliRunner

from certify.checker.data import decoding
from certify.cli import mahler
from tests.checker.certificates import ABSENT, LOGARITHM, PLAIN, edited, solved

ODD_VALUES = [
    *(ABSENT, None, True, 0, 1, -1, 3, 10**6, 10**30, 1.5, float("nan"), float("inf")),
    *("", "0", "1", "-1", "2", "1/0", "1/3", "9" * 5000, "-1/" + "7" * 5000, "\x1b[2J", "\ud800"),
    *("full", "puiseux", "QQ", "GF(2)", "QQ(t)", "QQ[a]/(a)"),
    *([], [[]], ["0"], ["1", "1"], [None, None], [["1"]], {}, {"0": "1"}),
]
PROBLEMS = [
    ("y(z^2) - (1 + z)*y(z) = z^-2", "-1 1", "GF(3)", "puiseux"),
    ("y(z^2) = (1 + t*z)*y(z)", "0 1", "QQ(t)"),
    ("y(z^4) + z*y(z^2) + a*y(z) = 0", "0 1", "QQ[a]/(a^2 - 2)", "full"),
    ("y(z^4) + y(z^2) + (a + z)*y(z) = 0", "0 1", "GF(2)[a]/(a^2 + a + 1)", "full"),
]


def verify(content, *flags):
    result = CliRunner().invoke(mahler, ["verify", "-", *flags], content, catch_exceptions=False)
    if result.exit_code:
        assert result.stdout == ""
        assert result.stderr.startswith("error: ")
        assert result.stderr.removesuffix("\n").isprintable()
        assert len(result.stderr) < 600
    else:
        assert result.stdout.startswith("Verified: ")
    return result.exit_code


def paths(data, prefix=""):
    if isinstance(data, dict | list):
        for key, value in data.items() if isinstance(data, dict) else enumerate(data):
            yield f"{prefix}{key}"
            if key not in ("series", "particular") or isinstance(value, list):
                yield from paths(value, f"{prefix}{key}.")


@pytest.mark.parametrize("problem", PROBLEMS, ids=lambda problem: problem[2])
def test_any_value_in_any_place(problem):
    original, random, statuses = solved(*problem), Random(1), set()
    # `edited` would take the exponents of a series for positions in a list.
    places = [path for path in paths(original) if not path.startswith("answer.basis.0.")]
    for _ in range(300):
        damaged = edited(original, {random.choice(places): random.choice(ODD_VALUES)})
        statuses.add(verify(json.dumps(damaged), "--budget", "100000"))
    assert {0, 1, 2} <= statuses <= {0, 1, 2, 3}


@pytest.mark.parametrize("original", [PLAIN, LOGARITHM], ids=["hahn", "full"])
def test_damaged_bytes(original):
    content, random, statuses = json.dumps(original).encode(), Random(2), set()
    for _ in range(300):
        start = random.randrange(len(content))
        patch = bytes(random.choices(b'0123-/",:[]{}\\e.\0\xff', k=random.randint(0, 2)))
        statuses.add(verify(content[:start] + patch + content[start + random.randint(0, 2) :]))
    assert statuses == {0, 1, 2}


def test_a_file_that_is_cut_short_or_doubled():
    content = json.dumps(PLAIN).encode("utf-16")
    assert verify(content) == 0
    assert {verify(content[:length]) for length in range(0, len(content), 7)} == {2}
    assert verify(content * 2) == 2


def test_oversized_files(monkeypatch):
    assert verify(b"[" + b"0," * decoding.MAX_VALUES + b"0]") == 3
    assert verify(json.dumps(edited(PLAIN, {"equation.terms.1.0": 10**18}))) == 3
    assert verify(json.dumps(PLAIN), "--budget", "10") == 3
    monkeypatch.setattr(decoding, "MAX_BYTES", 100)
    assert verify(json.dumps(PLAIN)) == 3
