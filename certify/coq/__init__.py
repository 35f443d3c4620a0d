"""A certificate as a Coq file: the proofs of `theories`, then a theorem (docs/coq.md).

Nothing here is trusted. A fault can make Coq refuse the file, or make the file state another
theorem, which its reader sees; it cannot prove a false one.
"""

from certify.coq.claim import claim_of, read_covered
from certify.coq.library import library_source
from certify.coq.theorem import theorem_source

__all__ = ["claim_of", "library_source", "read_covered", "theorem_source"]
