"""Writes proofs_map.md from the code and its tests: `python -m tests.paper.proofs_map`."""

import inspect
import re
from pathlib import Path

from refimpl import paper
from refimpl.paper.contracts import DEFINED
from tests.coq.marks import coq_mark

ROOT = Path(__file__).parents[2]
PAGE = ROOT / "proofs_map.md"

_NUMBERS = {
    "Question": [1],
    "Remark": [2, 4, 18, 25, 39, 47, 64, 65],
    "Example": [5, 9, 19, 30, 36, 40, 57],
    "Definition": [16, 32, 45, 55],
    "Lemma": [3, 6, 7, 8, 10, 11, 12, 14, 15, 20, 21, 24, 26, 27, 28, 31, 33, 34, 37, 59],
    "Corollary": [13],
    "Theorem": [17, 46, 56, 62],
    "Proposition": [22, 29, 35, 38, 48, 58, 60, 63],
    "Algorithm": [23, 41, 42, 43, 44, 61],
}
_NUMBERS["Lemma"] += range(49, 55)
_KINDS = {number: kind for kind, numbers in _NUMBERS.items() for number in numbers}
ENTRIES = [f"{_KINDS[number]} {number}" for number in range(1, 66)]
ENTRIES.insert(ENTRIES.index("Definition 45"), "Hypothesis 1")

_VALUES = "Exact: the test holds the printed values."
# What an entry that is no statement says, the function that shows it, and how faithful that is.
# A test is found by the entry's name, unless it is named here.
COMMENTARY = {
    "Question 1": (
        "Can the Hahn series solutions be computed on any finite set E of exponents?",
        paper.restricted_solutions,
        "Answered by Theorem 62.",
    ),
    "Remark 2": (
        "A truncated Hahn series may be infinite, so a finite set such as E_N is asked for.",
        paper.restricted_solutions,
        "Finite window: 40 terms below 0 are computed.",
    ),
    "Remark 4": (
        "P(L) is finite.",
        None,
        "No code: the coefficients of an `Operator` are polynomials on construction.",
    ),
    "Example 5": ("The operator z·φ² + (z − 1)·φ − 2.", paper.newton_polygon, _VALUES),
    "Example 9": ("ψ on the three pieces of that operator.", paper.psi_on_piece, _VALUES),
    "Remark 18": (
        "A well-ordered receptacle is easy to have; the point is that V is computable.",
        None,
        "No code: it explains the parts of Theorem 17.",
    ),
    "Example 19": ("V_0, V_1 and V_2 of Example 5.", paper.receptacle, _VALUES),
    "Remark 25": (
        "A Hahn series that is Mahler for two independent radices is rational in a root of z.",
        None,
        "No code: it rests on a theorem from elsewhere. Its argument needs coprime radices; see "
        "the [errata](docs/errata.md).",
        "test_independent_radices_can_share_their_denominators",
    ),
    "Example 30": ("ε(−3/4) = ε(−1/2) = 1/4.", paper.base_gap, _VALUES),
    "Example 36": ("The tree of −1/4 gives ε(−1/4) ≥ 1/8.", paper.bounds_on_tree, _VALUES),
    "Remark 39": (
        "Proposition 38 asks only for bounds below its seed.",
        paper.predecessors,
        "Exact: it is the first part of Lemma 34.",
        "test_lemma_34",
    ),
    "Example 40": ("Δ(0) gives ε(0) ≥ 1/2.", paper.bound_at_seed, _VALUES),
    "Remark 47": (
        "Section 6 allows an infinite R, though section 7 finds a finite one.",
        None,
        "No code: it points ahead to Theorem 56. Here R is always finite.",
    ),
    "Example 57": ("R_0, R_1 and R of Example 5 on E_8.", paper.star_closure, _VALUES),
    "Remark 64": (
        "The cost depends on τ̆, and through it on ℓ.",
        paper.tau_bound,
        "Corrected: τ̆ is at most ℓ^(−n).",
        "test_tau_is_below_the_inverse_of_the_printed_bound",
    ),
    "Remark 65": (
        "For Example 5, V is the set of the k − 1/2^n other than −1.",
        paper.receptacle,
        "Finite window: V_618 up to 8, and the multiples of 1/64 from −3/2 to 7.",
    ),
}

_HEAD = """\
# The paper, entry by entry

The numbers are those of the accepted manuscript of C. Faverjon and J. Roques, *Hahn series and
Mahler equations: algorithmic aspects*, J. London Math. Soc. 110 (2024) e12945,
[doi:10.1112/jlms.12945](https://doi.org/10.1112/jlms.12945).

The functions are in `refimpl.paper`; [docs/statements.md](docs/statements.md) shows how to call
them. A *seed* is an element of −S(L), and a *chain* is an increasing sequence of steps of π∘Ψ.
Everywhere d is the least common denominator of the slopes, V is the set of Theorem 17, and R is
finite.

- **Exact**: each call checks the whole conclusion for its input.
- **Finite window**: the entry is about an infinite object, and the row says which part is checked.
- **Corrected**: the printed form needs a change; see the [errata](docs/errata.md).
- **Coq**: the row says what is [proved in Coq](docs/coq.md), over any field and for any rational
  powers of z. An entry without this mark has no such proof.

`python -m tests.paper.proofs_map` writes this page from the docstrings and the tests.

| entry | what it says | function | test | how faithful |
|---|---|---|---|---|
"""


def _link(text, path, line):
    return f"[`{text}`]({path}#L{line})"


def _function_link(function):
    source = inspect.unwrap(function)
    path = source.__module__.replace(".", "/") + ".py"
    return _link(source.__name__, path, inspect.getsourcelines(source)[1])


def links_to_tests():
    return {
        found[1]: _link(found[1], path.relative_to(ROOT).as_posix(), number)
        for path in sorted(Path(__file__).parent.glob("test_*.py"))
        for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1)
        if (found := re.match(r"def (test_\w+)\(", line))
    }


def name_of_test(entry):
    return "test_" + re.sub(r"\W", "_", entry.lower())


def _from_docstring(function):
    summary, *rest = (" ".join(part.split()) for part in inspect.getdoc(function).split("\n\n"))
    caveats = [part for part in rest if part.startswith(("Finite window:", "Corrected:"))]
    return summary, function, " ".join(caveats) or "Exact."


def _cells(entry, tests):
    if entry in COMMENTARY:
        summary, function, fidelity, *named = COMMENTARY[entry]
    else:
        summary, function, fidelity, *named = _from_docstring(
            {**paper.STATEMENTS, **DEFINED}[entry]
        )
    test = tests[named[0] if named else name_of_test(entry)] if function or named else "–"
    fidelity += coq_mark(entry)
    return entry, summary, _function_link(function) if function else "–", test, fidelity


def page():
    tests = links_to_tests()
    rows = ["| " + " | ".join(_cells(entry, tests)) + " |\n" for entry in ENTRIES]
    others = [
        "- **{}**: {} {}, {}. {}\n".format(*_cells(name, tests))
        for name in paper.STATEMENTS
        if name not in ENTRIES
    ]
    return "".join([_HEAD, *rows, "\n## Claims without a number\n\n", *others])


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
