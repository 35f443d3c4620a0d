"""Decide which conditions, and which `otherwise`, govern each equation of a recurrence."""

from dataclasses import dataclass, field

from lark import Token

from refimpl.reading.sequences.clauses import Clause
from refimpl.reading.source import Source


@dataclass
class Governed:
    """`otherwise` counts the earlier equations that this one gives way to."""

    clause: Clause
    conditions: list[Clause] = field(default_factory=list)
    otherwise: int = 0
    thereafter: bool = False


def governed(source: Source, sentences: list[list[Clause]]) -> list[Governed]:
    """A condition after an equation is its alone. One before it holds on through the sentence."""
    found: list[Governed] = []
    for sentence in sentences:
        _Sentence(source, sentence, found).read()
    return found


def _is_rule(clause: Clause) -> bool:
    """Whether it is about more than one term."""
    return clause.kind == "formula" or (
        clause.kind == "equation" and any(found.type == "NAME" for found in _left_side(clause))
    )


def _left_side(clause: Clause) -> list[Token]:
    kinds = [*(found.type for found in clause.tokens), "EQUALS"]
    return clause.tokens[: kinds.index("EQUALS")]


class _Sentence:
    def __init__(self, source: Source, clauses: list[Clause], found: list[Governed]) -> None:
        self.source, self.clauses, self.found = source, clauses, found
        # The leading conditions in force, from the outermost in; each is a conjunction.
        self.leading: list[list[Clause]] = []
        self.last: Governed | None = None
        self.last_has_own = self.thereafter = self.is_block = False
        self.otherwise = 0
        self.last_rule = max((k for k, c in enumerate(clauses) if _is_rule(c)), default=-1)

    def read(self) -> None:
        conjunction: list[Clause] = []
        for k, clause in enumerate(self.clauses):
            previous = self.clauses[k - 1] if k else None
            follows_condition = bool(previous and previous.kind == "condition")
            if "LINE" in clause.before and not self.is_block and not self._is_pending(k):
                self.leading, self.otherwise = [], 0
            if clause.kind == "THEREAFTER":
                self.thereafter = True
            elif clause.kind == "OTHERWISE":
                self._otherwise(k)
            elif clause.kind != "condition":
                conditions = (
                    [c for group in self.leading for c in group] if _is_rule(clause) else []
                )
                self.found.append(Governed(clause, conditions, self.otherwise, self.thereafter))
                if _is_rule(clause):
                    self.last, self.last_has_own = self.found[-1], False
            elif follows_condition and not clause.keyword and "LINE" not in clause.before:
                conjunction.append(clause)
            elif self._leads(k):
                conjunction = self._open(clause, follows_condition and self._is_pending(k))
            else:
                assert self.last
                conjunction, self.last_has_own = self.last.conditions, True
                conjunction.append(clause)

    def _is_pending(self, k: int) -> bool:
        """Whether the clause before this one still waits for its equation."""
        if not k:
            return False
        previous = self.clauses[k - 1]
        if previous.kind == "OTHERWISE":
            return self.otherwise == len(self.found)
        return bool(self.leading) and self.leading[-1][-1] is previous

    def _open(self, clause: Clause, is_nested: bool) -> list[Clause]:
        """An `if` takes the place of the last `if`, and a `for` of all that went before."""
        if not is_nested:
            is_case = clause.keyword == "IF"
            self.leading = [g for g in self.leading if is_case and g[0].keyword != "IF"]
            if self.otherwise != len(self.found):
                self.otherwise = 0
        self.is_block = self.is_block or ":" in clause.after
        self.leading.append([clause])
        return self.leading[-1]

    def _leads(self, k: int) -> bool:
        clause, end = self.clauses[k], k
        while (
            end + 1 < len(self.clauses)
            and self.clauses[end + 1].kind == "condition"
            and not self.clauses[end + 1].keyword
        ):
            end += 1
        after = self.clauses[end].after
        following = self.clauses[end + 1] if end + 1 < len(self.clauses) else None
        can_lead = k < self.last_rule
        if not self.last:
            if not can_lead:
                raise self.source.error(
                    clause.start, "this condition has no rule: write it right after its rule"
                )
            return True
        if not can_lead or following is None or following.kind == "OTHERWISE":
            return False
        if after & {":", "THEN"} or self._is_pending(k):
            return True
        if not clause.before:
            return False
        if not _is_rule(self.clauses[k - 1]) or "AND" in clause.before:
            return True
        if ("LINE" in clause.before) != ("LINE" in after):
            return "LINE" in clause.before
        if not clause.keyword or not _is_rule(following) or following.kind == "formula":
            return False
        # Between two rules and two commas, it stands as the sentence's other conditions do.
        if bool(self.leading) != (self.clauses[-1].kind in ("condition", "OTHERWISE")):
            return bool(self.leading)
        raise self.source.error(
            clause.start,
            "this condition may belong to the rule before it or to the next: "
            "write a semicolon between the two rules",
        )

    def _otherwise(self, k: int) -> None:
        clause = self.clauses[k]
        following = self.clauses[k + 1] if k + 1 < len(self.clauses) else None
        is_after_rule = bool(k) and _is_rule(self.clauses[k - 1])
        is_free = self.last and is_after_rule and not self.last_has_own
        next_is_apart = following is None or not _is_rule(following) or "LINE" in clause.after
        stands_back = next_is_apart or (not clause.before and clause.after)
        is_else_if = following and following.keyword == "IF" and not clause.after
        if self.last and is_free and stands_back and not is_else_if and ":" not in clause.after:
            if len(self.found) < 2:
                raise self.source.error(clause.start, "'otherwise' needs a rule before this one")
            self.last.otherwise = len(self.found) - 1
            if self.leading and self.leading[-1][0].keyword == "IF":
                dropped = self.leading.pop()
                self.last.conditions = [c for c in self.last.conditions if c not in dropped]
            return
        if not self.found or k > self.last_rule:
            raise self.source.error(clause.start, "'otherwise' needs a rule on each side")
        if self.leading and not self.last_has_own:
            self.leading.pop()
        self.otherwise = len(self.found)
