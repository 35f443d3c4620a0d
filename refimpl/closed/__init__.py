"""Whole solutions, with no search of V. Private; docs/closed-forms.md has the method.

`ClosedSolver` speaks in the user's exponents; the modules that find the solutions work on the
normal form of the equation.
"""

from refimpl.closed.solver import ClosedSolver, OnlyInClosedForm
from refimpl.closed.witness import ClosedWitness

__all__ = ["ClosedSolver", "ClosedWitness", "OnlyInClosedForm"]
