"""Turn a syntax tree into a `Formula`, and refuse what has two readings."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from itertools import pairwise

from lark import Token

from refimpl.algebra.errors import InputError, LimitError
from refimpl.reading.limits import MAX_RULES, require_depth, require_indices
from refimpl.reading.literals import read_decimal
from refimpl.reading.sequences.loops import SPELLING
from refimpl.reading.source import Source
from refimpl.reading.syntax import Node, descendants, parse_resolved
from refimpl.reading.tokens import MODULO, span
from refimpl.reductions.formula import (
    Comparison,
    Formula,
    FormulaError,
    Kind,
    Point,
    difference,
    number,
)

_RELATION_SIGNS = {"EQUALS": "=", "NE": "!=", "LT": "<", "LE": "<=", "GT": ">", "GE": ">="}
# After one of these, a brace is no argument of TeX.
_BEFORE_AN_OPERAND = ("EQUALS", "PLUS", "MINUS", "TIMES", "NUMBER", "NAME")


@contextmanager
def pointing(source: Source) -> Iterator[None]:
    """Show the place of a refusal that comes from a formula."""
    try:
        yield
    except FormulaError as error:
        raise source.error(error.place, str(error)) from None


class Formulas:
    """The formulas of one clause."""

    def __init__(self, source: Source, tokens: list[Token], *, has_indices: bool) -> None:
        self.source = source
        self.has_indices = has_indices
        self.tree = parse_resolved(source, tokens, "clause")
        self._heads = {span(t)[0]: t for t in tokens if t.type in ("FUNCTION", "SUM", "PRODUCT")}
        self._squares = {span(t)[0] for t in tokens if (t.type, t.value) == ("OPEN", "[")}
        self._curls = {
            span(t)[0]
            for before, t in pairwise(tokens)
            if t.type == "OPEN"
            and (
                source.visible[slice(*span(t))].endswith("\\{")
                or (t.value == "{" and before.type in _BEFORE_AN_OPERAND)
            )
        }
        self._congruent = [span(t)[0] for t in tokens if t.value in ("≡", "≢") or "equiv" in t]
        self._loop_indices: set[str] = set()

    def refusal(self, node: Node, template: str) -> InputError:
        quoted = self.source.quote(node.start, node.end)
        return self.source.error(node.start, template.replace("{}", quoted, 1))

    def of(self, node: Node, depth: int = 0, in_index: bool = False) -> Formula:
        require_depth(depth)
        place = node.start
        match node.kind:
            case "number":
                return number(read_decimal(node.text), place)
            case "name":
                return Formula("name", place, name=node.text)
            case "call" | "floor" | "ceiling":
                is_call = node.kind == "call"
                inside = self.of(node.children[0].children[0], depth + 1, in_index or is_call)
                if is_call:
                    return Formula("term", place, (inside,), str(self._heads[place]))
                return Formula("floor" if node.kind == "floor" else "ceiling", place, (inside,))
            case "loop":
                return self._loop(node, depth + 1)
            case "iverson":
                found = self.comparisons(node.children[0], depth + 1)
                if not found:
                    raise self.refusal(node, "write {} as a test, such as [n > 0] or [n mod 3 = 1]")
                tests = [Formula("test", place, (c.left, c.right), c.relation) for c in found]
                return _product_of(tests)
            case "infinity":
                raise self.refusal(node, "{} can only be the upper limit of a sum or a product")
            case "root":
                raise self.refusal(node, "{} is a root, which a sequence's formula cannot have")
        parts = [self.of(child, depth + 1, in_index) for child in node.children]
        match node.kind:
            case "group":
                return self._group(node, parts[0], in_index)
            case "sum" | "signed":
                signed = tuple(
                    Formula("negative", part.place, (part,)) if sign == "MINUS" else part
                    for part, sign in zip(parts, node.signs, strict=True)
                )
                return Formula("add", place, signed) if len(signed) > 1 else signed[0]
            case "fraction":
                return _over(*parts)
            case "remainder":
                return Formula("mod", place, tuple(parts))
            case "power":
                return Formula("power", place, tuple(parts))
            case "product":
                return self._product(node, parts, depth)
        raise self.refusal(node, "a formula is expected in place of {}")

    def comparisons(self, tree: Node, depth: int = 0) -> list[Comparison]:
        """What a condition asks; nothing if the tree is no condition."""
        of = partial(self.of, depth=depth)
        children, signs = list(tree.children), tree.signs
        if tree.kind == "chain" and len(children) == 2 and signs[1] in ("EQUALS", "NE"):
            right = children[1]
            if right.kind == "product" and list(right.signs[1:]) == ["MOD"]:
                residue = of(right.children[0])
                if not residue.letters:
                    sides = of(children[0]), residue, of(right.children[1])
                    return [_congruence(*sides, _RELATION_SIGNS[signs[1]])]
        if tree.kind not in ("chain", "congruence", "span", "divides"):
            return []
        parts = [of(child) for child in children]
        if tree.kind == "congruence":
            return [_congruence(parts[0], parts[1], parts[2], _RELATION_SIGNS[signs[1]])]
        if any(tree.start <= place < tree.end for place in self._congruent):
            has_modulus = [part.kind == "mod" for part in parts] == [True, False]
            if not has_modulus or parts[1].letters:
                raise self.refusal(tree, "write {} with its modulus last, as in n = 1 (mod 3)")
        if tree.kind == "span":
            return [Comparison(parts[0], ">=", parts[1]), Comparison(parts[0], "<=", parts[2])]
        if tree.kind == "divides":
            relation = "=" if signs[1] == "DIVIDES" else "!="
            return [_congruence(parts[1], number(0, tree.start), parts[0], relation)]
        pairs = zip(pairwise(parts), signs[1:], strict=True)
        return [Comparison(left, _RELATION_SIGNS[sign], right) for (left, right), sign in pairs]

    def _group(self, node: Node, inside: Formula, in_index: bool) -> Formula:
        if node.start not in self._squares and node.start not in self._curls:
            return inside
        kinds = {part.kind for part in inside.walk()}
        of_indices = inside.letters and (self.has_indices or inside.letters <= self._loop_indices)
        is_quotient = of_indices and "inverse" in kinds
        if node.start in self._curls:
            if is_quotient and "term" not in kinds:
                raise self.refusal(
                    node, "{} may be a fractional part or a bracket: write it with floor, or (...)"
                )
            return inside
        if in_index and self.has_indices:
            return Formula("floor", node.start, (inside,))
        if ("inverse" in kinds or "term" not in kinds) if self.has_indices else is_quotient:
            raise self.refusal(
                node, "outside an index, {} may be a floor or a bracket: write floor(...) or (...)"
            )
        return inside

    def _product(self, node: Node, parts: list[Formula], depth: int) -> Formula:
        factors = parts[:1]
        for k, (part, sign) in enumerate(zip(parts[1:], node.signs[1:], strict=True), start=1):
            if not sign:
                self._require_clear_neighbours(node, k, part)
            if sign not in ("MOD", "FLOOR_OVER"):
                factors.append(Formula("inverse", part.place, (part,)) if sign == "OVER" else part)
                continue
            require_depth(depth := depth + 2)
            left = _product_of(factors)
            if left.kind == "negative" or factors[0].kind == "negative":
                raise self.refusal(node, "the minus in {} may come first or last: add brackets")
            if sign == "FLOOR_OVER":
                factors = [Formula("floor", left.place, (_over(left, part),))]
            elif left.letters:
                factors = [Formula("mod", left.place, (left, part))]
            else:
                raise self.refusal(
                    node,
                    f"mod binds like *, so {{}} is a mere number: add brackets, or, {MODULO}",
                )
        return _product_of(factors)

    def _require_clear_neighbours(self, node: Node, k: int, factor: Formula) -> None:
        """Refuse n/2n and 2^2n. In n/2 a(n), only one reading is linear."""
        before, after = node.children[k - 1 : k + 1]
        if node.signs[k - 1] in ("OVER", "MOD", "FLOOR_OVER") and not factor.has_terms:
            raise self.refusal(after, "{} may be part of the divisor or not: add brackets")
        while before.kind in ("power", "signed") and before.children[-1].kind in (
            "power",
            "signed",
        ):
            before = before.children[-1]
        ends_in_number = before.kind == "power" and before.children[1].kind == "number"
        if ends_in_number and before.end == after.start and after.kind == "name":
            raise self.refusal(after, "{} may be part of the exponent or not: add brackets, or *")

    def _loop(self, node: Node, depth: int) -> Formula:
        kind: Kind = "Sum" if self._heads[node.start].type == "SUM" else "Product"
        index, limits = self._limits(node.children[0], depth)
        require_indices(*(Point({}).whole(limit) for limit in limits if not limit.letters))
        self._loop_indices.add(index)
        body = self.of(node.children[1], depth)
        loops = [part for part in body.walk() if part.kind in ("Sum", "Product")]
        is_shadowed = index in body.letters and any(loop.name == index for loop in loops)
        if any(index in limit.letters for limit in limits) or (is_shadowed and len(limits) == 2):
            raise self.refusal(node, f"{{}} uses its index {index} twice: rename one")
        after: list[Formula] = []
        if node.children[1].kind == "product" and body.kind == "multiply":
            *factors, last = body.parts
            if index not in last.letters and kind == "Product" and len(limits) == 2:
                raise last.refusal("{} may be inside the product or after it: add brackets")
            if (
                len(limits) == 1
                and index not in last.letters
                and _is_loop(node.children[1].children[-1])
            ):
                # Inside, a second infinite sum or product would make the first diverge.
                body, after = _product_of(factors), [last]
        if len(limits) == 2 and not any(limit.letters for limit in limits):
            first, end = (Point({}).whole(limit) for limit in limits)
            if end - first >= MAX_RULES:
                raise LimitError(
                    f"a finite {kind.lower()} has more than {MAX_RULES:,} terms, which is the limit"
                )
            if end < first:
                raise self.refusal(node, "{} is empty")
            parts = tuple(body.at(index, k) for k in range(first, end + 1))
            return Formula("add" if kind == "Sum" else "multiply", node.start, parts)
        return _product_of([Formula(kind, node.start, (body, *limits), index), *after])

    def _limits(self, node: Node, depth: int) -> tuple[str, list[Formula]]:
        """The index, its first value and, unless that is ∞, its last."""
        children, signs = list(node.children), list(node.signs[1:])
        if node.kind == "chain" and signs in (["GE"], ["GT"]):
            children.reverse()
            signs = [signs[0].replace("G", "L")]
        elif node.kind == "span":
            children[:2], signs = children[1::-1], ["LE", "LE"]
        elif node.kind != "chain" or len(signs) != 2:
            signs = []
        if not signs or set(signs) - {"LE", "LT"} or children[1].kind != "name":
            raise self.source.error(node.start, SPELLING)
        first, one = self.of(children[0], depth), number(1, node.start)
        if signs[0] == "LT":
            is_plain = first.kind == "number"
            first = (
                number(first.number + 1, first.place)
                if is_plain
                else Formula("add", first.place, (first, one))
            )
        limits = [first]
        if len(children) == 3 and not _is_infinity(children[2]):
            last = self.of(children[2], depth)
            limits.append(last if signs[1] == "LE" else difference(last, one))
        return children[1].text, limits


def _congruence(left: Formula, right: Formula, modulus: Formula, relation: str) -> Comparison:
    place = left.place
    if (
        right.kind == modulus.kind == "number"
        and right.number.q == 1
        and right.number < modulus.number
    ):
        return Comparison(Formula("mod", place, (left, modulus)), relation, right)
    residue = Formula("mod", place, (difference(left, right), modulus))
    return Comparison(residue, relation, number(0, place))


def _is_infinity(node: Node) -> bool:
    while node.kind == "group" or (node.kind == "signed" and node.signs[0] == "PLUS"):
        node = node.children[0]
    return node.kind == "infinity"


def _is_loop(node: Node) -> bool:
    return any(part.kind == "loop" for part in descendants(node))


def _over(top: Formula, bottom: Formula) -> Formula:
    return Formula("multiply", top.place, (top, Formula("inverse", bottom.place, (bottom,))))


def _product_of(factors: list[Formula]) -> Formula:
    return (
        factors[0] if len(factors) == 1 else Formula("multiply", factors[0].place, tuple(factors))
    )
