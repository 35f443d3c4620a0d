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
from refimpl.algebra.system import System
from refimpl.api.answers import Answer, Coefficient, FullAnswer, FullSolution, Solution
from refimpl.api.closed_answers import ClosedAnswer, ClosedSolution
from refimpl.api.findings import Inspection
from refimpl.api.functions import evaluate, inspect, solve
from refimpl.api.operators import MahlerOperator, read_operator
from refimpl.api.rational_answers import RationalAnswer, RationalSolution
from refimpl.api.reading import read_equation, read_system
from refimpl.api.system_answers import SystemAnswer, SystemEntry, SystemSolution
from refimpl.api.system_inspection import SystemInspection
from refimpl.numeric import Values
from refimpl.reading.fields import read_field
from refimpl.reductions.values import SystemValues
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
    "InputError",
    "Inspection",
    "LimitError",
    "MahlerError",
    "MahlerOperator",
    "Operator",
    "RationalAnswer",
    "RationalSolution",
    "Series",
    "Solution",
    "System",
    "SystemAnswer",
    "SystemEntry",
    "SystemInspection",
    "SystemSolution",
    "SystemValues",
    "Values",
    "__version__",
    "evaluate",
    "inspect",
    "read_equation",
    "read_field",
    "read_operator",
    "read_system",
    "solve",
]
