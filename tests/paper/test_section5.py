import pytest

from refimpl import INFINITY, InputError
from refimpl.paper import BaseGap, TauBound, tree
from tests.paper.values import ONE_POINT, ORDER_0, L, operator, q, qs, table

BOUND = "0 < the bound ≤ ε(w)"


def test_proposition_29(it):
    it.on(ONE_POINT, q(0)).gives(BaseGap(INFINITY, q(1)))
    it.on(L, q(-3)).gives(BaseGap(q(5, 2), q(5, 2)))
    it.on(L, q(-1, 2)).gives(BaseGap(q(1, 4), q(1, 4)))
    it.rejects(BaseGap(q(1, 8), q(1, 8)), "it is ε(v)")
    it.rejects(BaseGap(q(1, 4), q(1)), BOUND)
    it.refuses(L, q(-1, 4), lacking="v ≤ −μ_κ")
    it.refuses(L, q(-2, 3), lacking="Z_{d,ℓ}")


def test_lemma_31(it):
    it.on(ONE_POINT).gives(INFINITY)
    it.on(L).gives(q(-1, 4))
    it.rejects(q(0), "least element of V above")
    it.refuses(ORDER_0, lacking="n ≥ 1")


def test_definition_32():
    deeper = tree(L, 2, q(1, 4), q(-1, 8))
    assert {w: set(children) for w, children in deeper.items() if children} == {
        q(-1, 8): set(qs("-1/4 -5/8 -5/16")),
        q(-1, 4): set(qs("-1/2 -3/4 -3/8")),
    }
    assert len(deeper) == 7
    for k, theta, root in (3, "1/4", "-1"), (2, "1/4", "0"), (2, "1/4", "-1/3"), (2, "1", "-1/4"):
        with pytest.raises(InputError, match=r"^Definition 32"):
            tree(L, k, q(theta), q(root))


def test_lemma_33(it):
    it.on(operator("-1", "z", "z^3"), q(-1)).gives(1)
    it.rejects(q(-1), "κ = 1")
    it.on(ONE_POINT, q(1)).rejects(q(0), "w = −μ_1")
    it.refuses(L, q(-1, 2), lacking="Δ(w) is empty")


def test_lemma_34(it):
    it.on(L, q(0)).gives({q(-1, 2): 1, q(-1, 4): 2})
    it.rejects({q(-1, 2): 1}, "is in Δ(w)")
    it.rejects({q(-1, 2): 2, q(-1, 4): 2}, "the least α")
    it.rejects({q(-1, 2): 1, q(-1, 4): 2, q(0): 0}, "w′ < w")
    it.rejects({q(-1, 2): 1, q(-1, 4): 2, q(-1): 0}, "w ∈ π(Ψ(w′))")
    it.refuses(L, 0.0, lacking="a Fraction")


def test_proposition_35(it):
    leaves, below = table("-3/4:1/4 -1/2:1/4 -3/8:1/8"), table("-3/4:1/4")
    it.on(L, 2, q(1, 4), q(-1, 4), below).gives({**leaves, q(-1, 4): q(1, 8)})
    it.rejects(leaves, "the root has a bound")
    it.rejects({**leaves, q(-1, 4): q(1, 4)}, BOUND)
    it.rejects(table("-3/4:1/4 -1/2:1/4 -3/8:1/4 -1/4:1/8"), BOUND)
    it.rejects(table("-1/4:1/8"), "every vertex")
    it.refuses(L, 2, q(1, 4), q(-1, 4), {}, lacking="is given")
    it.refuses(L, 2, q(1, 4), q(-1, 4), table("-3/4:1"), lacking="≤ ε(w)")
    it.refuses(L, 2, q(1, 2), q(-1, 4), below, lacking="≤ ε(w)")
    it.refuses(L, 1, q(1, 4), q(-1, 4), below, lacking="−μ_k < v")
    it.refuses(L, 2, q(1, 4), q(-1, 2), below, lacking="−μ_k < v")


def test_lemma_37(it):
    it.on(L, q(1, 3)).gives(q(1, 6))
    it.on(L, q(-1, 4)).gives(q(1, 8))
    it.rejects(q(1, 7), BOUND)
    it.rejects(q(0), BOUND)
    it.refuses(L, q(-1, 2), lacking="w > −μ_κ")


def test_proposition_38(it):
    # Δ(4) is 1, and ε(1) = 1 is given as an `int`.
    it.on(operator("z^4", "1", "z^4"), 2, {q(1): 1}).gives(4)
    it.on(L, 2, table("-1/2:1/4 -1/4:1/16")).gives(q(1, 4))
    it.rejects(q(1), BOUND)
    it.refuses(L, 1, {}, lacking="2 ≤ k ≤ κ")
    it.refuses(L, 2, table("-1/2:1/4"), lacking="is given")
    it.refuses(L, 2, table("-1/2:1/4 -1/4:1/4"), lacking="≤ ε(w)")


def test_algorithm_41(it):
    it.on(L, q(-1, 2**40)).gives(q(1, 2**41))
    it.on(L, q(3, 4)).gives(q(1, 8))
    it.rejects(q(1, 4), BOUND)
    it.refuses(L, q(1, 3), lacking="Z_{d,ℓ}")
    it.refuses(ORDER_0, q(0), lacking="n ≥ 1")


def test_algorithm_42(it):
    it.on(L, 1, qs("1/8"), q(0)).gives(q(1, 4))
    it.rejects(q(3, 4), BOUND)
    it.refuses(L, 1, (), q(0), lacking="are given")
    it.refuses(L, -1, qs("1/4 1/4 1/4"), q(-1), lacking="are given")
    it.refuses(L, 1, qs("0"), q(-1), lacking="0 < θ_i")
    it.refuses(L, 1, qs("1/2"), q(0), lacking="θ_i ≤ ε(−μ_i)")
    it.refuses(L, 0, qs("1/4 1/2"), q(0), lacking="θ_i ≤ ε(−μ_i)")
    it.refuses(L, 1, qs("1/4"), q(1, 2), lacking="v ≤ −μ_k")


def test_algorithm_43(it):
    it.on(L, 0, qs("1/2 1/4"), q(1, 8)).gives(q(3, 8))
    it.rejects(q(1, 2), BOUND)
    it.refuses(L, 2, (), q(-1), lacking="k < κ")
    it.refuses(L, 1, qs("1/4"), q(0), lacking="w < −μ_k")


def test_algorithm_44(it):
    thetas = table("-1/2:1/4 0:1/2")
    it.on(ORDER_0).gives(TauBound(q(1), {}))
    it.on(L).gives(TauBound(q(1, 8), thetas))
    it.rejects(TauBound(q(1, 4), thetas), "τ̆ ≤ τ")
    it.rejects(TauBound(q(1, 8), table("0:1/2")), "each seed")
    it.rejects(TauBound(q(1, 8), table("-1/2:1/4 0:1")), BOUND)
    it.refuses("y(z^2) = y(z)", lacking="an Operator")
