import os
import shutil

import pytest

from tests.coq.running import Coq


@pytest.fixture(scope="session")
def coqc():
    """Skips a test where Coq is missing; .ci/run sets REQUIRE_COQ to make that a failure."""
    if not shutil.which("coqc"):
        stop = pytest.fail if os.environ.get("REQUIRE_COQ") else pytest.skip
        stop("coqc is not installed, so no theorem is checked (on Debian: apt-get install coq)")


@pytest.fixture(scope="session")
def coq(coqc, tmp_path_factory):
    return Coq(tmp_path_factory.mktemp("coq"))
