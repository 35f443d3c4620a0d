"""Certificates to test with: two written by hand, and any that the solver writes."""

import json
from copy import deepcopy
from functools import cache

from certify.certified import certified
from certify.checker import CertificateError, Malformed, Rejected, TooLarge, check
from refimpl.algebra.budget import Budget
from refimpl.algebra.problem import Problem
from refimpl.api.computation import Computation
from refimpl.reading.problems import Defaults, read_request

ABSENT = ...  # Unlike object(), it gives a test the same name in every process.

# y(z^2) - y(z) = 1/z, solved by the constants plus z^(-1/2) + z^(-1/4) + ...
PLAIN = {
    "format": 1,
    "equation": {
        "field": "QQ",
        "radix": 2,
        "terms": [[0, "0", "-1"], [1, "0", "1"]],
        "rhs": [["-1", "1"]],
    },
    "ring": "hahn",
    "exponents": ["-1/4", "1/3"],
    "answer": {
        "format": 1,
        "dimension": 1,
        "valuations": ["0"],
        "basis": [{}],
        "particular": {"-1/4": "1"},
        "verified": True,
    },
    "witness": {
        "denominator": "8",
        "R": ["-4", "-2", "0"],
        "U": [[None, "-4"], ["-4", "-2"], ["0", None]],
        "basis": [["0", "0", "1"]],
        "particular": ["1", "1", "0"],
    },
}

# y(z^4) - 2*y(z^2) + y(z) = 0, solved by 1 and l.
LOGARITHM = {
    "format": 1,
    "equation": {
        "field": "QQ",
        "radix": 2,
        "terms": [[0, "0", "1"], [1, "0", "-2"], [2, "0", "1"]],
        "rhs": [],
    },
    "ring": "full",
    "exponents": ["0"],
    "answer": {
        "format": 1,
        "dimension": 2,
        "valuations": ["0", "0"],
        "basis": [
            [{"c": "1", "log": 0, "series": {"0": "1"}}],
            [{"c": "1", "log": 1, "series": {"0": "1"}}],
        ],
        "verified": True,
    },
    "witness": {
        "denominator": "1",
        "R": ["0"],
        "U": [[None, "0"], ["0", None]],
        "basis": [{"c": "1", "parts": [["1"]]}, {"c": "1", "parts": [["0"], ["1"]]}],
    },
}


def solved(equation, at="0", field="QQ", ring="hahn", radix=2):
    """The solver's certificate, which no checker has seen yet."""
    return json.loads(_solved(equation, at, field, ring, radix))


@cache
def _solved(equation, at, field, ring, radix):
    data = {"equation": equation, "field": field, "exponents": at.split(), "radix": radix}
    request = read_request(data, Defaults())
    problem = Problem(request.equation, request.exponents, ring)
    computation = Computation(problem, "fast", Budget())
    certificate = certified(computation, is_checked=False).certificate
    return json.dumps(certificate | {"answer": certificate["answer"] | {"verified": True}})


def edited(certificate, edits):
    """A copy with new values at paths like "witness.R.0"."""
    copy = deepcopy(certificate)
    for path, value in edits.items():
        holder = copy
        *parents, last = [int(key) if key.isdigit() else key for key in path.split(".")]
        for key in parents:
            holder = holder[key]
        if value is ABSENT:
            del holder[last]
        else:
            holder[last] = deepcopy(value)
    return copy


def outcome(certificate, **options):
    """The exit status and message; any other exception fails the test."""
    try:
        check(certificate, **options)
    except CertificateError as error:
        return {Rejected: 1, Malformed: 2, TooLarge: 3}[type(error)], str(error)
    return 0, "accepted"


def constant_equation(field, modulus, coefficients, entries):
    """A full certificate for Σ coefficients[i]·y(z^(2^i)) = 0, with its answer left empty."""
    terms = [[i, "0", a] for i, a in enumerate(coefficients) if a not in ("0", [])]
    edits = {"equation.field": field, "equation.terms": terms, "witness.basis": entries}
    edits |= {"answer.basis": [], "answer.valuations": []}
    return edited(LOGARITHM, edits | ({"equation.modulus": modulus} if modulus else {}))
