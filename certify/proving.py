"""A certificate as a theorem that Coq checks."""

from certify.certificate_files import (
    CertificateLike,
    StoredCertificate,
    checker_errors,
    stored_certificate,
)
from certify.checker import DEFAULT_BUDGET
from certify.coq import claim_of, library_source, read_covered, theorem_source
from certify.verification import verify_stored
from refimpl.algebra.budget import require_budget


def prove(
    certificate: CertificateLike, *, verify: bool = True, budget: int = DEFAULT_BUDGET
) -> str:
    """The text of a Coq file whose theorem is the certificate's claim. Coq is not run.

    The certificate is given as to `certify.verify`, which checks it first unless `verify` is false.
    Raises InputError for a format, ring or field that the Coq checker does not cover.
    """
    return prove_stored(stored_certificate(certificate), verify=verify, budget=budget)


def prove_stored(stored: StoredCertificate, *, verify: bool, budget: int) -> str:
    require_budget(budget)
    with checker_errors():
        certificate = read_covered(stored.data, budget)
        if verify:
            verify_stored(stored, budget=budget)
        return f"{library_source()}\n{theorem_source(claim_of(certificate))}"
