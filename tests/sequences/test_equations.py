"""Equations that are derived, and equations that are guessed."""

from io import BytesIO
from random import Random

import pytest

import certify
import refimpl
from refimpl import QQ, CheckError, InputError
from refimpl.reading.term_lists import read_term_file, read_terms
from tests.sequences.test_terms import STERN, TWO_FREE

RUDIN_SHAPIRO = "F(z) = F(z^2) + z*G(z^2), G(z) = F(z^2) - z*G(z^2)"


def automaton(states, seed):
    random = Random(seed)
    blocks = (
        f"{k} {random.randint(-1, 2)}\n0 -> {k and random.randrange(states)}\n"
        f"1 -> {(k + 1) % states}\n"
        for k in range(states)
    )
    return "\n".join(["msd_2", *blocks])


def gives_back(answer, definition, **options):
    source = refimpl.terms(definition, 600, **options)
    return source.items() <= refimpl.terms(answer.to_json(), 600).items()


@pytest.mark.parametrize(
    ("definition", "options", "order"),
    [
        (STERN, {}, 1),
        (RUDIN_SHAPIRO, {}, 2),
        ("Product_{k>=0} (1 + x^(2^k))", {}, 0),
        ("a(0) = 0, a(2n) = a(n), a(2n+1) = a(n)", {}, 0),
        ("0 -> 01, 1 -> 10", {"field": "GF(2)"}, 1),
        ("Sum_{k>=0} t^k*x^(3^k)", {"field": "QQ(t)"}, 1),
        ("y(z) = 1 + z*y(z^2)", {"offset": 2}, 1),
        ("z*(1-z)*y(z^2) = y(z)", {"offset": -1}, 1),
        (TWO_FREE, {"begins": [1, 0, 5]}, 1),
        (TWO_FREE, {"begins": [1, 0, 0]}, 0),
    ],
)
def test_the_least_order_is_found_and_proved(definition, options, order):
    answer = refimpl.equation(definition, **options)
    assert (answer.order, answer.is_least) == (order, True)
    assert "It satisfies" in certify.verify(certify.certificate_of(answer)).claim
    assert gives_back(answer, definition, **options)


def test_a_right_factor_too_large_for_the_first_guesses_is_found():
    factor = refimpl.read_operator("(1 + z^37 - z^40)*M - 1", radix=2)
    product = refimpl.read_operator("z*M - 3", radix=2) * factor
    answer = refimpl.equation(product, begins=[1])
    assert (answer.order, answer.is_least) == (1, True)
    assert gives_back(answer, factor)


@pytest.mark.parametrize("seed", range(2))
def test_relations_among_the_states_lower_the_order(seed):
    answer = refimpl.equation(text := automaton(7, seed))
    assert answer.order < 7
    certify.certificate_of(answer)
    assert gives_back(answer, text)


def test_an_order_is_not_called_least_without_proof():
    # The series is 1/(1 − z^1001), and no guess is large enough to see it.
    answer = refimpl.equation("y(z) = (1 + z^1001)*y(z^2)")
    assert (answer.order, answer.is_least) == (1, False)
    assert "not proved least" in answer.about_order


@pytest.mark.parametrize("text", [TWO_FREE, "z*y(z^4) + (z-1)*y(z^2) - 2*y(z) = 0"])
def test_without_one_sequence_the_equation_is_that_of_all_solutions(text):
    answer = refimpl.equation(text)
    assert (answer.order, answer.terms, answer.is_least) == (2, None, False)
    with pytest.raises(InputError, match="none is singled out"):
        certify.certificate_of(answer)


@pytest.mark.parametrize(
    ("definition", "options", "count", "order"),
    [
        (STERN, {}, 30, 1),
        (STERN, {"offset": 1}, 700, 1),
        (RUDIN_SHAPIRO, {}, 50, 2),
        (RUDIN_SHAPIRO, {"field": "GF(5)"}, 50, 2),
        ("Sum_{k>=0} x^(2^k)", {}, 200, 1),
        ("Product_{k>=0} 1/(1 - x^(10^k))", {}, 120, 1),
        ("a(0) = 0, a(n) = a(floor(n/10)) + (n mod 10)", {}, 199, 1),
        ("y(z) = (1 + t*z)*y(z^2)", {"field": "QQ(t)"}, 20, 1),
        ("(1 - z - z^2)*y(z) = z + 0*y(z^2)", {"radix": 2}, 20, 0),
    ],
)
def test_a_guess_continues_the_sequence(definition, options, count, order):
    known = refimpl.terms(definition, count, **options)
    guess = refimpl.guess(known, field=options.get("field"))
    assert guess.order == order
    assert 6 <= guess.spare < len(known)
    assert "guess" in guess.to_json()["name"]
    assert gives_back(guess, definition, **options)


@pytest.mark.parametrize(
    "terms",
    [
        [n for n in range(2, 300) if all(n % d for d in range(2, n))],
        [int(round(n**0.5) ** 2 == n) for n in range(70)],
        # Its blocks repeat, so large equations fit these 100 terms and no more.
        list(refimpl.terms(automaton(6, 2), 99).values()),
    ],
)
def test_nothing_is_guessed_without_evidence(terms):
    with pytest.raises(CheckError, match="tried the radices 2 to 16"):
        refimpl.guess(terms)


@pytest.mark.parametrize("field", ["QQ", "GF(2)"])
def test_the_gaps_of_a_sparse_sequence_are_evidence(field):
    odd_catalan = [int(n & (n + 1) == 0) for n in range(100)]
    assert gives_back(refimpl.guess(odd_catalan, field=field), "Sum_{k>=0} x^(2^k-1)", field=field)


def test_a_wrong_late_term_spoils_a_guess():
    known = list(refimpl.terms(STERN, 520).values())
    with pytest.raises(CheckError, match="the radix 2"):
        refimpl.guess([*known[:-1], 0], radix=2)


def test_a_sequence_that_ends_is_a_polynomial():
    assert str(refimpl.guess([1, 2, *[0] * 20]).equation) == "y(z) = 1 + 2*z"


@pytest.mark.parametrize(
    ("text", "offset"),
    [
        ("1, -2, 3", None),
        ("1 -2 3", None),
        ("[1,\n-2\n, 3]", None),
        ("1, −2, 3, ...", None),
        ("1\n-2\n3\n", None),
        ('```\n"1"\n"-2"\n"3"\n```', None),
        ("# A000000\r\n5 1\r\n\r\n6\t-2\r\n7  3 # last", 5),
    ],
)
def test_lists_and_b_files(text, offset):
    read = read_term_file(BytesIO(text.encode("utf-16")), QQ)
    assert (list(map(str, read.terms)), read.offset) == (["1", "-2", "3"], offset)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1, 2,, 3", "missing"),
        ("1, 2 -3, 4", "commas or spaces"),
        ("1, 10, 1,000", "ambiguous"),
        ("0 1\n2 1", "line 2 .* index 2, where 1"),
        ("0 1\n1", "line 2 .* an index and one term"),
        ("0 1\n1 2 3", "line 2"),
        ("0,1\n1,1\n2,2\n3,1", "two columns"),
        ("5\n1,234\n7", "one term or several"),
        ("5\n(3)\n7", "minus sign"),
        ("#REF!\n3\n7", "spreadsheet"),
        ("1, z, 3", "term 2"),
        ("1, 2, ..., 9", "term 3"),
    ],
)
def test_doubtful_lists_are_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read_terms(text, QQ)
