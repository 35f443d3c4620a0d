"""`mahler solve`."""

import json
from collections.abc import Callable
from dataclasses import dataclass

import click

from certify.certified import Certified, certified, certified_closed, optional_closed_form
from certify.cli.common import (
    Source,
    budget_option,
    certificate_option,
    equation_options,
    exponent_options,
    json_option,
    no_verify_option,
    problem_of,
    ring_option,
)
from certify.cli.failures import answer_each
from certify.cli.known import Known, as_equation, known_options
from certify.cli.progress import watched_budget
from certify.files import write_atomically
from refimpl.algebra.budget import Budget
from refimpl.algebra.closed_form import ClosedSpace
from refimpl.algebra.errors import InputError
from refimpl.algebra.problem import Problem, Ring
from refimpl.algebra.system import System
from refimpl.api.computation import METHODS, Computation, Method
from refimpl.api.exponent_sets import ExponentChoice
from refimpl.closed import OnlyInClosedForm
from refimpl.printing.closed_latex import closed_latex
from refimpl.printing.closed_plain import describe_both, describe_closed
from refimpl.printing.json_answer import answer_data, closed_answer_data
from refimpl.printing.latex import answer_latex
from refimpl.printing.plain import RING_NAMES, describe
from refimpl.printing.rational import describe_rational, rational_data, rational_latex
from refimpl.reading.problems import Request

_UNCHECKED = "that there is no other is not checked, and rests on the solver's bounds."


@click.command("solve")
@equation_options
@exponent_options
@click.option(
    "--closed-form", is_flag=True, help="Whole solutions, exact at every exponent up to --upto."
)
@known_options
@ring_option
@click.option(
    "--method",
    type=click.Choice(METHODS),
    default="fast",
    help="The cheapest route (the default), or Algorithm 61 as printed.",
)
@json_option
@click.option("--latex", is_flag=True, help="Print the answer as LaTeX.")
@certificate_option
@no_verify_option
@budget_option
def command(
    source: Source,
    choice: ExponentChoice,
    closed_form: bool,
    known: Known,
    ring: Ring | None,
    method: Method,
    as_json: bool,
    latex: bool,
    certificate: str | None,
    no_verify: bool,
    budget: int,
) -> None:
    """Solve a linear Mahler equation or system, in closed form or on a finite set E of exponents.

    \b
    mahler solve "z*y(z^4) + (z-1)*y(z^2) - 2*y(z) = 0" --height 8
    mahler solve "y(z^10) - y(z) = 1/z" --closed-form
    mahler solve "A(x) = (1+x+x^2)*A(x^2)" --upto 20 --ring puiseux
    """
    if as_json and latex:
        raise click.UsageError("Give --json or --latex, not both.")
    run = _Run(choice, closed_form, method, budget, not no_verify, certificate, as_json, latex)
    answer_each(known.requests(source, certificate, ring), run.answer, as_json=as_json)


@dataclass(frozen=True)
class _Run:
    choice: ExponentChoice
    closed_form: bool
    method: Method
    steps: int
    verify: bool
    certificate: str | None
    as_json: bool
    latex: bool

    def answer(self, request: Request) -> None:
        with watched_budget(self.steps) as budget:
            request = as_equation(request, budget, is_aside=self.as_json or self.latex)
            if isinstance(request.equation, System):
                text, notes = self._system(request.equation, request, budget)
            else:
                text, notes = self._equation(request, budget)
        # click.echo would search megabytes for colour codes.
        print(text, flush=True)
        for note in () if self.as_json else notes:
            click.echo(f"note: {note}", err=True)

    def _equation(self, request: Request, budget: Budget) -> tuple[str, list[str]]:
        problem = problem_of(request, ExponentChoice() if self.closed_form else self.choice)
        computation = Computation(problem, self.method, budget)
        shape = self._closed if self.closed_form else self._restricted
        try:
            return (self._rational if problem.ring == "rational" else shape)(computation, request)
        except OnlyInClosedForm:
            if self.as_json or not self._leaves_exponents_open(request):
                raise
            return self._closed(computation, request)

    def _leaves_exponents_open(self, request: Request) -> bool:
        return self.choice.is_default and request.exponents is None

    def _system(self, system: System, request: Request, budget: Budget) -> tuple[str, list[str]]:
        from certify.certified_systems import certified_system, optional_closed_system
        from refimpl.api.system_computation import SystemComputation
        from refimpl.printing.system_json import system_answer_data
        from refimpl.printing.systems import describe_system, system_latex

        computation = SystemComputation(system, request.ring, budget, self.method)
        space = computation.solved(self.choice, request.exponents, is_closed=self.closed_form)
        answer = self._kept(lambda: certified_system(computation, space, is_checked=self.verify))
        if self.as_json:
            return json.dumps(answer or system_answer_data(space, verified=False)), []
        doubt = _UNCHECKED if self.verify and not space.is_complete else ""
        notes = _more(
            space.ring, computation.reduction.order - space.dimension, space.system.has_rhs
        )
        if self.latex:
            return system_latex(space), [doubt] if doubt else notes
        if self._leaves_exponents_open(request) and space.exponents:
            space = optional_closed_system(computation, is_checked=self.verify) or space
        return f"{describe_system(space)}\n{self._status_beside(doubt)}", notes

    def _closed(self, computation: Computation, request: Request) -> tuple[str, list[str]]:
        upto = self.choice.bound()
        if upto is None and request.exponents:
            upto = request.exponents[-1]
        space = computation.closed_space(upto)
        answer = self._kept(lambda: certified_closed(computation, space, is_checked=self.verify))
        problem, notes = computation.problem, _more_solutions(computation.problem, space.dimension)
        if self.as_json:
            return json.dumps(answer or closed_answer_data(problem, space, verified=False)), notes
        if self.latex:
            return closed_latex(problem, space), notes
        return f"{describe_closed(problem, space)}\n{self._status}", notes

    def _rational(self, computation: Computation, request: Request) -> tuple[str, list[str]]:
        problem, space = computation.problem, computation.rational_space
        answer = self._kept(lambda: certified(computation, is_checked=self.verify))
        if self.as_json:
            return json.dumps(answer or rational_data(problem, space, verified=False)), []
        doubt = _UNCHECKED if self.verify and not space.is_bound_reached else ""
        if self.latex:
            return rational_latex(problem, space), [doubt] if doubt else []
        return f"{describe_rational(problem, space)}\n{self._status_beside(doubt)}", []

    def _restricted(self, computation: Computation, request: Request) -> tuple[str, list[str]]:
        space, is_kept = computation.space, self.certificate is not None
        answer = self._kept(lambda: certified(computation, is_kept=is_kept, is_checked=self.verify))
        problem, notes = computation.problem, _more_solutions(computation.problem, space.dimension)
        if self.as_json:
            return json.dumps(answer or answer_data(problem, space, verified=False)), notes
        if self.latex:
            return answer_latex(problem, space), notes
        is_open = self._leaves_exponents_open(request) and self.method == "fast"
        if is_open and space.solutions:
            closed = optional_closed_form(computation, is_checked=self.verify)
            if isinstance(closed, ClosedSpace):
                return f"{describe_both(computation.problem, closed, space)}\n{self._status}", notes
            reason = (
                closed if isinstance(closed, InputError) else "--closed-form gives it more time"
            )
            notes.append(f"the closed form is left out: {reason}.")
        return f"{describe(problem, space)}\n{self._status}", notes

    def _kept(self, certify: Callable[[], Certified]) -> dict[str, object] | None:
        """Check and write the certificate as asked, and return its answer if there is one."""
        if not self.verify and self.certificate is None:
            return None
        checked = certify()
        if self.certificate is not None:
            write_atomically(self.certificate, json.dumps(checked.certificate) + "\n")
        return checked.answer

    def _status_beside(self, doubt: str) -> str:
        partly = f"Each solution is verified by the independent checker;\n{doubt}"
        return partly if doubt else self._status

    @property
    def _status(self) -> str:
        return "Verified by the independent checker." if self.verify else "Not verified."


def _more_solutions(problem: Problem, dimension: int) -> list[str]:
    missing = problem.equation.normal_form.operator.order - dimension
    return _more(problem.ring, missing, bool(problem.equation.rhs))


def _more(ring: Ring, missing: int, has_rhs: bool) -> list[str]:
    """Beside a particular solution, the homogeneous equation's would only distract."""
    if not missing or has_rhs or ring == "rational":
        return []
    more = "1 more solution" if missing == 1 else f"{missing} more solutions"
    return [f"--ring full gives {more}, outside {RING_NAMES[ring]}."]
