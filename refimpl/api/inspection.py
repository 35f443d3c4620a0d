"""What the Newton polygon and the set V say about an equation, before any solving."""

from collections.abc import Iterable
from fractions import Fraction

from refimpl.algebra.budget import Budget
from refimpl.algebra.equation import Equation
from refimpl.algebra.errors import InputError, LimitError
from refimpl.algebra.field import Element, Field
from refimpl.algebra.function_field import FunctionField
from refimpl.algebra.problem import Root
from refimpl.algebra.rationals import spell_rational
from refimpl.algebra.roots import roots_of
from refimpl.algebra.series import Series
from refimpl.algebra.spelling import abridge
from refimpl.api.findings import Edge, EdgeRoot, Inspection, Place, Seed
from refimpl.closed.regularity import regularity
from refimpl.fast import Receptacle
from refimpl.fast.polygon import Polygon


def inspect_equation(receptacle: Receptacle, at: Iterable[Fraction] = ()) -> Inspection:
    equation, budget = receptacle.equation, receptacle.budget
    edges = edges_of(receptacle.polygon, budget)
    places = {e: Place(receptacle.contains(e), receptacle.epsilon(e)) for e in at}
    # The paper's τ and its bounds speak of the operator alone.
    plain = receptacle
    if equation.rhs:
        plain = Receptacle(
            Equation(equation.radix, equation.coefficients, Series(equation.field)), budget
        )
    tau = plain.tau()
    tau_bound, bounds = _paper_bounds(plain, budget)
    seeds = tuple(
        Seed(seed, receptacle.epsilon(seed), None if equation.rhs else bounds.get(seed))
        for seed in receptacle.seeds
    )
    return Inspection(
        equation, edges, seeds, tau, tau_bound, places, *regularity_of(plain.polygon, budget)
    )


def edges_of(polygon: Polygon, budget: Budget) -> tuple[Edge, ...]:
    field, scale = polygon.form.operator.field, polygon.form.scale
    with budget.paying("factoring an edge's polynomial"):
        return tuple(
            _edge(field, -seed / scale, polygon.characteristic_polynomial(seed))
            for seed in reversed(polygon.slope_seeds)
        )


def regularity_of(polygon: Polygon, budget: Budget) -> tuple[bool | None, str]:
    try:
        with budget.share(2), budget.paying("deciding regular singularity"):
            found = regularity(polygon)
    except LimitError:
        return None, "that is past the budget"
    except InputError as error:
        return None, str(error)
    if found.slope is not None:
        slope = abridge(spell_rational(found.slope))
        return False, f"the slope {slope} has a denominator that no Puiseux solution can have"
    if found.is_regular:
        return True, "all solutions are made of Puiseux series, e_c and l"
    order = polygon.form.operator.order
    return False, f"only {found.solutions} of {order} independent solutions need no series ξ"


def _edge(field: Field, slope: Fraction, polynomial: list[Element]) -> Edge:
    variable = "μ" if "λ" in field.symbols else "λ"
    spelling = field.spell_polynomial(polynomial, variable)
    if not isinstance(field, FunctionField):
        roots = roots_of(field, [polynomial])
    elif len(polynomial) == 2:
        roots = [Root(field, -polynomial[0] / polynomial[1], 1, 1)]
    else:
        return Edge(slope, spelling, None)
    spelled = (
        EdgeRoot(r.field.spell(r.value), r.minimal_polynomial, r.multiplicity) for r in roots
    )
    return Edge(slope, spelling, tuple(spelled))


def _paper_bounds(
    receptacle: Receptacle, budget: Budget
) -> tuple[Fraction | None, dict[Fraction, Fraction]]:
    from refimpl.paper import gap_bounds

    try:
        tau, by_seed = gap_bounds(receptacle.polygon.form.operator, budget)
    except LimitError:
        return None, {}
    scale = receptacle.scale
    return tau / scale, {seed / scale: bound / scale for seed, bound in by_seed.items()}
