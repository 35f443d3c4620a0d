from refimpl import INFINITY
from refimpl.paper import Hull, Point
from tests.paper.values import (
    FOREIGN,
    ORDER_0,
    ZERO,
    L,
    introduction,
    operator,
    q,
    qs,
    series,
    table,
)

P_0, P_1, P_2, P_3 = Point(1, q(0)), Point(2, q(0)), Point(4, q(1)), Point(2, q(1))
POLE = Point(0, q(-1))


def test_section_3_1(it):
    it.on(ORDER_0, ZERO).gives(Hull((P_0,), ()))
    many_sided = operator("z^16", "z^8", "z^4", "z^2", "1")
    it.on(many_sided, ZERO).gives(qs("-8 -2 -1/2 -1/4"), lambda hull: hull.slopes)
    it.on(L, series("-1:1 5:1")).gives(Hull((POLE, P_2), qs("1/2")))
    it.rejects(Hull((P_0, P_1, P_2), qs("0 1/2")), "from the first column")
    it.rejects(Hull((POLE, P_1, P_2), qs("1/2 1/2")), "the slopes increase")
    it.on(L, ZERO).gives(Hull((P_0, P_1, P_2), qs("0 1/2")))
    it.rejects(Hull((P_0, P_2), qs("1/3")), "no point lies below")
    it.rejects(Hull((P_0, Point(3, q(0)), P_2), qs("0 1")), "points of P")
    it.rejects(Hull((P_0, P_1, P_2), qs("0")), "each edge has a slope")
    it.refuses(L, FOREIGN, lacking="field of L")


def test_lemma_3(it):
    it.on(L, series("-1:1"), q(1, 2)).gives((POLE, P_1, P_2))
    it.rejects((POLE, P_2), "the points on the edge")
    it.rejects((P_2,), "exactly when μ is a slope")
    it.on(L, ZERO, q(1, 4)).gives((P_1,))
    it.rejects((P_0, P_1), "exactly when μ is a slope")
    it.rejects((P_3,), "one vertex")
    it.rejects((P_2,), "one vertex")
    it.refuses(L, FOREIGN, q(0), lacking="field of L")


def test_lemma_6(it):
    it.on(L, 1).gives(0)
    it.on(L, 2).gives(-1)
    it.rejects(q(-1, 2), "≥ the intercept")
    it.rejects(q(-2), "equality")
    it.refuses(L, 0, lacking="1 ≤ k ≤ κ")
    it.refuses(L, 3, lacking="1 ≤ k ≤ κ")


def test_lemma_7(it):
    low, high = qs("-2 -3/8"), qs("-1/2 -1/8")
    it.on(L, qs("-3/4 -1/4")).gives((low, high))
    it.rejects((low,), "each value")
    it.rejects((high, low), "increase")
    it.rejects((low, qs("-1/4 -1/8")), "π(ψ(v)) = v")
    it.rejects((low, qs("-1/2 -1/4")), "ψ(π(v)) = v")
    it.refuses(L, qs("1 0"), lacking="ascend")


def test_lemma_8(it):
    it.on(L, 2, q(-1, 2)).gives(-1)
    it.on(L, 3, q(-1, 2)).gives(-1)
    it.rejects(q(-1, 2), "min Ψ(v)")
    it.refuses(L, 1, q(-1, 4), lacking="−μ_k ≤ v")
    it.refuses(L, 3, q(-1, 4), lacking="v ≤ −μ_{k−1}")
    it.refuses(L, 4, q(-1), lacking="k ≤ κ + 1")


def test_lemma_10(it):
    it.on(L, 3, q(-3)).gives(-1)
    it.on(L, 2, q(-1, 2)).gives(q(-1, 4))
    it.rejects(q(-1, 2), "the greatest")
    it.refuses(L, 3, q(-1, 2), lacking="−μ_k ≤ v")


def test_lemma_11(it):
    it.on(L, ZERO).gives(INFINITY)
    it.on(L, series("-1/2:1")).gives(q(-1, 2))
    it.rejects(q(-2), "≥ ψ(val f)")
    it.rejects(q(-1), "the least exponent of L(f)")
    it.on(L, series("-1/4:1 3:1")).gives(q(-1, 2))
    it.rejects(q(0), "away from −S(L)")
    it.refuses(L, FOREIGN, lacking="field of L")


def test_lemma_12(it):
    it.on(L, ZERO, ZERO).gives({INFINITY, *qs("-1/2 0")})
    it.rejects(frozenset({INFINITY, q(0)}), "all of −S(L)")
    it.on(L, series("-1/2:-2 0:1"), series("-1/2:1")).gives(set(qs("-1/2 -1/4 0")))
    it.rejects(frozenset(qs("-1/2 0")), "π(val rhs) is among")
    it.on(L, series("1:-2 2:-1 3:1 5:1"), series("1:1")).gives(set(qs("-1/2 0 1")))
    it.rejects(frozenset(qs("-1/2 0")), "val f is one of them")
    it.rejects(frozenset(qs("-1/2 0 1 2")), "each is in −S(L)")
    it.refuses(L, ZERO, series("1:1"), lacking="L(f) = rhs")


def test_corollary_13(it):
    one, solved = series("0:1"), introduction(2)
    it.on(solved, ZERO, one, one).gives(None)
    it.rejects(q(0), "exactly when")
    it.on(solved, ZERO, one, series("0:3")).gives(0)
    it.rejects(None, "exactly when")
    it.rejects(q(1), "in −S(L)")
    it.rejects(q(-1, 2), "first differ")
    it.refuses(solved, ZERO, one, series("0:1 1:1"), lacking="L(g) = rhs")


def test_lemma_14(it):
    it.on(L, series("1:1")).gives(table("1:1 2:1 3:1 5:1"))
    it.rejects(table("1:1 2:1 3:1"), "has a source")
    it.rejects(table("1:1 2:2 3:1 5:1"), "γ ∈ supp f")
    it.refuses(L, FOREIGN, lacking="field of L")


def test_lemma_15(it):
    it.on(L, q(-1, 2)).gives(qs("-1/2 -1/4 0"))
    it.rejects(qs("-1/4 0"), "v = min")
    it.rejects(qs("-1/2 0"), "onto Ψ(v)")
    it.refuses(L, -0.5, lacking="a Fraction")
