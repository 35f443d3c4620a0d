"""Certificates of format 2: small ones that are worked out here, and any that the solver writes."""

import json
from fractions import Fraction
from functools import cache
from math import comb

from certify.certified import certified_closed
from refimpl.algebra.budget import Budget
from refimpl.algebra.problem import Problem
from refimpl.api.computation import Computation
from refimpl.printing.json_answer import answer_data, equation_data
from refimpl.reading.problems import Defaults, read_request
from tests.checker.certificates import edited


def runs(terms):
    return [
        [str(exponent), "1", [a if isinstance(a, list | dict) else str(a)]]
        for exponent, a in terms.items()
    ]


def form(*parts, **keys):
    return {"parts": [list(map(runs, part)) for part in parts], **keys}


def certificate(rows, rhs, ring, exponents, witness, answer):
    """`rows` has the coefficients of y(z), y(z^2), … as dictionaries."""
    terms = [[i, str(j), str(a)] for i, row in enumerate(rows) for j, a in row.items()]
    right = [[str(j), str(a)] for j, a in rhs.items()]
    return {
        "format": 2,
        "equation": {"field": "QQ", "radix": 2, "terms": terms, "rhs": right},
        "ring": ring,
        "question": {"exponents": exponents},
        "answer": {"format": 1, "dimension": 1, "valuations": ["0"], "verified": True, **answer},
        "witness": {"through": "0", "xi": [], "basis": [form([{0: 1}])], **witness},
    }


DIFFERENCE = [{0: -1}, {0: 1}]
XI = [[runs({-1: 1}), runs({0: 1})]]
# y(z^2) − y(z) = 1/z is solved by ξ = z^(−1/2) + z^(−1/4) + …
TAIL = certificate(
    DIFFERENCE, {-1: 1}, "hahn", ["-1/2", "-1/3", "-3/8", "-1/8", "0"],
    {"xi": XI, "particular": form([{}, {0: 1}])},
    {"basis": [{"0": "1"}], "particular": {"-1/2": "1", "-1/8": "1"}},
)  # fmt: skip
CLOSED = edited(TAIL, {
    "question": {"closed": "0"}, "answer.format": 2, "answer.upto": "0",
    "answer.xi": [[{"-1": "1"}, {"0": "1"}]], "answer.basis": [[{"0": "1"}]],
    "answer.particular": [{}, {"0": "1"}],
})  # fmt: skip
GRID = edited(TAIL, {"question": {"grid": ["-4", "0", "8"]}, "answer.particular.-1/4": "1"})
NOT_PUISEUX = edited(TAIL, {
    "ring": "puiseux", "witness.xi": [], "witness.particular": None, "answer.particular": None,
})  # fmt: skip
# y(z^2) − y(z) = 1 is solved by l, and by no series.
OBSTRUCTED = certificate(
    DIFFERENCE, {0: 1}, "hahn", ["0"],
    {"particular": None, "obstruction": form([], [{0: 1}])},
    {"basis": [{"0": "1"}], "particular": None},
)  # fmt: skip
# y(z^2) − y(z) is a multiple of 1 + 1/z: the solutions are 1 and l + ξ.
LOGARITHM = certificate(
    [{-2: 1, 0: 1}, {-2: -1, -1: -1, 0: -2}, {-1: 1, 0: 1}], {}, "hahn", ["0"],
    {"xi": XI, "others": [form([{}, {0: 1}], [{0: 1}])]},
    {"basis": [{"0": "1"}]},
)  # fmt: skip
# It is a multiple of 1 + 1/z^2: both slope seeds lie on the lattice, and only 1 is a solution.
LATTICE = certificate(
    [{-4: 1, 0: 1}, {-4: -1, -2: -1, 0: -2}, {-2: 1, 0: 1}], {}, "puiseux", ["0"],
    {}, {"basis": [{"0": "1"}]},
)  # fmt: skip
# It is a multiple of 1/z^4 − 1/z: the solutions are 1/z^2 + 1/z and 1.
TWO = certificate(
    [{-8: 1, -2: -1}, {-8: -1, -4: -1, -2: 1, -1: 1}, {-4: 1, -1: -1}], {}, "puiseux", ["-1"],
    {"basis": [form([{-2: 1, -1: 1}]), form([{0: 1}])]},
    {"dimension": 2, "valuations": ["-2", "0"], "basis": [{"-1": "1"}, {}]},
)  # fmt: skip
# (φ − 1)² y = 0 is solved by 1 and l.
FULL = certificate(
    [{0: 1}, {0: -2}, {0: 1}], {}, "full", ["0"],
    {"basis": [form([{0: 1}]), form([], [{0: 1}])]},
    {"dimension": 2, "valuations": ["0", "0"],
     "basis": [[{"c": "1", "log": log, "series": {"0": "1"}}] for log in (0, 1)]},
)  # fmt: skip
GOLDEN = certificate(
    [{0: -1}, {0: -1}, {0: 1}], {}, "full", ["0"],
    {"basis": [form([{0: ["1"]}], minimal_polynomial=["-1", "-1", "1"])]},
    {"dimension": 2,
     "basis": [[{"c": "c", "minimal_polynomial": "c^2 - c - 1", "log": 0, "series": {"0": "1"}}]]},
)  # fmt: skip
SPLIT = edited(GOLDEN, {
    "question": {"closed": "0"}, "witness.extension": ["-1", "-1", "1"],
    "witness.basis": [form([{0: ["1"]}], c=c) for c in (["0", "1"], ["1", "-1"])],
    "answer.format": 2, "answer.upto": "0", "answer.xi": [], "answer.valuations": ["0", "0"],
    "answer.field": "QQ[c]/(c^2 - c - 1)",
    "answer.basis": [[{"c": c, "log": 0, "series": [{"0": "1"}]}] for c in ("c", "-c + 1")],
})  # fmt: skip
# (1 − z)·y(z) = y(z^2) counts binary partitions. After m steps the denominator is (1 − t)^m.
POWERS = [[["0", "1", [str(comb(m, k)) for k in range(m + 1)]]] for m in range(1, 8)]
PARTITIONS = certificate(
    [{0: 1, 1: -1}, {0: -1}], {}, "hahn", ["0", "1", "10", "21/2", "100"],
    {"far": {"denominator": "1", "multipliers": POWERS}},
    {"basis": [{"0": "1", "1": "1", "10": "14", "100": "9828"}]},
)  # fmt: skip
# z·y(z) = 1 has no slope seed.
ORDER_0 = certificate(
    [{1: 1}], {0: 1}, "puiseux", ["-1"], {"basis": [], "particular": form([{-1: 1}])},
    {"dimension": 0, "valuations": [], "basis": [], "particular": {"-1": "1"}},
)  # fmt: skip
# y(z^2) − y(z^8) = z + z^3, times z^(1/2), is solved by the sum of z^(4^m/2) + z^(3·4^m/2).
LACUNARY = certificate(
    [{}, {"1/2": 1}, {}, {"1/2": -1}], {"3/2": 1, "7/2": 1}, "puiseux",
    ["3/2", "2", "5/2", str(2**39), str(2**40), str(3 * 2**39)],
    {"through": "1/2", "particular": form([{"1/2": 1}]),
     "far": {"denominator": "2", "multipliers": []}},
    {"basis": [{}], "particular": {"3/2": "1", "2": "1", str(2**39): "1", str(3 * 2**39): "1"}},
)  # fmt: skip
# (φ − 1)² y = z^(−4/3) is solved by the sum of (m − 1)·z^(−4/(3·2^m)).
NESTED = edited(certificate(
    [{0: 1}, {0: -2}, {0: 1}], {"-4/3": 1}, "hahn", [],
    {"xi": [[runs({"-4/3": 1}), runs({0: 1})], [[], runs({0: 1}), runs({0: 1})]],
     "particular": form([{}, {}, {0: 1}])},
    {"basis": [{"0": "1"}], "particular": {f"-1/{3 * 2**m}": str(m + 1) for m in range(5)}},
), {"question": {"grid": ["-16", "0", "48"]}})  # fmt: skip
# y(z^2) − y(z) = z^(−80)/(1 + z + z^2) has no Puiseux solution, for its term in z^(−79).
DIVIDED = certificate(
    [{0: -1, 1: -1, 2: -1}, {0: 1, 1: 1, 2: 1}], {-80: 1}, "puiseux", ["0"],
    {"particular": None}, {"basis": [{"0": "1"}], "particular": None},
)  # fmt: skip


def solved(equation, at, field="QQ", ring="hahn", radix=2):
    """The solver's certificate: for the exponents in a string, or closed up to an integer."""
    return json.loads(_solved(equation, at, field, ring, radix))


@cache
def _solved(equation, at, field, ring, radix):
    exponents = at.split() if isinstance(at, str) else ["0"]
    data = {"equation": equation, "field": field, "exponents": exponents, "radix": radix}
    request = read_request(data, Defaults())
    problem = Problem(request.equation, request.exponents, ring)
    computation = Computation(problem, "fast", Budget())
    if not isinstance(at, str):
        space = computation.closed_space(Fraction(at))
        return json.dumps(certified_closed(computation, space, is_checked=False).certificate)
    return json.dumps(
        {
            "format": 2,
            "equation": equation_data(problem.equation),
            "ring": ring,
            "question": {"exponents": exponents},
            "answer": answer_data(problem, computation.space, verified=True),
            "witness": computation.closed_witness().data(),
        }
    )
