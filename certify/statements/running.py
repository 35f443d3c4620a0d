"""One statement tried on many instances, with the first failure shrunk."""

from collections.abc import Callable
from contextlib import suppress

import hypothesis
from hypothesis import HealthCheck, Phase, Verbosity
from hypothesis import strategies as st
from hypothesis.errors import HypothesisException, Unsatisfiable

from certify.statements.drawing import GENERATORS, Draw, Instance
from certify.statements.near_misses import near_miss
from certify.statements.profiles import PROFILES, Observation, Seen
from certify.statements.trial import Trial
from refimpl.algebra.budget import Budget
from refimpl.algebra.errors import CheckError, LimitError
from refimpl.paper import spending
from refimpl.paper.contracts import OutsideHypothesesError, show

# An instance that needs more is set aside, counted, and replaced by another.
STEPS_PER_INSTANCE = 500_000
_NEAR_MISSES = 5
_STEPS_FOR_NEAR_MISSES = 40_000
# Shrinking stops at either limit. Both count work, so that a seed gives the same counterexample.
_SHRINKING_ATTEMPTS = 200
_SHRINKING_STEPS = 5_000_000
# A search of Hypothesis ends after a fixed number of instances, and not all of them count.
_SEARCHES = 20
_LEAST_SEARCH = 25

_OF_A_NEAR_MISS = "\nThe statement was given a near miss. It should have refused it, or held."


class _Finished(BaseException):
    """Ends a search. Hypothesis would take an `Exception` for a failure, and shrink it."""


class _Run:
    def __init__(self, name: str, examples: int, shrink: bool, advance: Callable[[], None]) -> None:
        self.trial = Trial(name)
        self._profile = PROFILES[name]
        self._examples = examples
        self._advance = advance
        self._attempts_left = _SHRINKING_ATTEMPTS if shrink else 0
        self._steps_left = _SHRINKING_STEPS
        self._held: dict[int, Observation] = {}
        self._current: Instance | None = None
        self._is_near_miss = False
        self._budgets: list[Budget] = []

    def attempt(self, data: st.DataObject) -> None:
        trial = self.trial
        self._current, self._is_near_miss, self._budgets = None, False, []
        try:
            self._try(data.draw)
        except LimitError:
            trial.too_large += trial.counterexample is None
            hypothesis.reject()
        except HypothesisException:
            raise
        except Exception as error:
            told = self._describe(error) + _OF_A_NEAR_MISS * self._is_near_miss
            trial.counterexample = min(told, trial.counterexample or told, key=len)
            raise
        finally:
            if trial.counterexample is not None:
                self._attempts_left -= 1
                self._steps_left -= sum(budget.spent for budget in self._budgets)
            if self._is_over():
                raise _Finished

    def _is_over(self) -> bool:
        if self.trial.counterexample is not None:
            return min(self._attempts_left, self._steps_left) <= 0
        return self.trial.held == self._examples or self.trial.mostly_too_large

    def _budget(self, steps: int) -> Budget:
        self._budgets.append(Budget(steps))
        return self._budgets[-1]

    def _try(self, draw: Draw) -> None:
        with spending(self._budget(STEPS_PER_INSTANCE)):
            drawn = GENERATORS[self.trial.name](draw)
            others = [near_miss(draw, drawn) for _ in range(_NEAR_MISSES)]
        key = hash(repr(drawn.arguments))
        observation = self._held.get(key) or self._observe(drawn)
        refused = self._refusals(others)
        if self._profile.climb is not None:
            hypothesis.target(float(observation.ratios.get(self._profile.climb, 0)))
        if self.trial.counterexample is None and key not in self._held:
            self._held[key] = observation
            if self._is_wanted(observation):
                self.trial.count(observation, refused)
                self._advance()
            else:
                self.trial.uncounted += 1

    def _observe(self, drawn: Instance) -> Observation:
        self._current = drawn
        # A new computation, so that the statement finds nothing that the generator left behind.
        with spending(self._budget(STEPS_PER_INSTANCE)):
            return self._profile.observe(Seen(drawn.statement, drawn.arguments, drawn.run()))

    def _refusals(self, others: list[Instance]) -> int:
        refused, self._is_near_miss = 0, True
        with spending(self._budget(_STEPS_FOR_NEAR_MISSES)), suppress(LimitError):
            for self._current in others:
                try:
                    self._current.run()
                except OutsideHypothesesError:
                    refused += 1
        return refused

    def _is_wanted(self, observation: Observation) -> bool:
        """Whether an instance that held takes one of the places asked for."""
        trial, examples = self.trial, self._examples
        unreached = trial.unreached
        is_new = not observation.cases.isdisjoint(unreached)
        trivial_places = examples // (2 if is_new else 4)
        if not observation.nontrivial and trial.held - trial.nontrivial >= trivial_places:
            return False
        # The last places wait, for a while, for the cases that have not come up.
        waiting = examples - trial.held <= len(unreached) and trial.uncounted < 6 * examples
        return is_new or not waiting

    def _describe(self, error: Exception) -> str:
        if isinstance(error, CheckError):
            return str(error)
        # Refused input is a failure too: skipping it would hide a faulty generator or hypothesis.
        drawn = self._current
        where = f"on {show(drawn.arguments)}" if drawn else "while its input was drawn"
        return f"{self.trial.name} raised {type(error).__name__} {where}:\n{error}"


def try_statement(
    name: str,
    *,
    examples: int,
    seed: int,
    advance: Callable[[], None] = lambda: None,
    shrink: bool = True,
) -> Trial:
    """Run up to `examples` distinct instances. `advance` is called after each one that counts."""
    if name not in GENERATORS:
        return Trial(name)
    run = _Run(name, examples, shrink, advance)
    settings = hypothesis.settings(
        max_examples=max(examples, _LEAST_SEARCH),
        derandomize=False,
        database=None,
        deadline=None,
        phases=(Phase.generate, Phase.target, Phase.shrink),
        suppress_health_check=list(HealthCheck),
        report_multiple_bugs=False,
        verbosity=Verbosity.quiet,
    )
    try:
        for search in range(_SEARCHES):

            @hypothesis.seed(f"{seed:x} {name} {search}")
            @settings
            @hypothesis.given(st.data())
            def attempt(data: st.DataObject) -> None:
                run.attempt(data)

            attempt()
    except (_Finished, Unsatisfiable):
        pass
    except Exception:
        if run.trial.counterexample is None:
            raise
    return run.trial
