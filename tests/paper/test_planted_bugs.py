"""Bugs planted in refimpl.paper, which `mahler statements --examples 100` must catch alone."""

import dataclasses
from fractions import Fraction

import pytest

from certify.statements import try_statement
from refimpl import paper
from refimpl.paper import section6_complement, section8_solving
from refimpl.paper.exact import exact_receptacle
from refimpl.paper.polygon import Polygon, polygon_of


def spacing_without_d(patch):
    right = Polygon.__init__

    def wrong(polygon, operator):
        right(polygon, operator)
        polygon.spacing = Fraction(1, operator.radix**operator.order)

    patch.setattr(Polygon, "__init__", wrong)


def tau_without_the_gaps(patch):
    right = paper.tau_bound._body

    def wrong(operator):
        return dataclasses.replace(right(operator), tau=polygon_of(operator).spacing)

    patch.setattr(paper.tau_bound, "_body", wrong)


def tau_without_the_gaps_or_its_formula(patch):
    """Only an operator with a gap under the spacing shows that the bound is then false."""
    tau_without_the_gaps(patch)
    patch.setattr(paper.tau_bound, "_formula", None)


def star_without_its_second_condition(patch):
    def wrong(operator, inside):
        members = exact_receptacle(operator)
        return inside.issuperset(polygon_of(operator).seeds) and all(r in members for r in inside)

    patch.setattr(section6_complement, "_has_star", wrong)


def solutions_not_restricted(patch):
    def wrong(basis, exponents):
        return paper.SeriesSpace(tuple(f.valuation for f in basis), tuple(basis))

    patch.setattr(section8_solving, "_restricted", wrong)


@pytest.mark.parametrize("seed", [0, 1])
@pytest.mark.parametrize(
    ("plant", "name", "told"),
    [
        (spacing_without_d, "Algorithm 44", "τ̆"),
        (spacing_without_d, "Lemma 27", "the printed bound"),
        (tau_without_the_gaps, "Algorithm 44", "τ̆"),
        (tau_without_the_gaps_or_its_formula, "Algorithm 44", "0 < τ̆ ≤ τ"),
        (star_without_its_second_condition, "Lemma 49", "∪ Ψ(γ) ⊂ Λ"),
        (star_without_its_second_condition, "Theorem 46", "It should have refused"),
        (solutions_not_restricted, "Algorithm 61", "restricted to E"),
        (solutions_not_restricted, "Theorem 62", "restricted to E"),
    ],
)
def test_the_bug_is_caught(monkeypatch, plant, name, told, seed):
    plant(monkeypatch)
    trial = try_statement(name, examples=100, seed=seed, shrink=False)
    assert trial.verdict == "FAILS"
    assert told in trial.counterexample
