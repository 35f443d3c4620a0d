"""Each test shows a printed form fail, and what holds instead. docs/errata.md lists them."""

from itertools import pairwise
from math import ceil, log

import pytest

from refimpl import InputError, paper
from refimpl.algebra.exponents import of_height
from refimpl.paper.exact import exact_receptacle
from refimpl.paper.polygon import polygon_of
from tests.paper.values import E_8, ORDER_0, R_0, L, operator, q, qs, series


def test_order_0_has_no_slope():
    constant = operator("1")
    assert not paper.predecessors(constant, q(0))
    assert polygon_of(constant).kappa == 0
    assert len(paper.receptacle(ORDER_0, 3)) == 0
    assert paper.restricted_solutions(ORDER_0, E_8).dimension == 0


def test_the_image_of_a_monomial_has_a_term_for_each_point():
    assert len(L(series("1/3:1")).terms) == len(polygon_of(L).points) > L.order + 1


def test_a_seed_has_a_chain_of_length_0_only():
    least = paper.least_member(L)
    assert all(v not in paper.receptacle(L, 3) for v in paper.predecessors(L, least))
    assert paper.chain_from_seed(L, least) == (least,)


def test_independent_radices_can_share_their_denominators():
    two, six = (polygon_of(operator("-1", "1", radix=radix)) for radix in (2, 6))
    for k in range(50):
        assert two.depth(q(1, 2**k)) == six.depth(q(1, 2**k)) == k


def test_the_index_of_algorithm_43_is_its_parameter():
    w, k_0 = q(-1, 4), 1
    # With the k of Proposition 35, which is K_0 + 1, the minimum would be negative.
    assert polygon_of(L).seed(k_0 + 1) - w < 0
    assert paper.gap_bound_below_seed(L, k_0, qs("1/4"), w) == q(1, 8)


def test_the_sets_r_i_never_settle_without_the_intersection():
    reached = set(R_0)
    for _ in range(4):
        following = reached.union(*(paper.predecessors(L, r) for r in reached))
        assert min(following) < min(reached) <= paper.least_member(L)
        reached = following


def test_no_h_fits_the_paper_s_own_exponents():
    assert q(1, 3) in E_8
    with pytest.raises(InputError, match="is in Z_"):
        paper.closure_in_window(L, E_8, 10**6, q(8), q(1, 8))
    assert paper.compute_solutions(L, qs("1/3")).depth == 0


def test_the_least_h_can_be_negative():
    scale = polygon_of(L).d * q(L.radix) ** -1
    assert all((scale * v).denominator == 1 for v in qs("0 1"))
    with pytest.raises(InputError, match="H ≥ 0"):
        paper.closure_bound(L, qs("0 1"), -1, q(1))
    assert paper.compute_solutions(L, qs("0 1")).depth == 0


def test_n_can_be_negative():
    found = paper.compute_solutions(operator("-1", "z"), qs("-1"))
    assert found.ceiling == -1
    assert found.space.basis == (series("-1:1"),)


def test_e_need_not_lie_in_v():
    with pytest.raises(InputError, match="in V"):
        paper.closure_bound(L, qs("1/4"), 1, q(1))
    found = paper.closure_in_window(L, qs("1/4 1/2"), 1, q(1), q(1, 8))
    assert found.sets == paper.star_closure(L, qs("1/2"))


def test_the_sign_of_the_valuation_in_order_1():
    first_order = operator("-z", "1")
    a_0, a_1 = first_order.coefficients
    printed = (a_1.valuation - a_0.valuation) / (first_order.radix - 1)
    assert first_order(series(f"{printed}:1"))
    assert not first_order(series(f"{-printed}:1"))
    assert paper.first_order_product(first_order, 5) == series("1:1")


def test_a_composite_radix_needs_a_greater_h():
    sizes = paper.sizes_at_height(operator("-1", "0", "1", radix=6), 4)
    assert sizes.depth == 2 > ceil(log(4) / log(6))


def test_the_logarithm_in_the_bound_on_c_is_binary():
    n, height = 2, 2
    sizes = paper.sizes_at_height(operator("-1", "0", "z^6"), height)
    assert sizes.rounds - 2 * (n + 1) * height / sizes.tau == 1 > log(height)


def test_e_1_has_more_than_2_elements():
    assert paper.sizes_at_height(operator("-1", "0", "1"), 1).exponents == len(of_height(1)) == 3


def test_m_can_exceed_the_exponent_of_proposition_63():
    n, height = 2, 2
    sizes = paper.sizes_at_height(operator("-1", "0", "z^6"), height)
    assert sizes.index > 2 * (n + 1) ** 2 * height / sizes.tau > 3 * n**2 * height / sizes.tau


def test_tau_is_below_the_inverse_of_the_printed_bound():
    for radix in 2, 3, 10:
        assert paper.tau_bound(operator("-1", "0", "1", radix=radix)).tau == q(1, radix**2)


def test_5512_is_the_count_three_steps_earlier():
    sets = paper.receptacle(L, 618, q(8))
    assert (len(sets), len(sets[615])) == (5539, 5512)


@pytest.mark.parametrize("drawn", [L, operator("z^3", "1", "1", "z^2", radix=3)])
def test_the_next_element_is_never_a_seed(drawn):
    polygon = polygon_of(drawn)
    for low, high in pairwise(polygon.seeds):
        assert paper.second_member(drawn) < high
        for share in qs("0 1/3 1/2 99/100"):
            w = low + share * (high - low)
            assert w < paper.successors(drawn, w)[1] < high


@pytest.mark.parametrize(
    "drawn", [L, operator("z^3", "1+z", "z^2"), operator("-1-z", "z", radix=3)]
)
def test_the_bounds_on_epsilon_and_tau_are_exact(drawn):
    exact = exact_receptacle(drawn)
    assert paper.tau_bound(drawn) == paper.TauBound(exact.tau, exact.seed_gaps)
    for v in (q(k, drawn.radix**2) for k in range(-6, 14)):
        assert paper.gap_bound(drawn, v) == exact.gap(v)
