"""One statement tried on many instances, with the first failure shrunk."""

from collections.abc import Callable
from dataclasses import dataclass

import hypothesis
from hypothesis import HealthCheck, Phase, Verbosity
from hypothesis import strategies as st
from hypothesis.errors import HypothesisException, Unsatisfiable

from certify.statements.drawing import GENERATORS, Generator, Instance
from refimpl.algebra.budget import Budget
from refimpl.algebra.errors import CheckError, LimitError
from refimpl.paper import spending
from refimpl.paper.contracts import show

# An instance that needs more is set aside, counted, and replaced by another.
STEPS_PER_INSTANCE = 1_500_000


@dataclass
class Trial:
    """`held` counts the instances checked before any failure, and `too_large` those set aside."""

    name: str
    held: int = 0
    too_large: int = 0
    counterexample: str | None = None

    @property
    def passed(self) -> bool:
        return self.held > 0 and self.counterexample is None

    @property
    def verdict(self) -> str:
        if self.counterexample is not None:
            return "FAILS"
        return "holds" if self.held else "NOT EXERCISED"


def _describe(error: Exception, name: str, drawn: Instance | None) -> str:
    if isinstance(error, CheckError):
        return str(error)
    # Refused input is a failure too: skipping it would hide a faulty generator or precondition.
    where = f"on {show(drawn.arguments)}" if drawn else "while its input was drawn"
    return f"{name} raised {type(error).__name__} {where}:\n{error}"


def _try_once(trial: Trial, generate: Generator, data: st.DataObject) -> None:
    drawn = None
    try:
        with spending(Budget(STEPS_PER_INSTANCE)):
            drawn = generate(data.draw)
        # A new computation, so that the statement finds nothing that the generator left behind.
        with spending(Budget(STEPS_PER_INSTANCE)):
            drawn.run()
    except LimitError:
        trial.too_large += trial.counterexample is None
        hypothesis.reject()
    except HypothesisException:
        raise
    except Exception as error:
        # Hypothesis runs the shrunk example last, so its description is the one that stays.
        trial.counterexample = _describe(error, trial.name, drawn)
        raise
    trial.held += trial.counterexample is None


def try_statement(
    name: str, *, examples: int, seed: int, advance: Callable[[], None] = lambda: None
) -> Trial:
    """Run up to `examples` instances. `advance` is called after each one that holds."""
    trial = Trial(name)
    if name not in GENERATORS:
        return trial

    @hypothesis.seed(f"{seed:x} {name}")
    @hypothesis.settings(
        max_examples=examples,
        derandomize=False,
        database=None,
        deadline=None,
        phases=(Phase.generate, Phase.shrink),
        suppress_health_check=list(HealthCheck),
        report_multiple_bugs=False,
        verbosity=Verbosity.quiet,
    )
    @hypothesis.given(st.data())
    def attempt(data: st.DataObject) -> None:
        _try_once(trial, GENERATORS[name], data)
        if trial.counterexample is None:
            advance()

    try:
        attempt()
    except Unsatisfiable:
        pass
    except Exception:
        if trial.counterexample is None:
            raise
    return trial
