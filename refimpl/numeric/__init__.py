"""The values of Puiseux solutions, in ball arithmetic. Private; docs/eval.md has the method."""

from refimpl.numeric.point import Point
from refimpl.numeric.values import DEFAULT_DIGITS, SystemValues, Values, evaluate_equation

__all__ = ["DEFAULT_DIGITS", "Point", "SystemValues", "Values", "evaluate_equation"]
