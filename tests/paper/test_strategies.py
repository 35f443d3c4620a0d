from math import gcd

import pytest
from hypothesis import Phase, find, given, settings

import refimpl
from certify import strategies
from certify.strategies import exponents, operators, planted_operators, series
from refimpl.paper.polygon import polygon_of
from refimpl.paper.section6_star import rank

GF_5 = refimpl.read_field("GF(5)")


@given(planted_operators())
def test_planted_solutions_are_independent_solutions(planted):
    operator, solutions = planted
    assert not any(map(operator, solutions))
    assert rank(solutions) == len(solutions) > 0
    assert refimpl.solve(operator, at=[]).dimension >= len(solutions)


@given(
    operators(field=GF_5, radix=7, min_order=2, max_order=2),
    planted_operators(field=GF_5, radix=7, min_order=2, max_order=2),
    series(field=GF_5, max_terms=2, max_height=3),
    exponents(max_height=3),
)
def test_the_bounds_are_kept(operator, planted, f, v):
    for drawn in operator, planted[0]:
        assert (drawn.field, drawn.radix, drawn.order) == (GF_5, 7, 2)
    assert f.field == GF_5
    assert len(f.terms) <= 2
    assert all(max(abs(e.numerator), e.denominator) <= 3 for e in (v, *f.support))


def has_solution_beyond_puiseux(operator):
    hahn, puiseux = (refimpl.solve(operator, at=[], ring=ring) for ring in ("hahn", "puiseux"))
    return hahn.dimension > puiseux.dimension


@pytest.mark.parametrize(
    "kind",
    [
        lambda operator: polygon_of(operator).kappa >= 3,
        lambda operator: operator.radix == 6,
        lambda operator: gcd(polygon_of(operator).d, operator.radix) > 1,
        lambda operator: operator.field.characteristic in (2, 3) and operator.radix == 6,
        lambda operator: not all(operator.coefficients),
        has_solution_beyond_puiseux,
    ],
)
def test_the_hard_kinds_of_operator_occur(kind):
    search = settings(max_examples=1000, phases=[Phase.generate])
    assert kind(find(operators(), kind, settings=search))


@pytest.mark.parametrize(
    ("strategy", "bounds"),
    [
        (operators, {"min_order": 3, "max_order": 2}),
        (operators, {"radix": 1}),
        (operators, {"max_degree": -1}),
        (planted_operators, {"min_order": 0}),
        (series, {"max_terms": -1}),
        (exponents, {"max_height": 0}),
    ],
)
def test_impossible_bounds_are_refused(strategy, bounds):
    with pytest.raises(refimpl.InputError):
        strategy(**bounds)


def test_the_public_names():
    assert strategies.__all__ == ["exponents", "fields", "operators", "planted_operators", "series"]
