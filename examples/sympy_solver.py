"""Puiseux solutions of linear Mahler equations over QQ, by plain linear algebra in SymPy.

It speaks the protocol of docs/crosscheck.md, and shares no code with the package:

    mahler crosscheck --ring puiseux -- python examples/sympy_solver.py

It gives Puiseux solutions whatever the ring, so `--ring hahn` shows what it misses.
"""

import json
import re
import sys
from itertools import combinations
from math import ceil, gcd, lcm
from typing import Any

from sympy import QQ
from sympy.polys.matrices import DomainMatrix

# SymPy ships no types.
Rational = Any
TERM = re.compile(r"(-?)(\d+(?:/\d+)?)?\*?(z(?:\^(\d+))?)?")


def rational(text: str) -> Rational:
    return QQ(*map(int, text.split("/")))


def polynomial(text: str) -> list[tuple[int, Rational]]:
    """The nonzero (degree, coefficient) pairs of a sum such as `-2 + 1/3*z^2`."""
    pairs = []
    for term in filter(None, text.replace(" ", "").replace("-", "+-").split("+")):
        if not (match := TERM.fullmatch(term)):
            raise ValueError(f"cannot read the term {term}")
        sign, number, power, degree = match.groups()
        pairs.append((int(degree or 1) if power else 0, rational(sign + (number or "1"))))
    return [(degree, coefficient) for degree, coefficient in pairs if coefficient]


def possible_valuations(
    terms: list[tuple[int, int, Rational]], rhs: list[tuple[int, Rational]]
) -> set[Rational]:
    """Where two terms tie for the lowest power of z, or the lowest meets the right-hand side."""
    ties = {QQ(k - j, m - n) for (m, j, _), (n, k, _) in combinations(terms, 2) if m != n}
    lowest = {v: sorted(m * v + j for m, j, _ in terms)[:2] for v in ties}
    slopes = {v for v, (first, second) in lowest.items() if first == second}
    return slopes | {max(QQ(q - j, m) for m, j, _ in terms) for q, _ in rhs}


def solve(problem: dict[str, Any]) -> dict[str, Any]:
    if problem["field"] != "QQ" or problem["ring"] == "full":
        return {"unsupported": "only series over QQ"}
    radix, rhs = problem["radix"], polynomial(problem["rhs"])
    # (m, j, a) is the term a·z^j·y(z^m).
    terms = [
        (radix**i, j, a)
        for i, text in enumerate(problem["coefficients"])
        for j, a in polynomial(text)
    ]
    asked = {rational(text) for text in problem["exponents"]}
    valuations = possible_valuations(terms, rhs)
    if not valuations:
        return {"basis": []}

    # The ramification of a Puiseux solution is prime to the radix.
    d = lcm(*(int(v.denominator) for v in valuations))
    while gcd(d, radix) > 1:
        d //= gcd(d, radix)
    top = ceil(max(valuations | asked))
    unknowns = [QQ(k, d) for k in range(ceil(min(valuations) * d), top * d + 1)]

    # One equation for each power of z that no coefficient above z^top can reach.
    # The last column is the multiplier of the right-hand side.
    reach, last = min(m * top + j for m, j, _ in terms), len(unknowns)
    rows = {QQ(q): {last: -b} for q, b in rhs} or {None: {last: QQ(1)}}
    for column, v in enumerate(unknowns):
        for m, j, a in terms:
            if (q := m * v + j) <= reach:
                row = rows.setdefault(q, {})
                row[column] = row.get(column, 0) + a
    nonzero = [{column: a for column, a in row.items() if a} for row in rows.values()]
    matrix = DomainMatrix(dict(enumerate(filter(None, nonzero))), (len(rows), last + 1), QQ)

    # The kernel comes in echelon form, so at most one vector uses the last column.
    answer: dict[str, Any] = {"basis": [], "particular": None} if rhs else {"basis": []}
    for *values, multiplier in matrix.nullspace(divide_last=True).to_list():
        pairs = zip(unknowns, values, strict=True)
        series = {str(v): str(value) for v, value in pairs if value and v in asked}
        if multiplier:
            answer["particular"] = series
        else:
            answer["basis"].append(series)
    return answer


if __name__ == "__main__":
    for line in sys.stdin:
        print(json.dumps(solve(json.loads(line))), flush=True)
