"""Hahn series solutions of linear Mahler equations, after Faverjon and Roques.

The names in `__all__`, here and in `refimpl.paper`, are public; every other module is private.
"""

from refimpl.algebra.budget import Budget
from refimpl.algebra.equation import Equation
from refimpl.algebra.errors import CheckError, InputError, LimitError, MahlerError
from refimpl.algebra.field import Field
from refimpl.algebra.operator import Operator
from refimpl.algebra.prime_fields import QQ
from refimpl.algebra.rationals import INFINITY
from refimpl.algebra.series import Series
from refimpl.api.answers import Answer, Coefficient, FullAnswer, FullSolution, Solution
from refimpl.api.closed_answers import ClosedAnswer, ClosedSolution
from refimpl.api.findings import Inspection
from refimpl.api.functions import evaluate, inspect, solve
from refimpl.api.operators import MahlerOperator, read_operator
from refimpl.api.rational_answers import RationalAnswer, RationalSolution
from refimpl.api.reading import read_equation
from refimpl.api.sequence_answers import Guess, SequenceEquation, Terms
from refimpl.api.sequences import equation, guess, terms
from refimpl.numeric import Values
from refimpl.reading.fields import read_field
from refimpl.version import __version__

__all__ = [
    "INFINITY",
    "QQ",
    "Answer",
    "Budget",
    "CheckError",
    "ClosedAnswer",
    "ClosedSolution",
    "Coefficient",
    "Equation",
    "Field",
    "FullAnswer",
    "FullSolution",
    "Guess",
    "InputError",
    "Inspection",
    "LimitError",
    "MahlerError",
    "MahlerOperator",
    "Operator",
    "RationalAnswer",
    "RationalSolution",
    "SequenceEquation",
    "Series",
    "Solution",
    "Terms",
    "Values",
    "__version__",
    "equation",
    "evaluate",
    "guess",
    "inspect",
    "read_equation",
    "read_field",
    "read_operator",
    "solve",
    "terms",
]
