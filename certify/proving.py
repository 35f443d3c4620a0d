"""A certificate as a theorem that Coq checks."""

import os
from collections.abc import Mapping

from certify.checker import DEFAULT_BUDGET, MAX_BYTES, Malformed, TooLarge, load
from certify.checker.data.meter import Meter
from certify.coq import claim_of, library_source, read_covered, theorem_source
from certify.files import open_to_read
from certify.verification import verify as verify_in_python
from refimpl.algebra.budget import require_budget
from refimpl.algebra.errors import InputError, LimitError


def prove(
    certificate: Mapping[str, object] | bytes | str | os.PathLike[str],
    *,
    verify: bool = True,
    budget: int = DEFAULT_BUDGET,
) -> str:
    """The text of a Coq file whose theorem is the certificate's claim. Coq is not run.

    The certificate is given as to `certify.verify`, which checks it first unless `verify` is false.
    Raises InputError for a format, ring or field that the Coq checker does not cover.
    """
    require_budget(budget)
    if isinstance(certificate, str | os.PathLike):
        with open_to_read(certificate) as stream:
            certificate = stream.read(MAX_BYTES + 1)
    try:
        data = load(certificate) if isinstance(certificate, bytes) else certificate
        covered = read_covered(data, Meter(budget))
        if verify:
            verify_in_python(certificate, budget=budget)
        return f"{library_source()}\n{theorem_source(claim_of(covered))}"
    except Malformed as error:
        raise InputError(str(error)) from None
    except TooLarge as error:
        raise LimitError(str(error)) from None
