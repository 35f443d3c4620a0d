"""What all pages share: the templates, and the record of what made the page."""

import platform
from functools import cache

import flint
from jinja2 import Environment, PackageLoader, StrictUndefined

from refimpl.version import __version__


@cache
def _environment() -> Environment:
    return Environment(
        loader=PackageLoader("certify.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )


def render(template: str, *, command: str, **values: object) -> str:
    """Every value is escaped, unless it is `Markup`."""
    versions = {
        "hahn-mahler": __version__,
        "Python": platform.python_version(),
        "python-flint": flint.__version__,
    }
    page = (
        _environment().get_template(template).render(command=command, versions=versions, **values)
    )
    # Arguments and other programs' output may hold lone surrogates, which UTF-8 cannot store.
    return page.encode("utf-8", "backslashreplace").decode("utf-8")
