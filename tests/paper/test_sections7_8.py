from dataclasses import replace

from refimpl.paper import Layers, SeriesSpace, has_star_over, receptacle
from tests.paper.values import ORDER_0, SMALLEST_R, ZERO, L, introduction, operator, q, qs, series

E = qs("-1/16")
SETS = Layers([qs("-1/2 -1/16 0"), qs("-1/4 -1/8")])
SPACE = SeriesSpace(qs("-1/2"), (series("-1/16:-8"),))


def test_definition_55():
    assert has_star_over(L, qs("-1/4"), SMALLEST_R)
    assert not has_star_over(L, qs("-1/8"), SMALLEST_R)
    assert not has_star_over(L, E, {*E, *SMALLEST_R})


def test_theorem_56(it):
    it.on(ORDER_0, ()).gives(0, len)
    it.on(L, E).gives(SETS)
    it.rejects(Layers([SETS]), "R_0 = E ∪ −S(L)")
    it.rejects(Layers([SETS[0], SETS]), "only new elements")
    it.rejects(Layers([SETS[0], qs("-1/8"), qs("-1/4")]), "first meets R_i")
    it.rejects(Layers([SETS[0], qs("-1/4 -1/8 1")]), "first meets R_i")
    it.rejects(Layers([SETS[0], qs("-1/4")]), "⋆_{E,V}")
    it.rejects(Layers([SETS[0], qs("-1/4 -1/8"), qs("-3/4")]), "⋆_{E,V}")
    it.refuses(L, qs("1/4"), lacking="in V")


def test_proposition_58(it):
    it.on(L, E, 3, q(0)).gives(15)
    it.rejects(0, "R_c = R")
    it.refuses(L, E, 2, q(0), lacking="d·ℓ^H·E ⊂ Z")
    it.refuses(L, (), -1, q(0), lacking="H ≥ 0")
    it.refuses(L, E, 3, q(-1, 16), lacking="N bounds")
    it.refuses(L, qs("1/4"), 3, q(1), lacking="in V")


def test_lemma_59(it):
    it.on(L, E).gives(0)
    it.on(L, qs("7/4 1")).gives(q(7, 4))
    it.rejects(q(2), "max R")
    it.refuses(L, qs("1/4"), lacking="in V")
    it.refuses(ORDER_0, (), lacking="n ≥ 1")


def test_proposition_60(it):
    it.on(L, [*E, q(-3, 8)], 3, q(0), q(1, 8))
    it.gives((45, 47, SETS), lambda found: (found.index, len(found.window), found.sets))
    found = it.result()
    it.rejects(replace(found, sets=Layers([SETS[0]])), "the R_i of Theorem 56")
    it.rejects(replace(found, window=receptacle(L, 2, q(0))), "R ⊂ V_M")
    it.rejects(replace(found, index=2), "R ⊂ V_M")
    it.rejects(replace(found, index=44), "stops at V_M")
    it.rejects(replace(found, window=receptacle(L, 3, q(1))), "stops at N")
    it.rejects(replace(found, window=receptacle(L, 44, q(0))), "reaches V_M")
    it.refuses(L, E, 3, q(0), q(1, 4), lacking="τ̆ ≤ τ")
    it.refuses(L, qs("-1/3"), 3, q(0), q(1, 8), lacking="Z_{d,ℓ}")


def test_algorithm_61(it):
    it.on(L, ()).gives(SeriesSpace(qs("-1/2"), (ZERO,)), lambda found: found.space)
    it.on(L, [*E, q(1, 3)]).gives(SPACE, lambda found: found.space)
    found = it.result()
    it.rejects(replace(found, space=replace(SPACE, basis=(series("-1/16:8"),))), "basis of C_R")
    it.rejects(replace(found, space=SeriesSpace((), ())), "basis of C_R")
    it.rejects(replace(found, closure=replace(found.closure, sets=Layers([SMALLEST_R]))), "⋆")
    it.rejects(replace(found, space=replace(SPACE, valuations=E)), "the valuations")
    whole = series("-1/2:1 -1/4:-2 -1/8:4 -1/16:-8 0:-1/3")
    it.rejects(replace(found, space=replace(SPACE, basis=(whole,))), "restricted to E")
    it.rejects(replace(found, tau=q(1, 4)), "τ̆ ≤ τ")
    it.rejects(replace(found, depth=2), "d·ℓ^H")
    it.rejects(replace(found, ceiling=q(-1, 16)), "N bounds R")
    it.rejects(replace(found, closure=replace(found.closure, window=receptacle(L, 1))), "R ⊂ V_M")
    it.refuses(L, [0.5], lacking="a Fraction")
    it.refuses(L, iter(E), lacking="iterator")


def test_theorem_62(it):
    both = SeriesSpace(qs("-1/2 0"), (series("-1/2:1"), series("0:1")))
    it.on(introduction(2), qs("-1/2 0"), [series("0:2")]).gives(both)
    it.rejects(SeriesSpace(qs("0"), (series("0:1"),)), "a basis of the solutions")
    it.on(L, E).gives(SPACE)
    it.rejects(replace(SPACE, basis=(ZERO,)), "a basis of the solutions")
    it.on(L, qs("1/3"), [series("1/3:1")]).rejects(replace(SPACE, basis=(ZERO,)), "it spans")
    it.refuses(L, E, [series("0:1")], lacking="L(f) = 0")


def test_proposition_63(it):
    it.on(L, 2).gives((0, 60, 180, 7), lambda s: (s.depth, s.rounds, s.index, s.exponents))
    sizes = it.result()
    it.rejects(replace(sizes, exponents=10), "card E ≤")
    it.rejects(replace(sizes, depth=2), "H ≤")
    it.rejects(replace(sizes, rounds=98), "c ≤")
    it.rejects(replace(sizes, index=292), "M ≤")
    it.rejects(replace(sizes, index=100), "M rounds")
    it.rejects(replace(sizes, window=(2, 7)), "card V_i")
    it.rejects(replace(sizes, rounds=0), "R = R_c")
    it.rejects(replace(sizes, closure=(7, 22)), "card R_i")
    it.refuses(operator("-1", "1"), 2, lacking="n ≥ 2")
    it.refuses(L, 1, lacking="S(L) ⊂ E_N")
    it.refuses(operator("z^3", "1", "1"), 2, lacking="S(L) ⊂ E_N")
    it.refuses(L, 0, lacking="N ≥ 1")


def test_section_8_2(it):
    it.on(operator("-2", "1"), 3).gives(None)
    it.rejects(series("0:1"), "exactly when there is a solution")
    it.on(operator("-z", "1", radix=3), 3).gives(series("1/2:1"))
    # The Thue–Morse signs.
    it.on(operator("1", "z-1"), 6).gives(series("0:1 1:-1 2:-1 3:1 4:-1 5:1"))
    it.rejects(None, "exactly when there is a solution")
    it.rejects(series("0:2 1:-2 2:-2 3:2 4:-2 5:2"), "z^(−μ_1)")
    it.rejects(series("0:1 1:-1 2:-1 3:1 4:-1 5:1 6:1"), "stops at the length")
    it.rejects(series("0:1 1:-1 2:-1 3:1 4:-1 5:-1"), "L(f) = 0 that far")
    it.refuses(L, 3, lacking="n = 1")
    it.refuses(operator("-1", "1"), 0, lacking="at least one")
