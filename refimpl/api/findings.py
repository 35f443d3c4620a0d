"""What `refimpl.inspect` returns, and its two printed forms."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass
from fractions import Fraction

from refimpl.algebra.equation import Equation
from refimpl.algebra.rationals import Extended, spell_integer, spell_rational
from refimpl.printing.json_answer import FORMAT
from refimpl.printing.plain import wrapped


@dataclass(frozen=True)
class EdgeRoot:
    """A root as an answer spells it. With a minimal polynomial, it stands for its conjugates."""

    c: str
    minimal_polynomial: str | None
    multiplicity: int


@dataclass(frozen=True)
class Edge:
    """An edge of the Newton polygon. `roots` is None where the field cannot factor."""

    slope: Fraction
    polynomial: str
    roots: tuple[EdgeRoot, ...] | None


@dataclass(frozen=True)
class Seed:
    """A possible valuation, its exact ε, and the paper's lower bound ε̆ where it has one."""

    exponent: Fraction
    epsilon: Extended
    epsilon_lower_bound: Extended | None


@dataclass(frozen=True)
class Place:
    """Whether an exponent lies in V, and how far above it the next element of V is."""

    in_V: bool
    epsilon: Extended


@dataclass(frozen=True)
class Inspection:
    """`tau_lower_bound` is that of Algorithm 44, or None if that is past the budget.

    `regular_singular` is None if it was not decided; `why_regular_singular` gives the reason.
    """

    equation: Equation
    edges: tuple[Edge, ...]
    seeds: tuple[Seed, ...]
    tau: Fraction
    tau_lower_bound: Extended | None
    at: Mapping[Fraction, Place]
    regular_singular: bool | None = None
    why_regular_singular: str = ""

    @property
    def slopes(self) -> tuple[Fraction, ...]:
        return tuple(edge.slope for edge in self.edges)

    def to_json(self) -> dict[str, object]:
        """The data that `mahler inspect --json` prints."""
        data: dict[str, object] = {
            "format": FORMAT,
            "slopes": [spell_rational(slope) for slope in self.slopes],
            "tau": spell_rational(self.tau),
            "tau_lower_bound": _spell_bound(self.tau_lower_bound),
            "edges": list(map(edge_data, self.edges)),
            "seeds": {
                spell_rational(seed.exponent): {
                    "epsilon": spell_rational(seed.epsilon),
                    "epsilon_lower_bound": _spell_bound(seed.epsilon_lower_bound),
                }
                for seed in self.seeds
            },
        }
        data["regular_singular"] = self.regular_singular
        if self.at:
            data["at"] = {
                spell_rational(e): {"in_V": place.in_V, "epsilon": spell_rational(place.epsilon)}
                for e, place in self.at.items()
            }
        return data

    def __str__(self) -> str:
        return "\n".join(self._lines())

    def _lines(self) -> Iterator[str]:
        equation = self.equation
        yield f"{equation}\nover {equation.field}, radix {spell_integer(equation.radix)}\n"
        yield from edge_lines(self.edges)
        yield "V holds the exponents of every solution, and ε(v) is the gap from v to the next."
        yield "Possible valuations, and the gap ε in V after each:" + (
            "" if self.seeds else " none"
        )
        for seed in self.seeds:
            bound = _spell_bound(seed.epsilon_lower_bound)
            beside = f" (the paper's bound: {bound})" if bound else ""
            yield f"  {spell_rational(seed.exponent)}: ε = {spell_rational(seed.epsilon)}{beside}"
        bound = _spell_bound(self.tau_lower_bound) or "past the budget"
        yield f"τ = {spell_rational(self.tau)} (the bound of Algorithm 44: {bound})"
        yield "  τ is a lower bound for the gaps after the valuations that the slopes allow."
        yield regularity_line(self.regular_singular, self.why_regular_singular)
        for exponent, place in self.at.items():
            where = "is in V" if place.in_V else "is not in V"
            yield f"{spell_rational(exponent)} {where}: ε = {spell_rational(place.epsilon)}"


def edge_data(edge: Edge) -> dict[str, object]:
    return asdict(edge) | {"slope": spell_rational(edge.slope)}


def edge_lines(edges: tuple[Edge, ...]) -> Iterator[str]:
    yield "Edges of the Newton polygon:" + ("" if edges else " none")
    for edge in edges:
        slope, roots = spell_rational(edge.slope), spell_roots(edge.roots)
        yield f"  slope {slope}: characteristic polynomial {edge.polynomial}; roots: {roots}"


def regularity_line(is_regular: bool | None, why: str) -> str:
    answer = {True: "yes", False: "no", None: "not decided"}[is_regular]
    return wrapped(f"Regular singular at 0: {answer}, since {why}.")


def _spell_bound(bound: Extended | None) -> str | None:
    return None if bound is None else spell_rational(bound)


def spell_roots(roots: tuple[EdgeRoot, ...] | None) -> str:
    if roots is None:
        return "not sought over a field with a parameter"
    spelled = [
        (f"those of {root.minimal_polynomial}" if root.minimal_polynomial else root.c)
        + (f" ({root.multiplicity} times)" if root.multiplicity > 1 else "")
        for root in roots
    ]
    return ", ".join(spelled)
