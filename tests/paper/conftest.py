import re

import pytest

from refimpl import CheckError, InputError
from refimpl.paper import STATEMENTS


class Examination:
    """What the test of one statement does with it. It has to do all three."""

    def __init__(self, statement):
        self.statement = statement
        self.arguments = ()
        self.missing = {"gives", "rejects", "refuses"}

    def on(self, *arguments):
        self.arguments = arguments
        return self

    def result(self):
        return self.statement(*self.arguments)

    def gives(self, expected, part=lambda result: result):
        assert part(self.result()) == expected
        self.missing.discard("gives")

    def rejects(self, wrong, condition):
        """The postcondition fails on a wrong result, at this condition."""
        with pytest.raises(CheckError, match=self._message("conclusion", condition)):
            self.statement.check(wrong, *self.arguments)
        self.missing.discard("rejects")

    def refuses(self, *arguments, lacking):
        with pytest.raises(InputError, match=self._message("hypothesis", lacking)):
            self.statement(*arguments)
        self.missing.discard("refuses")

    def _message(self, kind, condition):
        return f"^{self.statement.name}: the {kind} “[^”]*{re.escape(condition)}"


@pytest.fixture
def it(request):
    """The statement that the test is named after: Lemma 11 for `test_lemma_11`."""
    kind, *number = request.node.name.split("_")[1:]
    examination = Examination(STATEMENTS[f"{kind.capitalize()} {'.'.join(number)}"])
    failed_before = request.session.testsfailed
    yield examination
    if request.session.testsfailed == failed_before:
        assert not examination.missing
