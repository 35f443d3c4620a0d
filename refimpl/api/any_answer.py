"""The way from any answer back to its computation."""

from refimpl.algebra.errors import InputError
from refimpl.api.answers import Answer, FullAnswer
from refimpl.api.closed_answers import ClosedAnswer
from refimpl.api.computation import Computation
from refimpl.api.rational_answers import RationalAnswer

AnyAnswer = Answer | FullAnswer | ClosedAnswer | RationalAnswer


def computation_of(answer: AnyAnswer) -> Computation:
    """For `certify`, which builds the certificate and the report from it."""
    if not isinstance(answer, AnyAnswer):
        raise InputError(f"expected an answer of refimpl.solve, not a {type(answer).__name__}")
    return answer._computation
