"""The checker of sequences: each check rejects its own forgery, and no edit proves a false term."""

import json
from copy import deepcopy
from functools import cache
from importlib.resources import files
from random import Random

import pytest
from flint import fmpq, fmpz_mat
from jsonschema import Draft202012Validator

import certify
import refimpl
from certify.checker import CertificateError, Malformed, Rejected, TooLarge, check
from certify.checker.data.meter import Meter
from certify.checker.data.reading_sequences import read_sequence
from certify.checker.sequences.division import Divisor
from certify.checker.sequences.span import Span
from tests.sequences.test_equations import RUDIN_SHAPIRO
from tests.sequences.test_terms import STERN

ANSWERS = {
    "recursion": lambda: refimpl.terms(RUDIN_SHAPIRO, at=[0, 3, 10**9]),
    "sections": lambda: refimpl.terms("(1-z)*y(z) = y(z^2), y(0) = 1", at=[1, 2, 2**12 + 5]),
    "cancelling": lambda: refimpl.terms("a(0) = 0, a(n) = a(floor(n/2)) + 1", at=[999, 2**17 + 5]),
    "pole": lambda: refimpl.terms("y(z) = (z+z^2)*y(z^2) + z^3", at=[10**6], begins=[2], offset=-1),
    "order 2": lambda: refimpl.equation(RUDIN_SHAPIRO),
    "slope": lambda: refimpl.terms("z*y(z) = (1+z+z^2)*y(z^2)", at=[2, 10**9]),
    "equation": lambda: refimpl.equation("z^2*y(z) = (1+z^2)*y(z^2) - y(z^4)", begins=[1, 0, 1]),
    "extension": lambda: refimpl.equation("y(z) = z + a*y(z^2)", field="QQ[a]/(a^2+1)"),
}
ONE, Z, ROOT = ([[exponent, "1", ["1"]]] for exponent in ("0", "1", "1/2"))


@cache
def honest(name):
    return json.loads(json.dumps(certify.certificate_of(ANSWERS[name]())))


def edited(certificate, path, value):
    place = result = deepcopy(certificate)
    for key in path[:-1]:
        place = place[key]
    if value is ...:
        del place[path[-1]]
    else:
        place[path[-1]] = value
    return result


@pytest.mark.parametrize(
    ("name", "path", "value", "number", "reason"),
    [
        ("recursion", ("witness", "combinations", 1), [[0, ONE]], 1, "not q times"),
        ("recursion", ("witness", "combinations", 1), [[1, Z]], 1, "not q times"),
        ("recursion", ("witness", "combinations", 0), [[0, ONE], [1, ONE]], 1, "not q times"),
        ("sections", ("witness", "combinations", 0), [], 1, "lowest term"),
        ("sections", ("witness", "combinations", 0), [[0, Z]], 1, "lowest term"),
        ("sections", ("witness", "combinations", 0), [[0, [["0", "1", ["2"]]]]], 1, "lowest term"),
        ("sections", ("sequence", "rows", 0, "rhs"), ROOT, 1, "fractional"),
        ("slope", ("witness", "through"), "1", 2, "exceed the threshold"),
        ("sections", ("witness", "through"), "1", 2, "whole powers, from"),
        ("sections", ("witness", "through"), "3", 2, "fails at z\\^3"),
        ("sections", ("witness", "series", 0), ROOT, 2, "whole powers"),
        ("sections", ("sequence", "lowest"), "1", 2, "whole powers, from"),
        ("sections", ("sequence", "conditions", 0, 1), "2", 2, "does not hold"),
        ("sections", ("sequence", "conditions", 0), [[[0, "9", "1"]], "0"], 2, "must lie"),
        ("sections", ("sequence", "conditions"), [], 3, "1 of the coefficients"),
        ("sections", ("sequence", "conditions", 0), [[[0, "0", "0"]], "0"], 3, "remain free"),
        ("pole", ("sequence", "conditions"), [], 3, ": 1 of the coefficients"),
        ("slope", ("witness", "deciding"), "0", 3, "at least the threshold"),
        ("recursion", ("answer", "terms", "3"), "1", 4, "term 3"),
        ("recursion", ("answer", "terms", "03"), "0", 4, "spelling"),
        ("recursion", ("answer", "terms", "1000000000"), "0", 4, "term 1000000000"),
        ("sections", ("answer", "terms", "3"), "0", 4, "term 3"),
        ("sections", ("witness", "multipliers"), ..., 4, "needs multipliers"),
        ("sections", ("witness", "multipliers"), [], 4, "not in z\\^radix"),
        ("sections", ("witness", "multipliers", 0), [], 4, "multiplier 1"),
        ("cancelling", ("answer", "terms", "131077"), "17", 4, "term 131077"),
        ("cancelling", ("witness", "divisors", 0), [], 4, "divisor 1"),
        ("cancelling", ("witness", "divisors", 1), Z, 4, "divisor 2"),
        ("cancelling", ("witness", "divisors", 1), [["0", "1/2", ["1", "1"]]], 4, "divisor 2"),
        ("cancelling", ("witness", "divisors"), ..., 4, "not in z\\^radix"),
        ("equation", ("answer", "equation", "rhs"), ONE, 5, "does not satisfy"),
        ("equation", ("answer", "equation", "rhs"), ROOT, 5, "fractional"),
        ("equation", ("answer", "equation", "terms"), [[0, 0, [["-99", "1", ["1"]]]]], 5, "short"),
    ],
)
def test_each_check_rejects_its_forgery(name, path, value, number, reason):
    with pytest.raises(Rejected, match=reason) as caught:
        check(edited(honest(name), path, value))
    assert caught.value.check == number


def test_an_equation_that_fails_only_far_out_is_rejected():
    certificate = certify.certificate_of(refimpl.equation(STERN))
    late = [[str(10**20), "1", ["1"]]]
    with pytest.raises(Rejected, match="does not satisfy"):
        check(edited(certificate, ("answer", "equation", "rhs"), late))


@pytest.mark.parametrize("name", ["equation", "order 2"])
def test_an_equation_with_one_more_term_is_rejected(name):
    equation = honest(name)["answer"]["equation"]
    for exponent in range(64):
        term = [str(exponent), "1", ["1"]]
        forgeries = [(("rhs",), [*equation["rhs"], term])]
        forgeries += [(("terms", k, 2), [*t[2], term]) for k, t in enumerate(equation["terms"])]
        for path, value in forgeries:
            with pytest.raises(Rejected, match="does not satisfy"):
                check(edited(honest(name), ("answer", "equation", *path), value))


def test_an_equation_may_reach_the_last_known_term_and_no_further():
    through = int(honest("order 2")["witness"]["through"])
    for pole, reason in ((through, "does not satisfy"), (through + 1, "too short")):
        terms = [[0, 0, [[str(-pole), "1", ["1"]]]]]
        with pytest.raises(Rejected, match=reason):
            check(edited(honest("order 2"), ("answer", "equation", "terms"), terms))


def test_the_span_has_the_rank_of_its_vectors():
    field, random = read_sequence(honest("sections"), Meter(None, lambda: 0)).ring.field, Random(0)
    for _ in range(100):
        rows = [[random.choice([-1, 0, 0, 1, 2]) for _ in range(4)] for _ in range(4)]
        span = Span(field)
        for row in rows:
            span.add({(n, 0): field.read(str(x), "") for n, x in enumerate(row)})
        assert span.rank == fmpz_mat(rows).rank()


def test_the_verdict_states_the_system_the_conditions_and_the_terms():
    verdict = check(honest("recursion"))
    assert verdict.equation == "-y0(z^2) - z*y1(z^2) + y0(z) = 0,\n-y0(z^2) + z*y1(z^2) + y1(z) = 0"
    assert verdict.claim.startswith(
        "In series with whole powers from z^0 on, there is exactly one solution with y0[0] = 1, "
        "where [n] is the coefficient of z^n. The answer gives coefficients of it: y0[0] = 1, "
        "y0[3] = -1, y0[1000000000] = 1. If this system was translated"
    )
    assert [each.counts for each in verdict.checks[2:]] == [
        {"rank": 2},
        {"terms": 3, "far terms": 1},
    ]
    assert check(honest("extension")).equation == "-a*y(z^2) + y(z) = z"
    assert "y0(z^4)" in check(honest("order 2")).claim


def places(data, path=()):
    if path:
        yield path
    if isinstance(data, dict | list):
        keys = data if isinstance(data, dict) else range(min(3, len(data)))
        for key in keys:
            yield from places(data[key], (*path, key))


@pytest.mark.parametrize("name", ["recursion", "sections", "cancelling"])
def test_no_edit_of_the_witness_proves_a_false_term(name):
    far = max(honest(name)["answer"]["terms"], key=int)
    false = edited(honest(name), ("answer", "terms", far), "2")
    for path in places(false["witness"], ("witness",)):
        for value in (..., "2", "-1", 1, []):
            with pytest.raises(CertificateError):
                check(edited(false, path, value))


@pytest.mark.parametrize(
    ("dividend", "quotient"),
    [(["1", "0", "-1"], {0: 1, 1: 1}), (["0", "3"], dict.fromkeys(range(1, 41), 3)), (["0"], {})],
)
def test_the_checker_divides_series_with_or_without_a_remainder(dividend, quotient):
    ring = read_sequence(honest("sections"), Meter(None, lambda: 0)).ring
    f, d = (ring.read([["0", "1", entries]], "") for entries in (dividend, ["1", "-1"]))
    assert {int(e): int(c) for e, c in Divisor(d).divide(f, fmpq(40)).terms()} == quotient


def test_any_value_anywhere_is_answered_by_a_verdict_or_a_refusal():
    certificate, refused = honest("extension"), 0
    for path in places(certificate):
        for value in (..., None, 7, "-3", [], {}):
            try:
                check(edited(certificate, path, value))
            except CertificateError:
                refused += 1
    assert refused > 300


@pytest.mark.parametrize("key", ["lowest", "deciding"])
def test_a_huge_range_is_refused_before_the_work(key):
    path, value = {"lowest": ("sequence", "-"), "deciding": ("witness", "")}[key]
    with pytest.raises(TooLarge):
        check(edited(honest("sections"), (path, key), f"{value}{10**30}"))


def test_a_repeated_place_is_malformed():
    twice = [[0, 0, ONE], [0, 0, Z]]
    with pytest.raises(Malformed, match="same place"):
        check(edited(honest("sections"), ("sequence", "rows", 0, "terms"), twice))


@pytest.mark.parametrize("name", ANSWERS)
def test_the_schema_admits_real_certificates_and_no_other_key(name):
    text = (files("certify") / "schemas" / "sequence-certificate-2.json").read_bytes()
    Draft202012Validator.check_schema(schema := json.loads(text))
    validator = Draft202012Validator(schema)
    validator.validate(honest(name))
    assert not validator.is_valid(edited(honest(name), ("witness", "more"), 1))
    assert "the translation was not checked" in check(honest(name)).claim
