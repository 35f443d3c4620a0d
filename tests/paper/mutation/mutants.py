"""The mutants of refimpl/paper.

mutmut's own runner passes over decorated functions, which here are all the statements. So this
takes its operators, adds some that leave a piece out, and puts a mutant into a running process.
"""

import gc
import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from types import CodeType, FunctionType

import libcst as cst
import libcst.matchers as m
from libcst.metadata import MetadataWrapper, PositionProvider
from mutmut.mutation.mutators import mutation_operators

from refimpl import paper

FOLDER = Path(paper.__file__).parent
# These hold messages and the budget, and no mathematics.
_OTHER_FILES = {"__init__.py", "contracts.py", "entry.py", "ledger.py"}
# None for a value or an argument only crashes, which would flatter the score.
_OTHER_OPERATORS = ("string", "assignment", "argument", "lambda")
_SWAPS = {
    "min": "max",
    "max": "min",
    "any": "all",
    "all": "any",
    "sorted": "list",
    "reversed": "iter",
}

_MESSAGE = re.compile(r',\s*"[^"]*"(, \w+=[\w.]+)*')

_CHARGE = m.Name("charge") | m.Name("spend") | m.Attribute(attr=m.Name("charge"))
_CHECK = m.Decorator(m.Attribute(attr=m.Name("conclusion") | m.Name("formula")))
_HYPOTHESIS = m.Call(m.Name(m.MatchRegex("_?require.*")))
_LEFT_ALONE = (
    m.Annotation()
    | m.Decorator()
    | m.Parameters()
    | m.Raise()
    | m.Call(_CHARGE | m.Name("ensure"))
    | m.FunctionDef(decorators=[_CHECK])
    | m.FunctionDef(m.Name(m.MatchRegex("_?ensure.*|__repr__|charge|_spell_index")))
)


@dataclass(frozen=True)
class Mutant:
    """`name` has no line number, so that it outlasts edits elsewhere in the file."""

    name: str
    function: tuple[str, str, int]
    source: str

    def install(self):
        """Give the function its mutated code, wherever it is referred to. There is no way back."""
        mutated = _code_of(compile(self.source, self.function[0], "exec"), self.function)
        for found in _FUNCTIONS[self.function]:
            found.__code__ = mutated


_FUNCTIONS = {}


def place_of(code):
    return code.co_filename, code.co_name, code.co_firstlineno


def _code_of(code, place):
    if place_of(code) == place:
        return code
    inner = (_code_of(c, place) for c in code.co_consts if isinstance(c, CodeType))
    return next(filter(None, inner), None)


def _omissions(node):
    match node:
        case cst.BinaryOperation() | cst.BooleanOperation():
            yield from (node.left, node.right)
        case cst.Comparison(comparisons=[first, second]):
            yield cst.Comparison(node.left, [first])
            yield cst.Comparison(first.comparator, [second])
        case cst.List() | cst.Set() | cst.Tuple() if len(items := node.elements) > 1:
            if isinstance(node, cst.List) or any(m.matches(i, m.StarredElement()) for i in items):
                for item in items:
                    others = [i.with_changes(comma=cst.Comma()) for i in items if i is not item]
                    yield node.with_changes(elements=others)
        case cst.Call(func=cst.Name(name)) if name in _SWAPS:
            yield node.with_changes(func=cst.Name(_SWAPS[name]))
            if name in ("min", "max") and m.matches(node, m.Call(args=[m.Arg(keyword=None)] * 2)):
                yield from (argument.value for argument in node.args)
        case cst.Call(func=cst.Attribute(attr=cst.Name("restrict" | "shift" | "inflate"))):
            yield node.func.value
        case cst.Integer():
            yield cst.parse_expression(f"({node.evaluated_value - 1})")
        case cst.Expr() if m.matches(node.value, _HYPOTHESIS):
            yield cst.Pass()


def _changes(node):
    for kind, label, operator in mutation_operators:
        wanted = label == "assignment.augmented" or not label.startswith(_OTHER_OPERATORS)
        if wanted and isinstance(node, kind):
            yield from operator(node)
    yield from _omissions(node)


def _sites(node, function=None):
    """Each node that may be mutated, with its replacement and the outermost function around it."""
    if m.matches(node, _LEFT_ALONE):
        return
    if function is not None:
        yield from ((function, node, new) for new in _changes(node))
        if isinstance(node, cst.If | cst.CompIf):
            constant = "False" if isinstance(node, cst.If) else "True"
            yield function, node.test, cst.Name(constant)
    elif isinstance(node, cst.FunctionDef):
        function = node
    # Of `require`, only the condition: the rest is its message.
    children = node.args[:1] if m.matches(node, m.Call(m.Name("require"))) else node.children
    for child in children:
        yield from _sites(child, function)


def _mutants_of(path):
    text = path.read_text("utf-8")
    wrapper = MetadataWrapper(cst.parse_module(text))
    places, lines, seen = wrapper.resolve(PositionProvider), text.splitlines(True), Counter()
    spell, sources = wrapper.module.code_for_node, {text}
    for function, old, new in _sites(wrapper.module):
        code = spell(new)
        if isinstance(new, cst.BaseExpression) and not isinstance(new, cst.Name | cst.Integer):
            code = f"({code})"
        start, end = places[old].start, places[old].end
        left, right = lines[start.line - 1][: start.column], lines[end.line - 1][end.column :]
        source = "".join([*lines[: start.line - 1], left, code, right, *lines[end.line :]])
        if source in sources:
            continue
        sources.add(source)
        change = _MESSAGE.sub("", f"{left}⟦{spell(old)} → {spell(new)}⟧{right}")
        name = f"{path.stem}.{function.name.value}: {' '.join(change.split())}"
        seen[name] += 1
        name += f" ({seen[name]})" * (seen[name] > 1)
        line = places[(function.decorators or [function])[0]].start.line
        yield Mutant(name, (str(path), function.name.value, line), source)


def all_mutants():
    for found in gc.get_objects():
        if isinstance(found, FunctionType):
            _FUNCTIONS.setdefault(place_of(found.__code__), []).append(found)
    paths = sorted(path for path in FOLDER.glob("*.py") if path.name not in _OTHER_FILES)
    return [mutant for path in paths for mutant in _mutants_of(path)]
