"""Compares an answer with the certified one, as spaces of series restricted to E."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from typing import cast

from certify.certified import certified
from certify.certified_systems import certified_system
from certify.crosscheck.claims import Claim, read_claim
from certify.crosscheck.findings import Fault, Finding, counted, printable
from certify.crosscheck.rational import check_rational
from certify.crosscheck.scope import require_servable, require_system_ring
from certify.crosscheck.solutions import (
    Position,
    Solution,
    Terms,
    Twist,
    basis_of,
    echelon,
    plus_multiple,
    precedence,
    remainder,
    spell_monomial,
    spell_terms,
    spell_twist,
    terms_of,
)
from certify.crosscheck.systems import AnyProblem, SystemProblem, check_system
from refimpl.algebra.budget import Budget
from refimpl.algebra.errors import LimitError
from refimpl.algebra.exponents import listed
from refimpl.algebra.problem import FullSpace, Problem, RationalSpace, SeriesSpace, Space
from refimpl.algebra.rationals import spell_rational
from refimpl.algebra.system_space import SystemSpace
from refimpl.api.computation import Computation

_SHOWN_PLACES = 4


@dataclass(frozen=True)
class Reference:
    """Our own answer, which the checker has accepted."""

    space: Space | RationalSpace | SystemSpace
    certificate: dict[str, object]


@dataclass(frozen=True)
class Judgement:
    """`caveat` says what an answer that has no `finding` has still not shown."""

    reference: Reference
    finding: Finding | None
    caveat: str = ""


def judge(problem: AnyProblem, reply: object, *, may_be_partial: bool = False) -> Judgement:
    """Raises Unsupported for a reply that declines, and a Finding for one that is no answer."""
    if isinstance(problem, SystemProblem):
        require_system_ring(problem.ring)
        computation, space = problem.solved(Budget())
        reference = Reference(space, certified_system(computation, space).certificate)
        return _judged(reference, partial(check_system, problem, space, reply))
    if problem.ring == "rational":
        return _judge_rational(problem, reply)
    require_servable(problem.ring, problem.equation.field, has_rhs=bool(problem.equation.rhs))
    claim = read_claim(reply, problem, may_be_partial=may_be_partial)
    reference = _reference(problem, claim)
    comparison = _Comparison(problem, cast(Space, reference.space), claim)
    try:
        comparison.check()
    except Finding as finding:
        return Judgement(reference, finding)
    return Judgement(reference, None, comparison.caveat())


def _judge_rational(problem: Problem, reply: object) -> Judgement:
    computation = Computation(problem, "fast", Budget())
    reference = Reference(computation.rational_space, certified(computation).certificate)
    check = partial(check_rational, problem.equation, computation.rational_space, reply)
    return _judged(reference, check)


def _judged(reference: Reference, check: Callable[[], None]) -> Judgement:
    try:
        with Budget().paying("comparing the answers"):
            check()
    except Finding as finding:
        if finding.fault is Fault.GARBAGE:
            raise
        return Judgement(reference, finding)
    return Judgement(reference, None)


def _solved(problem: Problem) -> Reference:
    computation = Computation(problem, "fast", Budget())
    return Reference(computation.space, certified(computation).certificate)


def _reference(problem: Problem, claim: Claim) -> Reference:
    """The verified answer on E, and on any other exponent about which the claim speaks."""
    spoken = {position.exponent for solution in claim.solutions for position in solution.terms}
    outside = spoken.difference(problem.exponents)
    if not outside:
        return _solved(problem)
    try:
        return _solved(replace(problem, exponents=listed([*problem.exponents, *outside])))
    except LimitError:
        _solved(problem)  # If E itself is past the limit, the answer is not to blame.
        raise Finding(
            Fault.GARBAGE, "The answer has terms outside E that are too far out to check."
        ) from None


class _Comparison:
    def __init__(self, problem: Problem, space: Space, claim: Claim) -> None:
        self._problem = problem
        self._space = space
        self._claim = claim
        self._asked = frozenset(problem.exponents)
        # Whole spaces are compared wherever every series of the basis is known.
        spoken = [{position.exponent for position in y.terms} for y in claim.basis]
        self._known = self._asked.union(set.intersection(*spoken) if spoken else ())
        self._truth = basis_of(space)
        self._homogeneous = "homogeneous equation" if problem.equation.rhs else "equation"
        # A solution is known by its coefficients at the valuations.
        self._is_faithful = self._known.issuperset(space.valuations)

    def check(self) -> None:
        """Raise a Finding for the first thing that is wrong."""
        for number, solution in enumerate(self._claim.basis, start=1):
            self._check_solves(solution, {}, f"series {number} of the basis", self._homogeneous)
        self._check_particular()
        if not self._claim.partial:
            self._check_complete()
            self._check_count()
        self._check_dimension()
        self._check_valuations()

    def caveat(self) -> str:
        if self._claim.partial:
            return "The answer is partial: what it gives is right, but there may be more solutions."
        if not self._is_faithful:
            absent = _spell_list(sorted(set(self._space.valuations) - self._known))
            return f"E lacks the valuations {absent}, so only restrictions to E were compared."
        return ""

    def _check_solves(self, solution: Solution, offset: Terms, name: str, equation: str) -> None:
        """`solution` must lie in `offset` + the span of the true basis."""
        field = solution.twist.field

        def seen(terms: Terms) -> Terms:
            return {
                p: c for p, c in terms.items() if p.exponent in self._asked or p in solution.terms
            }

        span = [seen(y.terms) for y in self._truth if y.twist == solution.twist]
        if not span and isinstance(self._space, FullSpace):
            raise Finding(
                Fault.NO_SOLUTION,
                f"In {name}, {spell_twist(solution.twist)} is no root of a characteristic "
                "polynomial.",
            )
        error = remainder(
            plus_multiple(solution.terms, -field.one, seen(offset)), echelon(field, span)
        )
        if not error:
            return
        place = min(error, key=precedence)
        given = solution.terms.get(place, field.zero)
        right = given - error[place]
        later = sorted(error, key=precedence)[1:]
        if not right and place == min((p for p, c in solution.terms.items() if c), key=precedence):
            raise Finding(
                Fault.NO_SOLUTION,
                f"No solution of the {equation} begins on E with {spell_monomial(place)}, "
                f"but {name} does: {spell_terms(solution.terms, field)}.",
            )
        raise Finding(
            Fault.COEFFICIENT,
            f"In {name}, the coefficient of {spell_monomial(place)} is "
            f"{printable(field.spell(given))} and should be {printable(field.spell(right))}: "
            f"it is so in every solution of the {equation} that agrees with the terms before it."
            + (f" It also differs at {_spell_places(later)}." if later else ""),
        )

    def _check_particular(self) -> None:
        given, equation = self._claim.particular, self._problem.equation
        true = self._space.particular if isinstance(self._space, SeriesSpace) else None
        if given is None:
            if true is not None and self._claim.denies_particular:
                raise Finding(
                    Fault.MISSING,
                    "The answer has no particular solution, but there is one. On E it is "
                    f"{spell_terms(self._on_known(terms_of({0: true})), equation.field)}.",
                )
        elif true is None and equation.rhs:
            raise Finding(
                Fault.NO_SOLUTION,
                f"The equation has no solution in the ring {self._problem.ring}, so the particular "
                f"solution must be null. It is {spell_terms(given.terms, equation.field)}.",
            )
        else:
            offset = {} if true is None else terms_of({0: true})
            self._check_solves(given, offset, "the particular solution", "equation")

    def _check_complete(self) -> None:
        basis = self._claim.basis
        spans = {
            twist: echelon(
                twist.field, [self._on_known(y.terms) for y in basis if y.twist == twist]
            )
            for twist in {y.twist for y in self._truth}
        }
        for true in self._truth:
            terms = self._on_known(true.terms)
            if remainder(terms, spans[true.twist]):
                raise self._missing(
                    f"No combination of the basis gives the one{self._with(true.twist)} that is "
                    f"{spell_terms(terms, true.twist.field)} on E."
                )

    def _check_count(self) -> None:
        """Restrictions that span the right space come from a basis exactly if they number as many.

        If the dimension is stated, solutions that E does not tell from the others may be left out.
        """
        counts = Counter(y.twist for y in self._claim.basis)
        dimensions = Counter(y.twist for y in self._truth)
        for twist in counts | dimensions:
            found = f"The basis has {counted(counts[twist], 'solution')}{self._with(twist)}"
            if counts[twist] > dimensions[twist]:
                raise Finding(
                    Fault.DEPENDENT,
                    f"{found} where the dimension is {dimensions[twist]}. "
                    "One is zero, or a combination of the others.",
                )
            if counts[twist] < dimensions[twist] and self._claim.dimension is None:
                raise self._missing(f"{found}. A solution that is 0 on E is listed too, as {{}}.")

    def _missing(self, detail: str) -> Finding:
        size = f"The solutions of the {self._homogeneous} have dimension {self._space.dimension}."
        return Finding(Fault.MISSING, f"{size} {detail}")

    def _with(self, twist: Twist) -> str:
        return f" with {spell_twist(twist)}" if self._problem.ring == "full" else ""

    def _check_dimension(self) -> None:
        stated = self._claim.dimension
        if stated is not None and stated != self._space.dimension:
            raise Finding(
                Fault.MISSTATED,
                f'"dimension" is {printable(spell_rational(stated))} and should be '
                f"{self._space.dimension}.",
            )

    def _check_valuations(self) -> None:
        """They may be those of the space, or those of the series that were given."""
        if self._claim.valuations is None or isinstance(self._space, FullSpace):
            return
        stated, basis = sorted(self._claim.valuations), self._claim.basis
        if self._is_faithful:
            supports = ([p.exponent for p, c in y.terms.items() if c] for y in basis)
            are_own = stated == sorted(min(support) for support in supports if support)
        else:
            are_own = len(stated) == len(basis) and set(stated) <= set(self._space.valuations)
        if not are_own and stated != list(self._space.valuations):
            raise Finding(
                Fault.MISSTATED,
                f'"valuations" is {_spell_list(stated)} and should be '
                f"{_spell_list(self._space.valuations)}.",
            )

    def _on_known(self, terms: Terms) -> Terms:
        return {position: c for position, c in terms.items() if position.exponent in self._known}


def _spell_list(exponents: Sequence[Fraction]) -> str:
    return f"[{printable(', '.join(map(spell_rational, exponents)))}]"


def _spell_places(positions: Sequence[Position]) -> str:
    shown = ", ".join(map(spell_monomial, positions[:_SHOWN_PLACES]))
    more = len(positions) - _SHOWN_PLACES
    return f"{shown} and {more:,} more" if more > 0 else shown
