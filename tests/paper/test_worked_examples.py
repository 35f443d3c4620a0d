"""The values that the paper prints: section 9, the examples, and the equation of section 1."""

import pytest

from refimpl import paper
from refimpl.paper.exact import exact_receptacle
from refimpl.paper.polygon import polygon_of
from tests.paper.values import E_8, R_0, L, introduction, operator, q, qs, series, table

SOLUTION = series(
    "-1/2:1 -1/4:-2 -1/8:4 0:-1/3 1/2:1 3/4:-2 7/8:4 1:-5/6 3/2:1 7/4:-2 2:11/12 5/2:-1 "
    "3:-5/12 7/2:1 4:-23/24 5:13/24 6:-7/24 7:-5/24 8:-1/48"
)


@pytest.fixture(scope="module")
def run():
    return paper.compute_solutions(L, E_8)


def test_example_5():
    polygon = polygon_of(L)
    assert set(polygon.points) == {(1, 0), (2, 0), (2, 1), (4, 1)}
    assert polygon.vertices == ((1, 0), (2, 0), (4, 1))
    assert [polygon.powers[x] for x, _ in polygon.vertices] == [0, 1, 2]
    assert (polygon.slopes, polygon.d) == (qs("0 1/2"), 2)


def test_example_9():
    for k, v, psi in (1, "1/4", "1/4"), (2, "-1/4", "-1/2"), (3, "-3/4", "-2"):
        assert paper.psi_on_piece(L, k, q(v)) == q(psi)


def test_the_maps_of_section_9():
    polygon = polygon_of(L)
    for v in E_8:
        assert set(polygon.projections(v)) == {v, 2 * v, 2 * v + 1, 4 * v + 1}
        if v >= -1:
            assert polygon.pi(v) == (v / 2 if v < 0 else v)


def test_example_19():
    sets = paper.receptacle(L, 2)
    assert sets[0] == set(qs("-1/2 0"))
    assert sets[1] == set(qs("-1/2 -1/4 0 1"))
    assert sets[2] == set(qs("-1/2 -1/4 -1/8 0 1/2 1 2 3 5"))


def test_example_30():
    assert paper.base_gap(L, q(-3, 4)).gap == q(1, 4)
    assert paper.base_gap(L, q(-1, 2)).gap == q(1, 4)


def test_example_36():
    root, theta = q(-1, 4), q(1, 4)
    children = paper.tree(L, 2, theta, root)
    assert set(children.pop(root)) == set(qs("-1/2 -3/4 -3/8"))
    assert children == dict.fromkeys(qs("-1/2 -3/4 -3/8"), ())
    assert paper.predecessors(L, root) == table("-1/2:0 -3/4:1 -3/8:2")
    assert paper.successors(L, root)[1] == q(-1, 8)
    bounds = paper.bounds_on_tree(L, 2, theta, root, table("-3/4:1/4"))
    assert bounds == table("-3/8:1/8 -1/2:1/4 -3/4:1/4 -1/4:1/8")


def test_example_40():
    assert paper.predecessors(L, q(0)) == table("-1/2:1 -1/4:2")
    assert paper.successors(L, q(0))[1] == 1
    assert paper.bound_at_seed(L, 2, table("-1/2:1/4 -1/4:1/8")) == q(1, 2)


def test_each_call_of_section_9_4():
    thetas = qs("1/4")
    for v, bound in table("-1/2:1/4 -3/4:1/4").items():
        assert paper.gap_bound_up_to_seed(L, 2, (), v) == bound
    for v, bound in table("-1/2:1/4 -1/4:1/8 0:1/2").items():
        assert paper.gap_bound_up_to_seed(L, 1, thetas, v) == bound
    for w, bound in table("-3/4:1/4 -1/2:1/4 -3/8:1/8 -1/4:1/8").items():
        assert paper.gap_bound_below_seed(L, 1, thetas, w) == bound
    assert paper.gap_bounds(L) == (q(1, 8), table("-1/2:1/4 0:1/2"))


def test_the_parameters_of_section_9_5(run):
    assert (run.tau, run.depth, run.ceiling) == (q(1, 8), 2, 8)
    assert (run.closure.index, len(run.closure.window)) == (618, 5539)


def test_example_57(run):
    sets = run.closure.sets
    assert sets[0] == set(R_0)
    assert sets[1] == sets[2] == {*R_0, *qs("-1/16 -1/32")}
    assert len(sets) == 21
    assert sets == paper.star_closure(L, R_0)


def test_question_1(run):
    assert len(SOLUTION.terms) == 19
    assert run.space == paper.SeriesSpace(qs("-1/2"), (SOLUTION,))


def test_remark_2():
    """Below 0 the second solution already has infinitely many terms."""
    exponents = [q(-1, 2**k) for k in range(1, 41)]
    f_2, _ = paper.restricted_solutions(introduction(2), exponents).basis
    assert list(f_2.support) == exponents


def test_remark_65(run):
    described = {k - q(1, 2**n) for k in range(10) for n in range(700)} - {-1}
    assert set(run.closure.window) <= described
    for v in (q(numerator, 64) for numerator in range(-100, 500)):
        assert (v in exact_receptacle(L)) == (v in described)


@pytest.mark.parametrize("radix", [2, 3])
def test_the_equation_of_the_introduction(radix):
    exponents = [q(k, radix**4) for k in range(-2 * radix**4, radix**4 + 1)]
    f_2 = series(" ".join(f"-1/{radix**k}:1" for k in range(1, 5)))
    space = paper.solve_by_paper(introduction(radix), exponents)
    assert space == paper.SeriesSpace((q(-1, radix), q(0)), (f_2, series("0:1")))


def test_the_rudin_shapiro_series_is_the_only_solution_of_its_equation():
    signs = " ".join(f"{n}:{(-1) ** (n & n >> 1).bit_count()}" for n in range(9))
    assert paper.solve_by_paper(operator("1", "z-1", "-2*z"), E_8).basis == (series(signs),)
