"""The errors that a caller is expected to handle."""


class MahlerError(Exception):
    """The root of every expected error."""


class InputError(MahlerError, ValueError):
    """The input is malformed or meaningless; the message names the cause."""


class LimitError(MahlerError):
    """The input is sound, but past a stated limit."""


class CheckError(MahlerError):
    """A mathematical check failed: a contract of the paper, or a certificate."""
