"""`terms` on equations and systems: which solution is meant, and near against far."""

import json
from dataclasses import replace
from fractions import Fraction
from random import Random

import pytest

import certify
import refimpl
from refimpl import CheckError, InputError, LimitError
from refimpl.api import sequences
from tests.support import run

STERN = "s(0) = 0, s(1) = 1, s(2n) = s(n), s(2n+1) = s(n) + s(n+1)"
TWO_FREE = "y(z^4) - (1+z^2)*y(z^2) + z^2*y(z) = 0"


def checked(*arguments, **options):
    terms = refimpl.terms(*arguments, **options)
    certify.certificate_of(terms)
    return terms


def listed(*arguments, **options):
    return list(checked(*arguments, **options).values())


def stern(n):
    a, b = 1, 0
    while n:
        a, b, n = (a, a + b, n // 2) if n % 2 else (a + b, b, n // 2)
    return b


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("y(z^2) = z^5*y(z)", {}, [0, 0, 0, 0, 0, 1, 0]),
        ("z*y(z^2) = y(z)", {"offset": -2}, [0, 1, 0, 0]),
        ("y(z^4) = (1+z^2)*y(z^2)", {}, [1, -1, 0]),
        ("y(z) = z + y(z^2)", {"offset": 1}, [1, 1, 0, 1]),
        ("y(z) = z + y(z^2)", {"begins": "1/2"}, [Fraction(1, 2), 1, 1, 0]),
        ("y(z) = 1 + z*y(z^2)", {"offset": 1}, [1, 0, 1]),
        ("z^(1/2)*y(z) = z^(1/2)*(1+z)*y(z^2)", {}, [1, 1, 1]),
        ("A(x) = A(x^2)/(1-x), A(0) = 3", {}, [3, 3, 6, 6, 12]),
        ("F(z) + G(z) = 2*F(z^2), F(z) - G(z) = 2*z*G(z^2)", {}, [1, 1, 1, -1, 1, 1, -1, 1]),
    ],
)
def test_first_terms(text, options, expected):
    last = options.get("offset", 0) + len(expected) - 1
    assert listed(text, last, **options) == expected


def test_several_free_values_are_asked_for_one_by_one():
    with pytest.raises(InputError, match=r"index 0 free \(2 values"):
        refimpl.terms(TWO_FREE)
    with pytest.raises(InputError, match="index 2 free"):
        refimpl.terms(TWO_FREE, begins=[1])
    assert checked(TWO_FREE, 3, begins=[0]).notes == (
        "the term at index 2 is free, and is taken as 1.",
    )
    assert listed(TWO_FREE, 4, begins=[1, 0, 5]) == [1, 0, 5, 0, 5]


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        ("y(z^2) - y(z) = 1", {}, "no sequence from index 0"),
        ("y(z) = 1 + z*y(z^2), y(0) = 0", {}, "given as 0, but the rest makes it 1"),
        ("y(z) = z + y(z^2)", {}, "index 0 free"),
        ("y(z) = z^(1/2)*y(z^2)", {}, "fractional"),
        ("F(z) + G(z) = F(z^2), F(z) + G(z) = z*G(z^2)", {}, "cannot be solved for G"),
        (STERN, {"at": ["1/2"]}, "1/2 is no index"),
        (STERN, {"at": [0], "offset": 1}, "from 1 on"),
        (STERN, {"at": [1], "upto": 1}, "one way only"),
        (STERN, {"begins": [0.5]}, "exact"),
        ({"equation": STERN, "begins": [0, 1]}, {"begins": [0, 2]}, 'its own "begins"'),
    ],
)
def test_refusals_name_their_cause(text, options, cause):
    with pytest.raises(InputError, match=cause):
        refimpl.terms(text, **options)


@pytest.mark.parametrize(
    ("begins", "message"),
    [
        ([stern(n + 1) for n in range(12)], r"index 0: it gives 0, .* is 1\. .* term n \+ 1"),
        ([0, 0, *map(stern, range(12))], r"index 1: .* term n - 2"),
        ([*map(stern, range(11)), 6], r"index 11: it gives 5, .* No small shift"),
    ],
)
def test_a_disagreement_names_its_index_and_its_shift(begins, message):
    with pytest.raises(CheckError, match=message):
        refimpl.terms(STERN, begins=begins)


def test_the_definition_is_run_directly():
    given = sequences.request_for(STERN, None, None, None)
    other = sequences.request_for(STERN.replace("s(n) + s", "2*s(n) + s"), None, None, None)
    mistranslated = replace(given.definition, system=other.definition.system)
    with pytest.raises(CheckError, match="run directly"):
        sequences.terms_of(replace(given, definition=mistranslated), 3, None, refimpl.Budget())


def test_far_terms_agree_with_the_digits():
    indices = [10**6 + 1, 10**30, 3**200]
    assert listed(STERN, at=indices) == list(map(stern, indices))
    digit_sum = "a(0) = 0, a(n) = a(floor(n/10)) + (n mod 10)"
    assert listed(digit_sum, at=[7**30]) == [sum(map(int, str(7**30)))]


def test_far_terms_come_down_to_the_right_side_and_to_the_first_terms():
    assert listed("y(z) = 7*z^5001 + y(z^2), y(0) = 0", at=[5001 << 40]) == [7]
    text = "(1-z^2)*F(z) = 3*(1-z^2)*G(z^2) + z^3, G(z) = 5*z + 2*F(z^2)"
    # At a power of 2, the term z^3/(1 − z^2) plays no part.
    assert listed(text, at=[2**41, 2**42]) == [15 * 6**20, 0]


def ones_below(n):
    """The binary ones in 0, …, n − 1, counted by position."""
    return sum((n >> k + 1 << k) + max(0, n % (2 << k) - (1 << k)) for k in range(n.bit_length()))


@pytest.mark.parametrize(
    ("text", "term"),
    [
        ("a(0) = 0, a(n) = a(floor(n/2)) + 1", int.bit_length),
        (
            "a(0) = 0, a(n) = a(floor(n/5)) + floor(n/5)",
            lambda n: sum(n // 5**k for k in range(1, n.bit_length())),
        ),
        ("a(0) = a(1) = 0, a(2n) = 2*a(n) + n, a(2n+1) = a(n) + a(n+1) + n", ones_below),
        ("1/(1-x)^2 * Sum_{k>=0} x^(2^k)/(1+x^(2^k))", lambda n: ones_below(n + 1)),
    ],
)
def test_far_terms_of_a_regular_sequence_stay_cheap(text, term):
    indices = [10**9 + 7, 10**100]
    assert listed(text, at=indices, budget=5 * 10**6) == list(map(term, indices))


@pytest.mark.parametrize("few_digits", [1, 16])
@pytest.mark.parametrize("field", ["QQ", "GF(3)", "GF(2)[a]/(a^2+a+1)"])
@pytest.mark.parametrize("seed", range(4))
def test_the_far_routes_agree_with_the_expansion(field, seed, few_digits, monkeypatch):
    monkeypatch.setattr("refimpl.sequences.far._FEW_DIGITS", few_digits)
    monkeypatch.setattr("refimpl.sequences.far._GROWTH", 100)
    random = Random(seed)
    radix, q = random.choice([2, 3]), ["1", "1 - z", "1 + z^2", "z - z^3"][seed]

    def entry():
        return f"({random.choice([-1, 1])}*z^2 + {random.randint(0, 1)}*z^3)"

    text = (
        f"({q})*F(z) = z + {entry()}*G(z^{radix}) + {entry()}*F(z^{radix**2}), "
        f"G(z) = z*F(z) + {entry()}*G(z^{radix}) + z^9"
    )
    indices, near = [41, 64, 90], checked(text, 90, field=field)
    monkeypatch.setattr("refimpl.sequences.terms._TERMS_FOR_A_FAR_ONE", 0)
    monkeypatch.setattr("refimpl.sequences.terms._STEPS_FOR_A_TERM", 10**9)
    far = refimpl.terms(text, at=indices, field=field)
    assert certify.verify(certify.certificate_of(far)).checks[3].counts["far terms"] == 3
    assert dict(far) == {n: near[n] for n in indices}


def test_a_denominator_that_swells_is_expanded_instead():
    text = "(1 - 1000*z)*y(z) = (1 - 1000*z)/(1 - z) + y(z^2) - 1/(1 - z^2), y(0) = 1"
    assert listed(text, at=[50_000]) == [1]
    with pytest.raises(LimitError, match="budget"):
        refimpl.terms(text, at=[10**18], budget=10**6)


def test_output_as_json_and_as_a_b_file():
    terms = refimpl.terms("y(z) = z + y(z^2)", 3, offset=1)
    assert json.loads(json.dumps(terms.to_json()))["terms"] == {"1": "1", "2": "1", "3": "0"}
    assert terms.to_b_file().endswith("from index 1\n1 1\n2 1\n3 0\n")


@pytest.mark.parametrize("seed", range(12))
def test_terms_agree_with_the_search_of_V(seed):
    random = Random(seed)
    radix, field = random.choice([2, 3]), random.choice(["QQ", "GF(5)"])

    def factor():
        shift, (a, b) = random.randint(0, 2) * (radix - 1), random.choices(range(-2, 3), k=2)
        text = f"(1 + {a}*z)*M - z^{shift}*(1 + {b}*z^2)".replace("+ -", "- ")
        return refimpl.read_operator(text, radix=radix, field=field)

    operator = factor() * factor()
    basis = refimpl.solve(operator, range(40), ring="puiseux").basis
    sums = [sum(y[n] for y in basis if y.valuation.denominator == 1) for n in range(40)]
    expected = [total % 5 if field != "QQ" else total for total in sums]
    assert any(expected)
    assert listed(operator, 39, begins=expected[:8]) == expected
    derived = refimpl.equation(operator, begins=expected[:8])
    certify.certificate_of(derived)
    assert listed(derived.to_json(), 39) == expected


@pytest.mark.parametrize("condition", ["", ", A(0) = 1"])
@pytest.mark.parametrize(
    "words",
    [
        "E.g.f. satisfies:",
        "Partial sums of:",
        "The g.f. of the bisection satisfies",
        "G.f. is A(2x) where",
        "G.f.: xA(x), where",
        "G.f.: B(x), where",
        "G.f. B(x) satisfies",
    ],
)
def test_words_that_may_mean_other_terms_leave_only_the_equation(words, condition):
    text = f"{words} A(x) = (1+x)*A(x^2){condition}"
    with pytest.raises(InputError, match="may mean other terms"):
        refimpl.terms(text)
    assert run("solve", text).exit_code == 0


@pytest.mark.parametrize(
    "words",
    [
        "Let A(x) denote the g.f., then",
        "The g.f. A(z) of a(n) is the unique solution to:",
        "G.f. A(x) satisfies the functional equation:",
    ],
)
def test_harmless_words_before_an_equation_leave_its_terms(words):
    assert listed(f"{words} A(x) = (1-x)*A(x^2)", 3) == [1, -1, -1, 1]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(("formula", "value"), [("n^65", 2**-65), ("1/(1-n)", 2)])
def test_an_equation_in_n_that_gives_no_terms_is_still_an_equation(formula, value):
    assert refimpl.solve(f"y(n) = {formula}", [65]).particular[65] == 1
    assert float(refimpl.evaluate(f"y(n) = {formula}", "1/2").particular) == value


def test_a_system_says_whose_terms_it_gives():
    text = "G(0) = 1, F(z) = 2*F(z^2) + z*G(z^2), G(z) = (1-z)*G(z^2)"
    assert "the sequence is that of F\n\n0, 1, 2, -1" in run("terms", text).stdout
