"""Read a recurrence: each equation, with the conditions that govern it, becomes a `Rule`."""

import re
from collections.abc import Container, Iterator
from dataclasses import replace
from itertools import pairwise

from lark import Token

from refimpl.algebra.errors import InputError, LimitError
from refimpl.algebra.field import Field
from refimpl.algebra.prime_fields import QQ
from refimpl.algebra.spelling import abridge
from refimpl.reading.limits import MAX_RULES, Work, require_indices
from refimpl.reading.names import field_symbols, unknown_symbol
from refimpl.reading.sequences.clauses import Clause, sentences
from refimpl.reading.sequences.conditions import comparisons, range_of
from refimpl.reading.sequences.formulas import Formulas
from refimpl.reading.sequences.scopes import Governed, governed
from refimpl.reading.sequences.vocabulary import sequence_tokens
from refimpl.reading.source import Source
from refimpl.reading.syntax import Node, descendants
from refimpl.reading.systems import without_list_brackets
from refimpl.reading.tokens import MODULO, partners, span
from refimpl.reductions.formula import Comparison, Formula
from refimpl.reductions.progressions import Progression, TooCoarse
from refimpl.reductions.rules import Recurrence, Rule

_RUN_ON = re.compile(r"([^\W\d_]_[A-Za-z])[-+/][0-9]")


def read_recurrence(source: Source, field: Field, offset: int, work: Work) -> Recurrence:
    symbols = field_symbols(field)
    tokens = without_list_brackets(source, sequence_tokens(source, symbols, work))
    for found, following in pairwise(tokens):
        if found.type == "NAME" and found in symbols and following.type == "OPEN":
            raise source.error(
                span(found)[0],
                f"{found} is an element of {field}, and looks like a sequence here: "
                f"rename one of them, or write {found}*(...) for a product",
            )
    # The rules of each equation; the left side of the last one serves a formula that has none.
    groups: list[list[Rule]] = []
    lefts: list[Formula] = []
    rules: list[Rule] = []
    clauses = sentences(source, tokens)
    _require_few(sum(map(len, clauses)) // 4)
    for item in governed(source, clauses):
        work.spend(50 * sum(len(clause.tokens) for clause in item.conditions))
        lefts, right = _sides(source, item, lefts)
        conditions = [c for clause in item.conditions for c in comparisons(source, clause)]
        earlier = [rule for group in groups[: item.otherwise] for rule in group]
        work.spend(len(rules) * (1 + len(lefts)))
        groups.append([])
        for left in lefts:
            for rule in _rules(left, right, conditions, symbols, field):
                work.spend(4 * len(rules))
                rule = _otherwise(rule, earlier)
                groups[-1].append(_thereafter(rule, rules, offset) if item.thereafter else rule)
        rules += groups[-1]
        _require_few(len(rules))
    names = {str(found): span(found)[0] for found in reversed(tokens) if found.type == "FUNCTION"}
    order = sorted(names, key=names.__getitem__)
    if not order:
        raise InputError("there is no sequence: write a rule such as a(2n) = a(n)")
    defined = {rule.sequence for rule in rules if rule.is_endless}
    for name in order:
        if name not in defined:
            raise source.error(
                names[name],
                f"no rule defines {abridge(name)}(n) for large n: add one. The functions that can "
                "be read are floor, ceiling and mod, and a product needs its *",
            )
    if len(order) > 1:
        source.remark(f"the terms are those of {order[0]}, which is named first")
    given = [rule.shift for rule in rules if rule.sequence == order[0] and not rule.slope]
    recurrence = Recurrence(tuple(order), tuple(rules), offset, field, symbols)
    if (first := min(given, default=offset)) > offset and any(
        rule.is_endless and rule.right.has_terms for rule, _ in recurrence.holding(order[0], offset)
    ):
        source.remark(
            f"the rules are applied from index {offset}, before the first given value: "
            f"if the sequence starts at {first}, give that as the offset"
        )
    return recurrence


def _require_few(count: int) -> None:
    if count > MAX_RULES:
        raise LimitError(f"the recurrence has more than {MAX_RULES:,} rules, which is the limit")


def _sides(source: Source, item: Governed, lefts: list[Formula]) -> tuple[list[Formula], Formula]:
    """In a = b = c, both a and b are defined by c."""
    clause: Clause = item.clause
    _require_no_congruence(source, clause.tokens)
    _require_whole_subscripts(source, clause)
    formulas = Formulas(source, clause.tokens, has_indices=True)
    tree = formulas.tree
    if clause.kind == "formula":
        if len(lefts) != 1 or not (item.conditions or item.otherwise):
            raise formulas.refusal(tree, "{} is no rule: each needs its own left side and =")
        return lefts, formulas.of(tree)
    if tree.kind != "chain" or set(tree.signs[1:]) != {"EQUALS"}:
        raise formulas.refusal(tree, "{} is no equation: write 'for' or 'if' before a condition")
    for middle in tree.children[1:-1]:
        if _may_be_two(middle):
            raise formulas.refusal(
                middle, "{} may end one rule and start the next: write a comma between rules"
            )
    *left_sides, right = (formulas.of(child) for child in tree.children)
    return left_sides, right


def _require_no_congruence(source: Source, tokens: list[Token]) -> None:
    """One may stand only in a test, such as [n ≡ 1 (mod 3)]."""
    closing, end_of_test = partners(source, tokens), 0
    for k, found in enumerate(tokens):
        if found.type == "IVERSON":
            end_of_test = max(end_of_test, closing[k + 1])
        elif k > end_of_test and (found.type == "MODULUS" or found.value == "≡"):
            raise source.error(span(found)[0], MODULO)


def _require_whole_subscripts(source: Source, clause: Clause) -> None:
    """A copy of a_{n+1} may lose its braces. That shows where the rule has a second a_n."""
    start, end = span(clause.tokens[0])[0], span(clause.tokens[-1])[1]
    for found in _RUN_ON.finditer(source.visible, start, end):
        if source.visible.count(found[1], start, end) > 1:
            raise source.error(
                found.start(), "the index may go on here: put it in braces, as in a_{n+1} or a_{n}"
            )


def _may_be_two(node: Node) -> bool:
    calls = sum(part.kind == "call" for part in descendants(node))
    pairs = zip(node.children, node.children[1:], node.signs[1:], strict=False)
    has_gap = node.kind == "product" and any(a.end < b.start and not sign for a, b, sign in pairs)
    return calls != 1 or node.kind == "sum" or has_gap


def _rules(
    left: Formula,
    right: Formula,
    conditions: list[Comparison],
    symbols: Container[str],
    field: Field,
) -> Iterator[Rule]:
    """One rule, or one for each value of a second letter, as in a(4n+i) for 0 <= i <= 3."""
    letters = {letter for letter in left.letters if letter not in symbols}
    for side in (right, *(condition.difference for condition in conditions)):
        for stranger in sorted(x for x in side.letters - letters if x not in symbols):
            part = next(p for p in side.walk() if p.kind == "name" and p.name == stranger)
            raise part.refusal(f"{unknown_symbol(stranger, field)}; an index must be on the left")
    if len(letters) < 2:
        yield _rule(left, right, min(letters, default=""), conditions)
        return
    for letter in sorted(letters, key=lambda letter: (letter == "n", letter)):
        own = [c for c in conditions if c.difference.letters == {letter}]
        bounds = range_of(letter, own)
        if bounds.low is None or bounds.high is None or bounds.cases or len(letters) > 2:
            continue
        _require_few(bounds.high - bounds.low + 1)
        if bounds.high < bounds.low:
            raise left.refusal("the rule for {} never applies: its range is empty")
        for value in range(bounds.low, bounds.high + 1):
            rest = [
                Comparison(c.left.at(letter, value), c.relation, c.right.at(letter, value))
                for c in conditions
                if c not in own
            ]
            yield from _rules(left.at(letter, value), right.at(letter, value), rest, symbols, field)
        return
    raise left.refusal(
        "{} has several indices: a rule has one, and at most a second with a finite range, "
        "as in a(4n+i) = a(n) + i for 0 <= i <= 3"
    )


def _rule(left: Formula, right: Formula, letter: str, conditions: list[Comparison]) -> Rule:
    """The rule defines the term of the greatest index on its left."""
    heads = []
    for term in (part for part in left.walk() if part.kind == "term"):
        try:
            slope, shift = Progression(letter, 1, 0, QQ, {}).line(term.parts[0], term)
            is_plain = slope.q == shift.q == 1 and slope >= 0
        except TooCoarse:
            is_plain = False
        if not is_plain:
            raise term.refusal("on the left, {} needs an index such as 3, n or 2n+1")
        heads.append((int(slope.p), int(shift.p), term.name))
    if not heads or (letter and not max(heads)[0]):
        raise left.refusal("{} is no term of a sequence: put the term that is defined on the left")
    *index, name = max(heads, key=lambda head: head[:2])
    bounds = range_of(letter, conditions)
    require_indices(*index, bounds.low, bounds.high)
    if bounds.low is not None and bounds.high is not None and bounds.high < bounds.low:
        raise left.refusal("the rule for {} never applies: its range is empty")
    return Rule(
        name, index[0], index[1], left, right, letter, bounds.low, bounds.high, bounds.cases
    )


def _otherwise(rule: Rule, earlier: list[Rule]) -> Rule:
    unless = tuple(other for other in earlier if other.sequence == rule.sequence)
    if not (unless and rule.slope):
        return rule
    last = unless[-1]
    is_open = rule.low is None and rule.high is None and last.is_endless and not last.cases
    if is_open and last.low is not None and (last.slope, last.shift) == (rule.slope, rule.shift):
        # The opposite of n > 0 takes in the negative indices too.
        return replace(rule, high=last.low - 1, unless=unless[:-1])
    return replace(rule, unless=unless)


def _thereafter(rule: Rule, earlier: list[Rule], offset: int) -> Rule:
    ends = [
        other.slope * (other.high or 0) + other.shift
        for other in earlier
        if other.sequence == rule.sequence and not other.is_endless
    ]
    if not (ends and rule.is_endless):
        return rule
    return replace(
        rule, low=max(rule.least(offset) or 0, (max(ends) - rule.shift) // rule.slope + 1)
    )
