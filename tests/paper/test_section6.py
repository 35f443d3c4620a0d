import pytest

from refimpl import INFINITY, InputError
from refimpl.paper import Complement, has_star, is_receptacle
from refimpl.paper.exact import exact_receptacle
from tests.paper.values import FOREIGN, ONE_POINT, ZERO, L, introduction, operator, q, qs, series
from tests.paper.values import SMALLEST_R as R

NO_STAR = frozenset(qs("-1/2 0"))
G = series("-1/4:1")


def test_hypothesis_1():
    window = qs("-1/4 1/3 1/2")
    assert is_receptacle(L, exact_receptacle(L), window)
    assert not is_receptacle(L, set(), window)
    assert not is_receptacle(L, R, window)
    assert is_receptacle(ONE_POINT, {q(0)}, window, [series("0:1")])
    assert not is_receptacle(ONE_POINT, {q(0), q(1, 3)}, window)
    solved = operator("-1-z^2", "1+z")
    assert is_receptacle(solved, range(9), (), [series("0:1 1:1")])
    # Closure is tested from the seeds too, and supports apart from it.
    assert not is_receptacle(L, NO_STAR, ())
    # 1 + z + z² + z³ + z⁴ solves this, and one step from 0 reaches only 1, 5, 6 and 10.
    longer, reached = operator("-1+z^10", "1+z-z^5-z^6"), {0, 1, 5, 6, 10}
    assert is_receptacle(longer, reached, ())
    assert not is_receptacle(longer, reached, (), [series("0:1 1:1 2:1 3:1 4:1")])
    assert not is_receptacle(L, {q(0), q(1)}, ())
    with pytest.raises(InputError, match=r"^Hypothesis 1.*L\(f\) = 0"):
        is_receptacle(L, R, window, [G])


def test_definition_45():
    assert has_star(L, R)
    assert has_star(L, R | {q(-1, 8)})
    assert not has_star(L, qs("-1/2"))
    assert not has_star(L, R | {q(-3, 4)})
    assert not has_star(L, R | {q(-1, 16)})
    assert not has_star(L, NO_STAR)


def test_theorem_46(it):
    f = series("-1/2:1 -1/4:-2 0:-1/3")
    it.on(L, R, (), 4).gives((f,))
    it.rejects((f + series("-1/8:4"),), "supp f ⊂ R")
    it.rejects((series("-1/2:1 -1/4:-2"),), "misses ψ(R)")
    it.rejects((), "canonical basis")
    it.rejects((f + f,), "canonical basis")
    basis = series("-1/2:1 -1/4:1"), series("0:1")
    it.on(introduction(2), R, [series("0:5")], 2).gives(basis)
    # Neither of these is a solution, so that only the conclusion can object.
    it.on(L, R, [series("1:1")]).rejects((f,), "injective")
    it.on(L, R, [series("0:1")]).rejects((f,), "restrict into C_R")
    it.refuses(L, NO_STAR, lacking="⋆_V")
    it.refuses(L, R, [f], lacking="L(f) = 0")
    it.refuses(L, R, [FOREIGN], lacking="field of L")
    it.refuses(L, R, (), -1, lacking="not negative")


def test_proposition_48(it):
    it.on(L, R, L(series("1:3")), 5).gives(series("1:3"))
    it.on(L, R, G, 2).gives(series("-1/8:-1 -1/16:2"))
    it.rejects(series("-1/4:-1 -1/16:2"), "supp f ⊂ Γ")
    it.rejects(series("-1/8:-1"), "all the terms")
    it.rejects(series("-1/8:-1 -1/16:1"), "val(L(f) − g) >")
    it.on(L, R, L(series("1:3")), 0).rejects(series("1:3"), "no more terms")
    it.refuses(L, NO_STAR, G, 2, lacking="⋆_V")
    it.refuses(L, R, series("-1/2:1"), 2, lacking="supp g ⊂ Λ")
    it.refuses(L, R, FOREIGN, 2, lacking="field of L")


def test_lemma_49(it):
    gammas, lambdas = frozenset(qs("-1/8 1")), frozenset(qs("-1/4 1"))
    it.on(L, R, qs("-1/8 0 1")).gives(Complement(gammas, lambdas))
    it.rejects(Complement(gammas | {q(0)}, lambdas | {q(0)}), "the part of Γ")
    it.rejects(Complement(gammas, gammas), "Γ = π(Λ)")
    # Without ⋆_V the lemma is false.
    it.on(L, NO_STAR, qs("-1/4"))
    it.rejects(Complement(frozenset(qs("-1/4")), frozenset(qs("-1/2"))), "∪ Ψ(γ) ⊂ Λ")
    it.refuses(L, NO_STAR, qs("-1/4"), lacking="⋆_V")
    it.refuses(L, R, qs("1/4"), lacking="in V")


def test_lemma_50(it):
    it.on(ONE_POINT, qs("0"), q(-1)).gives((INFINITY, INFINITY))
    it.rejects((INFINITY, q(0)), "is empty")
    it.on(L, R, q(-5)).gives(qs("-1/8 -1/4"))
    it.rejects(qs("-1/4 -1/2"), "the tail of Γ")
    it.rejects(qs("-1/8 -1/8"), "π(λ) = γ")
    it.rejects(qs("-1/16 -1/8"), "lower")
    it.rejects((INFINITY, INFINITY), "lower")
    it.refuses(L, NO_STAR, q(0), lacking="⋆_V")


def test_lemma_51(it):
    it.on(L, R, series("1:3 2:1")).gives(series("1:-3/2"))
    it.rejects(series("2:1"), "at γ = π(val g)")
    it.rejects(series("1:3/2"), "> val g")
    it.refuses(L, NO_STAR, G, lacking="⋆_V")
    it.refuses(L, R, ZERO, lacking="g ≠ 0")
    it.refuses(L, R, series("0:1"), lacking="supp g ⊂ Λ")


def test_lemma_52(it):
    it.on(L, R, q(-1, 8), q(-1, 8)).gives(q(-1, 16))
    it.rejects(q(-1, 4), "y ≥ γ")
    it.rejects(q(-1, 8), "λ = ψ(y)")
    it.refuses(L, R, q(0), q(1), lacking="γ ∈ Γ")
    it.refuses(L, R, q(-1, 8), q(1, 4), lacking="λ ∈ Λ")
    it.refuses(L, R, q(1), q(-1, 2**20), lacking="λ > ψ(x)")
    it.refuses(L, R, q(-1, 2**22), q(-1, 2**20), lacking="λ > ψ(x)")
    it.refuses(L, NO_STAR, q(-1, 8), q(-1, 8), lacking="⋆_V")


def test_lemma_53(it):
    first, second = (series("-1/8:-1 1:7"), q(-1, 8)), (series("-1/8:-1 -1/16:2"), q(-1, 16))
    it.on(L, R, G, first, second).gives(series("-1/8:-1"))
    it.rejects(second[0], "stops at")
    it.rejects(series("-1/8:1"), "both series begin")
    it.refuses(L, R, G, (first[0], q(-1, 16)), second, lacking="val(L(f) − g) > ψ(y)")
    it.refuses(L, R, G, first, (second[0], q(-1, 4)), lacking="y ∈ Γ")
    it.refuses(L, NO_STAR, G, first, second, lacking="⋆_V")


def test_lemma_54(it):
    family = {q(-1, 8): series("-1/8:3 1:7"), q(1, 2): series("-1/8:3 1/2:5 2:1")}
    it.on(L, R, q(1), family).gives(series("-1/8:3 1/2:5"))
    it.rejects(series("-1/8:3 1/2:5 1:7"), "below y")
    it.rejects(series("-1/8:3"), "f = f_x up to x")
    it.on(L, R, q(1), dict(reversed(family.items()))).gives(series("-1/8:3 1/2:5"))
    it.refuses(L, NO_STAR, q(1), family, lacking="⋆_V")
    it.refuses(L, R, q(1), {q(0): ZERO}, lacking="x ∈ Γ")
    it.refuses(L, R, q(0), {}, lacking="y ∈ Γ")
    it.refuses(L, R, q(1, 2), family, lacking="x < y")
    it.refuses(L, R, INFINITY, {**family, q(-1, 8): ZERO}, lacking="f_x = f_x′")
    it.refuses(L, R, INFINITY, {q(1): series("1/2:1")}, lacking="the window holds")
