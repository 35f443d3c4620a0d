"""A certificate in a file: as JSON, or inside the page of a report."""

import json
import os
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from hashlib import sha256
from html import escape, unescape
from io import BytesIO
from typing import BinaryIO

from certify.checker import MAX_BYTES, CertificateError, Malformed, TooLarge, load
from certify.files import open_to_read
from refimpl.algebra.errors import CheckError, InputError, LimitError

# A browser would hardly open a page with a larger certificate.
MAX_EMBEDDED_BYTES = 32 << 20

_HOW_TO_GET_ONE = "`mahler solve EQUATION --certificate FILE` writes one"
# A browser that saves a page, or a formatter, may change its quotes, capitals and white space.
_EMBEDDED = re.compile(r"""<pre\s+id=["']?certificate["']?\s*>([^<]*+)(</pre)?""", re.IGNORECASE)
_SEAL = re.compile(r"text-sha256:([0-9a-f]{64})")
_TAG = re.compile(r"<[^<>]*+>")
# Enough of a file to tell its kind.
_BEGINNING = 4096

CertificateLike = Mapping[str, object] | bytes | str | os.PathLike[str]
"""JSON data, or the bytes or the path of a file."""


@dataclass(frozen=True)
class StoredCertificate:
    """`data` has not been checked. `is_edited` says that a page is no longer as it was written."""

    data: object
    is_page: bool = False
    is_edited: bool = False

    @staticmethod
    def of(data: object) -> "StoredCertificate":
        """Refuses what is often taken for a certificate, and says how to get one."""
        if hasattr(data, "to_json"):
            raise InputError("this is not a certificate: certify.certificate_of(answer) gives one")
        if isinstance(data, Mapping) and "witness" not in data:
            if "basis" in data:
                raise InputError(f"this is an answer, not a certificate: {_HOW_TO_GET_ONE}")
            if "coefficients" in data or isinstance(data.get("equation"), str):
                raise InputError(f"this is a problem, not a certificate: {_HOW_TO_GET_ONE}")
        return StoredCertificate(data)


def stored_certificate(certificate: CertificateLike) -> StoredCertificate:
    if isinstance(certificate, str | os.PathLike):
        with open_to_read(certificate) as stream:
            return read_certificate_file(stream)
    if isinstance(certificate, bytes):
        return read_certificate_file(BytesIO(certificate))
    return StoredCertificate.of(certificate)


def read_certificate_file(stream: BinaryIO) -> StoredCertificate:
    """From a file of either kind, told apart by its content. `verify_stored` then checks it."""
    content = stream.read(MAX_BYTES + 1)
    encoding = json.detect_encoding(content)
    beginning = content[:_BEGINNING].decode(encoding, "replace").lstrip()
    if not beginning and len(content) < _BEGINNING:
        raise InputError(f"the file is empty, so it holds no certificate: {_HOW_TO_GET_ONE}")
    with checker_errors():
        if beginning.startswith("<") and len(content) <= MAX_BYTES:
            return _from_page(content.decode(encoding, "replace"))
        if beginning.startswith("```") and len(content) <= MAX_BYTES:
            fenced = content.decode(encoding, "replace").strip().partition("\n")[2]
            content = fenced.removesuffix("```").encode()
        try:
            return StoredCertificate.of(load(content))
        except Malformed as error:
            # It may be an answer as plain text, or several as JSON Lines.
            raise Malformed(f"{error}; {_HOW_TO_GET_ONE}") from None


@contextmanager
def checker_errors() -> Iterator[None]:
    """Turns the checker's refusals of a user's file into the errors of this package."""
    try:
        yield
    except Malformed as error:
        raise InputError(str(error)) from None
    except TooLarge as error:
        advice = "; --budget allows more" * str(error).endswith(" steps")
        raise LimitError(f"{error}{advice}") from None
    except CertificateError as error:
        raise CheckError(f"the certificate is rejected: {error}") from None


def embedded(certificate: Mapping[str, object]) -> str:
    """The element of HTML that holds a certificate, or nothing if that is too large."""
    text = json.dumps(certificate, separators=(",", ":"))
    if len(text) > MAX_EMBEDDED_BYTES:
        return ""
    return f'<pre id="certificate">{escape(text, quote=False)}</pre>'


def holds_certificate(page: str) -> bool:
    return _EMBEDDED.search(page) is not None


def sealed(page: str) -> str:
    """The page with a checksum of its text. That shows up an edit, but anyone can renew it."""
    seal = f'<meta name="checksum" content="text-sha256:{_checksum(page)}">'
    return page.replace("</head>", f"{seal}\n</head>", 1)


def _checksum(page: str) -> str:
    text = unescape(_TAG.sub("", page)).encode()
    return sha256(text.translate(None, b" \t\r\n")).hexdigest()


def _from_page(page: str) -> StoredCertificate:
    # Python refuses a character reference of thousands of digits with a ValueError.
    if re.search(r"&#[0-9]{100}", page):
        raise InputError("the page has a character reference that no report has")
    found = _EMBEDDED.search(page)
    if found is None:
        raise InputError(
            "this page holds no certificate. If it is a report, run the command at its end "
            "with --certificate FILE to get one"
        )
    if not found[2]:
        raise InputError("the certificate in this page is cut short")
    if _EMBEDDED.search(page, found.end()):
        raise InputError("this page holds several certificates, and a report has one")
    seal = _SEAL.search(page)
    is_edited = seal is None or seal[1] != _checksum(page)
    return StoredCertificate(load(unescape(found[1]).encode()), is_page=True, is_edited=is_edited)
