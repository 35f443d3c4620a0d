"""Section 8.2: order 1, which needs no algorithm, and the sizes behind the complexity bound."""

from dataclasses import dataclass
from fractions import Fraction

from refimpl.algebra.exponents import of_height
from refimpl.algebra.field import Element
from refimpl.algebra.operator import Operator
from refimpl.algebra.series import Series
from refimpl.paper import printed
from refimpl.paper.contracts import ensure, require, statement
from refimpl.paper.exact import exact_receptacle
from refimpl.paper.hypotheses import image
from refimpl.paper.ledger import spend
from refimpl.paper.polygon import polygon_of
from refimpl.paper.section4_receptacle import receptacle
from refimpl.paper.section6_star import basis_by_elimination
from refimpl.paper.section7_closure import exact_closure, rounds
from refimpl.paper.section8_solving import compute_solutions

_TASK = "expanding the product"


def _times_quotient(
    product: list[Element], top: Series, bottom: Series, length: int
) -> list[Element]:
    """product · top/bottom modulo z^length, for polynomials with bottom(0) ≠ 0."""
    field = top.field
    result: list[Element] = []
    for m in range(length):
        value = field.zero
        for j, c in top.terms.items():
            if j <= m:
                value += c * product[m - int(j)]
        for j, c in bottom.terms.items():
            if 0 < j <= m:
                value -= c * result[m - int(j)]
        spend((len(top.terms) + len(bottom.terms)) * (15 + field.cost(value)), _TASK)
        result.append(value / bottom.coefficient(Fraction(0)))
    return result


@statement("Section 8.2")
def first_order_product(operator: Operator, length: int) -> Series | None:
    """In order 1 there is a solution exactly when a_0 and a_1 have opposite lowest coefficients,
    and it is a power of z times an infinite product.

    Returns its first `length` coefficients, or None if 0 is the only solution.

    Corrected: the power is (val a_0 − val a_1)/(ℓ − 1), the opposite of the printed one.
    """
    require(operator.order == 1, "n = 1")
    require(length >= 1, "at least one coefficient is asked for")
    field, (a_0, a_1) = operator.field, operator.coefficients
    top, bottom = -a_1.shift(-a_1.support[0]), a_0.shift(-a_0.support[0])
    if top.coefficient(Fraction(0)) != bottom.coefficient(Fraction(0)):
        return None
    spend(length, _TASK)
    product, power = [field.one] + [field.zero] * (length - 1), 1
    # The later factors are 1 modulo z^length.
    while power < length:
        product = _times_quotient(product, top.inflate(power), bottom.inflate(power), length)
        power *= operator.radix
    valuation = (a_0.support[0] - a_1.support[0]) / (operator.radix - 1)
    return Series(field, enumerate(product)).shift(valuation)


@first_order_product.conclusion
def _(f: Series | None, operator: Operator, length: int) -> None:
    polygon = polygon_of(operator)
    basis = basis_by_elimination(operator, frozenset(exact_closure(operator, frozenset())))
    ensure((f is None) == (not basis), "there is a product exactly when there is a solution")
    if f is not None:
        (seed,) = polygon.seeds
        ensure(
            f.valuation == seed and f.coefficient(seed) == operator.field.one, "f = z^(−μ_1) + …"
        )
        ensure(all(gamma < seed + length for gamma in f.terms), "it stops at the length")
        ensure(image(operator, f).valuation >= polygon.psi(seed + length), "L(f) = 0 that far")


@dataclass(frozen=True)
class Sizes:
    """What a run of Algorithm 61 on E_N measures.

    In order: τ̆, H, c, M, card E, how many elements up to N each V_i adds, and how many each R_i.
    """

    tau: Fraction
    depth: int
    rounds: int
    index: int
    exponents: int
    window: tuple[int, ...]
    closure: tuple[int, ...]


@statement("Proposition 63")
def sizes_at_height(operator: Operator, height: int) -> Sizes:
    """On E_N, the cost of Algorithm 61 is at most exponential in N/τ̆.

    Corrected: the explicit bounds of the proof are checked, not its O(·), and with H ≤ log₂ N and
    card E ≤ 2N² + 1. The V_i are counted up to N only.
    """
    require(operator.order >= 2, "n ≥ 2")
    require(height >= 1, "N ≥ 1")
    polygon, exponents = polygon_of(operator), of_height(height)
    fits = all(max(abs(mu.numerator), mu.denominator) <= height for mu in polygon.slopes)
    require(fits, "S(L) ⊂ E_N", slopes=polygon.slopes)
    found = compute_solutions(operator, exponents)
    return Sizes(
        tau=found.tau,
        depth=found.depth,
        rounds=rounds(polygon, found.depth, found.ceiling, exact_receptacle(operator).tau),
        index=found.closure.index,
        exponents=len(exponents),
        window=tuple(map(len, found.closure.window.layers)),
        closure=tuple(map(len, found.closure.sets.layers)),
    )


def _grows_slowly(added: tuple[int, ...], start: int, ratio: int) -> bool:
    """Whether the i-th set has at most start·ratio^i elements, for every i."""
    size, limit, total = 0, start, sum(added)
    for count in added:
        size += count
        if size > limit:
            return False
        limit = min(limit * ratio, total)
    return True


@sizes_at_height.conclusion
def _(sizes: Sizes, operator: Operator, height: int) -> None:
    polygon, n = polygon_of(operator), operator.order
    points = len(polygon.points)
    degree = max(point.ordinate for point in polygon.points)
    # H is an integer, so the bounds hold with the logarithm rounded down.
    logarithm = height.bit_length() - 1
    limit = 2 * (n + 1) * height / sizes.tau + logarithm
    ensure(points <= (degree + 1) * (n + 1), "card P(L) ≤ (δ + 1)·(n + 1)")
    ensure(polygon.kappa <= n and polygon.slopes[-1] <= height, "κ ≤ n and μ_κ ≤ N")
    ensure(sizes.exponents <= 2 * height**2 + 1, "card E ≤ 2N² + 1")
    ensure(sizes.depth <= logarithm, "H ≤ log₂ N")
    ensure(sizes.rounds <= limit, "c ≤ 2(n + 1)·N/τ̆ + log₂ N")
    ensure(sizes.index <= (n + 1) * limit, "M ≤ 2(n + 1)²·N/τ̆ + (n + 1)·log₂ N")
    ensure(len(sizes.window) <= sizes.index + 1, "V_M takes M rounds")
    ensure(_grows_slowly(sizes.window, polygon.kappa, points), "card V_i ≤ κ·(card P(L))^i")
    ensure(len(sizes.closure) <= sizes.rounds + 1, "R = R_c")
    ensure(_grows_slowly(sizes.closure, sizes.exponents, points), "card R_i ≤ card E·(card P(L))^i")


@sizes_at_height.formula
def _(sizes: Sizes, operator: Operator, height: int) -> None:
    polygon, exponents = polygon_of(operator), of_height(height)
    ensure(sizes.exponents == len(set(exponents)), "it counts E_N")
    ensure(sizes.depth == max(polygon.depth(v) or 0 for v in exponents), "H is that of E_N")
    top, tau = Fraction(height), printed.tau(operator)
    ensure(sizes.rounds == printed.rounds(operator, sizes.depth, top, tau), "c is that of τ")
    index = (operator.order + 1) * printed.rounds(operator, sizes.depth, top, sizes.tau)
    ensure(sizes.index == index, "M is that of τ̆")
    first = tuple(map(len, receptacle(operator, 2, top).layers))
    ensure(sizes.window[:3] == first, "it counts V_0, V_1 and V_2")
    closure = exact_closure(operator, frozenset(exponents))
    ensure(sizes.closure == tuple(map(len, closure.layers)), "it counts the R_i")
