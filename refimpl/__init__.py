"""Hahn series solutions of linear Mahler equations, after Faverjon and Roques.

The names in `__all__`, here and in `refimpl.paper`, are public; every other module is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from refimpl.api import pickling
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
    "System",
    "SystemAnswer",
    "SystemEntry",
    "SystemInspection",
    "SystemSolution",
    "SystemValues",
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
    "read_system",
    "solve",
    "terms",
]

pickling.register()

if TYPE_CHECKING:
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
    from refimpl.api.sequence_answers import Guess, SequenceEquation, Terms
    from refimpl.api.sequences import equation, guess, terms
    from refimpl.api.system_answers import SystemAnswer, SystemEntry, SystemSolution
    from refimpl.api.system_inspection import SystemInspection
    from refimpl.numeric import SystemValues, Values
    from refimpl.reading.fields import read_field
else:
    _NAMES_BY_MODULE = {
        "algebra.budget": "Budget",
        "algebra.equation": "Equation",
        "algebra.errors": "CheckError InputError LimitError MahlerError",
        "algebra.field": "Field",
        "algebra.operator": "Operator",
        "algebra.prime_fields": "QQ",
        "algebra.rationals": "INFINITY",
        "algebra.series": "Series",
        "algebra.system": "System",
        "api.answers": "Answer Coefficient FullAnswer FullSolution Solution",
        "api.closed_answers": "ClosedAnswer ClosedSolution",
        "api.findings": "Inspection",
        "api.functions": "evaluate inspect solve",
        "api.operators": "MahlerOperator read_operator",
        "api.rational_answers": "RationalAnswer RationalSolution",
        "api.reading": "read_equation read_system",
        "api.sequence_answers": "Guess SequenceEquation Terms",
        "api.sequences": "equation guess terms",
        "api.system_answers": "SystemAnswer SystemEntry SystemSolution",
        "api.system_inspection": "SystemInspection",
        "numeric": "SystemValues Values",
        "reading.fields": "read_field",
    }

    # Loaded on first use, so that a command does not wait for the solvers of all the others.
    def __getattr__(name: str) -> object:
        for module, names in _NAMES_BY_MODULE.items():
            if name in names.split():
                globals()[name] = getattr(import_module(f"refimpl.{module}"), name)
                return globals()[name]
        raise AttributeError(f"module 'refimpl' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
