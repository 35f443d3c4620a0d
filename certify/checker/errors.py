"""The three ways in which a certificate is refused, and how a message shows its data."""

import json


class CertificateError(Exception):
    """A certificate was not accepted."""

    exit_status: int


class Rejected(CertificateError):
    """The certificate is well formed, but its claim is false or its witness does not prove it."""

    exit_status = 1

    def __init__(self, check: int, reason: str) -> None:
        super().__init__(check, reason)
        self.check = check
        self.reason = reason

    def __str__(self) -> str:
        return f"check {self.check} ({CHECK_NAMES[self.check]}) fails: {self.reason}"


class Malformed(CertificateError):
    """The data is not a certificate."""

    exit_status = 2


class TooLarge(CertificateError):
    """The certificate is past a limit, so nothing is known about its claim."""

    exit_status = 3


CHECK_NAMES = {
    1: "V is stable",
    2: "R is stable",
    3: "Substitution",
    4: "Nothing is missing",
    5: "The answer is these solutions",
}


def shorten(text: str) -> str:
    """The text, or only its two ends if it would not fit in a line."""
    if len(text) <= 80:
        return text
    return f"{text[:24]}...{text[-24:]} ({len(text)} characters)"


def quote(text: str) -> str:
    """Text from a certificate, made safe to print."""
    return json.dumps(shorten(text))
