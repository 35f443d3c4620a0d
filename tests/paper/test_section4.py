from refimpl import INFINITY
from refimpl.paper import ComputableSet, Layers, Step, is_member
from refimpl.paper.exact import exact_receptacle
from tests.paper.values import FOREIGN, ONE_POINT, ORDER_0, L, operator, q, qs, series, table

SEEDS = qs("-1/2 0")


def test_definition_16():
    computable: ComputableSet = exact_receptacle(L)
    for v in qs("-1 -1/2 -3/8 -1/8 1/4 1/3 1/2"):
        assert (v in computable) == is_member(L, v)


def test_a_set_of_exponents_holds_nothing_but_rationals():
    sets = Layers([SEEDS])
    for members in sets, exact_receptacle(L):
        assert 0 in members
        assert None not in members
    assert sets != set(SEEDS)


def test_theorem_17(it):
    it.on(ONE_POINT, 5).gives(((0,),), lambda sets: sets.layers)
    it.on(ORDER_0, 5).gives(0, len)
    it.on(L, 3, q(0)).gives(Layers([SEEDS, qs("-1/4"), qs("-1/8"), qs("-1/16")]))
    it.rejects(Layers([SEEDS, qs("-1/4"), qs("-1/8")]), "π(Ψ(V_i)) ⊂ V_{i+1}")
    it.on(L, 1, INFINITY, [series("-1/2:1 -1/4:-2")]).gives(Layers([SEEDS, qs("-1/4 1")]))
    it.rejects(Layers([qs("0"), qs("1")]), "V_0 = −S(L)")
    it.rejects(Layers([SEEDS, qs("-1/4 1"), qs("2")]), "stop at the index")
    it.rejects(Layers([SEEDS, qs("-1/4 0 1")]), "only new elements")
    it.rejects(Layers([SEEDS, qs("-1/4 1 2")]), "V_{i+1} ⊂ π(Ψ(V_i))")
    it.on(L, 0, INFINITY, [series("1/4:1")]).rejects(Layers([SEEDS]), "supp f ⊂ V")
    it.refuses(L, 0, INFINITY, [series("1/4:1")], lacking="val L(f) > ψ(max supp f)")
    it.refuses(L, 0, INFINITY, [series("-1/2:1 1/4:1")], lacking="val L(f) > ψ(max supp f)")
    it.refuses(L, 0, INFINITY, [FOREIGN], lacking="field of L")
    it.refuses(L, -1, lacking="not negative")


def test_lemma_20(it):
    it.on(L).gives(q(-1, 2))
    it.rejects(q(0), "min V_0")
    it.refuses(ORDER_0, lacking="n ≥ 1")


def test_lemma_21(it):
    it.on(L, q(0)).gives(qs("0"))
    it.rejects(qs("-1/2 0"), "the least index")
    it.on(L, q(-1, 8)).gives(qs("-1/2 -1/4 -1/8"))
    it.rejects((), "v_M = v")
    it.rejects(qs("-1/4 -1/8"), "v_0 ∈ −S(L)")
    it.rejects(qs("-1/2 -1/8"), "π(Ψ(v_i))")
    it.refuses(L, q(-3, 8), lacking="in V")


def test_proposition_22(it):
    it.on(L, q(-1)).gives(None)
    it.on(L, q(1, 3)).gives(None)
    it.rejects(20, "is defined for")
    it.on(L, q(-3, 8)).gives(5)
    it.rejects(None, "is defined for")
    it.on(L, q(-1, 8)).gives(11)
    it.rejects(1, "v ∈ V ⇔ v ∈ V_ι(v)")
    it.refuses(ORDER_0, q(0), lacking="n ≥ 1")


def test_algorithm_23(it):
    it.on(ORDER_0, q(0)).gives(False)
    for outside in qs("-1 1/3 5/8"):
        it.on(L, outside).gives(False)
        it.rejects(True, "exactly when v ∈ V")
    it.on(L, q(7, 8)).gives(True)
    it.rejects(False, "exactly when v ∈ V")
    it.refuses(L, "7/8", lacking="a Fraction")


def test_lemma_24(it):
    depths = {q(-1, 4): 1, q(-1, 8): 2, q(0): 0, q(1, 2): 0}
    it.on(L, q(-1, 4)).gives(depths)
    it.rejects({q(-1, 4): 1}, "the w are π(Ψ(v))")
    it.rejects({**depths, q(-1, 8): None}, "w ∈ Z_{d,ℓ}")
    it.rejects({**depths, q(-1, 8): 1}, "w ∈ Z_{d,ℓ}")
    it.rejects({**depths, q(-1, 8): 3}, "least")
    it.on(operator("-1", "1", radix=6), q(1, 8)).gives(table("1/8:3 3/4:2"))
    it.refuses(L, q(1, 3), lacking="Z_{d,ℓ}")


def test_lemma_26(it):
    it.on(operator("-1-z", "1"), 1, q(1), q(2), q(3)).gives(Step.PAST_SPACING)
    it.on(L, 1, q(1, 2), q(1), q(2)).gives(Step.PAST_THETA)
    it.rejects(Step.DEEPER, "h(w) > h(v)")
    it.on(L, 2, q(1, 4), q(-1, 8), q(-1, 16)).gives(Step.DEEPER)
    it.rejects(Step.PAST_THETA, "w ≥ v + θ")
    it.rejects(Step.PAST_SPACING, "w ≥ v + 1/(d·ℓ^n)")
    it.refuses(L, 3, q(1, 4), q(-1, 4), q(-1, 8), lacking="1 ≤ k ≤ κ")
    it.refuses(L, 2, q(3, 8), q(-1, 8), q(-1, 16), lacking="≤ ε(w)")
    it.refuses(L, 2, q(1, 4), q(-1, 4), q(-1, 16), lacking="w ∈ π(Ψ(v))")
    it.refuses(L, 2, q(1, 4), q(-1, 6), q(-1, 12), lacking="Z_{d,ℓ}")
    it.refuses(L, 2, q(1, 4), q(-1, 2), q(-1, 4), lacking="lie in")
    it.refuses(L, 2, q(1, 4), q(-1, 4), q(0), lacking="lie in")


def test_lemma_27(it):
    it.on(L, 2, q(1, 4), qs("-1/4 -1/8 -1/16")).gives(q(27, 2))
    it.rejects(q(2), "M < the bound")
    it.refuses(L, 2, q(1, 4), (), lacking="a first element")
    it.refuses(L, 2, q(0), qs("-1/4"), lacking="0 < the given bound")
    it.refuses(L, 2, q(1, 4), qs("-1/4 -1/4"), lacking="v < w")


def test_lemma_28(it):
    it.on(ONE_POINT, qs("0")).gives(0)
    it.on(L, qs("-1/2 -1/4 -1/8")).gives(11)
    it.rejects(q(3, 2), "M ≤ the bound")
    it.refuses(L, qs("-3/8 -1/4"), lacking="in V")
    it.refuses(L, qs("-1/2 -1/8"), lacking="w ∈ π(Ψ(v))")
