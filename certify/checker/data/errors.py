"""The three ways in which a certificate is refused, and how a message shows its data."""

import json


class CertificateError(Exception):
    """A certificate was not accepted."""


class Rejected(CertificateError):
    """The certificate is well formed, but its claim is false or its witness does not prove it."""

    def __init__(self, check: int, reason: str, format: int | str = 1) -> None:
        super().__init__(check, reason)
        self.check = check
        self.name = CHECK_NAMES[format][check - 1]
        self.reason = reason

    def __str__(self) -> str:
        return f"check {self.check} ({self.name}) fails: {self.reason}"


class Malformed(CertificateError):
    """The data is not a certificate."""


class TooLarge(CertificateError):
    """The certificate is past a limit, so nothing is known about its claim."""

    def __str__(self) -> str:
        return f"the certificate is too large: {self.args[0]}"


# By format. Checks 3 to 5 have the same names in both.
_LAST_CHECKS = ("Substitution", "Nothing is missing", "The answer is these solutions")
CHECK_NAMES: dict[int | str, tuple[str, ...]] = {
    1: ("V is stable", "R is stable", *_LAST_CHECKS),
    2: ("The xi exist", "The truncation is long enough", *_LAST_CHECKS),
    "rational": (
        "The quotients exist",
        "Substitution",
        "Independence",
        "No others, if claimed",
        _LAST_CHECKS[-1],
    ),
    "system": (
        "The one equation is solved",
        "Nothing is missing",
        "Substitution",
        "The entries are canonical solutions",
        _LAST_CHECKS[-1],
    ),
}


def shorten(text: str) -> str:
    """The text, or only its two ends if it would not fit in a line."""
    if len(text) <= 80:
        return text
    return f"{text[:24]}...{text[-24:]} ({len(text)} characters)"


def quote(text: str) -> str:
    """Text from a certificate, made safe to print."""
    return json.dumps(shorten(text))


def first_difference(claimed: object, expected: object, where: str) -> str:
    """A place where two unequal JSON values differ, in words."""
    if isinstance(claimed, dict) and isinstance(expected, dict):
        key = next(k for k in expected | claimed if claimed.get(k, ...) != expected.get(k, ...))
        place = f"{where}[{quote(key)}]"
        return first_difference(claimed.get(key, ...), expected.get(key, ...), place)
    if isinstance(claimed, list) and isinstance(expected, list) and len(claimed) == len(expected):
        k = next(k for k, entry in enumerate(claimed) if entry != expected[k])
        return first_difference(claimed[k], expected[k], f"{where}[{k}]")
    return f"{where} is {_describe(claimed)}, but should be {_describe(expected)}"


def _describe(value: object) -> str:
    if isinstance(value, list):
        return f"a list of {len(value)}"
    if isinstance(value, dict):
        return "a series"
    return "absent" if value is ... else shorten(json.dumps(value))
