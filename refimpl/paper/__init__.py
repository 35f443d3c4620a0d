"""Faverjon and Roques, "Hahn series and Mahler equations: algorithmic aspects", as checked code.

Each statement is a function that refuses input outside its hypotheses (InputError) and checks its
conclusion (CheckError) on every call. `STATEMENTS` finds one by its number, as in
`STATEMENTS["Lemma 11"]`, and proofs_map.md lists them all. Only the names in `__all__` are public.
"""

from collections.abc import Mapping
from types import MappingProxyType

from refimpl.algebra.problem import SeriesSpace
from refimpl.paper.contracts import REGISTERED, Statement
from refimpl.paper.entry import gap_bounds as gap_bounds
from refimpl.paper.entry import solve_by_paper as solve_by_paper
from refimpl.paper.layers import Layers
from refimpl.paper.ledger import spending
from refimpl.paper.polygon import Hull, Point
from refimpl.paper.section3_slopes import (
    intercept_of_edge,
    newton_polygon,
    pi_on_piece,
    points_on_edge,
    psi_and_pi,
    psi_on_piece,
)
from refimpl.paper.section3_supports import (
    possible_valuations,
    separating_seed,
    sources_of_image,
    successors,
    valuation_of_image,
)
from refimpl.paper.section4_membership import (
    Step,
    chain_bound,
    chain_bound_in_piece,
    depths_of_successors,
    is_member,
    kind_of_step,
    membership_index,
)
from refimpl.paper.section4_receptacle import (
    ComputableSet,
    chain_from_seed,
    least_member,
    receptacle,
)
from refimpl.paper.section5_algorithms import (
    TauBound,
    gap_bound,
    gap_bound_below_seed,
    gap_bound_up_to_seed,
    tau_bound,
)
from refimpl.paper.section5_gaps import (
    BaseGap,
    base_gap,
    bound_at_seed,
    bound_from_exact_gaps,
    bounds_on_tree,
    only_slope,
    predecessors,
    second_member,
    tree,
)
from refimpl.paper.section6_complement import (
    Complement,
    cancelling_term,
    common_beginning,
    complement,
    glued_series,
    has_star,
    least_outside,
    preimage_outside,
    source_not_below,
)
from refimpl.paper.section6_star import is_receptacle, solutions_on_star_set
from refimpl.paper.section7_closure import (
    BoundedClosure,
    closure_bound,
    closure_in_window,
    closure_maximum,
    has_star_over,
    star_closure,
)
from refimpl.paper.section8_complexity import Sizes, first_order_product, sizes_at_height
from refimpl.paper.section8_solving import Computation, compute_solutions, restricted_solutions


def _place(name: str) -> tuple[bool, tuple[int, ...]]:
    """The numbered statements in the paper's order, then those named for their section."""
    kind, number = name.split()
    return kind == "Section", tuple(map(int, number.split(".")))


STATEMENTS: Mapping[str, Statement[..., object]] = MappingProxyType(
    dict(sorted(REGISTERED.items(), key=lambda item: _place(item[0])))
)

__all__ = [
    "STATEMENTS",
    "BaseGap",
    "BoundedClosure",
    "Complement",
    "ComputableSet",
    "Computation",
    "Hull",
    "Layers",
    "Point",
    "SeriesSpace",
    "Sizes",
    "Statement",
    "Step",
    "TauBound",
    "base_gap",
    "bound_at_seed",
    "bound_from_exact_gaps",
    "bounds_on_tree",
    "cancelling_term",
    "chain_bound",
    "chain_bound_in_piece",
    "chain_from_seed",
    "closure_bound",
    "closure_in_window",
    "closure_maximum",
    "common_beginning",
    "complement",
    "compute_solutions",
    "depths_of_successors",
    "first_order_product",
    "gap_bound",
    "gap_bound_below_seed",
    "gap_bound_up_to_seed",
    "glued_series",
    "has_star",
    "has_star_over",
    "intercept_of_edge",
    "is_member",
    "is_receptacle",
    "kind_of_step",
    "least_member",
    "least_outside",
    "membership_index",
    "newton_polygon",
    "only_slope",
    "pi_on_piece",
    "points_on_edge",
    "possible_valuations",
    "predecessors",
    "preimage_outside",
    "psi_and_pi",
    "psi_on_piece",
    "receptacle",
    "restricted_solutions",
    "second_member",
    "separating_seed",
    "sizes_at_height",
    "solutions_on_star_set",
    "source_not_below",
    "sources_of_image",
    "spending",
    "star_closure",
    "successors",
    "tau_bound",
    "tree",
    "valuation_of_image",
]
