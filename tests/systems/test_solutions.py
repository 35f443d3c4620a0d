"""The solutions of systems, against their equations and against the solver of one equation."""

import os
from fractions import Fraction
from random import Random

import pytest
import sympy

import certify
import refimpl
from refimpl import InputError, LimitError, read_system
from refimpl.reductions.scalar import equation_of
from tests.systems import examples
from tests.systems.examples import FIXED, drawn, polynomial

ROUNDS = int(os.environ.get("SYSTEM_ROUNDS", "6"))
AT = [Fraction(k, 4) for k in range(-12, 13)]
FIELDS = ["QQ", "GF(2)", "GF(5)", "QQ[a]/(a^2-2)", "GF(3)(t)"]


def require_solved(answer):
    """Each equation holds at each exponent of AT, by single coefficients."""
    system = answer.system
    for y in [*answer.basis, *filter(None, [answer.particular])]:
        for row in system.rows:
            for x in AT[::-3]:
                total = sum(
                    system.field.export(c) * y[k].coefficient((x - j) / system.radix**i)
                    for (i, k), a in row.terms.items()
                    for j, c in a.terms.items()
                )
                if y is answer.particular:
                    total -= system.field.export(row.rhs.coefficient(x))
                assert not (
                    total % p
                    if type(total) is int and (p := system.field.characteristic)
                    else total
                )


def rank(vectors):
    return sympy.Matrix(vectors).rank() if vectors else 0


@pytest.mark.parametrize("ring", ["hahn", "puiseux", "full", "rational"])
@pytest.mark.parametrize("text", FIXED)
def test_every_kind_of_system_is_certified_in_every_ring(text, ring):
    closed = certify.solve(text, ring=ring, closed_form=True, upto=3)
    assert certify.verify(closed.certificate, equation=text).field == "QQ"
    answer = certify.solve(text, ring=ring, upto=3, depth=1)
    assert (answer.dimension, answer.valuations) == (closed.dimension, closed.valuations)
    if ring != "full":
        require_solved(answer)


@pytest.mark.parametrize(
    ("text", "dimensions", "is_solvable"),
    [
        (examples.RUDIN_SHAPIRO, [0, 1, 1, 2], False),
        (examples.WITH_XI, [1, 2, 2, 2], True),
        (examples.SINGULAR, [1, 1, 1, 1], False),
        (examples.WITH_LOGARITHM, [1, 1, 1, 2], False),
        (examples.UNSOLVABLE, [1, 1, 1, 1], False),
        (examples.GOLDEN, [0, 0, 0, 2], False),
        (examples.GOLDEN_XI, [0, 0, 1, 3], False),
        (examples.NILPOTENT, [0, 0, 0, 0], True),
    ],
)
def test_the_dimensions_in_the_four_rings(text, dimensions, is_solvable):
    rings = ("rational", "puiseux", "hahn", "full")
    answers = [refimpl.solve(text, ring=ring, closed_form=True) for ring in rings]
    assert [answer.dimension for answer in answers] == dimensions
    assert (answers[2].particular is not None) == is_solvable


def test_the_basis_is_canonical_whatever_combination_was_solved_for():
    answer = refimpl.solve(examples.UNCOUPLED, upto=3).to_json()
    assert answer["basis"] == [
        [{"0": "1", "1": "1", "2": "1", "3": "1"}, {}],
        [{}, {"0": "1", "1": "-1", "2": "-1", "3": "1"}],
    ]


@pytest.mark.parametrize("field", FIELDS)
def test_drawn_systems_are_certified_and_solve_their_equations(field):
    random, solutions = Random(field), 0
    for _ in range(ROUNDS):
        try:
            system = drawn(random, field)
            certify.solve(system, ring="full", closed_form=True, upto=1)
            answers = [certify.solve(system, AT, ring=ring) for ring in ("hahn", "rational")]
        except (InputError, LimitError):
            continue
        for answer in answers:
            require_solved(answer)
            solutions += answer.dimension
    assert solutions


@pytest.mark.parametrize("seed", range(ROUNDS))
def test_a_companion_system_has_the_solutions_of_its_equation(seed):
    random = Random(seed)
    a, b = polynomial(random, low=-1), polynomial(random)
    equation = (refimpl.read_operator(f"M - z*({a})", radix=2)) * refimpl.read_operator(
        f"M - (1 + z*({b}))", radix=2
    )
    low, middle, _ = (c.spell() for c in equation.coefficients)
    system = read_system([[0, 1], [f"-({low})", f"-({middle})"]], radix=2)
    for ring in ("hahn", "puiseux"):
        ours, theirs = certify.solve(system, AT, ring=ring), refimpl.solve(equation, AT, ring=ring)
        first = [[y[0].coefficient(x) for x in AT] for y in ours.basis]
        second = [[y.coefficient(x) for x in AT] for y in theirs.basis]
        assert ours.dimension == theirs.dimension > 0
        assert rank(first) == rank(second) == rank(first + second)
        for y in ours.basis:
            assert all(y[1].coefficient(2 * x) == y[0].coefficient(x) for x in AT[::-5])
    assert refimpl.inspect(system).regular_singular == refimpl.inspect(equation).regular_singular


@pytest.mark.parametrize("seed", range(ROUNDS))
@pytest.mark.parametrize(
    ("rows", "is_regular"), [("[[1, z], [1, -z]]", False), ("[[1 + z, z], [z**2, 1]]", True)]
)
def test_a_gauge_transformation_carries_solutions_and_keeps_the_verdict(rows, is_regular, seed):
    random, z = Random(seed), sympy.Symbol("z")
    matrix = sympy.Matrix(sympy.sympify(rows))
    p, q = (sympy.sympify(polynomial(random, low=-1)) for _ in range(2))
    gauge = sympy.Matrix([[1, p], [0, z]]) * sympy.Matrix([[1, 0], [q, 1]])
    moved = gauge.subs(z, z**2) * matrix * gauge.adjugate() / z
    old, new = (certify.solve(m, AT, radix=2) for m in (matrix, moved))
    terms = [[sympy.expand(g * z**2).as_poly(z).terms() for g in row] for row in gauge.tolist()]
    carried = [
        [
            sum(c * y[k].coefficient(x + 2 - j) for k in (0, 1) for (j,), c in row[k])
            for row in terms
            for x in AT
        ]
        for y in old.basis
    ]
    found = [[entry.coefficient(x) for entry in y for x in AT] for y in new.basis]
    assert rank(carried) == rank(found) == rank(carried + found) == new.dimension > 0
    verdicts = {refimpl.inspect(m, radix=2).regular_singular for m in (matrix, moved)}
    assert verdicts == {is_regular}


@pytest.mark.parametrize("seed", range(ROUNDS))
def test_a_planted_rational_solution_is_found(seed):
    random, z = Random(seed), sympy.Symbol("z")

    def some():
        return sympy.sympify(polynomial(random))

    planted = sympy.Matrix([some() / (1 - z * some()), some() / z])
    matrix = sympy.Matrix([[2 + z * some(), z * some()], [some(), 3 + z * some()]])
    rhs = planted.subs(z, z**2) - matrix * planted
    answer = certify.solve(matrix, radix=2, rhs=rhs, ring="rational")
    assert (answer.particular.to_sympy() - planted).applyfunc(sympy.cancel) == sympy.zeros(2, 1)


def test_the_equation_of_one_unknown_has_the_least_order():
    system = read_system(examples.WITH_XI)
    assert equation_of(system) == refimpl.read_equation("z*f(z^2) - z*f(z) = 1")
    assert len(equation_of(system, 1).coefficients) == 3


def test_values_are_those_of_the_series():
    values = refimpl.evaluate(examples.CONSTANT_ONLY, "1/2", digits=6)
    assert values.basis == (("2.00000", "2.00000"),)
    assert values.particular == ("0", "1.14286")
    values = refimpl.evaluate(examples.RUDIN_SHAPIRO, "1/3", digits=12)
    [y] = refimpl.solve(examples.RUDIN_SHAPIRO, upto=40).basis
    for value, entry in zip(values.basis[0], y, strict=True):
        assert abs(Fraction(value) - sum(c / 3 ** int(e) for e, c in entry.terms.items())) < 1e-11
    assert refimpl.evaluate(examples.WITH_XI, "1/2").left_out == 1
