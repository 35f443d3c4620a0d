"""Judges other implementations by verified answers; docs/crosscheck.md has the protocol.

Problems come from `vectors` and `generator`. `live` puts them to a `program` or a `function`, and
`stored` reads answers from a file. `claims` reads an answer, `judge` compares it, `shrink` makes a
failure small, and `summary` and `page` tell the `outcome`. Only `cross_check` is public.
"""

from certify.crosscheck.function import cross_check

__all__ = ["cross_check"]
