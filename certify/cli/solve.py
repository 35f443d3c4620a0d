"""`mahler solve`."""

import json
from dataclasses import dataclass

import click

from certify.certified import certificate_data, certified, witness_of
from certify.cli.common import (
    Source,
    budget_option,
    certificate_option,
    equation_options,
    exponent_options,
    json_option,
    only_request,
    problem_of,
    ring_option,
)
from certify.cli.failures import answer_each
from certify.cli.progress import watched_budget
from certify.files import write_atomically
from refimpl.algebra.errors import MahlerError
from refimpl.algebra.function_field import FunctionField
from refimpl.algebra.problem import Ring
from refimpl.api.computation import METHODS, Computation, Method
from refimpl.api.exponent_sets import ExponentChoice
from refimpl.printing.json_answer import answer_data
from refimpl.printing.plain import describe
from refimpl.reading.problems import Request


@click.command("solve")
@equation_options
@exponent_options
@ring_option
@click.option(
    "--method",
    type=click.Choice(METHODS),
    default="fast",
    help="Backward search (the default), or Algorithm 61 as printed.",
)
@json_option
@click.option("--latex", is_flag=True, help="Print the answer as LaTeX.")
@certificate_option
@click.option("--no-verify", is_flag=True, help="Do not run the checker on the answer.")
@budget_option
def command(
    source: Source,
    choice: ExponentChoice,
    ring: Ring | None,
    method: Method,
    as_json: bool,
    latex: bool,
    certificate: str | None,
    no_verify: bool,
    budget: int,
) -> None:
    """Solve a linear Mahler equation on a finite set E of exponents.

    \b
    mahler solve "z*y(z^4) + (z-1)*y(z^2) - 2*y(z) = 0" --height 8
    mahler solve "A(x) = (1+x+x^2)*A(x^2)" --upto 20 --ring puiseux
    """
    if as_json and latex:
        raise click.UsageError("Give --json or --latex, not both.")
    run = _Run(choice, method, budget, not no_verify, certificate, as_json, latex)
    requests = source.requests(ring)
    if certificate is not None:
        source.require_apart_from(certificate)
        try:
            requests = iter([only_request(requests, "a certificate")])
        except MahlerError as error:
            requests = iter([error])
    answer_each(requests, run.answer, as_json=as_json)


@dataclass(frozen=True)
class _Run:
    choice: ExponentChoice
    method: Method
    steps: int
    verify: bool
    certificate: str | None
    as_json: bool
    latex: bool

    def answer(self, request: Request) -> None:
        with watched_budget(self.steps) as budget:
            computation = Computation(problem_of(request, self.choice), self.method, budget)
            answer = self._certify(computation)
            budget.task = "writing the answer"
            text = self._text(computation, answer)
        # click.echo would search megabytes for colour codes.
        print(text, flush=True)
        if not self.as_json:
            for note in self._notes(computation):
                click.echo(note, err=True)

    def _certify(self, computation: Computation) -> dict[str, object] | None:
        """Check and write the certificate as asked, and return its answer if there is one."""
        if self.verify:
            checked = certified(computation)
            answer, certificate = checked.answer, checked.certificate
        elif self.certificate is not None:
            answer = answer_data(computation.problem, computation.space, verified=False)
            certificate = certificate_data(computation.problem, answer, witness_of(computation))
        else:
            return None
        if self.certificate is not None:
            write_atomically(self.certificate, json.dumps(certificate) + "\n")
        return answer

    def _text(self, computation: Computation, answer: dict[str, object] | None) -> str:
        problem, space = computation.problem, computation.space
        if self.as_json:
            return json.dumps(answer or answer_data(problem, space, verified=False))
        if self.latex:
            from refimpl.printing.latex import answer_latex

            return answer_latex(problem, space)
        status = "Verified by the independent checker." if self.verify else "Not verified."
        return f"{describe(problem, space)}\n{status}"

    @staticmethod
    def _notes(computation: Computation) -> list[str]:
        problem, found = computation.problem, computation.space.dimension
        equation = problem.equation
        order = equation.normal_form.operator.order
        if found == order:
            return []
        how = "--ring full gives them all"
        if equation.rhs:
            how = "--ring full gives them all for the homogeneous equation"
        if isinstance(equation.field, FunctionField):
            how += f", once {equation.field.parameter_name} has a value"
        return [f"note: {found} of {order} independent solutions found; {how}."]
