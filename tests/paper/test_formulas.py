"""The values of the paper's bounds. Most are too loose for any instance to notice a slip in them.

The numbers are worked out from the paper's formulas in the comments, and not taken from a run.
"""

from functools import cache
from math import inf, lcm

import pytest
from hypothesis import given
from hypothesis import strategies as st

from certify.statements.drawing import lattice_point
from certify.statements.shapes import narrow
from refimpl import CheckError, paper
from refimpl.paper import printed
from tests.paper.values import L, operator, q, qs, table

# P(L) is (1, 2), (3, 0) and (9, 1), so the seeds are −1/6 and 1, d = 6 and 1/(d·ℓ^n) = 1/54.
# Up to 1, V is the orbit of −1/6 under v ↦ (v + 2)/3, along which h = 0, 1, 2, …; next comes 9/2.
# So ε is 7/9 and 7/2 at the seeds, and τ = 1/54.
SPARSE = operator("z^2", "-1", "z", radix=3)
ORBIT = qs("-1/6 11/18 47/54 155/162 479/486")

# The seeds are −1 and 3, and 1/(d·ℓ^n) = 1/4. The chain −1, −1/2, 5/4, 17/8, 41/16, 25/8 comes
# within 1/8 of the higher seed, so τ = 1/8.
CROWDED = operator("z^3", "1+z", "z^2")


def test_iota():
    # 3·(47/54 + 1/6)·54 + 2, then ⌊3·(479/486 + 1/6)·54 + 4⌋ = ⌊190 + 2/3⌋, then 3·(9/4)·8 + 2.
    assert paper.membership_index(SPARSE, ORBIT[2]) == 170
    assert paper.membership_index(SPARSE, ORBIT[4]) == 190
    assert paper.membership_index(CROWDED, q(5, 4)) == 56


def test_the_bounds_on_the_length_of_a_chain():
    # 3·(56/54)·54 + 2 where θ is above the spacing, and 3·(56/54)·100 + 2 where it is below.
    assert paper.chain_bound_in_piece(SPARSE, 2, q(1, 2), ORBIT[1:3]) == 170
    assert paper.chain_bound_in_piece(SPARSE, 2, q(1, 100), ORBIT[1:3]) == q(2818, 9)
    # From the higher seed: 3·(4 − 1)·54 + 0.
    assert paper.chain_bound_in_piece(SPARSE, 1, q(1), qs("2 4")) == 486
    assert paper.chain_bound(SPARSE, ORBIT) == q(572, 3)
    assert paper.chain_bound(CROWDED, qs("-1 -1/2 5/4")) == 56


def test_the_bound_on_the_height_of_a_tree(monkeypatch):
    """It is that of Lemma 27 plus 1, and this tree has height 2."""
    arguments = L, 2, q(1, 4), q(-1, 8), table("-3/4:1/4 -5/8:1/8")
    asked = []
    monkeypatch.setattr(printed, "chain_limit", lambda *given: asked.append(given) or 1)
    paper.bounds_on_tree(*arguments)
    assert asked == [arguments[:4]]
    monkeypatch.setattr(printed, "chain_limit", lambda *given: q(9, 10))
    with pytest.raises(CheckError, match="the height is within"):
        paper.bounds_on_tree(*arguments)


def test_the_minimum_of_lemma_37():
    # Δ(1) is 2/9, by the point (9, 1), and ε(2/9) = 7/18. The only step from 1 has length 7.
    assert paper.bound_from_exact_gaps(SPARSE, q(1)) == q(7, 18) * 9
    assert paper.bound_at_seed(SPARSE, 2, table("2/9:1/5")) == q(9, 5)
    # Δ(0) is −2 and −1/9. They give (11/6)/3 and (13/18)·3, and the shortest step is 1/3.
    assert paper.bound_from_exact_gaps(SPARSE, q(0)) == q(1, 3)


def test_c_and_m():
    # 3·(7/6)·54 + 2, ⌊3·(17/12)·54⌋ + 3 and 3·4·8 + 0.
    assert paper.closure_bound(SPARSE, ORBIT[2:3], 2, q(1)) == 191
    assert paper.closure_bound(SPARSE, ORBIT[2:3], 3, q(5, 4)) == 232
    assert paper.closure_bound(CROWDED, (), 0, q(3)) == 96
    # 3·(⌊3·(7/6)·55⌋ + 2), and 3·191.
    assert paper.closure_in_window(SPARSE, ORBIT[2:3], 2, q(1), q(1, 55)).index == 582
    found = paper.compute_solutions(SPARSE, [ORBIT[2], q(8, 7)])
    assert (found.tau, found.depth, found.ceiling, found.closure.index) == (q(1, 54), 2, 1, 573)


def test_a_call_is_held_to_the_formula_but_a_result_from_elsewhere_is_not(monkeypatch):
    paper.chain_bound.check(q(4), SPARSE, ORBIT)
    monkeypatch.setattr(paper.chain_bound, "_body", lambda operator, chain: q(4))
    with pytest.raises(CheckError, match="the printed bound"):
        paper.chain_bound(SPARSE, ORBIT)


def plain_algorithms(drawn):
    """Algorithms 41 to 44 as one recursion on P(L), with nothing from refimpl.paper."""
    points = [(drawn.radix**i, j) for i, a in enumerate(drawn.coefficients) for j in a.terms]

    def psi(v):
        return min(x * v + j for x, j in points)

    def step(v):
        images = {max((x * v + j - y) / u for u, y in points) for x, j in points}
        return min(images - {v}, default=inf) - v

    ties = [((y - j) / (x - u), x, j) for x, j in points for u, y in points if x != u]
    seeds = sorted({v for v, x, j in ties if x * v + j == psi(v)})

    @cache
    def bound(w):
        if w < seeds[0]:
            return seeds[0] - w
        to_seed = min((seed - w for seed in seeds if seed > w), default=inf)
        if w == seeds[0]:
            return 1 if min(step(w), to_seed) == inf else min(step(w), to_seed)
        seed = max(seed for seed in seeds if seed <= w)
        if seed < w < seed + bound(seed):
            return seed + bound(seed) - w
        slope = min(x for x, j in points if x * w + j == psi(w))
        lower = [(x, (psi(w) - j) / x) for x, j in points]
        return min(to_seed, step(w), *(bound(v) * q(x, slope) for x, v in lower if v != w))

    spacing = q(1, lcm(*(seed.denominator for seed in seeds)) * points[-1][0])
    return bound, paper.TauBound(min(spacing, *map(bound, seeds)), {s: bound(s) for s in seeds})


@given(st.data())
def test_the_algorithms_give_the_bounds_of_their_pseudocode(data):
    drawn = narrow(data.draw)
    bound, tau = plain_algorithms(drawn)
    v = min(lattice_point(data.draw, drawn), max(tau.thetas) + q(1, drawn.radix))
    assert paper.tau_bound(drawn) == tau
    assert paper.gap_bound(drawn, v) == bound(v)


@pytest.mark.parametrize("drawn", [SPARSE, CROWDED, operator("z^2", "1+z", "1", "z^3")])
def test_they_do_between_any_two_seeds(drawn):
    bound, tau = plain_algorithms(drawn)
    assert paper.tau_bound(drawn) == tau
    for v in (q(k, drawn.radix**2) for k in range(-5, 6)):
        assert paper.gap_bound(drawn, v) == bound(v)
