"""Sorts the words of a command line into options and texts, before click reads them.

click takes an equation such as `-f(x) + f(x^2)` for an option, and keeps only the last value of an
option that is repeated.
"""

import re
from collections.abc import Mapping, Sequence

import click

_FLAG = re.compile(r"--[A-Za-z][\w-]*(=.*)?|-[A-Za-z]*", re.DOTALL)
# What may be joined to -f or -o: a name with no sign of an equation in it, or one with a suffix.
_FILE_NAME = re.compile(r"[^(=*+^\s]+|[^=]*[^\s.]\.[A-Za-z]\w*")


def arranged(command: click.Command, words: Sequence[str], context: click.Context) -> list[str]:
    """The options first, each value as a word of its own, and then `--` and the texts."""
    options = (p for p in command.params if isinstance(p, click.Option) and not p.is_flag)
    with_value = {name: option for option in options for name in option.opts}
    values: dict[click.Option, str] = {}
    flags: list[str] = []
    texts: list[str] = []
    rest = iter(words)
    for word in rest:
        name, value = _split(word, with_value)
        if word == "--":
            texts += rest
        elif option := with_value.get(name):
            value = next(rest, None) if value is None else value
            if value is None:
                raise click.UsageError(f"Option '{name}' requires an argument.", context)
            if not option.multiple and values.setdefault(option, value) != value:
                message = f"Option '{name}' takes one value, and was given different ones."
                raise click.UsageError(message, context)
            flags += name, value
        elif _FLAG.fullmatch(word) and word != "-":
            flags.append(word)
        else:
            texts.append(word)
            if not context.allow_interspersed_args:
                texts += rest
    _require_one_equation(command, flags, texts, context)
    return [*flags, "--", *texts] if texts else flags


def _require_one_equation(
    command: click.Command, flags: Sequence[str], texts: Sequence[str], context: click.Context
) -> None:
    arguments = [p.name for p in command.params if isinstance(p, click.Argument)]
    # After an unknown option, the further text is its value, and click names the option.
    known = {name for option in command.params for name in option.opts}
    has_unknown = any(_FLAG.fullmatch(flag) and flag not in known for flag in flags)
    if arguments != ["equation"] or len(texts) < 2 or has_unknown:
        return
    advice = "Put the whole of it in one pair of quotes, with commas between several equations."
    if "--upto" in known and len(texts) == 2 and texts[1].isdecimal():
        advice = f"For the terms up to an index, write --upto {texts[1]}."
    raise click.UsageError(
        f"EQUATION is one argument, but {len(texts)} were given. {advice}", context
    )


def _split(word: str, with_value: Mapping[str, click.Option]) -> tuple[str, str | None]:
    """The name of an option, and the value if it is in the same word."""
    name, equals, value = word.partition("=")
    if equals and name in with_value and (name.startswith("--") or _FILE_NAME.fullmatch(value)):
        return name, value
    if word[:2] in with_value and _FILE_NAME.fullmatch(word[2:]):
        return word[:2], word[2:]
    return word, None
