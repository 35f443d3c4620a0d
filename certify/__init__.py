"""Certificates, reports and cross-checks for the answers of `refimpl`.

The names in `__all__`, here and in `certify.strategies`, are public; every other module is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__all__ = ["Verdict", "certificate_of", "cross_check", "prove", "report_of", "solve", "verify"]

if TYPE_CHECKING:
    from certify.checker import Verdict
    from certify.crosscheck import cross_check
    from certify.documents import certificate_of, report_of, solve
    from certify.proving import prove
    from certify.verification import verify
else:
    _HOMES = {
        "Verdict": "checker",
        "certificate_of": "documents",
        "cross_check": "crosscheck",
        "prove": "proving",
        "report_of": "documents",
        "solve": "documents",
        "verify": "verification",
    }

    # Loaded on first use, so that importing the checker brings in no solver.
    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'certify' has no attribute {name!r}")
        return getattr(import_module(f"certify.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return __all__
