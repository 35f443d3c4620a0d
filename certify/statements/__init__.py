"""The paper's statements, run on generated input that meets their hypotheses."""

from certify.statements import gaps, newton, solving, star, supports
from certify.statements.drawing import GENERATORS
from certify.statements.running import try_statement
from certify.statements.trial import Trial

__all__ = ["GENERATORS", "Trial", "gaps", "newton", "solving", "star", "supports", "try_statement"]
